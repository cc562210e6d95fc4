//! W in the form that the solver works on. Its variables are positions: the assets, the legs of cash, and with costs
//! the fee. The budget is a row like any other, and every row's largest coefficient is 1.
//!
//! A row holds the fee equal to the cost of the trades, and it earns a negative rate. So every mean is linear in the
//! positions, and the kinks are those of a row, as with turnover.

use super::costs::Costs;
use super::holdings::Holdings;
use super::weight_set::{Fee, Row, Terms, WeightSet};
use crate::linalg::max_abs;
use std::borrow::Cow;

#[derive(Debug)]
pub struct Polytope {
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    /// What each position beyond the assets earns.
    pub rates: Vec<f64>,
    pub budget: f64,
    /// The fee's position, which is the last. It is no part of the budget.
    pub fee: Option<usize>,
    /// The first row is the budget, and the fee's is the last.
    pub rows: Vec<Row>,
    /// What each of the caller's rows was divided by.
    pub row_units: Vec<f64>,
}

impl Polytope {
    pub fn new(set: &WeightSet) -> Self {
        let legs = set.cash.legs();
        let lower: Vec<f64> = set.lower.iter().copied().chain(legs.iter().map(|leg| leg.low)).collect();
        let upper: Vec<f64> = set.upper.iter().copied().chain(legs.iter().map(|leg| leg.high)).collect();
        let rates: Vec<f64> = legs.iter().map(|leg| leg.rate).collect();

        let mut rows = Vec::with_capacity(1 + set.rows.len());
        let mut row_units = Vec::with_capacity(set.rows.len());
        rows.push(Row::linear(vec![1.0; lower.len()], set.budget, set.budget));
        for row in &set.rows {
            let (scaled, unit) = scaled_row(row);
            rows.push(scaled);
            row_units.push(unit);
        }

        let mut polytope = Self { lower, upper, rates, budget: set.budget, fee: None, rows, row_units };
        if let Some(costs) = &set.costs
            && max_abs(&costs.rates) > 0.0
        {
            polytope.add_fee(costs);
        }
        polytope
    }

    fn add_fee(&mut self, costs: &Costs) {
        let position = self.lower.len();
        let unit = max_abs(&costs.rates);
        let fee = Fee { rates: costs.rates.iter().map(|rate| rate / unit).collect(), position };
        self.fee = Some(position);
        self.rows.push(Row { terms: Terms::Distance(costs.current.clone()), min: 0.0, max: 0.0, fee: Some(fee) });
        self.lower.push(f64::NEG_INFINITY);
        self.upper.push(f64::INFINITY);
        self.rates.push(-unit);
    }

    /// How many positions share the budget.
    pub fn budgeted_positions(&self) -> usize {
        self.fee.unwrap_or(self.lower.len())
    }

    /// From the positions that are not 0, in order. The fee is no holding.
    pub fn holdings(&self, mut held: Vec<(usize, f64)>) -> Holdings {
        if held.last().is_some_and(|&(position, _)| Some(position) == self.fee) {
            held.pop();
        }
        Holdings::from_positions(held, self.assets())
    }

    pub fn assets(&self) -> usize {
        self.lower.len() - self.rates.len()
    }

    /// The weights, the cash that they leave, and their fee.
    pub fn positions<'a>(&self, weights: &'a [f64]) -> Cow<'a, [f64]> {
        let mut positions = Cow::from(weights);
        if !self.rates.is_empty() {
            self.append_cash_and_fee(positions.to_mut(), self.budget - weights.iter().sum::<f64>());
        }
        positions
    }

    /// Appends an amount of cash to the assets' weights, each leg taking what it can, and then their fee.
    pub fn append_cash_and_fee(&self, weights: &mut Vec<f64>, cash: f64) {
        for leg in self.assets()..self.budgeted_positions() {
            weights.push(cash.clamp(self.lower[leg], self.upper[leg]));
        }
        self.append_fee(weights);
    }

    /// Appends the fee, if there are costs, to the weights and the cash.
    pub fn append_fee(&self, positions: &mut Vec<f64>) {
        if let Some(fee) = self.fee {
            // With no fee paid, the row's value is the whole cost.
            positions.push(0.0);
            let fee_row = &self.rows[self.rows.len() - 1];
            positions[fee] = fee_row.value(positions);
        }
    }

    /// An upper bound on the sum of the positions' sizes. It may be infinite though the set is bounded by its rows.
    pub fn max_gross_exposure(&self) -> f64 {
        let budgeted = self.budgeted_positions();
        // The gross exposure is the budget plus twice the short positions, or twice the long ones less the budget.
        let most_short: f64 = self.lower[..budgeted].iter().map(|floor| floor.min(0.0)).sum();
        let most_long: f64 = self.upper[..budgeted].iter().map(|cap| cap.max(0.0)).sum();
        let mut bound = f64::min(self.budget - 2.0 * most_short, 2.0 * most_long - self.budget);

        let has_cash = budgeted > self.assets();
        for row in &self.rows {
            if let Some(centre) = row.kinks()
                && row.fee.is_none()
            {
                // Σ|wᵢ| ≤ Σ|wᵢ − cᵢ| + Σ|cᵢ|, and the cash is no larger than that and the budget together.
                let of_assets = row.max + centre.iter().map(|kink| kink.abs()).sum::<f64>();
                let with_cash = if has_cash { 2.0 * of_assets + self.budget.abs() } else { of_assets };
                bound = bound.min(with_cash);
            }
        }
        bound
    }

    /// The size that the budget and the finite limits lead one to expect of the weights. It is at least 1.
    pub fn typical_size(&self) -> f64 {
        let row_limits = self.rows.iter().flat_map(|row| [&row.min, &row.max]);
        let limits = row_limits.chain(&self.lower).chain(&self.upper);
        limits.filter(|limit| limit.is_finite()).fold(1.0, |size, limit| limit.abs().max(size))
    }

    /// The largest amount by which `positions` break a bound or a row.
    pub fn violation(&self, positions: &[f64]) -> f64 {
        let breach = |value: f64, low: f64, high: f64| f64::max(low - value, value - high);
        let mut worst: f64 = 0.0;
        for ((&position, &lower), &upper) in positions.iter().zip(&self.lower).zip(&self.upper) {
            if position < lower || position > upper {
                worst = worst.max(breach(position, lower, upper));
            }
        }
        for row in &self.rows {
            worst = worst.max(breach(row.value(positions), row.min, row.max));
        }
        worst
    }
}

/// The row with a largest coefficient of 1, and what it was divided by.
fn scaled_row(row: &Row) -> (Row, f64) {
    match &row.terms {
        Terms::Linear(coefficients) if max_abs(coefficients) > 0.0 => {
            let unit = max_abs(coefficients);
            let scaled = coefficients.iter().map(|entry| entry / unit).collect();
            (Row::linear(scaled, row.min / unit, row.max / unit), unit)
        }
        _ => (row.clone(), 1.0),
    }
}
