//! How the portfolios along a frontier compound, and which of them is best by some measure of that.
//!
//! Far along a frontier that has no end, a period's mean return is hundreds of percent, and every such measure rises
//! again: a lognormal never loses everything. That last rise means nothing, and is left out.

use super::growth::Growth;
use scqp::{Curve, Limit};

/// The frontier is scanned at so many returns, each further from the lowest by the same factor.
const SAMPLES: i32 = 400;
/// The first is this share of the way along, or of a return of 100% if the way is longer.
const FIRST_STEP: f64 = 1e-6;
/// A frontier without end is followed up to this return in one period.
const FAR_RETURN: f64 = 1e3;
/// Enough to narrow the gap between two samples to rounding.
const REFINEMENTS: usize = 80;
/// A bad year that misses its limit by less than this meets it.
const LOSS_ROUNDING: f64 = 1e-12;

/// A portfolio of the frontier, and what a measure makes of it.
#[derive(Clone, Copy, Debug)]
pub struct Scored {
    pub mean: f64,
    pub variance: f64,
    pub score: f64,
}

/// The highest return whose bad year is within a limit.
pub enum WithinLoss {
    /// The limit does not hold the return back.
    Top,
    At(Scored),
    /// With the mildest bad year.
    Nowhere(f64),
}

#[derive(Clone, Copy)]
pub struct FrontierGrowth<'a> {
    curve: &'a Curve,
    periods: f64,
    lowest: f64,
    highest: f64,
}

impl<'a> FrontierGrowth<'a> {
    pub fn new(curve: &'a Curve, periods_per_year: f64) -> Self {
        let (lowest, highest) = curve.span();
        Self { curve, periods: periods_per_year, lowest, highest }
    }

    /// The part that the frontier's own estimate's limits leave, if any.
    pub(crate) fn within(mut self, limits: &[Limit], estimate: usize) -> Option<Self> {
        for limit in limits.iter().filter(|limit| limit.stat.estimate() == estimate) {
            if !limit.stat.is_variance() {
                self.lowest = self.lowest.max(limit.bound);
            } else if limit.bound < self.curve.corners()[0].variance {
                return None;
            } else {
                let (mean, _) = self.curve.point(self.curve.at_variance(limit.bound));
                self.highest = self.highest.min(mean);
            }
        }
        (self.lowest <= self.highest).then_some(self)
    }

    pub fn is_endless(self) -> bool {
        self.highest.is_infinite()
    }

    /// The score is −∞ where a period's mean return loses everything.
    pub fn at(self, mean: f64, measure: &dyn Fn(Growth) -> f64) -> Scored {
        let (mean, variance) = self.curve.point(self.curve.at_mean(mean));
        Scored { mean, variance, score: Growth::of(mean, variance, self.periods).map_or(f64::NEG_INFINITY, measure) }
    }

    /// From the lowest return up, without the last rise of an endless frontier. Empty if that rise is all there is.
    fn scan(self, measure: &dyn Fn(Growth) -> f64) -> Vec<Scored> {
        let width = if self.is_endless() { FAR_RETURN * self.periods } else { self.highest - self.lowest };
        let first_share = FIRST_STEP / width.max(1.0);
        let mut samples = vec![self.at(self.lowest, measure)];
        for k in (0..=SAMPLES).rev() {
            samples.push(self.at(self.lowest + width * first_share.powf(f64::from(k) / f64::from(SAMPLES)), measure));
        }
        if self.is_endless() {
            let last_fall = samples.windows(2).rposition(|pair| pair[1].score < pair[0].score);
            samples.truncate(last_fall.map_or(0, |index| index + 2));
        }
        samples
    }

    /// Where the last rise starts. None if the frontier ends, or the measure never falls.
    pub fn last_trough(self, measure: &dyn Fn(Growth) -> f64) -> Option<Scored> {
        if self.is_endless() { self.scan(measure).pop() } else { None }
    }

    /// None if the measure rises without end.
    pub fn best(self, measure: &dyn Fn(Growth) -> f64) -> Option<Scored> {
        let samples = self.scan(measure);
        let index = (0..samples.len()).max_by(|&a, &b| samples[a].score.total_cmp(&samples[b].score))?;
        let mut low = samples[index.saturating_sub(1)].mean;
        let mut high = samples[(index + 1).min(samples.len() - 1)].mean;
        for _ in 0..REFINEMENTS {
            let third = (high - low) / 3.0;
            if self.at(low + third, measure).score < self.at(high - third, measure).score {
                low += third;
            } else {
                high -= third;
            }
        }
        let refined = self.at(low, measure);
        Some(if refined.score > samples[index].score { refined } else { samples[index] })
    }

    /// The score is its compound return.
    pub fn fastest(self) -> Option<Scored> {
        let log_growth = self.best(&|growth| growth.log_mean)?;
        Some(Scored { score: log_growth.score.exp_m1(), ..log_growth })
    }

    /// What Kelly's objective picks. It has q where the growth has ln(1 + q), for q = (y/P)/(1 + x/P)².
    pub fn kelly(self) -> Option<Scored> {
        self.best(&|growth| {
            let period_variance = growth.log_variance / self.periods;
            growth.log_mean / self.periods + (period_variance - period_variance.exp_m1()) / 2.0
        })
    }

    pub fn within_loss(self, loss: f64) -> WithinLoss {
        // Logarithms keep apart the bad years that lose nearly everything.
        let measure = &Growth::log_bad_year;
        let floor = (-loss).ln_1p();
        let is_within = |point: &Scored| point.score >= floor - LOSS_ROUNDING;
        let samples = self.scan(measure);
        if samples.last().is_none_or(is_within) {
            return WithinLoss::Top;
        }
        let Some(mut inside) = samples.iter().copied().rfind(is_within).or_else(|| self.best(measure)) else {
            return WithinLoss::Top;
        };
        if !is_within(&inside) {
            return WithinLoss::Nowhere(inside.score.exp_m1());
        }
        let mut outside = samples.iter().find(|sample| sample.mean > inside.mean).map_or(inside.mean, |next| next.mean);
        for _ in 0..REFINEMENTS {
            let middle = self.at(f64::midpoint(inside.mean, outside), measure);
            if middle.score >= floor {
                inside = middle;
            } else {
                outside = middle.mean;
            }
        }
        WithinLoss::At(inside)
    }
}
