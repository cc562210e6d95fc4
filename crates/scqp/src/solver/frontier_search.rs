//! A search for the least F along the exact frontier, for a problem that has one estimate.
//!
//! Under Assumption 1, F over a stretch of the frontier is no lower than at its highest mean with its lowest variance.
//! That bound rules stretches out; the rest are halved.

use crate::frontier::Curve;
use crate::problem::Problem;
use crate::stats::{Stat, Stats};
use crate::tolerance;
use std::collections::VecDeque;

/// Where F is flat, no stretch is ever ruled out. By this many points the frontier has been sampled about as finely as
/// [`tolerance::FRONTIER_SEARCH`] asks.
const MOST_POINTS: usize = 30_000;
/// The stretches that the search starts with.
const MARKS: i32 = 40;
/// Along a ray, so many of the last are beyond [`tolerance::NEAR_DIVERGENCE`]. An F that is as low before them has its optimum.
const FAR_MARKS: usize = 13;

pub struct FrontierSearch<'a> {
    problem: &'a Problem,
    estimate: usize,
    frontier: Curve,
    /// The means that the limits allow. A frontier without end is cut where weights have run away.
    span: (f64, f64),
    is_endless: bool,
}

pub struct Best {
    pub at: Stats,
    pub value: f64,
    /// The change in F that rounding can cause there.
    pub precision: f64,
    pub is_at_infinity: bool,
    /// Whether Assumption 1 held wherever it was looked at, so that no portfolio off the frontier is better.
    pub is_proved: bool,
}

#[derive(Clone, Copy)]
struct Sample {
    mean: f64,
    variance: f64,
    /// Infinite outside F's domain.
    value: f64,
    /// The change in F over a typical change in x and y.
    size: f64,
    is_monotone: bool,
}

impl<'a> FrontierSearch<'a> {
    pub fn of(problem: &'a Problem) -> Option<Self> {
        let estimate = problem.sole_estimate()?;
        let frontier = problem.frontier(estimate).ok()?;
        let at_variance = |variance: f64| frontier.point(frontier.at_variance(variance)).0;
        let (low, high) =
            problem.limits.iter().fold(frontier.span(), |(low, high), limit| match limit.stat.is_variance() {
                true => (low, high.min(at_variance(limit.bound))),
                false => (low.max(limit.bound), high),
            });
        let far = at_variance(
            (tolerance::DIVERGENCE * problem.polytope.size()).powi(2) * problem.scale[Stat::variance(estimate)],
        );
        let span = (low, if high.is_finite() { high } else { far }.max(low));
        Some(Self { problem, estimate, frontier, span, is_endless: high.is_infinite() })
    }

    pub fn is_endless(&self) -> bool {
        self.is_endless
    }

    pub fn is_no_worse_at_infinity(&self, value: f64) -> bool {
        self.is_endless && self.on_frontier(self.span.1).value <= value + tolerance::SAME_RATIO * value.abs()
    }

    /// None if F is undefined all along.
    pub fn best(&self) -> Option<Best> {
        let marks: Vec<Sample> = self.marks().map(|mean| self.on_frontier(mean)).collect();
        let mut best = *marks.iter().min_by(|a, b| a.value.total_cmp(&b.value))?;
        let mut is_proved = marks.iter().all(|mark| mark.is_monotone) && self.are_assets_monotone();
        let mut open: VecDeque<(Sample, Sample)> = marks.windows(2).map(|pair| (pair[0], pair[1])).collect();
        for _ in 0..MOST_POINTS / 2 {
            let Some((low, high)) = open.pop_front() else { break };
            let bound = self.sample(high.mean, low.variance).value;
            let is_ruled_out = bound >= best.value - tolerance::FRONTIER_SEARCH * best.size && bound.is_finite();
            if !is_ruled_out && low.value.min(high.value).min(bound) < f64::INFINITY {
                let middle = self.on_frontier(f64::midpoint(low.mean, high.mean));
                is_proved &= middle.is_monotone;
                best = if middle.value < best.value { middle } else { best };
                open.extend([(low, middle), (middle, high)]);
            }
        }
        let precision = tolerance::CERTIFICATE * best.size + tolerance::VALUE_ROUNDING * best.value.abs();
        let is_at_infinity = self.is_no_worse_at_infinity(best.value)
            && marks
                .iter()
                .rev()
                .skip(FAR_MARKS)
                .all(|mark| mark.value > best.value + tolerance::SAME_RATIO * best.value.abs());
        let at = self.stats(best.mean, best.variance);
        best.value.is_finite().then_some(Best { at, value: best.value, precision, is_at_infinity, is_proved })
    }

    /// The means that the search sets out from: even steps, or along a ray steps that double.
    fn marks(&self) -> impl Iterator<Item = f64> {
        let (low, high) = self.span;
        (0..=MARKS).map(move |k| match (k, self.is_endless) {
            (0, _) => low,
            (_, true) => low + (high - low) * 0.5_f64.powi(MARKS - k),
            (_, false) => high - (high - low) * f64::from(MARKS - k) / f64::from(MARKS),
        })
    }

    fn are_assets_monotone(&self) -> bool {
        let moments = &self.problem.estimates[self.estimate];
        (0..moments.assets()).all(|i| self.sample(moments.mean[i], moments.covariance[(i, i)]).is_monotone)
    }

    fn stats(&self, mean: f64, variance: f64) -> Stats {
        Stats::of([(Stat::mean(self.estimate), mean), (Stat::variance(self.estimate), variance)])
    }

    fn on_frontier(&self, mean: f64) -> Sample {
        self.sample(mean, self.frontier.point(self.frontier.at_mean(mean)).1)
    }

    fn sample(&self, mean: f64, variance: f64) -> Sample {
        let slope = self.problem.slope(&self.stats(mean, variance));
        let (value, is_monotone) =
            if slope.value.is_nan() { (f64::INFINITY, true) } else { (slope.value, slope.wrong_sign().is_none()) };
        let typical = self.stats(self.problem.scale[Stat::mean(self.estimate)], variance);
        Sample { mean, variance, value, size: slope.lambda.dot(&typical).abs(), is_monotone }
    }
}
