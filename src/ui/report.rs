//! The problem in words, at the head of the printed page.

use super::state::{ScenarioStore, data_name};
use frontier_scenario::Scenario;
use leptos::ev;
use leptos::prelude::*;

/// The data and the objective.
pub fn subject(scenario: &Scenario) -> String {
    format!("{} · {}", data_name(scenario), scenario.describe())
}

fn problem(scenario: &Scenario) -> String {
    format!("Objective: {}. {}", scenario.describe(), scenario.conditions().join(" "))
}

#[component]
pub fn Conditions() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    view! { <p>{move || problem(&store.scenario.read())}</p> }
}

/// Only print shows it, so it is written when the printing starts, and not at each move of a slider.
#[component]
pub fn ReportHead() -> impl IntoView {
    let (store, title, words) =
        (expect_context::<ScenarioStore>(), NodeRef::<leptos::html::H2>::new(), NodeRef::<leptos::html::P>::new());
    let listener = window_event_listener(ev::beforeprint, move |_| {
        let scenario = store.scenario.read_untracked();
        title.get_untracked().iter().for_each(|title| title.set_text_content(Some(&data_name(&scenario))));
        words.get_untracked().iter().for_each(|words| words.set_text_content(Some(&problem(&scenario))));
    });
    on_cleanup(move || listener.remove());
    view! {
        <div class="report">
            <h2 node_ref=title></h2>
            <p node_ref=words></p>
        </div>
    }
}
