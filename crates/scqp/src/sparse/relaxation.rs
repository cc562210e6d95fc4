//! The relaxation of one branch: the problem within the branch's bounds, with no count of the holdings.

use super::sparsity::{Choice, SparseProblem};
use crate::error::Error;
use crate::problem::{Holdings, Objective, Problem};
use crate::solver::{Solution, WarmStart};
use crate::stats::Stats;
use crate::tolerance;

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

    /// Whether no portfolio of the branch is better. Only a pseudoconvex F has warm runs.
    pub fn is_global(&self) -> bool {
        match self {
            Self::Warm(_) => true,
            Self::Cold(solution) => solution.is_global,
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

/// Solves a branch from a run with wider bounds, if there is one. None if it has no portfolio at which F is defined.
pub fn solve_relaxation<'a>(
    sparse: &SparseProblem,
    choices: &[Choice],
    warm_start: Option<Box<WarmStart<'a>>>,
) -> Result<Option<Relaxed<'a>>, Error> {
    let problem = &sparse.problem;
    let not_excluded = choices.iter().filter(|&&choice| choice != Choice::Excluded).count();
    if let Some(run) = warm_start
        && run.qp.free_assets() < not_excluded + MAX_WARM_FIXINGS
    {
        match run.solve_within(sparse.sparsity.decided_bounds(problem.weights(), choices)) {
            Ok(run) if !may_have_run_away(problem, &run) => return Ok(Some(Relaxed::Warm(Box::new(run)))),
            Err(error) if means_infeasible(&error) => return Ok(None),
            // A cold solve has more safeguards, and may yet succeed.
            _ => {}
        }
    }
    match sparse.restricted(choices)?.solve() {
        Ok(solution) => Ok(Some(Relaxed::Cold(Box::new(solution)))),
        Err(error) if means_infeasible(&error) => Ok(None),
        Err(error) => Err(error),
    }
}

/// Towards a bound that it never reaches, F flattens until a run takes it for an optimum.
pub fn may_have_run_away(problem: &Problem, run: &WarmStart) -> bool {
    let is_linear = matches!(problem.objective(), Objective::Linear(_));
    !is_linear && problem.exceeds_typical_size(tolerance::NEAR_DIVERGENCE, &run.stats)
}

fn means_infeasible(error: &Error) -> bool {
    matches!(error, Error::Limits | Error::EmptySet(_) | Error::OutsideDomain(_))
}

/// The far end of a branch whose Sharpe ratio keeps rising as the weights grow.
pub struct Asymptote {
    /// No portfolio of the branch has a lower F.
    pub bound: f64,
    /// Whether its portfolios come as close to that as one likes, and never reach it.
    pub is_approached: bool,
    /// The way that the weights grow.
    pub direction: Vec<f64>,
}

impl Asymptote {
    /// Along the frontier of the branch's weight set, the ratio is highest at the tangency, or else tends to the
    /// frontier's final slope. None for any other F.
    pub fn of(sparse: &SparseProblem, choices: &[Choice]) -> Option<Self> {
        let Objective::Ratio { estimate, risk_free, beta: 0.5 } = *sparse.problem.objective() else { return None };
        let problem = sparse.restricted(choices).ok()?;
        let frontier = problem.frontier(estimate).ok()?;
        let mut ratio = frontier.final_slope()?;
        let tangency = frontier.tangency(risk_free);
        if let Some(place) = tangency {
            let (mean, variance) = frontier.point(place);
            ratio = ratio.max((mean - risk_free) / variance.sqrt());
        }
        // The far end meets any floor on the ratio's own return. Another limit may cut it off.
        let moments = problem.first_with_same_moments(estimate);
        let is_within_limits = problem.limits().iter().all(|limit| {
            let is_floor = !limit.stat.is_variance() && !limit.is_exact;
            is_floor && problem.first_with_same_moments(limit.stat.estimate()) == moments
        });
        Some(Self {
            bound: -ratio,
            is_approached: tangency.is_none() && is_within_limits,
            direction: frontier.ray()?.weights(problem.assets()),
        })
    }
}
