//! Runner of Algorithm 1, and the count of their work.

use super::inner::{Floors, Relaxation};
use super::outer::{self, Start};
use super::polish::finish;
use super::solution::Solution;
use super::surrogate::Surrogate;
use crate::error::{EmptySet, Error};
use crate::problem::{Problem, Settings};
use crate::qp::Qp;
use crate::tolerance;
use web_time::Instant;

pub struct Runner {
    settings: Settings,
    began: Instant,
    /// In all runs so far.
    pub qps: usize,
}

impl Runner {
    pub fn new(settings: Settings) -> Self {
        Self { settings, began: Instant::now(), qps: 0 }
    }

    /// With a singular H the dual has kinks at the return floors, where no η gives a feasible ŵ, and a QP without the
    /// floors may have no minimum. The floors are linear, so a run that meets either is repeated with them as rows.
    pub fn descend(&mut self, problem: &Problem, start: Start) -> Result<Solution, Error> {
        let has_floors = problem.limits.iter().any(|limit| !limit.stat.is_variance() && !limit.is_exact);
        match self.run(problem, start, Floors::Relaxed) {
            Err(Error::NotConverged | Error::Runaway | Error::Arbitrage) if has_floors => {
                self.run(problem, start, Floors::Rows)
            }
            outcome => outcome,
        }
    }

    fn run(&mut self, problem: &Problem, start: Start, floors: Floors) -> Result<Solution, Error> {
        let rows = floors.rows(problem);
        let qp = Qp::new(problem, &rows, &start.preference(problem), self.settings).map_err(|error| match error {
            Error::EmptySet(EmptySet::Row { row, .. }) if row >= problem.weights().rows.len() => Error::Limits,
            error => error,
        })?;
        let (mut surrogate, mut relaxation) = (Surrogate::new(qp, self.began), Relaxation::new(problem, floors));
        let found = outer::minimise(problem, self.settings, start, &mut relaxation, &mut surrogate)
            .and_then(|lambda| finish(problem, &lambda, &relaxation, &mut surrogate));
        // On the way to infinity, rounding can swamp a limit before the outer loop sees the weights run away.
        let is_far = || {
            problem.exceeds_typical_size(tolerance::NEAR_DIVERGENCE * tolerance::NEAR_DIVERGENCE, &surrogate.qp.stats())
        };
        let found =
            found.map_err(|error| if error == Error::NotConverged && is_far() { Error::Runaway } else { error });
        self.qps += surrogate.trace.qps();
        Ok(Solution { trace: surrogate.trace, ..found? })
    }
}
