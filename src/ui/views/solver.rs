//! The solver's own view: the algorithm, the trace and the certificate.

use crate::lessons::narration;
use crate::lessons::narration::{CodeLine, PSEUDOCODE};
use crate::ui::state::{Answers, Playback, ScenarioStore};
use crate::ui::widgets::{Table, TextRow};
use frontier_scenario::{Measure, Units};
use frontier_service::Outcome;
use frontier_text::significant;
use leptos::prelude::*;
use std::sync::Arc;

#[component]
pub fn SolverView() -> impl IntoView {
    let (outcome, units) = (expect_context::<Answers>().outcome, expect_context::<ScenarioStore>().units);
    view! {
        <div class="halves">
            <div class="stack">
                <h2>"The algorithm"</h2>
                <Pseudocode />
            </div>
            <div class="stack">
                <h2>"Certificate"</h2>
                {move || outcome.get().map(|outcome| view! { <Certificate outcome /> })}
            </div>
        </div>
        <h2>"Every QP"</h2>
        <Table name="Trace" headings=["QP", "Move", "λ", "η", "Step", "Free", "Rounds", "Return", "Volatility"]>
            {move || outcome.read().iter().flat_map(|outcome| steps(outcome, units.get())).map(|cells| view! { <TextRow cells /> }).collect_view()}
        </Table>
    }
}

/// Algorithm 1, with the line that the animation has reached.
#[component]
pub fn Pseudocode() -> impl IntoView {
    let (outcome, playhead) = (expect_context::<Answers>().outcome, expect_context::<Playback>().playhead);
    let current = Memo::new(move |_| outcome.get().map(|outcome| narration::running_line(&outcome, playhead.get())));
    let line = move |(index, CodeLine { depth, text })| {
        view! {
            <li data-depth=depth aria-current=move || (current.get() == Some(index)).then_some("step")>
                {text}
            </li>
        }
    };
    view! {
        <p class="hint">"With F the objective, ŵ a QP’s solution and γ the length of a step:"</p>
        <ol class="pseudocode" aria-label="Algorithm 1">
            {PSEUDOCODE.into_iter().enumerate().map(line).collect_view()}
        </ol>
    }
}

#[component]
fn Certificate(outcome: Arc<Outcome>) -> impl IntoView {
    let row = |claim: &str, residual: f64| [claim.into(), significant(residual.abs(), 2)];
    let (certificate, is_global) = (outcome.certificate, outcome.is_global);
    view! {
        <Table name="Certificate" headings=["Check", "Residual"]>
            <TextRow cells=row("Constraints are met", certificate.feasibility) />
            <TextRow cells=row("No allowed move helps", certificate.stationarity) />
            <TextRow cells=row("Only binding limits have a price", certificate.complementarity) />
        </Table>
        <p class="hint">
            "Recomputed from the problem, apart from the solver. Each must be below one part in a billion. "
            {match (is_global, outcome.search.is_some()) {
                (true, false) => "No portfolio is better: the objective has no other optimum, or the whole frontier was searched.",
                (false, false) => "No nearby portfolio is better, but this objective may have other optima.",
                (true, true) => "They are for this choice of holdings, and the search has ruled out every other.",
                (false, true) => "They are for this choice of holdings. The search has not ruled out every other.",
            }}
        </p>
    }
}

fn steps(outcome: &Outcome, units: Units) -> impl Iterator<Item = [String; 9]> {
    outcome.frames.iter().enumerate().filter_map(move |(index, frame)| {
        Some([
            index.to_string(),
            frame.move_name()?,
            narration::describe_multipliers(&outcome.stats, &frame.lambda),
            narration::describe_multipliers(&outcome.stats, &frame.eta),
            significant(frame.step, 3),
            frame.free.to_string(),
            frame.rounds.to_string(),
            units.fixed(Measure::Return, frame.point[1], 4),
            units.fixed(Measure::Volatility, frame.point[0], 4),
        ])
    })
}
