//! Rows for the assets that were chosen.

use crate::ui::state::ScenarioStore;
use crate::ui::widgets::{NumberField, RemoveButton, Unit};
use frontier_scenario::Scenario;
use leptos::prelude::*;
use std::collections::BTreeMap;

/// An asset's name, any fields as children, and a button that removes it.
#[component]
pub fn AssetRow(
    name: String,
    remove: impl Fn(&mut Scenario, &str) + Copy + Send + 'static,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let shown_name = name.clone();
    let button_name = format!("Remove {name}");
    view! {
        <div class="asset-row">
            <span class="name">{shown_name}</span>
            {children.map(|children| children())}
            <RemoveButton name=button_name on:click=move |_| store.edit(|scenario| remove(scenario, &name)) />
        </div>
    }
}

/// A percentage for each of some assets. `noun` names their fields: "Cost of A".
#[component]
pub fn PercentageRows(
    noun: &'static str,
    get: fn(&Scenario) -> &BTreeMap<String, f64>,
    get_mut: fn(&mut Scenario) -> &mut BTreeMap<String, f64>,
) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let names = move || store.scenario.with(|scenario| get(scenario).keys().cloned().collect::<Vec<_>>());
    let remove = move |scenario: &mut Scenario, name: &str| {
        get_mut(scenario).remove(name);
    };
    let row = move |name: String| {
        let label = format!("{noun} of {name}");
        let asset = StoredValue::new(name.clone());
        let value = store.bind(
            move |scenario| get(scenario).get(&*asset.read_value()).copied(),
            move |scenario, share| {
                if let Some(share) = share {
                    get_mut(scenario).insert(asset.get_value(), share);
                }
            },
        );
        view! {
            <AssetRow name remove>
                <NumberField label unit=Unit::Percent value />
            </AssetRow>
        }
    };
    view! {
        <div class="asset-rows">
            <For each=names key=String::clone children=row />
        </div>
    }
}
