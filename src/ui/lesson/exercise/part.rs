//! One part of an exercise, with a field for each figure to find.

use super::state::ExerciseState;
use crate::lessons::exercise::{MAX_REPLY_LENGTH, Reply};
use crate::lessons::mathml;
use crate::ui::printed_report::{describe_letters, formula};
use crate::ui::state::{KeptAnswers, Mode, Route, ScenarioStore, Tab, ViewState};
use crate::ui::widgets::Unit;
use frontier_scenario::{Kind, Scenario};
use frontier_service::{Expected, Figure, FigureUnit, SheetPart};
use leptos::ev::SubmitEvent;
use leptos::html;
use leptos::prelude::*;

/// Gives the way to open a scenario in the explorer, with what to call it there, and whether to go to its Working.
pub fn use_explorer() -> impl Fn(Scenario, String, bool) + Copy + use<> {
    let store = expect_context::<ScenarioStore>();
    let route = expect_context::<Route>();
    let view_state = expect_context::<ViewState>();
    move |scenario, name, has_working| {
        view_state.report.is_open.set(false);
        if has_working {
            view_state.reveal(Tab::Working);
        } else {
            route.go_to(Mode::Explore);
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
        store.visit_part(scenario, name);
    }
}

/// `first_reply` is the place of its first figure among those of all the parts.
#[component]
pub fn PartView(part: SheetPart, number: Option<usize>, first_reply: usize, state: ExerciseState) -> impl IntoView {
    let SheetPart { question, conditions, figures, is_optimised, scenario } = part;
    let scenario = Scenario::parse(scenario.as_bytes()).ok()?;
    let objective = is_optimised.then(|| objective_formula(&scenario));
    let heading = number.map_or("Find".into(), |number| format!("Part {number}"));
    let replies = first_reply..first_reply + figures.len();
    let tasks = figures.into_iter().zip(replies.clone()).map(|(figure, index)| view! { <Task figure index state /> });
    let is_locked = Memo::new(move |_| replies.clone().any(|index| !state.reply(index).tried));
    let explore = use_explorer();
    let left_at = expect_context::<KeptAnswers>().left_at;
    let open = move |_| {
        left_at.set_value(Some(first_reply));
        let name = number.map_or("the exercise".into(), |number| format!("part {number} of the exercise"));
        explore(scenario.clone(), name, is_optimised);
    };
    let button = NodeRef::<html::Button>::new();
    button.on_load(move |button| {
        if left_at.write_value().take_if(|place| *place == first_reply).is_some() {
            button.focus().ok();
        }
    });
    let label = heading.clone();
    Some(view! {
        <div class="exercise-part stack" role="group" aria-label=label>
            <h3>{heading}</h3>
            <p class="question">{question}</p>
            <p>{conditions}</p>
            {objective}
            {tasks.collect_view()}
            <div class="row on-screen">
                <button type="button" node_ref=button disabled=is_locked on:click=open>"See it in the explorer"</button>
                <span class="hint">{move || is_locked.get().then_some("Try each figure first.")}</span>
            </div>
        </div>
    })
}

/// None for an objective that its name and the conditions define.
fn objective_formula(scenario: &Scenario) -> Option<impl IntoView + use<>> {
    const PLAIN: [Kind; 5] =
        [Kind::Sharpe, Kind::MinVariance, Kind::Markowitz, Kind::TargetReturn, Kind::TargetVolatility];
    if PLAIN.contains(&scenario.objective.kind) {
        return None;
    }
    let math = formula(scenario).map(|formula| mathml(&formula));
    Some(view! {
        <div class="equations" inner_html=math></div>
        <p class="hint">{describe_letters(scenario)}</p>
    })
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
                    <span class="on-paper">{move || reply.get().text}</span>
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
