//! The problem in words, at the head of the printed page.

use super::state::{ScenarioStore, data_name};
use frontier_scenario::Scenario;
use leptos::prelude::*;
use leptos::{ev, html};

/// The data and the objective.
pub fn chart_subtitle(scenario: &Scenario) -> String {
    format!("{} · {}", data_name(scenario), scenario.describe())
}

fn describe_problem(scenario: &Scenario) -> String {
    format!("Objective: {}. {}", scenario.describe(), scenario.conditions().join(" "))
}

#[component]
pub fn Conditions() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    view! { <p>{move || describe_problem(&store.scenario.read())}</p> }
}

/// Only print shows it, so it is written when the printing starts, and not at each move of a slider.
#[component]
pub fn ReportHead() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let title = NodeRef::<html::H2>::new();
    let problem = NodeRef::<html::P>::new();
    let listener = window_event_listener(ev::beforeprint, move |_| {
        let scenario = store.scenario.read_untracked();
        if let Some(title) = title.get_untracked() {
            title.set_text_content(Some(&data_name(&scenario)));
        }
        if let Some(problem) = problem.get_untracked() {
            problem.set_text_content(Some(&describe_problem(&scenario)));
        }
    });
    on_cleanup(move || listener.remove());
    view! {
        <div class="report">
            <h2 node_ref=title></h2>
            <p node_ref=problem></p>
        </div>
    }
}
