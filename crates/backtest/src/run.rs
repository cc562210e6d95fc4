//! The backtest's loop: rebalance, hold, repeat.

use crate::ledger::{Ledger, Target};
use crate::rule::{Rule, Strategy};
use crate::windows::RollingWindows;
use frontier_data::History;
use frontier_scenario::{Failure, Market, Scenario, Schedule, Section, Status, benchmark};
use frontier_text::count;
use scqp::{Cash, Stat};
use std::rc::Rc;

/// What a search over holdings may take at each rebalancing.
pub const SEARCH_SECONDS: f64 = 0.5;
/// The index of the user's own strategy.
const USER: usize = 0;

pub struct Backtest {
    pub history: Rc<History>,
    /// The rows that each portfolio is fitted on.
    pub window: usize,
    /// The rows from one rebalancing to the next.
    pub every: usize,
    /// The next to be held through.
    pub next_row: usize,
    /// The user's scenario, without what has no history.
    pub scenario: Scenario,
    /// The user's scenario, and then the rules that it is compared with.
    pub strategies: Vec<Strategy>,
    windows: RollingWindows,
    /// What trading each asset costs.
    cost_rates: Vec<f64>,
    look_ahead_notes: Vec<String>,
    /// Why the user's scenario had no answer, the first time that it had none.
    first_failure: Option<String>,
    /// The user's searches over holdings that were cut short.
    unproved_searches: usize,
}

impl Backtest {
    pub fn new(requested: &Scenario, market: &Market, other_rules: Vec<Rule>) -> Result<Self, Failure> {
        let Some(history) = market.history.clone() else {
            let message = "A backtest needs a history of prices or returns; this data holds only moments.";
            return Err(Failure::invalid(Section::Data, message));
        };
        let rows = history.returns().len();
        let (window, every) = Schedule::resolve(requested.backtest, rows, history.periods_per_year);
        check_schedule(window, every, rows)?;

        let scenario = without_look_ahead(requested);
        // Limits that are invalid are refused before any work is done.
        let first_purchase = Scenario { weights: scenario.weights.for_first_purchase(), ..scenario.clone() };
        frontier_scenario::weight_set(&first_purchase, &history.assets)?;

        let mut strategies = vec![Strategy::new(Rule::Optimised(Box::new(scenario.clone())))];
        for mut rule in other_rules {
            if let Rule::Optimised(other) = &mut rule {
                **other = without_look_ahead(other);
            }
            strategies.push(Strategy::new(rule));
        }
        Ok(Self {
            strategies,
            cost_rates: cost_rates(&scenario, &history.assets),
            windows: RollingWindows::new(history.clone(), window),
            look_ahead_notes: look_ahead_notes(requested, &scenario),
            history,
            window,
            every,
            next_row: window,
            scenario,
            first_failure: None,
            unproved_searches: 0,
        })
    }

    pub fn is_over(&self) -> bool {
        self.next_row == self.history.returns().len()
    }

    pub fn user_ledger(&self) -> &Ledger {
        &self.strategies[USER].ledger
    }

    /// One rebalancing, and the rows up to the next. It returns the user's market, and fails only on settings that no
    /// window could make right.
    pub fn step(&mut self) -> Result<Market, Failure> {
        let market = self.windows.market(&self.scenario, self.next_row)?;
        for index in 0..self.strategies.len() {
            self.rebalance(index, &market)?;
        }
        self.hold_until_next_rebalancing();
        Ok(market)
    }

    /// A strategy that has no answer keeps what it holds.
    fn rebalance(&mut self, index: usize, market: &Market) -> Result<(), Failure> {
        let target = match self.target(index, market) {
            Ok(target) => target,
            Err(failure) if index == USER => {
                if failure.status == Status::Invalid {
                    return Err(failure);
                }
                self.first_failure.get_or_insert(failure.message);
                None
            }
            Err(_) => None,
        };
        let ledger = &mut self.strategies[index].ledger;
        match target {
            Some(target) => ledger.rebalance(target, &self.cost_rates),
            None => ledger.failures += 1,
        }
        Ok(())
    }

    fn hold_until_next_rebalancing(&mut self) {
        let returns = self.history.returns();
        let start = self.next_row;
        self.next_row = returns.len().min(start.saturating_add(self.every));
        for Strategy { ledger, .. } in &mut self.strategies {
            ledger.chosen_weights.clone_from(&ledger.weights);
            for asset_returns in returns.window(start..self.next_row).periods() {
                ledger.hold(asset_returns, self.history.periods_per_year);
            }
        }
    }

    /// What one strategy chooses now. None if its yardstick or benchmark has no weights in this market.
    fn target(&mut self, index: usize, user_market: &Market) -> Result<Option<Target>, Failure> {
        let Strategy { rule, ledger } = &self.strategies[index];
        let assets = &user_market.assets;
        match rule {
            Rule::Optimised(scenario) => {
                // Another scenario has its own estimates.
                let market = if index == USER { user_market } else { &self.windows.market(scenario, self.next_row)? };
                let optimum = optimise(&scenario.trading_from(assets, &ledger.weights), market)?;
                if index == USER && optimum.is_unproved {
                    self.unproved_searches += 1;
                }
                Ok(Some(optimum.target))
            }
            Rule::Yardstick(yardstick) => {
                let weights = yardstick.weights(&self.scenario, assets, &user_market.moments(0));
                Ok(weights.map(|weights| target_without_cash(weights, user_market)))
            }
            Rule::Benchmark => {
                let weights = benchmark::weights(&self.scenario, assets)?;
                Ok(weights.map(|weights| target_without_cash(weights, user_market)))
            }
        }
    }

    /// What there is to know about the user's own run.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = self.look_ahead_notes.clone();
        if let Some(reason) = &self.first_failure {
            let failures = count(self.user_ledger().failures, "rebalancing");
            notes.push(format!("At {failures} there was no answer, and what was held was kept. The first: {reason}"));
        }
        if self.unproved_searches > 0 {
            let unproved = count(self.unproved_searches, "rebalancing");
            notes.push(format!("At {unproved} the search over holdings was cut short, and the best found was taken."));
        }
        if self.user_ledger().was_ruined() {
            let note = "In one row the portfolio lost all that it had. The averages go on as if it were bought anew.";
            notes.push(note.into());
        }
        notes
    }
}

fn check_schedule(window: usize, every: usize, rows: usize) -> Result<(), Failure> {
    if window < 2 || every < 1 || window.saturating_add(2) > rows {
        let message = format!(
            "The backtest’s window must have at least 2 rows and leave 2 of the data’s {} to test on, and it must rebalance every 1 row or more. Correct them.",
            count(rows, "row")
        );
        return Err(Failure::invalid(Section::Data, message));
    }
    Ok(())
}

/// Typed figures and fixed dates are what is known today, so they have no place in the past.
fn without_look_ahead(scenario: &Scenario) -> Scenario {
    let mut tested = scenario.without_added();
    for estimate in &mut tested.estimates {
        estimate.means.clear();
        estimate.volatilities.clear();
        estimate.correlations.clear();
        estimate.covariances.clear();
        estimate.from = None;
        estimate.to = None;
    }
    tested
}

/// Which of today's knowledge was taken out of the requested scenario, and which is still in the tested one.
fn look_ahead_notes(requested: &Scenario, tested: &Scenario) -> Vec<String> {
    let mut notes = Vec::new();
    if tested != requested {
        let note =
            "Typed figures, added assets and an estimate’s own dates are left out: they are not known in the window.";
        notes.push(note.into());
    }
    if tested.estimates.iter().any(|estimate| !estimate.views.is_empty()) {
        let note = "Your views are held at every date. If you formed them knowing what came, the result flatters them.";
        notes.push(note.into());
    }
    notes
}

fn cost_rates(scenario: &Scenario, assets: &[String]) -> Vec<f64> {
    let common_rate = scenario.weights.cost.unwrap_or(0.0);
    assets.iter().map(|name| scenario.weights.costs.get(name).copied().unwrap_or(common_rate)).collect()
}

/// A scenario's answer on one window.
struct Optimum {
    target: Target,
    /// Whether a search over holdings was cut short.
    is_unproved: bool,
}

fn optimise(scenario: &Scenario, market: &Market) -> Result<Optimum, Failure> {
    let posed = frontier_scenario::pose(scenario, market)?;
    let solution = frontier_scenario::answer_within(scenario, &posed, SEARCH_SECONDS)?.solution;
    let volatility = solution.stats[Stat::variance(0)].sqrt();
    let gross_mean = solution.stats[Stat::mean(0)] + solution.cost;
    let target = Target {
        weights: solution.weights,
        cash: solution.cash,
        cash_terms: posed.problem.weights().cash,
        promised: [volatility, gross_mean],
    };
    Ok(Optimum { target, is_unproved: scenario.weights.is_sparse() && !solution.is_global })
}

fn target_without_cash(weights: Vec<f64>, market: &Market) -> Target {
    let (mean, variance) = market.moments(0).of_portfolio(&weights);
    Target { weights, cash: 0.0, cash_terms: Cash::default(), promised: [variance.sqrt(), mean] }
}
