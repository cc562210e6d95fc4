//! Tabu search over choices of assets. Each step takes the best swap, even for the worse, and the assets that it moves
//! may not move back for a while. When that stops paying, it sets out again from the best choice with a random kick.

use super::candidate::Candidate;
use super::incumbent::just_below;
use super::sparsity::{Choice, SparseProblem};
use super::swap_model::{Swap, SwapModel};
use crate::stats::Stats;

/// The most swaps that one step solves, where the model's first choices turn out worse than it expected.
const USUAL_TRIALS: usize = 6;
/// The same where none of those is allowed, or the search would otherwise leave a record that it could still beat.
const MAX_TRIALS: usize = 40;
/// The steps without gain that lead to a kick.
const PATIENCE: usize = 200;
/// The most steps for which an asset that has left is kept out, and one that has entered is kept in.
const MAX_STEPS_OUT: usize = 50;
const MAX_STEPS_IN: usize = 5;
/// Among few assets, those are no more than their number over this, so that most stay free to move.
const ASSETS_PER_TABU_STEP: usize = 4;
/// A tabu swap must be expected to beat the record by this share, which is above the model's rounding.
const CLEAR_GAIN: f64 = 1e-6;

pub struct LocalSearch {
    pub sparse: SparseProblem,
    pub best: Candidate,
    pub current: Candidate,
    /// For each asset, the first step at which it may move again.
    tabu_until: Vec<usize>,
    steps: usize,
    /// How many choices the last step solved.
    pub trials: usize,
    /// The least F since the last kick.
    record: f64,
    /// The steps since that fell.
    idle_steps: usize,
    random: Random,
}

impl LocalSearch {
    /// None if these choices have no optimum.
    pub fn new(sparse: &SparseProblem, choices: &[Choice], near: Stats) -> Option<Self> {
        let start = Candidate::solve(sparse, choices, near)?;
        Some(Self {
            sparse: sparse.clone(),
            record: start.value,
            best: start.clone(),
            current: start,
            tabu_until: vec![0; choices.len()],
            steps: 0,
            trials: 0,
            idle_steps: 0,
            random: Random::default(),
        })
    }

    /// Returns whether it has found a new best.
    pub fn step(&mut self) -> bool {
        self.steps += 1;
        self.trials = 0;
        self.idle_steps += 1;
        let has_swapped = self.idle_steps <= PATIENCE && self.swap();
        if !has_swapped {
            self.kick();
        }
        if self.current.value < just_below(self.record) {
            self.record = self.current.value;
            self.idle_steps = 0;
        }
        let is_best = self.current.value < just_below(self.best.value);
        if is_best {
            self.best = self.current.clone();
        }
        is_best
    }

    /// Solves swaps in the model's order, until none that is left is expected to do better. Returns whether any could
    /// be made.
    fn swap(&mut self) -> bool {
        let is_tabu = |asset: usize| self.steps < self.tabu_until[asset];
        let to_beat_if_tabu = self.record - CLEAR_GAIN * self.record.abs();
        let swaps = SwapModel::new(&self.sparse, &self.current).best_swaps(is_tabu, to_beat_if_tabu);
        // The model's errors go with the holding that leaves, so the usual trials are of different ones.
        let mut usual = Vec::new();
        let mut further = Vec::new();
        for swap in &swaps {
            if swap.is_runner_up || usual.len() == USUAL_TRIALS {
                further.push(swap);
            } else {
                usual.push(swap);
            }
        }
        let mut chosen = None;
        for swap in usual {
            self.try_swap(swap, &mut chosen);
        }
        let is_at_record = self.current.value <= self.record;
        for swap in further.into_iter().take(MAX_TRIALS - USUAL_TRIALS) {
            let may_yet_gain = is_at_record && swap.value < self.record && self.record <= value_of(&chosen);
            if chosen.is_some() && !may_yet_gain {
                break;
            }
            self.try_swap(swap, &mut chosen);
        }
        let Some((swap, candidate)) = chosen else { return false };
        self.current = candidate;
        if let Some(asset) = swap.leaving {
            self.keep_out(asset);
        }
        if let Some((asset, _)) = swap.entering {
            self.forbid(asset, MAX_STEPS_IN.min(self.sparse.max_holdings / ASSETS_PER_TABU_STEP));
        }
        true
    }

    /// Solves a swap that is expected to beat the `chosen` one, and puts it in that one's place if it does.
    fn try_swap<'a>(&mut self, swap: &'a Swap, chosen: &mut Option<(&'a Swap, Candidate)>) {
        let to_beat = value_of(chosen);
        if swap.value >= to_beat {
            return;
        }
        self.trials += 1;
        let mut choices = self.current.support.clone();
        if let Some(asset) = swap.leaving {
            choices[asset] = Choice::Excluded;
        }
        if let Some((asset, choice)) = swap.entering {
            choices[asset] = choice;
        }
        if let Some(candidate) = Candidate::solve(&self.sparse, &choices, self.current.stats)
            && candidate.value < to_beat
        {
            *chosen = Some((swap, candidate));
        }
    }

    fn keep_out(&mut self, asset: usize) {
        self.forbid(asset, MAX_STEPS_OUT.min(self.tabu_until.len() / ASSETS_PER_TABU_STEP));
    }

    /// Keeps an asset where it is for the next step, and up to `most` more. A fixed number would allow cycles.
    fn forbid(&mut self, asset: usize, most: usize) {
        self.tabu_until[asset] = self.steps + 2 + self.random.below(most + 1);
    }

    /// Replaces up to half of the best choice's holdings at random.
    fn kick(&mut self) {
        let mut choices = self.best.support.clone();
        let optional = (0..choices.len()).filter(|&asset| self.sparse.is_optional(asset));
        let (mut held, mut outside): (Vec<usize>, Vec<usize>) = optional.partition(|&asset| choices[asset].is_held());
        self.tabu_until.fill(0);
        let size = 1 + self.random.below(held.len() / 2 + 1);
        for _ in 0..size.min(held.len()).min(outside.len()) {
            let leaving = held.swap_remove(self.random.below(held.len()));
            let entering = outside.swap_remove(self.random.below(outside.len()));
            choices[leaving] = Choice::Excluded;
            choices[entering] = self.sparse.way_to_hold(entering, self.best.positions[leaving]);
            self.keep_out(leaving);
        }
        self.current = Candidate::solve(&self.sparse, &choices, self.best.stats).unwrap_or_else(|| self.best.clone());
        self.record = self.current.value;
        self.idle_steps = 0;
    }
}

fn value_of(chosen: &Option<(&Swap, Candidate)>) -> f64 {
    chosen.as_ref().map_or(f64::INFINITY, |(_, candidate)| candidate.value)
}

/// Knuth's linear congruential generator. It always starts from the same seed, so that a search can be repeated.
#[derive(Default)]
struct Random(u64);

impl Random {
    fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % count
    }
}
