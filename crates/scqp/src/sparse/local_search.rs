//! Improving a portfolio by swapping one holding. Where the relaxation is far from sparse, branching alone is slow to.

use super::relaxation::restricted;
use super::sparsity::{Choice, Sparsity, count_held};
use crate::problem::Problem;
use crate::solver::Solution;

/// How many assets are tried as the one that enters.
const ENTERING_TRIALS: usize = 8;
/// For each of those, how many holdings are tried as the one that leaves.
const LEAVING_TRIALS: usize = 2;

/// The portfolios that are one swap away from a choice of assets.
pub struct Neighbourhood<'a> {
    pub problem: &'a Problem,
    pub sparsity: Sparsity,
    /// Only the assets that are undecided here may come or go.
    pub root_choices: &'a [Choice],
    /// The assets and sides of the portfolio to improve.
    pub support: &'a [Choice],
}

impl Neighbourhood<'_> {
    /// The best of a few promising neighbours.
    pub fn best_swap(&self) -> Option<Solution> {
        let current = self.solve(self.support)?;
        let gain_for_risk =
            |asset: usize| self.entry_gain(&current, asset).abs() / self.volatility(asset).max(f64::MIN_POSITIVE);
        let mut outside = self.swappable(|choice| !choice.is_held());
        outside.sort_by(|&a, &b| gain_for_risk(b).total_cmp(&gain_for_risk(a)));

        let mut best = None;
        for &entering in outside.iter().take(ENTERING_TRIALS) {
            keep_better(&mut best, self.best_with(entering, &current));
        }
        best
    }

    /// Adds one asset, and tries dropping each of the holdings that then carry the least risk.
    fn best_with(&self, entering: usize, current: &Solution) -> Option<Solution> {
        let set = self.problem.weights();
        let mut enlarged_support = self.support.to_vec();
        enlarged_support[entering] =
            self.sparsity.ways_to_hold(set, entering, self.entry_gain(current, entering)).next()?;
        let enlarged = self.solve(&enlarged_support)?;

        let risk = |asset: usize| enlarged.weights[asset].abs() * self.volatility(asset);
        let mut held = self.swappable(Choice::is_held);
        held.sort_by(|&a, &b| risk(a).total_cmp(&risk(b)));

        let mut best = None;
        for &leaving in held.iter().take(LEAVING_TRIALS) {
            let mut swapped = enlarged_support.clone();
            swapped[leaving] = Choice::Excluded;
            keep_better(&mut best, self.solve(&swapped));
        }
        let has_vacancy = count_held(self.support) < self.sparsity.effective_max_holdings(set);
        if has_vacancy {
            keep_better(&mut best, Some(enlarged));
        }
        best
    }

    /// What moving an asset off 0 would gain, which is its bound's multiplier. It is negative where selling short
    /// gains.
    fn entry_gain(&self, current: &Solution, asset: usize) -> f64 {
        let can_be_short = self.problem.weights().lower[asset] < 0.0;
        let least = if can_be_short { f64::MIN } else { 0.0 };
        current.multipliers.bounds[asset].clamp(least, f64::MAX)
    }

    /// Of the assets that may come or go, those whose present choice is wanted.
    fn swappable(&self, is_wanted: impl Fn(Choice) -> bool) -> Vec<usize> {
        let assets = 0..self.root_choices.len();
        assets.filter(|&i| self.root_choices[i] == Choice::Undecided && is_wanted(self.support[i])).collect()
    }

    fn volatility(&self, asset: usize) -> f64 {
        self.problem.estimates[0].volatility(asset)
    }

    fn solve(&self, choices: &[Choice]) -> Option<Solution> {
        let problem = restricted(self.problem, self.sparsity, choices).ok()?;
        problem.solve().ok()
    }
}

/// Of two that tie, the earlier stays.
fn keep_better(best: &mut Option<Solution>, candidate: Option<Solution>) {
    let Some(candidate) = candidate else { return };
    if best.as_ref().is_none_or(|best| candidate.value.total_cmp(&best.value).is_lt()) {
        *best = Some(candidate);
    }
}
