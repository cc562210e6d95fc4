//! An exercise as the student meets it: the question, what is given, and a field for each figure to find.

use crate::lessons::exercise::{ExpectedAnswer, label};
use crate::ui::controls::Refusal;
use crate::ui::inputs::choose_files;
use crate::ui::report::Conditions;
use crate::ui::state::{Answers, Engine, ScenarioStore};
use crate::ui::widgets::{FailureIn, Table, TextRow, Unit};
use frontier_scenario::{Asked, Example, Measure, Scenario, Section};
use frontier_text::fixed;
use leptos::ev::SubmitEvent;
use leptos::prelude::*;

#[component]
pub fn ExerciseSheet() -> impl IntoView {
    let (store, answers, engine) =
        (expect_context::<ScenarioStore>(), expect_context::<Answers>(), expect_context::<Engine>());
    let exercise = Memo::new(move |_| store.scenario.read().view.exercise.clone().unwrap_or_default());
    let lacks_data = move || answers.failure_in(Section::Data).is_some();
    let leave = move |_| {
        if store.cleared_summary().is_some() {
            store.restore_cleared()
        } else {
            store.open(Scenario::of(Example::Industries))
        }
    };
    let other_failure = move || answers.failure.get().filter(|_| !lacks_data()).map(|failure| failure.message);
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
            {move || other_failure().map(|why| view! { <p class="message error">"This exercise has no answer. " {why}</p> })}
            <h3>"Given"</h3>
            <Given />
            <Conditions />
            <For each=move || [exercise.get()] key=|exercise| (exercise.question.clone(), exercise.find.clone()) let:exercise>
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
    let (answers, units) = (expect_context::<Answers>(), expect_context::<ScenarioStore>().units);
    move || {
        let (scene, outcome, units) = (answers.scene.get(), answers.outcome.get()?, units.get());
        let paired =
            if outcome.heat_map_assets.len() == scene.assets.len() { outcome.heat_map_assets.len() } else { 0 };
        let row = |(i, (name, point)): (usize, (&String, &[f64; 2]))| {
            let own = [
                name.clone(),
                units.fixed(Measure::Return, point[1], 2),
                units.fixed(Measure::Volatility, point[0], 2),
            ];
            let correlations = outcome.correlations.iter().skip(i * paired).take(paired).map(|value| fixed(*value, 3));
            view! { <TextRow cells={own.into_iter().chain(correlations).collect::<Vec<_>>()} /> }
        };
        let rows = scene.assets.iter().zip(&scene.points.0).enumerate().map(row).collect_view();
        let names = scene.assets[..paired].iter().cloned();
        let headings: Vec<String> =
            ["Asset", "Mean", "Volatility"].map(String::from).into_iter().chain(names).collect();
        let rest = if paired > 0 {
            "The columns after them are correlations."
        } else {
            "There are too many correlations to list."
        };
        Some(view! {
            <Table name="Given" headings>{rows}</Table>
            <p class="hint">{format!("Means and volatilities are for {}. {rest}", units.period())}</p>
        })
    }
}

#[component]
fn Tasks(find: Vec<Asked>) -> impl IntoView {
    let (store, answers) = (expect_context::<ScenarioStore>(), expect_context::<Answers>());
    let tasks: Vec<(Asked, RwSignal<bool>)> = find.into_iter().map(|asked| (asked, RwSignal::new(false))).collect();
    let tries: Vec<RwSignal<bool>> = tasks.iter().map(|(_, is_tried)| *is_tried).collect();
    let is_open = Memo::new(move |_| tries.iter().all(|is_tried| is_tried.get()) || answers.current().is_none());
    view! {
        <h3>"Find"</h3>
        {tasks.into_iter().map(|(asked, is_tried)| view! { <Task asked is_tried /> }).collect_view()}
        <div class="row">
            <button type="button" class="primary" disabled=move || !is_open.get() on:click=move |_| store.edit(|scenario| scenario.view.exercise = None)>
                "See it in the explorer"
            </button>
            <span class="hint">{move || (!is_open.get()).then_some("Try each figure first.")}</span>
        </div>
    }
}

#[component]
fn Task(asked: Asked, is_tried: RwSignal<bool>) -> impl IntoView {
    let (store, answers, name) = (expect_context::<ScenarioStore>(), expect_context::<Answers>(), label(&asked));
    let notation = match asked {
        Asked::Return => Unit::Return,
        Asked::Volatility => Unit::Volatility,
        Asked::Sharpe => Unit::Plain,
        Asked::Cash | Asked::Weight(_) => Unit::Percent,
    }
    .notation(store.units.get_untracked());
    let asked = StoredValue::new(asked);
    let sought = move || ExpectedAnswer::of(&asked.read_value(), &store.scenario.read(), &*answers.current()?);
    let (text, reply, is_right) = (RwSignal::new(String::new()), RwSignal::new(String::new()), RwSignal::new(false));
    let check = move |event: SubmitEvent| {
        event.prevent_default();
        let (given, sought) = (notation.parse(&text.read()), sought());
        is_tried.update(|is_tried| *is_tried |= given.is_some());
        is_right.set(given.zip(sought.as_ref()).is_some_and(|(given, sought)| sought.accepts(given)));
        reply.set(match (given, sought) {
            (None, _) => notation.example().into(),
            (_, None) => "This problem has no such figure.".into(),
            (_, Some(sought)) if is_right.get() => format!("Right: {}.", sought.written),
            (Some(given), Some(sought)) => {
                format!("Not yet: that is too {}.", if given > sought.value { "high" } else { "low" })
            }
        });
    };
    let reveal = move |_| sought().into_iter().for_each(|sought| reply.set(format!("It is {}.", sought.written)));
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
