//! Raising a branch's bound above its relaxation's F by the perspective bound, which needs a linear F.

use super::branch::Branch;
use super::diagonal::DiagonalPart;
use super::perspective::PerspectiveBound;
use super::sparsity::{Choice, SparseProblem};
use crate::problem::{Objective, Problem};
use crate::solver::WarmStart;

/// The perspective bound takes N² of memory, and N³ for each sweep of its diagonal.
const MAX_PERSPECTIVE_ASSETS: usize = 600;
/// A branch takes about this many operations for each asset.
const BRANCH_WORK_PER_ASSET: usize = 100;

#[derive(Default)]
pub struct Tightening {
    diagonal: Option<DiagonalPart>,
    perspective: PerspectiveBound,
}

impl Tightening {
    /// Spends on the diagonal about what has been spent on so many `branches`.
    pub fn improve_diagonal(&mut self, problem: &Problem, root_weights: &[f64], branches: usize) {
        if !matches!(problem.objective(), Objective::Linear(_)) {
            return;
        }
        let assets = problem.assets();
        let branches_per_sweep = 1 + assets * assets / BRANCH_WORK_PER_ASSET;
        if branches == branches_per_sweep && assets <= MAX_PERSPECTIVE_ASSETS {
            self.diagonal = first_diagonal(problem, root_weights);
        }
        if let Some(diagonal) = &mut self.diagonal
            && branches.is_multiple_of(branches_per_sweep)
            && !diagonal.is_finished()
        {
            diagonal.sweep(&problem.estimates[diagonal.estimate]);
        }
    }

    /// Raises the bound of a branch whose relaxation `run` has solved, and decides the assets for which one choice
    /// would take it to `cutoff`.
    pub fn apply(&mut self, sparse: &SparseProblem, branch: &mut Branch, run: &WarmStart, cutoff: f64) {
        let Some(diagonal) = &self.diagonal else { return };
        let problem = &sparse.problem;
        let set = problem.weights();
        let slope = problem.slope(&run.stats);
        // The surrogate is F divided by this.
        let unit = slope.lambda.dot(&problem.scale);

        let covariance_weight = run.qp.covariance_weight(diagonal.estimate);
        let vacancies = branch.vacancies(sparse.max_holdings);
        self.perspective.load(
            &run.qp,
            sparse.sparsity,
            set,
            &branch.choices,
            &diagonal.entries,
            covariance_weight,
            vacancies,
        );
        let least_rise = self.perspective.maximise((cutoff - slope.value) / unit, set.cash.is_allowed());
        let bound = slope.value + unit * least_rise;
        branch.bound = branch.bound.max(bound);

        if bound < cutoff && bound.is_finite() {
            for fixing in self.perspective.fixings((cutoff - bound) / unit) {
                if !fixing.must_be_held {
                    branch.choices[fixing.asset] = Choice::Excluded;
                    continue;
                }
                // One that may be held on either side is left to branching.
                let mut ways = sparse.sparsity.ways_to_hold(set, fixing.asset, 1.0);
                if let Some(way) = ways.next()
                    && ways.next().is_none()
                {
                    branch.choices[fixing.asset] = way;
                }
            }
        }
        branch.exclude_rest_if_full(sparse.max_holdings);
    }
}

/// That of the first covariance that the problem involves.
fn first_diagonal(problem: &Problem, root_weights: &[f64]) -> Option<DiagonalPart> {
    let variance = problem.stats().find(|&stat| stat.is_variance() && problem.involves(stat))?;
    let estimate = problem.first_with_same_moments(variance.estimate());
    DiagonalPart::new(&problem.estimates[estimate], estimate, root_weights)
}
