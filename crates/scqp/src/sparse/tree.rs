//! Branch and bound: depth first, holding an asset before excluding it, so that the first dive finds a portfolio.

use super::branch::Branch;
use super::incumbent::{Incumbent, just_above, just_below};
use super::relaxation::{Asymptote, Relaxed, solve_relaxation};
use super::sparsity::{Choice, SparseProblem};
use super::tightening::Tightening;
use crate::error::Error;
use crate::solver::{Solution, WarmStart};

/// The relaxations that are kept for open branches take no more than this. Those without start from the root's.
const MAX_KEPT_BYTES: usize = 64 << 20;

/// What is known of the branches, from one [`Descent`] to the next.
pub struct Tree {
    /// The branches that are left, while there is no descent. The last is next.
    pub open_branches: Vec<Branch>,
    /// The least bound of the choices of assets that could not be solved.
    pub unsolved_bound: f64,
    /// The least bound of the branches in which a local optimum had to stand for the best.
    pub local_bound: f64,
    /// The least F that some choice of assets approaches as its weights grow, and never reaches.
    pub unattained: f64,
    pub branches_searched: usize,
    pub qps: usize,
    is_root_global: bool,
    tightening: Tightening,
}

impl Tree {
    pub fn new(sparse: &SparseProblem, relaxation: &Solution) -> Self {
        let bound = if relaxation.is_global { relaxation.value } else { f64::NEG_INFINITY };
        let mut root = Branch { choices: sparse.root_choices.clone(), bound };
        root.exclude_rest_if_full(sparse.max_holdings);
        Self {
            open_branches: vec![root],
            unsolved_bound: f64::INFINITY,
            local_bound: f64::INFINITY,
            unattained: f64::INFINITY,
            branches_searched: 0,
            qps: relaxation.trace.qps(),
            is_root_global: relaxation.is_global,
            tightening: Tightening::default(),
        }
    }

    /// No portfolio has a lower F than both this and the incumbent.
    pub fn lower_bound(&self) -> f64 {
        let of_closed = self.unsolved_bound.min(self.local_bound).min(self.unattained);
        self.open_branches.iter().map(|branch| branch.bound).fold(of_closed, f64::min)
    }
}

/// An open branch.
struct Node<'a> {
    branch: Branch,
    /// Its parent's relaxation, if that was kept.
    parent: Option<Relaxed<'a>>,
}

/// One stretch of work on a tree. The relaxations that it keeps borrow the problem, so they cannot outlive it.
pub struct Descent<'a> {
    sparse: &'a SparseProblem,
    root_weights: &'a [f64],
    /// The root's relaxation, where a branch can start from it.
    root_run: Option<WarmStart<'a>>,
    tree: &'a mut Tree,
    stack: Vec<Node<'a>>,
}

impl<'a> Descent<'a> {
    pub fn new(
        sparse: &'a SparseProblem,
        root_weights: &'a [f64],
        root_run: Option<WarmStart<'a>>,
        tree: &'a mut Tree,
    ) -> Self {
        let stack = tree.open_branches.drain(..).map(|branch| Node { branch, parent: None }).collect();
        Self { sparse, root_weights, root_run, tree, stack }
    }

    /// Hands the open branches back to the tree.
    pub fn end(self) {
        self.tree.open_branches.extend(self.stack.into_iter().map(|node| node.branch));
    }

    pub fn is_over(&self) -> bool {
        self.stack.is_empty()
    }

    pub fn branches_searched(&self) -> usize {
        self.tree.branches_searched
    }

    /// Takes the top node off the stack, and prunes it, splits it, or makes its portfolio the incumbent.
    pub fn search_next(&mut self, incumbent: &mut Incumbent) {
        let Some(Node { mut branch, parent }) = self.stack.pop() else { return };
        let sparse = self.sparse;
        // A portfolio that ties with an unattained F is still wanted.
        let cutoff = incumbent.cutoff().min(just_above(self.tree.unattained));
        if branch.bound >= cutoff {
            return;
        }
        self.tree.branches_searched += 1;
        self.tree.tightening.improve_diagonal(&sparse.problem, self.root_weights, self.tree.branches_searched);
        let relaxed = match self.relax(&branch, parent) {
            Ok(Some(relaxed)) => relaxed,
            Ok(None) => return,
            Err(error) => return self.split_unsolved(branch, &error, cutoff),
        };
        if self.tree.is_root_global && !relaxed.is_global() && branch.choices.contains(&Choice::Undecided) {
            // A proof may still be within reach, so a local optimum does not stand for the branch.
            return self.split_unsolved(branch, &Error::Local, cutoff);
        }
        self.raise_bound(&mut branch, &relaxed, cutoff);
        if branch.bound >= cutoff {
            return;
        }
        let weights = relaxed.weights();
        if !branch.allows(sparse.sparsity, sparse.problem.weights(), weights) {
            // The perspective bound has decided some assets since it was solved, so it is solved again.
            self.stack.push(Node { branch, parent: Some(relaxed) });
        } else if let Some(asset) = branch.branching_asset(sparse.sparsity, sparse.max_holdings, weights) {
            self.split(&branch, asset, weights[asset], Some(relaxed));
        } else {
            incumbent.replace(sparse, &relaxed, self.tree.branches_searched);
        }
    }

    fn relax(&mut self, branch: &Branch, parent: Option<Relaxed<'a>>) -> Result<Option<Relaxed<'a>>, Error> {
        let sparse = self.sparse;
        let warm_start = match parent {
            // An optimum that is within the narrower bounds is their optimum too.
            Some(parent) if branch.allows(sparse.sparsity, sparse.problem.weights(), parent.weights()) => {
                return Ok(Some(parent));
            }
            Some(Relaxed::Warm(run)) => Some(run),
            _ => self.root_run.clone().map(Box::new),
        };
        let relaxed = solve_relaxation(sparse, &branch.choices, warm_start)?;
        self.tree.qps += relaxed.as_ref().map_or(0, Relaxed::qps);
        Ok(relaxed)
    }

    fn raise_bound(&mut self, branch: &mut Branch, relaxed: &Relaxed, cutoff: f64) {
        if !relaxed.is_global() {
            // The search goes on as if it were, but all that is proved of this branch is the bound that it came with.
            self.tree.local_bound = self.tree.local_bound.min(branch.bound);
        }
        branch.bound = branch.bound.max(self.sparse.problem.slope(&relaxed.stats()).value);
        if let Relaxed::Warm(run) = relaxed
            && branch.bound < cutoff
        {
            self.tree.tightening.apply(self.sparse, branch, run, cutoff);
        }
    }

    /// A branch whose relaxation has no optimum, or none that was found, may still have choices of assets that do.
    fn split_unsolved(&mut self, mut branch: Branch, error: &Error, cutoff: f64) {
        let asymptote = if *error == Error::Runaway { Asymptote::of(self.sparse, &branch.choices) } else { None };
        let mut guide = self.root_weights;
        let mut is_approached = false;
        if let Some(asymptote) = &asymptote {
            branch.bound = branch.bound.max(asymptote.bound);
            guide = &asymptote.direction;
            is_approached = asymptote.is_approached;
        }
        if branch.bound >= cutoff || (is_approached && branch.bound >= just_below(self.tree.unattained)) {
            return;
        }
        if let Some(asset) = branch.largest_undecided(guide) {
            self.split(&branch, asset, guide[asset], None);
        } else if is_approached {
            self.tree.unattained = branch.bound;
        } else {
            self.tree.unsolved_bound = self.tree.unsolved_bound.min(branch.bound);
        }
    }

    /// Pushes a child for each choice of one asset. The one that holds it on the side of `weight` goes on top.
    fn split(&mut self, branch: &Branch, asset: usize, weight: f64, relaxed: Option<Relaxed<'a>>) {
        let sparse = self.sparse;
        let child = |choice: Choice| {
            let mut child = branch.clone();
            child.choices[asset] = choice;
            child.exclude_rest_if_full(sparse.max_holdings);
            child
        };
        let kept_bytes: usize = self.stack.iter().filter_map(|node| node.parent.as_ref()).map(Relaxed::bytes).sum();
        // Each child but the last waits, and gets a copy of the relaxation if there is memory for it.
        let mut last = child(Choice::Excluded);
        for choice in sparse.sparsity.ways_to_hold(sparse.problem.weights(), asset, weight).rev() {
            let parent = if kept_bytes < MAX_KEPT_BYTES { relaxed.clone() } else { None };
            self.stack.push(Node { branch: last, parent });
            last = child(choice);
        }
        self.stack.push(Node { branch: last, parent: relaxed });
    }
}
