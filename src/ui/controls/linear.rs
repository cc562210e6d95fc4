//! Limits on weighted sums of the weights, such as a beta.

use super::assets::{AssetPicker, AssetRow};
use crate::ui::binding::Binding;
use crate::ui::state::ScenarioStore;
use crate::ui::widgets::{NumberField, RemoveButton, TextField, Unit};
use frontier_scenario::{LinearRow, Scenario, Side};
use leptos::prelude::*;

#[component]
pub fn LinearLimits() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let add = move |_| {
        store.edit(|scenario| {
            let rows = &mut scenario.weights.rows;
            rows.push(LinearRow { name: format!("Sum {}", rows.len() + 1), ..LinearRow::default() });
        });
    };
    view! {
        <For each=move || 0..store.scenario.read().weights.rows.len() key=|index| *index let:index>
            <LinearCard index />
        </For>
        <div class="row">
            <button type="button" on:click=add>
                "Add a linear limit"
            </button>
        </div>
    }
}

/// A limit may have been removed by the time that a control reads or changes it.
fn change(scenario: &mut Scenario, index: usize, change: impl FnOnce(&mut LinearRow)) {
    scenario.weights.rows.get_mut(index).map(change);
}

fn bind<T: Default + Send + Sync>(
    index: usize,
    get: impl Fn(&LinearRow) -> T + Send + Sync + 'static,
    set: impl Fn(&mut LinearRow, T) + Send + Sync + 'static,
) -> Binding<T> {
    expect_context::<ScenarioStore>().bind(
        move |scenario| scenario.weights.rows.get(index).map(&get).unwrap_or_default(),
        move |scenario, value| change(scenario, index, |row| set(row, value)),
    )
}

#[component]
fn LinearCard(index: usize) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let end = move |side: Side| {
        bind(
            index,
            move |row| side.of(row.min, row.max),
            move |row, value| *side.of(&mut row.min, &mut row.max) = value,
        )
    };
    let names = move || -> Vec<String> {
        store.scenario.read().weights.rows.get(index).iter().flat_map(|row| row.coefficients.keys().cloned()).collect()
    };
    let add = move |scenario: &mut Scenario, name: String| {
        change(scenario, index, |row| _ = row.coefficients.entry(name).or_insert(1.0))
    };
    view! {
        <div class="inset stack">
            <div class="row spread unlabelled">
                <TextField label="Name of the limit" value=bind(index, |row| row.name.clone(), |row, name| row.name = name) />
                <RemoveButton name="Remove the limit" on:click=move |_| store.edit(|scenario| _ = scenario.weights.rows.remove(index)) />
            </div>
            <p class="hint">"Each weight is multiplied by its coefficient, such as its beta, and they are summed."</p>
            <div class="asset-rows">
                <For each=names key=String::clone let:name>
                    <Coefficient index name />
                </For>
            </div>
            <AssetPicker prompt="Add to the sum" add />
            <div class="pair">
                <NumberField label="Sum at least" unit=Unit::Plain empty="any" value=end(Side::Floor) />
                <NumberField label="Sum at most" unit=Unit::Plain empty="any" value=end(Side::Cap) />
            </div>
        </div>
    }
}

#[component]
fn Coefficient(index: usize, name: String) -> impl IntoView {
    let (label, asset) = (format!("Coefficient of {name}"), StoredValue::new(name.clone()));
    let value = bind(
        index,
        move |row| row.coefficients.get(&*asset.read_value()).copied(),
        move |row, value| row.coefficients.extend(value.map(|value| (asset.get_value(), value))),
    );
    let remove =
        move |scenario: &mut Scenario, name: &str| change(scenario, index, |row| _ = row.coefficients.remove(name));
    view! {
        <AssetRow name remove>
            <NumberField label unit=Unit::Plain value />
        </AssetRow>
    }
}
