//! The search itself: depth first, holding an asset before leaving it out, so that the first dive finds a portfolio.

use super::branch::Branch;
use super::diagonal::Diagonal;
use super::local_search::best_swap;
use super::perspective::Perspective;
use super::relaxation::{Relaxed, relax, restricted};
use super::sparsity::{Choice, Sparsity};
use crate::error::{EmptySet, Error};
use crate::problem::{Holdings, Objective, Problem};
use crate::solver::{Solution, WarmStart};
use crate::stats::{Stat, Stats};
use crate::tolerance;
use web_time::{Duration, Instant};

/// The relaxations that are kept for waiting branches take no more than this. Those without start from the root's.
const MOST_BYTES: usize = 64 << 20;
/// The tighter bound takes N² of memory, and N³ for each sweep.
const MOST_TIGHTENED: usize = 600;
/// A sweep is made each time that the search has done as much work, at about this many operations for each asset of a branch.
const BRANCH_WORK: usize = 100;

/// While the gap is wider than this, each better portfolio is improved by swaps.
const WIDE: f64 = 0.03;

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
    rule: Sparsity,
    most: usize,
    relaxation: Solution,
    /// What the bounds decide.
    first: Vec<Choice>,
    waiting: Vec<Branch>,
    /// The least bound of the branches that could not be solved.
    unsettled: f64,
    improvements: Vec<Improvement>,
    /// The last one's assets and sides.
    support: Vec<Choice>,
    is_swapping: bool,
    branches: usize,
    qps: usize,
    diagonal: Option<Diagonal>,
    perspective: Perspective,
}

impl Problem {
    /// Starts a search, by solving the problem without the rule. That must have a global optimum.
    pub fn search(&self, rule: Sparsity) -> Result<Search, Error> {
        if !(0.0..f64::INFINITY).contains(&rule.min_holding) {
            return Err(Error::Malformed("the least holding must be a finite number, and at least 0"));
        }
        let (relaxation, most) = (self.solve()?, rule.most(self.weights()));
        if !relaxation.is_global {
            return Err(Error::Local);
        }
        let mut root = Branch { choices: rule.first_choices(self)?, bound: relaxation.value };
        root.close_if_full(most);
        Ok(Search {
            problem: self.clone(),
            rule,
            most,
            qps: relaxation.trace.qps(),
            relaxation,
            first: root.choices.clone(),
            waiting: vec![root],
            unsettled: f64::INFINITY,
            improvements: Vec::new(),
            support: Vec::new(),
            is_swapping: false,
            branches: 0,
            diagonal: None,
            perspective: Perspective::default(),
        })
    }
}

impl Search {
    /// Searches on for about this long, or until it is over.
    pub fn advance(&mut self, time: Duration) {
        let (start, problem) = (Instant::now(), self.problem.clone());
        let rows = WarmStart::rows(&problem);
        let is_convex = problem.is_pseudoconvex() && !problem.is_nonconvex_in_cash();
        let root = (is_convex && !self.is_over())
            .then(|| WarmStart::new(&problem, &rows, self.relaxation.stats).ok())
            .flatten();
        // For each waiting branch, its parent's relaxation.
        let mut parents: Vec<Option<Relaxed>> = vec![None; self.waiting.len()];
        while !self.is_over() {
            if self.is_swapping {
                self.swap();
            } else if let Some((mut branch, parent)) = self.waiting.pop().zip(parents.pop())
                && let Some(relaxed) = self.examine(&mut branch, parent, root.as_ref())
            {
                let is_kept = parents.iter().flatten().map(Relaxed::bytes).sum::<usize>() < MOST_BYTES;
                let children = self.split(branch, &relaxed);
                parents.extend((1..children).map(|_| is_kept.then(|| relaxed.clone())));
                parents.extend((children > 0).then_some(Some(relaxed)));
            }
            if start.elapsed() >= time {
                break;
            }
        }
    }

    /// A branch's relaxation, unless it cannot beat the best portfolio.
    fn examine<'a>(
        &mut self,
        branch: &mut Branch,
        parent: Option<Relaxed<'a>>,
        root: Option<&WarmStart<'a>>,
    ) -> Option<Relaxed<'a>> {
        if branch.bound >= self.cutoff() {
            return None;
        }
        self.branches += 1;
        self.tighten();
        let relaxed = match parent {
            Some(parent) if branch.allows(self.rule, self.problem.weights(), parent.weights()) => parent,
            Some(Relaxed::Warm(run)) => self.relax(branch, Some(run))?,
            _ => self.relax(branch, root.cloned().map(Box::new))?,
        };
        let value = self.problem.slope(&relaxed.stats()).value;
        branch.bound = branch.bound.max(value);
        if let (Relaxed::Warm(run), true) = (&relaxed, branch.bound < self.cutoff()) {
            self.bound_more_tightly(branch, run, value);
        }
        (branch.bound < self.cutoff()).then_some(relaxed)
    }

    fn relax<'a>(&mut self, branch: &Branch, from: Option<Box<WarmStart<'a>>>) -> Option<Relaxed<'a>> {
        let outcome = relax(&self.problem, self.rule, &branch.choices, from);
        let relaxed = outcome.inspect_err(|_| self.unsettled = self.unsettled.min(branch.bound)).ok()??;
        self.qps += relaxed.qps();
        Some(relaxed)
    }

    /// Takes the relaxation's portfolio if it meets the rule, and else adds branches. Returns how many.
    fn split(&mut self, branch: Branch, relaxed: &Relaxed) -> usize {
        let (set, weights, before) = (self.problem.weights(), relaxed.weights(), self.waiting.len());
        if !branch.allows(self.rule, set, weights) {
            // The tighter bound has decided some assets since it was solved.
            self.waiting.push(branch);
        } else if let Some(asset) = branch.undecided(self.rule, self.most, weights) {
            for choice in [Choice::Out].into_iter().chain(self.rule.ways_in(set, asset, weights[asset]).rev()) {
                let mut child = branch.clone();
                child.choices[asset] = choice;
                child.close_if_full(self.most);
                self.waiting.push(child);
            }
        } else {
            self.take(relaxed);
        }
        self.waiting.len() - before
    }

    fn take(&mut self, better: &Relaxed) {
        let (stats, holdings) = (better.stats(), better.holdings());
        self.support = self.rule.support(&better.weights()[..self.problem.assets()]);
        self.improvements.push(Improvement {
            holdings,
            stats,
            value: self.problem.slope(&stats).value,
            branches: self.branches,
        });
        self.is_swapping = self.gap() > WIDE;
    }

    fn swap(&mut self) {
        self.is_swapping = false;
        if let Some(better) =
            best_swap(&self.problem, self.rule, &self.first, &self.support).filter(|best| best.value < self.cutoff())
        {
            self.take(&Relaxed::Cold(Box::new(better)));
        }
    }

    /// Spends on the diagonal about what has been spent on branches.
    fn tighten(&mut self) {
        let (n, Objective::Linear(_)) = (self.problem.assets(), self.problem.objective()) else { return };
        let period = 1 + n * n / BRANCH_WORK;
        if self.branches == period && n <= MOST_TIGHTENED {
            let risk = self.problem.stats().find(|&stat| stat.is_variance() && self.problem.involves(stat));
            let estimate = risk.map(Stat::estimate).map(|estimate| self.problem.first_with_same_moments(estimate));
            self.diagonal =
                estimate.and_then(|e| Diagonal::new(&self.problem.estimates[e], e, &self.relaxation.weights));
        }
        if let Some(diagonal) =
            self.diagonal.as_mut().filter(|own| self.branches.is_multiple_of(period) && !own.is_finished())
        {
            diagonal.sweep(&self.problem.estimates[diagonal.estimate]);
        }
    }

    fn bound_more_tightly(&mut self, branch: &mut Branch, run: &WarmStart, value: f64) {
        let (Some(diagonal), Objective::Linear(lambda)) = (&self.diagonal, self.problem.objective()) else { return };
        let (set, size, cutoff) = (self.problem.weights(), lambda.dot(&self.problem.scale), self.cutoff());
        let factor = run.qp.covariance_weight(diagonal.estimate);
        self.perspective.set(
            &run.qp,
            (self.rule, set),
            &branch.choices,
            &diagonal.entries,
            factor,
            branch.room(self.most),
        );
        let bound = value + size * self.perspective.bound((cutoff - value) / size, set.cash.is_allowed());
        branch.bound = branch.bound.max(bound);
        for (asset, is_held) in
            self.perspective.forced((cutoff - bound) / size).filter(|_| bound < cutoff && bound.is_finite())
        {
            let mut ways = self.rule.ways_in(set, asset, 1.0);
            branch.choices[asset] = match (is_held, ways.next(), ways.next()) {
                (false, ..) => Choice::Out,
                (true, Some(only), None) => only,
                _ => Choice::Open,
            };
        }
        branch.close_if_full(self.most);
    }

    /// A branch whose bound is this high cannot beat the best portfolio by more than rounding.
    fn cutoff(&self) -> f64 {
        self.improvements.last().map_or(f64::INFINITY, |best| best.value - tolerance::CERTIFICATE * best.value.abs())
    }

    /// Whether no branch is left to search.
    pub fn is_over(&self) -> bool {
        self.waiting.is_empty()
    }

    /// The optimum without the rule.
    pub fn relaxation(&self) -> &Solution {
        &self.relaxation
    }

    /// Each portfolio that was the best when it was found, in that order.
    pub fn improvements(&self) -> &[Improvement] {
        &self.improvements
    }

    /// How many branches have been searched.
    pub fn branches(&self) -> usize {
        self.branches
    }

    /// The most by which any portfolio's F is below the best one's, as a share of that. It is 0 once the best is proved,
    /// and infinite while there is none.
    pub fn gap(&self) -> f64 {
        let bound = self.waiting.iter().map(|branch| branch.bound).fold(self.unsettled, f64::min);
        match self.improvements.last() {
            None => f64::INFINITY,
            Some(_) if bound >= self.cutoff() => 0.0,
            Some(best) => (best.value - bound) / best.value.abs().max(bound.abs()),
        }
    }

    /// The problem with the best portfolio's assets and sides as its bounds. None while there is no portfolio.
    pub fn best_choice(&self) -> Option<Problem> {
        self.improvements.last().and_then(|_| restricted(&self.problem, self.rule, &self.support).ok())
    }

    /// The best portfolio so far, certified for its choice of assets. It is global once the gap is 0.
    pub fn solution(&self) -> Result<Solution, Error> {
        match self.best_choice() {
            Some(problem) => {
                let mut solution = problem.solve()?;
                solution.trace.other_qps += self.qps;
                Ok(Solution { is_global: self.gap() == 0.0, ..solution })
            }
            None if self.is_over() && self.unsettled == f64::INFINITY => Err(EmptySet::Holdings.into()),
            None => Err(Error::NotConverged),
        }
    }
}
