//! What stands beside the bars while the walk is studied: Algorithm 2's rounds, and the experiments.

use crate::chart::walk::RoundPlace;
use crate::chart::{Pen, asset_states, gaps};
use crate::lessons::narration::describe_ending;
use crate::ui::state::{Answers, Playback, WalkStudy};
use crate::ui::widgets::{Chart, RemoveButton, Select};
use frontier_service::{AssetState, Steps};
use frontier_text::percent;
use leptos::prelude::*;

/// Up to this many assets need only one or two rows of cells.
const FEW_ASSETS: usize = 24;

#[component]
pub fn StudyPanel() -> impl IntoView {
    let study = expect_context::<WalkStudy>();
    let playback = expect_context::<Playback>();
    let close = move |_| {
        study.close();
        playback.seek(f64::INFINITY);
    };
    view! {
        <div class="study stack">
            <div class="row spread">
                <h2>"Inside the solver"</h2>
                <RemoveButton name="Close the solver’s details" on:click=close />
            </div>
            <Rounds />
            <StartSlider />
            <StepsChoice />
            <Gaps />
        </div>
    }
}

#[component]
fn Rounds() -> impl IntoView {
    let outcome = expect_context::<Answers>().outcome;
    let playback = expect_context::<Playback>();
    let places = Memo::new(move |_| outcome.read().as_deref().map(RoundPlace::all).unwrap_or_default());
    let index = Memo::new(move |_| RoundPlace::index_at(&places.read(), playback.playhead()));
    let place = move || places.read().get(index.get()?).copied();
    let states = Memo::new(move |_| {
        let RoundPlace { frame, round, .. } = place()?;
        outcome.get()?.frames.get(frame)?.asset_states.get(round).cloned()
    });
    let has_other_weights = Memo::new(move |_| {
        let outcome = outcome.read();
        let mut rounds = outcome.iter().flat_map(|outcome| &outcome.frames).flat_map(|frame| &frame.asset_states);
        rounds.any(|states| states.contains(&AssetState::FixedElsewhere))
    });
    let draw = move |pen: &mut Pen| {
        if let Some(states) = &*states.read() {
            asset_states::draw(
                pen,
                states,
                |state| state != AssetState::FixedElsewhere || has_other_weights.get(),
                |_| 1.0,
            );
        }
    };
    let name = move || place().map(|place| format!("Step {}, round {}", place.frame, place.round + 1));
    let last = move || places.read().len().saturating_sub(1);
    let seek = move |index: f64| {
        if let Some(place) = places.read().get(index as usize) {
            playback.seek(place.playhead);
        }
    };
    view! {
        <label class="inline-slider">
            <span>{name}</span>
            <input
                type="range"
                aria-label="Round"
                aria-valuetext=name
                min="0"
                max=last
                prop:value=move || index.get().unwrap_or(0).min(last())
                style=("--filled", move || percent(index.get().unwrap_or(0) as f64 / last().max(1) as f64, 1))
                on:input:target=move |event| seek(event.target().value_as_number())
            />
        </label>
        <div class="plot cells" class:few=move || states.read().as_ref().is_none_or(|states| states.len() <= FEW_ASSETS)>
            <Chart
                name="rounds"
                title="Every asset, in one round of the solver"
                description=move || states.read().as_deref().map(asset_states::describe).unwrap_or_default()
                draw
            />
        </div>
    }
}

#[component]
fn StartSlider() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let study = expect_context::<WalkStudy>();
    let can_move = move || {
        answers
            .outcome
            .get()
            .is_some_and(|outcome| outcome.walk_study.as_ref().is_some_and(|study| study.can_move_start))
    };
    let share = move || answers.outcome.get().map_or(1.0, |outcome| study.start_share(&answers.scene.read(), &outcome));
    view! {
        <Show when=can_move>
            <label class="inline-slider">
                <span>"Start on the frontier"</span>
                <input
                    type="range"
                    min="0"
                    max="1"
                    step="0.01"
                    aria-valuetext=move || format!("{} of the way up", percent(share(), 0))
                    prop:value=share
                    style=("--filled", move || percent(share(), 1))
                    on:input:target=move |event| study.start.set(Some(event.target().value_as_number()))
                />
            </label>
        </Show>
    }
}

#[component]
pub fn StepsChoice() -> impl IntoView {
    let choices = vec![(Steps::Ours, "Our steps".into()), (Steps::Printed, "The paper’s steps, as printed".into())];
    let steps = expect_context::<WalkStudy>().steps;
    view! { <Select label="Steps" unlabelled=true choices value=steps /> }
}

#[component]
fn Gaps() -> impl IntoView {
    let outcome = expect_context::<Answers>().outcome;
    let playback = expect_context::<Playback>();
    let reached = Memo::new(move |_| playback.playhead() as usize);
    let draw = move |pen: &mut Pen| {
        if let Some(study) = outcome.read().as_ref().and_then(|outcome| outcome.walk_study.as_ref()) {
            gaps::draw(pen, study, reached.get());
        }
    };
    let description = move || {
        let outcome = outcome.read();
        let Some(study) = outcome.as_ref().and_then(|outcome| outcome.walk_study.as_ref()) else {
            return String::new();
        };
        format!("Our run {}. The paper’s {}.", describe_ending(&study.ours), describe_ending(&study.printed))
    };
    view! {
        <div class="plot gaps">
            <Chart name="gap" title="The gap to the optimum, against QPs" description draw />
        </div>
    }
}
