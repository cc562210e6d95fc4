//! The user's own portfolio.

use super::assets::{AssetPicker, AssetRow};
use crate::scenario::Scenario;
use crate::text::{round_to, short_percent};
use crate::ui::state::{Answers, Work};
use crate::ui::widgets::{NumberField, Unit};
use leptos::prelude::*;

fn total(scenario: &Scenario) -> f64 {
    scenario.weights.current.values().sum()
}

/// A new holding takes what is left of the budget.
fn add(scenario: &mut Scenario, name: String) {
    let rest = round_to(scenario.weights.budget.unwrap_or(1.0) - total(scenario), 1e-8).max(0.0);
    scenario.weights.current.entry(name).or_insert(rest);
}

#[component]
pub fn CurrentHoldings() -> impl IntoView {
    let (work, answers) = (expect_context::<Work>(), expect_context::<Answers>());
    let names = move || work.scenario.read().weights.current.keys().cloned().collect::<Vec<_>>();
    let shortfall = move || {
        let scenario = work.scenario.read();
        let budget = scenario.weights.budget.unwrap_or(1.0);
        let sum = Some(total(&scenario)).filter(|&sum| sum != 0.0 && (sum - budget).abs() >= 1e-6)?;
        let rate = scenario.cash.and_then(|cash| if sum < budget { cash.lend } else { cash.borrow });
        let rest = if rate.is_some() { "cash" } else { "earning nothing" };
        Some(
            view! { <p class="hint">{format!("These add up to {}; the rest counts as {rest}.", short_percent(sum))}</p> },
        )
    };
    let copy = move |_| {
        work.edit(|scenario| {
            scenario.weights.current =
                answers.outcome.get().map(|outcome| outcome.weights_by_name()).unwrap_or_default()
        });
    };
    view! {
        <div class="asset-rows">
            <For each=names key=String::clone let:name>
                <Holding name />
            </For>
        </div>
        {shortfall}
        <div class="pair">
            <AssetPicker prompt="Add a holding" add />
            <button type="button" on:click=copy>
                "Use the answer"
            </button>
        </div>
    }
}

#[component]
fn Holding(name: String) -> impl IntoView {
    let (label, asset) = (format!("Holding of {name}"), StoredValue::new(name.clone()));
    let value = expect_context::<Work>().bind(
        move |scenario| scenario.weights.current.get(&*asset.read_value()).copied(),
        move |scenario, weight| scenario.weights.current.extend(weight.map(|weight| (asset.get_value(), weight))),
    );
    view! {
        <AssetRow name remove=|scenario, name| _ = scenario.weights.current.remove(name)>
            <NumberField label unit=Unit::Percent value />
        </AssetRow>
    }
}
