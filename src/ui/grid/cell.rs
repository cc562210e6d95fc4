//! One cell of the grid.

use super::editor::{Editor, id};
use super::sheet::{Cell, Column, Sheet};
use frontier_scenario::{PairStatistic, Scenario};
use leptos::prelude::*;
use wasm_bindgen::JsCast;

#[derive(Clone, PartialEq)]
struct Shown {
    text: String,
    label: String,
    placeholder: &'static str,
    is_editable: bool,
    is_tab_stop: bool,
    /// Whether it was typed over the data's own figure.
    is_edited: bool,
}

impl Shown {
    fn of(sheet: Sheet, scenario: &Scenario, cell: Cell) -> Self {
        let name = |row: usize| sheet.name(scenario, row).unwrap_or("a new asset".into());
        let (label, placeholder) = match cell.column {
            Column::Name => (
                format!("Name of asset {}", cell.row + 1),
                if cell.row < sheet.assets(scenario) { "" } else { "Add an asset" },
            ),
            Column::Mean => (format!("Mean of {}", name(cell.row)), ""),
            Column::Volatility => (format!("Volatility of {}", name(cell.row)), ""),
            Column::With(other) if other == cell.row && sheet.pairing == PairStatistic::Covariance => {
                (format!("Variance of {}", name(other)), "")
            }
            Column::With(other) => (format!("{:?} of {} with {}", sheet.pairing, name(cell.row), name(other)), "0"),
        };
        let is_editable = sheet.is_editable(scenario, cell);
        Self {
            text: sheet.text(scenario, cell),
            label,
            placeholder: if is_editable { placeholder } else { "" },
            is_editable,
            is_tab_stop: sheet.is_tab_stop(scenario, cell),
            is_edited: !sheet.loaded.is_empty() && sheet.figure(scenario, cell).is_some_and(|(_, is_typed)| is_typed),
        }
    }
}

#[component]
pub fn CellInput(editor: Editor, cell: Cell) -> impl IntoView {
    let shown = Memo::new(move |_| editor.read(|sheet, scenario| Shown::of(sheet, scenario, cell)));
    let text = Memo::new(move |_| match &*editor.typing.read() {
        Some((typed_in, text)) if *typed_in == cell => text.clone(),
        _ => shown.read().text.clone(),
    });
    let is_mirror = matches!(cell.column, Column::With(other) if other > cell.row);
    view! {
        <td class:mirror=is_mirror class:edited=move || shown.read().is_edited>
            <input
                id=id(cell)
                type="text"
                autocomplete="off"
                spellcheck="false"
                aria-label=move || shown.read().label.clone()
                placeholder=move || shown.read().placeholder
                readonly=move || !shown.read().is_editable
                tabindex=move || if shown.read().is_tab_stop { "0" } else { "-1" }
                prop:value=text
                on:focus:target=move |event| editor.arrive(&event.target())
                on:pointerdown=move |_| editor.end_run()
                on:input:target=move |event| editor.input(cell, event.target().value())
                on:blur=move |_| editor.leave()
                on:keydown=move |event| editor.key(cell, &event)
                on:paste=move |event| editor.paste(cell, event.unchecked_ref())
            />
        </td>
    }
}
