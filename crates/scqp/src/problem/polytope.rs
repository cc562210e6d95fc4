//! W in the form that the solver works on, where the budget is a row like any other.

use super::weight_set::{Row, WeightSet};

#[derive(Debug)]
pub struct Polytope {
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    /// The first row is the budget.
    pub rows: Vec<Row>,
}

impl Polytope {
    pub fn of(set: &WeightSet) -> Self {
        let budget = Row::linear(vec![1.0; set.lower.len()], 1.0, 1.0);
        let rows = std::iter::once(budget).chain(set.rows.iter().cloned()).collect();
        Self { lower: set.lower.clone(), upper: set.upper.clone(), rows }
    }

    /// An upper bound on Σ|w| over the set.
    pub fn largest_gross(&self) -> f64 {
        let from_bounds = 1.0 - 2.0 * self.lower.iter().map(|l| l.min(0.0)).sum::<f64>();
        let from_rows =
            self.rows.iter().filter_map(|row| Some(row.max + row.kinks()?.iter().map(|c| c.abs()).sum::<f64>()));
        from_rows.fold(from_bounds, f64::min)
    }

    /// The largest amount by which `weights` break a bound or a row.
    pub fn violation(&self, weights: &[f64]) -> f64 {
        let bounds = weights.iter().zip(&self.lower).zip(&self.upper).map(|((w, l), u)| (l - w).max(w - u));
        let rows = self.rows.iter().map(|row| (row, row.value(weights))).map(|(row, v)| (row.min - v).max(v - row.max));
        bounds.chain(rows).fold(0.0, f64::max)
    }
}
