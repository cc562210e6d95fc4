//! Ticking the assets to use.

use crate::ui::binding::Binding;
use crate::ui::controls::SpanBars;
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{Checkbox, TextField};
use frontier_scenario::Scenario;
use frontier_service::{AssetSpan, DataReport};
use frontier_text::{count, grouped};
use leptos::prelude::*;

/// More tick boxes than this would only slow the page; the search reaches the rest.
const MAX_LISTED: usize = 120;

#[component]
pub fn AssetList() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let report = expect_context::<Answers>().report;
    let search = RwSignal::new(String::new());
    let found = Memo::new(move |_| {
        let wanted = search.read().trim().to_lowercase();
        report.read().assets.iter().filter(|name| name.to_lowercase().contains(&wanted)).cloned().collect::<Vec<_>>()
    });
    let tick_found = move |is_on: bool| {
        let names = found.get();
        store.edit(|scenario| set_selected(scenario, &report.read(), &names, is_on));
    };
    let tally = move || {
        let total = report.read().assets.len();
        let selected = report.read().selected(&store.scenario.read());
        format!("{} of {} selected.", grouped(selected), count(total, "asset"))
    };
    let overflow_note = move || {
        let matching = found.read().len();
        if matching <= MAX_LISTED {
            return None;
        }
        Some(format!(" The first {MAX_LISTED} of {} are listed; search for the rest.", grouped(matching)))
    };
    view! {
        <TextField label="Search assets" value=search />
        <div class="row">
            <button type="button" on:click=move |_| tick_found(true)>
                "Tick all found"
            </button>
            <button type="button" on:click=move |_| tick_found(false)>
                "Untick all found"
            </button>
        </div>
        <p class="hint">{tally} {overflow_note}</p>
        <div class="ticks" class:with-spans=move || report.read().gaps.is_some()>
            <For each=move || found.get().into_iter().take(MAX_LISTED) key=String::clone let:name>
                <AssetCheckbox name />
            </For>
        </div>
    }
}

#[component]
fn AssetCheckbox(name: String) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let report = expect_context::<Answers>().report;
    let label = name.clone();
    let names = [name.clone()];
    let asset = name.clone();
    let span = Memo::new(move |_| {
        let report = report.read();
        let gaps = report.gaps.as_ref()?;
        let position = report.assets.iter().position(|known| *known == asset)?;
        Some((gaps.spans[position].clone(), gaps.rows))
    });
    let bar = move || {
        let (AssetSpan { span, label }, rows) = span.get()?;
        Some(view! { <SpanBars spans=vec![span] rows /> <span class="hint">{label}</span> })
    };
    let value = Binding::new(
        move || report.read().is_selected(&store.scenario.read(), &name),
        move |is_on| store.edit(|scenario| set_selected(scenario, &report.read(), &names, is_on)),
    );
    view! { <Checkbox label value /> {bar} }
}

/// Ticks or unticks some assets, and leaves the others as they are.
fn set_selected(scenario: &mut Scenario, report: &DataReport, names: &[String], is_on: bool) {
    let mut selected = Vec::new();
    for asset in &report.assets {
        let is_selected = if names.contains(asset) { is_on } else { report.is_selected(scenario, asset) };
        if is_selected {
            selected.push(asset.clone());
        }
    }
    scenario.select_assets(selected);
}
