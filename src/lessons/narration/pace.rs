//! Which steps of a walk that plays by itself are given time to be read, and which are hurried.

use frontier_service::Outcome;

/// For a step that is explained, or taken by hand.
pub const STEP_SECONDS: f64 = 2.6;
/// For all the hurried steps together.
const HURRIED_SECONDS: f64 = 1.4;
/// So many of the first steps are explained where the walk is being studied.
const STUDIED_STEPS: usize = 6;
/// Elsewhere, only so many are, and only while each trades at least this share of the portfolio.
const CALM_STEPS: usize = 2;
const VISIBLE_TRADE: f64 = 0.03;

/// Whether the step that leads to a frame is explained. The last QP always is.
pub fn is_explained(outcome: &Outcome, index: usize) -> bool {
    let last_qp = outcome.last_qp();
    if index >= last_qp {
        return index == last_qp;
    }
    if outcome.walk_study.is_some() {
        return index <= STUDIED_STEPS;
    }
    index <= CALM_STEPS && (1..=index).all(|step| traded_share(outcome, step) >= VISIBLE_TRADE)
}

fn traded_share(outcome: &Outcome, index: usize) -> f64 {
    let before = outcome.frames[index - 1].iterate_weights();
    let after = outcome.frames[index].iterate_weights();
    before.iter().zip(after).map(|(a, b)| (a - b).abs()).sum::<f64>() / 2.0
}

/// The seconds that each step takes.
pub fn step_durations(outcome: &Outcome) -> Vec<f64> {
    let are_explained: Vec<bool> = (1..outcome.frames.len()).map(|index| is_explained(outcome, index)).collect();
    let hurried = are_explained.iter().filter(|&&is_explained| !is_explained).count();
    are_explained
        .iter()
        .map(|&is_explained| if is_explained { STEP_SECONDS } else { HURRIED_SECONDS / hurried as f64 })
        .collect()
}
