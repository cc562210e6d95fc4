//! A density of log wealth on an even grid. A year's normal growth smooths it, so the trapezoid rule is all but exact.

use std::f64::consts::TAU;

/// The grid's spacing, in standard deviations of a year's log growth.
const SPACING: f64 = 0.6;
/// A year moves wealth by at most this many points from the middle, which leaves out a chance of 1e-8.
const REACH: i64 = 9;
/// A point with a smaller chance is not followed further.
const NEGLIGIBLE: f64 = 1e-10;
const BISECTIONS: usize = 30;

/// Its chances add up to less than 1 by the chance that the money has run out.
pub struct Density {
    spacing: f64,
    /// The first point is at this many spacings from 0.
    first: i64,
    /// The density at each point, times the spacing.
    chances: Vec<f64>,
}

impl Density {
    pub fn empty(deviation: f64) -> Self {
        Self { spacing: SPACING * deviation, first: 0, chances: Vec::new() }
    }

    /// From log wealths in rising order, each with its chance. Those that cannot grow to `floor` are left out.
    pub fn after_year(log_wealths: &[(f64, f64)], log_mean: f64, deviation: f64, floor: f64) -> Self {
        let mut density = Self::empty(deviation);
        let spacing = density.spacing;
        let lowest = floor - log_mean - (REACH + 3) as f64 * spacing;
        let log_wealths = &log_wealths[log_wealths.partition_point(|&(log_wealth, _)| log_wealth < lowest)..];
        let (Some(low), Some(high)) = (log_wealths.first(), log_wealths.last()) else { return density };
        let place_of = |log_wealth: f64| (log_wealth + log_mean) / spacing;
        density.cover(place_of(low.0).round() as i64 - REACH - 1, place_of(high.0).round() as i64 + REACH + 1);

        // Along an even grid, the ratio of a normal density's neighbours falls by a constant factor.
        let decay = (-SPACING * SPACING).exp();
        for &(log_wealth, chance) in log_wealths {
            let place = place_of(log_wealth);
            let first = place.round() as i64 - REACH;
            let score = (first as f64 - place) * SPACING;
            let mut share = chance * SPACING / TAU.sqrt() * (-score * score / 2.0).exp();
            let mut ratio = (-SPACING * (score + SPACING / 2.0)).exp();
            for total in &mut density.chances[(first - density.first) as usize..][..=2 * REACH as usize] {
                *total += share;
                share *= ratio;
                ratio *= decay;
            }
        }
        density
    }

    /// Widens the grid to take in these points.
    fn cover(&mut self, first: i64, last: i64) {
        if self.chances.is_empty() {
            self.first = first;
        }
        if first < self.first {
            let mut chances = vec![0.0; (self.first - first) as usize];
            chances.extend_from_slice(&self.chances);
            self.chances = chances;
            self.first = first;
        }
        let length = (last + 1 - self.first).max(self.chances.len() as i64);
        self.chances.resize(length as usize, 0.0);
    }

    pub fn add(&mut self, other: &Self) {
        if other.chances.is_empty() {
            return;
        }
        self.cover(other.first, other.first + other.chances.len() as i64 - 1);
        for (total, chance) in self.chances[(other.first - self.first) as usize..].iter_mut().zip(&other.chances) {
            *total += chance;
        }
    }

    /// The log wealths that matter, in rising order, each with its chance.
    pub fn points(&self) -> impl Iterator<Item = (f64, f64)> {
        let points = self.chances.iter().enumerate().map(|(index, &chance)| (self.log_wealth(index, 0.0), chance));
        points.filter(|&(_, chance)| chance > NEGLIGIBLE)
    }

    fn log_wealth(&self, index: usize, offset: f64) -> f64 {
        ((self.first + index as i64) as f64 + offset) * self.spacing
    }

    /// The chance from `offset` to half a spacing above a point, under the quartic through it and four neighbours.
    fn chance_in_cell(&self, index: usize, offset: f64) -> f64 {
        let at = |step: isize| self.chances.get(index.wrapping_add_signed(step)).copied().unwrap_or(0.0);
        // Central differences, of the first order to the fourth.
        let first = (at(1) - at(-1)) / 2.0;
        let second = at(1) + at(-1) - 2.0 * at(0);
        let third = (at(2) - at(-2)) / 2.0 - 2.0 * first;
        let fourth = at(2) + at(-2) - 2.0 * at(0) - 4.0 * second;
        let of_square = (first - third / 6.0) / 2.0;
        let of_cube = (second - fourth / 12.0) / 6.0;
        let integral = |x: f64| x * (at(0) + x * (of_square + x * (of_cube + x * (third + x * fourth / 5.0) / 24.0)));
        integral(0.5) - integral(offset)
    }

    pub fn chance_above(&self, log_wealth: f64) -> f64 {
        let place = log_wealth / self.spacing - self.first as f64;
        let cells =
            (0..self.chances.len()).map(|index| self.chance_in_cell(index, (place - index as f64).clamp(-0.5, 0.5)));
        cells.sum::<f64>().clamp(0.0, 1.0)
    }

    /// −∞ if the chance that the money has run out is `level` or more.
    pub fn percentile(&self, level: f64) -> f64 {
        let mut wanted = 1.0 - level;
        for index in (0..self.chances.len()).rev() {
            let whole_cell = self.chance_in_cell(index, -0.5);
            if whole_cell < wanted {
                wanted -= whole_cell;
                continue;
            }
            let mut low = -0.5;
            let mut high = 0.5;
            for _ in 0..BISECTIONS {
                let middle = f64::midpoint(low, high);
                if self.chance_in_cell(index, middle) > wanted {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            return self.log_wealth(index, low);
        }
        f64::NEG_INFINITY
    }
}
