//! Algorithm 1 with its steps as the paper prints them, to compare ours with. It has none of our safeguards.

use super::surrogate::Surrogate;
use super::trace::Move;
use super::walk::Ending;
use crate::problem::{Limit, Problem};
use crate::stats::Stats;
use nalgebra::DVector;

/// The paper stops once no weight moves by more than this. The inner loop meets each limit to the same share.
const TOLERANCE: f64 = 1e-6;
/// The σ and the β of Armijo's rule.
const SUFFICIENT_RISE: f64 = 1e-4;
const BACKTRACK: f64 = 0.5;

pub fn run(problem: &Problem, surrogate: &mut Surrogate, max_qps: usize) -> Ending {
    // An exact return is a row of the QP.
    let limits: Vec<Limit> = problem.limits.iter().copied().filter(|limit| !limit.is_exact).collect();
    let mut run = Run { problem, surrogate, limits, max_qps };
    match run.outer_loop() {
        Ok(()) => Ending::Converged,
        Err(ending) => ending,
    }
}

struct Run<'a, 'b> {
    problem: &'a Problem,
    surrogate: &'a mut Surrogate<'b>,
    limits: Vec<Limit>,
    max_qps: usize,
}

/// The dual function at one η.
struct Sample {
    eta: DVector<f64>,
    /// The paper's g(ŵ), in the limits' own units.
    excess: DVector<f64>,
    value: f64,
}

impl Run<'_, '_> {
    fn outer_loop(&mut self) -> Result<(), Ending> {
        let assets = self.problem.assets();
        let mut w = DVector::from_row_slice(&self.surrogate.qp.weights()[..assets]);
        let mut eta = DVector::zeros(self.limits.len());
        let mut k = 0.0;
        loop {
            let slope = self.problem.slope(&self.problem.stats_of(w.as_slice()));
            if !slope.is_usable() {
                return Err(Ending::Stuck);
            }
            eta = self.inner_loop(&slope.lambda, eta)?;
            let gamma = 2.0 / (k + 2.0);
            self.surrogate.record_step(gamma);
            let w_hat = DVector::from_row_slice(&self.surrogate.qp.weights()[..assets]);
            let step = (w_hat - &w) * gamma;
            if step.amax() <= TOLERANCE {
                return Ok(());
            }
            w += step;
            k += 1.0;
        }
    }

    /// Leaves ŵ in the surrogate, and returns its η.
    fn inner_loop(&mut self, lambda: &Stats, eta: DVector<f64>) -> Result<DVector<f64>, Ending> {
        let mut here = self.sample(Move::Outer, lambda, eta)?;
        while !self.is_settled(&here) {
            let mut alpha = 1.0;
            here = loop {
                let eta = (&here.eta + &here.excess * alpha).map(|eta| eta.max(0.0));
                let promised_rise = here.excess.dot(&(&eta - &here.eta));
                let from = self.surrogate.qps_solved() - 1;
                let trial = self.sample(Move::Inner, lambda, eta)?;
                self.surrogate.trace.steps[from].step = alpha;
                if trial.value - here.value >= SUFFICIENT_RISE * promised_rise {
                    break trial;
                }
                alpha *= BACKTRACK;
            };
        }
        Ok(here.eta)
    }

    /// Whether each limit is met, and has a price only if it binds.
    fn is_settled(&self, at: &Sample) -> bool {
        self.limits.iter().enumerate().all(|(k, &limit)| {
            let excess = at.excess[k] / self.problem.limit_scale(limit);
            excess <= TOLERANCE && (at.eta[k] == 0.0 || excess >= -TOLERANCE)
        })
    }

    fn sample(&mut self, kind: Move, lambda: &Stats, eta: DVector<f64>) -> Result<Sample, Ending> {
        if self.surrogate.qps_solved() >= self.max_qps {
            return Err(Ending::OutOfQps);
        }
        let by_stat = Stats::of(self.limits.iter().zip(&eta).map(|(limit, &eta)| (limit.stat, eta)));
        let stats = self.surrogate.solve(kind, lambda, &by_stat).map_err(|_| Ending::Stuck)?;
        let excess_over = |limit: &Limit| limit.stat.sign() * (stats[limit.stat] - limit.bound);
        let excess = DVector::from_iterator(self.limits.len(), self.limits.iter().map(excess_over));
        let cost: f64 = self.problem.stats().map(|stat| stat.sign() * lambda[stat] * stats[stat]).sum();
        Ok(Sample { value: cost + eta.dot(&excess), eta, excess })
    }
}
