//! Tables and charts as files, and the printed report.

use super::workbook::WorkbookRow;
use crate::ui::browser::download_text;
use crate::ui::printed_report::{ReportButton, chart_subtitle};
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{Checkbox, Gallery, Picture};
use frontier_service::export;
use frontier_text::capitalised;
use leptos::prelude::*;

#[component]
pub fn Exports() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let gallery = expect_context::<Gallery>();
    let weights = move || answers.outcome.read().as_deref().map(export::weights);
    let frontier = move || Some(export::frontier(&answers.scene.read()));
    let trace = move || answers.outcome.read().as_deref().map(export::trace);
    view! {
        <h3>"Export"</h3>
        <Show when=move || answers.failure.read().is_some()>
            <p class="hint">"The present settings have no answer: these export the last one that was found."</p>
        </Show>
        <div class="row">
            <CsvButton name="weights" table=weights />
            <CsvButton name="frontier" table=frontier />
            <CsvButton name="trace" table=trace />
            <ReportButton />
        </div>
        <WorkbookRow />
        <For each=move || gallery.pictures.get() key=|picture| picture.name let:picture>
            <PictureRow picture />
        </For>
        <Checkbox label="Draw the solver’s steps too" value=gallery.has_steps />
    }
}

#[component]
fn CsvButton(name: &'static str, table: impl Fn() -> Option<String> + 'static) -> impl IntoView {
    let save = move |_| {
        if let Some(csv) = table() {
            download_text(&format!("{name}.csv"), "text/csv", &csv);
        }
    };
    view! {
        <button type="button" on:click=save>
            {format!("{} CSV", capitalised(name))}
        </button>
    }
}

#[component]
fn PictureRow(picture: Picture) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let subtitle = move || chart_subtitle(&store.scenario.read());
    let name = format!("{} chart", capitalised(picture.name));
    view! {
        <div class="row">
            <span class="grow">{name.clone()}</span>
            <button type="button" aria-label=format!("{name} as PNG") on:click=move |_| picture.save_png(&subtitle())>
                "PNG"
            </button>
            <button type="button" aria-label=format!("{name} as SVG") on:click=move |_| picture.save_svg(&subtitle())>
                "SVG"
            </button>
        </div>
    }
}
