//! Runs of Algorithm 1, and the count of their work.

use super::critical_line::{CriticalLine, estimate_for_crash_start};
use super::inner::{self, FloorMode, Relaxation};
use super::outer::{self, Start};
use super::polish::certify_and_polish;
use super::solution::Solution;
use super::surrogate::Surrogate;
use super::trace::Move;
use crate::error::{EmptySet, Error};
use crate::problem::{Problem, Row, Settings};
use crate::qp::Qp;
use crate::stats::Stat;
use crate::tolerance;
use web_time::Instant;

pub struct Runner {
    settings: Settings,
    start_time: Instant,
    /// In all runs so far.
    pub qps: usize,
    pub records_rounds: bool,
}

impl Runner {
    pub fn new(settings: Settings) -> Self {
        Self { settings, start_time: Instant::now(), qps: 0, records_rounds: false }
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
        let mut relaxation = Relaxation::new(problem, floors);
        let mut surrogate = Surrogate::new(self.first_qp(problem, &rows, start)?, self.start_time);
        let may_crash = self.settings.warm_start && self.settings.working_set && start == Start::HighReturn;
        let Some(estimate) = estimate_for_crash_start(problem, &rows).filter(|_| may_crash) else {
            return self.run_from(problem, start, &mut surrogate, relaxation);
        };

        // Most answers are sparse, and are found long before a crash start would be.
        surrogate.qp.work.is_limited = true;
        let outcome = self.run_from(problem, start, &mut surrogate, relaxation.clone());
        if !surrogate.qp.work.is_exhausted {
            return outcome;
        }
        drop(surrogate);
        let crash = CriticalLine::new(problem, estimate).descend();
        let mut qp = self.first_qp(problem, &rows, start)?;
        qp.move_to(&crash.positions, &crash.free, Stat::variance(estimate));
        relaxation.start_at_tradeoff(&problem.normalised(&problem.slope(&crash.stats).lambda), crash.tradeoff);
        self.run_from(problem, Start::Near(&crash.stats), &mut Surrogate::new(qp, self.start_time), relaxation)
    }

    /// It stands at w⁰.
    pub fn first_qp<'a>(&self, problem: &'a Problem, rows: &'a [Row], start: Start) -> Result<Qp<'a>, Error> {
        let mut qp = match Qp::new(problem, rows, &start.preference(problem), self.settings) {
            // The rows beyond those of W are limits.
            Err(Error::EmptySet(EmptySet::Row { row, .. })) if row >= problem.weights().rows.len() => {
                return Err(Error::Limits);
            }
            outcome => outcome?,
        };
        if let Start::SolutionOf(lambda) = start {
            qp.solve(lambda)?;
        }
        qp.rounds = self.records_rounds.then(Vec::new);
        Ok(qp)
    }

    fn run_from(
        &mut self,
        problem: &Problem,
        start: Start,
        surrogate: &mut Surrogate,
        mut relaxation: Relaxation,
    ) -> Result<Solution, Error> {
        let outcome = self.minimise_and_certify(problem, start, surrogate, &mut relaxation);
        self.qps += surrogate.trace.qps();
        let far_out = tolerance::NEAR_DIVERGENCE * tolerance::NEAR_DIVERGENCE;
        match outcome {
            Ok(solution) => Ok(Solution { trace: std::mem::take(&mut surrogate.trace), ..solution }),
            // On the way to infinity, rounding can swamp a limit before the outer loop sees the weights diverge.
            Err(Error::NotConverged) if problem.exceeds_typical_size(far_out, &surrogate.qp.stats()) => {
                Err(Error::Runaway)
            }
            Err(error) => Err(error),
        }
    }

    fn minimise_and_certify(
        &self,
        problem: &Problem,
        start: Start,
        surrogate: &mut Surrogate,
        relaxation: &mut Relaxation,
    ) -> Result<Solution, Error> {
        let finish = outer::minimise(problem, self.settings, start, relaxation, surrogate)?;
        let outcome = certify_and_polish(problem, &finish.lambda, relaxation, surrogate);
        let (Err(Error::NotConverged), Some(retreat)) = (&outcome, &finish.retreat) else { return outcome };
        inner::solve(relaxation, surrogate, &retreat.source, Move::Polish)?;
        certify_and_polish(problem, &retreat.lambda, relaxation, surrogate)
    }
}
