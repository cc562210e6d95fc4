//! Reduced costs: what moving a fixed variable would gain.

use super::state::{Qp, Screening};
use crate::linalg::axpy;
use crate::problem::Terms;

/// The better side for a fixed variable to move to, and its reduced cost there.
#[derive(Clone, Copy)]
pub(super) struct Price {
    pub(super) side: f64,
    /// Infinite if it cannot move.
    pub(super) reduced_cost: f64,
}

impl Qp<'_> {
    /// An entry of A, on one side of the variable's present value.
    pub(super) fn coefficient(&self, row: usize, index: usize, side: f64) -> f64 {
        if index < self.positions {
            self.rows[row].slope(index, self.point[index], side)
        } else {
            // A slack has −1 in its own row alone.
            -f64::from(index == self.slack(row))
        }
    }

    pub(super) fn can_move(&self, index: usize, side: f64) -> bool {
        if side > 0.0 { self.point[index] < self.upper[index] } else { self.point[index] > self.lower[index] }
    }

    /// The paper's β: the rate at which the objective rises as a fixed variable moves to one side.
    pub(super) fn reduced_cost(&self, index: usize, side: f64) -> f64 {
        self.reduced_cost_under(index, side, &self.gradient, &self.multipliers)
    }

    /// The same, for any gradient and multipliers.
    pub(super) fn reduced_cost_under(&self, index: usize, side: f64, gradient: &[f64], multipliers: &[f64]) -> f64 {
        let mut cost = gradient[index];
        for (row, multiplier) in multipliers.iter().enumerate() {
            cost += multiplier * self.coefficient(row, index, side);
        }
        side * cost
    }

    /// Screens the variables at once, so that few need their exact reduced cost: `candidates` gets each fixed variable
    /// whose reduced cost could be below `threshold` on a side that it can move to.
    pub(super) fn screen(&self, gradient: &[f64], multipliers: &[f64], threshold: f64, screening: &mut Screening) {
        let Screening { linear_costs, candidates } = screening;
        linear_costs.clear();
        linear_costs.extend_from_slice(&gradient[..self.positions]);
        // A distance row changes a reduced cost by its multiplier, one way or the other.
        let mut loose_threshold = threshold;
        for (row, &multiplier) in self.rows.iter().zip(multipliers) {
            match &row.terms {
                Terms::Linear(coefficients) => axpy(linear_costs, multiplier, coefficients),
                Terms::Distance(_) => loose_threshold += multiplier.abs(),
            }
        }
        // Which positions gain cannot be predicted, so the loop has no branch: each is written, and kept if it counts.
        candidates.resize(self.point.len(), 0);
        let mut count = 0;
        let bounds = self.lower.iter().zip(&self.upper);
        let states = self.point.iter().zip(&self.is_free).zip(bounds);
        for (index, (&cost, ((value, is_free), (lower, upper)))) in linear_costs.iter().zip(states).enumerate() {
            let may_gain = ((cost < loose_threshold) & (value < upper)) | ((-cost < loose_threshold) & (value > lower));
            candidates[count] = index;
            count += usize::from(may_gain & !is_free);
        }
        candidates.truncate(count);
        candidates.extend((self.positions..self.point.len()).filter(|&slack| !self.is_free[slack]));
    }

    pub(super) fn price(&self, index: usize) -> Price {
        let cost = |side: f64| if self.can_move(index, side) { self.reduced_cost(index, side) } else { f64::INFINITY };
        let up = cost(1.0);
        let down = cost(-1.0);
        if up <= down { Price { side: 1.0, reduced_cost: up } } else { Price { side: -1.0, reduced_cost: down } }
    }

    /// Whether a fixed variable could move at no cost, so that the optimum may not be unique.
    pub fn has_ties(&self) -> bool {
        (0..self.point.len()).any(|index| !self.is_free[index] && self.price(index).reduced_cost <= self.cost_tolerance)
    }

    /// How fast the surrogate, with its rows priced in, rises as an asset's weight falls and as it rises.
    pub fn one_sided_slopes(&self, asset: usize) -> [f64; 2] {
        if self.is_free[asset] {
            return [0.0, 0.0];
        }
        [self.unit * self.reduced_cost(asset, -1.0), self.unit * self.reduced_cost(asset, 1.0)]
    }
}
