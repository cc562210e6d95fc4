//! The constraints that bind at an answer, with their multipliers in words, and the target that does not.

use super::errors::{limit_name, noun, readable, row_name};
use crate::format::scenario::Scenario;
use crate::format::side::Side;
use crate::format::units::{Measure, Units};
use crate::pose::problem::Posed;
use crate::pose::weights::RowSource;
use frontier_text::{capitalised, count, short_percent, significant};
use scqp::{Solution, Stat};

/// A multiplier or a slack below this is rounding.
const NEGLIGIBLE: f64 = 1e-9;

/// A multiplier is a gain in F. Dividing by F's own slope turns it into return, or else into volatility.
struct Prices<'a> {
    posed: &'a Posed,
    solution: &'a Solution,
    units: Units,
    /// The statistics that F has a slope in, the means first. None has at a minimum variance of 0.
    currencies: Vec<Stat>,
}

impl<'a> Prices<'a> {
    fn new(scenario: &Scenario, posed: &'a Posed, solution: &'a Solution) -> Self {
        let mut prices = Self { posed, solution, units: scenario.view.units, currencies: Vec::new() };
        prices.currencies =
            posed.problem.stats().filter(|&stat| solution.lambda[stat] * prices.per_unit(stat) > 0.0).collect();
        prices.currencies.sort_by_key(|stat| stat.is_variance());
        prices
    }

    /// The change in a statistic for each unit of return or volatility, as it is shown.
    fn per_unit(&self, stat: Stat) -> f64 {
        self.units.divisor(Measure::of(stat))
            * if stat.is_variance() { 2.0 * self.solution.stats[stat].sqrt() } else { 1.0 }
    }

    /// "`subject`: `easing` buys 0.3 points of return", for a gain in F of `gain` for each unit eased.
    fn line(&self, subject: String, easing: &str, gain: f64) -> String {
        self.line_without(None, subject, easing, gain)
    }

    /// A limit on a statistic is never priced in that same statistic.
    fn line_without(&self, own: Option<Stat>, subject: String, easing: &str, gain: f64) -> String {
        let Some(&currency) = self.currencies.iter().find(|&&stat| Some(stat) != own) else {
            return format!("{subject}.");
        };
        let amount = significant(gain / (self.solution.lambda[currency] * self.per_unit(currency)), 2);
        let (points, noun) = (if amount == "1" { "point" } else { "points" }, noun(self.posed, currency));
        match (self.currencies.len() > 1, currency.is_variance()) {
            (true, true) => format!("{subject}: {easing} is as good as {amount} {points} less {noun}."),
            (true, false) => format!("{subject}: {easing} is as good as {amount} {points} more {noun}."),
            (false, true) => format!("{subject}: {easing} saves {amount} {points} of {noun}."),
            (false, false) => format!("{subject}: {easing} buys {amount} {points} of {noun}."),
        }
    }
}

pub fn describe(scenario: &Scenario, posed: &Posed, solution: &Solution) -> Vec<String> {
    let prices = Prices::new(scenario, posed, solution);
    let rows = solution.multipliers.rows.iter().enumerate().filter(|(_, multiplier)| multiplier.abs() > NEGLIGIBLE);
    let rows = rows.map(|(row, &multiplier)| {
        let name = row_name(scenario, posed, row, Some(if multiplier > 0.0 { Side::Cap } else { Side::Floor }));
        let easing =
            if matches!(posed.rows[row], RowSource::Linear(_)) { "easing it by 0.01" } else { "easing it by 1 point" };
        prices.line(format!("{} binds", capitalised(&name)), easing, multiplier.abs())
    });
    let limits = (0..posed.problem.limits().len()).filter_map(|index| limit(scenario, posed, &prices, index));
    let bounds = [Side::Cap, Side::Floor].into_iter().filter_map(|side| bound(scenario, posed, &prices, side));
    limits.chain(rows).chain(bounds).chain(cash(posed, &prices)).collect()
}

fn limit(scenario: &Scenario, posed: &Posed, prices: &Prices, index: usize) -> Option<String> {
    let (stat, eta) = (posed.problem.limits()[index].stat, prices.solution.multipliers.limits[index]);
    let subject = format!("{} binds", capitalised(&limit_name(scenario, posed, index)));
    let easing = match (stat.is_variance(), eta > 0.0) {
        _ if eta == 0.0 => return None,
        // At zero risk the rate is a multiplier without bound times a volatility of 0, and says nothing.
        _ if posed.problem.is_riskless(stat, &prices.solution.stats) => return Some(format!("{subject}.")),
        (true, _) if prices.currencies.len() > 1 => "easing it by 1 point".into(),
        (true, _) => format!("1 point more {}", noun(posed, stat)),
        (false, true) => "easing it by 1 point".into(),
        (false, false) => "it is on the lower branch, where 1 point more return".into(),
    };
    Some(prices.line_without(Some(stat), subject, &easing, eta.abs() * prices.per_unit(stat)))
}

/// The floor of 0 that long only means is left out, unless it was stated: the assets not held show it.
fn bound(scenario: &Scenario, posed: &Posed, prices: &Prices, side: Side) -> Option<String> {
    let (set, weights) = (posed.problem.weights(), &scenario.weights);
    let gains = prices.solution.multipliers.bounds.iter().map(|multiplier| side.outwards() * multiplier);
    let is_listed = |end: f64| side == Side::Cap || end != 0.0 || weights.shared(side) != 0.0;
    let ends = side.of(&set.lower, &set.upper).iter().copied();
    let pressed: Vec<(f64, f64)> = ends.zip(gains).filter(|&(end, gain)| is_listed(end) && gain > NEGLIGIBLE).collect();
    let &(end, _) = pressed.first()?;
    let is_default = end == 1.0 && side == Side::Cap && weights.max.is_none() && weights.bounds.is_empty();
    let noun = if is_default { "default cap" } else { side.of("floor", "cap") };
    let level =
        if pressed.iter().all(|other| other.0 == end) { format!(" of {}", short_percent(end)) } else { String::new() };
    let subject = format!("The {noun}{level} binds on {}", count(pressed.len(), "weight"));
    Some(prices.line(subject, "easing it by 1 point", pressed.iter().map(|(_, gain)| gain).sum()))
}

fn cash(posed: &Posed, prices: &Prices) -> Option<String> {
    let (terms, multiplier) = (posed.problem.weights().cash, prices.solution.multipliers.cash);
    let subject = match terms.borrow.and(terms.max_borrow) {
        _ if multiplier.abs() <= NEGLIGIBLE => return None,
        _ if multiplier > 0.0 => "The ban on lending binds".into(),
        Some(most) => format!("The limit of {} on borrowing binds", short_percent(most)),
        None => "The ban on borrowing binds".into(),
    };
    Some(prices.line(subject, "easing it by 1 point", multiplier.abs()))
}

/// What the answer has, if that is not the objective's target.
pub fn slack_target(scenario: &Scenario, posed: &Posed, solution: &Solution) -> Option<String> {
    let index = posed.target?;
    let limit = posed.problem.limits()[index];
    let (name, stat) = (capitalised(&limit_name(scenario, posed, index)), limit.stat);
    let reached = scenario.view.units.short(Measure::of(stat), readable(stat, solution.stats[stat]));
    (posed.problem.excess(limit, &solution.stats) < -NEGLIGIBLE).then(|| match stat.is_variance() {
        true => format!("{name} does not bind: the highest return that is allowed needs only {reached}."),
        false => format!(
            "{name} does not bind: the calmest allowed portfolio earns {reached}. For less, make the target exact."
        ),
    })
}
