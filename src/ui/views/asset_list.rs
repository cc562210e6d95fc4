//! Ticking the assets to use.

use crate::ui::binding::Binding;
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{Checkbox, TextField};
use frontier_text::{count, grouped};
use leptos::prelude::*;

/// More tick boxes than this would only slow the page; the search reaches the rest.
const LISTED: usize = 120;

#[component]
pub fn AssetList() -> impl IntoView {
    let (store, report, search) =
        (expect_context::<ScenarioStore>(), expect_context::<Answers>().report, RwSignal::new(String::new()));
    let found = Memo::new(move |_| {
        let wanted = search.read().trim().to_lowercase();
        report.read().assets.iter().filter(|name| name.to_lowercase().contains(&wanted)).cloned().collect::<Vec<_>>()
    });
    let tick = move |names: &[String], is_on: bool| {
        store.edit(|scenario| {
            let is_kept =
                |name: &&String| if names.contains(name) { is_on } else { report.read().is_selected(scenario, name) };
            scenario.select_assets(report.read().assets.iter().filter(is_kept).cloned().collect());
        });
    };
    let tick_box = move |name: String| {
        let (read, written) = (name.clone(), [name.clone()]);
        let value = Binding::new(
            move || report.read().is_selected(&store.scenario.read(), &read),
            move |is_on| tick(&written, is_on),
        );
        view! { <Checkbox label=name value /> }
    };
    let tally = move || {
        let total = report.read().assets.len();
        let selected = report.read().selected(&store.scenario.read());
        format!("{} of {} selected.", grouped(selected), count(total, "asset"))
    };
    let more = move || {
        let matching = Some(found.read().len()).filter(|&matching| matching > LISTED)?;
        Some(format!(" The first {LISTED} of {} are listed; search for the rest.", grouped(matching)))
    };
    view! {
        <TextField label="Search assets" value=search />
        <div class="row">
            <button type="button" on:click=move |_| tick(&found.get(), true)>
                "Tick all found"
            </button>
            <button type="button" on:click=move |_| tick(&found.get(), false)>
                "Untick all found"
            </button>
        </div>
        <p class="hint">{tally} {more}</p>
        <div class="ticks">
            <For each=move || found.get().into_iter().take(LISTED) key=String::clone children=tick_box />
        </div>
    }
}
