//! What is said of the backtest and the holdout, checked against the rows themselves.

use frontier_backtest::{Backtest, Statistics};
use frontier_data::{Content, Dataset, Values};
use frontier_scenario::{Kind, Pin, Scenario, Schedule, Session, Shorts, simulated_market};
use frontier_service::{BacktestReport, Holdout, Service, SolveOptions};
use frontier_text::{count, percent};

const ROWS: usize = 60;
const WINDOW: usize = 40;
const EVERY: usize = 5;
const PERIODS: f64 = 252.0;

/// A seeded scenario, with a simulated history in place of its typed market.
struct Case {
    scenario: Scenario,
    assets: Vec<String>,
    rows: Vec<Vec<f64>>,
}

impl Case {
    fn new(seed: u64) -> Self {
        let mut scenario = frontier_test_problems::scenario(seed);
        let assets: Vec<String> = scenario.added.drain(..).map(|asset| asset.name).collect();
        scenario.example = None;
        scenario.data.values = Some(Values::Returns);
        scenario.data.percent = Some(false);
        scenario.backtest = Some(Schedule { window: Some(WINDOW), every: Some(EVERY), ..Schedule::default() });
        for estimate in &mut scenario.estimates {
            estimate.correlations.clear();
            estimate.means.clear();
        }
        let Content::History(panel) = simulated_market(assets.len(), ROWS).content else { unreachable!() };
        let rows = panel.cells.chunks(assets.len()).map(<[f64]>::to_vec).collect();
        Self { scenario, assets, rows }
    }

    fn dataset(&self) -> Option<Dataset> {
        let mut dataset = simulated_market(self.assets.len(), ROWS);
        dataset.assets.clone_from(&self.assets);
        let Content::History(panel) = &mut dataset.content else { unreachable!() };
        panel.cells = self.rows.concat();
        Some(dataset)
    }

    fn service(&self) -> Service {
        let mut service = Service::default();
        service.load(self.dataset());
        service
    }

    /// The finished run, and the weights after each chance to trade.
    fn backtest(&self) -> Option<(Backtest, Vec<Vec<f64>>)> {
        let mut session = Session::default();
        session.load(self.dataset());
        let market = session.market(&self.scenario).ok()?;
        let mut backtest = Backtest::new(&self.scenario, &market, Vec::new()).ok()?;
        let mut chosen = Vec::new();
        while !backtest.is_over() {
            backtest.step().ok()?;
            chosen.push(backtest.user_ledger().chosen_weights.clone());
        }
        Some((backtest, chosen))
    }

    fn report(&self, service: &mut Service) -> BacktestReport {
        loop {
            let report = service.grow_backtest(&self.scenario).unwrap();
            if report.progress == 1.0 {
                return report;
            }
        }
    }

    fn holdout(&self) -> Option<Holdout> {
        let options = SolveOptions { holdout_share: Some(0.5), ..SolveOptions::default() };
        let holdout = self.service().solve(&self.scenario, &options).holdout?.ok()?;
        Some((*holdout).clone())
    }

    fn demand_the_impossible(&mut self) {
        self.scenario.set_shorts(Shorts::None);
        self.scenario.cash = None;
        self.scenario.set_objective(Kind::TargetReturn.with(50.0));
    }
}

fn says(notes: &[String], words: &str) -> bool {
    notes.iter().any(|note| note.contains(words))
}

#[test]
fn without_an_answer_what_is_owned_is_held_and_otherwise_nothing_is() {
    let mut owners = 0;
    let mut others = 0;
    for seed in 0..60 {
        let mut case = Case::new(seed);
        case.demand_the_impossible();
        let Some((backtest, _)) = case.backtest() else { continue };
        let notes = backtest.notes();
        let wealth = backtest.user_ledger().wealth().last().unwrap().value;
        assert!(says(&notes, "At 4 rebalancings there was no answer"), "{seed}: {notes:?}");
        if let Some(mut amounts) = case.scenario.owned(&case.assets) {
            for row in &case.rows[WINDOW..] {
                for (amount, change) in amounts.iter_mut().zip(row) {
                    *amount *= 1.0 + change;
                }
            }
            assert!((wealth - amounts.iter().sum::<f64>()).abs() < 1e-12, "{seed}");
            assert!(says(&notes, "was kept") && !says(&notes, "Nothing was held"), "{seed}: {notes:?}");
            owners += 1;
        } else {
            assert_eq!(wealth, 1.0);
            assert!(says(&notes, "Nothing was held for 20 rows") && !says(&notes, "was kept"), "{seed}: {notes:?}");
            others += 1;
        }
    }
    assert!(owners >= 10 && others >= 10, "{owners} {others}");
}

#[test]
fn your_portfolio_is_traded_back_to_its_weights_at_every_rebalancing() {
    let mut checked = 0;
    for seed in 0..100 {
        let mut case = Case::new(seed);
        case.scenario.view.idle_cash = true;
        for weight in case.scenario.weights.current.values_mut() {
            *weight *= 0.9;
        }
        let Some(weights) = case.scenario.owned(&case.assets).filter(|_| case.backtest().is_some()) else { continue };
        let cash_rate = case.scenario.cash.and_then(|cash| cash.lend).unwrap_or(0.0);
        let mut wealth = 1.0;
        let mut drifted = weights.clone();
        for rows in case.rows[WINDOW..].chunks(EVERY) {
            let traded: f64 = drifted.iter().zip(&weights).map(|(old, new)| (new - old).abs()).sum();
            let grown = |asset: usize| weights[asset] * rows.iter().map(|row| 1.0 + row[asset]).product::<f64>();
            let amounts: Vec<f64> = (0..weights.len()).map(grown).collect();
            let total = amounts.iter().sum::<f64>() + 0.1 * (1.0 + cash_rate / PERIODS).powi(EVERY as i32);
            wealth *= (1.0 - traded * case.scenario.weights.cost.unwrap_or(0.0)) * total;
            drifted = amounts.iter().map(|amount| amount / total).collect();
        }
        let pin = |weights| Pin { name: "A".into(), mean: 0.0, volatility: 0.0, weights, scenario: None, own: true };
        case.scenario.view.pins = vec![pin(case.scenario.weights.current.clone()), pin([("Gone".into(), 1.0)].into())];
        let report = case.report(&mut case.service());
        for (performance, name) in report.performances[1..].iter().zip(["Your portfolio", "Pinned: A"]) {
            assert_eq!(performance.name, name);
            assert!((performance.growth.0.last().unwrap()[1] - wealth).abs() < 1e-9, "{seed}");
        }
        assert!(says(&report.notes, "traded back") && says(&report.notes, "no history of Gone"), "{seed}");

        case.scenario.view.idle_cash = false;
        let report = case.report(&mut case.service());
        let is_listed = report.performances[1].name == "Your portfolio";
        assert_eq!(is_listed, case.scenario.holdings_warning().is_none());
        assert_eq!(says(&report.notes, "do not add up"), !is_listed);
        checked += 1;
    }
    assert!(checked >= 15, "{checked}");
}

#[test]
fn the_figures_and_the_counts_follow_from_the_weights_and_the_rows() {
    let mut checked = 0;
    let mut late_starts = 0;
    for seed in 0..250 {
        let case = Case::new(seed);
        let Some((backtest, chosen)) = case.backtest() else { continue };
        let cash_terms = frontier_scenario::weight_set(&case.scenario, &case.assets).unwrap().0.cash;
        let mut returns = Vec::new();
        let mut drifted: Vec<f64> = Vec::new();
        let mut traded = 0.0;
        let mut idle_rows = 0;
        for (weights, rows) in chosen.iter().zip(case.rows[WINDOW..].chunks(EVERY)) {
            traded += drifted.iter().zip(weights).map(|(old, new)| (new - old).abs()).sum::<f64>();
            if weights.is_empty() {
                idle_rows += rows.len();
                returns.extend(rows.iter().map(|_| 0.0));
                continue;
            }
            let mut amounts = weights.clone();
            let mut cash = 1.0 - amounts.iter().sum::<f64>();
            let mut wealth = 1.0;
            for row in rows {
                cash += cash_terms.interest(cash) / PERIODS;
                for (amount, change) in amounts.iter_mut().zip(row) {
                    *amount *= 1.0 + change;
                }
                let grown = cash + amounts.iter().sum::<f64>();
                returns.push(grown / wealth - 1.0);
                wealth = grown;
            }
            drifted = amounts.iter().map(|amount| amount / wealth).collect();
        }
        if returns.iter().any(|&change| change <= -1.0) {
            continue;
        }
        let rows = returns.len() as f64;
        let mean = returns.iter().sum::<f64>() / rows;
        let variance = returns.iter().map(|change| (change - mean).powi(2)).sum::<f64>() / (rows - 1.0);
        let statistics = Statistics::of(backtest.user_ledger(), PERIODS, 0.0);
        assert!((statistics.mean - mean * PERIODS).abs() < 1e-7, "{seed}");
        assert!((statistics.volatility - (variance * PERIODS).sqrt()).abs() < 1e-7, "{seed}");
        assert!((statistics.turnover - traded * PERIODS / rows).abs() < 1e-6, "{seed}");
        if let Some(sharpe) = statistics.sharpe {
            assert!((sharpe.value - statistics.mean / statistics.volatility).abs() < 1e-6 * sharpe.value.abs());
        }
        let idle_note = format!("Nothing was held for {}", count(idle_rows, "row"));
        assert_eq!(says(&backtest.notes(), &idle_note), idle_rows > 0, "{seed}");
        checked += 1;
        late_starts += usize::from(idle_rows > 0 && idle_rows < returns.len());
    }
    assert!(checked >= 150 && late_starts >= 3, "{checked} {late_starts}");
}

type Change = fn(&mut Scenario);

/// Each changes one thing that is known only today, and gives the word that a note must have for it.
fn changes_to_today() -> [(&'static str, Change); 3] {
    fn reverse(weights: &mut std::collections::BTreeMap<String, f64>) {
        let reversed: Vec<f64> = weights.values().rev().copied().collect();
        for (weight, other) in weights.values_mut().zip(reversed) {
            *weight = other;
        }
    }
    [
        ("benchmark", |scenario| reverse(&mut scenario.benchmark)),
        ("holdings", |scenario| reverse(&mut scenario.weights.current)),
        ("views", |scenario| {
            for view in scenario.estimates.iter_mut().flat_map(|estimate| &mut estimate.views) {
                view.confidence = Some(0.95);
            }
        }),
    ]
}

fn admits(notes: &[String], word: &str) -> bool {
    notes.iter().any(|note| note.starts_with("Today’s") && note.contains(word))
}

#[test]
fn whatever_of_today_moves_a_past_weight_is_named() {
    for (word, change) in changes_to_today() {
        let mut moved = 0;
        for seed in 0..120 {
            let case = Case::new(seed);
            let mut changed = Case::new(seed);
            change(&mut changed.scenario);
            if changed.scenario == case.scenario {
                continue;
            }
            let (Some((backtest, chosen)), Some((_, other))) = (case.backtest(), changed.backtest()) else { continue };
            if chosen != other {
                assert!(admits(&backtest.notes(), word), "{seed}: {word}: {:?}", backtest.notes());
                moved += 1;
            }
        }
        assert!(moved >= 4, "{word}: {moved}");
    }
}

#[test]
fn the_holdout_names_whatever_of_today_moves_its_portfolios() {
    let promises = |holdout: &Holdout| holdout.portfolios.iter().map(|held| held.promised).collect::<Vec<_>>();
    for (word, change) in changes_to_today() {
        let mut moved = 0;
        for seed in 0..120 {
            let case = Case::new(seed);
            let mut changed = Case::new(seed);
            change(&mut changed.scenario);
            if changed.scenario == case.scenario {
                continue;
            }
            let (Some(holdout), Some(other)) = (case.holdout(), changed.holdout()) else { continue };
            if promises(&holdout) != promises(&other) {
                assert!(admits(&holdout.notes, word), "{seed}: {word}: {:?}", holdout.notes);
                moved += 1;
            }
        }
        assert!(moved >= 4, "{word}: {moved}");
    }
}

#[test]
fn the_holdout_says_what_it_leaves_out() {
    let mut without_answer = 0;
    let mut checked = 0;
    for seed in 0..60 {
        let mut case = Case::new(seed);
        let Some(plain) = case.holdout() else { continue };
        let has_answer = plain.portfolios.iter().any(|portfolio| portfolio.name == "Your objective");
        assert_eq!(says(&plain.notes, "has no answer"), !has_answer, "{seed}");
        without_answer += usize::from(!has_answer);

        case.scenario.estimates[0].from = Some("2015-01-20".into());
        let dated = case.holdout().unwrap();
        assert_eq!(dated.promised, plain.promised);
        assert!(says(&dated.notes, "own dates are left out") && !says(&plain.notes, "own dates"), "{seed}");
        checked += 1;
    }
    assert!(checked >= 30 && without_answer >= 3, "{checked} {without_answer}");
}

#[test]
fn the_holdout_delivers_what_the_later_rows_hold() {
    for seed in 0..30 {
        let case = Case::new(seed);
        let Some(holdout) = case.holdout() else { continue };
        let equal = holdout.portfolios.last().unwrap();
        let share = 1.0 / case.assets.len() as f64;
        let returns: Vec<f64> = case.rows[ROWS / 2..].iter().map(|row| share * row.iter().sum::<f64>()).collect();
        let mean = PERIODS * returns.iter().sum::<f64>() / returns.len() as f64;
        let is_charged = (equal.delivered[1] - mean).abs() > 1e-10;
        assert_eq!(says(&holdout.notes, "after the cost"), is_charged, "{seed}");
        let growth: f64 = returns.iter().map(|change| 1.0 + change).product();
        assert!((equal.growth.0.last().unwrap()[1] - growth).abs() < 1e-12, "{seed}");
    }
}

/// Three times the wealth in an asset that halves.
fn ruinous_case() -> Case {
    let mut case = Case::new(1);
    case.scenario = Scenario { data: case.scenario.data, backtest: case.scenario.backtest, ..Scenario::default() };
    case.scenario.set_objective(Kind::MinVariance.with(0.0));
    case.scenario.set_shorts(Shorts::Unlimited);
    case.scenario.weights.bounds.insert("A0".into(), [Some(3.0), None]);
    case.rows[47][0] = -0.5;
    case
}

#[test]
fn a_portfolio_that_loses_everything_is_named() {
    let case = ruinous_case();
    let holdout = case.holdout().unwrap();
    for portfolio in &holdout.portfolios {
        let is_ruined = portfolio.growth.0.last().unwrap()[1] == 0.0;
        assert_eq!(is_ruined, portfolio.name != "Equal weights");
        assert_eq!(says(&holdout.notes, &format!("{} lost everything on 2015-03-11", portfolio.name)), is_ruined);
    }

    let mut case = ruinous_case();
    let mut pin: frontier_scenario::Pin =
        serde_json::from_str(r#"{"name": "Bold", "return": 0, "volatility": 0, "weights": {}}"#).unwrap();
    pin.scenario = Some(Box::new(case.scenario.problem_settings()));
    case.scenario.view.pins.push(pin);
    let report = case.report(&mut case.service());
    let ruined: Vec<bool> = report.performances.iter().map(|rule| rule.max_drawdown == -1.0).collect();
    assert_eq!(ruined[..3], [true, true, false]);
    assert!(says(&report.notes, "In 1 row the portfolio lost all") && says(&report.notes, "Pinned: Bold lost all"));
}

#[test]
fn each_date_shows_what_was_really_held_and_promised() {
    let mut answers = 0;
    let mut failures = 0;
    for seed in 0..50 {
        let case = Case::new(seed);
        let Some((_, chosen)) = case.backtest() else { continue };
        let mut service = case.service();
        let report = case.report(&mut service);
        let mut promises = Vec::new();
        for (index, weights) in chosen.iter().enumerate() {
            let rebalancing = service.rebalancing(index);
            assert_eq!(rebalancing.is_invested, !weights.is_empty(), "{seed}");
            let Some(outcome) = rebalancing.outcome else {
                failures += 1;
                continue;
            };
            let shown = outcome.weights_by_name();
            for (name, weight) in case.assets.iter().zip(weights) {
                assert!((shown.get(name).unwrap_or(&0.0) - weight).abs() < 1e-6, "{seed}");
            }
            promises.push(outcome.point[1] + outcome.cost);
            answers += 1;
        }
        let average = (!promises.is_empty()).then(|| promises.iter().sum::<f64>() / promises.len() as f64);
        let promised = report.performances[0].promised.map(|[_, mean]| mean);
        assert_eq!(promised.map(|mean| percent(mean, 3)), average.map(|mean| percent(mean, 3)), "{seed}");
    }
    assert!(answers >= 80 && failures >= 10, "{answers} {failures}");
}
