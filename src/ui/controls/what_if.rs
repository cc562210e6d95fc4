//! Typing over the market: one asset's figures, or one correlation.

use super::assets::AssetSelect;
use crate::ui::binding::Binding;
use crate::ui::state::{Answers, ScenarioStore, Tab, ViewState};
use crate::ui::widgets::{NumberField, Range, Slider, Unit};
use frontier_scenario::{Estimate, Example, PairStatistic, Scenario};
use frontier_text::round_to;
use leptos::prelude::*;

/// How many assets and correlations have been changed or added. In a typed market that is all of them, and no news.
pub fn count(scenario: &Scenario) -> usize {
    if scenario.example == Some(Example::Blank) {
        return 0;
    }
    let changed = |estimate: &Estimate| {
        estimate.means.len().max(estimate.volatilities.len()) + estimate.correlations.len() + estimate.covariances.len()
    };
    scenario.added.len() + scenario.estimates.iter().map(changed).sum::<usize>()
}

fn restore(scenario: &mut Scenario) {
    scenario.repair = false;
    for estimate in &mut scenario.estimates {
        (estimate.means, estimate.volatilities, estimate.correlations, estimate.covariances) = Default::default();
    }
}

#[component]
pub fn WhatIf() -> impl IntoView {
    let (store, answers, view_state) =
        (expect_context::<ScenarioStore>(), expect_context::<Answers>(), expect_context::<ViewState>());
    let pair = view_state.what_if_pair;
    let assets = move || answers.scene.read().assets.len();
    let member =
        move |side: usize| Binding::new(move || pair.read()[side].clone(), move |name| pair.write()[side] = name);
    let is_edited =
        move || store.scenario.with(|scenario| scenario.repair || scenario.estimates.iter().any(Estimate::is_edited));
    view! {
        <Show when=move || assets() != 0>
            <p class="hint">"Drag any dot on the chart (by touch, hold it first), or type its figures here."</p>
            <AssetSelect label="Asset" value=member(0) />
            <AssetFigures />
        </Show>
        <Show when=move || { assets() > 1 }>
            <AssetSelect label="Paired with" value=member(1) />
            <Show when=move || pair.with(|[a, b]| a != b)>
                <CorrelationSlider pair />
            </Show>
        </Show>
        <Show when=move || is_edited() && !store.is_typed()>
            <div class="row">
                <button type="button" on:click=move |_| store.edit(restore)>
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

/// The chosen asset's figures: as typed if they were, else as estimated.
#[component]
fn AssetFigures() -> impl IntoView {
    let (store, answers, pair) =
        (expect_context::<ScenarioStore>(), expect_context::<Answers>(), expect_context::<ViewState>().what_if_pair);
    let name = move || pair.read()[0].clone();
    let point = move |scenario: &Scenario| {
        let (name, estimate, scene) = (name(), &scenario.estimates[scenario.viewed()], answers.scene.read());
        let added = scenario
            .added
            .iter()
            .find(|asset| asset.name == name)
            .and_then(|asset| Some([asset.volatility?, asset.mean?]));
        let estimated = scene.assets.iter().position(|other| *other == name).map(|index| scene.points.0[index]);
        let [volatility, mean] = added.or(estimated.map(|point| point.map(|value| round_to(value, 1e-4))))?;
        Some([*estimate.volatilities.get(&name).unwrap_or(&volatility), *estimate.means.get(&name).unwrap_or(&mean)])
    };
    let mean = store
        .bind(move |scenario| Some(point(scenario)?[1]), move |scenario, mean| scenario.set_asset(&name(), mean, None));
    let volatility = store.bind(
        move |scenario| Some(point(scenario)?[0]),
        move |scenario, volatility| scenario.set_asset(&name(), None, volatility),
    );
    view! {
        <div class="pair">
            <NumberField label="Mean" unit=Unit::Return value=mean />
            <NumberField label="Volatility" unit=Unit::Volatility value=volatility />
        </div>
    }
}

/// The estimated correlation stands until one is typed.
#[component]
fn CorrelationSlider(#[prop(into)] pair: Signal<[String; 2]>) -> impl IntoView {
    let answers = expect_context::<Answers>();
    let get = move |scenario: &Scenario| {
        let typed = pair.with(|[a, b]| scenario.estimates[scenario.viewed()].pair(a, b));
        let typed = typed.filter(|(pairing, _)| *pairing == PairStatistic::Correlation).map(|(_, value)| value);
        typed.or(answers.correlation.get().map(|value| round_to(value, 1e-3)))
    };
    let set = move |scenario: &mut Scenario, value: Option<f64>| {
        let ([a, b], viewed) = (pair.get(), scenario.viewed());
        scenario.estimates[viewed].set_pair(&a, &b, PairStatistic::Correlation, value);
    };
    let value = expect_context::<ScenarioStore>().bind(get, set);
    view! { <Slider label="Correlation" symbol="ρ" unit=Unit::Plain value range=Range::Linear(-1.0, 1.0) /> }
}
