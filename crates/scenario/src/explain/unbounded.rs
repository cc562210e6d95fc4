//! Why a problem whose weights have no bounds can lack an optimum.

use crate::failure::{Failure, Section, Status};
use crate::fix::Fix;
use crate::format::scenario::Scenario;
use crate::format::units::Measure;
use frontier_text::{rounded, significant};
use scqp::{Curve, Objective, Problem};

/// An offered rate lies this share of the minimum-variance return below it, and an offered α as far above its least.
const MARGIN: f64 = 0.5;

fn undefined(message: impl Into<String>) -> Failure {
    Failure::new(Status::Undefined, Section::Objective, message)
}

pub fn arbitrage() -> Failure {
    undefined(
        "This market has an arbitrage: some trade has no risk, gains return, and may be made in any size, so no portfolio is best. Look for perfect correlations or a riskless asset, use shrinkage if there are few rows, or limit short selling.",
    )
}

/// The objective keeps improving as the weights grow.
pub fn runaway(scenario: &Scenario, problem: &Problem) -> Failure {
    let frontier = |estimate: usize| problem.frontier(estimate).ok();
    let particular = match *problem.objective() {
        Objective::Ratio { estimate, risk_free, .. } => {
            frontier(estimate).and_then(|curve| no_tangency(scenario, &curve, risk_free))
        }
        Objective::Robust { estimate, .. } => frontier(estimate).and_then(|curve| too_bold(&curve)),
        _ => None,
    };
    particular.unwrap_or_else(|| {
        undefined(
            "There is too little risk aversion: with unlimited short selling or borrowing, the objective improves without end as the weights grow. Penalise risk more, or limit the weights.",
        )
    })
}

fn no_tangency(scenario: &Scenario, frontier: &Curve, rate: f64) -> Option<Failure> {
    let (units, limit) = (scenario.view.units, frontier.intercept()?);
    let write = |rate: f64| units.short(Measure::Return, rate);
    let is_calmest = frontier.corners().len() == 1 && frontier.corners()[0].variance > 0.0;
    let name = if is_calmest {
        "the minimum-variance return"
    } else {
        "the return that the frontier’s asymptote starts from"
    };
    let message = format!(
        "There is no tangency portfolio: the risk-free rate of {} is not below {name}, {}, so the ratio keeps rising as the weights grow. Lower the rate, or limit the weights.",
        write(rate),
        write(limit)
    );
    let lower = units.rounded(Measure::Return, if limit == 0.0 { -0.01 } else { limit - MARGIN * limit.abs() }, -1.0);
    (rate >= limit - 1e-6 * limit.abs())
        .then(|| undefined(message).offering(format!("Set the rate to {}", write(lower)), Fix::RiskFree(lower)))
}

fn too_bold(frontier: &Curve) -> Option<Failure> {
    let least = frontier.final_slope()?;
    let (shown, enough) = (significant(least, 4), rounded(least * (1.0 + MARGIN), 1.0));
    let message = format!(
        "There is too little risk aversion: far along the frontier, each point of annual volatility adds {shown} of return, so the weights grow without end unless α is above {shown}. Raise it, or limit the weights."
    );
    Some(undefined(message).offering(format!("Set α to {}", significant(enough, 4)), Fix::Target(enough)))
}
