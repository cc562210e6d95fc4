//! The solver's own view: the algorithm, the trace and the certificate.

use crate::lessons::narration::{self, CodeLine, PSEUDOCODE};
use crate::ui::state::{Answers, Playback, ScenarioStore, WalkStudy};
use crate::ui::widgets::{Table, TextRow};
use frontier_scenario::{Measure, Units};
use frontier_service::Outcome;
use frontier_text::significant;
use leptos::prelude::*;
use std::sync::Arc;

const TRACE_HEADINGS: [&str; 9] = ["QP", "Move", "λ", "η", "Step", "Free", "Rounds", "Return", "Volatility"];

#[component]
pub fn SolverView() -> impl IntoView {
    let outcome = expect_context::<Answers>().outcome;
    let units = expect_context::<ScenarioStore>().units;
    let study = expect_context::<WalkStudy>();
    let playback = expect_context::<Playback>();
    let step_through = move |_| {
        study.open();
        playback.seek(0.0);
        window().scroll_to_with_x_and_y(0.0, 0.0);
    };
    let trace = move || {
        let rows = match &*outcome.read() {
            Some(outcome) => trace_rows(outcome, units.get()),
            None => Vec::new(),
        };
        rows.into_iter().map(|cells| view! { <TextRow cells /> }).collect_view()
    };
    view! {
        <div class="halves">
            <div class="stack">
                <h2>"The algorithm"</h2>
                <Pseudocode />
                <button type="button" class="quiet" on:click=step_through>"Step through it on the chart"</button>
            </div>
            <div class="stack">
                <h2>"Certificate"</h2>
                {move || outcome.get().map(|outcome| view! { <Certificate outcome /> })}
            </div>
        </div>
        <h2>"Every QP"</h2>
        <Table name="Trace" headings=TRACE_HEADINGS>{trace}</Table>
    }
}

/// Algorithm 1, with the line that the animation has reached.
#[component]
fn Pseudocode() -> impl IntoView {
    let outcome = expect_context::<Answers>().outcome;
    let playback = expect_context::<Playback>();
    let running_line =
        Memo::new(move |_| outcome.get().map(|outcome| narration::running_line(&outcome, playback.playhead())));
    let line = move |(index, CodeLine { depth, text })| {
        let is_running = move || running_line.get() == Some(index);
        view! {
            <li data-depth=depth aria-current=move || is_running().then_some("step")>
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
    let check_cells = |claim: &str, residual: f64| [claim.into(), significant(residual.abs(), 2)];
    let certificate = outcome.certificate;
    view! {
        <Table name="Certificate" headings=["Check", "Residual"]>
            <TextRow cells=check_cells("Constraints are met", certificate.feasibility) />
            <TextRow cells=check_cells("No allowed move helps", certificate.stationarity) />
            <TextRow cells=check_cells("Only binding limits have a price", certificate.complementarity) />
        </Table>
        <p class="hint">
            "Recomputed from the problem, apart from the solver. Each must be below one part in a billion. "
            {optimality_claim(&outcome)}
        </p>
    }
}

fn optimality_claim(outcome: &Outcome) -> &'static str {
    if outcome.search.is_some() {
        if outcome.is_global {
            "They are for this choice of holdings, and the search has ruled out every other."
        } else {
            "They are for this choice of holdings. The search has not ruled out every other."
        }
    } else if outcome.is_global {
        "No portfolio is better: the objective has no other optimum, or it was bounded over all portfolios."
    } else {
        "This is the best portfolio found. The objective may have other optima, and they have not been ruled out."
    }
}

/// A row for each frame that a move led to.
fn trace_rows(outcome: &Outcome, units: Units) -> Vec<[String; 9]> {
    let mut rows = Vec::new();
    for (index, frame) in outcome.frames.iter().enumerate() {
        let Some(move_name) = frame.move_name() else { continue };
        let [volatility, mean] = frame.point;
        rows.push([
            index.to_string(),
            move_name,
            narration::describe_multipliers(&outcome.stats, &frame.lambda),
            narration::describe_multipliers(&outcome.stats, &frame.eta),
            significant(frame.step, 3),
            frame.free.to_string(),
            frame.rounds.to_string(),
            units.fixed(Measure::Return, mean, 4),
            units.fixed(Measure::Volatility, volatility, 4),
        ]);
    }
    rows
}
