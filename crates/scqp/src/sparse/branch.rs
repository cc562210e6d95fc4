//! A branch of the search, and the asset that it is split on.

use super::sparsity::{Choice, Sparsity, count_held};
use crate::problem::WeightSet;
use crate::tolerance::SNAP_TO_BOUND;

#[derive(Clone)]
pub struct Branch {
    /// One for each asset.
    pub choices: Vec<Choice>,
    /// No portfolio in it has a lower F.
    pub bound: f64,
}

impl Branch {
    /// How many more assets may be held.
    pub fn vacancies(&self, max_holdings: usize) -> usize {
        max_holdings.saturating_sub(count_held(&self.choices))
    }

    /// Once no more may be held, the undecided assets are excluded.
    pub fn exclude_rest_if_full(&mut self, max_holdings: usize) {
        if self.vacancies(max_holdings) > 0 {
            return;
        }
        for choice in &mut self.choices {
            if *choice == Choice::Undecided {
                *choice = Choice::Excluded;
            }
        }
    }

    /// The undecided asset to split on. If too many are held it is the largest, and else the largest that is too small.
    /// None if the weights meet `sparsity`.
    pub fn branching_asset(&self, sparsity: Sparsity, max_holdings: usize, weights: &[f64]) -> Option<usize> {
        let held = (0..self.choices.len()).filter(|&asset| weights[asset] != 0.0);
        let are_too_many = held.clone().count() > max_holdings;
        let size_limit = if are_too_many { f64::INFINITY } else { sparsity.min_holding - SNAP_TO_BOUND };
        let is_candidate =
            |&asset: &usize| self.choices[asset] == Choice::Undecided && weights[asset].abs() < size_limit;
        held.filter(is_candidate).max_by(|&a, &b| weights[a].abs().total_cmp(&weights[b].abs()))
    }

    /// The undecided asset that has the largest of some weights, be that 0. None if all are decided.
    pub fn largest_undecided(&self, weights: &[f64]) -> Option<usize> {
        let undecided = (0..self.choices.len()).filter(|&asset| self.choices[asset] == Choice::Undecided);
        undecided.max_by(|&a, &b| weights[a].abs().total_cmp(&weights[b].abs()))
    }

    /// Whether weights are within its bounds.
    pub fn allows(&self, sparsity: Sparsity, set: &WeightSet, weights: &[f64]) -> bool {
        sparsity
            .decided_bounds(set, &self.choices)
            .all(|bounds| (bounds.low..=bounds.high).contains(&weights[bounds.asset]))
    }
}
