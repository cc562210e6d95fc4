//! The corrections that a failure or a remark can offer.

use super::weights::Setting;
use crate::import::Override;
use serde::{Deserialize, Serialize};

/// Which end of a range. Of an estimate's limits, the floor is on return and the cap on volatility.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Side {
    Floor,
    Cap,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Floor, Self::Cap];

    /// The side that a statistic is limited on.
    pub fn limiting(stat: scqp::Stat) -> Self {
        if stat.is_variance() { Self::Cap } else { Self::Floor }
    }

    /// This side's one of two things.
    pub fn of<T>(self, floor: T, cap: T) -> T {
        match self {
            Self::Floor => floor,
            Self::Cap => cap,
        }
    }

    /// The direction in which it is eased.
    pub fn outwards(self) -> f64 {
        self.of(-1.0, 1.0)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Change {
    Data(Override),
    Shrink(usize),
    Repair,
    RiskFree(f64),
    /// The objective's own target.
    Target(f64),
    Limit {
        estimate: usize,
        side: Side,
        value: f64,
    },
    Weights(Setting, f64),
    Group {
        index: usize,
        side: Side,
        value: f64,
    },
}
