//! Some failures of a solve hide another. This finds the one to report.

use super::outer::Start;
use super::runner::Runner;
use crate::error::Error;
use crate::problem::{Limit, Objective, Problem, Settings};
use crate::stats::{Stat, Stats};
use crate::tolerance;

pub fn root_cause(problem: &Problem, error: Error) -> Error {
    match error {
        Error::NotConverged => riskless_gain(problem).unwrap_or(error),
        // A QP can lack a minimum before the limits have been looked at.
        Error::Runaway | Error::Arbitrage if are_limits_infeasible(problem) => Error::Limits,
        error => error,
    }
}

fn are_limits_infeasible(problem: &Problem) -> bool {
    if problem.limits.is_empty() {
        return false;
    }
    let feasibility = problem.with_goal(Objective::Linear(Stats::default()), problem.limits.clone());
    let outcome = Runner::new(Settings::default()).run(&feasibility, Start::LowRisk);
    matches!(outcome, Err(Error::Limits))
}

/// A ratio that has no bound drives λₓ to zero, where rounding stops the inner loop before it gets there.
/// This looks for the cause directly: a riskless portfolio of K that beats the risk-free rate.
fn riskless_gain(problem: &Problem) -> Option<Error> {
    let Objective::Ratio { estimate, risk_free, .. } = problem.objective else { return None };
    let mean = Stat::mean(estimate);
    let variance = Stat::variance(estimate);
    let mut least_risk = problem.with_goal(Objective::best(variance), problem.limits.clone());
    least_risk.limits.push(Limit::new(mean, risk_free + tolerance::CERTIFICATE * problem.scale[mean]));
    let stats = least_risk.solve().ok()?.stats;
    if problem.is_riskless(variance, &stats) { Some(Error::RisklessGain(Box::new(stats))) } else { None }
}
