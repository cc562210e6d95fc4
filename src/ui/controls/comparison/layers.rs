//! What else the chart shows.

use crate::ui::controls::objective::{ParameterSlider, is_rate_with_objective};
use crate::ui::overview::ChartModel;
use crate::ui::state::ScenarioStore;
use crate::ui::widgets::{Checkbox, Range, Slider, Unit};
use frontier_scenario::{Kind, Layer, Parameter};
use leptos::prelude::*;

const INITIAL_CASH_SHARE: f64 = 0.4;

#[component]
pub fn Layers() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let has_cash_mix = store.bind(
        |scenario| scenario.view.cash.is_some(),
        |scenario, is_on| scenario.view.cash = is_on.then_some(INITIAL_CASH_SHARE),
    );
    let chart_model = ChartModel::from_context();
    let compounding = move || chart_model.with_plane(|plane| plane.compounding().map(|line| line.description()));
    view! {
        <LayerCheckbox label="Yardsticks, such as risk parity" layer=Layer::Yardsticks />
        <LayerCheckbox label="All objectives at once" layer=Layer::Objectives />
        <LayerCheckbox label="A cloud of random portfolios" layer=Layer::Cloud />
        <LayerCheckbox label="What compounding takes" layer=Layer::Compound />
        <p class="hint">{compounding}</p>
        <LayerCheckbox label="Axes back to zero volatility" layer=Layer::Origin />
        <LayerCheckbox label="No capital market line" layer=Layer::NoMarketLine />
        // The complete portfolio does this job. A scenario that has such a mix keeps it until it is unticked.
        <Show when=move || has_cash_mix.value.get()>
            <Checkbox label="A mix with cash" value=has_cash_mix />
            <CashMix />
        </Show>
        <Show when=move || !is_rate_with_objective(&store.scenario.read())>
            <ParameterSlider kind=Kind::Sharpe parameter=Parameter::RiskFree />
        </Show>
    }
}

#[component]
pub fn LayerCheckbox(label: &'static str, layer: Layer) -> impl IntoView {
    let value = expect_context::<ScenarioStore>().bind(
        move |scenario| scenario.view.layers.contains(&layer),
        move |scenario, is_on| {
            scenario.view.layers.retain(|other| *other != layer);
            if is_on {
                scenario.view.layers.push(layer);
            }
        },
    );
    view! { <Checkbox label value /> }
}

#[component]
fn CashMix() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let chart_model = ChartModel::from_context();
    let value = store
        .bind(|scenario| scenario.view.cash, |scenario, share| scenario.view.cash = share.map(|share| share.min(1.0)));
    let hint = move || {
        let Some(point) = chart_model.with_plane(|plane| plane.cash_mix()) else {
            return "This needs the capital market line, and a portfolio that beats the risk-free rate.".into();
        };
        let mix = chart_model.describe_point(point);
        format!(
            "With the rest in the tangency portfolio, that is {mix}, and the same Sharpe ratio. Below 0 is borrowing."
        )
    };
    view! {
        <Slider label="Share in cash" unit=Unit::Percent value range=Range::Linear(-1.0, 1.0) />
        <p class="hint">{hint}</p>
    }
}
