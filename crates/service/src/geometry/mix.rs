//! The one kind of curve in the risk-return plane: the mixtures of two portfolios, which lie on a hyperbola.

use scqp::{Curve, Place};
use serde::{Deserialize, Serialize};

/// A ray is drawn until its volatility is this many times that of its own first unit of return, or of its start.
const RAY_LENGTH: f64 = 1e5;

/// The mixtures of two portfolios, given by the mean and the variance of each, and their covariance.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mix {
    pub mean: [f64; 2],
    pub variance: [f64; 2],
    pub covariance: f64,
}

impl Mix {
    /// Each stretch of a curve. One that is a single point has a mix of it with itself.
    pub fn along(curve: &Curve) -> Vec<Self> {
        let last = curve.corners().len() - 1;
        let mut mixes: Vec<Self> = (0..last).map(|corner| Self::of_stretch(curve, corner, 1.0)).collect();
        if let Some(slope) = curve.final_slope() {
            let end = &curve.corners()[last];
            let size = end.mean.abs().max((slope * end.variance.sqrt()).abs());
            let unit = if size > 0.0 { size } else { 1.0 };
            mixes.push(Self::of_stretch(curve, last, RAY_LENGTH * unit));
        } else if last == 0 {
            mixes.push(Self::of_stretch(curve, 0, 0.0));
        }
        mixes
    }

    /// From a corner to the place with the share `length`.
    fn of_stretch(curve: &Curve, corner: usize, length: f64) -> Self {
        let moments_at = |part: f64| curve.point(Place { corner, share: part * length });
        let (start_mean, start_variance) = moments_at(0.0);
        let (_, middle_variance) = moments_at(0.5);
        let (end_mean, end_variance) = moments_at(1.0);
        Self {
            mean: [start_mean, end_mean],
            variance: [start_variance, end_variance],
            // The variance in the middle is a quarter of each end's, and half of their covariance.
            covariance: 2.0 * middle_variance - f64::midpoint(start_variance, end_variance),
        }
    }

    /// The volatility and the mean with this share in the second portfolio.
    pub fn at(&self, share: f64) -> [f64; 2] {
        let rest = 1.0 - share;
        let variance =
            rest * (rest * self.variance[0] + 2.0 * share * self.covariance) + share * share * self.variance[1];
        [variance.max(0.0).sqrt(), rest * self.mean[0] + share * self.mean[1]]
    }

    /// The share with the least volatility. On each side of it, volatility only rises.
    pub fn min_variance_share(&self) -> f64 {
        let curvature = self.variance[0] - 2.0 * self.covariance + self.variance[1];
        if curvature > 0.0 { ((self.variance[0] - self.covariance) / curvature).clamp(0.0, 1.0) } else { 0.0 }
    }

    /// The highest volatility that it has at a mean, if it passes there.
    pub fn volatility_at(&self, mean: f64) -> Option<f64> {
        let [from, to] = self.mean;
        if !(from.min(to)..=from.max(to)).contains(&mean) {
            return None;
        }
        if from == to {
            return Some(self.variance[0].max(self.variance[1]).sqrt());
        }
        let [volatility, _] = self.at((mean - from) / (to - from));
        Some(volatility)
    }
}

/// The highest volatility that any of the mixes has at a mean.
pub fn max_volatility_at<'a>(mixes: impl IntoIterator<Item = &'a Mix>, mean: f64) -> Option<f64> {
    mixes.into_iter().filter_map(|mix| mix.volatility_at(mean)).reduce(f64::max)
}
