//! What trading costs, and how much of it is allowed.

use crate::ui::controls::assets::{AssetPicker, PasteBox, PercentageRows};
use crate::ui::state::ScenarioStore;
use crate::ui::widgets::{Checkbox, NumberField, Range, Slider, Unit};
use frontier_data::statement::ListKind;
use frontier_scenario::{Scenario, WeightSetting};
use leptos::prelude::*;

const COST_RANGE: Range = Range::Linear(0.0, 0.04);

#[component]
pub fn TradingCosts() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let cost = store.bind(
        |scenario| scenario.weights.cost.or(Some(0.0)),
        |scenario, cost| scenario.weights.cost = cost.filter(|&cost| cost != 0.0),
    );
    let max_turnover = store.bind(
        |scenario| scenario.weights.get(WeightSetting::Turnover),
        |scenario, cap| scenario.weights.max_turnover = cap,
    );
    let no_selling =
        store.bind(|scenario| scenario.weights.no_selling, |scenario, is_on| scenario.weights.no_selling = is_on);
    view! {
        <Slider label="Cost of a trade" unit=Unit::Percent range=COST_RANGE value=cost />
        <NumberField label="Turnover at most" unit=Unit::Percent empty="any" value=max_turnover />
        <p class="hint">"Both count what is bought and what is sold. The cost comes off one year’s return."</p>
        <Checkbox label="No selling" value=no_selling />
        <PercentageRows
            noun="Cost"
            get=|scenario| &scenario.weights.costs
            get_mut=|scenario| &mut scenario.weights.costs
        />
        <AssetPicker prompt="Give an asset its own cost" add=add_own_cost />
        <Show when=move || !store.scenario.read().weights.costs.is_empty()>
            <PasteBox label="Paste costs" example="0.5%" kind=ListKind::Costs />
        </Show>
    }
}

/// An asset's own cost starts at the one that all share.
fn add_own_cost(scenario: &mut Scenario, name: String) {
    let shared_cost = scenario.weights.cost.unwrap_or(0.0);
    scenario.weights.costs.entry(name).or_insert(shared_cost);
}
