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
    #[cfg_attr(feature = "serde", serde(rename = "link"))]
    pub(super) covariance_with_previous: f64,
}

/// The least variance for each return, exactly.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Curve {
    pub(super) assets: usize,
    pub(super) corners: Vec<Corner>,
    pub(super) ray: Option<Ray>,
}

/// The segment beyond the last corner, for each unit of return.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Ray {
    pub direction: Holdings,
    /// 1 if return rises along it, and −1 if it falls.
    #[cfg_attr(feature = "serde", serde(rename = "sense"))]
    pub return_sign: f64,
    /// Its covariance with the last corner.
    pub half_slope: f64,
    /// Its own variance.
    #[cfg_attr(feature = "serde", serde(rename = "bend"))]
    pub curvature: f64,
}

/// From one corner on: at a share s, the mean is `mean` + s·`gain`, and the variance is
/// `variance` + 2s·`half_slope` + s²·`curvature`.
struct Segment {
    mean: f64,
    gain: f64,
    variance: f64,
    half_slope: f64,
    curvature: f64,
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

    fn last_corner(&self) -> &Corner {
        &self.corners[self.corners.len() - 1]
    }

    /// The segment that starts at a corner. At the end of a curve without a ray, it is that corner alone.
    fn segment(&self, corner: usize) -> Segment {
        let Corner { mean, variance, .. } = self.corners[corner];
        if let Some(next) = self.corners.get(corner + 1) {
            let covariance = next.covariance_with_previous;
            Segment {
                mean,
                gain: next.mean - mean,
                variance,
                half_slope: covariance - variance,
                curvature: variance - 2.0 * covariance + next.variance,
                end: 1.0,
            }
        } else if let Some(Ray { return_sign, half_slope, curvature, .. }) = self.ray {
            Segment { mean, gain: return_sign, variance, half_slope, curvature, end: f64::INFINITY }
        } else {
            Segment { mean, gain: 0.0, variance, half_slope: 0.0, curvature: 0.0, end: 0.0 }
        }
    }

    /// The corner that starts the segment after so many corners, or the last segment if the curve ends there.
    fn segment_start(&self, corners_passed: usize) -> usize {
        let segments = if self.ray.is_some() { self.corners.len() } else { self.corners.len() - 1 };
        corners_passed.min(segments).saturating_sub(1)
    }

    /// The mean and the variance at a place.
    pub fn point(&self, place: Place) -> (f64, f64) {
        let segment = self.segment(place.corner);
        let s = place.share;
        let variance = match self.corners.get(place.corner + 1) {
            // This form is exact at both corners.
            Some(next) => {
                (1.0 - s) * ((1.0 - s) * segment.variance + 2.0 * s * next.covariance_with_previous)
                    + s * s * next.variance
            }
            None => segment.variance + s * (2.0 * segment.half_slope + s * segment.curvature),
        };
        (segment.mean + s * segment.gain, variance.max(0.0))
    }

    /// dy/dx at a place: the ratio λₓ/λᵧ that picks it.
    pub fn tradeoff(&self, place: Place) -> f64 {
        let Segment { gain, half_slope, curvature, .. } = self.segment(place.corner);
        if gain == 0.0 { 0.0 } else { (2.0 * (half_slope + place.share * curvature) / gain).max(0.0) }
    }

    /// The two portfolios that a place is made of, each with its factor.
    fn parts(&self, Place { corner, share }: Place) -> [(&Holdings, f64); 2] {
        let from = &self.corners[corner].holdings;
        if let Some(next) = self.corners.get(corner + 1) {
            [(from, 1.0 - share), (&next.holdings, share)]
        } else if let Some(ray) = self.ray() {
            [(from, 1.0), (ray, share)]
        } else {
            [(from, 1.0), (from, 0.0)]
        }
    }

    /// The weights at a place.
    pub fn weights(&self, place: Place) -> Vec<f64> {
        let mut weights = vec![0.0; self.assets];
        for (holdings, factor) in self.parts(place) {
            for &(asset, weight) in holdings.held() {
                weights[asset] += factor * weight;
            }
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
        let last = match &self.ray {
            Some(ray) => ray.return_sign * f64::INFINITY,
            None => self.last_corner().mean,
        };
        (first.min(last), first.max(last))
    }

    /// The same curve, ending at the place whose mean is nearest to `mean`.
    pub fn up_to(&self, mean: f64) -> Self {
        let place = self.at_mean(mean);
        let mut corners = self.corners[..=place.corner].to_vec();
        if place.share > 0.0 {
            let segment = self.segment(place.corner);
            let (mean, variance) = self.point(place);
            let holdings = Holdings::with_cash(&self.weights(place), self.cash(place));
            let covariance_with_previous = segment.variance + place.share * segment.half_slope;
            corners.push(Corner { mean, variance, holdings, covariance_with_previous });
        }
        Self { assets: self.assets, corners, ray: None }
    }

    /// Along a ray, the return at which the asymptote meets zero volatility. No higher rate has a tangency on the ray.
    pub fn intercept(&self) -> Option<f64> {
        let ray = self.ray.as_ref()?;
        Some(self.last_corner().mean - ray.return_sign * ray.half_slope / ray.curvature)
    }

    /// Along a ray, the return that each unit of volatility tends to add.
    pub fn final_slope(&self) -> Option<f64> {
        self.ray.as_ref().map(|ray| ray.return_sign / ray.curvature.sqrt())
    }

    /// The place whose mean is nearest to `mean`.
    pub fn at_mean(&self, mean: f64) -> Place {
        let (lowest_mean, _) = self.span();
        let sign = if lowest_mean < self.corners[0].mean { -1.0 } else { 1.0 };
        let corner = self.segment_start(self.corners.partition_point(|corner| sign * corner.mean < sign * mean));
        let segment = self.segment(corner);
        if segment.gain == 0.0 {
            return Place { corner, share: 0.0 };
        }
        let share = (mean - segment.mean) / segment.gain;
        Place { corner, share: share.clamp(0.0, segment.end) }
    }

    /// The place whose variance is nearest to `variance`.
    pub fn at_variance(&self, variance: f64) -> Place {
        let corner = self.segment_start(self.corners.partition_point(|corner| corner.variance < variance));
        let segment = self.segment(corner);
        // The root of curvature·s² + 2·half_slope·s = rise, in the form that does not cancel.
        let rise = (variance - segment.variance).max(0.0);
        let discriminant = segment.half_slope * segment.half_slope + segment.curvature * rise;
        let denominator = segment.half_slope + discriminant.max(0.0).sqrt();
        let share = if denominator > 0.0 { (rise / denominator).min(segment.end) } else { 0.0 };
        Place { corner, share }
    }

    /// The place with the highest Sharpe ratio, if that is positive, finite and reached. Of places that tie, as along
    /// a line from a riskless asset, it is the furthest corner.
    pub fn tangency(&self, risk_free: f64) -> Option<Place> {
        let riskless = RISKLESS * self.last_corner().variance;
        let first = &self.corners[0];
        if first.variance <= riskless && first.mean > risk_free + RISKLESS {
            return None;
        }
        let sharpe_ratio = |place: Place| {
            let (mean, variance) = self.point(place);
            if mean > risk_free && variance > riskless { Some((mean - risk_free) / variance.sqrt()) } else { None }
        };

        // The highest ratio is at a corner, or where the ratio is stationary within a segment.
        let corners = (0..self.corners.len()).map(|corner| Place { corner, share: 0.0 });
        let stationary = (0..self.corners.len()).filter_map(|corner| self.stationary_ratio(corner, risk_free));
        let mut best: Option<(Place, f64)> = None;
        for place in corners.clone().chain(stationary) {
            let Some(ratio) = sharpe_ratio(place) else { continue };
            if best.is_none_or(|(_, best_ratio)| ratio.total_cmp(&best_ratio).is_ge()) {
                best = Some((place, ratio));
            }
        }
        let (best_place, best_ratio) = best?;

        // Along a ray the ratio tends to this, from above or from below.
        let limit = self.final_slope().unwrap_or(0.0);
        let is_tied = |ratio: f64| ratio >= best_ratio * (1.0 - SAME_RATIO) && ratio >= limit * (1.0 - SAME_RATIO);
        for corner in corners.rev() {
            if sharpe_ratio(corner).is_some_and(is_tied) {
                return Some(corner);
            }
        }
        if best_ratio > limit * (1.0 + SAME_RATIO) { Some(best_place) } else { None }
    }

    /// The place strictly within a corner's segment at which the Sharpe ratio has no slope.
    fn stationary_ratio(&self, corner: usize, risk_free: f64) -> Option<Place> {
        let Segment { mean, gain, variance, half_slope, curvature, end } = self.segment(corner);
        let excess = mean - risk_free;
        let share = (gain * variance - excess * half_slope) / (excess * curvature - gain * half_slope);
        if share > 0.0 && share < end { Some(Place { corner, share }) } else { None }
    }
}
