//! "Easing it by 1 point saves …".

use crate::reading::{annual_after, figure_after, setting};
use crate::{assert_exercised, parse, solve};
use frontier_scenario::{Answer, Easings, Group, Kind, LinearRow, Measure, Scenario, Session, Side, pose};
use scqp::{Solution, Stat};

fn lines(scenario: &Scenario, answer: &Answer) -> Vec<String> {
    let market = Session::default().market(scenario).unwrap();
    let mut easings = Easings::new(scenario, &market, &pose(scenario, &market).unwrap(), answer);
    easings.advance(&market, f64::INFINITY);
    let lines = easings.lines().iter().map(|line| line.text.clone());
    lines.filter(|line| !line.contains("limit on holdings")).collect()
}

fn names(scenario: &Scenario) -> Vec<String> {
    Session::default().market(scenario).unwrap().assets.clone()
}

/// The scenario, eased as the line says.
fn eased(scenario: &Scenario, line: &str) -> Scenario {
    let (subject, clause) = line.split_once(": ").unwrap();
    let mut eased = scenario.clone();
    if let Some(most) = figure_after(clause, "borrowing up to ") {
        let cash = eased.cash.as_mut().unwrap();
        cash.borrow = cash.lend;
        cash.max_borrow = Some(most);
        return eased;
    }
    if let Some(most) = figure_after(clause, "lending up to ") {
        let cash = eased.cash.as_mut().unwrap();
        cash.lend = cash.borrow;
        eased.weights.groups.push(Group {
            name: "All".into(),
            assets: names(scenario),
            min: Some(1.0 - most),
            max: None,
        });
        return eased;
    }
    let leads = ["easing it by ", "easing each by ", "where ", "holdings, ", ""];
    let amount = leads.iter().find_map(|lead| figure_after(clause, lead)).expect(line);
    let side = if subject.contains("floor") { Side::Floor } else { Side::Cap };
    let has_own = |name: &&String| subject.contains(*name) && scenario.weights.own(name, side).is_some();
    let mut assets: Vec<Option<&str>> =
        scenario.weights.bounds.keys().filter(has_own).map(|name| Some(name.as_str())).collect();
    if assets.is_empty() {
        assets.push(None);
    }
    for asset in assets {
        let setting = setting(&mut eased, subject, asset);
        let direction = if clause.contains("more return") { 1.0 } else { setting.side.outwards() };
        *setting.value = Some(setting.value.unwrap_or(1.0) + direction * amount * setting.divisor);
    }
    eased
}

/// What a user can see of a portfolio, under the first estimate.
struct Seen {
    mean: f64,
    volatility: f64,
    tracking_error: f64,
    benchmark_mean: f64,
}

impl Seen {
    fn of(scenario: &Scenario, solution: &Solution) -> Self {
        let market = Session::default().market(scenario).unwrap();
        let posed = pose(scenario, &market).unwrap();
        let benchmark_mean = posed.benchmark.as_ref().map_or(0.0, |weights| market.moments(0).of_portfolio(weights).0);
        let tracking_error = posed.tracking_error(0, &solution.weights).unwrap_or(0.0);
        let volatility = solution.stats[Stat::variance(0)].sqrt();
        Self { mean: solution.stats[Stat::mean(0)], volatility, tracking_error, benchmark_mean }
    }

    /// What the objective makes as large as it can, in the terms of its sentence.
    fn merit(&self, scenario: &Scenario) -> f64 {
        let excess = self.mean - scenario.risk_free();
        let period = scenario.view.units.divisor(Measure::Volatility);
        match scenario.objective.kind {
            Kind::Sharpe => excess / self.volatility / period,
            Kind::GeneralizedSharpe => excess / self.volatility.powf(2.0 * scenario.objective.beta.unwrap()),
            Kind::InformationRatio => (self.mean - self.benchmark_mean) / self.tracking_error / period,
            Kind::Formula => self.mean - self.volatility - 2.0 * self.volatility.powi(2),
            Kind::MinVariance | Kind::TargetReturn => -self.volatility,
            Kind::MinTrackingError => -self.tracking_error,
            _ => self.mean,
        }
    }
}

/// Compares each figure of the line with the difference between the two answers.
fn check(scenario: &Scenario, line: &str, before: &Solution, after: &Solution) {
    let before = Seen::of(scenario, before);
    let after = Seen::of(scenario, after);
    let merit = after.merit(scenario) - before.merit(scenario);
    let mean = after.mean - before.mean;
    let is_tracking = line.split(" of ").last().unwrap().starts_with("tracking error");
    let risk =
        if is_tracking { after.tracking_error - before.tracking_error } else { after.volatility - before.volatility };
    let claims = [
        (annual_after(scenario, Measure::Return, line, " buys "), mean),
        (annual_after(scenario, Measure::Return, line, " gives up "), -mean),
        (annual_after(scenario, Measure::Volatility, line, " adds "), risk),
        (annual_after(scenario, Measure::Volatility, line, " saves "), -risk),
        (figure_after(line, "raises the Sharpe ratio by "), merit),
        (figure_after(line, "raises the information ratio by "), merit),
        (figure_after(line, "raises the ratio by "), merit / before.merit(scenario)),
        (figure_after(line, "lowers the formula by "), merit),
        (line.contains("gains nothing").then_some(0.0), merit),
    ];
    assert!(claims.iter().any(|(said, _)| said.is_some()), "no figure in {line}");
    for (said, found) in claims {
        if let Some(said) = said {
            // Three digits are shown.
            assert!((said - found).abs() <= 0.005 * said.abs() + 1e-7, "{line} But {found} in {}", scenario.to_json());
        }
    }
}

#[test]
fn each_figure_is_what_easing_gives() {
    let mut seen = Vec::new();
    let mut without_figure = 0;
    for seed in 0..2500 {
        let mut scenario = frontier_test_problems::scenario(seed);
        scenario.objective.exact = scenario.objective.kind == Kind::TargetReturn && seed % 2 == 0;
        let Ok(answer) = solve(&scenario) else { continue };
        for line in lines(&scenario, &answer) {
            if !line.contains(": ") {
                without_figure += 1;
                continue;
            }
            let mut eased = eased(&scenario, &line);
            if line.contains("with the same holdings") {
                keep_out_the_rest(&mut eased, &answer.solution);
            }
            check(&scenario, &line, &answer.solution, &solve(&eased).expect(&line).solution);
            seen.push(format!("{:?}, sparse {}: {line}", scenario.objective.kind, scenario.weights.is_sparse()));
        }
    }
    println!("{} figures, and {without_figure} lines without one", seen.len());
    assert!(50 * without_figure < seen.len());
    let limits =
        ["return target", "volatility target", "return floor", "volatility cap", "tracking-error", "lower branch"];
    let rows = ["“Half”", "“Beta”", "gross", "turnover", "on borrowing", "ban on borrowing", "ban on lending"];
    let bounds = ["cap of 35% binds on A", "floor of 15% binds on A0", "floor of −30%", "keeps A0 out", "sparse true"];
    assert_exercised(&seen, &[&limits[..], &rows, &bounds].concat(), 3);
    for kind in Kind::ALL {
        assert_exercised(&seen, &[&format!("{kind:?}, ")], 10);
    }
}

fn keep_out_the_rest(scenario: &mut Scenario, solution: &Solution) {
    for (name, &weight) in names(scenario).into_iter().zip(&solution.weights) {
        if weight == 0.0 {
            scenario.weights.bounds.insert(name, [Some(0.0); 2]);
        }
    }
}

#[test]
fn a_bound_names_assets_that_are_on_it() {
    let mut named = 0;
    for seed in 0..400 {
        let scenario = frontier_test_problems::scenario(seed);
        let Ok(answer) = solve(&scenario) else { continue };
        for line in lines(&scenario, &answer) {
            let Some(bound) = figure_after(&line, " of ") else { continue };
            for (asset, weight) in scenario.added.iter().zip(&answer.solution.weights) {
                if line.contains(&asset.name) {
                    assert!((weight - bound).abs() < 1e-12, "{line} But it has {weight}");
                    named += 1;
                }
            }
        }
    }
    assert!(named > 100, "{named}");
}

#[test]
fn two_funds_save_what_their_hyperbola_says() {
    let scenario = parse(
        r#"{"version": 1, "example": "blank", "objective": {"kind": "target-return", "return": 0.12},
        "added": [{"name": "Debt", "mean": 0.08, "volatility": 0.12}, {"name": "Equity", "mean": 0.13, "volatility": 0.2}],
        "estimates": [{"correlations": [["Debt", "Equity", 0.3]]}]}"#,
    );
    // 80% and 60% in equity have volatilities of √0.02848 and √0.02016, which are 2.677 points apart.
    let expected = "The return target of 12% binds: easing it by 1 point saves 2.68 points of volatility.";
    assert_eq!(lines(&scenario, &solve(&scenario).unwrap()), [expected]);
}

fn industries() -> Scenario {
    parse(r#"{"version": 1, "example": "industries", "objective": {"kind": "min-variance"}}"#)
}

#[test]
fn an_unproved_choice_of_holdings_is_kept() {
    let mut scenario = industries();
    scenario.weights.max_holdings = Some(3);
    scenario.weights.max = Some(0.35);
    let mut answer = solve(&scenario).unwrap();
    answer.solution.is_global = false;
    let lines = lines(&scenario, &answer);
    assert!(lines[0].contains("with the same holdings"), "{lines:?}");
    let mut eased = eased(&scenario, &lines[0]);
    keep_out_the_rest(&mut eased, &answer.solution);
    check(&scenario, &lines[0], &answer.solution, &solve(&eased).unwrap().solution);
}

#[test]
fn many_bounds_share_a_sentence_and_are_eased_together() {
    let mut scenario = industries();
    for (i, name) in ["Utilities", "Telecoms", "Non-durables", "Health"].into_iter().enumerate() {
        scenario.weights.bounds.insert(name.into(), [None, Some(0.01 + 0.001 * i as f64)]);
    }
    let answer = solve(&scenario).unwrap();
    let lines = lines(&scenario, &answer);
    assert!(lines[0].starts_with("Their own caps bind on"), "{lines:?}");
    check(&scenario, &lines[0], &answer.solution, &solve(&eased(&scenario, &lines[0])).unwrap().solution);
}

#[test]
fn of_many_rows_only_a_few_are_solved_for() {
    let mut scenario = industries();
    for name in names(&scenario).into_iter().skip(1) {
        let coefficients = [(name.clone(), 1.0)].into();
        scenario.weights.rows.push(LinearRow { name, coefficients, min: Some(0.05), max: Some(0.05) });
    }
    let lines = lines(&scenario, &solve(&scenario).unwrap());
    assert_eq!([lines.len(), lines.iter().filter(|line| line.contains(": ")).count()], [11, 8], "{lines:?}");
}
