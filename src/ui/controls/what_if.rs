//! Typing over the market: an asset's figures, a correlation, or a whole new asset.

use super::asset_rows;
use crate::scenario::{Added, Scenario};
use crate::ui::state::App;
use crate::ui::widgets::{Number, Range, Unit, all, button, div, h3, hint, select, text_field, when};
use leptos::prelude::*;
use std::sync::Arc;

/// How many assets and correlations have been changed or added.
pub fn count(scenario: &Scenario) -> usize {
    let changed = scenario
        .estimates
        .iter()
        .map(|estimate| estimate.means.len().max(estimate.volatilities.len()) + estimate.correlations.len());
    scenario.added.len() + changed.sum::<usize>()
}

pub fn controls(app: App) -> AnyView {
    let assets = move || app.scene.read().assets.len();
    let member = move |label: &'static str, side: usize| {
        let chosen = move || app.scene.read().assets.iter().position(|name| *name == app.pair.read()[side]);
        select(
            label,
            move || app.scene.read().assets.clone(),
            chosen,
            move |index| app.pair.write()[side].clone_from(&app.scene.read().assets[index]),
        )
    };
    let edit_asset = move || {
        let figures = div("pair", vec![figure(app, "Mean", 1), figure(app, "Volatility", 0)]);
        all(vec![hint("Drag any dot on the chart, or type its figures here."), member("Asset", 0), figures])
    };
    let edit_pair = move || {
        let pair = move || app.pair.get();
        all(vec![
            member("Paired with", 1),
            when(move || pair()[0] != pair()[1], move || correlation(app, app.correlation.into(), pair)),
        ])
    };
    let is_edited = move || {
        app.scenario.with(|scenario| scenario.repair || scenario.estimates.iter().any(|estimate| estimate.is_edited()))
    };
    let restore = move || {
        app.edit(|scenario| {
            scenario.repair = false;
            scenario.estimates.iter_mut().for_each(|estimate| {
                *estimate = crate::scenario::Estimate { name: estimate.name.clone(), ..estimate.recipe() }
            });
        });
    };
    all(vec![
        when(move || assets() > 0, edit_asset),
        when(move || assets() > 1, edit_pair),
        when(is_edited, move || div("row", vec![button("Restore the data’s figures", restore)])),
        h3("Add an asset"),
        new_asset(app),
    ])
}

/// The chosen asset's volatility (`axis` 0) or mean (1): as typed if it was, else as estimated.
fn figure(app: App, label: &str, axis: usize) -> AnyView {
    let get = move |scenario: &Scenario| {
        let (name, estimate, scene) = (&app.pair.read()[0], &scenario.estimates[scenario.viewed()], app.scene.read());
        let typed = [&estimate.volatilities, &estimate.means][axis].get(name).copied();
        let added =
            scenario.added.iter().find(|asset| asset.name == *name).map(|asset| [asset.volatility, asset.mean][axis]);
        let estimated = scene
            .assets
            .iter()
            .position(|other| other == name)
            .map(|index| crate::text::round_to(scene.points.0[index][axis], 1e-4));
        typed.or(added).or(estimated)
    };
    let set = move |scenario: &mut Scenario, value: Option<f64>| {
        scenario.set_asset(&app.pair.read_untracked()[0], value.filter(|_| axis == 1), value.filter(|_| axis == 0))
    };
    Number::of(app, label, Unit::Percent, get, set).field()
}

/// The slider for a pair's correlation. `estimated` stands until one is typed.
pub fn correlation(
    app: App,
    estimated: Signal<Option<f64>>,
    pair: impl Fn() -> [String; 2] + Copy + Send + Sync + 'static,
) -> AnyView {
    let get = move |scenario: &Scenario| {
        let (pair, typed) = (pair(), &scenario.estimates[scenario.viewed()].correlations);
        let typed = typed.iter().find(|(a, b, _)| pair.contains(a) && pair.contains(b)).map(|(.., value)| *value);
        typed.or(estimated.get().map(|value| crate::text::round_to(value, 1e-3)))
    };
    let set = move |scenario: &mut Scenario, value: Option<f64>| {
        let ([a, b], viewed) = (untrack(pair), scenario.viewed());
        scenario.estimates[viewed].set_correlation(&a, &b, value.unwrap_or(0.0));
    };
    Number::of(app, "Correlation", Unit::Plain, get, set).symbol("ρ").slider(|| Range::linear(-1.0, 1.0))
}

fn new_asset(app: App) -> AnyView {
    let (name, figures) = (RwSignal::new(String::new()), RwSignal::new([0.07, 0.15]));
    let number = |label, k: usize| {
        Number::new(
            label,
            Unit::Percent,
            move || Some(figures.get()[k]),
            move |value| figures.write()[k] = value.unwrap_or(0.0),
        )
        .field()
    };
    let add = move || {
        app.edit(|scenario| {
            let typed = Some(name.get_untracked().trim().to_owned()).filter(|name| !name.is_empty());
            let mut unnamed = (1..)
                .map(|number| format!("New asset {number}"))
                .filter(|name| scenario.added.iter().all(|asset| asset.name != *name));
            let [mean, volatility] = figures.get_untracked();
            let name = typed.or_else(|| unnamed.next()).unwrap_or_default();
            scenario.added.push(Added { name, mean, volatility });
        });
        name.set(String::new());
    };
    let added = asset_rows(
        app,
        "chips",
        Arc::new(|scenario| scenario.added.iter().map(|asset| asset.name.clone()).collect()),
        Arc::new(|_| Vec::new()),
        Arc::new(|scenario, name| scenario.retain_assets(&|other| other != name)),
    );
    all(vec![
        text_field("Name", move || name.get(), move |text| name.set(text)),
        div("pair", vec![number("Its mean", 0), number("Its volatility", 1)]),
        div("row", vec![button("Add the asset", add)]),
        added,
        hint("It starts uncorrelated with the others."),
    ])
}
