//! The corrections that a failure or a remark can offer.

use crate::format::{Side, WeightSetting};
use frontier_data::Override;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Fix {
    /// Reads the data in another way.
    Data(Override),
    /// Uses Ledoit-Wolf shrinkage in the estimate with this index.
    Shrink(usize),
    /// Replaces impossible correlations by the nearest possible ones.
    Repair,
    RiskFree(f64),
    /// The objective's first parameter, such as its target.
    Target(f64),
    /// An estimate's return floor or volatility cap.
    Limit {
        estimate: usize,
        side: Side,
        value: f64,
    },
    /// An estimate's limit on tracking error.
    Tracking {
        estimate: usize,
        value: f64,
    },
    /// Halves the confidence in a certain view.
    HalveConfidence {
        estimate: usize,
        view: usize,
    },
    /// Makes equal weights in these assets the benchmark.
    EqualBenchmark(Vec<String>),
    /// Scales the benchmark's weights to add up to 1.
    ScaleBenchmark,
    /// Asks for at least the return target, in place of exactly it.
    Inexact,
    MaxHoldings(usize),
    Weights(WeightSetting, f64),
    /// One end of a linear limit.
    Row {
        index: usize,
        side: Side,
        value: f64,
    },
    /// One end of a group's range.
    Group {
        index: usize,
        side: Side,
        value: f64,
    },
}

impl From<Override> for Fix {
    fn from(offer: Override) -> Self {
        match offer {
            Override::RiskFree(rate) => Self::RiskFree(rate),
            other => Self::Data(other),
        }
    }
}
