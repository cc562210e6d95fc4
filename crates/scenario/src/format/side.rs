//! Floors and caps.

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
    pub(crate) fn limiting(stat: scqp::Stat) -> Self {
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
