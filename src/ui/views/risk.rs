//! Where the risk comes from: correlations, each holding's share, and betas.

use super::betas::Betas;
use crate::chart::{Pen, bars, heat_map};
use crate::ui::state::{Answers, Appearance, ViewState};
use crate::ui::widgets::{Chart, Surface};
use frontier_service::{Holding, Outcome};
use frontier_text::{fixed, list, percent};
use leptos::prelude::*;

#[component]
pub fn Risk() -> impl IntoView {
    let outcome = expect_context::<Answers>().outcome;
    let shares = move || {
        let named = |holding: &Holding| format!("{} {}", holding.name, percent(holding.risk_share, 1));
        format!("Shares of risk: {}.", list(outcome.read().iter().flat_map(|outcome| &outcome.holdings).map(named), 8))
    };
    let draw = move |pen: &mut Pen| outcome.read().iter().for_each(|outcome| bars::risk_shares(pen, outcome));
    view! {
        <div class="halves">
            <Correlations />
            <div class="stack">
                <h2>"Each holding’s share of risk"</h2>
                <p class="hint">"Its part of the portfolio’s variance. The shares add up to 100%."</p>
                <div class="plot">
                    <Chart name="risk" title="Each holding’s share of risk" description=shares draw />
                </div>
            </div>
        </div>
        <Betas />
    }
}

#[component]
fn Correlations() -> impl IntoView {
    let (outcome, view_state, appearance) =
        (expect_context::<Answers>().outcome, expect_context::<ViewState>(), expect_context::<Appearance>());
    let surface = Surface::default();
    let pointed = move || {
        let names = &outcome.get()?.heat_map_assets;
        let (row, column) =
            heat_map::cell_at(names.len(), surface.size.get(), appearance.theme().text, surface.pointer.get()?)?;
        Some([names[row].clone(), names[column].clone()])
    };
    let edit = move |_| {
        if let Some(pair) = pointed() {
            view_state.what_if_pair.set(pair);
            view_state.is_what_if_open.set(true);
        }
    };
    let draw = move |pen: &mut Pen| {
        outcome.read().iter().for_each(|outcome| {
            heat_map::draw(pen, &outcome.heat_map_assets, &outcome.correlations, surface.pointer.get())
        });
    };
    let is_part = move || outcome.get().is_some_and(|outcome| outcome.heat_map_assets.len() < outcome.assets);
    let description = move || outcome.read().as_deref().and_then(extremes).unwrap_or("No correlations.".into());
    view! {
        <div class="stack">
            <h2>"Correlations"</h2>
            <p class="hint">{move || is_part().then_some("Of the largest holdings. ")} "Click a cell to edit it under “What do I expect?”"</p>
            <div class="plot">
                <Chart name="correlation" title="Correlations" description draw surface on:click=edit />
            </div>
        </div>
    }
}

fn extremes(outcome: &Outcome) -> Option<String> {
    let (names, n) = (&outcome.heat_map_assets, outcome.heat_map_assets.len());
    let pairs = (0..n).flat_map(|i| (0..i).map(move |j| (outcome.correlations[i * n + j], i, j)));
    let ends = [pairs.clone().min_by(|a, b| a.0.total_cmp(&b.0))?, pairs.max_by(|a, b| a.0.total_cmp(&b.0))?];
    let [lowest, highest] = ends.map(|(value, i, j)| format!("{} for {} and {}", fixed(value, 2), names[i], names[j]));
    Some(format!("Correlations, from {lowest} to {highest}."))
}
