//! The heat map of correlations. A click on a cell opens that pair for editing.

use crate::chart::{Pen, heat_map};
use crate::ui::state::{Answers, Appearance, Topic, ViewState};
use crate::ui::widgets::{Chart, Surface};
use frontier_service::Outcome;
use frontier_text::fixed;
use leptos::prelude::*;

#[component]
pub fn Correlations() -> impl IntoView {
    let outcome = expect_context::<Answers>().outcome;
    let view_state = expect_context::<ViewState>();
    let appearance = expect_context::<Appearance>();
    let surface = Surface::default();
    let pointed_pair = move || {
        let names = &outcome.get()?.heat_map_assets;
        let (row, column) =
            heat_map::cell_at(names.len(), surface.size.get(), appearance.theme().text, surface.pointer.get()?)?;
        Some([names[row].clone(), names[column].clone()])
    };
    let edit_pair = move |_| {
        if let Some(pair) = pointed_pair() {
            view_state.what_if_pair.set(pair);
            view_state.wanted_topic.set(Some(Topic::Figures));
        }
    };
    let draw = move |pen: &mut Pen| {
        if let Some(outcome) = &*outcome.read() {
            heat_map::draw(pen, &outcome.heat_map_assets, &outcome.correlations, surface.pointer.get());
        }
    };
    let omits_assets = move || outcome.get().is_some_and(|outcome| outcome.heat_map_assets.len() < outcome.assets);
    let description =
        move || outcome.read().as_deref().and_then(describe_extremes).unwrap_or("No correlations.".into());
    view! {
        <div class="stack">
            <h2>"Correlations"</h2>
            <p class="hint">
                {move || omits_assets().then_some("Of the largest holdings. ")}
                <span class="on-screen">"Click a cell to edit it under “What do I expect?”"</span>
            </p>
            <div class="plot">
                <Chart name="correlation" title="Correlations" description draw surface on:click=edit_pair />
            </div>
        </div>
    }
}

struct Pair<'a> {
    first: &'a str,
    second: &'a str,
    correlation: f64,
}

impl Pair<'_> {
    fn describe(&self) -> String {
        format!("{} for {} and {}", fixed(self.correlation, 2), self.first, self.second)
    }
}

fn describe_extremes(outcome: &Outcome) -> Option<String> {
    let names = &outcome.heat_map_assets;
    let mut pairs = Vec::new();
    for (row, first) in names.iter().enumerate() {
        for (column, second) in names[..row].iter().enumerate() {
            pairs.push(Pair { first, second, correlation: outcome.correlations[row * names.len() + column] });
        }
    }
    let lowest = pairs.iter().min_by(|a, b| a.correlation.total_cmp(&b.correlation))?;
    let highest = pairs.iter().max_by(|a, b| a.correlation.total_cmp(&b.correlation))?;
    Some(format!("Correlations, from {} to {}.", lowest.describe(), highest.describe()))
}
