//! SCQP: every mean-variance problem as a sequence of QPs. docs/method.md says where it departs from the paper.

mod certificate;
mod conflict;
mod corners;
mod curve;
mod dual;
mod finish;
mod qp;
mod region;
mod scqp;
#[cfg(test)]
mod tests;
mod trace;

pub use certificate::{Certificate, Multipliers};
pub use conflict::{Conflict, find_conflict};
pub use corners::frontier;
pub use curve::{Corner, Curve, Place};
pub use qp::EmptySet;
pub use region::region;
pub use trace::{Move, Trace};

use crate::problem::{Limit, Objective, Problem, Stat, Stats};
use scqp::Start;

/// Each switch turns off one idea, so that tests and the race can show what it buys.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// Start each QP from the one before. On by default.
    pub warm_start: bool,
    /// Solve each QP over a few variables at a time (Algorithm 2). On by default.
    pub working_set: bool,
    /// Search along each outer step and extrapolate λ. On by default; off takes the paper's steps with γ = 1.
    pub adaptive_steps: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self { warm_start: true, working_set: true, adaptive_steps: true }
    }
}

/// A portfolio whose certificate passes.
#[derive(Clone, Debug)]
pub struct Solution {
    pub weights: Vec<f64>,
    pub value: f64,
    pub lambda: Stats,
    pub multipliers: Multipliers,
    pub certificate: Certificate,
}

/// Why there is no solution.
#[derive(Debug)]
pub enum Stop {
    EmptySet(EmptySet),
    /// No portfolio of W meets the limits; [`find_conflict`] says why.
    Limits,
    /// F is undefined wherever it was tried, last at this point.
    OutsideDomain(Box<Stats>),
    /// Assumption 1 fails for this variable at this point.
    WrongSign(Stat, Box<Stats>),
    /// F falls without bound towards a riskless portfolio, which has these statistics.
    Unbounded(Box<Stats>),
    NotConverged,
}

impl From<qp::Stalled> for Stop {
    fn from(_: qp::Stalled) -> Self {
        Self::NotConverged
    }
}

pub fn solve(problem: &Problem, settings: Settings) -> (Result<Solution, Stop>, Trace) {
    let mut trace = Trace::new();
    let first = descend(problem, settings, Start::HighReturn, &mut trace);
    if let Err(Stop::NotConverged) = first {
        return (
            Err(riskless_gain(problem).map_or(Stop::NotConverged, |stats| Stop::Unbounded(Box::new(stats)))),
            trace,
        );
    }
    if first.is_err() || problem.has_one_optimum() {
        return (first, trace);
    }
    // F may have several local optima, so come from the other end of the frontier too, and keep the better.
    let mut other_trace = Trace::new();
    match (first, descend(problem, settings, Start::LowRisk, &mut other_trace)) {
        (_, Err(stop @ Stop::Unbounded(_))) => (Err(stop), other_trace.after(&trace)),
        (Ok(first), Ok(other)) if other.value < first.value - 1e-9 * first.value.abs() => {
            (Ok(other), other_trace.after(&trace))
        }
        (first, _) => (first, trace.after(&other_trace)),
    }
}

/// With a singular H the dual has kinks at the return floors, where no η gives a feasible ŵ.
/// The floors are linear, so a run that stalls is repeated with them as rows of the QP.
fn descend(problem: &Problem, settings: Settings, start: Start, trace: &mut Trace) -> Result<Solution, Stop> {
    let has_floors = problem.limits.iter().any(|limit| !limit.stat.is_variance());
    match scqp::run(problem, settings, start, false, trace) {
        Err(Stop::NotConverged) if has_floors => {
            *trace = Trace::new().after(trace);
            scqp::run(problem, settings, start, true, trace)
        }
        outcome => outcome,
    }
}

/// A ratio that has no bound drives λₓ to zero, where the inner loop drowns in rounding before it gets there.
/// This looks for the cause directly: a riskless portfolio of K that beats the risk-free rate.
fn riskless_gain(problem: &Problem) -> Option<Stats> {
    let Objective::Ratio { estimate, risk_free, .. } = problem.objective else { return None };
    let (mean, variance) = (Stat::mean(estimate), Stat::variance(estimate));
    let mut question = problem.asking(Objective::best(variance), problem.limits.clone());
    question.limits.push(Limit { stat: mean, bound: risk_free + 1e-9 * problem.scale[mean] });
    let stats = problem.stats_of(&solve(&question, Settings::default()).0.ok()?.weights);
    problem.is_riskless(variance, &stats).then_some(stats)
}
