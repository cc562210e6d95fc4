//! The corrections that a failure or a remark can offer.

use crate::constraint::Constraint;
use crate::format::Kind;
use frontier_data::{Coverage, Override};
use frontier_estimate::{CovarianceMethod, MeanMethod};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Fix {
    /// Reads the data in another way.
    Data(Override),
    /// The rows that every estimate uses, and a backtest too.
    History(Coverage),
    /// Uses Ledoit-Wolf shrinkage in the estimate with this index.
    Shrink(usize),
    /// Another way to estimate the covariances of one estimate.
    Covariance {
        estimate: usize,
        method: CovarianceMethod,
    },
    /// Another way to estimate the means of one estimate.
    Mean {
        estimate: usize,
        method: MeanMethod,
    },
    /// The risk-free rate of an estimate's model.
    ModelRate {
        estimate: usize,
        rate: f64,
    },
    /// Replaces impossible correlations by the nearest possible ones.
    Repair,
    RiskFree(f64),
    /// The objective's α.
    Alpha(f64),
    /// Chooses an objective that has no parameter.
    Objective(Kind),
    /// Halves the confidence in a certain view.
    HalveConfidence {
        estimate: usize,
        view: usize,
    },
    /// Makes equal weights in these assets the benchmark.
    EqualBenchmark(Vec<String>),
    /// Removes what is said of any of the data's assets but these.
    ForgetAllBut(Vec<String>),
    /// Scales the benchmark's weights to add up to 1.
    ScaleBenchmark,
    /// Asks for at least the return target, in place of exactly it.
    Inexact,
    /// Lifts the ban on selling.
    AllowSelling,
    Set(Constraint, f64),
    /// One after another.
    Several(Vec<Fix>),
}

impl Fix {
    /// Whether nothing is left of an `earlier` fix once this one is applied.
    pub(crate) fn overrides(&self, earlier: &Self) -> bool {
        match (self, earlier) {
            (Self::Set(constraint, _), Self::Set(other, _)) => constraint == other,
            (Self::RiskFree(_), Self::RiskFree(_)) => true,
            (Self::Alpha(_) | Self::Objective(_), Self::Alpha(_)) => true,
            (Self::Objective(_), Self::Objective(_) | Self::Set(Constraint::Target, _) | Self::Inexact) => true,
            _ => false,
        }
    }
}

impl From<Override> for Fix {
    fn from(offer: Override) -> Self {
        match offer {
            Override::RiskFree(rate) => Self::RiskFree(rate),
            Override::WholeHistories => Self::History(Coverage::Whole),
            other => Self::Data(other),
        }
    }
}
