//! The errors of a search over holdings, in the user's words.

use super::errors;
use crate::failure::{Failure, Section, Status};
use crate::fix::Fix;
use crate::format::{Scenario, Side, Weights};
use crate::pose::problem::Posed;
use frontier_text::{count, short_percent};
use scqp::{EmptySet, Error, WeightSet};

/// Keeps rounding from asking for one holding too many, where the cap divides the budget exactly.
const COUNT_ROUNDING: f64 = 1e-9;

pub fn explain(scenario: &Scenario, posed: &Posed, error: Error) -> Failure {
    let set = posed.problem.weights();
    match error {
        Error::EmptySet(EmptySet::HoldingsCaps { holdings, reach, .. }) => {
            caps_miss_budget(&scenario.weights, set, holdings, reach)
        }
        Error::EmptySet(EmptySet::Holdings) => no_feasible_choice(&scenario.weights, set),
        Error::Local => Failure::invalid(
            Section::Weights,
            "A limit on holdings needs an objective whose best portfolio can be proved, and this one may have several optima. Use one estimate and bounded weights, or another objective.",
        ),
        Error::NotConverged => Failure::new(
            Status::NotConverged,
            Section::Weights,
            "The search has found no portfolio within the limit on holdings yet. Give it more time, or allow more holdings.",
        ),
        Error::Runaway | Error::Arbitrage | Error::RisklessGain(_) => {
            let failure = errors::explain(scenario, posed, error);
            let message = format!(
                "The search starts from the problem without its limit on holdings, which has no answer. {}",
                failure.message
            );
            Failure { message, ..failure }
        }
        _ => errors::explain(scenario, posed, error),
    }
}

fn infeasible(message: impl Into<String>) -> Failure {
    Failure::infeasible(Section::Weights, message)
}

/// At most so many `holdings` fit, and their caps add up to only `reach`.
fn caps_miss_budget(weights: &Weights, set: &WeightSet, holdings: usize, reach: f64) -> Failure {
    let largest_cap = set.upper.iter().copied().fold(0.0, f64::max);
    let cap = short_percent(largest_cap);
    let least = short_percent(weights.min_holding.unwrap_or(0.0));
    let budget = short_percent(set.budget);
    if weights.min_holding.is_some_and(|size| size > largest_cap.min(set.budget)) {
        return infeasible(format!(
            "Holdings of at least {least} do not fit a cap of {cap} and a budget of {budget}. Lower their least size."
        ));
    }
    let verb = if holdings == 1 { "adds" } else { "add" };
    let shortfall =
        format!("{} of at most {cap} {verb} up to {}, not {budget}", count(holdings, "holding"), short_percent(reach));
    if weights.max_holdings != Some(holdings) {
        return infeasible(format!(
            "There is no room for more holdings of at least {least}, and {shortfall}. Lower their least size, or raise the cap."
        ));
    }
    let enough = (set.budget / weights.shared(Side::Cap) - COUNT_ROUNDING).ceil() as usize;
    if enough <= holdings {
        return infeasible(format!("{shortfall}. Allow more holdings, or raise their caps."));
    }
    infeasible(format!("{shortfall}. Allow more holdings, or raise the cap."))
        .offering(format!("Allow {}", count(enough, "holding")), Fix::MaxHoldings(enough))
}

fn no_feasible_choice(weights: &Weights, set: &WeightSet) -> Failure {
    let forced = set.lower.iter().zip(&set.upper).filter(|&(&floor, &cap)| floor > 0.0 || cap < 0.0).count();
    if let Some(most) = weights.max_holdings
        && most < forced
    {
        let forced = count(forced, "holding");
        return infeasible(format!(
            "The bounds force {forced}, but at most {most} may be held. Lower the floors, or allow more holdings."
        ));
    }
    infeasible(
        "No choice of holdings meets the other constraints and gives the objective a value. Allow more holdings, or smaller ones.",
    )
}
