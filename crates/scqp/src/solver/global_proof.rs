//! The proof that no portfolio has an F below some value, for a problem that has one estimate.
//!
//! Every portfolio's mean and variance lie on or above the exact frontier. A branch and bound covers that region with
//! boxes, and bounds F over each from [its enclosure](crate::Function::enclose). It does not take Assumption 1 on
//! trust, but uses it in each box where the enclosure shows it.

use crate::frontier::Curve;
use crate::problem::{Problem, Slope};
use crate::stats::{Stat, Stats};
use crate::tolerance;

/// An ordinary F needs a few hundred boxes, and one that is level along a whole line of the frontier some thousands.
const MAX_BOXES: usize = 40_000;

#[derive(Clone, Copy)]
struct Point {
    mean: f64,
    variance: f64,
}

/// A box, by two opposite corners.
#[derive(Clone, Copy)]
struct Cell {
    low: Point,
    high: Point,
}

pub struct GlobalProof<'a> {
    problem: &'a Problem,
    estimate: usize,
    frontier: &'a Curve,
    /// The typical mean and variance.
    scale: Point,
}

impl<'a> GlobalProof<'a> {
    pub fn new(problem: &'a Problem, estimate: usize, frontier: &'a Curve) -> Self {
        let scale =
            Point { mean: problem.scale[Stat::mean(estimate)], variance: problem.scale[Stat::variance(estimate)] };
        Self { problem, estimate, frontier, scale }
    }

    /// Whether F is proved to be at least `floor` for every portfolio of K, up to the size at which weights have
    /// [diverged](tolerance::DIVERGENCE).
    pub fn shows_at_least(&self, floor: f64) -> bool {
        let mut open = vec![self.whole_region()];
        for _ in 0..MAX_BOXES {
            let Some(cell) = open.pop() else { return true };
            let cell = self.trimmed(cell);
            let Some(enclosure) = self.problem.objective.enclose(&self.stats(cell.low), &self.stats(cell.high)) else {
                return false;
            };
            let [least, _] = enclosure;
            if least.value >= floor {
                continue;
            }
            let cell = self.without_dominated(cell, &least);
            if self.monotone_bound(cell, &enclosure) >= floor {
                continue;
            }
            // No bound can pass around a point that is itself too low.
            if self.value(Point { mean: cell.low.mean, variance: cell.high.variance }) < floor {
                return false;
            }
            open.extend(self.halves(cell));
        }
        open.is_empty()
    }

    fn whole_region(&self) -> Cell {
        let extremes = self.problem.extremes(self.estimate);
        let diverged = tolerance::DIVERGENCE * self.problem.polytope.typical_size();
        let mut lowest_mean = extremes.lowest_mean.max(-diverged * self.scale.mean);
        let mut highest_variance = extremes.highest_variance.min(diverged * diverged * self.scale.variance);
        for limit in &self.problem.limits {
            if limit.stat.is_variance() {
                highest_variance = highest_variance.min(limit.bound);
            } else {
                lowest_mean = lowest_mean.max(limit.bound);
            }
        }
        let low = Point { mean: lowest_mean, variance: self.least_variance(lowest_mean) };
        let variance = highest_variance.max(low.variance);
        Cell { low, high: Point { mean: self.highest_mean(variance).max(lowest_mean), variance } }
    }

    /// The least variance of any portfolio with at least this mean. One that counts as zero is raised to where F has a
    /// gradient, as in [`Problem::slope`].
    fn least_variance(&self, mean: f64) -> f64 {
        let (_, variance) = self.frontier.point(self.frontier.at_mean(mean));
        variance.max(tolerance::RISKLESS * self.scale.variance)
    }

    fn highest_mean(&self, variance: f64) -> f64 {
        let (mean, _) = self.frontier.point(self.frontier.at_variance(variance));
        mean
    }

    /// The least box around the part of a cell that is on or above the frontier.
    fn trimmed(&self, Cell { mut low, mut high }: Cell) -> Cell {
        low.variance = self.least_variance(low.mean).max(low.variance).min(high.variance);
        high.mean = self.highest_mean(high.variance).min(high.mean).max(low.mean);
        Cell { low, high }
    }

    /// Where more risk is proved worse, or more return better, the least F of a cell is on one edge of the region.
    fn without_dominated(&self, Cell { mut low, mut high }: Cell, least: &Slope) -> Cell {
        if least.lambda[Stat::variance(self.estimate)] >= 0.0 {
            high.variance = self.least_variance(high.mean).min(high.variance).max(low.variance);
        }
        if least.lambda[Stat::mean(self.estimate)] >= 0.0 {
            low.mean = self.highest_mean(low.variance).max(low.mean).min(high.mean);
        }
        Cell { low, high }
    }

    /// A lower bound on F over a cell in which Assumption 1 is proved, and otherwise −∞.
    fn monotone_bound(&self, cell: Cell, enclosure: &[Slope; 2]) -> f64 {
        let [least, _] = enclosure;
        let is_monotone =
            [Stat::mean(self.estimate), Stat::variance(self.estimate)].map(|stat| least.lambda[stat] >= 0.0);
        if is_monotone.contains(&false) {
            return f64::NEG_INFINITY;
        }
        let at_best_corner = self.value(Point { mean: cell.high.mean, variance: cell.low.variance });
        at_best_corner.max(self.tangent_bound(cell, enclosure))
    }

    /// The frontier is convex, so the region lies above its tangent at the cell's middle. The mean value theorem bounds
    /// F along that tangent, with an error that falls as the square of the cell's width.
    fn tangent_bound(&self, cell: Cell, [least, greatest]: &[Slope; 2]) -> f64 {
        let place = self.frontier.at_mean(f64::midpoint(cell.low.mean, cell.high.mean));
        let (mean, variance) = self.frontier.point(place);
        let is_inside = (cell.low.mean..=cell.high.mean).contains(&mean)
            && (cell.low.variance..=cell.high.variance).contains(&variance);
        let x = Stat::mean(self.estimate);
        let y = Stat::variance(self.estimate);
        if !is_inside || !(greatest.lambda[x] + greatest.lambda[y]).is_finite() {
            return f64::NEG_INFINITY;
        }
        let tradeoff = self.frontier.tradeoff(place);
        let fall_upwards = (greatest.lambda[x] - least.lambda[y] * tradeoff) * (cell.high.mean - mean);
        let fall_downwards = (greatest.lambda[y] * tradeoff - least.lambda[x]) * (mean - cell.low.mean);
        self.value(Point { mean, variance }) - fall_upwards.max(fall_downwards).max(0.0)
    }

    /// Cuts a cell across its longer side. Far beyond the typical size, sides are measured and cut by their logarithms.
    fn halves(&self, cell: Cell) -> [Cell; 2] {
        let [left, right] = [cell.low, cell.high].map(|corner| (corner.mean / self.scale.mean).asinh());
        let [bottom, top] = [cell.low, cell.high].map(|corner| (corner.variance / self.scale.variance).sqrt().asinh());
        let mut first = cell;
        let mut second = cell;
        if right - left >= top - bottom {
            let mean = f64::midpoint(left, right).sinh() * self.scale.mean;
            first.high.mean = mean;
            second.low.mean = mean;
        } else {
            let variance = f64::midpoint(bottom, top).sinh().powi(2) * self.scale.variance;
            first.high.variance = variance;
            second.low.variance = variance;
        }
        [first, second]
    }

    fn stats(&self, point: Point) -> Stats {
        Stats::of([(Stat::mean(self.estimate), point.mean), (Stat::variance(self.estimate), point.variance)])
    }

    fn value(&self, point: Point) -> f64 {
        self.problem.objective.slope(&self.stats(point)).value
    }
}
