//! Runs of Algorithm 1, and the count of their work.

use super::inner::{FloorMode, Relaxation};
use super::outer::{self, Start};
use super::polish::certify_and_polish;
use super::solution::Solution;
use super::surrogate::Surrogate;
use crate::error::{EmptySet, Error};
use crate::problem::{Problem, Settings};
use crate::qp::Qp;
use crate::tolerance;
use web_time::Instant;

pub struct Runner {
    settings: Settings,
    start_time: Instant,
    /// In all runs so far.
    pub qps: usize,
}

impl Runner {
    pub fn new(settings: Settings) -> Self {
        Self { settings, start_time: Instant::now(), qps: 0 }
    }

    /// With a singular H the dual has kinks at the return floors, where no η gives a feasible ŵ, and a QP without the
    /// floors may have no minimum. The floors are linear, so a run that meets either is repeated with them as rows.
    pub fn run(&mut self, problem: &Problem, start: Start) -> Result<Solution, Error> {
        let has_floors = problem.limits.iter().any(|limit| !limit.stat.is_variance() && !limit.is_exact);
        match self.run_once(problem, start, FloorMode::Relaxed) {
            Err(Error::NotConverged | Error::Runaway | Error::Arbitrage) if has_floors => {
                self.run_once(problem, start, FloorMode::Rows)
            }
            outcome => outcome,
        }
    }

    fn run_once(&mut self, problem: &Problem, start: Start, floors: FloorMode) -> Result<Solution, Error> {
        let rows = floors.rows(problem);
        let qp = match Qp::new(problem, &rows, &start.preference(problem), self.settings) {
            Ok(qp) => qp,
            // The rows beyond those of W are limits.
            Err(Error::EmptySet(EmptySet::Row { row, .. })) if row >= problem.weights().rows.len() => {
                return Err(Error::Limits);
            }
            Err(error) => return Err(error),
        };
        let mut surrogate = Surrogate::new(qp, self.start_time);
        let mut relaxation = Relaxation::new(problem, floors);
        let outcome = outer::minimise(problem, self.settings, start, &mut relaxation, &mut surrogate)
            .and_then(|lambda| certify_and_polish(problem, &lambda, &relaxation, &mut surrogate));
        self.qps += surrogate.trace.qps();
        let far_out = tolerance::NEAR_DIVERGENCE * tolerance::NEAR_DIVERGENCE;
        match outcome {
            Ok(solution) => Ok(Solution { trace: surrogate.trace, ..solution }),
            // On the way to infinity, rounding can swamp a limit before the outer loop sees the weights diverge.
            Err(Error::NotConverged) if problem.exceeds_typical_size(far_out, &surrogate.qp.stats()) => {
                Err(Error::Runaway)
            }
            Err(error) => Err(error),
        }
    }
}
