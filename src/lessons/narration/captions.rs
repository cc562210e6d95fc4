//! What each step did, and why. A caption speaks only of curves that are drawn.

use crate::chart::walk::Detail;
use frontier_service::{Frame, Outcome, RunSummary, SearchSummary, StepReason, Steps};
use frontier_text::{count, grouped, list, percent, scientific, significant};
use scqp::{Ending, Move};

/// A smaller multiplier is nil.
const LEAST_MULTIPLIER: f64 = 1e-8;

#[derive(Clone, PartialEq)]
pub struct Caption {
    /// The kind of step.
    pub title: &'static str,
    pub text: String,
    pub is_inner: bool,
}

impl Caption {
    fn new(title: &'static str, text: impl Into<String>) -> Self {
        Self { title, text: text.into(), is_inner: false }
    }
}

/// One for all the steps that go by too fast to be read about.
pub fn hurried_caption(outcome: &Outcome, index: usize) -> Caption {
    if index > outcome.last_qp() {
        return Caption::new("Search", "Better and better choices of holdings follow.");
    }
    Caption::new("Closing in", "More steps like these follow.")
}

/// "ends after 150 QPs, at a gap of 3e−9", to follow "the run".
pub fn describe_ending(run: &RunSummary) -> String {
    let qps = count(run.qps(), "QP");
    let gap = scientific(run.last_gap());
    match run.ending {
        Ending::Converged => format!("ends after {qps}, at a gap of {gap}"),
        Ending::OutOfQps => format!("is cut off after {qps}, at a gap of {gap}"),
        _ => format!("is stuck after {qps}: the objective gives it no QP with an answer"),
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

/// Of the step that leads to a frame.
pub fn describe_step(outcome: &Outcome, index: usize, detail: Detail) -> Caption {
    let frame = &outcome.frames[index];
    if let Some(branches) = frame.branches {
        let is_last = index + 1 == outcome.frames.len();
        return describe_search_step(branches, outcome.search.filter(|_| is_last));
    }
    let is_last_qp = index == outcome.last_qp();
    if is_last_qp
        && let Some(study) = &outcome.walk_study
        && study.steps == Steps::Printed
    {
        let title = if study.printed.ending == Ending::Converged { "Last step" } else { "Stopped short" };
        return Caption::new(title, format!("The paper’s run {}.", describe_ending(&study.printed)));
    }
    let Some(kind) = frame.kind else { return describe_start(outcome) };
    let reason = frame.reason.as_ref().filter(|reason| detail != Detail::Steps && reason.tradeoff.is_some());
    if is_last_qp {
        return Caption::new("Last step", describe_last_step(outcome, reason));
    }
    let action = match reason {
        Some(reason) => describe_curves(outcome, index, kind, reason),
        None => describe_without_curves(outcome, frame, detail),
    };
    let title = match (outcome.walk_study.is_some(), frame.is_inner()) {
        (_, true) => "Inner step",
        (true, false) => "Outer step",
        (false, false) => "Step",
    };
    Caption { title, text: action + &describe_effect(outcome, index), is_inner: frame.is_inner() }
}

fn describe_start(outcome: &Outcome) -> Caption {
    let start = &outcome.frames[0];
    let held = outcome.columns.iter().zip(&start.weights).filter(|(_, weight)| **weight != 0.0);
    let mut text = match held.collect::<Vec<_>>()[..] {
        [(only, _)] => format!("The solver sets out from {only} alone."),
        _ => format!("The solver sets out from a portfolio of {}.", count(start.held(), "holding")),
    };
    let first_reason = outcome.frames.get(1).and_then(|frame| frame.reason.as_ref());
    if first_reason.is_some_and(|reason| reason.starts_beyond_limit) {
        text += " That breaks a limit, for now.";
    }
    Caption::new("Start", text)
}

fn has_price(frame: &Frame) -> bool {
    frame.eta.iter().any(|&eta| eta > LEAST_MULTIPLIER)
}

fn describe_curves(outcome: &Outcome, index: usize, kind: Move, reason: &StepReason) -> String {
    let frame = &outcome.frames[index];
    let price_rises = frame.eta.iter().sum::<f64>() > outcome.frames[index - 1].eta.iter().sum::<f64>();
    let cause = match kind {
        Move::Inner if reason.starts_beyond_limit && price_rises => {
            "A limit is broken, so its price η rises and tilts the green curve"
        }
        Move::Inner if !reason.starts_beyond_limit && !price_rises => {
            "A limit has room to spare, so its price η falls and tilts the green curve back"
        }
        Move::Inner => "The limits’ prices η change, and tilt the green curve",
        Move::Probe => "To check that the limits can be met at all, the green curve follows them alone",
        Move::Leap => "The slopes so far show a trend, so the green curve leaps ahead of the objective’s slope",
        Move::Polish => "The green curve is nudged, to choose among equally good portfolios",
        _ if !reason.has_own_slope || reason.level_curve.0.is_empty() => {
            "The green curve starts from a set trade of return against risk"
        }
        _ if has_price(frame) => "The green curve takes the objective’s slope, and the limits’ price η tilts it",
        _ => "The green curve copies the slope of the objective’s dashed one",
    };
    format!("{cause}. It slides until it just touches the frontier.")
}

fn describe_without_curves(outcome: &Outcome, frame: &Frame, detail: Detail) -> String {
    let action = if frame.is_inner() {
        format!("The limits’ price η becomes {}.", describe_multipliers(&outcome.stats, &frame.eta))
    } else {
        format!("This step puts a weight λ of {}.", describe_multipliers(&outcome.stats, &frame.lambda))
    };
    let is_untrue_in_plane = detail != Detail::Steps && frame.reason.is_some();
    if is_untrue_in_plane {
        action + " It turns on more than this chart shows, so its curve is not drawn."
    } else {
        action
    }
}

/// `reason` is given if the QP's curve is drawn.
fn describe_last_step(outcome: &Outcome, reason: Option<&StepReason>) -> String {
    let index = outcome.last_qp();
    let result = if index + 1 < outcome.frames.len() {
        "the best with any number of holdings"
    } else if outcome.walk_arrives() {
        "the answer"
    } else {
        "where this start leads, though it is not the answer"
    };
    let Some(reason) = reason else {
        return format!("No further step would move the portfolio, so this is {result}.");
    };
    if has_price(&outcome.frames[index]) {
        format!(
            "Tilted by its price η, the green curve touches the frontier just where the limit is met. This is {result}."
        )
    } else if index == 1 || reason.level_curve.0.is_empty() {
        format!("The green curve has the objective’s own slope where it touches the frontier, so this is {result}.")
    } else {
        format!("The objective’s curve, the green one and the frontier now touch at one point. This is {result}.")
    }
}

/// `search` is given with the last portfolio that it found.
fn describe_search_step(branches: usize, search: Option<SearchSummary>) -> Caption {
    let verdict = match search {
        Some(search) => match search.verdict.caveat() {
            Some(caveat) => caveat.into(),
            None => format!("By branch {}, the search proves that none is better.", grouped(search.branches)),
        },
        None => "A better one follows.".into(),
    };
    let when = if branches == 0 { "Before any branch".into() } else { format!("At branch {}", grouped(branches)) };
    let text = format!("{when}, a portfolio within the limit on holdings. {verdict}");
    Caption::new("Search", text)
}

/// How far the solver goes, or else which assets come in and go out.
fn describe_effect(outcome: &Outcome, index: usize) -> String {
    let before = &outcome.frames[index - 1];
    let after = &outcome.frames[index];
    match &after.partial_step {
        Some(step) if step.gamma == 0.0 => return " That is no better, so the solver stays.".into(),
        Some(step) => return format!(" The solver goes {} of the way.", percent(step.gamma, 0)),
        None => {}
    }
    let mut text = String::new();
    let entered = names_held_only_in(outcome, after, before);
    if !entered.is_empty() {
        text += &format!(" In: {entered}.");
    }
    let left = names_held_only_in(outcome, before, after);
    if !left.is_empty() {
        text += &format!(" Out: {left}.");
    }
    text
}

/// A short list of what `frame` holds and `other` does not.
fn names_held_only_in(outcome: &Outcome, frame: &Frame, other: &Frame) -> String {
    let mut names = Vec::new();
    for (name, (&weight, &other_weight)) in
        outcome.columns.iter().zip(frame.iterate_weights().iter().zip(other.iterate_weights()))
    {
        if weight != 0.0 && other_weight == 0.0 {
            names.push(name);
        }
    }
    list(names, 2)
}
