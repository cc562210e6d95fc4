//! The fold in which a teacher writes an exercise, hears what the engine makes of it, and gets its link.

use super::draft::ExerciseDraft;
use super::key::ClassKey;
use super::parts::{Parts, TextArea};
use crate::ui::binding::Binding;
use crate::ui::browser::close_dialog_of;
use crate::ui::share::link::{LinkField, fragment_of, link_to};
use crate::ui::state::{Engine, Route};
use crate::ui::widgets::{Checkbox, Fold, TextField};
use frontier_scenario::{Exercise, Scenario};
use frontier_service::{ExerciseReply, ExerciseRequest};
use leptos::prelude::*;
use web_sys::MouseEvent;

const WHAT_STUDENTS_SEE: &str = "Students see the market and your settings, and each answer once they have tried it. It is for practice, not for marks: the link holds all that is needed to solve it.";
const NUMBERS_IN_WORDING: &str = "Your wording has numbers in it. They stay as written, while means, risks, rates, targets and risk aversion change.";

#[component]
pub fn ExerciseEditor(linked: ReadSignal<Option<Scenario>>) -> impl IntoView {
    let draft = expect_context::<ExerciseDraft>();
    let title = Binding::new(
        move || draft.exercise.read().title.clone(),
        move |title| draft.edit(|exercise| exercise.title = title),
    );
    let question = Binding::new(
        move || draft.exercise.read().question.clone(),
        move |question| draft.edit(|exercise| exercise.question = question),
    );
    let varied = Binding::new(
        move || draft.exercise.read().varied,
        move |varied| draft.edit(|exercise| exercise.varied = varied),
    );
    view! {
        <Fold title="Set this as an exercise" is_open=draft.is_open>
            <TextField label="Title of the exercise" value=title />
            <TextArea label="Your question" value=question />
            <Parts />
            <Checkbox label="Other numbers for each student" value=varied />
            <Sharing linked />
        </Fold>
    }
}

#[component]
fn Sharing(linked: ReadSignal<Option<Scenario>>) -> impl IntoView {
    let route = expect_context::<Route>();
    let draft = expect_context::<ExerciseDraft>();
    let written = Memo::new(move |_| Some(with_exercise(&linked.get()?, draft.exercise.get())));
    let review = reviewed(written);
    // Only the engine can tell whether there are variants, so such a link waits for it.
    let shared = Signal::derive(move || {
        let is_sound = review.read().as_ref().map_or(!draft.exercise.read().varied, Result::is_ok);
        written.get().filter(|_| is_sound)
    });
    let address = move || shared.read().as_ref().map(link_to);
    let about = move || shared.read().is_some().then(|| WHAT_STUDENTS_SEE.to_owned());
    let messages = move || {
        let (class, mut texts) = match review.get()? {
            Ok(warnings) => ("message warning", warnings),
            Err(reason) => ("message error", vec![reason]),
        };
        texts.extend(has_stale_numbers(&draft.exercise.read()).then(|| NUMBERS_IN_WORDING.into()));
        Some(texts.into_iter().map(|text| view! { <p class=class>{text}</p> }).collect_view())
    };
    let try_it = move |event: MouseEvent| {
        let Some(scenario) = shared.get() else { return };
        close_dialog_of(&event);
        route.go_to_link(&fragment_of(&scenario));
    };
    view! {
        <div class="alert stack" role="status">{messages}</div>
        <LinkField label="Address of the exercise" button="Copy the exercise" address about />
        <div class="row spread">
            <button type="button" disabled=move || shared.read().is_none() on:click=try_it>"Try it as a student"</button>
            <button type="button" class="quiet" on:click=move |_| draft.clear()>"Start a new exercise"</button>
        </div>
        <Show when=move || draft.exercise.read().varied>
            <ClassKey shared />
        </Show>
    }
}

/// The scenario that students get. It has the first part's settings, and none of the teacher's pins.
fn with_exercise(linked: &Scenario, mut exercise: Exercise) -> Scenario {
    let own_settings = linked.to_part("", Vec::new());
    let mut scenario = linked.with_part(exercise.parts.first().unwrap_or(&own_settings));
    if !exercise.parts.is_empty() {
        exercise.find.clear();
    }
    scenario.view.exercise = Some(exercise);
    scenario
}

/// The engine's warnings, or its reason not to share the exercise. None while they are awaited.
fn reviewed(written: Memo<Option<Scenario>>) -> RwSignal<Option<Result<Vec<String>, String>>> {
    let engine = expect_context::<Engine>();
    let review = RwSignal::new(None);
    let unworded = Memo::new(move |_| written.get().map(without_wording));
    Effect::new(move |_| {
        review.set(None);
        let Some(scenario) = unworded.get() else { return };
        engine.fetch_exercise(scenario.clone(), ExerciseRequest::Review, move |reply| {
            if unworded.try_get_untracked().flatten() != Some(scenario) {
                return;
            }
            match reply {
                Ok(ExerciseReply::Review(warnings)) => review.set(Some(Ok(warnings))),
                Err(reason) => review.set(Some(Err(reason))),
                Ok(_) => {}
            }
        });
    });
    review
}

/// So that typing a question asks nothing of the engine.
fn without_wording(mut scenario: Scenario) -> Scenario {
    if let Some(exercise) = &mut scenario.view.exercise {
        exercise.title.clear();
        exercise.question.clear();
        for part in &mut exercise.parts {
            part.question.clear();
        }
    }
    scenario
}

/// Whether a question may quote a figure that students get otherwise.
fn has_stale_numbers(exercise: &Exercise) -> bool {
    let mut questions = exercise.parts.iter().map(|part| &part.question).chain([&exercise.question]);
    exercise.varied && questions.any(|question| question.contains(|character: char| character.is_ascii_digit()))
}
