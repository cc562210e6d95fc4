//! The corrections that a failure or a remark can offer.

use crate::format::side::Side;
use crate::format::weights::WeightSetting;
use frontier_data::Override;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Fix {
    Data(Override),
    Shrink(usize),
    Repair,
    RiskFree(f64),
    /// The objective's first parameter, such as its target.
    Target(f64),
    Limit {
        estimate: usize,
        side: Side,
        value: f64,
    },
    Tracking {
        estimate: usize,
        value: f64,
    },
    /// Halves the confidence in a certain view.
    HalveConfidence {
        estimate: usize,
        view: usize,
    },
    EqualBenchmark(Vec<String>),
    ScaleBenchmark,
    Inexact,
    MaxHoldings(usize),
    Weights(WeightSetting, f64),
    Row {
        index: usize,
        side: Side,
        value: f64,
    },
    Group {
        index: usize,
        side: Side,
        value: f64,
    },
}
