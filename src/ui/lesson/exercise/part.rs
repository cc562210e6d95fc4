//! One part of an exercise, with a field for each figure to find.

use super::state::ExerciseState;
use crate::lessons::exercise::{MAX_REPLY_LENGTH, Reply};
use crate::ui::state::{ScenarioStore, Tab, ViewState};
use crate::ui::widgets::Unit;
use frontier_scenario::Scenario;
use frontier_service::{Expected, Figure, FigureUnit, SheetPart};
use leptos::ev::SubmitEvent;
use leptos::prelude::*;

/// Gives the way to open a scenario in the explorer, at its Working, with what to call it there.
pub fn use_explorer() -> impl Fn(Scenario, String) + Copy + use<> {
    let store = expect_context::<ScenarioStore>();
    let view_state = expect_context::<ViewState>();
    move |scenario, name| {
        view_state.report.is_open.set(false);
        view_state.reveal(Tab::Working);
        store.visit_part(scenario, name);
    }
}

/// `first_reply` is the place of its first figure among those of all the parts.
#[component]
pub fn PartView(part: SheetPart, number: Option<usize>, first_reply: usize, state: ExerciseState) -> impl IntoView {
    let SheetPart { question, conditions, figures, scenario } = part;
    let heading = number.map_or("Find".into(), |number| format!("Part {number}"));
    let replies = first_reply..first_reply + figures.len();
    let tasks = figures.into_iter().zip(replies.clone()).map(|(figure, index)| view! { <Task figure index state /> });
    let is_locked = Memo::new(move |_| replies.clone().any(|index| !state.reply(index).tried));
    let explore = use_explorer();
    let open = move |_| {
        if let Ok(scenario) = Scenario::parse(scenario.as_bytes()) {
            explore(scenario, number.map_or("the exercise".into(), |number| format!("part {number} of the exercise")));
        }
    };
    let label = heading.clone();
    view! {
        <div class="part stack" role="group" aria-label=label>
            <h3>{heading}</h3>
            <p class="question">{question}</p>
            <p>{conditions}</p>
            {tasks.collect_view()}
            <div class="row on-screen">
                <button type="button" disabled=is_locked on:click=open>"See it in the explorer"</button>
                <span class="hint">{move || is_locked.get().then_some("Try each figure first.")}</span>
            </div>
        </div>
    }
}

#[component]
fn Task(figure: Figure, index: usize, state: ExerciseState) -> impl IntoView {
    let notation = unit_of(figure.unit).notation(expect_context::<ScenarioStore>().units.get_untracked());
    let expected = StoredValue::new(figure.expected);
    let reply = Memo::new(move |_| state.reply(index));
    let is_revealed = RwSignal::new(false);
    let given = move || notation.parse(&reply.read().text);
    let is_right = move || {
        let accepts = |given| expected.read_value().as_ref().is_some_and(|expected| expected.accepts(given));
        reply.read().checked && given().is_some_and(accepts)
    };
    let verdict = move || match (&*expected.read_value(), given()) {
        (Some(expected), _) if is_revealed.get() => format!("It is {}.", expected.written),
        _ if !reply.read().checked => String::new(),
        (_, None) => notation.example().into(),
        (expected, Some(given)) => feedback(given, expected.as_ref()),
    };
    let set_reply = move |reply: Reply| {
        is_revealed.set(false);
        state.set_reply(index, reply);
    };
    let check = move |event: SubmitEvent| {
        event.prevent_default();
        let Reply { text, tried, .. } = reply.get();
        set_reply(Reply { text, tried: tried || given().is_some(), checked: true });
    };
    view! {
        <form class="row task" on:submit=check>
            <label class="number">
                <span class="name">{figure.label}</span>
                <span class="box">
                    <input
                        type="text"
                        autocomplete="off"
                        maxlength=MAX_REPLY_LENGTH
                        prop:value=move || reply.get().text
                        on:input:target=move |event| {
                            set_reply(Reply { text: event.target().value(), checked: false, ..reply.get() })
                        }
                    />
                    <span class="unit">{notation.sign()}</span>
                </span>
            </label>
            <button type="submit">"Check"</button>
            <span role="status" class:right=is_right>{verdict}</span>
            <Show when=move || reply.read().tried && !is_right()>
                <button type="button" class="quiet" on:click=move |_| is_revealed.set(true)>"Show the answer"</button>
            </Show>
        </form>
    }
}

fn unit_of(unit: FigureUnit) -> Unit {
    match unit {
        FigureUnit::Return => Unit::Return,
        FigureUnit::Volatility => Unit::Volatility,
        FigureUnit::Covariance => Unit::Covariance,
        FigureUnit::Weight | FigureUnit::Growth => Unit::Percent,
        FigureUnit::Ratio => Unit::Plain,
    }
}

fn feedback(given: f64, expected: Option<&Expected>) -> String {
    let Some(expected) = expected else { return "This problem has no such figure.".into() };
    if expected.accepts(given) {
        return format!("Right: {}.", expected.written);
    }
    let side = if given > expected.value { "high" } else { "low" };
    format!("Not yet: that is too {side}.")
}
