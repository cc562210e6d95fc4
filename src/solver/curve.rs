//! The exact efficient frontier: a chain of corner portfolios, between which the weights are linear.

use super::qp::{EmptySet, Qp};
use super::{Settings, Stop};
use crate::linalg::{axpy, dot};
use crate::problem::{Objective, Problem, Stat};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Corner {
    pub mean: f64,
    pub variance: f64,
    /// The covariance with the corner before, which fixes the arc between them.
    pub link: f64,
    #[serde(with = "crate::packed")]
    pub assets: Vec<u32>,
    #[serde(with = "crate::packed")]
    pub weights: Vec<f64>,
}

/// Corners from minimum variance onwards. There is at least one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Curve {
    pub assets: usize,
    pub corners: Vec<Corner>,
}

/// A point of a curve: `share` of the way from one corner to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    pub corner: usize,
    pub share: f64,
}

/// The efficient frontier of W under one estimate. The problem's objective and limits play no part.
pub fn frontier(problem: &Problem, estimate: usize) -> Result<Curve, Stop> {
    branch(problem, estimate, 1.0)
}

/// The least-variance curve that rises (`sense` = 1) or falls (−1) from the minimum-variance portfolio.
pub(super) fn branch(problem: &Problem, estimate: usize, sense: f64) -> Result<Curve, Stop> {
    let problem = problem.asking(Objective::best(Stat::variance(estimate)), Vec::new());
    let moments = &problem.estimates[estimate];
    let calm: Vec<f64> = (0..moments.len()).map(|i| -moments.covariance[(i, i)]).collect();
    let mut qp = Qp::new(&problem, &problem.set.rows, &calm, Settings::default()).map_err(|empty| match empty {
        EmptySet::Unknown => Stop::NotConverged,
        empty => Stop::EmptySet(empty),
    })?;
    let mut corners: Vec<Corner> = Vec::new();
    // The last two corners in full, and the legs from the one before last.
    let [mut before, mut last, mut near, mut far] = [(); 4].map(|()| vec![0.0; moments.len()]);
    qp.walk(estimate, sense, |t, weights, exposure| {
        let is_start = t * problem.scale[Stat::mean(estimate)] <= 1e-13 * problem.scale[Stat::variance(estimate)];
        // Portfolios that tie for minimum variance are passed through on the way to the one with the best return.
        if is_start {
            corners.clear();
        } else if difference(&mut near, weights, &last) <= 1e-24
            || (corners.len() > 1 && is_straight([&before, &last, weights], &mut near, &mut far))
        {
            corners.pop();
        } else {
            std::mem::swap(&mut before, &mut last);
        }
        let variance = dot(weights, exposure).max(0.0);
        let link = if corners.is_empty() { variance } else { dot(&before, exposure) };
        let room = corners.last().map_or(0, |corner| corner.assets.len() + 1);
        let (mut assets, mut held, mut i) = (Vec::with_capacity(room), Vec::with_capacity(room), 0);
        while i < weights.len() {
            if weights[i] != 0.0 {
                assets.push(i as u32);
                held.push(weights[i].min(problem.set.upper[i]));
            }
            i += 1;
        }
        corners.push(Corner { mean: dot(moments.mean.as_slice(), weights), variance, link, assets, weights: held });
        last.copy_from_slice(weights);
    })?;
    Ok(Curve { assets: moments.len(), corners })
}

/// Sets `out` to a − b, and returns its squared length.
fn difference(out: &mut [f64], a: &[f64], b: &[f64]) -> f64 {
    out.copy_from_slice(a);
    axpy(out, -1.0, b);
    dot(out, out)
}

/// Whether `b` lies on the line from `a` to `c`, as when a pivot changes only a multiplier.
fn is_straight([a, b, c]: [&[f64]; 3], near: &mut [f64], far: &mut [f64]) -> bool {
    difference(near, b, a);
    let length = difference(far, c, a);
    let along = dot(near, far) / length;
    axpy(near, -along, far);
    dot(near, near) <= 1e-26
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
