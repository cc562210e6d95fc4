//! What the problem's statistics, limits and rows are called in a sentence.

use crate::format::{Measure, Scenario, Side};
use crate::pose::problem::Posed;
use crate::pose::rows::RowSource;
use scqp::Stat;

/// A mean as it is, a variance as a volatility.
pub fn shown_value(stat: Stat, value: f64) -> f64 {
    if stat.is_variance() { value.max(0.0).sqrt() } else { value }
}

/// What a statistic is called, as it is shown.
pub fn stat_name(posed: &Posed, stat: Stat) -> &'static str {
    if !stat.is_variance() {
        "return"
    } else if posed.tracked(stat).is_some() {
        "tracking error"
    } else {
        "volatility"
    }
}

/// " under “Recent”", or nothing if the scenario has only one estimate.
pub fn under_estimate(scenario: &Scenario, estimate: usize) -> String {
    if scenario.estimates.len() > 1 {
        format!(" under “{}”", scenario.estimate_name(estimate))
    } else {
        String::new()
    }
}

/// "the volatility cap of 15% under “Recent”".
pub fn limit_name(scenario: &Scenario, posed: &Posed, index: usize) -> String {
    let limit = posed.problem.limits()[index];
    let noun = limit_noun(posed, index);
    let bound = scenario.view.units.short(Measure::of(limit.stat), shown_value(limit.stat, limit.bound));
    let estimate = posed.tracked(limit.stat).unwrap_or(limit.stat.estimate());
    format!("the {noun} of {bound}{}", under_estimate(scenario, estimate))
}

fn limit_noun(posed: &Posed, index: usize) -> &'static str {
    let limit = posed.problem.limits()[index];
    if posed.tracked(limit.stat).is_some() {
        return "tracking-error limit";
    }
    let is_target = posed.target == Some(index);
    match Measure::of(limit.stat) {
        Measure::Volatility if is_target => "volatility target",
        Measure::Volatility => "volatility cap",
        Measure::Return if is_target && limit.is_exact => "exact return target",
        Measure::Return if is_target => "return target",
        Measure::Return => "return floor",
    }
}

/// "the cap of 30% on “Tech”". Without a side, a group's limits are named together.
pub fn row_name(scenario: &Scenario, posed: &Posed, index: usize, side: Option<Side>) -> String {
    let row = &posed.problem.weights().rows[index];
    let source = posed.row_sources[index];
    let min = source.write(row.min);
    let max = source.write(row.max);
    let name = match source {
        RowSource::Gross => return format!("the gross-exposure limit of {max}"),
        RowSource::Turnover => return format!("the turnover limit of {max}"),
        RowSource::Group(k) => quoted_or_numbered(&scenario.weights.groups[k].name, "group", k),
        RowSource::Linear(k) => quoted_or_numbered(&scenario.weights.rows[k].name, "linear limit", k),
    };
    let only_side = if row.max.is_infinite() {
        Some(Side::Floor)
    } else if row.min.is_infinite() {
        Some(Side::Cap)
    } else {
        None
    };
    match side.or(only_side) {
        Some(Side::Cap) => format!("the cap of {max} on {name}"),
        Some(Side::Floor) => format!("the floor of {min} on {name}"),
        None => format!("the range of {min} to {max} on {name}"),
    }
}

/// "“Tech”", or "group 2" if it has no name.
fn quoted_or_numbered(name: &str, noun: &str, index: usize) -> String {
    if name.is_empty() { format!("{noun} {}", index + 1) } else { format!("“{name}”") }
}
