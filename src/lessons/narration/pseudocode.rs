//! Algorithm 1 in a few lines.

use crate::chart::walk::FramePosition;
use frontier_service::Outcome;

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

/// The line of [`PSEUDOCODE`] that is running at a playhead.
pub fn running_line(outcome: &Outcome, playhead: f64) -> usize {
    let position = FramePosition::new(playhead, outcome.frames.len());
    let frame = &outcome.frames[position.to];
    let ends_inner_loop = !outcome.frames.get(position.to + 1).is_some_and(|next| next.is_inner());
    let is_moving = 0.0 < position.moved() && position.moved() < 1.0;
    if position.is_at_end || frame.kind.is_none() {
        LAST_LINE
    } else if playhead == 0.0 {
        START_LINE
    } else if is_moving && ends_inner_loop {
        UPDATE_LINE
    } else if frame.is_inner() {
        INNER_LINE
    } else {
        OUTER_LINE
    }
}
