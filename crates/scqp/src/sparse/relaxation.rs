//! The relaxation of one branch: the problem within the branch's bounds, with no count of the holdings.

use super::sparsity::{Choice, Sparsity};
use crate::error::Error;
use crate::problem::{Holdings, Problem};
use crate::solver::{Solution, WarmStart};
use crate::stats::Stats;

/// To fix more free assets than this one by one takes longer than to start cold.
const MOST_DROPPED: usize = 60;

#[derive(Clone)]
pub enum Relaxed<'a> {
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
pub fn restricted(problem: &Problem, rule: Sparsity, choices: &[Choice]) -> Result<Problem, Error> {
    let mut set = problem.weights().clone();
    for (asset, &choice) in choices.iter().enumerate() {
        let bounds = rule.bounds(problem.weights(), asset, choice);
        (set.lower[asset], set.upper[asset]) = (bounds.low, bounds.high);
    }
    problem.to_builder().weights(set).build()
}

/// Solves a branch from a run with wider bounds, if there is one. None if it has no portfolio at which F is defined.
pub fn relax<'a>(
    problem: &Problem,
    rule: Sparsity,
    choices: &[Choice],
    from: Option<Box<WarmStart<'a>>>,
) -> Result<Option<Relaxed<'a>>, Error> {
    let decided = choices.iter().enumerate().filter(|(_, choice)| **choice != Choice::Open);
    let bounds = decided.map(|(asset, &choice)| rule.bounds(problem.weights(), asset, choice));
    let is_empty = |error: &Error| matches!(error, Error::Limits | Error::EmptySet(_) | Error::OutsideDomain(_));
    let left = choices.iter().filter(|choice| **choice != Choice::Out).count();
    match from.filter(|run| run.qp.free_assets() < left + MOST_DROPPED).map(|run| run.within(bounds)) {
        Some(Ok(run)) => Ok(Some(Relaxed::Warm(Box::new(run)))),
        Some(Err(error)) if is_empty(&error) => Ok(None),
        _ => match restricted(problem, rule, choices)?.solve() {
            Ok(solution) if solution.is_global => Ok(Some(Relaxed::Cold(Box::new(solution)))),
            Ok(_) => Err(Error::Local),
            Err(error) if is_empty(&error) => Ok(None),
            Err(error) => Err(error),
        },
    }
}
