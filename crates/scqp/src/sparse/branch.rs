//! A branch of the search, and how it is split.

use super::sparsity::{Choice, Sparsity};
use crate::problem::WeightSet;
use crate::tolerance::SNAP_TO_BOUND;

#[derive(Clone)]
pub struct Branch {
    pub choices: Vec<Choice>,
    /// No portfolio in it has a lower F.
    pub bound: f64,
}

impl Branch {
    /// How many more of `most` assets may be held.
    pub fn room(&self, most: usize) -> usize {
        most.saturating_sub(self.choices.iter().filter(|choice| choice.is_in()).count())
    }

    /// Once there is no room, the open assets are out.
    pub fn close_if_full(&mut self, most: usize) {
        if self.room(most) == 0 {
            self.choices.iter_mut().filter(|choice| **choice == Choice::Open).for_each(|choice| *choice = Choice::Out);
        }
    }

    /// The asset to split on, unless the weights meet the rule: of too many, the largest; else the largest that is too small.
    pub fn undecided(&self, rule: Sparsity, most: usize, weights: &[f64]) -> Option<usize> {
        let held = || (0..self.choices.len()).filter(|&asset| weights[asset] != 0.0);
        let limit = if held().count() > most { f64::INFINITY } else { rule.min_holding - SNAP_TO_BOUND };
        let open = held().filter(|&asset| self.choices[asset] == Choice::Open && weights[asset].abs() < limit);
        open.max_by(|&a, &b| weights[a].abs().total_cmp(&weights[b].abs()))
    }

    /// Whether weights are within its bounds.
    pub fn allows(&self, rule: Sparsity, set: &WeightSet, weights: &[f64]) -> bool {
        self.choices.iter().enumerate().filter(|(_, choice)| **choice != Choice::Open).all(|(asset, &choice)| {
            let bounds = rule.bounds(set, asset, choice);
            (bounds.low..=bounds.high).contains(&weights[asset])
        })
    }
}
