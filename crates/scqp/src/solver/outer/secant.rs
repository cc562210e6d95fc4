//! The outer loop is a fixed-point iteration on λ, and converges only linearly. A secant step on log λ makes that
//! superlinear.

use super::iterate::SurrogateOptimum;
use crate::problem::{Problem, Settings};
use crate::stats::Stats;

/// λ is not extrapolated until this many plain steps have shown where it is heading.
const PLAIN_STEPS: usize = 2;
/// A leap is at most this many times as long, in plain steps, as the one before.
const MAX_GROWTH: f64 = 4.0;

#[derive(Default)]
pub struct Secant {
    is_enabled: bool,
    /// The last log λ, and how far it was from the log λ that it led to.
    previous: Option<(Stats, Stats)>,
    /// The last leap's length, in plain steps.
    stretch: f64,
    steps: usize,
    was_refused: bool,
}

impl Secant {
    pub fn new(settings: Settings) -> Self {
        Self { is_enabled: settings.adaptive_steps, ..Self::default() }
    }

    /// The λ to try next, if a leap is due.
    pub fn leap(&mut self, problem: &Problem, target: &SurrogateOptimum) -> Option<Stats> {
        let lambda = self.extrapolate(problem, &target.lambda, &target.wanted(problem)?);
        lambda.filter(|_| self.is_enabled && !self.was_refused && self.steps >= PLAIN_STEPS)
    }

    /// Takes note of a step. After a leap that was refused comes a plain step, and the leaps start short again.
    pub fn learn(&mut self, gamma: f64) {
        self.steps += 1;
        self.was_refused = gamma == 0.0;
        if self.was_refused {
            self.stretch = 1.0;
        }
    }

    fn extrapolate(&mut self, problem: &Problem, used: &Stats, wanted: &Stats) -> Option<Stats> {
        let active = || problem.stats().filter(|&stat| wanted[stat] > 0.0);
        if problem.stats().any(|stat| (used[stat] > 0.0) != (wanted[stat] > 0.0)) {
            self.previous = None;
            return None;
        }
        let centred_log = |lambda: &Stats| {
            let logs = Stats::of(active().map(|stat| (stat, lambda[stat].ln())));
            let mean = active().map(|stat| logs[stat]).sum::<f64>() / active().count() as f64;
            Stats::of(active().map(|stat| (stat, logs[stat] - mean)))
        };
        let position = centred_log(used);
        let residual = centred_log(wanted) - position;
        let (last_position, last_residual) = self.previous.replace((position, residual))?;
        let (moved, changed) = (position - last_position, residual - last_residual);
        let estimate = -moved.dot(&changed) / changed.dot(&changed);
        // While the residual is not shrinking, the fixed point is far off: go as far as is allowed.
        let wanted_stretch = if estimate > 0.0 { estimate } else { f64::INFINITY };
        // No leap changes a log λ by more than 1, unless a plain step would.
        let longest = (1.0 / residual.max_abs()).max(1.0);
        self.stretch = wanted_stretch.min(MAX_GROWTH * self.stretch.max(1.0)).min(longest);
        Some(Stats::of(active().map(|stat| (stat, (position[stat] + self.stretch * residual[stat]).exp()))))
    }
}
