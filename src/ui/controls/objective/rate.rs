//! The risk-free rate, and the switch that lends and borrows at it.

use super::parameter::ParameterSlider;
use crate::ui::state::ScenarioStore;
use crate::ui::widgets::Checkbox;
use frontier_scenario::{Kind, Parameter, Scenario};
use leptos::prelude::*;

/// Whether the rate stands with the objective. Otherwise it is among what the chart shows.
pub fn is_rate_with_objective(scenario: &Scenario) -> bool {
    scenario.objective.kind.parameters().contains(&Parameter::RiskFree) || is_about_bills(scenario)
}

fn is_about_bills(scenario: &Scenario) -> bool {
    scenario.is_textbook() || scenario.cash.is_some()
}

#[component]
pub fn RiskFreeRate() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    // The switch stays once it has been used, so that it can be turned on again.
    let used_in = RwSignal::new(None);
    let has_switch = move || is_about_bills(&store.scenario.read()) || used_in.get() == Some(store.open_count());
    view! {
        <Show when=move || has_switch() || is_rate_with_objective(&store.scenario.read())>
            <ParameterSlider kind=Kind::Sharpe parameter=Parameter::RiskFree />
        </Show>
        <Show when=has_switch>
            <BillsSwitch on:click=move |_| used_in.set(Some(store.open_count())) />
        </Show>
    }
}

#[component]
fn BillsSwitch() -> impl IntoView {
    let value = expect_context::<ScenarioStore>().bind(Scenario::has_bills, Scenario::set_bills);
    view! { <Checkbox label="With bills: lend and borrow at it" value /> }
}
