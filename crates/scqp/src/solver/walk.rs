//! Runs of Algorithm 1 that are made to be watched.

use super::inner::FloorMode;
use super::outer::Start;
use super::runner::Runner;
use super::surrogate::Surrogate;
use super::trace::Trace;
use super::{driver, printed};
use crate::error::Error;
use crate::problem::{Problem, Settings};
use crate::stats::{MAX_ESTIMATES, Stat, Stats};
use web_time::Instant;

/// How Algorithm 1's steps are sized.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StepRule {
    /// Those of [`Problem::solve`]: full steps guarded by a line search, leaps in λ, and Newton steps in η.
    Guarded,
    /// As the paper prints them: γ = 2/(k + 2), and η along the gradient by Armijo's rule from α = 1. They can be slow,
    /// so the run is cut off after this many QPs.
    Printed(usize),
}

/// Why a [`Walk`] ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Ending {
    /// It met its rule's test: the certificate, or the paper's step of at most 10⁻⁶ in every weight.
    Converged,
    /// It used all of its QPs.
    OutOfQps,
    /// F's slope gave no convex QP, or a QP had no minimum.
    Stuck,
}

/// A run of Algorithm 1, with every round of Algorithm 2.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Walk {
    /// Its QPs.
    pub trace: Trace,
    /// Why it went no further.
    pub ending: Ending,
}

impl Problem {
    /// Runs Algorithm 1 for show. It sets out from the solution of the QP with the weights `start`, which may weigh only
    /// estimates that the problem involves. With no `start`, guarded steps give the trace of [`solve`](Self::solve).
    pub fn walk(&self, start: Option<&Stats>, rule: StepRule) -> Result<Walk, Error> {
        if start.is_some_and(|lambda| !self.is_valid_start(lambda)) {
            return Err(Error::Malformed("a start's weights must be finite, at least 0, and on estimates in use"));
        }
        let mut runner = Runner::new(Settings::default());
        runner.records_rounds = true;
        if let StepRule::Printed(max_qps) = rule {
            let rows = FloorMode::Relaxed.rows(self);
            let qp = runner.first_qp(self, &rows, start.map_or(Start::HighReturn, Start::SolutionOf))?;
            let mut surrogate = Surrogate::new(qp, Instant::now());
            let ending = printed::run(self, &mut surrogate, max_qps);
            return Ok(Walk { trace: surrogate.trace, ending });
        }
        let solution = match start {
            Some(lambda) => runner.run(self, Start::SolutionOf(lambda))?,
            None => driver::solve(self, &mut runner)?,
        };
        Ok(Walk { trace: solution.trace, ending: Ending::Converged })
    }

    fn is_valid_start(&self, lambda: &Stats) -> bool {
        let is_in_use =
            |estimate: usize| self.involves(Stat::mean(estimate)) || self.involves(Stat::variance(estimate));
        let mut weighted = Stat::all(MAX_ESTIMATES).filter(|&stat| lambda[stat] != 0.0);
        weighted.all(|stat| lambda[stat] > 0.0 && lambda[stat].is_finite() && is_in_use(stat.estimate()))
    }
}
