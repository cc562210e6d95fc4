//! The list of estimates of the market, and the choice among them.

use super::estimate_card::{EstimateCard, default_latest_rows};
use crate::ui::binding::Binding;
use crate::ui::state::{Answers, Engine, ScenarioStore};
use crate::ui::widgets::Select;
use frontier_scenario::{Estimate, Scenario};
use frontier_service::Request;
use leptos::prelude::*;
use scqp::MAX_ESTIMATES;

#[component]
pub fn Estimates() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let engine = expect_context::<Engine>();
    let estimate_count = move || store.scenario.read().estimates.len();
    let viewed = store.bind(|scenario| Some(scenario.viewed() + 1), |scenario, number| scenario.view.estimate = number);
    let add_estimate = move |scenario: &mut Scenario| {
        let history = scenario.coverage();
        scenario.estimates.push(Estimate { last: default_latest_rows(answers), history, ..Estimate::default() });
    };
    let use_preset = move |_| engine.revise(Request::LongAndShortTerm, move |scenario| store.restart_with(scenario));
    view! {
        <EstimateSelect label="View the chart under" number=viewed />
        <For each=move || 0..estimate_count() key=|index| *index let:index>
            <EstimateCard index />
        </For>
        <Show when=move || { estimate_count() < MAX_ESTIMATES }>
            <div class="row">
                <button type="button" on:click=move |_| store.edit(add_estimate)>
                    "Add an estimate"
                </button>
            </div>
        </Show>
        <Show when=move || answers.is_history()>
            <div class="row">
                <button type="button" on:click=use_preset>
                    "Long-term Sharpe, short-term goals"
                </button>
            </div>
            <p class="hint">"The paper’s Application IV, in one click."</p>
        </Show>
    }
}

/// A choice among the estimates, while there are several. They are numbered from 1.
#[component]
pub fn EstimateSelect(label: &'static str, number: Binding<Option<usize>>) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let choices = move || {
        let scenario = store.scenario.read();
        (0..scenario.estimates.len()).map(|index| (index + 1, scenario.estimate_name(index))).collect::<Vec<_>>()
    };
    let value = Binding::new(move || number.value.get().unwrap_or(1), move |chosen| number.set(Some(chosen)));
    view! {
        <Show when=move || { store.scenario.read().estimates.len() > 1 }>
            <Select label choices value />
        </Show>
    }
}
