//! Rows for the assets that were chosen.

use crate::ui::state::ScenarioStore;
use crate::ui::widgets::{NumberField, RemoveButton, Unit};
use frontier_scenario::Scenario;
use frontier_text::grouped;
use leptos::prelude::*;
use std::collections::{BTreeMap, HashSet};

/// Thousands of rows at once would freeze the page.
const ROWS_AT_A_TIME: usize = 200;

/// A row for each name. Of a long list, more are shown on request.
#[component]
pub fn ForAssets<V: IntoView + 'static>(
    names: impl Fn() -> Vec<String> + Send + Sync + 'static,
    row: impl Fn(String) -> V + Clone + Send + 'static,
) -> impl IntoView {
    let names = Memo::new(move |_| without_repeats(names()));
    let most_shown = RwSignal::new(ROWS_AT_A_TIME);
    let shown = move || names.read().iter().take(most_shown.get()).cloned().collect::<Vec<_>>();
    let hidden = move || names.read().len().saturating_sub(most_shown.get());
    view! {
        <For each=shown key=String::clone children=row />
        <Show when=move || hidden() != 0>
            <button type="button" class="quiet more" on:click=move |_| *most_shown.write() += ROWS_AT_A_TIME>
                {move || format!("Show more ({} left)", grouped(hidden()))}
            </button>
        </Show>
    }
}

/// A scenario file can name an asset twice in one group, and rows are told apart by their names.
fn without_repeats(mut names: Vec<String>) -> Vec<String> {
    let mut seen = HashSet::new();
    names.retain(|name| seen.insert(name.clone()));
    names
}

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
            <ForAssets names row />
        </div>
    }
}
