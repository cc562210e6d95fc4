//! What the views under the chart say of an answer: each test does what is said, and solves again.

use frontier_scenario::{Kind, Measure, ObjectiveSpec, Scenario, Session, equivalents};
use frontier_service::{CurveGeometry, Outcome, Scene, Service, SolveOptions, WorkingRow};
use frontier_test_problems::scenario;
use std::sync::Arc;

fn solved(scenario: &Scenario) -> Option<(Arc<Scene>, Arc<Outcome>)> {
    let update = Service::default().solve(scenario, &SolveOptions::default());
    Some((update.scene?, update.outcome.ok()?))
}

fn point_with(scenario: &Scenario, objective: ObjectiveSpec) -> Option<[f64; 2]> {
    let mut changed = scenario.clone();
    changed.set_objective(objective);
    // Setting a rate may move that of cash and of the models, which would be another market.
    changed.cash = scenario.cash;
    changed.estimates.clone_from(&scenario.estimates);
    let market = Session::default().market(&changed).ok()?;
    let posed = frontier_scenario::pose(&changed, &market).ok()?;
    let stats = frontier_scenario::answer(&changed, &posed).ok()?.solution.stats;
    Some([stats[scqp::Stat::variance(0)].sqrt(), stats[scqp::Stat::mean(0)]])
}

/// The objective with the setting that is read off its description.
fn as_read(objective: &ObjectiveSpec, scenario: &Scenario) -> ObjectiveSpec {
    let units = scenario.view.units;
    let description = objective.describe(units, None).replace('−', "-");
    let figure = description.rsplit(' ').next().unwrap();
    let value = match figure.strip_suffix('%') {
        Some(percent) => percent.parse::<f64>().unwrap() / 100.0,
        None => figure.parse().unwrap(),
    };
    let parameter = objective.kind.parameters()[0];
    let divisor = parameter.measure(objective.kind).map_or(1.0, |measure: Measure| units.divisor(measure));
    let mut read = objective.clone();
    *read.parameter_mut(parameter) = Some(value * divisor);
    read
}

#[test]
fn each_equivalent_objective_picks_the_same_point() {
    let mut checked = std::collections::HashMap::new();
    let mut wrong = Vec::new();
    for seed in 0..700 {
        let scenario = scenario(seed);
        let Some((scene, outcome)) = solved(&scenario) else { continue };
        let Some(curve) = &scene.frontier else { continue };
        let Some(place) = curve.locate(outcome.point) else { continue };
        for objective in equivalents(curve, place, &scenario, scene.periods_per_year) {
            let point = point_with(&scenario, as_read(&objective, &scenario));
            let tolerance = 0.011 * outcome.point[0] + 1e-4;
            if !point.is_some_and(|[_, mean]| (mean - outcome.point[1]).abs() <= tolerance) {
                wrong.push(format!("{seed}: {objective:?} gives {point:?}, not {:?}", outcome.point));
            }
            *checked.entry(objective.kind).or_insert(0) += 1;
        }
    }
    assert!(wrong.is_empty(), "{} wrong: {:#?}", wrong.len(), &wrong[..wrong.len().min(12)]);
    assert!(checked.len() == 10 && checked.values().all(|&times| times >= 30), "{checked:?}");
}

#[test]
fn what_is_not_worth_trading_is_traded_once_trading_is_free() {
    let mut checked = 0;
    for seed in 0..600 {
        let mut scenario = scenario(seed);
        if scenario.weights.current.is_empty() {
            continue;
        }
        scenario.weights.cost = Some(0.03);
        if seed % 2 == 0 {
            // An asset that its own bounds hold in place.
            let held = scenario.weights.current["A1"];
            scenario.weights.bounds.insert("A1".into(), [None, Some(held)]);
        }
        let Some((_, outcome)) = solved(&scenario) else { continue };
        let cost: f64 = outcome.trades.iter().map(|trade| 0.03 * trade.change().abs()).sum();
        assert!((cost - outcome.cost).abs() < 1e-8, "{seed}");
        scenario.weights.cost = None;
        let Some((_, free)) = solved(&scenario) else { continue };
        for trade in outcome.trades.iter().filter(|trade| trade.change() == 0.0) {
            let when_free = free.trades.iter().find(|other| other.asset == trade.asset).unwrap();
            let is_said = trade.action() == "Not worth trading";
            // Under a limit on holdings, it is said only where that could be proved in a moment.
            if is_said || !scenario.weights.is_sparse() {
                assert_eq!(is_said, when_free.change() != 0.0, "{seed}: {trade:?}");
            }
            checked += 1;
        }
    }
    assert!(checked >= 100, "{checked}");
}

#[test]
fn shares_of_risk_and_betas_are_the_slopes_that_they_stand_for() {
    let mut checked = 0;
    for seed in 0..200 {
        let scenario = scenario(seed);
        let Some((scene, outcome)) = solved(&scenario) else { continue };
        let moments = Session::default().market(&scenario).unwrap().moments(0);
        // By what share a portfolio's volatility grows for each unit that is added of an asset.
        let slope = |weights: &[f64], asset: usize| {
            let [less, more] = [-1e-6, 1e-6].map(|step| {
                let mut moved = weights.to_vec();
                moved[asset] += step;
                moments.of_portfolio(&moved).1.sqrt()
            });
            (more - less) / 2e-6 / moments.of_portfolio(weights).1.sqrt()
        };
        let index = frontier_scenario::benchmark::or_equal_weights(&scenario, &scene.assets).unwrap();
        for (asset, beta) in scene.references.betas.iter().enumerate() {
            assert!((beta - slope(&index, asset)).abs() < 1e-6, "{seed}");
        }
        if outcome.point[0] < 1e-3 {
            continue;
        }
        let held = outcome.weights_by_name();
        let weights: Vec<f64> = scene.assets.iter().map(|name| held.get(name).copied().unwrap_or(0.0)).collect();
        for holding in &outcome.holdings {
            let asset = scene.assets.iter().position(|name| *name == holding.name).unwrap();
            assert!((holding.risk_share - holding.weight * slope(&weights, asset)).abs() < 1e-5, "{seed}");
        }
        assert!((outcome.holdings.iter().map(|holding| holding.risk_share).sum::<f64>() - 1.0).abs() < 1e-9);
        checked += 1;
    }
    assert!(checked >= 100, "{checked}");
}

#[test]
fn the_working_holds_for_the_answer() {
    let mut systems = 0;
    let mut closed_forms = 0;
    for seed in 0..600 {
        let scenario = scenario(seed);
        let options = SolveOptions { wants_working: true, ..SolveOptions::default() };
        let Some(Ok(steps)) = Service::default().solve(&scenario, &options).working else { continue };
        let last = steps.last().unwrap();
        if let Some((solution, equations)) = last.rows.split_last().filter(|(row, _)| row.name == "Solution") {
            for WorkingRow { name, figures } in equations {
                let (right, left) = figures.split_last().unwrap();
                let sum: f64 = left.iter().zip(&solution.figures).map(|(a, b)| a * b).sum();
                assert!((sum - right).abs() < 1e-7 * (1.0 + right.abs()), "{seed}: {name}: {sum} {right}");
            }
            systems += 1;
        }

        let weights = steps.iter().find(|step| step.title == "The weights").unwrap();
        let mut unlimited = scenario.market_alone();
        unlimited.weights.unbounded = true;
        for (name, kind) in [("Minimum variance", Kind::MinVariance), ("Tangency", Kind::Sharpe)] {
            let point = point_with(&unlimited, kind.with(scenario.risk_free()));
            let column = weights.headings.iter().position(|heading| heading == name);
            assert_eq!(point.is_some(), column.is_some(), "{seed}: {name}");
            let (Some([_, mean]), Some(column)) = (point, column) else { continue };
            let shown = weights.rows.iter().find(|row| row.name == "Return").unwrap().figures[column];
            assert!((shown * scenario.view.units.divisor(Measure::Return) - mean).abs() < 1e-6, "{seed}: {name}");
            closed_forms += 1;
        }
    }
    assert!(systems >= 60 && closed_forms >= 200, "{systems} {closed_forms}");
}

fn percentages(sentence: &str) -> Vec<f64> {
    let words = sentence.split([' ', ',']).map(|word| word.trim_end_matches('.').replace('−', "-"));
    words.filter_map(|word| Some(word.strip_suffix('%')?.parse::<f64>().ok()? / 100.0)).collect()
}

#[test]
fn the_answer_meets_the_conditions_as_they_read() {
    let mut checked = 0;
    for seed in 0..600 {
        let mut scenario = scenario(seed);
        scenario.view.units = Default::default();
        match seed % 4 {
            0 => scenario.weights.bounds = [("A1".into(), [Some(-0.2), Some(-0.1)])].into(),
            1 => scenario.weights.bounds = [("A1".into(), [Some(0.65), Some(0.7)])].into(),
            2 => scenario.weights.budget = Some(0.9),
            _ => {}
        }
        let Some((scene, outcome)) = solved(&scenario) else { continue };
        let held = outcome.weights_by_name();
        let weight = |name: &String| held.get(name).copied().unwrap_or(0.0);
        let all: Vec<f64> = scene.assets.iter().map(weight).collect();
        let others = scene.assets.iter().filter(|name| !scenario.weights.bounds.contains_key(*name));
        let others: Vec<f64> = others.map(weight).collect();
        let total: f64 = all.iter().sum();
        let cash = outcome.cash.as_ref().map_or(0.0, |cash| cash.weight);
        let gross: f64 = all.iter().map(|weight| weight.abs()).sum();
        let turnover: f64 = outcome.trades.iter().map(|trade| trade.change().abs()).sum();
        let is_first_estimate = |sentence: &str| !sentence.contains("Estimate 2");

        for sentence in scenario.conditions() {
            let figures = percentages(&sentence);
            let within = |value: f64| match figures[..] {
                [low, high] => low - 1e-4 <= value && value <= high + 1e-4,
                [most] if sentence.contains("at most") => value <= most + 1e-4,
                [least] if sentence.contains("at least") => value >= least - 1e-4,
                [exact] => (value - exact).abs() <= 1e-4,
                _ => false,
            };
            let starts = |words: &str| sentence.starts_with(words);
            let holds = match sentence.as_str() {
                "No short selling." => all.iter().all(|&weight| weight >= 0.0),
                _ if starts("No short selling,") => others.iter().all(|&weight| weight >= 0.0),
                "Short selling is unlimited." => scenario.weights.max_gross.is_none(),
                _ if starts("Each weight is") => all.iter().copied().all(within),
                _ if starts("Each weight without") => others.iter().copied().all(within),
                _ if starts("Each holding") && sentence.contains("long or short") => {
                    held.values().all(|weight| within(weight.abs()))
                }
                _ if starts("Each holding") => held.values().copied().all(within),
                _ if starts("The weights add") => within(total),
                _ if starts("The weights and cash add") => within(total + cash),
                _ if starts("Gross") => within(gross),
                _ if starts("Turnover") => within(turnover),
                _ if starts("Borrowing") => within(-cash),
                _ if starts("Half") => within(all[..all.len() / 2].iter().sum()),
                _ if starts("At most") => held.len() <= sentence.split(' ').nth(2).unwrap().parse().unwrap(),
                _ if starts("Return") && is_first_estimate(&sentence) => within(outcome.point[1]),
                _ if starts("Volatility") && is_first_estimate(&sentence) => within(outcome.point[0]),
                _ if starts("Tracking") => within(outcome.tracking_error.unwrap()),
                _ => continue,
            };
            assert!(holds, "{seed}: {sentence} {held:?}");
            checked += 1;
        }
    }
    assert!(checked >= 600, "{checked}");
}

#[test]
fn holdings_that_miss_the_budget_are_never_said_to_equal_it() {
    for miss in [-0.3, -2e-4, 2e-4, 4e-4, 0.01] {
        let mut scenario = Scenario::default();
        scenario.weights.current = [("A".into(), 0.5), ("B".into(), 0.5 + miss)].into();
        let figures = percentages(&scenario.holdings_warning().unwrap());
        assert!((figures[0] - 1.0 - miss).abs() < 1e-9 && figures[1] == 1.0, "{figures:?}");
    }
}

#[test]
fn the_frontier_delivers_what_it_offers_unless_a_limit_is_named() {
    let mut delivered = 0;
    let mut withheld = 0;
    let mut beyond = 0;
    for seed in 0..800 {
        let scenario = scenario(seed);
        if scenario.weights.current.is_empty() {
            continue;
        }
        let Some((scene, outcome)) = solved(&scenario) else { continue };
        let [volatility, mean] = outcome.current_point().unwrap();
        let improvements = scene.frontier.as_ref().unwrap().improvements([volatility, mean]);
        let (Some(more_return), Some(less_risk)) = (improvements.more_return, improvements.less_risk) else {
            // Forbidding all trades then leaves no portfolio.
            let mut frozen = scenario.clone();
            frozen.weights.max_turnover = Some(0.0);
            assert_eq!(point_with(&frozen, Kind::MinVariance.with(0.0)), None, "{seed}");
            beyond += 1;
            continue;
        };
        let richer = point_with(&scenario, Kind::TargetVolatility.with(volatility));
        let calmer = point_with(&scenario, Kind::TargetReturn.with(mean));
        let is_delivered = richer.is_some_and(|point| (point[1] - more_return[1]).abs() < 1e-6)
            && calmer.is_some_and(|point| (point[0] - less_risk[0]).abs() < 1e-6);
        assert!(is_delivered || scenario.limits_beyond_frontier().is_some(), "{seed}");
        delivered += usize::from(is_delivered);
        withheld += usize::from(!is_delivered);
    }
    assert!(delivered >= 60 && withheld >= 10 && beyond >= 1, "{delivered} {withheld} {beyond}");
}
