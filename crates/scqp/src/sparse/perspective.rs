//! A tighter bound for a linear F: what it must cost to get from the relaxation's weights to so few holdings.
//!
//! A move Δ from there raises F by at least Σ (gᵢΔᵢ + dᵢΔᵢ²), with g the reduced costs and D a diagonal under the
//! curvature. With a price on the budget that sum is separable, so the best few assets to hold are found by sorting. It
//! is the perspective bound, with the rest of the covariance linearised.

use super::sparsity::{Choice, Sparsity};
use crate::problem::WeightSet;
use crate::qp::{AssetBounds, Qp};

/// Steps of the search for the budget's price.
const TRIALS: usize = 5;

struct Term {
    asset: usize,
    is_open: bool,
    weight: f64,
    slopes: [f64; 2],
    curvature: f64,
    /// The least and the greatest move that leave it held.
    moves: [f64; 2],
}

impl Term {
    fn cost(&self, change: f64, price: f64) -> f64 {
        self.slopes[usize::from(change > 0.0)] * change.abs() + change * (price + self.curvature * change)
    }

    /// Its best move while it is held.
    fn best_move(&self, price: f64) -> f64 {
        let free = (price - self.slopes[0]).max(0.0) + (price + self.slopes[1]).min(0.0);
        if free == 0.0 { 0.0 } else { -free / (2.0 * self.curvature) }.clamp(self.moves[0], self.moves[1])
    }
}

#[derive(Default)]
pub struct Perspective {
    terms: Vec<Term>,
    /// For each open asset: what holding it saves, the difference that this makes to its move, and the asset.
    savings: Vec<(f64, f64, usize)>,
    room: usize,
}

impl Perspective {
    /// `room` is how many more assets may be held.
    pub fn set(
        &mut self,
        qp: &Qp,
        (rule, set): (Sparsity, &WeightSet),
        choices: &[Choice],
        diagonal: &[f64],
        factor: f64,
        room: usize,
    ) {
        let term = |(asset, &choice): (usize, &Choice)| {
            let held = if choice == Choice::Open && set.lower[asset] >= 0.0 { Choice::Long } else { choice };
            let (AssetBounds { low, high, .. }, weight) = (rule.bounds(set, asset, held), qp.weights()[asset]);
            let (slopes, curvature) = (qp.one_sided_slopes(asset), factor * diagonal[asset]);
            Term {
                asset,
                is_open: choice == Choice::Open,
                weight,
                slopes,
                curvature,
                moves: [low - weight, high - weight],
            }
        };
        self.terms.clear();
        self.terms.extend(choices.iter().enumerate().filter(|(_, choice)| **choice != Choice::Out).map(term));
        self.room = room;
    }

    /// The bound at one price, and the sum of the moves, which is its slope.
    fn at(&mut self, price: f64) -> (f64, f64) {
        let (mut bound, mut total) = (0.0, 0.0);
        self.savings.clear();
        for term in &self.terms {
            let best = term.best_move(price);
            let change = if term.is_open { -term.weight } else { best };
            let cost = term.cost(change, price);
            (bound, total) = (bound + cost, total + change);
            self.savings.extend(term.is_open.then(|| (cost - term.cost(best, price), best - change, term.asset)));
        }
        if self.room < self.savings.len() {
            self.savings.select_nth_unstable_by(self.room, |a, b| b.0.total_cmp(&a.0));
        }
        let taken = self.savings.iter().take(self.room).filter(|(saving, ..)| *saving > 0.0);
        taken.fold((bound, total), |(bound, total), (saving, change, _)| (bound - saving, total + change))
    }

    /// The best bound that a short search finds. It stops once that is `enough`. Cash leaves the budget no price.
    pub fn bound(&mut self, enough: f64, has_cash: bool) -> f64 {
        let (mut best, mut trial) = ((f64::NEG_INFINITY, 0.0), 0.0);
        let (mut low, mut high) = (f64::NEG_INFINITY, f64::INFINITY);
        let give: f64 = self.terms.iter().filter(|term| term.weight != 0.0).map(|term| 0.5 / term.curvature).sum();
        for _ in 0..if has_cash { 1 } else { TRIALS } {
            let (bound, slope) = self.at(trial);
            if bound >= enough {
                return bound;
            } else if bound > best.0 {
                best = (bound, trial);
            }
            *if slope > 0.0 { &mut low } else { &mut high } = trial;
            trial = if (high - low).is_finite() { f64::midpoint(low, high) } else { trial + 2.0 * slope / give };
        }
        self.at(best.1).0
    }

    /// After [`Self::bound`]: the open assets for which one choice would raise it by `slack` or more, each with whether
    /// it must therefore be held.
    pub fn forced(&self, slack: f64) -> impl Iterator<Item = (usize, bool)> {
        let (taken, left) = self.savings.split_at(self.room.min(self.savings.len()));
        let least_taken =
            taken.iter().map(|(saving, ..)| saving.max(0.0)).reduce(f64::min).filter(|_| taken.len() == self.room);
        let best_left = left.first().map_or(0.0, |(saving, ..)| saving.max(0.0));
        let held = taken.iter().filter(move |(saving, ..)| saving - best_left >= slack);
        let dropped = left.iter().filter(move |(saving, ..)| least_taken.unwrap_or(0.0) - saving >= slack);
        held.map(|&(.., asset)| (asset, true)).chain(dropped.map(|&(.., asset)| (asset, false)))
    }
}
