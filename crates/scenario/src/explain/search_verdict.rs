//! What a search over holdings has proved, and the words for it.

use frontier_text::significant;
use serde::{Deserialize, Serialize};

/// The significant digits of a gap.
const GAP_DIGITS: i32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum SearchVerdict {
    /// No choice of holdings is better.
    Proved,
    /// It has branches left: it is still running, or was stopped.
    Unfinished,
    /// It is over, but some of what it compared were only local optima.
    LocalOptima,
    /// It is over, but some choices could not be solved.
    Unsolved,
}

impl SearchVerdict {
    /// Whether the status is `best-found`. A local optimum is `optimal` here, as it is with no limit on holdings.
    pub fn is_best_found(self) -> bool {
        matches!(self, Self::Unfinished | Self::Unsolved)
    }

    /// What keeps the answer from being proved.
    pub fn caveat(self) -> Option<&'static str> {
        match self {
            Self::Proved => None,
            Self::Unfinished => Some("This is the best found so far."),
            Self::LocalOptima => {
                Some("The search is over, but this objective may have several optima, so the best is not proved.")
            }
            Self::Unsolved => {
                Some("The search is over, but some choices of holdings could not be solved, so the best is not proved.")
            }
        }
    }
}

/// The gap as a promise, and so rounded up. None if it is infinite, which promises nothing.
pub fn gap_promise(gap: f64) -> Option<String> {
    if !gap.is_finite() || gap <= 0.0 {
        return None;
    }
    let percent = 100.0 * gap;
    let step = 10.0_f64.powi(percent.log10().floor() as i32 + 1 - GAP_DIGITS);
    let shown = significant((percent / step).ceil() * step, GAP_DIGITS);
    Some(format!("No other choice of holdings improves the objective by more than {shown}%."))
}
