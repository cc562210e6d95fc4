//! The record of a solve: one entry for each QP.

use super::qp::{Qp, Stalled};
use crate::problem::Stats;
use serde::{Deserialize, Serialize};
use web_time::Instant;

/// What set up a QP.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Move {
    /// The first λ.
    Start,
    /// The outer loop took λ from F's gradient.
    Outer,
    /// The outer loop extrapolated λ from its last two values.
    Leap,
    /// The inner loop changed η.
    Inner,
    /// The inner loop dropped λ, to see whether the limits can be met at all.
    Probe,
    /// A last QP chose among equally good portfolios, or removed the last trace of risk.
    Polish,
}

impl Move {
    pub fn name(self) -> &'static str {
        ["start", "outer", "leap", "inner", "probe", "polish"][self as usize]
    }

    pub fn is_inner(self) -> bool {
        matches!(self, Self::Inner | Self::Probe)
    }
}

#[derive(Clone, Debug)]
pub struct Step {
    pub kind: Move,
    pub lambda: Stats,
    pub eta: Stats,
    /// After the last QP of an outer iteration, its step γ; after any other, the inner loop's step along its arc.
    pub step: f64,
    /// The QP's solution ŵ.
    pub held: Vec<(usize, f64)>,
    pub free: usize,
    pub rounds: usize,
    /// Since the solve began.
    pub seconds: f64,
}

impl Step {
    pub fn weights(&self, assets: usize) -> Vec<f64> {
        let mut weights = vec![0.0; assets];
        self.held.iter().for_each(|&(i, weight)| weights[i] = weight);
        weights
    }
}

#[derive(Clone, Debug)]
pub struct Trace {
    /// The vertex of W that the first QP set out from.
    pub origin: Vec<(usize, f64)>,
    /// The run that gave the answer.
    pub steps: Vec<Step>,
    /// QPs solved in runs that were set aside.
    pub other_qps: usize,
    began: Instant,
}

impl Trace {
    pub(super) fn new() -> Self {
        Self { origin: Vec::new(), steps: Vec::with_capacity(16), other_qps: 0, began: Instant::now() }
    }

    pub fn qps(&self) -> usize {
        self.steps.len() + self.other_qps
    }

    /// Counts the work of a run that was set aside.
    pub(super) fn after(self, other: &Self) -> Self {
        Self { other_qps: self.other_qps + other.qps(), began: self.began.min(other.began), ..self }
    }

    /// Solves one QP and records it. Returns the statistics of its solution.
    pub(super) fn solve(&mut self, qp: &mut Qp, kind: Move, lambda: &Stats, eta: &Stats) -> Result<Stats, Stalled> {
        let rounds = qp.solve(&lambda.zip(eta, |lambda, eta| lambda + eta))?;
        let stats = qp.stats();
        self.steps.push(Step {
            kind,
            lambda: *lambda,
            eta: *eta,
            step: 1.0,
            held: qp.held().to_vec(),
            free: qp.free_assets(),
            rounds,
            seconds: self.began.elapsed().as_secs_f64(),
        });
        Ok(stats)
    }

    pub(super) fn note_step(&mut self, step: f64) {
        if let Some(last) = self.steps.last_mut() {
            last.step = step;
        }
    }
}
