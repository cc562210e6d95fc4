//! The money and the years that an outlook is for, and its model.

use crate::ui::binding::Binding;
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{NumberField, Select, Unit};
use frontier_scenario::{OutlookModel, OutlookSpec, Scenario};
use frontier_text::money;
use leptos::prelude::*;

fn spec_of(scenario: &Scenario) -> OutlookSpec {
    scenario.outlook.unwrap_or_else(OutlookSpec::cautious)
}

/// Binds a control to the outlook. Both functions are also given the holdings' worth.
pub fn bind<T: Send + Sync>(
    get: fn(OutlookSpec, Option<f64>) -> T,
    set: fn(&mut OutlookSpec, T, Option<f64>),
) -> Binding<T> {
    expect_context::<ScenarioStore>().bind(
        move |scenario| get(spec_of(scenario), scenario.view.wealth),
        move |scenario, value| {
            let mut spec = spec_of(scenario);
            set(&mut spec, value, scenario.view.wealth);
            scenario.outlook = Some(spec);
        },
    )
}

#[component]
pub fn PlanForm() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    // A typed amount is the outlook's own: the holdings' worth is never changed from here.
    let start = bind(
        |spec, worth| Some(spec.start_given(worth.map(|worth| (100.0 * worth).round() / 100.0))),
        |spec, start, worth| spec.start = start.filter(|_| start != worth),
    );
    let years = bind(|spec, _| Some(spec.years), |spec, years, _| spec.years = years.unwrap_or(spec.years));
    let contribution = bind(
        |spec, _| Some(spec.contribution).filter(|&amount| amount != 0.0),
        |spec, amount, _| spec.contribution = amount.unwrap_or(0.0),
    );
    let goal = bind(|spec, _| spec.goal, |spec, goal, _| spec.goal = goal);
    let model = bind(|spec, _| spec.model, |spec, model, _| spec.model = model);
    let models = || {
        vec![(OutlookModel::Lognormal, "Lognormal".to_owned()), (OutlookModel::Blocks, "Blocks of history".to_owned())]
    };
    let other_worth = move || {
        let scenario = store.scenario.read();
        let worth = scenario.view.wealth.filter(|_| spec_of(&scenario).start.is_some())?;
        Some(view! {
            <button type="button" class="quiet" on:click=move |_| start.set(Some(worth))>
                {format!("Start from your holdings’ {}", money(worth))}
            </button>
        })
    };
    view! {
        <div class="plan">
            <NumberField label="Start with" unit=Unit::Amount value=start />
            <NumberField label="Years" unit=Unit::Count value=years />
            <NumberField label="Add each year" unit=Unit::Amount empty="− to withdraw" value=contribution />
            <NumberField label="Goal" unit=Unit::Amount empty="none" value=goal />
            <Show when=move || answers.is_history() || model.value.get() == OutlookModel::Blocks>
                <Select label="Growth" choices=models() value=model />
            </Show>
            {other_worth}
        </div>
    }
}
