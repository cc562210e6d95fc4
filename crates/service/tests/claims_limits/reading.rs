//! From the words of a sentence back to figures and settings.

use frontier_scenario::{Measure, Scenario, Side};

/// The number that follows `words`, as a fraction if it is a percentage or a count of points.
pub fn figure_after(text: &str, words: &str) -> Option<f64> {
    let (_, rest) = text.split_once(words)?;
    let digits: String = rest.chars().take_while(|letter| letter.is_ascii_digit() || "−.e".contains(*letter)).collect();
    let value: f64 = digits.trim_end_matches('.').replace('−', "-").parse().ok()?;
    let unit = &rest[digits.len()..];
    Some(if unit.starts_with('%') || unit.starts_with(" point") { value / 100.0 } else { value })
}

/// The same, of a return or a volatility, as an annual figure.
pub fn annual_after(scenario: &Scenario, measure: Measure, text: &str, words: &str) -> Option<f64> {
    Some(figure_after(text, words)? * scenario.view.units.divisor(measure))
}

pub struct Setting<'a> {
    pub value: &'a mut Option<f64>,
    pub side: Side,
    /// An annual figure over the one that is shown.
    pub divisor: f64,
}

/// The setting that some words name. Those of a bound name the `asset` too, unless it is the shared one.
pub fn setting<'a>(scenario: &'a mut Scenario, words: &str, asset: Option<&str>) -> Setting<'a> {
    let says = |part: &str| words.contains(part);
    let side = if says("floor") || says("return target") || says("least") { Side::Floor } else { Side::Cap };
    let divisor = if says("return") {
        scenario.view.units.divisor(Measure::Return)
    } else if says("volatility") || says("tracking") {
        scenario.view.units.divisor(Measure::Volatility)
    } else {
        1.0
    };
    let estimate = Some(if says("Estimate 2") { 2 } else { 1 });
    let limits = scenario.limits.iter_mut().find(|limits| limits.estimate == estimate);
    let weights = &mut scenario.weights;
    let value = if says("target") {
        side.of(&mut scenario.objective.mean, &mut scenario.objective.volatility)
    } else if says("bad year") {
        &mut scenario.objective.loss
    } else if says("return floor") {
        &mut limits.unwrap().min_return
    } else if says("volatility cap") {
        &mut limits.unwrap().max_volatility
    } else if says("tracking") {
        &mut limits.unwrap().max_tracking_error
    } else if says("gross") {
        &mut weights.max_gross
    } else if says("turnover") {
        &mut weights.max_turnover
    } else if says("borrowing") {
        &mut scenario.cash.as_mut().unwrap().max_borrow
    } else if says("least holding") {
        &mut weights.min_holding
    } else if let Some(group) = weights.groups.iter_mut().find(|group| says(&format!("“{}”", group.name))) {
        side.of(&mut group.min, &mut group.max)
    } else if let Some(row) = weights.rows.iter_mut().find(|row| says(&format!("“{}”", row.name))) {
        side.of(&mut row.min, &mut row.max)
    } else if let Some(asset) = asset {
        let [min, max] = weights.bounds.get_mut(asset).unwrap();
        side.of(min, max)
    } else {
        side.of(&mut weights.min, &mut weights.max)
    };
    Setting { value, side, divisor }
}
