//! The outer loop is a fixed-point iteration on λ, and converges only linearly. A secant step on log λ makes that
//! superlinear. Such a step is a [leap](crate::Move::Leap).

use super::iterate::SurrogateOptimum;
use crate::problem::{Problem, Settings};
use crate::stats::Stats;

/// λ is not extrapolated until this many plain steps have shown where it is heading.
const PLAIN_STEPS: usize = 2;
/// A leap is at most this many times as long, in plain steps, as the one before.
const MAX_GROWTH: f64 = 4.0;
/// With several estimates, one direction of λ can settle at once while another creeps. Each leap stirs up the first,
/// which keeps the next leap short. So after this many steps, only every so many is a leap.
const STEPS_BEFORE_SPACING: usize = 300;
const LEAP_SPACING: usize = 8;

struct SecantPoint {
    /// Less its mean, since only the direction of λ matters.
    log_lambda: Stats,
    /// How far it was from the log λ that it led to.
    residual: Stats,
}

#[derive(Default)]
pub struct Secant {
    is_enabled: bool,
    previous: Option<SecantPoint>,
    /// The last leap's length, in plain steps.
    leap_length: f64,
    steps: usize,
    was_refused: bool,
}

impl Secant {
    pub fn new(settings: Settings) -> Self {
        Self { is_enabled: settings.adaptive_steps, ..Self::default() }
    }

    /// The λ to try next, if a leap is due.
    pub fn next_lambda(&mut self, problem: &Problem, optimum: &SurrogateOptimum) -> Option<Stats> {
        let own = optimum.own_lambda(problem)?;
        // This comes first, since it records each point whether or not a leap is due.
        let lambda = self.extrapolate(problem, &optimum.lambda, &own);
        let is_spaced = self.steps < STEPS_BEFORE_SPACING || self.steps.is_multiple_of(LEAP_SPACING);
        let is_due = self.is_enabled && !self.was_refused && self.steps >= PLAIN_STEPS && is_spaced;
        if is_due { lambda } else { None }
    }

    /// Takes note of a step. After a leap that was refused comes a plain step, and the leaps start short again.
    pub fn record_step(&mut self, gamma: f64) {
        self.steps += 1;
        self.was_refused = gamma == 0.0;
        if self.was_refused {
            self.leap_length = 1.0;
        }
    }

    fn extrapolate(&mut self, problem: &Problem, used: &Stats, own: &Stats) -> Option<Stats> {
        let active = || problem.stats().filter(|&stat| own[stat] > 0.0);
        let have_same_support = problem.stats().all(|stat| (used[stat] > 0.0) == (own[stat] > 0.0));
        if !have_same_support {
            self.previous = None;
            return None;
        }
        let centred_log = |lambda: &Stats| {
            let logs = Stats::of(active().map(|stat| (stat, lambda[stat].ln())));
            let mean = active().map(|stat| logs[stat]).sum::<f64>() / active().count() as f64;
            Stats::of(active().map(|stat| (stat, logs[stat] - mean)))
        };
        let log_lambda = centred_log(used);
        let residual = centred_log(own) - log_lambda;
        let previous = self.previous.replace(SecantPoint { log_lambda, residual })?;
        let moved = log_lambda - previous.log_lambda;
        let changed = residual - previous.residual;
        let secant_length = -moved.dot(&changed) / changed.dot(&changed);
        // While the residual is not shrinking, the fixed point is far off: go as far as is allowed.
        let wanted_length = if secant_length > 0.0 { secant_length } else { f64::INFINITY };
        // No leap changes a log λ by more than 1, unless a plain step would.
        let longest = (1.0 / residual.max_abs()).max(1.0);
        self.leap_length = wanted_length.min(MAX_GROWTH * self.leap_length.max(1.0)).min(longest);
        let mut lambda = Stats::default();
        for stat in active() {
            lambda[stat] = (log_lambda[stat] + self.leap_length * residual[stat]).exp();
        }
        Some(lambda)
    }
}
