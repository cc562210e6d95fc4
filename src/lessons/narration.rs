//! The solver's steps in words, and their lines of Algorithm 1.

use frontier_service::{Frame, Outcome, SearchSummary};
use frontier_text::{count, grouped, list, percent, significant};
use scqp::Move;
use std::ops::Range;

pub struct CodeLine {
    pub depth: usize,
    pub text: &'static str,
}

pub const PSEUDOCODE: [CodeLine; 7] = [
    CodeLine { depth: 0, text: "start from a portfolio w" },
    CodeLine { depth: 0, text: "repeat" },
    CodeLine { depth: 1, text: "λ ← slope of F at w; solve the QP" },
    CodeLine { depth: 1, text: "while a limit is not settled" },
    CodeLine { depth: 2, text: "adjust η; solve the QP" },
    CodeLine { depth: 1, text: "w ← w + γ (ŵ − w)" },
    CodeLine { depth: 0, text: "until λ and η stop changing" },
];

// Indices into `PSEUDOCODE`.
const START_LINE: usize = 0;
const OUTER_LINE: usize = 2;
const INNER_LINE: usize = 4;
const UPDATE_LINE: usize = 5;
const LAST_LINE: usize = 6;
/// This part of the way to an outer step is shown as the update that ends the step before.
const UPDATE_PART: Range<f64> = 0.001..0.25;

/// The seconds for a whole walk, and at most for one step of it.
const WALK_SECONDS: f64 = 3.0;
const LONGEST_STEP_SECONDS: f64 = 1.0;
/// A step in which no weight moves this much only adds digits, and gets this share of the time of one that does.
const VISIBLE_MOVE: f64 = 0.003;
const INVISIBLE_STEP_SHARE: f64 = 0.08;

/// A smaller multiplier is nil, and a smaller change of weight is not put in figures.
const LEAST_MULTIPLIER: f64 = 1e-8;
const LEAST_REPORTED_SHIFT: f64 = 0.0005;

/// The seconds that each step takes in the animation.
pub fn step_durations(outcome: &Outcome) -> Vec<f64> {
    let mut shares = Vec::new();
    for pair in outcome.frames.windows(2) {
        let is_visible = weight_shifts(&pair[0], &pair[1]).any(|shift| shift > VISIBLE_MOVE);
        shares.push(if is_visible { 1.0 } else { INVISIBLE_STEP_SHARE });
    }
    let visible_step_seconds = (WALK_SECONDS / shares.iter().sum::<f64>()).min(LONGEST_STEP_SECONDS);
    shares.into_iter().map(|share| share * visible_step_seconds).collect()
}

/// How far each weight moves between two frames.
fn weight_shifts(before: &Frame, after: &Frame) -> impl Iterator<Item = f64> {
    before.weights.iter().zip(&after.weights).map(|(a, b)| (a - b).abs())
}

/// The line of [`PSEUDOCODE`] that is running at a playhead.
pub fn running_line(outcome: &Outcome, playhead: f64) -> usize {
    if playhead >= (outcome.frames.len() - 1) as f64 {
        return LAST_LINE;
    }
    let next = playhead.ceil() as usize;
    let Some(kind) = outcome.frames[next].kind else {
        return if next == 0 { START_LINE } else { LAST_LINE };
    };
    if kind.is_inner() {
        INNER_LINE
    } else if next > 1 && UPDATE_PART.contains(&playhead.fract()) {
        UPDATE_LINE
    } else {
        OUTER_LINE
    }
}

/// Weights on the statistics `x1`, `y1` and so on, such as "1 on return, 2.31 on variance". Those that are nil are left out.
pub fn describe_multipliers(statistics: &[String], values: &[f64]) -> String {
    let has_several_estimates = statistics.iter().any(|name| !name.ends_with('1'));
    let mut parts = Vec::new();
    for (name, &value) in statistics.iter().zip(values) {
        if value > LEAST_MULTIPLIER {
            let noun = if name.starts_with('x') { "return" } else { "variance" };
            let number = if has_several_estimates { format!(" {}", &name[1..]) } else { String::new() };
            parts.push(format!("{} on {noun}{number}", significant(value, 3)));
        }
    }
    if parts.is_empty() { "0".into() } else { parts.join(", ") }
}

pub struct StepDescription {
    /// The kind of step.
    pub title: &'static str,
    /// What it did.
    pub text: String,
}

pub fn describe_step(outcome: &Outcome, index: usize) -> StepDescription {
    let frame = &outcome.frames[index];
    let is_last = index + 1 == outcome.frames.len();
    if let Some(branches) = frame.branches {
        let search = if is_last { outcome.search } else { None };
        return describe_search_step(branches, search);
    }
    let Some(kind) = frame.kind else {
        let text = format!("Sets out from a simple allowed portfolio, with {}.", count(frame.held(), "holding"));
        return StepDescription { title: "Start", text };
    };

    let StepDescription { title, text: action } = describe_move(outcome, frame, kind);
    let text = match describe_effect(outcome, &outcome.frames[index - 1], frame) {
        Some(effect) => format!("{action}: {effect}."),
        None if index > 1 && is_last => "Nothing changes any more, so this is the answer.".into(),
        None => format!("{action}: the weights have all but stopped."),
    };
    StepDescription { title, text }
}

/// `search` is given with the last portfolio that it found.
fn describe_search_step(branches: usize, search: Option<SearchSummary>) -> StepDescription {
    let verdict = match search {
        Some(search) => match search.verdict.caveat() {
            Some(caveat) => caveat.into(),
            None => format!("By branch {}, the search proves that none is better.", grouped(search.branches)),
        },
        None => "A better one follows.".into(),
    };
    let when = if branches == 0 { "Before any branch".into() } else { format!("At branch {}", grouped(branches)) };
    let text = format!("{when}, a portfolio within the limit on holdings. {verdict}");
    StepDescription { title: "Search", text }
}

/// What the solver did, without its effect on the weights.
fn describe_move(outcome: &Outcome, frame: &Frame, kind: Move) -> StepDescription {
    let lambda = describe_multipliers(&outcome.stats, &frame.lambda);
    let eta = describe_multipliers(&outcome.stats, &frame.eta);
    let (title, text) = match kind {
        Move::Start if outcome.frames.len() == 2 => {
            ("One step", format!("This objective is itself a QP, with {lambda}"))
        }
        Move::Start => ("Outer step", format!("A first trade-off λ puts {lambda}")),
        Move::Outer => ("Outer step", format!("The objective’s slope sets λ to {lambda}")),
        Move::Leap => ("Outer step", format!("λ leaps ahead along its trend, to {lambda}")),
        Move::Inner => ("Inner step", format!("To settle the limits, their price η becomes {eta}")),
        Move::Probe => ("Inner step", "A check that the limits can be met at all".into()),
        _ => ("Last step", "Of equally good portfolios, the efficient one is taken".into()),
    };
    StepDescription { title, text }
}

/// Which assets came in or went out, or else how far the weights moved. None if they hardly did.
fn describe_effect(outcome: &Outcome, before: &Frame, after: &Frame) -> Option<String> {
    let mut changes = Vec::new();
    let entered = names_held_only_in(outcome, after, before);
    if !entered.is_empty() {
        changes.push(format!("{entered} in"));
    }
    let left = names_held_only_in(outcome, before, after);
    if !left.is_empty() {
        changes.push(format!("{left} out"));
    }
    if !changes.is_empty() {
        return Some(changes.join("; "));
    }

    let shift = weight_shifts(before, after).fold(0.0, f64::max);
    if shift >= LEAST_REPORTED_SHIFT { Some(format!("weights shift by up to {}", percent(shift, 1))) } else { None }
}

/// A short list of what `frame` holds and `other` does not.
fn names_held_only_in(outcome: &Outcome, frame: &Frame, other: &Frame) -> String {
    let mut names = Vec::new();
    for (name, (&weight, &other_weight)) in outcome.columns.iter().zip(frame.weights.iter().zip(&other.weights)) {
        if weight != 0.0 && other_weight == 0.0 {
            names.push(name);
        }
    }
    list(names, 2)
}
