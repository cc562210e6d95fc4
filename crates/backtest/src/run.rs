//! The backtest's clock: rebalance, hold, repeat.

use crate::ledger::{Ledger, Rule, Target};
use crate::windows::Windows;
use frontier_data::History;
use frontier_scenario::{Failure, Market, Scenario, Schedule, Section, Status, benchmark};
use frontier_text::count;
use scqp::{Cash, Stat};
use std::rc::Rc;

/// What a search over holdings may take at each rebalancing.
pub const SEARCH_SECONDS: f64 = 0.5;

pub struct Backtest {
    pub history: Rc<History>,
    pub window: usize,
    pub every: usize,
    /// The next to be held through.
    pub row: usize,
    /// The user's scenario, without what has no history. It is also the first rule.
    pub scenario: Scenario,
    pub rules: Vec<(Rule, Ledger)>,
    windows: Windows,
    /// What trading each asset costs.
    rates: Vec<f64>,
    notes: Vec<String>,
    first_failure: Option<String>,
    unproved: usize,
}

/// Typed figures and fixed dates are what is known today, so they have no place in the past.
fn without_look_ahead(scenario: &Scenario) -> Scenario {
    let mut plain = scenario.without_added();
    for estimate in &mut plain.estimates {
        (
            estimate.means,
            estimate.volatilities,
            estimate.correlations,
            estimate.covariances,
            estimate.from,
            estimate.to,
        ) = Default::default();
    }
    plain
}

impl Backtest {
    pub fn new(asked: &Scenario, market: &Market, others: Vec<Rule>) -> Result<Self, Failure> {
        let invalid = |message: String| Failure::invalid(Section::Data, message);
        let history = market.history.clone();
        let history = history.ok_or_else(|| {
            invalid("A backtest needs a history of prices or returns; this data holds only moments.".into())
        })?;
        let rows = history.returns().len();
        let (window, every) = Schedule::resolve(asked.backtest, rows, history.periods_per_year);
        if window < 2 || every < 1 || window.saturating_add(2) > rows {
            return Err(invalid(format!(
                "The backtest’s window must have at least 2 rows and leave 2 of the data’s {} to test on, and it must rebalance every 1 row or more. Correct them.",
                count(rows, "row")
            )));
        }
        let scenario = without_look_ahead(asked);
        let has_views = scenario.estimates.iter().any(|estimate| !estimate.views.is_empty());
        let notes = [
            (scenario != *asked).then_some("Typed figures, added assets and an estimate’s own dates are left out: they are not known in the window."),
            has_views.then_some("Your views are held at every date. If you formed them knowing what came, the result flatters them."),
        ];
        let free = Scenario { weights: scenario.weights.for_first_purchase(), ..scenario.clone() };
        frontier_scenario::weight_set(&free, &history.assets)?;
        let rate = |name: &String| scenario.weights.costs.get(name).copied().or(scenario.weights.cost).unwrap_or(0.0);
        let cleared = |rule: Rule| {
            if let Rule::Asked(other) = rule { Rule::Asked(Box::new(without_look_ahead(&other))) } else { rule }
        };
        let rules = [Rule::Asked(Box::new(scenario.clone()))].into_iter().chain(others.into_iter().map(cleared));
        Ok(Self {
            rules: rules.map(|rule| (rule, Ledger::default())).collect(),
            rates: history.assets.iter().map(rate).collect(),
            windows: Windows::new(history.clone(), window),
            notes: notes.into_iter().flatten().map(String::from).collect(),
            history,
            window,
            every,
            row: window,
            scenario,
            first_failure: None,
            unproved: 0,
        })
    }

    pub fn is_over(&self) -> bool {
        self.row == self.history.returns().len()
    }

    /// One rebalancing, and the rows up to the next. It returns the user's market, and fails only on settings that no
    /// window could make right.
    pub fn step(&mut self) -> Result<Market, Failure> {
        let market = self.windows.market(&self.scenario, self.row)?;
        for k in 0..self.rules.len() {
            match self.target(k, &market) {
                Ok(target) => self.rules[k].1.rebalance(target, &self.rates),
                Err(Some(failure)) if k == 0 && failure.status == Status::Invalid => return Err(failure),
                Err(failure) => {
                    self.rules[k].1.failures += 1;
                    self.first_failure =
                        self.first_failure.take().or(failure.filter(|_| k == 0).map(|failure| failure.message));
                }
            }
        }
        let (returns, start) = (self.history.returns(), self.row);
        self.row = returns.len().min(start.saturating_add(self.every));
        for (_, ledger) in &mut self.rules {
            ledger.chosen.clone_from(&ledger.weights);
            returns.window(start..self.row).periods().for_each(|row| ledger.hold(row, self.history.periods_per_year));
        }
        Ok(market)
    }

    fn target(&mut self, rule: usize, market: &Market) -> Result<Target, Option<Failure>> {
        let (rule, ledger, is_own) = (&self.rules[rule].0, &self.rules[rule].1, rule == 0);
        let weights = match rule {
            Rule::Asked(asked) => {
                let other = (!is_own).then(|| self.windows.market(asked, self.row)).transpose()?;
                let asked = asked.trading_from(&market.assets, &ledger.weights);
                let posed = frontier_scenario::pose(&asked, other.as_ref().unwrap_or(market))?;
                let solution = frontier_scenario::answer_within(&asked, &posed, SEARCH_SECONDS)?.solution;
                self.unproved += usize::from(is_own && asked.weights.is_sparse() && !solution.is_global);
                let promised =
                    [solution.stats[Stat::variance(0)].sqrt(), solution.stats[Stat::mean(0)] + solution.cost];
                return Ok(Target {
                    weights: solution.weights,
                    cash: solution.cash,
                    terms: posed.problem.weights().cash,
                    promised,
                });
            }
            Rule::Yardstick(yardstick) => yardstick.weights(&self.scenario, &market.assets, &market.moments(0)),
            Rule::Benchmark => benchmark::weights(&self.scenario, &market.assets)?,
        };
        let weights = weights.ok_or(None)?;
        let (mean, variance) = market.moments(0).of_portfolio(&weights);
        Ok(Target { weights, cash: 0.0, terms: Cash::default(), promised: [variance.sqrt(), mean] })
    }

    /// What there is to know about the user's own run.
    pub fn notes(&self) -> Vec<String> {
        let ledger = &self.rules[0].1;
        let failures = self.first_failure.as_ref().map(|why| {
            format!(
                "At {} there was no answer, and what was held was kept. The first: {why}",
                count(ledger.failures, "rebalancing")
            )
        });
        let unproved = (self.unproved > 0).then(|| {
            format!(
                "At {} the search over holdings was cut short, and the best found was taken.",
                count(self.unproved, "rebalancing")
            )
        });
        let ruin = ledger.returns.iter().any(|pair| pair[0] <= -1.0).then(|| {
            "In one row the portfolio lost all that it had. The averages go on as if it were bought anew.".into()
        });
        self.notes.iter().cloned().chain(failures).chain(unproved).chain(ruin).collect()
    }
}
