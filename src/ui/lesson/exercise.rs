//! An exercise as the student meets it: the question, what is given, and a field for each figure to find.

use crate::lessons::exercise::{ExpectedAnswer, label};
use crate::ui::controls::Refusal;
use crate::ui::inputs::choose_files;
use crate::ui::printed_report::Conditions;
use crate::ui::state::{Answers, Engine, ScenarioStore};
use crate::ui::widgets::{FailureIn, Table, TextRow, Unit};
use frontier_scenario::{Asked, Example, Measure, Scenario, Section};
use frontier_text::fixed;
use leptos::ev::SubmitEvent;
use leptos::prelude::*;

#[component]
pub fn ExerciseSheet() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let engine = expect_context::<Engine>();
    let exercise = Memo::new(move |_| store.scenario.read().view.exercise.clone().unwrap_or_default());
    let lacks_data = move || answers.failure_in(Section::Data).is_some();
    let leave = move |_| {
        if store.cleared_summary().is_some() {
            store.restore_cleared()
        } else {
            store.open(Scenario::of(Example::Industries))
        }
    };
    let other_failure = move || {
        let failure = answers.failure.get()?;
        if lacks_data() {
            return None;
        }
        Some(view! { <p class="message error">"This exercise has no answer. " {failure.message}</p> })
    };
    // A list of one, so that the tasks start afresh only when their key changes.
    let exercises = move || [exercise.get()];
    view! {
        <section class="card exercise stack" aria-label="Exercise">
            <div class="row spread">
                <h2>"Exercise"</h2>
                <button type="button" class="quiet" on:click=leave>"Leave it"</button>
            </div>
            <p class="question">{move || exercise.get().question}</p>
            <Refusal />
            <FailureIn section=Section::Data />
            <Show when=lacks_data>
                <div class="row">
                    <button type="button" on:click=|_| choose_files()>"Open a file"</button>
                </div>
            </Show>
            {other_failure}
            <h3>"Given"</h3>
            <Given />
            <Conditions />
            <For each=exercises key=|exercise| (exercise.question.clone(), exercise.find.clone()) let:exercise>
                <Tasks find=exercise.find />
            </For>
            <p class="hint">"This is for practice, not for marks: the link holds all that is needed to solve it."</p>
            <span data-testid="status" data-status=move || engine.status() hidden></span>
        </section>
    }
}

/// The market's figures, with their correlations if it is small.
#[component]
fn Given() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let units = expect_context::<ScenarioStore>().units;
    move || {
        let scene = answers.scene.get();
        let outcome = answers.outcome.get()?;
        let units = units.get();
        let has_all_correlations = outcome.heat_map_assets.len() == scene.assets.len();
        let correlation_columns = if has_all_correlations { scene.assets.len() } else { 0 };

        let mut headings = vec!["Asset".to_owned(), "Mean".to_owned(), "Volatility".to_owned()];
        headings.extend_from_slice(&scene.assets[..correlation_columns]);

        let mut rows = Vec::new();
        for (index, (name, &[volatility, mean])) in scene.assets.iter().zip(&scene.points.0).enumerate() {
            let mut cells = vec![
                name.clone(),
                units.fixed(Measure::Return, mean, 2),
                units.fixed(Measure::Volatility, volatility, 2),
            ];
            let correlations = outcome.correlations.iter().skip(index * correlation_columns).take(correlation_columns);
            cells.extend(correlations.map(|&correlation| fixed(correlation, 3)));
            rows.push(view! { <TextRow cells /> });
        }

        let about_correlations = if correlation_columns > 0 {
            "The columns after them are correlations."
        } else {
            "There are too many correlations to list."
        };
        Some(view! {
            <Table name="Given" headings>{rows}</Table>
            <p class="hint">{format!("Means and volatilities are for {}. {about_correlations}", units.period())}</p>
        })
    }
}

#[component]
fn Tasks(find: Vec<Asked>) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let tried: Vec<RwSignal<bool>> = find.iter().map(|_| RwSignal::new(false)).collect();
    let tasks = find.into_iter().zip(tried.clone());
    let is_unlocked = Memo::new(move |_| tried.iter().all(|is_tried| is_tried.get()) || answers.current().is_none());
    let open_in_explorer = move |_| store.edit(|scenario| scenario.view.exercise = None);
    view! {
        <h3>"Find"</h3>
        {tasks.map(|(asked, is_tried)| view! { <Task asked is_tried /> }).collect_view()}
        <div class="row">
            <button type="button" class="primary" disabled=move || !is_unlocked.get() on:click=open_in_explorer>
                "See it in the explorer"
            </button>
            <span class="hint">{move || (!is_unlocked.get()).then_some("Try each figure first.")}</span>
        </div>
    }
}

#[component]
fn Task(asked: Asked, is_tried: RwSignal<bool>) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let name = label(&asked);
    let notation = unit_of(&asked).notation(store.units.get_untracked());
    let asked = StoredValue::new(asked);
    let text = RwSignal::new(String::new());
    let reply = RwSignal::new(String::new());
    let is_right = RwSignal::new(false);
    let expected = move || ExpectedAnswer::of(&asked.read_value(), &store.scenario.read(), &*answers.current()?);
    let check = move |event: SubmitEvent| {
        event.prevent_default();
        let Some(given) = notation.parse(&text.read()) else {
            is_right.set(false);
            reply.set(notation.example().into());
            return;
        };
        let expected = expected();
        is_tried.set(true);
        is_right.set(expected.as_ref().is_some_and(|expected| expected.accepts(given)));
        reply.set(feedback(given, expected));
    };
    let reveal = move |_| {
        if let Some(expected) = expected() {
            reply.set(format!("It is {}.", expected.written));
        }
    };
    view! {
        <form class="row task" on:submit=check>
            <label class="number">
                <span class="name">{name}</span>
                <span class="box">
                    <input type="text" autocomplete="off" bind:value=text />
                    <span class="unit">{notation.sign()}</span>
                </span>
            </label>
            <button type="submit">"Check"</button>
            <span role="status" class:right=is_right>{reply}</span>
            <Show when=move || is_tried.get() && !is_right.get()>
                <button type="button" class="quiet" on:click=reveal>"Show the answer"</button>
            </Show>
        </form>
    }
}

fn unit_of(asked: &Asked) -> Unit {
    match asked {
        Asked::Return => Unit::Return,
        Asked::Volatility => Unit::Volatility,
        Asked::Sharpe => Unit::Plain,
        Asked::Cash | Asked::Weight(_) => Unit::Percent,
    }
}

fn feedback(given: f64, expected: Option<ExpectedAnswer>) -> String {
    let Some(expected) = expected else { return "This problem has no such figure.".into() };
    if expected.accepts(given) {
        return format!("Right: {}.", expected.written);
    }
    let side = if given > expected.value { "high" } else { "low" };
    format!("Not yet: that is too {side}.")
}
