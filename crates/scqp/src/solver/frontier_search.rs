//! A search for the least F along the exact frontier, for a problem that has one estimate.
//!
//! Under Assumption 1, F over an interval of the frontier is no lower than at its highest mean with its lowest
//! variance. That bound prunes intervals; the rest are bisected. It rests on samples, so it only says where to look.
//! What is then found there is proved by [`GlobalProof`].

use super::global_proof::GlobalProof;
use crate::frontier::Curve;
use crate::problem::Problem;
use crate::stats::{Stat, Stats};
use crate::tolerance;
use std::collections::VecDeque;

/// Where F is flat, no interval is ever pruned. By this many points the frontier has been sampled about as finely as
/// [`tolerance::FRONTIER_SEARCH`] asks.
const MAX_SAMPLES: usize = 30_000;
/// The intervals that the search starts with.
const GRID_INTERVALS: i32 = 40;
/// Along a ray, so many of the grid's last points are beyond [`tolerance::NEAR_DIVERGENCE`]. An F that is as low before
/// them has its optimum.
const FAR_GRID_POINTS: usize = 13;

pub struct FrontierSearch<'a> {
    problem: &'a Problem,
    estimate: usize,
    frontier: Curve,
    /// The least mean that the limits allow.
    lowest_mean: f64,
    /// The greatest. A frontier without end is cut where weights have diverged.
    highest_mean: f64,
    is_unbounded: bool,
}

pub struct Minimum {
    pub at: Stats,
    pub value: f64,
    /// The change in F that rounding can cause there.
    pub precision: f64,
    pub is_at_infinity: bool,
}

#[derive(Clone, Copy)]
struct Sample {
    mean: f64,
    variance: f64,
    /// Infinite outside F's domain.
    value: f64,
    /// The change in F over a typical change in x and y.
    sensitivity: f64,
}

impl<'a> FrontierSearch<'a> {
    pub fn new(problem: &'a Problem) -> Option<Self> {
        let estimate = problem.sole_estimate()?;
        let frontier = problem.frontier(estimate).ok()?;
        let mean_at_variance = |variance: f64| {
            let (mean, _) = frontier.point(frontier.at_variance(variance));
            mean
        };
        let (mut lowest_mean, mut highest_mean) = frontier.span();
        for limit in &problem.limits {
            if limit.stat.is_variance() {
                highest_mean = highest_mean.min(mean_at_variance(limit.bound));
            } else {
                lowest_mean = lowest_mean.max(limit.bound);
            }
        }
        let is_unbounded = highest_mean.is_infinite();
        if !highest_mean.is_finite() {
            let diverged_size = tolerance::DIVERGENCE * problem.polytope.typical_size();
            highest_mean = mean_at_variance(diverged_size.powi(2) * problem.scale[Stat::variance(estimate)]);
        }
        highest_mean = highest_mean.max(lowest_mean);
        Some(Self { problem, estimate, frontier, lowest_mean, highest_mean, is_unbounded })
    }

    pub fn is_unbounded(&self) -> bool {
        self.is_unbounded
    }

    pub fn is_no_worse_at_infinity(&self, value: f64) -> bool {
        self.is_unbounded && self.on_frontier(self.highest_mean).value <= value + tolerance::SAME_RATIO * value.abs()
    }

    /// Whether it is proved that no portfolio is better than one with these statistics, to within
    /// [`tolerance::GLOBAL_OPTIMUM`].
    pub fn proves_global(&self, at: &Stats) -> bool {
        let Sample { value, sensitivity, .. } =
            self.sample(at[Stat::mean(self.estimate)], at[Stat::variance(self.estimate)]);
        let margin = tolerance::GLOBAL_OPTIMUM * sensitivity + tolerance::VALUE_ROUNDING * value.abs();
        GlobalProof::new(self.problem, self.estimate, &self.frontier).shows_at_least(value - margin)
    }

    /// None if F is undefined all along.
    pub fn minimum(&self) -> Option<Minimum> {
        let grid: Vec<Sample> = (0..=GRID_INTERVALS).map(|k| self.on_frontier(self.grid_mean(k))).collect();
        let mut best = *grid.iter().min_by(|a, b| a.value.total_cmp(&b.value))?;
        let mut intervals: VecDeque<[Sample; 2]> = grid.windows(2).map(|ends| [ends[0], ends[1]]).collect();
        // Each interval takes two samples: its bound, and its middle.
        for _ in 0..MAX_SAMPLES / 2 {
            let Some([low, high]) = intervals.pop_front() else { break };
            let bound = self.sample(high.mean, low.variance).value;
            let is_pruned = bound.is_finite() && bound >= best.value - tolerance::FRONTIER_SEARCH * best.sensitivity;
            let meets_domain = low.value.min(high.value).min(bound) < f64::INFINITY;
            if is_pruned || !meets_domain {
                continue;
            }
            let middle = self.on_frontier(f64::midpoint(low.mean, high.mean));
            if middle.value < best.value {
                best = middle;
            }
            intervals.push_back([low, middle]);
            intervals.push_back([middle, high]);
        }
        if !best.value.is_finite() {
            return None;
        }
        let near_grid = &grid[..grid.len() - FAR_GRID_POINTS];
        let is_worse = |sample: &Sample| sample.value > best.value + tolerance::SAME_RATIO * best.value.abs();
        Some(Minimum {
            at: self.stats(best.mean, best.variance),
            value: best.value,
            precision: tolerance::CERTIFICATE * best.sensitivity + tolerance::VALUE_ROUNDING * best.value.abs(),
            is_at_infinity: self.is_no_worse_at_infinity(best.value) && near_grid.iter().all(is_worse),
        })
    }

    /// The `k`th of the means that the search sets out from: even steps, or along a ray steps that double.
    fn grid_mean(&self, k: i32) -> f64 {
        let width = self.highest_mean - self.lowest_mean;
        let steps_to_top = GRID_INTERVALS - k;
        if k == 0 {
            self.lowest_mean
        } else if self.is_unbounded {
            self.lowest_mean + width * 0.5_f64.powi(steps_to_top)
        } else {
            self.highest_mean - width * f64::from(steps_to_top) / f64::from(GRID_INTERVALS)
        }
    }

    fn stats(&self, mean: f64, variance: f64) -> Stats {
        Stats::of([(Stat::mean(self.estimate), mean), (Stat::variance(self.estimate), variance)])
    }

    fn on_frontier(&self, mean: f64) -> Sample {
        let (_, variance) = self.frontier.point(self.frontier.at_mean(mean));
        self.sample(mean, variance)
    }

    fn sample(&self, mean: f64, variance: f64) -> Sample {
        let slope = self.problem.slope(&self.stats(mean, variance));
        let is_outside_domain = slope.value.is_nan();
        let typical = self.stats(self.problem.scale[Stat::mean(self.estimate)], variance);
        Sample {
            mean,
            variance,
            value: if is_outside_domain { f64::INFINITY } else { slope.value },
            sensitivity: slope.lambda.dot(&typical).abs(),
        }
    }
}
