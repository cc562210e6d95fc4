//! The search as a caller sees it: its time goes to the tree or to the heuristic, which share the best portfolio.

use super::heuristic::Heuristic;
use super::incumbent::{Improvement, Incumbent};
use super::sparsity::{SparseProblem, Sparsity};
use super::tree::{Descent, Tree};
use crate::error::{EmptySet, Error};
use crate::problem::{Objective, Problem};
use crate::solver::{Solution, WarmStart};
use web_time::{Duration, Instant};

/// A search for the best portfolio within a [`Sparsity`], which goes on for as long as it is [advanced](Self::advance).
///
/// It keeps a few branches for each holding, so its memory does not grow with its time.
pub struct Search {
    sparse: SparseProblem,
    root_relaxation: Solution,
    tree: Tree,
    heuristic: Heuristic,
    incumbent: Incumbent,
}

impl Problem {
    /// Starts a search, by solving the problem without the rule. That must have an optimum. If it is only a local one,
    /// the search goes by local optima, and proves nothing.
    pub fn search(&self, rule: Sparsity) -> Result<Search, Error> {
        if !(0.0..f64::INFINITY).contains(&rule.min_holding) {
            return Err(Error::Malformed("the least holding must be a finite number, and at least 0"));
        }
        let root_relaxation = self.solve()?;
        let sparse = SparseProblem::new(self, rule)?;
        Ok(Search {
            tree: Tree::new(&sparse, &root_relaxation),
            heuristic: Heuristic::new(&sparse, &root_relaxation),
            incumbent: Incumbent::default(),
            sparse,
            root_relaxation,
        })
    }
}

impl Search {
    /// Searches on for about this long, or until it is over.
    pub fn advance(&mut self, time: Duration) {
        if self.is_over() {
            return;
        }
        let start = Instant::now();
        let Self { sparse, root_relaxation, tree, heuristic, incumbent } = self;
        // Setting up a descent takes as long as the root did, so the heuristic first has what is due to it.
        while heuristic.is_due(incumbent, tree.branches_searched) {
            heuristic.step(incumbent, tree.branches_searched);
            if start.elapsed() >= time {
                return;
            }
        }
        let problem = &sparse.problem;
        let rows = WarmStart::rows(problem);
        let is_convex = problem.is_pseudoconvex() && !problem.is_nonconvex_in_cash();
        let root_run = if is_convex { WarmStart::new(problem, &rows, root_relaxation.stats).ok() } else { None };

        let mut descent = Descent::new(sparse, &root_relaxation.weights, root_run, tree);
        while !descent.is_over() {
            if heuristic.is_due(incumbent, descent.branches_searched()) {
                heuristic.step(incumbent, descent.branches_searched());
            } else {
                descent.search_next(incumbent);
            }
            if start.elapsed() >= time {
                break;
            }
        }
        descent.end();
    }

    /// Whether no branch is left to search.
    pub fn is_over(&self) -> bool {
        self.tree.open_branches.is_empty()
    }

    /// The optimum without the rule.
    pub fn relaxation(&self) -> &Solution {
        &self.root_relaxation
    }

    /// Each portfolio that was the best when it was found, in that order.
    pub fn improvements(&self) -> &[Improvement] {
        &self.incumbent.improvements
    }

    /// How many branches have been searched.
    pub fn branches(&self) -> usize {
        self.tree.branches_searched
    }

    /// The most by which any portfolio's F is below the best one's, as a share of the size of the best one's. For
    /// [exponential](Objective::Exponential) utility that is F itself, and not its logarithm.
    ///
    /// It is 0 once the best is proved. Until then it is infinite if there is none, if its F is 0, or if there is no
    /// bound.
    pub fn gap(&self) -> f64 {
        let Some(best) = self.incumbent.value() else { return f64::INFINITY };
        let bound = self.tree.lower_bound();
        if bound >= self.incumbent.cutoff() {
            return 0.0;
        }
        match self.sparse.problem.objective() {
            Objective::Exponential { .. } if bound.is_finite() => -(bound - best).exp_m1(),
            _ => (best - bound) / best.abs(),
        }
    }

    /// What leaves a [gap](Self::gap) that no time will close: [`Error::Local`] if F may have several optima, or
    /// [`Error::NotConverged`] if some choice of assets could not be solved.
    pub fn obstacle(&self) -> Option<Error> {
        let best = self.incumbent.cutoff().min(self.tree.unattained);
        if self.tree.local_bound < best {
            return Some(Error::Local);
        }
        (self.tree.unsolved_bound < best).then_some(Error::NotConverged)
    }

    /// The problem with the best portfolio's assets and sides as its bounds. None while there is no portfolio.
    pub fn best_choice(&self) -> Option<Problem> {
        self.incumbent.value()?;
        self.sparse.restricted(&self.incumbent.support).ok()
    }

    /// The best portfolio so far, certified for its choice of assets. It is global once the gap is 0.
    ///
    /// # Errors
    /// [`Error::Runaway`] if the search ends with a choice of assets that beats every other only as its weights grow
    /// without bound. [`EmptySet::Holdings`] if it ends with no portfolio, and [`Error::NotConverged`] while there may
    /// be one that it has not found.
    pub fn solution(&self) -> Result<Solution, Error> {
        if self.is_over() && self.obstacle().is_none() && self.tree.unattained < self.incumbent.cutoff() {
            return Err(Error::Runaway);
        }
        let Some(problem) = self.best_choice() else {
            let is_proved_empty = self.is_over() && self.tree.unsolved_bound == f64::INFINITY;
            return Err(if is_proved_empty { EmptySet::Holdings.into() } else { Error::NotConverged });
        };
        let mut solution = problem.solve()?;
        solution.trace.other_qps += self.tree.qps;
        solution.is_global = self.gap() == 0.0;
        Ok(solution)
    }
}
