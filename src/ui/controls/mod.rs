//! The column of controls. What is rarely used folds away.

mod assets;
mod data;
mod estimates;
mod layers;
pub mod objective;
mod weights;
pub mod what_if;

use super::state::App;
use super::widgets::{Getter, all, failure, fold, live, nothing};
use crate::scenario::Section;
use leptos::prelude::*;
use std::sync::Arc;

pub use assets::{asset_rows, pick_asset};
pub use data::overrides;
pub use estimates::goal;
pub use weights::{cap, current_holdings};

pub fn panel(app: App) -> AnyView {
    // A fold opens by itself when it has something to say.
    let section =
        |title, section: Section, is_open: RwSignal<bool>, badge: Getter<String>, contents: fn(App) -> AnyView| {
            Effect::new(move |_| {
                if app.failure_in(section).is_some() && !is_open.get_untracked() {
                    is_open.set(true);
                }
            });
            fold(title, is_open, badge, Arc::new(move || all(vec![failure(app, section), contents(app)])))
        };
    let tally = move |count: fn(&crate::scenario::Scenario) -> usize| -> Getter<String> {
        Arc::new(move || {
            Some(count(&app.scenario.read()))
                .filter(|&count| count > 0)
                .map(|count| count.to_string())
                .unwrap_or_default()
        })
    };
    let binding = live(move || {
        match app.outcome.get().filter(|outcome| !outcome.binding.is_empty() && app.failure.read().is_none()) {
        Some(outcome) => view! { <ul class="binding" aria-label="Binding constraints">{outcome.binding.iter().map(|line| view! { <li>{line.clone()}</li> }).collect_view()}</ul> }.into_any(),
        None => nothing(),
    }
    });
    view! {
        <aside aria-label="Controls">
            <section class="stack data">{data::summary(app)}</section>
            <section class="stack objective">{objective::controls(app)}{binding}</section>
            {section("Limits on weights", Section::Weights, RwSignal::new(false), tally(weights::count), weights::controls)}
            {section("Estimates and goals", Section::Estimates, RwSignal::new(false), tally(estimates::count), estimates::controls)}
            {section("What if", Section::WhatIf, app.is_what_if_open, tally(what_if::count), what_if::controls)}
            {fold("Show on the chart", RwSignal::new(false), tally(layers::count), Arc::new(move || layers::controls(app)))}
        </aside>
    }
    .into_any()
}
