//! The backtest's loop: rebalance, hold, repeat.

use crate::ledger::{Ledger, Target};
use crate::listing::Listing;
use crate::look_ahead::{look_ahead_notes, without_look_ahead};
use crate::rule::{Rule, Strategy, free_to_sell};
use crate::windows::RollingWindows;
use frontier_data::{Coverage, History};
use frontier_scenario::{Failure, Histories, Market, Scenario, Schedule, Section, Status, Universe, benchmark};
use frontier_text::count;
use scqp::{Cash, Stat};
use std::rc::Rc;

/// What a search over holdings may take at each rebalancing.
pub const SEARCH_SECONDS: f64 = 0.5;
/// The index of the user's own strategy.
const USER: usize = 0;
const NO_SELLING: &str = "Nothing is sold and no new money comes in, so what your strategy has bought, it holds.";
const SHARED_ROWS_ONLY: &str =
    "Only the rows that all assets share are tested. To use whole histories, let the assets join as they list.";

pub struct Backtest {
    pub history: Rc<History>,
    /// The rows that each portfolio is fitted on.
    pub window: usize,
    /// The rows from one rebalancing to the next.
    pub every: usize,
    /// The next to be held through.
    pub next_row: usize,
    /// The user's scenario, without what has no history, and without the holdings that its ledger starts from.
    pub scenario: Scenario,
    /// The user's scenario, and then the rules that it is compared with.
    pub strategies: Vec<Strategy>,
    windows: RollingWindows,
    /// What trading each asset costs.
    cost_rates: Vec<f64>,
    general_notes: Vec<String>,
}

impl Backtest {
    pub fn new(requested: &Scenario, market: &Market, other_rules: Vec<Rule>) -> Result<Self, Failure> {
        Self::on(requested, market.histories.as_deref(), other_rules)
    }

    /// Needs no estimate of today's market, which assets that never overlap do not have.
    pub fn on(requested: &Scenario, histories: Option<&Histories>, other_rules: Vec<Rule>) -> Result<Self, Failure> {
        let Some(histories) = histories else {
            let message = "A backtest needs a history of prices or returns; this data holds only moments.";
            return Err(Failure::invalid(Section::Data, message));
        };
        let universe = requested.backtest.unwrap_or_default().universe;
        let history = histories.get(universe.coverage())?;
        let rows = history.returns().len();
        let (window, every) = Schedule::resolve(requested.backtest, rows, history.periods_per_year);
        check_schedule(window, every, rows)?;

        let mut scenario = without_look_ahead(requested);
        // Limits that are invalid are refused before any work is done.
        let first_purchase = Scenario { weights: scenario.weights.for_first_purchase(), ..scenario.clone() };
        frontier_scenario::weight_set(&free_to_sell(&first_purchase), &history.assets)?;
        scenario.weights.current.clear();

        let mut rules = vec![Rule::Optimised(Box::new(requested.clone()))];
        rules.extend(other_rules);
        let mut optimised: Vec<&Scenario> = Vec::new();
        for rule in &rules {
            if let Rule::Optimised(scenario) = rule {
                optimised.push(scenario);
            }
        }
        let mut general_notes = look_ahead_notes(&optimised);
        if requested.weights.no_selling {
            general_notes.push(NO_SELLING.into());
        }
        if universe == Universe::Shared && requested.coverage() == Coverage::Whole {
            general_notes.push(SHARED_ROWS_ONLY.into());
        }
        Ok(Self {
            strategies: rules.into_iter().map(|rule| Strategy::new(rule, &history.assets)).collect(),
            cost_rates: cost_rates(&scenario, &history.assets),
            windows: RollingWindows::new(history.clone(), window),
            general_notes,
            history,
            window,
            every,
            next_row: window,
            scenario,
        })
    }

    pub fn is_over(&self) -> bool {
        self.next_row == self.history.returns().len()
    }

    pub fn user_ledger(&self) -> &Ledger {
        &self.strategies[USER].ledger
    }

    /// The assets that may be held at the rebalancing before a row.
    pub fn listing(&self, row: usize) -> Listing<'_> {
        Listing::of(&self.history, row - self.window..row)
    }

    /// One rebalancing, and the rows up to the next. It returns the user's market, unless too little was listed for
    /// one. It fails only on settings that no window could make right.
    pub fn step(&mut self) -> Result<Option<Market>, Failure> {
        let history = self.history.clone();
        let listing = Listing::of(&history, self.next_row - self.window..self.next_row);
        let market = match listing.restrict(&self.scenario) {
            Ok(scenario) => Ok(self.windows.market(&scenario, &listing, self.next_row)?),
            Err(failure) => Err(failure),
        };
        for index in 0..self.strategies.len() {
            let target =
                market.as_ref().map_err(Failure::clone).and_then(|market| self.target(index, &listing, market));
            self.rebalance(index, target.map(|target| Target { weights: listing.spread(&target.weights), ..target }))?;
        }
        self.hold_until_next_rebalancing();
        Ok(market.ok())
    }

    /// A strategy that has no answer keeps what it holds.
    fn rebalance(&mut self, index: usize, target: Result<Target, Failure>) -> Result<(), Failure> {
        let strategy = &mut self.strategies[index];
        match target {
            Ok(target) => strategy.ledger.rebalance(target, &self.cost_rates),
            Err(failure) if index == USER && failure.status == Status::Invalid => return Err(failure),
            Err(failure) => {
                strategy.first_failure.get_or_insert(failure.message);
                strategy.ledger.count_failure();
            }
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

    /// What one strategy chooses now, among the listed assets.
    fn target(&mut self, index: usize, listing: &Listing, user_market: &Market) -> Result<Target, Failure> {
        let Strategy { rule, ledger, .. } = &self.strategies[index];
        let assets = &user_market.assets;
        match rule {
            Rule::Optimised(scenario) => {
                let trading = scenario.trading_from(&self.history.assets, &ledger.weights);
                let scenario = listing.restrict(&trading)?;
                // Another scenario has its own estimates.
                let market = if index == USER {
                    user_market
                } else {
                    &self.windows.market(&scenario, listing, self.next_row)?
                };
                let optimum = optimise(&scenario, market)?;
                if optimum.is_unproved {
                    self.strategies[index].unproved_searches += 1;
                }
                Ok(optimum.target)
            }
            Rule::Yardstick(yardstick) => {
                let weights = yardstick.weights(&self.scenario, assets, &user_market.moments(0))?;
                Ok(target_without_cash(weights, user_market))
            }
            Rule::Fixed(mix) => Ok(mix.target(user_market)),
            Rule::Benchmark => {
                let weights = benchmark::or_equal_weights(&*listing.restrict(&self.scenario)?, assets)?;
                Ok(target_without_cash(weights, user_market))
            }
        }
    }

    /// What there is to know about the whole run, and about the user's own strategy.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = self.general_notes.clone();
        notes.extend(self.strategies[USER].own_notes());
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

fn cost_rates(scenario: &Scenario, assets: &[String]) -> Vec<f64> {
    assets.iter().map(|name| scenario.weights.cost_of(name)).collect()
}

/// A scenario's answer on one window.
struct Optimum {
    target: Target,
    /// Whether a search over holdings ended without its proof.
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
