//! The section itself, with the limits that hold for every weight.

use super::asset_bounds::AssetBounds;
use super::cash::CashTerms;
use super::groups::Groups;
use super::linear::LinearLimits;
use crate::ui::binding::Binding;
use crate::ui::controls::assets::PasteBox;
use crate::ui::controls::topics::{TopicControls, TopicFold};
use crate::ui::state::{Answers, ScenarioStore, Topic};
use crate::ui::widgets::{NumberField, Range, Select, Slider, Unit};
use frontier_data::statement::ListKind;
use frontier_scenario::{Scenario, Shorts, WeightSetting};
use leptos::prelude::*;

/// The cap's slider starts at this multiple of an equal weight, since a cap under an equal weight cannot be met.
const LOWEST_CAP_MULTIPLE: f64 = 1.02;
/// However many the assets, it starts no lower than this.
const LOWEST_CAP: f64 = 0.005;
/// Where the slider of the number of holdings ends. A larger number can be typed.
const HOLDINGS_SLIDER_END: usize = 30;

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
    let default_floor = Signal::derive(move || if store.scenario.read().weights.unbounded { "none" } else { "0%" });
    let floor = bind_setting(WeightSetting::Floor);
    let max_gross = bind_setting(WeightSetting::Gross);
    view! {
        <TopicControls topic=Topic::Weights>
            <ShortSelling />
            <CapSlider />
        </TopicControls>
        <TopicFold topic=Topic::Sums title="Floor and totals">
            <NumberField label="Floor on each weight" unit=Unit::Percent empty=default_floor value=floor />
            <NumberField label="Gross exposure at most" unit=Unit::Percent empty="any" value=max_gross />
            <NumberField label="Weights add up to" unit=Unit::Percent empty="100%" value=budget />
        </TopicFold>
        <TopicFold topic=Topic::Sparsity title="Fewer holdings">
            <HoldingLimits />
        </TopicFold>
        <TopicFold topic=Topic::Cash title="Lending and borrowing">
            <CashTerms />
        </TopicFold>
        <TopicFold topic=Topic::Bounds title="Single assets">
            <AssetBounds />
        </TopicFold>
        <TopicFold topic=Topic::Groups title="Groups and sums">
            <Groups />
            <PasteBox label="Paste assets with their groups" example="Energy" kind=ListKind::Groups />
            <LinearLimits />
        </TopicFold>
    }
}

fn bind_setting(setting: WeightSetting) -> Binding<Option<f64>> {
    expect_context::<ScenarioStore>().bind(
        move |scenario| scenario.weights.get(setting),
        move |scenario, value| scenario.weights.set(setting, value),
    )
}

#[component]
pub fn ShortSelling() -> impl IntoView {
    let value = expect_context::<ScenarioStore>().bind(Scenario::shorts, Scenario::set_shorts);
    let choices = vec![
        (Shorts::None, "None".to_owned()),
        (Shorts::Unlimited, "Unlimited".to_owned()),
        (Shorts::Limited, "Limited by a floor".to_owned()),
    ];
    view! { <Select label="Short selling" choices value /> }
}

#[component]
fn CapSlider() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let default_cap = Signal::derive(move || if store.scenario.read().weights.unbounded { "none" } else { "100%" });
    let range = move || {
        let asset_count = answers.scene.read().assets.len().max(2);
        let lowest = (LOWEST_CAP_MULTIPLE / asset_count as f64).max(LOWEST_CAP);
        Range::Logarithmic(lowest, 1.0)
    };
    let value = bind_setting(WeightSetting::Cap);
    view! { <Slider label="Cap on each weight" unit=Unit::Percent empty=default_cap range value /> }
}

#[component]
fn HoldingLimits() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let max_holdings = store.bind(
        |scenario| scenario.weights.max_holdings.map(|count| count as f64),
        |scenario, count| scenario.weights.max_holdings = count.map(|count| count as usize),
    );
    let min_holding =
        store.bind(|scenario| scenario.weights.min_holding, |scenario, weight| scenario.weights.min_holding = weight);
    let time_limit =
        store.bind(|scenario| scenario.weights.time_limit, |scenario, seconds| scenario.weights.time_limit = seconds);
    let range = move || Range::Linear(1.0, answers.scene.read().assets.len().clamp(2, HOLDINGS_SLIDER_END) as f64);
    view! {
        <Slider label="Holdings at most" unit=Unit::Count empty="any" range value=max_holdings />
        <NumberField label="Each at least" unit=Unit::Percent empty="any" value=min_holding />
        <Show when=move || store.scenario.read().weights.is_sparse()>
            <NumberField label="Seconds to search" unit=Unit::Plain empty="10" value=time_limit />
        </Show>
    }
}
