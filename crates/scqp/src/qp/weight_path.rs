//! Pushing one weight as far as a cap on variance allows. As with return, min y − t·wᵢ is piecewise linear in t.

use super::parametric::Rates;
use super::state::Qp;
use crate::error::Error;
use crate::stats::Stat;

impl Qp<'_> {
    /// Sets out from the solution for an estimate's variance alone, and stops where that reaches `cap` or the weight can
    /// go no further. Returns the weight there, which is infinite if it costs no variance in any size.
    pub fn push_weight(&mut self, estimate: usize, cap: f64, asset: usize, side: f64) -> Result<f64, Error> {
        let mut cost = vec![0.0; self.point.len()];
        cost[asset] = -side;
        let mut rates = self.rates_for(cost);
        let mut variance = self.stats()[Stat::variance(estimate)];
        let mut t = 0.0;
        for pivots in 1..=self.max_pivots() {
            self.update_rates(estimate, &mut rates)?;
            let growth = self.variance_growth(estimate, &rates);
            let to_cap = growth.length_to(cap - variance);
            let Some(breakpoint) = self.next_breakpoint(&mut rates).filter(|next| next.length < to_cap) else {
                if to_cap.is_finite() {
                    self.move_free_variables(&rates.step, to_cap);
                } else if !rates.moving.is_empty() {
                    return Err(Error::NotConverged);
                }
                return Ok(self.point[asset]);
            };
            t += breakpoint.length;
            variance += growth.over(breakpoint.length);
            match self.pass(estimate, breakpoint, &mut rates, t, pivots) {
                Err(Error::Arbitrage) => return Ok(side * f64::INFINITY),
                outcome => outcome?,
            }
        }
        Err(Error::NotConverged)
    }

    fn variance_growth(&self, estimate: usize, rates: &Rates) -> VarianceGrowth {
        let assets = rates.moving.iter().filter(|&&(index, _)| index < rates.sigma_w.len());
        let along = |sigma_w: &[f64]| assets.clone().map(|&(index, rate)| rate * sigma_w[index]).sum::<f64>().max(0.0);
        VarianceGrowth { linear: along(&self.sigma_w[estimate]), quadratic: along(&rates.sigma_w) }
    }
}

/// Over a length s of one segment, the variance grows by 2·`linear`·s + `quadratic`·s².
struct VarianceGrowth {
    linear: f64,
    quadratic: f64,
}

impl VarianceGrowth {
    fn over(&self, length: f64) -> f64 {
        length * (2.0 * self.linear + length * self.quadratic)
    }

    /// Infinite if the variance stands still.
    fn length_to(&self, room: f64) -> f64 {
        if self.quadratic == 0.0 {
            return f64::INFINITY;
        }
        if room <= 0.0 {
            return 0.0;
        }
        room / (self.linear + (self.linear * self.linear + self.quadratic * room).sqrt())
    }
}
