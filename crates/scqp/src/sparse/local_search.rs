//! Improving a portfolio by swapping one holding. Where the relaxation is far from sparse, branching alone is slow to.

use super::relaxation::restricted;
use super::sparsity::{Choice, Sparsity};
use crate::problem::Problem;
use crate::solver::Solution;

/// The assets that are tried in, and for each the holdings that are tried out.
const ENTRANTS: usize = 8;
const LEAVERS: usize = 2;

/// The best of a few neighbours of a choice of assets. Only the assets that are open in `first` may come or go.
pub fn best_swap(problem: &Problem, rule: Sparsity, first: &[Choice], support: &[Choice]) -> Option<Solution> {
    let solve = |choices: &[Choice]| restricted(problem, rule, choices).ok()?.solve().ok();
    let (set, now, risk) = (problem.weights(), solve(support)?, |asset: usize| problem.estimates[0].volatility(asset));
    let ranked = |is_in: bool, key: &dyn Fn(usize) -> f64| {
        let mut assets: Vec<usize> =
            (0..first.len()).filter(|&i| first[i] == Choice::Open && support[i].is_in() == is_in).collect();
        assets.sort_by(|&a, &b| key(a).total_cmp(&key(b)));
        assets
    };
    // A multiplier on a bound of 0 is what moving off it would gain.
    let pull = |i: usize| now.multipliers.bounds[i].clamp(if set.lower[i] < 0.0 { f64::MIN } else { 0.0 }, f64::MAX);
    let has_room = support.iter().filter(|choice| choice.is_in()).count() < rule.most(set);
    let with = |entrant: usize| {
        let mut wider = support.to_vec();
        wider[entrant] = rule.ways_in(set, entrant, pull(entrant)).next()?;
        let both = solve(&wider)?;
        let without = |&leaver: &usize| {
            let mut choices = wider.clone();
            choices[leaver] = Choice::Out;
            solve(&choices)
        };
        let leavers = ranked(true, &|i| both.weights[i].abs() * risk(i));
        leavers
            .iter()
            .take(LEAVERS)
            .filter_map(without)
            .chain(has_room.then_some(both))
            .min_by(|a, b| a.value.total_cmp(&b.value))
    };
    let entrants = ranked(false, &|i| -pull(i).abs() / risk(i).max(f64::MIN_POSITIVE));
    entrants.into_iter().take(ENTRANTS).filter_map(with).min_by(|a, b| a.value.total_cmp(&b.value))
}
