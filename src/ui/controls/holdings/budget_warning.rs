//! Holdings that miss the budget, with what may have been meant.

use crate::ui::state::{ScenarioStore, ViewState};
use frontier_scenario::{HoldingSlide, Scenario, normalise};
use frontier_text::short_percent;
use leptos::prelude::*;

#[component]
pub fn BudgetWarning() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let warning = Memo::new(move |_| store.scenario.read().holdings_warning());
    let is_under_budget = move || store.scenario.read().uninvested() > 0.0;
    let money_button = move || {
        view! { <button type="button" on:click=move |_| store.edit(reread_as_money)>"They are money"</button> }
    };
    let last_slide = expect_context::<ViewState>().slide;
    // The holding that was last typed, if the others could make room for it.
    let typed = Memo::new(move |_| {
        let asset = last_slide.read().as_ref()?.asset.clone();
        let scenario = store.scenario.read();
        let weight = *scenario.weights.current.get(&asset)?;
        (scenario.weights.current.len() > 1 && weight <= scenario.room_for(&asset)).then_some((asset, weight))
    });
    let keep_button = move || {
        let (asset, weight) = typed.get()?;
        let label = format!("Keep {asset} at {}, and scale the others", short_percent(weight));
        let keep = move |_| store.edit(|scenario| HoldingSlide::new(scenario, &asset).move_to(scenario, weight));
        Some(view! { <button type="button" on:click=keep>{label}</button> })
    };
    view! {
        <Show when=move || warning.read().is_some()>
            <div class="message warning">
                <p>{warning} " So they are not on the chart."</p>
                <div class="row">
                    {keep_button}
                    <button type="button" on:click=move |_| store.edit(scale_to_budget)>
                        "Scale them to " {move || short_percent(budget(&store.scenario.read()))}
                    </button>
                    <Show when=is_under_budget fallback=money_button>
                        <button type="button" on:click=move |_| store.edit(|scenario| scenario.view.idle_cash = true)>
                            "The rest is cash"
                        </button>
                    </Show>
                </div>
            </div>
        </Show>
    }
}

fn budget(scenario: &Scenario) -> f64 {
    scenario.weights.budget.unwrap_or(1.0)
}

fn scale_to_budget(scenario: &mut Scenario) {
    let budget = budget(scenario);
    normalise(&mut scenario.weights.current);
    for weight in scenario.weights.current.values_mut() {
        *weight *= budget;
    }
}

/// The numbers that were typed as percentages become amounts.
fn reread_as_money(scenario: &mut Scenario) {
    let amounts = scenario.weights.current.iter().map(|(name, weight)| (name.clone(), 100.0 * weight)).collect();
    scenario.set_amounts(amounts, 0.0);
}
