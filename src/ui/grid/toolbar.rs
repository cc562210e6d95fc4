//! What is chosen over the grid: the units, the kind of pairs, and the page.

use super::editor::Editor;
use super::sheet::reread;
use crate::ui::binding::Binding;
use crate::ui::controls::ShortSelling;
use crate::ui::state::ScenarioStore;
use crate::ui::widgets::Select;
use frontier_scenario::{PairStatistic, Units};
use frontier_service::CorrelationBlock;
use frontier_text::clipped;
use leptos::prelude::*;

#[component]
pub fn Toolbar(editor: Editor) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    // The units that the figures were in before they were converted, and the revision that converted them.
    let converted = RwSignal::new(None::<(Units, u64)>);
    let typed_in =
        move || converted.get().filter(|&(units, revision)| revision == store.revision() && units != store.units.get());
    let convert = move |units: Units| {
        let before = typed_in().map_or(store.units.get(), |(before, _)| before);
        store.edit(|scenario| scenario.view.units = units);
        converted.set((store.is_typed() && editor.assets() > 0).then(|| (before, store.revision())));
    };
    let units = [(false, false), (false, true), (true, false), (true, true)].map(|(fractions, monthly)| {
        let units = Units { fractions, monthly };
        (units, format!("{}, {}", if fractions { "Fractions" } else { "Percent" }, units.period()))
    });
    let pairings =
        [PairStatistic::Correlation, PairStatistic::Covariance].map(|pairing| (pairing, format!("{pairing:?}s")));
    let keep_numbers =
        move |_| typed_in().into_iter().for_each(|(units, _)| store.edit(|scenario| reread(scenario, units)));
    view! {
        <div class="toolbar">
            <Select label="Figures in" choices=units.to_vec() value=Binding::new(move || store.units.get(), convert) />
            <Select label="Pairs as" choices=pairings.to_vec() value=editor.pairing />
            <Show when=move || store.is_typed()>
                <ShortSelling />
            </Show>
        </div>
        <Show when=move || typed_in().is_some()>
            <div class="row">
                <span class="hint">"Your figures were converted."</span>
                <button type="button" class="quiet" on:click=keep_numbers>
                    "No, I typed them in this unit"
                </button>
            </div>
        </Show>
    }
}

#[component]
pub fn Pages(editor: Editor) -> impl IntoView {
    // The rows have the empty one beyond the assets.
    let pages = move |beyond: usize| {
        Signal::derive(move || {
            editor.read(|sheet, scenario| {
                let name =
                    |row: usize| sheet.name(scenario, row).map_or("a new asset".into(), |name| clipped(&name, 14));
                let count = sheet.assets(scenario) + beyond;
                let page = |first: usize| {
                    (
                        first,
                        format!("From {} to {}", name(first), name((first + CorrelationBlock::SIZE).min(count) - 1)),
                    )
                };
                (0..count).step_by(CorrelationBlock::SIZE).map(page).collect()
            })
        })
    };
    let first =
        move |k: usize| Binding::new(move || editor.corner.get()[k], move |first| editor.corner.write()[k] = first);
    view! {
        <div class="toolbar">
            <Select label="Rows" choices=pages(1) value=first(0) />
            <Select label="Columns" choices=pages(0) value=first(1) />
        </div>
    }
}
