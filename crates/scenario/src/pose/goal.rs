//! The F of the best chance to compound at a goal: −(m − ln(1 + g))/s.
//!
//! Its domain is where that chance is better than even. There it meets Assumption 1, since m rises with the return and
//! falls with the variance, and s does the opposite. Outside, more risk can be better.

use crate::account::growth::Growth;
use scqp::{Function, Slope, Stat, Stats};

pub struct GoalChance {
    pub estimate: usize,
    pub periods: f64,
    pub goal: f64,
    /// The domain ends here too, where a frontier without end starts to rise again.
    pub max_variance: f64,
}

impl GoalChance {
    fn slope_with(&self, value: f64, on_mean: f64, on_variance: f64) -> Slope {
        let gradient = [(Stat::mean(self.estimate), -on_mean), (Stat::variance(self.estimate), on_variance)];
        Slope::from_gradient(value, &Stats::of(gradient))
    }

    fn slope_at(&self, mean: f64, variance: f64) -> Slope {
        let growth = Growth::of(mean, variance, self.periods);
        let is_in_domain = |growth: &Growth| growth.log_mean > self.goal.ln_1p() && variance <= self.max_variance;
        let Some(growth) = growth.filter(is_in_domain) else { return self.slope_with(f64::NAN, f64::NAN, f64::NAN) };
        let spread = growth.log_variance.sqrt();
        let score = (growth.log_mean - self.goal.ln_1p()) / spread;
        let wealth = 1.0 + mean / self.periods;
        // ∂F/∂s² times ∂s²/∂y. More return lowers s² too, as it does y/(1 + x/P)².
        let on_variance = (1.0 + score / spread) / (2.0 * spread) / (wealth * wealth + variance / self.periods);
        let on_mean = (1.0 / spread + 2.0 * on_variance * variance / self.periods) / wealth;
        self.slope_with(-score, on_mean, on_variance)
    }
}

impl Function for GoalChance {
    fn slope(&self, at: &Stats) -> Slope {
        self.slope_at(at[Stat::mean(self.estimate)], at[Stat::variance(self.estimate)])
    }

    fn uses(&self, stat: Stat) -> bool {
        stat.estimate() == self.estimate
    }

    /// F is least at a box's best corner. An optimum that leaves out extreme leverage is not called global.
    fn enclose(&self, low: &Stats, high: &Stats) -> Option<[Slope; 2]> {
        if self.max_variance.is_finite() {
            return None;
        }
        let x = Stat::mean(self.estimate);
        let y = Stat::variance(self.estimate);
        let at_best = self.slope_at(high[x], low[y]).value;
        let least = if at_best.is_nan() { f64::INFINITY } else { at_best };
        let least_lambda = if self.slope_at(low[x], high[y]).value.is_nan() { f64::NEG_INFINITY } else { 0.0 };
        Some([self.slope_with(least, least_lambda, least_lambda), self.slope_with(0.0, f64::INFINITY, f64::INFINITY)])
    }
}

/// −m, whose least value says how high a goal can be.
pub struct LogGrowth {
    pub estimate: usize,
    pub periods: f64,
}

impl Function for LogGrowth {
    fn slope(&self, at: &Stats) -> Slope {
        let x = Stat::mean(self.estimate);
        let y = Stat::variance(self.estimate);
        let wealth = 1.0 + at[x] / self.periods;
        let second_moment = wealth * wealth + at[y] / self.periods;
        let value = Growth::of(at[x], at[y], self.periods).map_or(f64::NAN, |growth| -growth.log_mean);
        let gradient = [(x, wealth / second_moment - 2.0 / wealth), (y, 0.5 / second_moment)];
        Slope::from_gradient(value, &Stats::of(gradient))
    }

    fn uses(&self, stat: Stat) -> bool {
        stat.estimate() == self.estimate
    }
}

#[test]
fn lambda_is_the_signed_gradient() {
    for periods in [1.0, 12.0, 252.0] {
        let chance = GoalChance { estimate: 0, periods, goal: 0.03, max_variance: f64::INFINITY };
        let fall =
            |dx: f64, dy: f64| chance.slope_at(0.3 - dx, 0.2 + dy).value - chance.slope_at(0.3 + dx, 0.2 - dy).value;
        let lambda = chance.slope_at(0.3, 0.2).lambda;
        assert!((fall(1e-6, 0.0) / 2e-6 / lambda[Stat::mean(0)] - 1.0).abs() < 1e-7);
        assert!((fall(0.0, 1e-6) / 2e-6 / lambda[Stat::variance(0)] - 1.0).abs() < 1e-7);
    }
}
