//! A file's sheet as it stands, coloured by what each cell was taken for, and the means to point at the table.

mod cell;
mod cursor;
mod drag_select;
mod geometry;
mod pointing;
mod viewport;

use super::binding::Binding;
use super::state::{Opener, ScenarioStore, SheetViewer};
use super::widgets::Select;
use cursor::Cursor;
use leptos::prelude::*;
use pointing::PointingControls;
use viewport::Viewport;

#[component]
pub fn SheetPanel() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let opener = expect_context::<Opener>();
    let SheetViewer { sheet_view, wanted } = SheetViewer::new(opener);
    let sheet = Signal::derive(move || sheet_view.get().unwrap_or_default());
    let cursor = Cursor::default();
    let choices = move || sheet.read().sheets.iter().cloned().enumerate().collect::<Vec<_>>();
    let sheet_number = Binding::new(move || sheet.read().grid.number, move |number| wanted.set(Some(number)));
    let refusal = move || {
        let refusal = store.refusal.get()?;
        opener.has_refused_files().then(|| view! { <p class="message error">{refusal.message}</p> })
    };
    view! {
        <div class="toolbar">
            <h2>"The sheet"</h2>
            <Show when=move || { sheet.read().sheets.len() > 1 }>
                <Select label="Sheet" unlabelled=true choices value=sheet_number />
            </Show>
            <ul class="key" aria-label="Colours">
                <li class="dates">"Dates"</li>
                <li class="names">"Names"</li>
                <li class="values">"Used"</li>
                <li class="left-out">"Left out"</li>
            </ul>
        </div>
        {refusal}
        <Show when=move || sheet_view.read().is_some()>
            <Viewport sheet cursor />
            <PointingControls sheet cursor />
        </Show>
    }
}
