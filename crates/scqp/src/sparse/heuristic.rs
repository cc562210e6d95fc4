//! The local search's part in a search: where it starts, and what becomes of the portfolios that it finds.

use super::candidate::Candidate;
use super::incumbent::Incumbent;
use super::local_search::LocalSearch;
use super::relaxation::Relaxed;
use super::schedule::Schedule;
use super::sparsity::{Choice, SparseProblem, count_held};
use crate::problem::{Limit, Objective};
use crate::solver::Solution;
use crate::stats::Stats;
use crate::tolerance;

/// Weights that may run away are held within this multiple of their typical size, while a start is sought.
const FAR_BOUND: f64 = 10.0;

pub struct Heuristic {
    sparse: SparseProblem,
    /// The largest holdings of the root's relaxation.
    rounded_root: Vec<Choice>,
    root_stats: Stats,
    schedule: Schedule,
    /// From the best portfolio.
    improving: Option<LocalSearch>,
    /// While there is none, on an [easier problem](easier_problem).
    seeking: Option<LocalSearch>,
    /// How many improvements there were after the last step. Any more are the tree's.
    known_improvements: usize,
    has_tried_rounded_root: bool,
}

impl Heuristic {
    pub fn new(sparse: &SparseProblem, root: &Solution) -> Self {
        Self {
            sparse: sparse.clone(),
            rounded_root: largest_holdings(sparse, &root.weights),
            root_stats: root.stats,
            schedule: Schedule::new(sparse, &root.weights),
            improving: None,
            seeking: None,
            known_improvements: 0,
            has_tried_rounded_root: false,
        }
    }

    /// Whether it has the next turn, now that so many `branches` have been searched.
    pub fn is_due(&self, incumbent: &Incumbent, branches: usize) -> bool {
        let is_stuck = self.has_tried_rounded_root && incumbent.value().is_none() && self.seeking.is_none();
        !is_stuck && self.schedule.is_due(branches, incumbent.value().is_some())
    }

    /// One step of the local search, which replaces the incumbent if it finds a better portfolio.
    pub fn step(&mut self, incumbent: &mut Incumbent, branches: usize) {
        if incumbent.improvements.len() > self.known_improvements {
            self.improving = LocalSearch::new(&self.sparse, &incumbent.support, self.root_stats);
        }
        let has_new_best = match &mut self.improving {
            Some(search) => search.step(),
            None => incumbent.value().is_none() && self.seek_first_portfolio(),
        };
        let has_improved = has_new_best && self.offer_best(incumbent, branches);
        if incumbent.value().is_none() {
            self.schedule.expect_no_proof();
        }
        let trials = self.improving.as_ref().map_or(0, |search| search.trials);
        self.schedule.record_step(branches, trials.max(1), has_improved);
        self.known_improvements = incumbent.improvements.len();
    }

    /// Tries the rounded root, and failing that the choices that a search of an easier problem passes through. Returns
    /// whether a portfolio is found.
    fn seek_first_portfolio(&mut self) -> bool {
        let Some(seeking) = &mut self.seeking else {
            self.has_tried_rounded_root = true;
            self.improving = LocalSearch::new(&self.sparse, &self.rounded_root, self.root_stats);
            if self.improving.is_none() {
                self.seeking = easier_problem(&self.sparse)
                    .and_then(|sparse| LocalSearch::new(&sparse, &self.rounded_root, self.root_stats));
            }
            return self.improving.is_some();
        };
        seeking.step();
        let Candidate { stats, support, .. } = &seeking.current;
        let problem = &self.sparse.problem;
        if problem.limits().iter().all(|&limit| problem.excess(limit, stats) <= tolerance::CERTIFICATE) {
            self.improving = LocalSearch::new(&self.sparse, support, *stats);
        }
        self.improving.is_some()
    }

    /// Only a certified solve of the local search's best choice replaces the incumbent. Returns whether it has.
    fn offer_best(&self, incumbent: &mut Incumbent, branches: usize) -> bool {
        let Some(LocalSearch { best, .. }) = &self.improving else { return false };
        let Ok(solution) = self.sparse.restricted(&best.support).and_then(|problem| problem.solve()) else {
            return false;
        };
        let is_better = solution.value < incumbent.cutoff();
        if is_better {
            incumbent.replace(&self.sparse, &Relaxed::Cold(Box::new(solution)), branches);
        }
        is_better
    }
}

/// What the bounds force, and as many of the largest `weights` as fit, but none below half of the least size.
fn largest_holdings(sparse: &SparseProblem, weights: &[f64]) -> Vec<Choice> {
    let mut choices = sparse.root_choices.clone();
    let vacancies = sparse.max_holdings - count_held(&choices);
    let mut optional: Vec<usize> = (0..weights.len()).filter(|&asset| sparse.is_optional(asset)).collect();
    optional.sort_by(|&a, &b| weights[b].abs().total_cmp(&weights[a].abs()));
    let least = sparse.sparsity.min_holding / 2.0;
    let large = optional.iter().filter(|&&asset| weights[asset].abs() > least).count();
    // Where all are small, as under an index of equal weights, some must be held all the same.
    let kept = if large == 0 { vacancies } else { vacancies.min(large) };
    for (rank, &asset) in optional.iter().enumerate() {
        choices[asset] = if rank < kept { sparse.way_to_hold(asset, weights[asset]) } else { Choice::Excluded };
    }
    choices
}

/// A problem that has an optimum for more choices of assets. Few choices meet a tight cap on a variance, such as the
/// tracking error, so it minimises the capped variances. With no caps, it bounds weights that could run away.
fn easier_problem(sparse: &SparseProblem) -> Option<SparseProblem> {
    let problem = &sparse.problem;
    let (caps, floors): (Vec<Limit>, Vec<Limit>) = problem.limits().iter().partition(|limit| limit.stat.is_variance());
    let easier = if !caps.is_empty() {
        let lambda = Stats::of(caps.iter().map(|&cap| (cap.stat, 1.0 / problem.limit_scale(cap))));
        problem.with_goal(Objective::Linear(lambda), floors)
    } else if problem.may_be_unbounded() {
        let far = FAR_BOUND * problem.polytope.typical_size();
        let mut set = problem.weights().clone();
        for bound in set.lower.iter_mut().chain(&mut set.upper) {
            *bound = bound.clamp(-far, far);
        }
        problem.to_builder().weights(set).build().ok()?
    } else {
        return None;
    };
    Some(SparseProblem { problem: easier, ..sparse.clone() })
}
