//! What the problem's statistics, limits and rows are called in a sentence.

use crate::constraint::Constraint;
use crate::fix::Fix;
use crate::format::{Measure, Scenario, Side};
use crate::pose::problem::Posed;
use crate::pose::rows::RowSource;
use frontier_text::{count, list};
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

/// The fix that gives a constraint a value, with its label: "Set the cap on “Tech” to 40%".
pub fn setting_offer(scenario: &Scenario, constraint: Constraint, value: f64) -> (String, Fix) {
    let label = match constraint {
        Constraint::MaxHoldings => format!("Allow {}", count(value as usize, "holding")),
        _ => format!("Set the {} to {}", setting_name(scenario, &constraint), constraint.write(scenario, value)),
    };
    (label, Fix::Set(constraint, value))
}

fn setting_name(scenario: &Scenario, constraint: &Constraint) -> String {
    let weights = &scenario.weights;
    let side = constraint.side(scenario);
    let end = side.of("floor", "cap");
    match *constraint {
        Constraint::Target => side.of("return target", "volatility target").into(),
        Constraint::Limit { estimate, .. } => {
            format!("{}{}", side.of("return floor", "volatility cap"), under_estimate(scenario, estimate))
        }
        Constraint::Tracking { estimate } => format!("tracking-error limit{}", under_estimate(scenario, estimate)),
        Constraint::Group { index, .. } => {
            format!("{end} on {}", quoted_or_numbered(&weights.groups[index].name, "group", index))
        }
        Constraint::Row { index, .. } => {
            format!("{end} on {}", quoted_or_numbered(&weights.rows[index].name, "linear limit", index))
        }
        Constraint::Gross => "gross-exposure limit".into(),
        Constraint::Turnover => "turnover limit".into(),
        Constraint::Borrowing => "limit on borrowing".into(),
        Constraint::SharedBound(_) => end.into(),
        Constraint::OwnBound { ref asset, .. } => format!("{end} on {asset}"),
        Constraint::MaxHoldings => "limit on holdings".into(),
        Constraint::MinHolding => "least holding".into(),
    }
}

/// The fix that sets the risk-free rate, with a label that names what follows that rate.
pub fn rate_offer(scenario: &Scenario, rate: f64) -> (String, Fix) {
    let mut changed = scenario.clone();
    changed.set_risk_free(rate);
    let mut followers = Vec::new();
    if changed.cash != scenario.cash {
        followers.push("cash");
    }
    if changed.estimates != scenario.estimates {
        followers.push("the model of means");
    }
    let mut label = format!("Set the rate to {}", scenario.view.units.short(Measure::Return, rate));
    if !followers.is_empty() {
        label += &format!(" (for {} too)", list(followers, 2));
    }
    (label, Fix::RiskFree(rate))
}

/// "“Tech”", or "group 2" if it has no name.
fn quoted_or_numbered(name: &str, noun: &str, index: usize) -> String {
    if name.is_empty() { format!("{noun} {}", index + 1) } else { format!("“{name}”") }
}
