//! The corrections that a failure or a remark can offer.

use super::side::Side;
use super::weights::Setting;
use crate::import::Override;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Change {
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
    Doubt {
        estimate: usize,
        view: usize,
    },
    EqualBenchmark(Vec<String>),
    ScaleBenchmark,
    Inexact,
    MaxHoldings(usize),
    Weights(Setting, f64),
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
