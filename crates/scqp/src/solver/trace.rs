//! The record of a solve: one entry for each QP.

use crate::problem::Holdings;
use crate::qp::Round;
use crate::stats::Stats;

/// What set up a QP.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
#[non_exhaustive]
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
    /// Whether it belongs to the inner loop.
    pub fn is_inner(self) -> bool {
        matches!(self, Self::Inner | Self::Probe)
    }
}

/// One QP: minimise −(λₓ + ηₓ)·x + (λᵧ + ηᵧ)·y over W.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// What set it up.
    pub kind: Move,
    /// The weights that come from F.
    pub lambda: Stats,
    /// The weights that come from the limits.
    pub eta: Stats,
    /// After the last QP of an outer iteration, its step γ; after any other, the inner loop's step α.
    pub step: f64,
    /// The QP's solution ŵ.
    pub iterate: Holdings,
    /// How many assets were free to move.
    pub free: usize,
    /// The rounds of Algorithm 2 that it took.
    pub rounds: usize,
    /// Each of them, in a [walk](crate::Problem::walk). A solve leaves this empty.
    pub round_records: Vec<Round>,
    /// Since the solve began.
    pub seconds: f64,
}

/// The QPs of a solve.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Trace {
    /// The portfolio that the first QP set out from.
    pub origin: Holdings,
    /// The run that gave the answer.
    pub steps: Vec<Step>,
    /// QPs solved in runs that were set aside.
    pub(crate) other_qps: usize,
}

impl Trace {
    /// How many QPs were solved, those of any run that was set aside included.
    pub fn qps(&self) -> usize {
        self.steps.len() + self.other_qps
    }
}
