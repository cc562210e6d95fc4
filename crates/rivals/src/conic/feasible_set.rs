//! A problem's feasible set K as the constraints of a conic program.

use super::program::{Affine, Program, root};
use clarabel::solver::SupportedConeT;
use scqp::{Limit, Problem, Row, Terms, WeightSet};

impl Program {
    /// K, with no objective yet.
    pub fn over(problem: &Problem) -> Self {
        let set = problem.weights();
        let mut builder = Builder { program: Self::unconstrained(problem.assets()), nonnegative: Vec::new() };
        builder.add_bounds(set);
        if let Some(rate) = set.cash.lend {
            builder.add_cash(rate, 1.0, None);
        }
        if let Some(rate) = set.cash.borrow {
            builder.add_cash(rate, -1.0, set.cash.max_borrow);
        }
        builder.add_budget(set.budget);
        for row in &set.rows {
            builder.add_row(row);
        }
        if let Some(costs) = &set.costs {
            let trades = builder.add_distances(&costs.current);
            builder.program.earning.extend(trades.into_iter().zip(costs.rates.iter().map(|rate| -rate)));
        }
        for limit in problem.limits() {
            builder.add_limit(problem, limit);
        }
        let Builder { mut program, nonnegative } = builder;
        program.require(SupportedConeT::NonnegativeConeT(nonnegative.len()), nonnegative);
        program
    }
}

struct Builder {
    program: Program,
    /// The linear inequalities, which go into one cone at the end.
    nonnegative: Vec<Affine>,
}

impl Builder {
    fn require_zero(&mut self, row: Affine) {
        self.program.require(SupportedConeT::ZeroConeT(1), [row]);
    }

    fn add_bounds(&mut self, set: &WeightSet) {
        for (i, &floor) in set.lower.iter().enumerate() {
            if floor.is_finite() {
                self.nonnegative.push(Affine::new([(i, 1.0)], -floor));
            }
        }
        // A cap that the budget and the floors imply is left out.
        let room = if set.cash.borrow.is_some() { f64::INFINITY } else { set.budget - set.lower.iter().sum::<f64>() };
        for (i, &cap) in set.upper.iter().enumerate() {
            if cap.is_finite() && (room.is_infinite() || cap - set.lower[i] < room) {
                self.nonnegative.push(Affine::new([(i, -1.0)], cap));
            }
        }
    }

    /// A position in cash that is lent (`sign` = 1) or borrowed (−1).
    fn add_cash(&mut self, rate: f64, sign: f64, most: Option<f64>) {
        let amount = self.program.variable(0.0);
        self.program.earning.push((amount, rate));
        self.nonnegative.push(Affine::new([(amount, sign)], 0.0));
        if let Some(most) = most {
            self.nonnegative.push(Affine::new([(amount, -sign)], most));
        }
    }

    /// It sums all variables so far, which must be the weights and the cash.
    fn add_budget(&mut self, budget: f64) {
        let ones = vec![1.0; self.program.cost.len()];
        self.require_zero(Affine::of_weights(&ones, 1.0, -budget));
    }

    fn add_row(&mut self, row: &Row) {
        match &row.terms {
            Terms::Linear(coefficients) if row.min == row.max => {
                self.require_zero(Affine::of_weights(coefficients, 1.0, -row.min));
            }
            Terms::Linear(coefficients) => {
                if row.min.is_finite() {
                    self.nonnegative.push(Affine::of_weights(coefficients, 1.0, -row.min));
                }
                if row.max.is_finite() {
                    self.nonnegative.push(Affine::of_weights(coefficients, -1.0, row.max));
                }
            }
            Terms::Distance(centre) => {
                let distances = self.add_distances(centre);
                self.nonnegative.push(Affine::new(distances.iter().map(|&distance| (distance, -1.0)), row.max));
            }
            _ => unreachable!("a scenario poses no other kind of row"),
        }
    }

    /// A variable for each asset that is at least its distance from `centre`.
    fn add_distances(&mut self, centre: &[f64]) -> Vec<usize> {
        let mut distances = Vec::with_capacity(centre.len());
        for (i, centre) in centre.iter().enumerate() {
            let distance = self.program.variable(0.0);
            for sign in [1.0, -1.0] {
                self.nonnegative.push(Affine::new([(distance, 1.0), (i, sign)], -sign * centre));
            }
            distances.push(distance);
        }
        distances
    }

    fn add_limit(&mut self, problem: &Problem, limit: &Limit) {
        let estimate = limit.stat.estimate();
        let scale = problem.scale()[limit.stat];
        if limit.stat.is_variance() {
            self.program.cap_risk(Affine::new([], (limit.bound / scale).sqrt()), &root(problem, estimate));
            return;
        }
        let means = problem.estimates()[estimate].mean.as_slice();
        let mut excess = Affine::of_weights(means, 1.0 / scale, -limit.bound / scale);
        excess.terms.extend(self.program.earning.iter().map(|&(variable, rate)| (variable, rate / scale)));
        if limit.is_exact {
            self.require_zero(excess);
        } else {
            self.nonnegative.push(excess);
        }
    }
}
