//! The one kind of curve in the risk-return plane: the mixtures of two portfolios, which lie on a hyperbola.

use scqp::{Curve, Place};
use serde::{Deserialize, Serialize};

/// A ray is drawn until its volatility is this many times that of its own first unit of return, or of its start.
const RAY_LENGTH: f64 = 1e5;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mix {
    pub mean: [f64; 2],
    pub variance: [f64; 2],
    /// The two portfolios' covariance.
    pub covariance: f64,
}

impl Mix {
    /// Each stretch of a curve. One that is a single point has a mix of it with itself.
    pub fn along(curve: &Curve) -> Vec<Self> {
        let stretch = |corner: usize, length: f64| {
            let [from, middle, to] = [0.0, 0.5, 1.0].map(|part| curve.point(Place { corner, share: part * length }));
            Self {
                mean: [from.0, to.0],
                variance: [from.1, to.1],
                covariance: 2.0 * middle.1 - f64::midpoint(from.1, to.1),
            }
        };
        let last = curve.corners().len() - 1;
        let end = &curve.corners()[last];
        let ray = curve.final_slope().map(|slope| {
            let size = end.mean.abs().max((slope * end.variance.sqrt()).abs());
            stretch(last, RAY_LENGTH * if size > 0.0 { size } else { 1.0 })
        });
        (0..last).map(|corner| stretch(corner, 1.0)).chain(ray.or((last == 0).then(|| stretch(0, 0.0)))).collect()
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
        let bend = self.variance[0] - 2.0 * self.covariance + self.variance[1];
        if bend > 0.0 { ((self.variance[0] - self.covariance) / bend).clamp(0.0, 1.0) } else { 0.0 }
    }

    /// The highest volatility that it has at a mean, if it passes there.
    pub fn volatility_at(&self, mean: f64) -> Option<f64> {
        let [from, to] = self.mean;
        (from.min(to)..=from.max(to)).contains(&mean).then(|| match from == to {
            true => self.variance[0].max(self.variance[1]).sqrt(),
            false => self.at((mean - from) / (to - from))[0],
        })
    }
}

/// The highest volatility that any of the mixes has at a mean.
pub fn max_volatility_at<'a>(mixes: impl IntoIterator<Item = &'a Mix>, mean: f64) -> Option<f64> {
    mixes.into_iter().filter_map(|mix| mix.volatility_at(mean)).reduce(f64::max)
}
