//! The relaxation of one branch: the problem within the branch's bounds, with no count of the holdings.

use super::sparsity::{Choice, Sparsity};
use crate::error::Error;
use crate::problem::{Holdings, Problem};
use crate::solver::{Solution, WarmStart};
use crate::stats::Stats;

/// To fix more free assets than this one by one takes longer than to start cold.
const MAX_WARM_FIXINGS: usize = 60;

/// The optimum of a branch's relaxation.
#[derive(Clone)]
pub enum Relaxed<'a> {
    /// From a run that the branch's children can resume.
    Warm(Box<WarmStart<'a>>),
    /// Where F needs a search of the frontier, or a warm run failed.
    Cold(Box<Solution>),
}

impl Relaxed<'_> {
    pub fn weights(&self) -> &[f64] {
        match self {
            Self::Warm(run) => run.qp.weights(),
            Self::Cold(solution) => &solution.weights,
        }
    }

    pub fn stats(&self) -> Stats {
        match self {
            Self::Warm(run) => run.stats,
            Self::Cold(solution) => solution.stats,
        }
    }

    pub fn holdings(&self) -> Holdings {
        match self {
            Self::Warm(run) => run.qp.holdings(),
            Self::Cold(solution) => Holdings::with_cash(&solution.weights, solution.cash),
        }
    }

    pub fn qps(&self) -> usize {
        match self {
            Self::Warm(run) => run.qps,
            Self::Cold(solution) => solution.trace.qps(),
        }
    }

    pub fn bytes(&self) -> usize {
        match self {
            Self::Warm(run) => run.qp.bytes(),
            Self::Cold(solution) => size_of_val(&solution.weights[..]) * (1 + solution.trace.steps.len()),
        }
    }
}

/// The problem within a branch's bounds.
pub fn restricted(problem: &Problem, sparsity: Sparsity, choices: &[Choice]) -> Result<Problem, Error> {
    let mut set = problem.weights().clone();
    for (asset, &choice) in choices.iter().enumerate() {
        let bounds = sparsity.bounds(problem.weights(), asset, choice);
        set.lower[asset] = bounds.low;
        set.upper[asset] = bounds.high;
    }
    problem.to_builder().weights(set).build()
}

/// Solves a branch from a run with wider bounds, if there is one. None if it has no portfolio at which F is defined.
pub fn solve_relaxation<'a>(
    problem: &Problem,
    sparsity: Sparsity,
    choices: &[Choice],
    warm_start: Option<Box<WarmStart<'a>>>,
) -> Result<Option<Relaxed<'a>>, Error> {
    let not_excluded = choices.iter().filter(|&&choice| choice != Choice::Excluded).count();
    if let Some(run) = warm_start
        && run.qp.free_assets() < not_excluded + MAX_WARM_FIXINGS
    {
        match run.solve_within(sparsity.decided_bounds(problem.weights(), choices)) {
            Ok(run) => return Ok(Some(Relaxed::Warm(Box::new(run)))),
            Err(error) if means_infeasible(&error) => return Ok(None),
            // A cold solve has more safeguards, and may yet succeed.
            Err(_) => {}
        }
    }
    match restricted(problem, sparsity, choices)?.solve() {
        Ok(solution) if solution.is_global => Ok(Some(Relaxed::Cold(Box::new(solution)))),
        Ok(_) => Err(Error::Local),
        Err(error) if means_infeasible(&error) => Ok(None),
        Err(error) => Err(error),
    }
}

fn means_infeasible(error: &Error) -> bool {
    matches!(error, Error::Limits | Error::EmptySet(_) | Error::OutsideDomain(_))
}
