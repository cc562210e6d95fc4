//! Floors and caps on single assets.

use crate::ui::controls::assets::{AssetPicker, AssetRow, ForAssets, PasteBox};
use crate::ui::state::ScenarioStore;
use crate::ui::widgets::{NumberField, Unit};
use frontier_data::statement::ListKind;
use frontier_scenario::{Scenario, Side};
use leptos::prelude::*;

#[component]
pub fn AssetBounds() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let names = move || store.scenario.read().weights.bounds.keys().cloned().collect::<Vec<_>>();
    let add = |scenario: &mut Scenario, name: String| {
        scenario.weights.bounds.entry(name).or_default();
    };
    view! {
        <div class="asset-rows">
            <ForAssets names row=|name| view! { <BoundsRow name /> } />
        </div>
        <AssetPicker prompt="Bound an asset" add />
        <PasteBox label="Paste floors and caps" example="5%  20%" kind=ListKind::Bounds />
    }
}

#[component]
fn BoundsRow(name: String) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let asset = StoredValue::new(name.clone());
    let field = move |side: Side| {
        let value = store.bind(
            move |scenario| {
                let &[floor, cap] = scenario.weights.bounds.get(&*asset.read_value())?;
                side.of(floor, cap)
            },
            move |scenario, bound| {
                let [floor, cap] = scenario.weights.bounds.entry(asset.get_value()).or_default();
                *side.of(floor, cap) = bound;
            },
        );
        let label = format!("{} on {}", side.of("Floor", "Cap"), asset.get_value());
        view! { <NumberField label unit=Unit::Percent empty=side.of("floor", "cap") value /> }
    };
    let remove = |scenario: &mut Scenario, name: &str| {
        scenario.weights.bounds.remove(name);
    };
    view! {
        <AssetRow name remove>
            {Side::BOTH.map(field)}
        </AssetRow>
    }
}
