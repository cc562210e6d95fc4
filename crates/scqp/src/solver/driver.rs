//! From a problem to its solution: one run of Algorithm 1, and the further runs that hard cases need.

use super::finish::finish;
use super::inner::{Floors, Relaxation};
use super::outer::{self, Start};
use super::solution::Solution;
use super::surrogate::Surrogate;
use crate::error::{EmptySet, Error};
use crate::problem::{Limit, Objective, Problem, Settings};
use crate::qp::Qp;
use crate::stats::{Stat, Stats};
use crate::tolerance;
use web_time::Instant;

impl Problem {
    /// Finds the best portfolio, or the reason that there is none.
    pub fn solve(&self) -> Result<Solution, Error> {
        self.solve_with(Settings::default())
    }

    /// [`solve`](Self::solve), with some of the algorithm's ideas turned off.
    pub fn solve_with(&self, settings: Settings) -> Result<Solution, Error> {
        let mut driver = Driver { problem: self, settings, began: Instant::now(), qps: 0 };
        let mut solution = match driver.descend(Start::HighReturn) {
            Ok(first) if first.is_global => first,
            Ok(first) => driver.try_other_end(first)?,
            Err(Error::NotConverged) => return Err(riskless_gain(self).unwrap_or(Error::NotConverged)),
            Err(error) => return Err(error),
        };
        solution.trace.other_qps = driver.qps - solution.trace.steps.len();
        Ok(solution)
    }
}

struct Driver<'a> {
    problem: &'a Problem,
    settings: Settings,
    began: Instant,
    /// In all runs so far.
    qps: usize,
}

impl Driver<'_> {
    /// With a singular H the dual has kinks at the return floors, where no η gives a feasible ŵ.
    /// The floors are linear, so a run that stalls is repeated with them as rows of the QP.
    fn descend(&mut self, start: Start) -> Result<Solution, Error> {
        let has_floors = self.problem.limits.iter().any(|limit| !limit.stat.is_variance());
        match self.run(start, Floors::Relaxed) {
            Err(Error::NotConverged) if has_floors => self.run(start, Floors::Rows),
            outcome => outcome,
        }
    }

    /// F may have several local optima, so come from the other end of the frontier too, and keep the better.
    fn try_other_end(&mut self, first: Solution) -> Result<Solution, Error> {
        match self.descend(Start::LowRisk) {
            Err(error @ Error::RisklessGain(_)) => Err(error),
            Ok(other) if other.value < first.value - tolerance::CERTIFICATE * first.value.abs() => Ok(other),
            _ => Ok(first),
        }
    }

    fn run(&mut self, start: Start, floors: Floors) -> Result<Solution, Error> {
        let problem = self.problem;
        let rows = floors.rows(problem);
        let qp = Qp::new(problem, &rows, &start.preference(problem), self.settings).map_err(|error| match error {
            Error::EmptySet(EmptySet::Row { row, .. }) if row >= problem.weights().rows.len() => Error::Limits,
            error => error,
        })?;
        let (mut surrogate, mut relaxation) = (Surrogate::new(qp, self.began), Relaxation::new(problem, floors));
        let found = outer::minimise(problem, self.settings, start, &mut relaxation, &mut surrogate)
            .and_then(|lambda| finish(problem, &lambda, &relaxation, &mut surrogate));
        self.qps += surrogate.trace.qps();
        Ok(Solution { trace: surrogate.trace, ..found? })
    }
}

/// A ratio that has no bound drives λₓ to zero, where the inner loop drowns in rounding before it gets there.
/// This looks for the cause directly: a riskless portfolio of K that beats the risk-free rate.
fn riskless_gain(problem: &Problem) -> Option<Error> {
    let Objective::Ratio { estimate, risk_free, .. } = problem.objective else { return None };
    let (mean, variance) = (Stat::mean(estimate), Stat::variance(estimate));
    let mut question = problem.asking(Objective::best(variance), problem.limits.clone());
    question.limits.push(Limit::new(mean, risk_free + tolerance::CERTIFICATE * problem.scale[mean]));
    let stats: Stats = question.solve().ok()?.stats;
    problem.is_riskless(variance, &stats).then(|| Error::RisklessGain(Box::new(stats)))
}
