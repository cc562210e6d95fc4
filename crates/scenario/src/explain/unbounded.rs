//! Why a problem whose weights have no bounds can lack an optimum.

use super::names::{rate_offer, setting_offer};
use crate::constraint::Constraint;
use crate::failure::Failure;
use crate::fix::Fix;
use crate::format::{Kind, Measure, Scenario};
use frontier_text::{rounded, significant};
use scqp::{Objective, Problem};

/// An offered rate lies this share of the minimum-variance return below it, and an offered α as far above its least.
const MARGIN: f64 = 0.5;
/// The rate that is offered where that return is 0, so that no share of it is a margin.
const RATE_BELOW_ZERO: f64 = -0.01;
/// A rate within this share of that return has reached it.
const RATE_TOLERANCE: f64 = 1e-6;
/// The limit on gross exposure that is offered, for a budget of up to 1.
const GROSS_LIMIT: f64 = 2.0;

pub fn arbitrage(scenario: &Scenario) -> Failure {
    Failure::undefined(
        "This market has an arbitrage: some trade has no risk, gains return, and may be made in any size, so no portfolio is best. Look for perfect correlations or a riskless asset, use shrinkage if there are few rows, or limit short selling.",
    )
    .with_offer(gross_limit_offer(scenario))
}

fn gross_limit_offer(scenario: &Scenario) -> (String, Fix) {
    let budget = scenario.weights.budget.unwrap_or(1.0);
    setting_offer(scenario, Constraint::Gross, rounded(GROSS_LIMIT * budget.abs().max(1.0), 1.0))
}

/// The objective keeps improving as the weights grow.
pub fn runaway(scenario: &Scenario, problem: &Problem) -> Failure {
    if scenario.objective.kind == Kind::InformationRatio {
        return Failure::undefined(
            "The information ratio keeps rising as the weights grow. Limit the tracking error, or the weights.",
        )
        .with_offer(gross_limit_offer(scenario));
    }
    if scenario.objective.kind.is_by_outcome() {
        return Failure::undefined(
            "With unlimited short selling or borrowing, the model of growth lets this outcome improve without end as the weights grow. Limit the weights.",
        )
        .with_offer(gross_limit_offer(scenario));
    }
    let specific = match *problem.objective() {
        Objective::Ratio { estimate, risk_free, .. } => no_tangency(scenario, problem, estimate, risk_free),
        Objective::Robust { estimate, .. } => alpha_too_small(problem, estimate),
        _ => None,
    };
    if let Some(failure) = specific {
        return failure;
    }
    Failure::undefined(
        "There is too little risk aversion: with unlimited short selling or borrowing, the objective improves without end as the weights grow. Penalise risk more, or limit the weights.",
    )
    .with_offer(gross_limit_offer(scenario))
}

/// None unless the rate has reached the intercept of the frontier's asymptote.
fn no_tangency(scenario: &Scenario, problem: &Problem, estimate: usize, rate: f64) -> Option<Failure> {
    let frontier = problem.frontier(estimate).ok()?;
    let intercept = frontier.intercept()?;
    let is_reached = rate >= intercept - RATE_TOLERANCE * intercept.abs();
    if !is_reached {
        return None;
    }
    let corners = frontier.corners();
    let is_one_hyperbola = corners.len() == 1 && corners[0].variance > 0.0;
    let name = if is_one_hyperbola {
        "the minimum-variance return"
    } else {
        "the return that the frontier’s asymptote starts from"
    };
    let units = scenario.view.units;
    let message = format!(
        "There is no tangency portfolio: the risk-free rate of {} is not below {name}, {}, so the ratio keeps rising as the weights grow. Lower the rate, or limit the weights.",
        units.short(Measure::Return, rate),
        units.short(Measure::Return, intercept)
    );
    let lower = if intercept == 0.0 { RATE_BELOW_ZERO } else { intercept - MARGIN * intercept.abs() };
    let offered = units.rounded(Measure::Return, lower, -1.0);
    Some(Failure::undefined(message).with_offer(rate_offer(scenario, offered)))
}

/// The robust objective has an optimum only if α is above the frontier's final slope.
fn alpha_too_small(problem: &Problem, estimate: usize) -> Option<Failure> {
    let least = problem.frontier(estimate).ok()?.final_slope()?;
    let shown = significant(least, 4);
    let message = format!(
        "There is too little risk aversion: far along the frontier, each point of annual volatility adds {shown} of return, so the weights grow without end unless α is above {shown}. Raise it, or limit the weights."
    );
    let offered = rounded(least * (1.0 + MARGIN), 1.0);
    Some(Failure::undefined(message).offering(format!("Set α to {}", significant(offered, 4)), Fix::Alpha(offered)))
}
