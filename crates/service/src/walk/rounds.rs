//! What Algorithm 2 does with each asset, round by round.

use scqp::{Holdings, Round};
use serde::{Deserialize, Serialize};

/// At the end of a round.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum AssetState {
    FixedAtZero,
    /// At its cap or its floor, or where trading would cost too much.
    FixedElsewhere,
    /// It was released for the round, and stayed where it was.
    Tried,
    /// It was released, and moved.
    Entering,
    Free,
    /// It was free, and is now fixed.
    Leaving,
}

impl AssetState {
    /// Whether it was a variable of the round's subproblem.
    pub fn was_in_subproblem(self) -> bool {
        !matches!(self, Self::FixedAtZero | Self::FixedElsewhere)
    }
}

/// Follows the assets from one round to the next.
pub struct RoundFollower {
    weights: Vec<f64>,
    /// None before the first round.
    is_free: Option<Vec<bool>>,
}

impl RoundFollower {
    pub fn new(origin: &Holdings, assets: usize) -> Self {
        Self { weights: origin.weights(assets), is_free: None }
    }

    pub fn states_after(&mut self, round: &Round) -> Vec<AssetState> {
        let assets = self.weights.len();
        let weights = round.holdings.weights(assets);
        let is_free = flags(&round.free, assets);
        let is_released = flags(&round.released, assets);
        let mut states = Vec::with_capacity(assets);
        for asset in 0..assets {
            let has_moved = weights[asset] != self.weights[asset];
            // The first round releases nothing, so what it moves was free.
            let was_free = self.is_free.as_ref().map_or(is_free[asset] || has_moved, |was_free| was_free[asset]);
            states.push(match (was_free, is_free[asset]) {
                (true, true) => AssetState::Free,
                (true, false) => AssetState::Leaving,
                (false, true) => AssetState::Entering,
                (false, false) if is_released[asset] && has_moved => AssetState::Entering,
                (false, false) if is_released[asset] => AssetState::Tried,
                (false, false) if weights[asset] == 0.0 => AssetState::FixedAtZero,
                (false, false) => AssetState::FixedElsewhere,
            });
        }
        self.weights = weights;
        self.is_free = Some(is_free);
        states
    }
}

fn flags(listed: &[usize], assets: usize) -> Vec<bool> {
    let mut flags = vec![false; assets];
    for &asset in listed {
        flags[asset] = true;
    }
    flags
}
