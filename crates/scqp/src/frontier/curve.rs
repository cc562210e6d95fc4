//! The exact efficient frontier: a chain of corner portfolios, between which the weights are linear.

use crate::problem::Holdings;
use crate::tolerance::RISKLESS;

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
}

/// A point of a [`Curve`], whose methods panic on a corner that it does not have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    /// The index of the corner before it.
    pub corner: usize,
    /// How far it is from there to the next corner, from 0 to 1.
    pub share: f64,
}

impl Curve {
    /// The corners, from minimum variance onwards. There is at least one.
    pub fn corners(&self) -> &[Corner] {
        &self.corners
    }

    fn ends(&self, place: Place) -> (&Corner, &Corner) {
        (&self.corners[place.corner], &self.corners[(place.corner + 1).min(self.corners.len() - 1)])
    }

    /// The mean and the variance at a place.
    pub fn point(&self, place: Place) -> (f64, f64) {
        let ((a, b), s) = (self.ends(place), place.share);
        let variance = (1.0 - s) * (1.0 - s) * a.variance + 2.0 * s * (1.0 - s) * b.link + s * s * b.variance;
        (a.mean + s * (b.mean - a.mean), variance.max(0.0))
    }

    /// dy/dx at a place: the ratio λₓ/λᵧ that picks it.
    pub fn tradeoff(&self, place: Place) -> f64 {
        let ((a, b), s) = (self.ends(place), place.share);
        let rate = 2.0 * ((1.0 - s) * (b.link - a.variance) + s * (b.variance - b.link));
        if a.mean == b.mean { 0.0 } else { (rate / (b.mean - a.mean)).max(0.0) }
    }

    /// The weights at a place.
    pub fn weights(&self, place: Place) -> Vec<f64> {
        let (a, b) = self.ends(place);
        let mut weights = vec![0.0; self.assets];
        for (corner, share) in [(a, 1.0 - place.share), (b, place.share)] {
            corner.holdings.held().iter().for_each(|&(i, weight)| weights[i] += share * weight);
        }
        weights
    }

    /// The lowest and the highest mean.
    pub fn span(&self) -> (f64, f64) {
        let (first, last) = (self.corners[0].mean, self.corners[self.corners.len() - 1].mean);
        (first.min(last), first.max(last))
    }

    /// The place whose mean is nearest to `mean`.
    pub fn at_mean(&self, mean: f64) -> Place {
        let sense = (self.corners[self.corners.len() - 1].mean - self.corners[0].mean).signum();
        let passed = self.corners.partition_point(|corner| sense * corner.mean < sense * mean);
        let corner = passed.min(self.corners.len() - 1).saturating_sub(1);
        let (a, b) = self.ends(Place { corner, share: 0.0 });
        Place {
            corner,
            share: if a.mean == b.mean { 0.0 } else { ((mean - a.mean) / (b.mean - a.mean)).clamp(0.0, 1.0) },
        }
    }

    /// The place whose variance is nearest to `variance`.
    pub fn at_variance(&self, variance: f64) -> Place {
        let passed = self.corners.partition_point(|corner| corner.variance < variance);
        let corner = passed.min(self.corners.len() - 1).saturating_sub(1);
        let (a, b) = self.ends(Place { corner, share: 0.0 });
        let (rise, half_slope) = ((variance - a.variance).max(0.0), b.link - a.variance);
        let root =
            half_slope + (half_slope * half_slope + (a.variance - 2.0 * b.link + b.variance) * rise).max(0.0).sqrt();
        Place { corner, share: if root > 0.0 && self.corners.len() > 1 { (rise / root).min(1.0) } else { 0.0 } }
    }

    /// The place with the highest Sharpe ratio, if that is positive and finite.
    pub fn tangency(&self, risk_free: f64) -> Option<Place> {
        let riskless = RISKLESS * self.corners[self.corners.len() - 1].variance;
        if self.corners[0].variance <= riskless && self.corners[0].mean > risk_free + RISKLESS {
            return None;
        }
        let best_on_arc = |corner: usize| {
            let (a, b) = self.ends(Place { corner, share: 0.0 });
            let (excess, gain) = (a.mean - risk_free, b.mean - a.mean);
            let (half_slope, bend) = (b.link - a.variance, a.variance - 2.0 * b.link + b.variance);
            let share = (gain * a.variance - excess * half_slope) / (excess * bend - gain * half_slope);
            Place { corner, share: if gain > 0.0 && share > 0.0 { share.min(1.0) } else { 0.0 } }
        };
        let places = (0..self.corners.len()).flat_map(|corner| [Place { corner, share: 0.0 }, best_on_arc(corner)]);
        let ratios =
            places.map(|place| (place, self.point(place))).filter(|(_, (x, y))| *x > risk_free && *y > riskless);
        ratios
            .map(|(place, (x, y))| (place, (x - risk_free) / y.sqrt()))
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .map(|best| best.0)
    }
}
