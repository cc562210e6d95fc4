//! Play, pause, step, scrub and speed, and the line that says what this step did.

use super::chart_model::ChartModel;
use crate::lessons::narration;
use crate::ui::state::{Answers, Direction, Playback, ScenarioStore, ViewState};
use crate::ui::widgets::{IconButton, Progress, Select};
use frontier_service::SearchSummary;
use frontier_text::{grouped, significant};
use leptos::prelude::*;
use scqp::Move;

/// After the answer has been slid along the frontier, the line says what picks that point, until the walk is played.
#[component]
pub fn Player(has_slid: RwSignal<bool>) -> impl IntoView {
    let (answers, playback, chart_model) =
        (expect_context::<Answers>(), expect_context::<Playback>(), ChartModel::from_context());
    let last = move || answers.last_frame();
    let frame = Memo::new(move |_| (playback.playhead.get().ceil() as usize).min(last()));
    Effect::new(move |_| {
        if frame.get() < last() && has_slid.get_untracked() {
            has_slid.set(false);
        }
    });
    let is_playing = playback.is_playing;
    let speeds = [(0.5, "½×"), (1.0, "1×"), (2.0, "2×"), (4.0, "4×")].map(|(speed, words)| (speed, words.to_owned()));
    // A new maximum can move the thumb, so it is set again with each answer.
    let thumb = move || playback.playhead.get().min(last() as f64);
    view! {
        <div class="player">
            <div class="transport">
                <IconButton icon="back" name="Step back" attr:disabled=move || last() == 0 on:click=move |_| playback.step(Direction::Back) />
                <button
                    type="button"
                    class="icon primary"
                    data-icon=move || if is_playing.get() { "pause" } else { "play" }
                    aria-label=move || if is_playing.get() { "Pause" } else { "Play" }
                    on:click=move |_| if is_playing.get() { playback.pause() } else { playback.play() }
                ></button>
                <IconButton
                    icon="forward"
                    name="Step forward"
                    attr:disabled=move || last() == 0
                    on:click=move |_| playback.step(Direction::Forward)
                />
                <input
                    type="range"
                    aria-label="Solver step"
                    min="0"
                    max=last
                    step="0.05"
                    prop:value=thumb
                    aria-valuetext=move || format!("QP {} of {}", frame.get(), last())
                    style=("--filled", move || format!("{}%", 100.0 * thumb() / last().max(1) as f64))
                    on:input:target=move |event| playback.seek(event.target().value_as_number())
                />
                <Select label="Speed" unlabelled=true choices=speeds.to_vec() value=playback.speed />
            </div>
            <div class="story">
                <Show when=move || answers.search_progress.read().is_none() fallback=Searching>
                    <Show when=move || has_slid.get() fallback=move || view! { <Narration frame /> }>
                        <p class="same-point">{move || chart_model.equivalent_objectives()}</p>
                    </Show>
                </Show>
            </div>
        </div>
    }
}

#[component]
fn Searching() -> impl IntoView {
    let (store, answers, view_state) =
        (expect_context::<ScenarioStore>(), expect_context::<Answers>(), expect_context::<ViewState>());
    let gap = move || {
        let SearchSummary { gap, branches } = answers.current()?.search?;
        Some(format!("Within {}% of the best possible, at branch {}.", significant(100.0 * gap, 2), grouped(branches)))
    };
    view! {
        <Progress
            name="Searching the holdings"
            share=move || answers.search_progress.get().unwrap_or(1.0)
            on_cancel=move || view_state.cancelled_search.set(Some(store.revision()))
        />
        <p class="hint gap">{gap}</p>
    }
}

#[component]
fn Narration(frame: Memo<usize>) -> impl IntoView {
    let answers = expect_context::<Answers>();
    move || {
        let (outcome, index) = (answers.outcome.get()?, frame.get());
        let narration::StepDescription { title, text } = narration::describe_step(&outcome, index);
        Some(view! {
            <p>
                <span class="tag" class:inner=outcome.frames[index].kind.is_some_and(Move::is_inner)>
                    {title}
                </span>
                <span class="count">{format!("{index} of {}", outcome.frames.len() - 1)}</span>
                {text}
            </p>
        })
    }
}
