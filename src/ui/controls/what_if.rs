//! Typing over the market: an asset's figures, a correlation, or a whole new asset.

use super::assets::AssetRow;
use crate::scenario::{Added, Estimate, Scenario};
use crate::text::round_to;
use crate::ui::binding::Binding;
use crate::ui::state::{Answers, Focus, Work};
use crate::ui::widgets::{NumberField, Range, Select, Slider, TextField, Unit};
use leptos::prelude::*;

/// How many assets and correlations have been changed or added.
pub fn count(scenario: &Scenario) -> usize {
    let changed =
        |estimate: &Estimate| estimate.means.len().max(estimate.volatilities.len()) + estimate.correlations.len();
    scenario.added.len() + scenario.estimates.iter().map(changed).sum::<usize>()
}

fn restore(scenario: &mut Scenario) {
    scenario.repair = false;
    for estimate in &mut scenario.estimates {
        *estimate = Estimate { name: estimate.name.clone(), ..estimate.recipe() };
    }
}

#[component]
pub fn WhatIf() -> impl IntoView {
    let (work, answers, pair) = (expect_context::<Work>(), expect_context::<Answers>(), expect_context::<Focus>().pair);
    let assets = move || answers.scene.read().assets.len();
    let choices =
        move || answers.scene.read().assets.iter().map(|name| (name.clone(), name.clone())).collect::<Vec<_>>();
    let member =
        move |side: usize| Binding::new(move || pair.read()[side].clone(), move |name| pair.write()[side] = name);
    let is_edited =
        move || work.scenario.with(|scenario| scenario.repair || scenario.estimates.iter().any(Estimate::is_edited));
    view! {
        <Show when=move || assets() != 0>
            <p class="hint">"Drag any dot on the chart, or type its figures here."</p>
            <Select label="Asset" choices value=member(0) />
            <AssetFigures />
        </Show>
        <Show when=move || { assets() > 1 }>
            <Select label="Paired with" choices value=member(1) />
            <Show when=move || pair.with(|[a, b]| a != b)>
                <CorrelationSlider pair />
            </Show>
        </Show>
        <Show when=is_edited>
            <div class="row">
                <button type="button" on:click=move |_| work.edit(restore)>
                    "Restore the data’s figures"
                </button>
            </div>
        </Show>
        <h3>"Add an asset"</h3>
        <NewAsset />
    }
}

/// The chosen asset's figures: as typed if they were, else as estimated.
#[component]
fn AssetFigures() -> impl IntoView {
    let (work, answers, pair) = (expect_context::<Work>(), expect_context::<Answers>(), expect_context::<Focus>().pair);
    let name = move || pair.read()[0].clone();
    let point = move |scenario: &Scenario| {
        let (name, estimate, scene) = (name(), &scenario.estimates[scenario.viewed()], answers.scene.read());
        let added = scenario.added.iter().find(|asset| asset.name == name).map(|asset| [asset.volatility, asset.mean]);
        let estimated = scene.assets.iter().position(|other| *other == name).map(|index| scene.points.0[index]);
        let [volatility, mean] = added.or(estimated.map(|point| point.map(|value| round_to(value, 1e-4))))?;
        Some([*estimate.volatilities.get(&name).unwrap_or(&volatility), *estimate.means.get(&name).unwrap_or(&mean)])
    };
    let mean = work
        .bind(move |scenario| Some(point(scenario)?[1]), move |scenario, mean| scenario.set_asset(&name(), mean, None));
    let volatility = work.bind(
        move |scenario| Some(point(scenario)?[0]),
        move |scenario, volatility| scenario.set_asset(&name(), None, volatility),
    );
    view! {
        <div class="pair">
            <NumberField label="Mean" unit=Unit::Percent value=mean />
            <NumberField label="Volatility" unit=Unit::Percent value=volatility />
        </div>
    }
}

/// The estimated correlation stands until one is typed.
#[component]
pub fn CorrelationSlider(#[prop(into)] pair: Signal<[String; 2]>) -> impl IntoView {
    let answers = expect_context::<Answers>();
    let get = move |scenario: &Scenario| {
        let (pair, typed) = (pair.read(), &scenario.estimates[scenario.viewed()].correlations);
        let typed = typed.iter().find(|(a, b, _)| pair.contains(a) && pair.contains(b)).map(|(.., value)| *value);
        typed.or(answers.correlation.get().map(|value| round_to(value, 1e-3)))
    };
    let set = move |scenario: &mut Scenario, value: Option<f64>| {
        let ([a, b], viewed) = (pair.get(), scenario.viewed());
        scenario.estimates[viewed].set_correlation(&a, &b, value.unwrap_or(0.0));
    };
    let value = expect_context::<Work>().bind(get, set);
    view! { <Slider label="Correlation" symbol="ρ" unit=Unit::Plain value range=Range::Linear(-1.0, 1.0) /> }
}

#[component]
fn NewAsset() -> impl IntoView {
    let work = expect_context::<Work>();
    let (name, mean, volatility) = (RwSignal::new(String::new()), RwSignal::new(Some(0.07)), RwSignal::new(Some(0.15)));
    let add = move |_| {
        work.edit(|scenario| {
            let is_free = |name: &String| scenario.added.iter().all(|asset| asset.name != *name);
            let typed = Some(name.read().trim().to_owned()).filter(|name| !name.is_empty());
            let name =
                typed.or_else(|| (1..).map(|number| format!("New asset {number}")).find(is_free)).unwrap_or_default();
            scenario.added.push(Added {
                name,
                mean: mean.get().unwrap_or(0.0),
                volatility: volatility.get().unwrap_or(0.0),
            });
        });
        name.set(String::new());
    };
    let added =
        move || work.scenario.read().added.iter().map(|asset| asset.name.clone()).enumerate().collect::<Vec<_>>();
    view! {
        <TextField label="Name" value=name />
        <div class="pair">
            <NumberField label="Its mean" unit=Unit::Percent value=mean.into() />
            <NumberField label="Its volatility" unit=Unit::Percent value=volatility.into() />
        </div>
        <div class="row">
            <button type="button" on:click=add>
                "Add the asset"
            </button>
        </div>
        <div class="chips">
            <For each=added key=Clone::clone let((_, name))>
                <AssetRow name remove=|scenario, name| scenario.retain_assets(|other| other != name) />
            </For>
        </div>
        <p class="hint">"It starts uncorrelated with the others."</p>
    }
}
