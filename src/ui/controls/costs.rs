//! What trading costs, and how much of it is allowed.

use super::assets::{AssetPicker, Percentages};
use super::listing::Listing;
use super::paste::PasteBox;
use crate::ui::state::ScenarioStore;
use crate::ui::widgets::{NumberField, Range, Slider, Unit};
use frontier_scenario::{Scenario, WeightSetting};
use leptos::prelude::*;

/// How many holdings there are, and terms of trade.
pub fn count(Scenario { weights, .. }: &Scenario) -> usize {
    weights.current.len() + usize::from(weights.has_costs()) + usize::from(weights.max_turnover.is_some())
}

#[component]
pub fn Trading() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let cost = store.bind(
        |scenario| scenario.weights.cost.or(Some(0.0)),
        |scenario, cost| scenario.weights.cost = cost.filter(|&cost| cost != 0.0),
    );
    let turnover = store.bind(
        |scenario| scenario.weights.get(WeightSetting::Turnover),
        |scenario, most| scenario.weights.max_turnover = most,
    );
    let add = |scenario: &mut Scenario, name: String| {
        scenario.weights.costs.entry(name).or_insert(scenario.weights.cost.unwrap_or(0.0));
    };
    view! {
        <Slider label="Cost of a trade" unit=Unit::Percent range=Range::Linear(0.0, 0.04) value=cost />
        <NumberField label="Turnover at most" unit=Unit::Percent empty="any" value=turnover />
        <p class="hint">"Both count what is bought and what is sold. The cost comes off one year’s return."</p>
        <Percentages noun="Cost" get=|scenario| &scenario.weights.costs get_mut=|scenario| &mut scenario.weights.costs />
        <AssetPicker prompt="Give an asset its own cost" add />
        <Show when=move || !store.scenario.read().weights.costs.is_empty()>
            <PasteBox label="Paste costs" example="0.5%" take=Listing::costs />
        </Show>
    }
}
