//! Branch and bound: depth first, holding an asset before excluding it, so that the first dive finds a portfolio.

use super::branch::Branch;
use super::diagonal::DiagonalPart;
use super::local_search::Neighbourhood;
use super::perspective::PerspectiveBound;
use super::relaxation::{Relaxed, restricted, solve_relaxation};
use super::sparsity::{Choice, Sparsity};
use crate::error::{EmptySet, Error};
use crate::problem::{Holdings, Objective, Problem};
use crate::solver::{Solution, WarmStart};
use crate::stats::Stats;
use crate::tolerance;
use web_time::{Duration, Instant};

/// The relaxations that are kept for open branches take no more than this. Those without start from the root's.
const MAX_KEPT_BYTES: usize = 64 << 20;
/// The perspective bound takes N² of memory, and N³ for each sweep of its diagonal.
const MAX_PERSPECTIVE_ASSETS: usize = 600;
/// A branch takes about this many operations for each asset.
const BRANCH_WORK_PER_ASSET: usize = 100;
/// While the gap is wider than this, each better portfolio is improved by swaps.
const LOCAL_SEARCH_GAP: f64 = 0.03;

/// A portfolio that was the best when it was found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Improvement {
    /// What it holds.
    pub holdings: Holdings,
    /// Its means and variances.
    pub stats: Stats,
    /// F.
    pub value: f64,
    /// How many branches had been searched.
    pub branches: usize,
}

/// A search for the best portfolio within a [`Sparsity`], which goes on for as long as it is [advanced](Self::advance).
///
/// It keeps a few branches for each holding, so its memory does not grow with its time.
pub struct Search {
    problem: Problem,
    sparsity: Sparsity,
    /// What the count and the budget allow.
    max_holdings: usize,
    root_relaxation: Solution,
    /// What the bounds decide.
    root_choices: Vec<Choice>,
    /// The branches that are left, between calls of [`Self::advance`]. The last is next.
    open_branches: Vec<Branch>,
    /// The least bound of the branches that could not be solved.
    unsolved_bound: f64,
    /// The last is the incumbent.
    improvements: Vec<Improvement>,
    /// The incumbent's assets and sides.
    incumbent_support: Vec<Choice>,
    is_local_search_due: bool,
    branches_searched: usize,
    qps: usize,
    diagonal: Option<DiagonalPart>,
    perspective: PerspectiveBound,
}

/// An open branch, on the stack of one call of [`Search::advance`].
struct Node<'a> {
    branch: Branch,
    /// Its parent's relaxation, if that was kept. It borrows the problem, so it cannot outlive the call.
    parent: Option<Relaxed<'a>>,
}

impl Problem {
    /// Starts a search, by solving the problem without the rule. That must have a global optimum.
    pub fn search(&self, rule: Sparsity) -> Result<Search, Error> {
        if !(0.0..f64::INFINITY).contains(&rule.min_holding) {
            return Err(Error::Malformed("the least holding must be a finite number, and at least 0"));
        }
        let root_relaxation = self.solve()?;
        if !root_relaxation.is_global {
            return Err(Error::Local);
        }
        let max_holdings = rule.effective_max_holdings(self.weights());
        let mut root = Branch { choices: rule.root_choices(self.weights())?, bound: root_relaxation.value };
        root.exclude_rest_if_full(max_holdings);
        Ok(Search {
            problem: self.clone(),
            sparsity: rule,
            max_holdings,
            qps: root_relaxation.trace.qps(),
            root_relaxation,
            root_choices: root.choices.clone(),
            open_branches: vec![root],
            unsolved_bound: f64::INFINITY,
            improvements: Vec::new(),
            incumbent_support: Vec::new(),
            is_local_search_due: false,
            branches_searched: 0,
            diagonal: None,
            perspective: PerspectiveBound::default(),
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
        let problem = self.problem.clone();
        let rows = WarmStart::rows(&problem);
        let is_convex = problem.is_pseudoconvex() && !problem.is_nonconvex_in_cash();
        let root = if is_convex { WarmStart::new(&problem, &rows, self.root_relaxation.stats).ok() } else { None };

        let mut stack: Vec<Node> = self.open_branches.drain(..).map(|branch| Node { branch, parent: None }).collect();
        while !stack.is_empty() {
            if self.is_local_search_due {
                self.search_locally(&stack);
            } else {
                self.search_next_node(&mut stack, root.as_ref());
            }
            if start.elapsed() >= time {
                break;
            }
        }
        self.open_branches.extend(stack.into_iter().map(|node| node.branch));
    }

    /// Takes the top node off the stack, and prunes it, splits it, or accepts its portfolio.
    fn search_next_node<'a>(&mut self, stack: &mut Vec<Node<'a>>, root: Option<&WarmStart<'a>>) {
        let Some(Node { mut branch, parent }) = stack.pop() else { return };
        let Some(relaxed) = self.bound(&mut branch, parent, root) else { return };
        let weights = relaxed.weights();
        if !branch.allows(self.sparsity, self.problem.weights(), weights) {
            // The perspective bound has decided some assets since it was solved, so it is solved again.
            stack.push(Node { branch, parent: Some(relaxed) });
        } else if let Some(asset) = branch.branching_asset(self.sparsity, self.max_holdings, weights) {
            self.split(&branch, asset, relaxed, stack);
        } else {
            self.accept(&relaxed, stack);
        }
    }

    /// Raises a branch's bound, and returns its relaxation. None if it cannot beat the incumbent, or cannot be solved.
    fn bound<'a>(
        &mut self,
        branch: &mut Branch,
        parent: Option<Relaxed<'a>>,
        root: Option<&WarmStart<'a>>,
    ) -> Option<Relaxed<'a>> {
        if branch.bound >= self.cutoff() {
            return None;
        }
        self.branches_searched += 1;
        self.improve_diagonal();
        let relaxed = match parent {
            // An optimum that is within the narrower bounds is their optimum too.
            Some(parent) if branch.allows(self.sparsity, self.problem.weights(), parent.weights()) => parent,
            Some(Relaxed::Warm(run)) => self.relax(branch, Some(run))?,
            _ => self.relax(branch, root.cloned().map(Box::new))?,
        };
        let value = self.problem.slope(&relaxed.stats()).value;
        branch.bound = branch.bound.max(value);
        if let Relaxed::Warm(run) = &relaxed
            && branch.bound < self.cutoff()
        {
            self.apply_perspective_bound(branch, run, value);
        }
        if branch.bound < self.cutoff() { Some(relaxed) } else { None }
    }

    fn relax<'a>(&mut self, branch: &Branch, warm_start: Option<Box<WarmStart<'a>>>) -> Option<Relaxed<'a>> {
        match solve_relaxation(&self.problem, self.sparsity, &branch.choices, warm_start) {
            Ok(Some(relaxed)) => {
                self.qps += relaxed.qps();
                Some(relaxed)
            }
            Ok(None) => None,
            Err(_) => {
                // It may hold a better portfolio, so its bound stays in the gap.
                self.unsolved_bound = self.unsolved_bound.min(branch.bound);
                None
            }
        }
    }

    /// Pushes a child for each choice of one asset. The one that holds it on its present side goes on top.
    fn split<'a>(&self, branch: &Branch, asset: usize, relaxed: Relaxed<'a>, stack: &mut Vec<Node<'a>>) {
        let child = |choice: Choice| {
            let mut child = branch.clone();
            child.choices[asset] = choice;
            child.exclude_rest_if_full(self.max_holdings);
            child
        };
        let kept_bytes: usize = stack.iter().filter_map(|node| node.parent.as_ref()).map(Relaxed::bytes).sum();
        let ways_to_hold = self.sparsity.ways_to_hold(self.problem.weights(), asset, relaxed.weights()[asset]);
        // Each child but the last waits, and gets a copy of the relaxation if there is memory for it.
        let mut last = child(Choice::Excluded);
        for choice in ways_to_hold.rev() {
            let parent = if kept_bytes < MAX_KEPT_BYTES { Some(relaxed.clone()) } else { None };
            stack.push(Node { branch: last, parent });
            last = child(choice);
        }
        stack.push(Node { branch: last, parent: Some(relaxed) });
    }

    /// Makes a portfolio the incumbent.
    fn accept(&mut self, better: &Relaxed, stack: &[Node]) {
        let stats = better.stats();
        self.incumbent_support = self.sparsity.support(&better.weights()[..self.problem.assets()]);
        self.improvements.push(Improvement {
            holdings: better.holdings(),
            stats,
            value: self.problem.slope(&stats).value,
            branches: self.branches_searched,
        });
        self.is_local_search_due = self.gap_over(stack.iter().map(|node| &node.branch)) > LOCAL_SEARCH_GAP;
    }

    fn search_locally(&mut self, stack: &[Node]) {
        self.is_local_search_due = false;
        let neighbourhood = Neighbourhood {
            problem: &self.problem,
            sparsity: self.sparsity,
            root_choices: &self.root_choices,
            support: &self.incumbent_support,
        };
        if let Some(neighbour) = neighbourhood.best_swap()
            && neighbour.value < self.cutoff()
        {
            self.accept(&Relaxed::Cold(Box::new(neighbour)), stack);
        }
    }

    /// Spends on the perspective bound's diagonal about what has been spent on branches.
    fn improve_diagonal(&mut self) {
        if !matches!(self.problem.objective(), Objective::Linear(_)) {
            return;
        }
        let assets = self.problem.assets();
        let branches_per_sweep = 1 + assets * assets / BRANCH_WORK_PER_ASSET;
        if self.branches_searched == branches_per_sweep && assets <= MAX_PERSPECTIVE_ASSETS {
            self.diagonal = self.first_diagonal();
        }
        if let Some(diagonal) = &mut self.diagonal
            && self.branches_searched.is_multiple_of(branches_per_sweep)
            && !diagonal.is_finished()
        {
            diagonal.sweep(&self.problem.estimates[diagonal.estimate]);
        }
    }

    /// That of the first covariance that the problem involves.
    fn first_diagonal(&self) -> Option<DiagonalPart> {
        let variance = self.problem.stats().find(|&stat| stat.is_variance() && self.problem.involves(stat))?;
        let estimate = self.problem.first_with_same_moments(variance.estimate());
        DiagonalPart::new(&self.problem.estimates[estimate], estimate, &self.root_relaxation.weights)
    }

    /// Raises a branch's bound above its relaxation's F, and decides the assets for which one choice would be pruned.
    fn apply_perspective_bound(&mut self, branch: &mut Branch, run: &WarmStart, relaxed_value: f64) {
        let Some(diagonal) = &self.diagonal else { return };
        let Objective::Linear(lambda) = self.problem.objective() else { return };
        let set = self.problem.weights();
        let cutoff = self.cutoff();
        // The surrogate is F divided by this.
        let unit = lambda.dot(&self.problem.scale);

        let covariance_weight = run.qp.covariance_weight(diagonal.estimate);
        let vacancies = branch.vacancies(self.max_holdings);
        self.perspective.load(
            &run.qp,
            self.sparsity,
            set,
            &branch.choices,
            &diagonal.entries,
            covariance_weight,
            vacancies,
        );
        let least_rise = self.perspective.maximise((cutoff - relaxed_value) / unit, set.cash.is_allowed());
        let bound = relaxed_value + unit * least_rise;
        branch.bound = branch.bound.max(bound);

        if bound < cutoff && bound.is_finite() {
            for fixing in self.perspective.fixings((cutoff - bound) / unit) {
                if !fixing.must_be_held {
                    branch.choices[fixing.asset] = Choice::Excluded;
                    continue;
                }
                // One that may be held on either side is left to branching.
                let mut ways = self.sparsity.ways_to_hold(set, fixing.asset, 1.0);
                if let Some(way) = ways.next()
                    && ways.next().is_none()
                {
                    branch.choices[fixing.asset] = way;
                }
            }
        }
        branch.exclude_rest_if_full(self.max_holdings);
    }

    /// A branch whose bound is this high cannot beat the incumbent by more than rounding.
    fn cutoff(&self) -> f64 {
        match self.improvements.last() {
            Some(incumbent) => incumbent.value - tolerance::CERTIFICATE * incumbent.value.abs(),
            None => f64::INFINITY,
        }
    }

    /// The [gap](Self::gap), if these are the open branches.
    fn gap_over<'b>(&self, open_branches: impl Iterator<Item = &'b Branch>) -> f64 {
        let Some(incumbent) = self.improvements.last() else { return f64::INFINITY };
        let bound = open_branches.map(|branch| branch.bound).fold(self.unsolved_bound, f64::min);
        if bound >= self.cutoff() {
            return 0.0;
        }
        (incumbent.value - bound) / incumbent.value.abs().max(bound.abs())
    }

    /// Whether no branch is left to search.
    pub fn is_over(&self) -> bool {
        self.open_branches.is_empty()
    }

    /// The optimum without the rule.
    pub fn relaxation(&self) -> &Solution {
        &self.root_relaxation
    }

    /// Each portfolio that was the best when it was found, in that order.
    pub fn improvements(&self) -> &[Improvement] {
        &self.improvements
    }

    /// How many branches have been searched.
    pub fn branches(&self) -> usize {
        self.branches_searched
    }

    /// The most by which any portfolio's F is below the best one's, as a share of that. It is 0 once the best is
    /// proved, and infinite while there is none.
    pub fn gap(&self) -> f64 {
        self.gap_over(self.open_branches.iter())
    }

    /// The problem with the best portfolio's assets and sides as its bounds. None while there is no portfolio.
    pub fn best_choice(&self) -> Option<Problem> {
        if self.improvements.is_empty() {
            return None;
        }
        restricted(&self.problem, self.sparsity, &self.incumbent_support).ok()
    }

    /// The best portfolio so far, certified for its choice of assets. It is global once the gap is 0.
    pub fn solution(&self) -> Result<Solution, Error> {
        let Some(problem) = self.best_choice() else {
            let is_proved_empty = self.is_over() && self.unsolved_bound == f64::INFINITY;
            return Err(if is_proved_empty { EmptySet::Holdings.into() } else { Error::NotConverged });
        };
        let mut solution = problem.solve()?;
        solution.trace.other_qps += self.qps;
        solution.is_global = self.gap() == 0.0;
        Ok(solution)
    }
}
