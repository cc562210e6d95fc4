//! One cell of the grid.

use super::editor::{Editor, element_id};
use super::model::{Cell, Column, GridModel, statistic_name};
use frontier_scenario::Scenario;
use leptos::prelude::*;
use wasm_bindgen::JsCast;

#[component]
pub fn CellInput(editor: Editor, cell: Cell) -> impl IntoView {
    let state = Memo::new(move |_| editor.read(|model, scenario| CellState::of(model, scenario, cell)));
    let text = Memo::new(move |_| match &*editor.draft.read() {
        Some(draft) if draft.cell == cell => draft.text.clone(),
        _ => state.read().text.clone(),
    });
    view! {
        <td class:mirror=cell.is_above_diagonal() class:edited=move || state.read().is_edited class:selected=move || editor.is_selected(cell)>
            <input
                id=element_id(cell)
                type="text"
                autocomplete="off"
                spellcheck="false"
                aria-label=move || state.read().label.clone()
                placeholder=move || state.read().placeholder
                readonly=move || !state.read().is_editable
                tabindex=move || if state.read().is_tab_stop { "0" } else { "-1" }
                prop:value=text
                on:focus:target=move |event| editor.on_focus(cell, &event.target())
                on:pointerdown=move |event| editor.on_pointer_down(cell, &event)
                on:input:target=move |event| editor.on_input(cell, event.target().value())
                on:blur=move |_| editor.on_blur()
                on:keydown=move |event| editor.on_key(cell, &event)
                on:paste=move |event| editor.on_paste(cell, event.unchecked_ref())
            />
        </td>
    }
}

#[derive(Clone, PartialEq)]
struct CellState {
    text: String,
    label: String,
    placeholder: &'static str,
    is_editable: bool,
    is_tab_stop: bool,
    /// Whether it was typed over the data's own figure.
    is_edited: bool,
}

impl CellState {
    fn of(model: GridModel, scenario: &Scenario, cell: Cell) -> Self {
        let is_editable = model.is_editable(scenario, cell);
        let has_data = !model.loaded.is_empty();
        Self {
            text: model.text(scenario, cell),
            label: label(model, scenario, cell),
            placeholder: if is_editable { placeholder(model, scenario, cell) } else { "" },
            is_editable,
            is_tab_stop: model.is_tab_stop(scenario, cell),
            is_edited: has_data && model.figure(scenario, cell).is_some_and(|figure| figure.is_typed),
        }
    }
}

fn label(model: GridModel, scenario: &Scenario, Cell { row, column }: Cell) -> String {
    let name = |row: usize| model.name(scenario, row).unwrap_or("a new asset".into());
    match column {
        Column::Name => format!("Name of asset {}", row + 1),
        Column::With(other) if other == row && model.shows_covariances() => format!("Variance of {}", name(row)),
        Column::With(other) => format!("{} of {} with {}", statistic_name(model.statistic), name(row), name(other)),
        _ => format!("{} of {}", model.column_name(column), name(row)),
    }
}

/// For a cell that can be typed in.
fn placeholder(model: GridModel, scenario: &Scenario, Cell { row, column }: Cell) -> &'static str {
    match column {
        Column::Name if row >= model.asset_count(scenario) => "Add an asset",
        Column::With(other) if other != row => "0",
        _ => "",
    }
}
