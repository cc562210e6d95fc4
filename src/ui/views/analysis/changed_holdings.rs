//! The warning that the orders no longer start from what the statement says is owned.

use crate::ui::state::ScenarioStore;
use frontier_scenario::Scenario;
use frontier_text::list;
use leptos::prelude::*;

/// A statement's rounded price explains a difference of this share of a holding.
const ROUNDING: f64 = 0.005;

/// A slider tries another mix, but orders can only be placed from the real one.
#[component]
pub fn ChangedHoldings() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let names = Memo::new(move |_| list(changed_since_statement(&store.scenario.read()), 3));
    view! {
        <Show when=move || !names.read().is_empty()>
            <p class="message warning">
                {move || format!("Your holdings of {} are not your statement’s any more. ", names.read())}
                "These orders start from the changed amounts: if those were a trial, undo it before you place them."
            </p>
        </Show>
    }
}

fn changed_since_statement(scenario: &Scenario) -> Vec<&String> {
    let wealth = scenario.view.wealth.unwrap_or(0.0);
    let mut changed = Vec::new();
    for (asset, quantity) in &scenario.view.quantities {
        let Some(price) = scenario.view.prices.get(asset) else { continue };
        let stated = quantity * price;
        let amount = wealth * scenario.weights.current.get(asset).unwrap_or(&0.0);
        if (amount - stated).abs() > ROUNDING * stated.abs() {
            changed.push(asset);
        }
    }
    changed
}
