//! The exercise's page: the question, the student's name, what is given, and the parts.

use super::part::{PartView, use_explorer};
use super::state::ExerciseState;
use crate::ui::controls::Refusal;
use crate::ui::inputs::choose_files;
use crate::ui::state::{Answers, Engine, KeptAnswers, ScenarioStore};
use crate::ui::widgets::{FailureIn, Table, TextField, TextRow};
use frontier_scenario::{Exercise, Section};
use frontier_service::{GivenTable, Sheet};
use leptos::ev::SubmitEvent;
use leptos::prelude::*;

const PRACTICE: &str = "This is for practice, not for marks: the link holds all that is needed to solve it.";
const KEPT: &str = "Your answers stay in this browser.";
const NOT_KEPT: &str = "This browser is not storing your answers, so a reload will lose them.";

#[component]
pub fn ExerciseSheet() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let engine = expect_context::<Engine>();
    let kept = expect_context::<KeptAnswers>();
    let state = ExerciseState::new();
    let exercise = move || store.scenario.read().view.exercise.clone().unwrap_or_default();
    let title = move || match exercise() {
        Exercise { title, .. } if !title.is_empty() => title,
        _ => "Exercise".into(),
    };
    let lacks_data = move || answers.failure_in(Section::Data).is_some();
    let body = move || match state.sheet.get()? {
        Ok(sheet) => Some(view! { <SheetBody sheet state /> }.into_any()),
        Err(_) if lacks_data() => None,
        Err(reason) => Some(view! { <NoAnswer reason /> }.into_any()),
    };
    let status = move || match (engine.status(), &*state.sheet.read()) {
        ("busy", _) => "busy",
        (status, None) if lacks_data() || state.wants_name() || answers.is_cancelled.get() => status,
        (_, None) => "busy",
        (status, _) => status,
    };
    view! {
        <section class="card exercise stack" aria-label="Exercise">
            <div class="row spread">
                <h2 class="headline">{title}</h2>
                <button type="button" class="quiet" on:click=move |_| store.leave_exercise()>"Leave it"</button>
            </div>
            <p class="question">{move || exercise().question}</p>
            <Refusal />
            <FailureIn section=Section::Data />
            <Show when=lacks_data>
                <div class="row">
                    <button type="button" on:click=|_| choose_files()>"Open a file"</button>
                </div>
            </Show>
            <NameForm state />
            {body}
            <p class="hint">{PRACTICE} " " <span class="on-screen">{move || if kept.has_failed() { NOT_KEPT } else { KEPT }}</span></p>
            <span data-testid="status" data-status=status hidden></span>
        </section>
    }
}

#[component]
fn NameForm(state: ExerciseState) -> impl IntoView {
    let engine = expect_context::<Engine>();
    let kept = expect_context::<KeptAnswers>();
    let typed = RwSignal::new(String::new());
    let signed = Memo::new(move |_| state.attempt.read().name.clone());
    Effect::new(move |_| {
        let is_suggested = signed.read().is_empty() && state.is_varied();
        typed.set(if is_suggested { kept.all().last_name().into() } else { signed.get() });
    });
    let sign = move |event: SubmitEvent| {
        event.prevent_default();
        state.sign(&typed.get(), engine);
    };
    // Where all have the same numbers, a name needs no press to count.
    let sign_if_common = move |_| {
        if !state.is_varied() {
            state.sign(&typed.get(), engine);
        }
    };
    let about = move || match (state.is_varied(), state.attempt.read().student.as_str()) {
        (false, _) => String::new(),
        (true, "") => "Each student gets other numbers. If this is for a class, type what its list has for you.".into(),
        (true, student) => format!("These are the numbers for “{student}”."),
    };
    view! {
        <form class="row student on-screen" on:submit=sign on:change=sign_if_common>
            <TextField label="Your name or number" value=typed />
            <button type="submit" class:primary=move || state.wants_name() hidden=move || !state.is_varied()>
                "Get my numbers"
            </button>
        </form>
        <p class="on-paper">{signed}</p>
        <p class="hint" role="status">{about}</p>
    }
}

#[component]
fn SheetBody(sheet: Sheet, state: ExerciseState) -> impl IntoView {
    let GivenTable { headings, rows, about, .. } = sheet.given;
    let is_numbered = sheet.parts.len() > 1;
    let mut parts = Vec::new();
    let mut first_reply = 0;
    for (index, part) in sheet.parts.into_iter().enumerate() {
        let figures = part.figures.len();
        let number = is_numbered.then_some(index + 1);
        parts.push(view! { <PartView part number first_reply state /> });
        first_reply += figures;
    }
    view! {
        <h3>"Given"</h3>
        <Table name="Given" headings has_period=true>
            {rows.into_iter().map(|cells| view! { <TextRow cells /> }).collect_view()}
        </Table>
        <p class="hint">{about}</p>
        {parts}
    }
}

/// The explorer can say more of why there is none.
#[component]
fn NoAnswer(reason: String) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let explore = use_explorer();
    let open = move |_| {
        let scenario = store.scenario.get();
        if let Some(part) = scenario.exercise_parts().first() {
            explore(scenario.with_part(part), "the teacher’s problem".into(), false);
        }
    };
    view! {
        <p class="message error" role="alert">{reason}</p>
        <div class="row">
            <button type="button" on:click=open>"See it in the explorer"</button>
        </div>
    }
}
