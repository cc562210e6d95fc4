//! Limits on the weights: short selling, bounds, cash and groups.

use super::assets::{AssetPicker, AssetRow};
use super::cash::CashTerms;
use super::groups::Groups;
use super::linear::LinearLimits;
use super::listing::Listing;
use super::paste::PasteBox;
use crate::ui::binding::Binding;
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{NumberField, Range, Select, Slider, Unit};
use frontier_scenario::{Scenario, Shorts, Side, WeightSetting};
use leptos::prelude::*;

/// How many limits are set.
pub fn count(scenario: &Scenario) -> usize {
    let weights = &scenario.weights;
    let has_floor = weights.shared(Side::Floor) != 0.0;
    let single = [weights.max, weights.max_gross, weights.budget].iter().flatten().count();
    single
        + usize::from(weights.max_holdings.is_some())
        + usize::from(weights.min_holding.is_some())
        + usize::from(has_floor)
        + usize::from(scenario.cash.is_some())
        + weights.bounds.len()
        + weights.groups.len()
        + weights.rows.len()
}

fn bind(setting: WeightSetting) -> Binding<Option<f64>> {
    expect_context::<ScenarioStore>().bind(
        move |scenario| scenario.weights.get(setting),
        move |scenario, value| scenario.weights.set(setting, value),
    )
}

#[component]
pub fn WeightLimits() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let budget = store.bind(
        |scenario| scenario.weights.budget,
        |scenario, budget| {
            scenario.weights.budget = budget;
            scenario.sync_default_cap();
        },
    );
    let no_floor = move || if store.scenario.read().weights.unbounded { "none" } else { "0%" };
    let bounded = move || store.scenario.read().weights.bounds.keys().cloned().collect::<Vec<_>>();
    view! {
        <ShortSelling />
        <NumberField label="Floor on each weight" unit=Unit::Percent empty=Signal::derive(no_floor) value=bind(WeightSetting::Floor) />
        <CapSlider />
        <NumberField label="Gross exposure at most" unit=Unit::Percent empty="any" value=bind(WeightSetting::Gross) />
        <NumberField label="Weights add up to" unit=Unit::Percent empty="100%" value=budget />
        <h3>"Holdings"</h3>
        <HoldingLimits />
        <h3>"Cash"</h3>
        <CashTerms />
        <h3>"Single assets"</h3>
        <div class="asset-rows">
            <For each=bounded key=String::clone let:name>
                <Bounds name />
            </For>
        </div>
        <AssetPicker prompt="Bound an asset" add=|scenario, name| _ = scenario.weights.bounds.entry(name).or_default() />
        <PasteBox label="Paste floors and caps" example="5%  20%" take=Listing::bounds />
        <h3>"Groups and sums"</h3>
        <Groups />
        <PasteBox label="Paste assets with their groups" example="Energy" take=Listing::groups />
        <LinearLimits />
    }
}

#[component]
pub fn ShortSelling() -> impl IntoView {
    let value = expect_context::<ScenarioStore>().bind(Scenario::shorts, Scenario::set_shorts);
    let choices = [(Shorts::None, "None"), (Shorts::Unlimited, "Unlimited"), (Shorts::Limited, "Limited by a floor")];
    view! { <Select label="Short selling" choices=choices.map(|(shorts, words)| (shorts, words.to_owned())).to_vec() value /> }
}

#[component]
fn CapSlider() -> impl IntoView {
    let (store, answers) = (expect_context::<ScenarioStore>(), expect_context::<Answers>());
    let empty = Signal::derive(move || if store.scenario.read().weights.unbounded { "none" } else { "100%" });
    let range = move || Range::Logarithmic((1.02 / answers.scene.read().assets.len().max(2) as f64).max(0.005), 1.0);
    view! { <Slider label="Cap on each weight" unit=Unit::Percent empty range value=bind(WeightSetting::Cap) /> }
}

#[component]
fn HoldingLimits() -> impl IntoView {
    let (store, answers) = (expect_context::<ScenarioStore>(), expect_context::<Answers>());
    let most = store.bind(
        |scenario| scenario.weights.max_holdings.map(|most| most as f64),
        |scenario, most| scenario.weights.max_holdings = most.map(|most| most as usize),
    );
    let least =
        store.bind(|scenario| scenario.weights.min_holding, |scenario, least| scenario.weights.min_holding = least);
    let seconds =
        store.bind(|scenario| scenario.weights.time_limit, |scenario, seconds| scenario.weights.time_limit = seconds);
    let range = move || Range::Linear(1.0, answers.scene.read().assets.len().clamp(2, 30) as f64);
    view! {
        <Slider label="Holdings at most" unit=Unit::Count empty="any" range value=most />
        <NumberField label="Each at least" unit=Unit::Percent empty="any" value=least />
        <Show when=move || store.scenario.read().weights.is_sparse()>
            <NumberField label="Seconds to search" unit=Unit::Plain empty="10" value=seconds />
        </Show>
    }
}

#[component]
fn Bounds(name: String) -> impl IntoView {
    let (store, asset) = (expect_context::<ScenarioStore>(), StoredValue::new(name.clone()));
    let end = move |side: Side| {
        let value = store.bind(
            move |scenario| scenario.weights.bounds.get(&*asset.read_value())?[side.of(0, 1)],
            move |scenario, value| scenario.weights.bounds.entry(asset.get_value()).or_default()[side.of(0, 1)] = value,
        );
        let label = format!("{} on {}", side.of("Floor", "Cap"), asset.get_value());
        view! { <NumberField label unit=Unit::Percent empty=side.of("floor", "cap") value /> }
    };
    view! {
        <AssetRow name remove=|scenario, name| _ = scenario.weights.bounds.remove(name)>
            {Side::BOTH.map(end)}
        </AssetRow>
    }
}
