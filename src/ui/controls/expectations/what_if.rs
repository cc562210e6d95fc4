//! Typing over the market: one asset's figures, or one correlation.

use crate::ui::binding::Binding;
use crate::ui::controls::assets::AssetSelect;
use crate::ui::state::{Answers, ScenarioStore, Tab, ViewState};
use crate::ui::widgets::{NumberField, Range, Slider, Unit};
use frontier_scenario::{Estimate, PairStatistic, Scenario};
use frontier_service::Scene;
use frontier_text::round_to;
use leptos::prelude::*;

/// What estimated figures are rounded to in the fields.
const FIGURE_PRECISION: f64 = 1e-4;
const CORRELATION_PRECISION: f64 = 1e-3;

#[component]
pub fn WhatIf() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let view_state = expect_context::<ViewState>();
    let pair = view_state.what_if_pair;
    let asset_count = move || answers.scene.read().assets.len();
    view! {
        <Show when=move || asset_count() != 0>
            <p class="hint">"Drag any dot on the chart (by touch, hold it first), or type its figures here."</p>
            <AssetSelect label="Asset" value=pair_member(pair, 0) />
            <AssetFigures />
        </Show>
        <Show when=move || { asset_count() > 1 }>
            <AssetSelect label="Paired with" value=pair_member(pair, 1) />
            <Show when=move || pair.with(|[first, second]| first != second)>
                <CorrelationSlider pair />
            </Show>
        </Show>
        <Show when=move || store.scenario.with(has_edited_figures) && !store.is_typed()>
            <div class="row">
                <button type="button" on:click=move |_| store.edit(restore_figures)>
                    "Restore the data’s figures"
                </button>
            </div>
        </Show>
        <Show when=move || !store.is_typed()>
            <button type="button" class="quiet" on:click=move |_| view_state.reveal(Tab::Market)>
                "Add an asset, or edit all in a grid"
            </button>
        </Show>
    }
}

pub fn pair_member(pair: RwSignal<[String; 2]>, index: usize) -> Binding<String> {
    Binding::new(move || pair.read()[index].clone(), move |name| pair.write()[index] = name)
}

fn has_edited_figures(scenario: &Scenario) -> bool {
    scenario.repair || scenario.estimates.iter().any(Estimate::is_edited)
}

fn restore_figures(scenario: &mut Scenario) {
    scenario.repair = false;
    for estimate in &mut scenario.estimates {
        estimate.means.clear();
        estimate.volatilities.clear();
        estimate.correlations.clear();
        estimate.covariances.clear();
    }
}

#[component]
pub fn AssetFigures() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let pair = expect_context::<ViewState>().what_if_pair;
    let name = move || pair.read()[0].clone();
    let point = move |scenario: &Scenario| asset_point(&name(), scenario, &answers.scene.read());
    let mean = store.bind(
        move |scenario| point(scenario).map(|[_, mean]| mean),
        move |scenario, mean| scenario.set_asset(&name(), mean, None),
    );
    let volatility = store.bind(
        move |scenario| point(scenario).map(|[volatility, _]| volatility),
        move |scenario, volatility| scenario.set_asset(&name(), None, volatility),
    );
    view! {
        <div class="pair">
            <NumberField label="Mean" unit=Unit::Return value=mean />
            <NumberField label="Volatility" unit=Unit::Volatility value=volatility />
        </div>
    }
}

/// An asset's volatility and mean: as typed if they were, else as estimated.
fn asset_point(name: &str, scenario: &Scenario, scene: &Scene) -> Option<[f64; 2]> {
    let [volatility, mean] = added_point(name, scenario).or(estimated_point(name, scene))?;
    let estimate = &scenario.estimates[scenario.viewed()];
    let volatility = estimate.volatilities.get(name).copied().unwrap_or(volatility);
    let mean = estimate.means.get(name).copied().unwrap_or(mean);
    Some([volatility, mean])
}

fn added_point(name: &str, scenario: &Scenario) -> Option<[f64; 2]> {
    let asset = scenario.implied(scenario.added.iter().find(|asset| asset.name == name)?);
    Some([asset.volatility?, asset.mean?])
}

fn estimated_point(name: &str, scene: &Scene) -> Option<[f64; 2]> {
    let index = scene.assets.iter().position(|other| other == name)?;
    Some(scene.points.0[index].map(|figure| round_to(figure, FIGURE_PRECISION)))
}

/// The estimated correlation stands until one is typed.
#[component]
pub fn CorrelationSlider(#[prop(into)] pair: Signal<[String; 2]>) -> impl IntoView {
    let answers = expect_context::<Answers>();
    let get = move |scenario: &Scenario| {
        let typed = pair.with(|[first, second]| scenario.estimates[scenario.viewed()].pair(first, second));
        let estimated = answers.correlation.get();
        match typed {
            Some((PairStatistic::Correlation, correlation)) => Some(correlation),
            _ => estimated.map(|correlation| round_to(correlation, CORRELATION_PRECISION)),
        }
    };
    let set = move |scenario: &mut Scenario, correlation: Option<f64>| {
        let [first, second] = pair.get();
        let viewed = scenario.viewed();
        scenario.estimates[viewed].set_pair(&first, &second, PairStatistic::Correlation, correlation);
    };
    let value = expect_context::<ScenarioStore>().bind(get, set);
    view! { <Slider label="Correlation" symbol="ρ" unit=Unit::Plain value range=Range::Linear(-1.0, 1.0) /> }
}
