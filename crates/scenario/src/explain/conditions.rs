//! A scenario's settings in words, for a report or an exercise.

use super::names::under_estimate;
use crate::format::{Measure, Scenario, Shorts, Side, Weights};
use frontier_text::{count, list, named_shares, short_percent, significant};

/// A list of more assets than this is cut short.
const MOST_NAMED: usize = 50;

impl Scenario {
    /// Every limit and rate that shapes the answer, a sentence each.
    pub fn conditions(&self) -> Vec<String> {
        let units = self.view.units;
        let mut sentences = vec![format!("The risk-free rate is {}.", units.short(Measure::Return, self.risk_free()))];
        describe_weights(self, &mut sentences);
        describe_cash(self, &mut sentences);
        describe_trading(&self.weights, &mut sentences);
        if !self.benchmark.is_empty() {
            sentences.push(format!("The benchmark: {}.", named_shares(&self.benchmark, MOST_NAMED)));
        }
        if !self.weights.bounds.is_empty() {
            let bounds =
                self.weights.bounds.iter().map(|(name, &ends)| format!("{name} {}", range(ends, short_percent)));
            sentences.push(format!("Bounds: {}.", list(bounds, MOST_NAMED)));
        }
        for estimate in 0..self.estimates.len() {
            describe_limits(self, estimate, &mut sentences);
        }
        describe_rows(&self.weights, &mut sentences);
        for (index, estimate) in self.estimates.iter().enumerate() {
            let under = under_estimate(self, index);
            if estimate.mean.is_model() {
                let rate = units.short(Measure::Return, estimate.risk_free.unwrap_or(0.0));
                sentences.push(format!("The means{under} are modelled from a risk-free rate of {rate}."));
            }
            sentences.extend(estimate.views.iter().map(|view| view.sentence(units)));
        }
        sentences
    }

    /// The limits that an answer obeys and the efficient frontier does not, if there are any.
    pub fn limits_beyond_frontier(&self) -> Option<String> {
        let has_limit_on = |limit: &dyn Fn(usize) -> Option<f64>| (0..self.estimates.len()).any(|i| limit(i).is_some());
        let mut subjects = Vec::new();
        for (subject, is_limited) in [
            ("holdings", self.weights.is_sparse()),
            ("return", has_limit_on(&|estimate| self.limit(estimate, Side::Floor))),
            ("volatility", has_limit_on(&|estimate| self.limit(estimate, Side::Cap))),
            ("tracking error", has_limit_on(&|estimate| self.tracking_limit(estimate))),
        ] {
            if is_limited {
                subjects.push(subject);
            }
        }
        match subjects[..] {
            [] => None,
            [subject] => Some(format!("the limit on {subject}")),
            _ => Some(format!("the limits on {}", list(&subjects, subjects.len()))),
        }
    }

    /// Whether the long positions may come to more than the wealth.
    pub fn allows_leverage(&self) -> bool {
        let can_borrow = self.cash.is_some_and(|cash| cash.borrow.is_some());
        allows_shorts(self) || can_borrow || self.weights.budget.is_some_and(|budget| budget > 1.0)
    }
}

fn allows_shorts(scenario: &Scenario) -> bool {
    scenario.shorts() != Shorts::None || own_floors(&scenario.weights).any(|floor| floor < 0.0)
}

fn own_floors(weights: &Weights) -> impl Iterator<Item = f64> {
    weights.bounds.values().filter_map(|&[floor, _]| floor)
}

/// What applies to all the weights.
fn describe_weights(scenario: &Scenario, sentences: &mut Vec<String>) {
    let weights = &scenario.weights;
    let has_limit_on_shorts = weights.max_gross.is_some() || own_floors(weights).next().is_some();
    let shorts = match scenario.shorts() {
        Shorts::None if allows_shorts(scenario) => "No short selling, but where an asset’s own bounds allow it.",
        Shorts::None => "No short selling.",
        Shorts::Unlimited if !has_limit_on_shorts => "Short selling is unlimited.",
        Shorts::Unlimited | Shorts::Limited => "Short selling is limited.",
    };
    sentences.push(shorts.into());
    let floor = Some(weights.shared(Side::Floor)).filter(|floor| floor.is_finite() && *floor != 0.0);
    // The default cap of 100% can bind only with leverage.
    let can_cap_bind = weights.max.is_some() || scenario.allows_leverage();
    let cap = Some(weights.shared(Side::Cap)).filter(|cap| cap.is_finite() && can_cap_bind);
    if floor.is_some() || cap.is_some() {
        let subject = if weights.bounds.is_empty() { "Each weight" } else { "Each weight without bounds of its own" };
        sentences.push(format!("{subject} is {}.", range([floor, cap], short_percent)));
    }
    if let Some(budget) = weights.budget {
        let subject = if scenario.cash.is_some() { "The weights and cash" } else { "The weights" };
        sentences.push(format!("{subject} add up to {}.", short_percent(budget)));
    }
    if let Some(most) = weights.max_gross {
        sentences.push(format!("Gross exposure is at most {}.", short_percent(most)));
    }
    if let Some(most) = weights.max_holdings {
        sentences.push(format!("At most {}.", count(most, "holding")));
    }
    if let Some(least) = weights.min_holding {
        let either_way = if allows_shorts(scenario) { ", long or short" } else { "" };
        sentences.push(format!("Each holding is at least {}{either_way}.", short_percent(least)));
    }
}

fn describe_cash(scenario: &Scenario, sentences: &mut Vec<String>) {
    let Some(cash) = scenario.cash else { return };
    let units = scenario.view.units;
    if let Some(rate) = cash.lend {
        sentences.push(format!("Cash can be lent at {}.", units.short(Measure::Return, rate)));
    }
    if let Some(rate) = cash.borrow {
        sentences.push(format!("Cash can be borrowed at {}.", units.short(Measure::Return, rate)));
    }
    if let Some(most) = cash.max_borrow {
        sentences.push(format!("Borrowing is at most {}.", short_percent(most)));
    }
}

fn describe_trading(weights: &Weights, sentences: &mut Vec<String>) {
    if !weights.current.is_empty() {
        sentences.push(format!("Held now: {}.", named_shares(&weights.current, MOST_NAMED)));
    }
    if weights.no_selling {
        sentences.push("Nothing is sold: no weight falls below what is held now.".into());
    }
    if let Some(most) = weights.max_turnover {
        sentences.push(format!("Turnover is at most {}.", short_percent(most)));
    }
    if let Some(cost) = weights.cost {
        let exception = if weights.costs.is_empty() { "" } else { ", unless an asset has its own cost" };
        sentences.push(format!("Trading costs {}{exception}.", short_percent(cost)));
    }
    if !weights.costs.is_empty() {
        sentences.push(format!("Costs of trading: {}.", named_shares(&weights.costs, MOST_NAMED)));
    }
}

fn describe_limits(scenario: &Scenario, estimate: usize, sentences: &mut Vec<String>) {
    let units = scenario.view.units;
    let under = under_estimate(scenario, estimate);
    if let Some(floor) = scenario.limit(estimate, Side::Floor) {
        sentences.push(format!("Return is at least {}{under}.", units.short(Measure::Return, floor)));
    }
    if let Some(cap) = scenario.limit(estimate, Side::Cap) {
        sentences.push(format!("Volatility is at most {}{under}.", units.short(Measure::Volatility, cap)));
    }
    if let Some(cap) = scenario.tracking_limit(estimate) {
        sentences.push(format!("Tracking error is at most {}{under}.", units.short(Measure::Volatility, cap)));
    }
}

/// The groups and the linear limits.
fn describe_rows(weights: &Weights, sentences: &mut Vec<String>) {
    for group in &weights.groups {
        let members = list(&group.assets, MOST_NAMED);
        let allowed = range([group.min, group.max], short_percent);
        sentences.push(format!("{} ({members}) is {allowed}.", group.name));
    }
    for row in &weights.rows {
        let terms = row.coefficients.iter().map(|(name, &value)| format!("{name} {}", significant(value, 4)));
        let allowed = range([row.min, row.max], |end| significant(end, 4));
        sentences.push(format!("{} ({}) is {allowed}.", row.name, list(terms, MOST_NAMED)));
    }
}

/// "between 5% and 20%", "at most 20%", or "free".
fn range(ends: [Option<f64>; 2], write: impl Fn(f64) -> String) -> String {
    match ends.map(|end| end.map(&write)) {
        [Some(low), Some(high)] => format!("between {low} and {high}"),
        [Some(low), None] => format!("at least {low}"),
        [None, Some(high)] => format!("at most {high}"),
        [None, None] => "free".into(),
    }
}
