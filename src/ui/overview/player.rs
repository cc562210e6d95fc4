//! Play, pause, step, scrub and speed, and the line that says what this step did.

use super::chart_model::ChartModel;
use crate::lessons::narration::{Caption, describe_step, hurried_caption};
use crate::ui::state::{Answers, Direction, Playback, ScenarioStore, ViewState, WalkStudy};
use crate::ui::widgets::{IconButton, Progress, Select};
use frontier_scenario::gap_promise;
use frontier_service::SearchSummary;
use frontier_text::grouped;
use leptos::prelude::*;

const SPEEDS: [(f64, &str); 4] = [(0.5, "½×"), (1.0, "1×"), (2.0, "2×"), (4.0, "4×")];

/// After the answer has been moved along the frontier, the line says what picks that point, until the steps are played.
#[component]
pub fn Player(#[prop(optional)] has_moved_answer: RwSignal<bool>) -> impl IntoView {
    let answers = expect_context::<Answers>();
    let playback = expect_context::<Playback>();
    let chart_model = ChartModel::from_context();
    let frame = Memo::new(move |_| playback.frame());
    Effect::new(move |_| {
        if frame.get() < answers.last_frame() && has_moved_answer.get_untracked() {
            has_moved_answer.set(false);
        }
    });
    view! {
        <div class="player">
            <PlaybackControls frame />
            <div class="story">
                <Show when=move || answers.search_progress.read().is_none() fallback=SearchProgress>
                    <Show when=move || has_moved_answer.get() fallback=move || view! { <Narration frame /> }>
                        <p class="same-point">{move || chart_model.equivalent_objectives()}</p>
                    </Show>
                </Show>
            </div>
        </div>
    }
}

#[component]
fn PlaybackControls(frame: Memo<usize>) -> impl IntoView {
    let answers = expect_context::<Answers>();
    let playback = expect_context::<Playback>();
    let study = expect_context::<WalkStudy>();
    let is_playing = Memo::new(move |_| playback.is_playing());
    let last_frame = move || answers.last_frame();
    let has_no_steps = move || last_frame() == 0;
    let play_or_pause = move |_| if is_playing.get() { playback.pause() } else { playback.play() };
    // A new maximum can move the thumb, so it is set again with each answer.
    let thumb = move || playback.playhead();
    let scrub = move |playhead: f64| {
        study.open();
        playback.seek(playhead);
    };
    let filled = move || format!("{}%", 100.0 * thumb() / last_frame().max(1) as f64);
    let speeds = SPEEDS.map(|(speed, label)| (speed, label.to_owned()));
    view! {
        <div class="transport">
            <IconButton icon="back" name="Step back" attr:disabled=has_no_steps on:click=move |_| playback.step(Direction::Back) />
            <button
                type="button"
                class="icon primary"
                data-icon=move || if is_playing.get() { "pause" } else { "play" }
                aria-label=move || if is_playing.get() { "Pause" } else { "Play" }
                on:click=play_or_pause
            ></button>
            <IconButton
                icon="forward"
                name="Step forward"
                attr:disabled=has_no_steps
                on:click=move |_| playback.step(Direction::Forward)
            />
            <input
                type="range"
                aria-label="Solver step"
                min="0"
                max=last_frame
                step="0.05"
                prop:value=thumb
                aria-valuetext=move || format!("Step {} of {}", frame.get(), last_frame())
                style=("--filled", filled)
                on:input:target=move |event| scrub(event.target().value_as_number())
            />
            <Select label="Speed" unlabelled=true choices=speeds.to_vec() value=playback.speed />
        </div>
    }
}

#[component]
fn SearchProgress() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let view_state = expect_context::<ViewState>();
    let gap = move || {
        let SearchSummary { gap, branches, .. } = answers.current()?.search?;
        Some(format!("At branch {}. {}", grouped(branches), gap_promise(gap).unwrap_or_default()))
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
    let playback = expect_context::<Playback>();
    let is_hurrying = Memo::new(move |_| playback.is_hurrying());
    let detail = Memo::new(move |_| playback.detail());
    let caption = Memo::new(move |_| {
        let outcome = answers.outcome.get()?;
        let index = frame.get().min(outcome.frames.len() - 1);
        Some(if is_hurrying.get() {
            hurried_caption(&outcome, index)
        } else {
            describe_step(&outcome, index, detail.get())
        })
    });
    move || {
        let Caption { title, text, is_inner } = caption.get()?;
        Some(view! {
            <p>
                <span class="tag" class:inner=is_inner>
                    {title}
                </span>
                <span class="count">{move || format!("{} of {}", frame.get(), answers.last_frame())}</span>
                {text}
            </p>
        })
    }
}
