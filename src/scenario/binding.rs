//! The constraints that bind at an answer, with their multipliers in words.

use super::explain::{limit_name, row_name};
use super::{Posed, Scenario};
use crate::problem::{Stat, Stats};
use crate::solver::Solution;
use crate::text::{capitalised, count, short_percent, significant};

pub fn describe(scenario: &Scenario, posed: &Posed, solution: &Solution, stats: &Stats) -> Vec<String> {
    let problem = &posed.problem;
    // A multiplier is a gain in F. Dividing by F's own slope turns it into return, or else into volatility.
    let per_point = |stat: Stat| if stat.is_variance() { 2.0 * stats[stat].sqrt() } else { 1.0 };
    let used = || problem.stats().filter(|&stat| solution.lambda[stat] * per_point(stat) > 0.0);
    let Some(currency) = used().find(|stat| !stat.is_variance()).or(used().next()) else { return Vec::new() };
    let is_tradeoff = used().count() > 1;
    let worth = |gain: f64| {
        let amount = significant(gain / (solution.lambda[currency] * per_point(currency)), 2);
        let noun = if currency.is_variance() { "volatility" } else { "return" };
        let verb = if is_tradeoff {
            "is worth"
        } else if currency.is_variance() {
            "saves"
        } else {
            "buys"
        };
        format!("{verb} {amount} points of {noun}")
    };
    let mut lines = Vec::new();
    for (k, (limit, &eta)) in
        problem.limits.iter().zip(&solution.multipliers.limits).enumerate().filter(|(_, (_, eta))| **eta > 0.0)
    {
        // At zero risk the rate is a multiplier without bound times a volatility of 0, and says nothing.
        if problem.is_riskless(limit.stat, stats) {
            lines.push(format!("{} binds.", capitalised(&limit_name(scenario, posed, k))));
            continue;
        }
        let easing = if limit.stat.is_variance() { "1 point more volatility" } else { "1 point less return" };
        lines.push(format!(
            "{} binds: {easing} {}.",
            capitalised(&limit_name(scenario, posed, k)),
            worth(eta * per_point(limit.stat))
        ));
    }
    for (row, &multiplier) in
        solution.multipliers.rows.iter().enumerate().skip(1).filter(|(_, multiplier)| multiplier.abs() > 1e-9)
    {
        let name = row_name(scenario, posed, row, Some(multiplier > 0.0));
        lines.push(format!("{} binds: easing it by 1 point {}.", capitalised(&name), worth(multiplier.abs())));
    }

    // A bound's multiplier is what is left of the gradient once the rows have taken their share.
    let mut pressure = solution.lambda;
    problem.limits.iter().zip(&solution.multipliers.limits).for_each(|(limit, eta)| pressure[limit.stat] += eta);
    let weights = &solution.weights;
    let gain = |i: usize, side: f64| {
        let slope = |stat: Stat| {
            let moments = &problem.estimates[stat.estimate()];
            if stat.is_variance() {
                2.0 * crate::linalg::dot(crate::linalg::column(&moments.covariance, i), weights)
            } else {
                -moments.mean[i]
            }
        };
        let own: f64 =
            problem.stats().filter(|&stat| pressure[stat] > 0.0).map(|stat| pressure[stat] * slope(stat)).sum();
        let rows: f64 = problem
            .set
            .rows
            .iter()
            .zip(&solution.multipliers.rows)
            .map(|(row, nu)| nu * row.slope(i, weights[i], side))
            .sum();
        -side * (own + rows)
    };
    for (ends, side, noun, default) in [(&problem.set.upper, 1.0, "cap", 1.0), (&problem.set.lower, -1.0, "floor", 0.0)]
    {
        let pressed = (0..weights.len())
            .filter(|&i| weights[i] == ends[i] && ends[i] != default)
            .map(|i| (ends[i], gain(i, side)));
        let pressed: Vec<(f64, f64)> = pressed.filter(|(_, gain)| *gain > 1e-9).collect();
        if let Some(&(end, _)) = pressed.first() {
            let level = if pressed.iter().all(|other| other.0 == end) {
                format!(" of {}", short_percent(end))
            } else {
                String::new()
            };
            let total = pressed.iter().map(|(_, gain)| gain).sum();
            lines.push(format!(
                "The {noun}{level} binds on {}: easing it by 1 point {}.",
                count(pressed.len(), "weight"),
                worth(total)
            ));
        }
    }
    lines
}
