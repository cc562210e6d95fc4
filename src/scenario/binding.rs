//! The constraints that bind at an answer, with their multipliers in words.

use super::change::Side;
use super::explain::{limit_name, row_name};
use super::format::Scenario;
use super::pose::Posed;
use crate::text::{capitalised, count, short_percent, significant};
use scqp::{Solution, Stat};

/// A multiplier below this is rounding.
const LEAST_PRICE: f64 = 1e-9;

pub fn describe(scenario: &Scenario, posed: &Posed, solution: &Solution) -> Vec<String> {
    let (problem, stats) = (&posed.problem, &solution.stats);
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
        problem.limits().iter().zip(&solution.multipliers.limits).enumerate().filter(|(_, (_, eta))| **eta > 0.0)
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
        solution.multipliers.rows.iter().enumerate().filter(|(_, multiplier)| multiplier.abs() > LEAST_PRICE)
    {
        let name = row_name(scenario, posed, row, Some(if multiplier > 0.0 { Side::Cap } else { Side::Floor }));
        lines.push(format!("{} binds: easing it by 1 point {}.", capitalised(&name), worth(multiplier.abs())));
    }
    let set = problem.weights();
    for (side, noun, default) in [(Side::Cap, "cap", 1.0), (Side::Floor, "floor", 0.0)] {
        let gains = solution.multipliers.bounds.iter().map(|multiplier| side.outwards() * multiplier);
        let ends = side.of(&set.lower, &set.upper).iter().copied();
        let pressed: Vec<(f64, f64)> =
            ends.zip(gains).filter(|&(end, gain)| end != default && gain > LEAST_PRICE).collect();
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
