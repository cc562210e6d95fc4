//! The exact efficient frontier: a chain of corner portfolios, between which the weights are linear.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq)]
pub struct Corner {
    pub mean: f64,
    pub variance: f64,
    /// The covariance with the corner before, which fixes the arc between them.
    pub link: f64,
    pub assets: Vec<u32>,
    pub weights: Vec<f64>,
}

/// Corners from minimum variance onwards. There is at least one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "Flat", into = "Flat")]
pub struct Curve {
    pub assets: usize,
    pub corners: Vec<Corner>,
}

/// A curve as it crosses to the page: a few long arrays cost far less than two short ones for every corner.
#[derive(Default, Serialize, Deserialize)]
struct Flat {
    assets: usize,
    /// Each corner's mean, variance, link and number of holdings.
    #[serde(with = "crate::packed")]
    figures: Vec<[f64; 4]>,
    #[serde(with = "crate::packed")]
    held: Vec<u32>,
    #[serde(with = "crate::packed")]
    weights: Vec<f64>,
}

impl From<Curve> for Flat {
    fn from(curve: Curve) -> Self {
        let mut flat = Self { assets: curve.assets, ..Self::default() };
        for corner in &curve.corners {
            flat.figures.push([corner.mean, corner.variance, corner.link, corner.assets.len() as f64]);
            flat.held.extend_from_slice(&corner.assets);
            flat.weights.extend_from_slice(&corner.weights);
        }
        flat
    }
}

impl From<Flat> for Curve {
    fn from(flat: Flat) -> Self {
        let mut end = 0;
        let corner = |&[mean, variance, link, count]: &[f64; 4]| {
            let own = end..end + count as usize;
            end = own.end;
            Corner {
                mean,
                variance,
                link,
                assets: flat.held[own.clone()].to_vec(),
                weights: flat.weights[own].to_vec(),
            }
        };
        Self { assets: flat.assets, corners: flat.figures.iter().map(corner).collect() }
    }
}

/// A point of a curve: `share` of the way from one corner to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    pub corner: usize,
    pub share: f64,
}

impl Curve {
    fn ends(&self, place: Place) -> (&Corner, &Corner) {
        (&self.corners[place.corner], &self.corners[(place.corner + 1).min(self.corners.len() - 1)])
    }

    /// The mean and the variance at a place.
    pub fn point(&self, place: Place) -> (f64, f64) {
        let ((a, b), s) = (self.ends(place), place.share);
        let variance = (1.0 - s) * (1.0 - s) * a.variance + 2.0 * s * (1.0 - s) * b.link + s * s * b.variance;
        (a.mean + s * (b.mean - a.mean), variance.max(0.0))
    }

    /// Where a place is drawn: its volatility, then its mean.
    pub fn spot(&self, place: Place) -> [f64; 2] {
        let (mean, variance) = self.point(place);
        [variance.sqrt(), mean]
    }

    /// The place of a (volatility, mean) point, if it lies on the curve.
    pub fn locate(&self, point: [f64; 2]) -> Option<Place> {
        let (place, reach) = (self.at_mean(point[1]), self.corners[self.corners.len() - 1].variance.sqrt());
        Some(place)
            .filter(|&place| self.spot(place).iter().zip(point).all(|(a, b)| (a - b).abs() <= 1e-6 * (reach + b.abs())))
    }

    /// For a portfolio inside the frontier: the frontier's point with the same volatility, and the one with the same
    /// return, where the frontier reaches that far.
    pub fn improvements(&self, [volatility, mean]: [f64; 2]) -> [Option<[f64; 2]>; 2] {
        let (richer, calmer) = (self.spot(self.at_variance(volatility * volatility)), self.spot(self.at_mean(mean)));
        let is_gain = |point: &[f64; 2]| point[0] <= volatility + 1e-9 && point[1] >= mean - 1e-9;
        [Some(richer).filter(is_gain), Some(calmer).filter(is_gain)]
    }

    /// dy/dx at a place: the ratio λₓ/λᵧ that picks it.
    pub fn tradeoff(&self, place: Place) -> f64 {
        let ((a, b), s) = (self.ends(place), place.share);
        let rate = 2.0 * ((1.0 - s) * (b.link - a.variance) + s * (b.variance - b.link));
        if a.mean == b.mean { 0.0 } else { (rate / (b.mean - a.mean)).max(0.0) }
    }

    pub fn weights(&self, place: Place) -> Vec<f64> {
        let (a, b) = self.ends(place);
        let mut weights = vec![0.0; self.assets];
        for (corner, share) in [(a, 1.0 - place.share), (b, place.share)] {
            corner.assets.iter().zip(&corner.weights).for_each(|(&i, weight)| weights[i as usize] += share * weight);
        }
        weights
    }

    pub fn corner_weights(&self, corner: usize) -> Vec<f64> {
        self.weights(Place { corner, share: 0.0 })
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
        let riskless = 1e-12 * self.corners[self.corners.len() - 1].variance;
        if self.corners[0].variance <= riskless && self.corners[0].mean > risk_free + 1e-12 {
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

    /// Places for drawing: every corner, and about `count` more, spaced evenly in return.
    pub fn places(&self, count: usize) -> Vec<Place> {
        let (low, high) = self.span();
        let mut places = vec![Place { corner: 0, share: 0.0 }];
        for (corner, pair) in self.corners.windows(2).enumerate() {
            let pieces = ((pair[1].mean - pair[0].mean).abs() / (high - low) * count as f64).ceil().max(1.0) as usize;
            places.extend((1..=pieces).map(|piece| Place { corner, share: piece as f64 / pieces as f64 }));
        }
        places
    }

    /// The curve as (volatility, mean) points.
    pub fn outline(&self, count: usize) -> Vec<[f64; 2]> {
        self.places(count).into_iter().map(|place| self.spot(place)).collect()
    }
}
