//! The solver's steps in words, and their lines of Algorithm 1.

use frontier_service::{Frame, Outcome, SearchSummary};
use frontier_text::{count, grouped, list, percent, significant};
use scqp::Move;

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

/// The seconds for a whole walk, and at most for one step of it.
const WALK: f64 = 3.0;
const LONGEST_STEP: f64 = 1.0;
/// A step in which no weight moves this much only adds digits, and gets this share of the time of one that does.
const VISIBLE_MOVE: f64 = 0.003;
const HURRY: f64 = 0.08;

/// The seconds that each step takes in the animation.
pub fn step_durations(outcome: &Outcome) -> Vec<f64> {
    let moves =
        |pair: &[Frame]| pair[0].weights.iter().zip(&pair[1].weights).any(|(a, b)| (a - b).abs() > VISIBLE_MOVE);
    let shares: Vec<f64> = outcome.frames.windows(2).map(|pair| if moves(pair) { 1.0 } else { HURRY }).collect();
    let unit = (WALK / shares.iter().sum::<f64>()).min(LONGEST_STEP);
    shares.into_iter().map(|share| share * unit).collect()
}

/// The line of [`PSEUDOCODE`] that is running at a playhead.
pub fn running_line(outcome: &Outcome, playhead: f64) -> usize {
    let frame = playhead.ceil() as usize;
    match outcome.frames.get(frame).map(|frame| frame.kind) {
        _ if playhead >= (outcome.frames.len() - 1) as f64 => 6,
        Some(None) if frame == 0 => 0,
        Some(None) => 6,
        Some(Some(kind)) if kind.is_inner() => 4,
        _ if frame > 1 && (0.001..0.25).contains(&playhead.fract()) => 5,
        _ => 2,
    }
}

/// Weights on the statistics, such as "1 on return, 2.31 on variance". Those that are nil are left out.
pub fn describe_multipliers(names: &[String], values: &[f64]) -> String {
    let has_several = names.iter().any(|name| !name.ends_with('1'));
    let noun = |name: &str| {
        format!(
            "{}{}",
            if name.starts_with('x') { "return" } else { "variance" },
            if has_several { format!(" {}", &name[1..]) } else { String::new() }
        )
    };
    let parts = names
        .iter()
        .zip(values)
        .filter(|(_, value)| **value > 1e-8)
        .map(|(name, value)| format!("{} on {}", significant(*value, 3), noun(name)));
    Some(parts.collect::<Vec<_>>().join(", ")).filter(|text| !text.is_empty()).unwrap_or("0".into())
}

pub struct StepDescription {
    /// The kind of step.
    pub title: &'static str,
    /// What it did.
    pub text: String,
}

pub fn describe_step(outcome: &Outcome, index: usize) -> StepDescription {
    let (title, text) = step(outcome, index);
    StepDescription { title, text }
}

fn step(outcome: &Outcome, index: usize) -> (&'static str, String) {
    let frame = &outcome.frames[index];
    if let Some(branches) = frame.branches {
        let verdict = match outcome.search.filter(|_| index + 1 == outcome.frames.len()) {
            Some(SearchSummary { gap: 0.0, branches: all }) => {
                format!("The search ends at branch {}, and proves that none is better.", grouped(all))
            }
            Some(_) => "It is the best found so far.".into(),
            None => "A better one follows.".into(),
        };
        return (
            "Search",
            format!("At branch {}, a portfolio within the limit on holdings. {verdict}", grouped(branches)),
        );
    }
    let Some(kind) = frame.kind else {
        return (
            "Start",
            format!("Sets out from a simple allowed portfolio, with {}.", count(frame.held(), "holding")),
        );
    };
    let (lambda, eta) =
        (describe_multipliers(&outcome.stats, &frame.lambda), describe_multipliers(&outcome.stats, &frame.eta));
    let (title, action) = match kind {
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
    let before = &outcome.frames[index - 1];
    let changed = |has: &Frame, lacks: &Frame| {
        let names = outcome.columns.iter().zip(has.weights.iter().zip(&lacks.weights));
        list(names.filter(|(_, (has, lacks))| **has != 0.0 && **lacks == 0.0).map(|(name, _)| name), 2)
    };
    let traffic = [("in", changed(frame, before)), ("out", changed(before, frame))]
        .into_iter()
        .filter(|(_, names)| !names.is_empty());
    let traffic = traffic.map(|(way, names)| format!("{names} {way}")).collect::<Vec<_>>().join("; ");
    let shift = frame.weights.iter().zip(&before.weights).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
    let effect = match shift {
        _ if !traffic.is_empty() => traffic,
        0.0005.. => format!("weights shift by up to {}", percent(shift, 1)),
        _ if index > 1 && index + 1 == outcome.frames.len() => {
            return (title, "Nothing changes any more, so this is the answer.".into());
        }
        _ => "the weights have all but stopped".into(),
    };
    (title, format!("{action}: {effect}."))
}
