//! How the work is shared between the local search and the tree.
//!
//! It goes by counts of steps and branches, and not by the clock, so that a search can be repeated.

use super::sparsity::SparseProblem;

/// With more ways than this to make the relaxation meet the limits on holdings, a proof is unlikely.
const MANY_CHOICES: f64 = 1e10;
/// From a relaxation with more holdings than this, the local search has a portfolio sooner than the first dive does.
const MANY_HOLDINGS: usize = 100;
/// A branch costs about the square of its relaxation's holdings. With this many, one step a branch is a small share.
const HOLDINGS_FOR_STEP_EACH: f64 = 400.0;
/// The tree keeps a part of the work however few may be held.
const MAX_STEPS_PER_BRANCH: f64 = 8.0;
/// A branch takes at least this many times as long where F needs a search of the frontier. A step does not.
const NONCONVEX_BRANCH_COST: f64 = 16.0;
/// After so many steps without gain for each holding, the local search goes down to its small share.
const PATIENCE_PER_HOLDING: usize = 100;

pub struct Schedule {
    /// Steps for each branch that leave a proof as quick as it would be without them.
    low_rate: f64,
    /// Steps for each branch that take most of the work, while they gain and a proof is unlikely.
    high_rate: f64,
    is_proof_unlikely: bool,
    /// The branches after which the first dive has had its chance.
    first_dive: usize,
    patience: usize,
    idle_steps: usize,
    /// The count of branches at which the next step is due.
    next_step: f64,
}

impl Schedule {
    pub fn new(sparse: &SparseProblem, root_weights: &[f64]) -> Self {
        let held = root_weights.iter().filter(|&&weight| weight != 0.0).count().max(1);
        let kept = sparse.max_holdings.clamp(1, held);
        let branch_cost = if sparse.problem.is_pseudoconvex() { 1.0 } else { NONCONVEX_BRANCH_COST };
        let low_rate = branch_cost * (held as f64 / HOLDINGS_FOR_STEP_EACH).powi(2).min(MAX_STEPS_PER_BRANCH);
        let high_rate = branch_cost * (held as f64 / (2 * kept) as f64).min(MAX_STEPS_PER_BRANCH);
        let is_proof_unlikely = ways_to_round(sparse, root_weights) > MANY_CHOICES;
        Self {
            low_rate,
            high_rate: high_rate.max(low_rate),
            is_proof_unlikely,
            first_dive: 2 * held,
            patience: PATIENCE_PER_HOLDING * kept,
            idle_steps: 0,
            next_step: if is_proof_unlikely || held > MANY_HOLDINGS { 0.0 } else { 1.0 / low_rate },
        }
    }

    pub fn is_due(&self, branches: usize, has_portfolio: bool) -> bool {
        let has_dive_failed = !has_portfolio && !self.is_proof_unlikely && branches > self.first_dive;
        has_dive_failed || branches as f64 >= self.next_step
    }

    /// Where portfolios are hard to find, the tree has little to prune by.
    pub fn expect_no_proof(&mut self) {
        self.is_proof_unlikely = true;
    }

    /// A step counts once for each of its `solves`. One that found a better portfolio is followed by another at once.
    pub fn record_step(&mut self, branches: usize, solves: usize, has_improved: bool) {
        if has_improved {
            self.idle_steps = 0;
            self.next_step = self.next_step.min(branches as f64);
            return;
        }
        self.idle_steps += solves;
        let rate =
            if self.is_proof_unlikely && self.idle_steps < self.patience { self.high_rate } else { self.low_rate };
        // Turns that were passed up are not made up for, nor are those that came early paid back.
        let now = branches as f64;
        self.next_step = self.next_step.clamp(now - 1.0, now) + solves as f64 / rate;
    }
}

/// The ways to keep as many of these `weights` as may be held, or to settle those that are too small, if that is more.
fn ways_to_round(sparse: &SparseProblem, weights: &[f64]) -> f64 {
    let held = weights.iter().filter(|&&weight| weight != 0.0);
    let too_small = held.clone().filter(|weight| weight.abs() < sparse.sparsity.min_holding).count();
    let kept = sparse.max_holdings;
    let dropped = held.count().saturating_sub(kept);
    let subsets: f64 = (1..=dropped).map(|i| (kept + i) as f64 / i as f64).product();
    subsets.max((too_small as f64).exp2())
}
