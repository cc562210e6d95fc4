//! The errors of a search over holdings, in the user's words.

use super::errors;
use crate::constraint::Constraint;
use crate::failure::{Failure, Section, Status};
use crate::fix::Fix;
use crate::format::{Kind, Scenario, Weights};
use crate::pose::problem::Posed;
use frontier_text::{capitalised, count, list, short_percent};
use scqp::{EmptySet, Error, Objective, WeightSet};

/// Caps that miss the budget by less than this meet it.
const SUM_ROUNDING: f64 = 1e-9;
const ASSETS_NAMED: usize = 4;

/// Why a search cannot start: from the bounds alone, or from the problem without its limit on holdings.
pub fn at_start(scenario: &Scenario, posed: &Posed, error: Error) -> Failure {
    let preface = match error {
        Error::EmptySet(EmptySet::HoldingsCaps { holdings, reach, .. }) => {
            return caps_miss_budget(&scenario.weights, posed.problem.weights(), holdings, reach);
        }
        Error::EmptySet(EmptySet::Holdings) => return forced_holdings(&scenario.weights, posed),
        Error::EmptySet(EmptySet::Floors(_) | EmptySet::Caps(_)) | Error::WrongSign(..) => "",
        // The figures that follow are of that problem, and may be out of reach within the limit.
        Error::EmptySet(_) | Error::Limits | Error::OutsideDomain(_) => {
            "There is no answer even without the limit on holdings. "
        }
        _ => "The search starts from the problem without its limit on holdings, which has no answer. ",
    };
    let failure = errors::explain(scenario, posed, error);
    Failure { message: format!("{preface}{}", failure.message), ..failure }
}

pub fn none_found_yet(weights: &Weights) -> Failure {
    let message = format!(
        "The search has found no portfolio within the limit on holdings yet. Give it more time, or allow {}.",
        looser_limit(weights)
    );
    Failure::new(Status::NotConverged, Section::Weights, message)
}

/// Why a search that has run gives no answer.
pub fn at_end(scenario: &Scenario, posed: &Posed, error: Error) -> Failure {
    match error {
        Error::EmptySet(EmptySet::Holdings) => no_feasible_choice(scenario, posed),
        Error::Runaway => {
            let risk = if scenario.objective.kind == Kind::InformationRatio { "tracking error" } else { "volatility" };
            Failure::undefined(format!(
                "With the best choice of holdings, the objective keeps improving as the weights grow, so no portfolio is best. Limit the {risk}, or the weights."
            ))
        }
        _ => errors::explain(scenario, posed, error),
    }
}

fn infeasible(message: impl Into<String>) -> Failure {
    Failure::infeasible(Section::Weights, message)
}

/// What could be allowed, of what the user has limited.
fn looser_limit(weights: &Weights) -> &'static str {
    match (weights.max_holdings, weights.min_holding.is_some_and(|size| size > 0.0)) {
        (Some(_), true) => "more holdings, or smaller ones",
        (Some(_), false) => "more holdings",
        (None, _) => "smaller holdings",
    }
}

/// At most so many `holdings` fit, and their caps add up to no more than `reach`.
fn caps_miss_budget(weights: &Weights, set: &WeightSet, holdings: usize, reach: f64) -> Failure {
    let min_holding = weights.min_holding.unwrap_or(0.0);
    let least = short_percent(min_holding);
    let budget = short_percent(set.budget);
    if holdings == 0 {
        return infeasible(format!(
            "Holdings of at least {least} do not fit a budget of {budget}. Lower their least size."
        ));
    }
    let mut caps: Vec<f64> = set.upper.iter().copied().filter(|&cap| cap > 0.0 && cap >= min_holding).collect();
    caps.sort_by(|a, b| b.total_cmp(a));
    let Some(enough) = holdings_to_reach(&caps, set.budget) else {
        return caps_below_least_size(set, &caps, min_holding);
    };

    let counted = count(holdings, "holding");
    let sum = short_percent(reach);
    let shortfall = if (reach - caps[0] * holdings as f64).abs() < SUM_ROUNDING {
        let verb = if holdings == 1 { "adds" } else { "add" };
        format!("{counted} of at most {} {verb} up to {sum}, not {budget}", short_percent(caps[0]))
    } else {
        format!("the caps let {counted} add up to at most {sum}, not {budget}")
    };
    if weights.max_holdings != Some(holdings) || !has_room_for(set, holdings + 1, min_holding) {
        return infeasible(format!(
            "There is no room for more holdings of at least {least}, and {shortfall}. Lower their least size, or raise the caps."
        ));
    }
    // Holdings that the bounds force may have the smaller caps.
    let offered = enough.max(holdings + 1);
    infeasible(format!("{}. Allow more holdings, or raise the caps.", capitalised(&shortfall)))
        .offering(format!("Allow {}", count(offered, "holding")), Fix::Set(Constraint::MaxHoldings, offered as f64))
}

/// Whether the budget can pay for so many holdings of the least size. Short sales pay for any number.
fn has_room_for(set: &WeightSet, holdings: usize, min_holding: f64) -> bool {
    let max_loan = if set.cash.borrow.is_some() { set.cash.max_borrow.unwrap_or(f64::INFINITY) } else { 0.0 };
    let can_sell_short = set.lower.iter().any(|&floor| floor < 0.0);
    can_sell_short || holdings as f64 * min_holding <= set.budget + max_loan + SUM_ROUNDING
}

/// How many of these caps, taken in order, add up to the budget. None if all of them fall short.
fn holdings_to_reach(caps: &[f64], budget: f64) -> Option<usize> {
    let mut sum = 0.0;
    for (index, cap) in caps.iter().enumerate() {
        sum += cap;
        if sum >= budget - SUM_ROUNDING {
            return Some(index + 1);
        }
    }
    None
}

/// No number of holdings would do, since only the `usable_caps` leave room for one.
fn caps_below_least_size(set: &WeightSet, usable_caps: &[f64], min_holding: f64) -> Failure {
    let least = short_percent(min_holding);
    let cause = if usable_caps.is_empty() {
        let cap = short_percent(set.upper.iter().copied().fold(0.0, f64::max));
        format!("Holdings of at least {least} do not fit a cap of {cap}")
    } else {
        let sum = short_percent(usable_caps.iter().sum());
        format!("The caps that reach the least size of {least} add up to {sum}, not {}", short_percent(set.budget))
    };
    infeasible(format!("{cause}. Lower the least size, or raise the caps."))
}

/// The assets whose bounds leave out 0 are too small, or too many.
fn forced_holdings(weights: &Weights, posed: &Posed) -> Failure {
    let set = posed.problem.weights();
    let min_holding = weights.min_holding.unwrap_or(0.0);
    let least = short_percent(min_holding);
    for (asset, name) in &posed.forced_assets {
        let largest = set.upper[*asset].abs().max(set.lower[*asset].abs());
        if largest < min_holding {
            let floor = short_percent(set.lower[*asset]);
            let cap = short_percent(set.upper[*asset]);
            return infeasible(format!(
                "{name} must be held at {floor} to {cap}, but each holding must be at least {least} in size. Widen its bounds, or lower the least size."
            ));
        }
    }
    let forced = posed.forced_assets.len();
    let names = list(posed.forced_assets.iter().map(|(_, name)| name), ASSETS_NAMED);
    let cause = format!("The bounds force {} ({names})", count(forced, "holding"));
    match weights.max_holdings {
        Some(most) if most < forced => {
            infeasible(format!("{cause}, but at most {most} may be held. Let some be 0, or allow more holdings."))
                .offering(
                    format!("Allow {}", count(forced, "holding")),
                    Fix::Set(Constraint::MaxHoldings, forced as f64),
                )
        }
        _ => infeasible(format!(
            "{cause}, and the budget has no room for so many of at least {least}. Let some be 0, or lower the least size."
        )),
    }
}

fn no_feasible_choice(scenario: &Scenario, posed: &Posed) -> Failure {
    let condition = match posed.problem.objective() {
        Objective::Ratio { .. } if scenario.objective.kind == Kind::InformationRatio => " and beats the benchmark",
        Objective::Ratio { .. } => " and beats the risk-free rate",
        _ if scenario.objective.kind == Kind::Goal => " and has a better than even chance of the goal",
        Objective::Power { .. } | Objective::Custom(_) => " and gives the objective a value",
        _ => "",
    };
    let looser = looser_limit(&scenario.weights);
    infeasible(format!("No choice of holdings meets the other constraints{condition}. Allow {looser}."))
}
