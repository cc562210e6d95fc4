//! Limits on weighted sums of the weights, such as a beta.

use crate::ui::binding::Binding;
use crate::ui::controls::assets::{AssetPicker, AssetRow, ForAssets};
use crate::ui::state::ScenarioStore;
use crate::ui::widgets::{NumberField, RemoveButton, TextField, Unit};
use frontier_scenario::{LinearRow, Scenario, Side};
use leptos::prelude::*;

#[component]
pub fn LinearLimits() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    view! {
        <For each=move || 0..store.scenario.read().weights.rows.len() key=|index| *index let:index>
            <LinearCard index />
        </For>
        <div class="row">
            <button type="button" on:click=move |_| store.edit(add_limit)>
                "Add a linear limit"
            </button>
        </div>
    }
}

fn add_limit(scenario: &mut Scenario) {
    let rows = &mut scenario.weights.rows;
    rows.push(LinearRow { name: format!("Sum {}", rows.len() + 1), ..LinearRow::default() });
}

/// A limit may have been removed by the time that a control reads or edits it.
fn edit_limit(scenario: &mut Scenario, index: usize, edit: impl FnOnce(&mut LinearRow)) {
    if let Some(row) = scenario.weights.rows.get_mut(index) {
        edit(row);
    }
}

fn bind_limit<T: Default + Send + Sync>(
    index: usize,
    get: impl Fn(&LinearRow) -> T + Send + Sync + 'static,
    set: impl Fn(&mut LinearRow, T) + Send + Sync + 'static,
) -> Binding<T> {
    expect_context::<ScenarioStore>().bind(
        move |scenario| scenario.weights.rows.get(index).map(&get).unwrap_or_default(),
        move |scenario, value| edit_limit(scenario, index, |row| set(row, value)),
    )
}

#[component]
fn LinearCard(index: usize) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let name = bind_limit(index, |row| row.name.clone(), |row, name| row.name = name);
    let bind_bound = move |side: Side| {
        bind_limit(
            index,
            move |row| side.of(row.min, row.max),
            move |row, bound| *side.of(&mut row.min, &mut row.max) = bound,
        )
    };
    let assets = move || match store.scenario.read().weights.rows.get(index) {
        Some(row) => row.coefficients.keys().cloned().collect(),
        None => Vec::new(),
    };
    let add_asset = move |scenario: &mut Scenario, name: String| {
        edit_limit(scenario, index, |row| {
            // In a sum that is limited already, a coefficient that the user has not given would move the answer.
            let is_limited = row.min.is_some() || row.max.is_some();
            row.coefficients.entry(name).or_insert(if is_limited { 0.0 } else { 1.0 });
        });
    };
    let remove_limit = move |scenario: &mut Scenario| {
        scenario.weights.rows.remove(index);
    };
    view! {
        <div class="inset stack">
            <div class="row spread unlabelled">
                <TextField label="Name of the limit" value=name />
                <RemoveButton name="Remove the limit" on:click=move |_| store.edit(remove_limit) />
            </div>
            <p class="hint">"Each weight is multiplied by its coefficient, such as its beta, and they are summed."</p>
            <div class="asset-rows">
                <ForAssets names=assets row=move |name| view! { <CoefficientRow index name /> } />
            </div>
            <AssetPicker prompt="Add to the sum" add=add_asset />
            <div class="pair">
                <NumberField label="Sum at least" unit=Unit::Plain empty="any" value=bind_bound(Side::Floor) />
                <NumberField label="Sum at most" unit=Unit::Plain empty="any" value=bind_bound(Side::Cap) />
            </div>
        </div>
    }
}

#[component]
fn CoefficientRow(index: usize, name: String) -> impl IntoView {
    let label = format!("Coefficient of {name}");
    let asset = StoredValue::new(name.clone());
    let value = bind_limit(
        index,
        move |row| row.coefficients.get(&*asset.read_value()).copied(),
        move |row, coefficient| {
            if let Some(coefficient) = coefficient {
                row.coefficients.insert(asset.get_value(), coefficient);
            }
        },
    );
    let remove = move |scenario: &mut Scenario, name: &str| {
        edit_limit(scenario, index, |row| {
            row.coefficients.remove(name);
        });
    };
    view! {
        <AssetRow name remove>
            <NumberField label unit=Unit::Plain value />
        </AssetRow>
    }
}
