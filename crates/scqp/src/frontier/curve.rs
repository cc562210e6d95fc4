//! The exact efficient frontier: a chain of corner portfolios, between which the weights are linear.

use crate::problem::Holdings;
use crate::tolerance::{RISKLESS, SAME_RATIO};

/// A portfolio at which the frontier's weights change course.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Corner {
    /// Its expected return.
    pub mean: f64,
    /// Its variance.
    pub variance: f64,
    /// What it holds.
    pub holdings: Holdings,
    /// The covariance with the corner before, which fixes the arc between them.
    pub(super) link: f64,
}

/// The least variance for each return, exactly.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Curve {
    pub(super) assets: usize,
    pub(super) corners: Vec<Corner>,
    pub(super) ray: Option<Ray>,
}

/// The stretch beyond the last corner, for each unit of return.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Ray {
    pub direction: Holdings,
    /// 1 if return rises along it, and −1 if it falls.
    pub sense: f64,
    pub half_slope: f64,
    pub bend: f64,
}

/// From one corner on: at a share s, the mean is `mean` + s·`gain` and the variance `variance` + 2s·`half_slope` + s²·`bend`.
struct Stretch {
    mean: f64,
    gain: f64,
    variance: f64,
    half_slope: f64,
    bend: f64,
    /// The share at which it ends.
    end: f64,
}

/// A point of a [`Curve`], whose methods panic on a corner that it does not have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    /// The index of the corner before it.
    pub corner: usize,
    /// How far it is from there to the next corner, from 0 to 1. Along a [ray](Curve::ray), how much return further on.
    pub share: f64,
}

impl Curve {
    /// The corners, from minimum variance onwards. There is at least one.
    pub fn corners(&self) -> &[Corner] {
        &self.corners
    }

    /// If the curve has no end: the change in the holdings for each unit of return beyond the last corner.
    pub fn ray(&self) -> Option<&Holdings> {
        self.ray.as_ref().map(|ray| &ray.direction)
    }

    fn stretch(&self, corner: usize) -> Stretch {
        let Corner { mean, variance, .. } = self.corners[corner];
        let (gain, half_slope, bend, end) = match (self.corners.get(corner + 1), &self.ray) {
            (Some(next), _) => {
                (next.mean - mean, next.link - variance, variance - 2.0 * next.link + next.variance, 1.0)
            }
            (None, Some(ray)) => (ray.sense, ray.half_slope, ray.bend, f64::INFINITY),
            (None, None) => (0.0, 0.0, 0.0, 0.0),
        };
        Stretch { mean, gain, variance, half_slope, bend, end }
    }

    /// The stretch in which the curve passes the last of so many corners. That is the last stretch if it ends there.
    fn stretch_after(&self, passed: usize) -> (usize, Stretch) {
        let corner = passed.min(self.corners.len() - usize::from(self.ray.is_none())).saturating_sub(1);
        (corner, self.stretch(corner))
    }

    /// The mean and the variance at a place.
    pub fn point(&self, Place { corner, share: s }: Place) -> (f64, f64) {
        let from = self.stretch(corner);
        let variance = match self.corners.get(corner + 1) {
            // This form is exact at both corners.
            Some(next) => (1.0 - s) * ((1.0 - s) * from.variance + 2.0 * s * next.link) + s * s * next.variance,
            None => from.variance + s * (2.0 * from.half_slope + s * from.bend),
        };
        (from.mean + s * from.gain, variance.max(0.0))
    }

    /// dy/dx at a place: the ratio λₓ/λᵧ that picks it.
    pub fn tradeoff(&self, place: Place) -> f64 {
        let Stretch { gain, half_slope, bend, .. } = self.stretch(place.corner);
        if gain == 0.0 { 0.0 } else { (2.0 * (half_slope + place.share * bend) / gain).max(0.0) }
    }

    /// The two portfolios that a place is made of, each with its factor.
    fn parts(&self, Place { corner, share }: Place) -> [(&Holdings, f64); 2] {
        let from = &self.corners[corner].holdings;
        match (self.corners.get(corner + 1), self.ray()) {
            (Some(next), _) => [(from, 1.0 - share), (&next.holdings, share)],
            (None, ray) => [(from, 1.0), ray.map_or((from, 0.0), |ray| (ray, share))],
        }
    }

    /// The weights at a place.
    pub fn weights(&self, place: Place) -> Vec<f64> {
        let mut weights = vec![0.0; self.assets];
        for (holdings, factor) in self.parts(place) {
            holdings.held().iter().for_each(|&(i, weight)| weights[i] += factor * weight);
        }
        weights
    }

    /// The cash at a place.
    pub fn cash(&self, place: Place) -> f64 {
        self.parts(place).iter().map(|(holdings, factor)| factor * holdings.cash()).sum()
    }

    /// The lowest and the highest mean. With a ray, one is infinite.
    pub fn span(&self) -> (f64, f64) {
        let first = self.corners[0].mean;
        let last = self.ray.as_ref().map_or(self.corners[self.corners.len() - 1].mean, |ray| ray.sense * f64::INFINITY);
        (first.min(last), first.max(last))
    }

    /// The same curve, ending at the place whose mean is nearest to `mean`.
    pub fn up_to(&self, mean: f64) -> Self {
        let place = self.at_mean(mean);
        let mut corners = self.corners[..=place.corner].to_vec();
        if place.share > 0.0 {
            let (from, (mean, variance)) = (self.stretch(place.corner), self.point(place));
            let holdings = Holdings::with_cash(&self.weights(place), self.cash(place));
            corners.push(Corner { mean, variance, holdings, link: from.variance + place.share * from.half_slope });
        }
        Self { assets: self.assets, corners, ray: None }
    }

    /// Along a ray, the return at which the asymptote meets zero volatility. No higher rate has a tangency on the ray.
    pub fn intercept(&self) -> Option<f64> {
        let last = self.corners[self.corners.len() - 1].mean;
        self.ray.as_ref().map(|ray| last - ray.sense * ray.half_slope / ray.bend)
    }

    /// Along a ray, the return that each unit of volatility tends to add.
    pub fn final_slope(&self) -> Option<f64> {
        self.ray.as_ref().map(|ray| ray.sense / ray.bend.sqrt())
    }

    /// The place whose mean is nearest to `mean`.
    pub fn at_mean(&self, mean: f64) -> Place {
        let sense = if self.span().0 < self.corners[0].mean { -1.0 } else { 1.0 };
        let (corner, on) =
            self.stretch_after(self.corners.partition_point(|corner| sense * corner.mean < sense * mean));
        Place { corner, share: if on.gain == 0.0 { 0.0 } else { ((mean - on.mean) / on.gain).clamp(0.0, on.end) } }
    }

    /// The place whose variance is nearest to `variance`.
    pub fn at_variance(&self, variance: f64) -> Place {
        let (corner, on) = self.stretch_after(self.corners.partition_point(|corner| corner.variance < variance));
        let rise = (variance - on.variance).max(0.0);
        let root = on.half_slope + (on.half_slope * on.half_slope + on.bend * rise).max(0.0).sqrt();
        Place { corner, share: if root > 0.0 { (rise / root).min(on.end) } else { 0.0 } }
    }

    /// The place with the highest Sharpe ratio, if that is positive, finite and reached. Of places that tie, as along
    /// a line from a riskless asset, it is the furthest corner.
    pub fn tangency(&self, risk_free: f64) -> Option<Place> {
        let riskless = RISKLESS * self.corners[self.corners.len() - 1].variance;
        if self.corners[0].variance <= riskless && self.corners[0].mean > risk_free + RISKLESS {
            return None;
        }
        let turning_point = |corner: usize| {
            let (on, excess) = (self.stretch(corner), self.corners[corner].mean - risk_free);
            let share = (on.gain * on.variance - excess * on.half_slope) / (excess * on.bend - on.gain * on.half_slope);
            (share > 0.0 && share < on.end).then_some(Place { corner, share })
        };
        let ratio = |place: Place| {
            let (mean, variance) = self.point(place);
            (mean > risk_free && variance > riskless).then(|| ((mean - risk_free) / variance.sqrt(), place))
        };
        let corners = || (0..self.corners.len()).filter_map(|corner| ratio(Place { corner, share: 0.0 }));
        let between = (0..self.corners.len()).filter_map(turning_point).filter_map(ratio);
        let (best, place) = corners().chain(between).max_by(|a, b| a.0.total_cmp(&b.0))?;
        // Along a ray the ratio tends to this, from above or from below.
        let limit = self.final_slope().unwrap_or(0.0);
        let tied =
            corners().rfind(|(ratio, _)| *ratio >= best * (1.0 - SAME_RATIO) && *ratio >= limit * (1.0 - SAME_RATIO));
        tied.map(|(_, corner)| corner).or((best > limit * (1.0 + SAME_RATIO)).then_some(place))
    }
}
