//! The paper's ŵ(λ, η): the QP that both loops call, with a record of each call.

use super::trace::{Move, Step, Trace};
use crate::error::Error;
use crate::qp::Qp;
use crate::stats::Stats;
use web_time::Instant;

pub struct Surrogate<'a> {
    /// It holds the last solution.
    pub qp: Qp<'a>,
    pub trace: Trace,
    start_time: Instant,
}

impl<'a> Surrogate<'a> {
    pub fn new(qp: Qp<'a>, start_time: Instant) -> Self {
        Self { trace: Trace { origin: qp.holdings(), steps: Vec::with_capacity(16), other_qps: 0 }, qp, start_time }
    }

    /// Returns the statistics of ŵ.
    pub fn solve(&mut self, kind: Move, lambda: &Stats, eta: &Stats) -> Result<Stats, Error> {
        let rounds = self.qp.solve(&(*lambda + *eta))?;
        self.trace.steps.push(Step {
            kind,
            lambda: *lambda,
            eta: *eta,
            step: 1.0,
            iterate: self.qp.holdings(),
            free: self.qp.free_assets(),
            rounds,
            round_records: self.qp.rounds.clone().unwrap_or_default(),
            seconds: self.start_time.elapsed().as_secs_f64(),
        });
        Ok(self.qp.stats())
    }

    /// How many QPs this run has solved.
    pub fn qps_solved(&self) -> usize {
        self.trace.steps.len()
    }

    /// Records the step that was taken from the last QP.
    pub fn record_step(&mut self, step: f64) {
        if let Some(last) = self.trace.steps.last_mut() {
            last.step = step;
        }
    }

    /// Takes the QPs after the first `kept` out of the trace. They still count.
    pub fn truncate_trace(&mut self, kept: usize) {
        self.trace.other_qps += self.trace.steps.len() - kept;
        self.trace.steps.truncate(kept);
    }
}
