//! Reduced costs: what moving a fixed variable would gain.

use super::state::{Qp, Screen};
use crate::linalg::axpy;
use crate::problem::Terms;

impl Qp<'_> {
    /// An entry of A, on one side of the variable's present value.
    pub(super) fn entry(&self, row: usize, index: usize, side: f64) -> f64 {
        match index.checked_sub(self.positions) {
            None => self.rows[row].slope(index, self.point[index], side),
            Some(own) => -f64::from(own == row),
        }
    }

    pub(super) fn can_move(&self, index: usize, side: f64) -> bool {
        if side > 0.0 { self.point[index] < self.upper[index] } else { self.point[index] > self.lower[index] }
    }

    /// The paper's β: the rate at which the objective rises as a fixed variable moves to one side.
    pub(super) fn reduced_cost(&self, index: usize, side: f64, gradient: &[f64], multipliers: &[f64]) -> f64 {
        let rows = multipliers.iter().enumerate();
        side * rows.fold(gradient[index], |cost, (row, nu)| cost + nu * self.entry(row, index, side))
    }

    /// Screens the variables at once, so that few need their exact reduced cost: `suspects` gets each fixed variable
    /// whose reduced cost could be below `threshold` on a side that it can move to.
    pub(super) fn screen(&self, gradient: &[f64], multipliers: &[f64], threshold: f64, screen: &mut Screen) {
        let Screen { reduced, suspects } = screen;
        reduced.clear();
        reduced.extend_from_slice(&gradient[..self.positions]);
        // A distance row changes a reduced cost by its multiplier, one way or the other.
        let mut reach = threshold;
        for (row, &multiplier) in self.rows.iter().zip(multipliers) {
            match &row.terms {
                Terms::Linear(coefficients) => axpy(reduced, multiplier, coefficients),
                Terms::Distance(_) => reach += multiplier.abs(),
            }
        }
        suspects.clear();
        let assets = reduced.iter().zip(&self.point).zip(self.lower.iter().zip(&self.upper)).enumerate();
        for (i, ((&reduced, value), (lower, upper))) in assets {
            if ((reduced < reach && value < upper) || (-reduced < reach && value > lower)) && !self.is_free[i] {
                suspects.push(i);
            }
        }
        suspects.extend((self.positions..self.point.len()).filter(|&slack| !self.is_free[slack]));
    }

    /// The better side for a fixed variable to move to, and its reduced cost. Infinite if it cannot move.
    pub(super) fn price(&self, index: usize) -> (f64, f64) {
        let cost = |side: f64| match self.can_move(index, side) {
            true => self.reduced_cost(index, side, &self.gradient, &self.multipliers),
            false => f64::INFINITY,
        };
        let (up, down) = (cost(1.0), cost(-1.0));
        if up <= down { (1.0, up) } else { (-1.0, down) }
    }

    /// Whether a fixed variable could move at no cost, so that the optimum may not be unique.
    pub fn has_ties(&self) -> bool {
        (0..self.point.len()).any(|index| !self.is_free[index] && self.price(index).1 <= self.tolerance)
    }
}
