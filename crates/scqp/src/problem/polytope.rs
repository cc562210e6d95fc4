//! W in the form that the solver works on. Its variables are positions: the assets, the legs of cash, and with costs the
//! fee. The budget is a row like any other, and every row's largest coefficient is 1.
//!
//! A row holds the fee equal to the cost of the trades, and it earns a negative rate. So every mean is linear in the
//! positions, and the kinks are those of a row, as with turnover.

use super::costs::Costs;
use super::holdings::Holdings;
use super::weight_set::{Row, Terms, WeightSet};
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
    pub fn of(set: &WeightSet) -> Self {
        let legs = set.cash.legs();
        let lower: Vec<f64> = set.lower.iter().copied().chain(legs.iter().map(|leg| leg.low)).collect();
        let upper = set.upper.iter().copied().chain(legs.iter().map(|leg| leg.high)).collect();
        let budget = Row::linear(vec![1.0; lower.len()], set.budget, set.budget);
        let (rows, row_units): (Vec<Row>, _) = set.rows.iter().map(in_own_units).unzip();
        let rates = legs.iter().map(|leg| leg.rate).collect();
        let rows = std::iter::once(budget).chain(rows).collect();
        let mut polytope = Self { lower, upper, rates, budget: set.budget, fee: None, rows, row_units };
        set.costs.iter().filter(|costs| max_abs(&costs.rates) > 0.0).for_each(|costs| polytope.add_fee(costs));
        polytope
    }

    fn add_fee(&mut self, costs: &Costs) {
        let (fee, unit) = (*self.fee.insert(self.lower.len()), max_abs(&costs.rates));
        let toll = Some((costs.rates.iter().map(|rate| rate / unit).collect(), fee));
        self.rows.push(Row { min: 0.0, toll, ..Row::distance(costs.current.clone(), 0.0) });
        self.lower.push(f64::NEG_INFINITY);
        self.upper.push(f64::INFINITY);
        self.rates.push(-unit);
    }

    /// How many positions share the budget.
    pub fn budgeted_positions(&self) -> usize {
        self.fee.unwrap_or(self.lower.len())
    }

    /// From some positions, in order.
    pub fn holdings(&self, mut held: Vec<(usize, f64)>) -> Holdings {
        held.pop_if(|(index, _)| Some(*index) == self.fee);
        Holdings::of(held, self.assets())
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
        weights
            .extend((self.assets()..self.budgeted_positions()).map(|leg| cash.clamp(self.lower[leg], self.upper[leg])));
        self.append_fee(weights);
    }

    pub fn append_fee(&self, invested: &mut Vec<f64>) {
        if let Some(fee) = self.fee {
            invested.push(0.0);
            invested[fee] = self.rows[self.rows.len() - 1].value(invested);
        }
    }

    /// An upper bound on the sum of the positions' sizes. It may be infinite though the set is bounded by its rows.
    pub fn max_gross_exposure(&self) -> f64 {
        let from_floors =
            self.budget - 2.0 * self.lower[..self.budgeted_positions()].iter().map(|floor| floor.min(0.0)).sum::<f64>();
        let from_caps =
            2.0 * self.upper[..self.budgeted_positions()].iter().map(|cap| cap.max(0.0)).sum::<f64>() - self.budget;
        let of_assets = |row: &Row| Some(row.max + row.kinks()?.iter().map(|kink| kink.abs()).sum::<f64>());
        let with_cash = |gross: f64| {
            if self.budgeted_positions() == self.assets() { gross } else { 2.0 * gross + self.budget.abs() }
        };
        self.rows
            .iter()
            .filter(|row| row.toll.is_none())
            .filter_map(of_assets)
            .map(with_cash)
            .fold(from_floors.min(from_caps), f64::min)
    }

    /// The size that the budget and the finite limits lead one to expect of the weights.
    pub fn size(&self) -> f64 {
        let limits = self.rows.iter().flat_map(|row| [&row.min, &row.max]).chain(&self.lower).chain(&self.upper);
        limits.filter(|limit| limit.is_finite()).fold(1.0, |size, limit| limit.abs().max(size))
    }

    /// The largest amount by which `positions` break a bound or a row.
    pub fn violation(&self, positions: &[f64]) -> f64 {
        let bounds = positions.iter().zip(&self.lower).zip(&self.upper).map(|((w, l), u)| (l - w).max(w - u));
        let rows =
            self.rows.iter().map(|row| (row, row.value(positions))).map(|(row, v)| (row.min - v).max(v - row.max));
        bounds.chain(rows).fold(0.0, f64::max)
    }
}

fn in_own_units(row: &Row) -> (Row, f64) {
    match &row.terms {
        Terms::Linear(coefficients) if max_abs(coefficients) > 0.0 => {
            let unit = max_abs(coefficients);
            (Row::linear(coefficients.iter().map(|entry| entry / unit).collect(), row.min / unit, row.max / unit), unit)
        }
        _ => (row.clone(), 1.0),
    }
}
