//! The grid itself, a page at a time.

use super::cell::CellInput;
use super::editor::Editor;
use super::model::{Cell, Column, GridModel, statistic_name};
use super::toolbar::{PageSelects, Toolbar};
use crate::ui::state::{Engine, ScenarioStore};
use crate::ui::widgets::{FailureIn, TableTools};
use frontier_scenario::{Scenario, Section};
use frontier_service::CorrelationBlock;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, MouseEvent};

#[component]
pub fn Grid() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let engine = expect_context::<Engine>();
    let editor = Editor::new();
    let asset_count = Memo::new(move |_| editor.asset_count());
    if asset_count.get_untracked() == 0 {
        request_animation_frame(move || editor.go_to(Cell { row: 0, column: Column::Name }));
    }
    let hint = move || {
        if editor.has_index_model() {
            "Type the market’s row, and a row for each stock. The grey figures follow. Books allow unlimited short selling."
        } else if store.is_typed() {
            "Type as in a spreadsheet, with Tab, Enter and the arrows, or paste a block. Each pair is typed once."
        } else {
            "Type over any figure, or add an asset in the last row. Clear a cell to get the data’s figure back."
        }
    };
    view! {
        <Toolbar editor />
        <Show when=move || { asset_count.get() >= CorrelationBlock::SIZE }>
            <PageSelects editor />
        </Show>
        <div class="grid">
            <PageTable editor asset_count />
        </div>
        <div class="grid-foot">
            <p class="hint">{hint}</p>
            <TableTools name="Market" on_press=UnsyncCallback::new(move |button: HtmlElement| editor.give_whole(&button, engine)) />
        </div>
        <div role="alert" class="alert">
            {move || editor.complaint.get().map(|complaint| view! { <p class="message warning">{complaint}</p> })}
        </div>
        <FailureIn section=Section::WhatIf />
    }
}

#[component]
fn PageTable(editor: Editor, asset_count: Memo<usize>) -> impl IntoView {
    // After the assets comes the empty row, which has no column.
    let rows = move || (editor.corner.get()[0]..=asset_count.get()).take(CorrelationBlock::SIZE);
    let paired_count = Memo::new(move |_| editor.read(|model, scenario| model.paired_count(scenario)));
    let paired_rows = move || (editor.corner.get()[1]..paired_count.get()).take(CorrelationBlock::SIZE);
    let leading_columns = Memo::new(move |_| editor.read(|model, scenario| model.leading_columns(scenario)));
    let columns = Memo::new(move |_| {
        let mut columns = leading_columns.get().to_vec();
        columns.extend(paired_rows().map(Column::With));
        columns
    });
    view! {
        <table
            aria-label="Market"
            class:index-model=move || editor.has_index_model()
            on:mousedown=move |event| keep_focus_in_range(editor, &event)
            // Dragging from a cell selects a range, and does not carry off its text.
            on:dragstart=|event| event.prevent_default()
            on:pointermove=move |event| editor.on_pointer_move(&event)
            on:copy=move |event| editor.on_copy(event.unchecked_ref())
        >
            <thead>
                <tr>
                    <td colspan=move || leading_columns.read().len()></td>
                    <Show when=move || paired_count.get() != 0>
                        <th scope="colgroup" colspan=move || paired_rows().len().max(1)>
                            {move || editor.read(pairs_heading)}
                        </th>
                    </Show>
                </tr>
                <tr>
                    <For each=move || columns.get() key=|column| *column let:column>
                        <th scope="col">{move || editor.read(|model, scenario| heading(model, scenario, column))}</th>
                    </For>
                </tr>
            </thead>
            <tbody>
                <For each=rows key=|row| *row let:row>
                    <Row editor row columns />
                </For>
            </tbody>
        </table>
    }
}

/// A click that has made a range, or is to open its menu, leaves the focus in its anchor.
fn keep_focus_in_range(editor: Editor, event: &MouseEvent) {
    if editor.range.read_untracked().is_some() {
        event.prevent_default();
    }
}

fn heading(model: GridModel, scenario: &Scenario, column: Column) -> String {
    let sign = model.notation(column, scenario.view.units).sign();
    match column {
        Column::With(other) => model.name(scenario, other).unwrap_or_default(),
        _ => with_unit(model.column_name(column), sign),
    }
}

/// The heading over all the columns of pairs.
fn pairs_heading(model: GridModel, scenario: &Scenario) -> String {
    let sign = model.notation(Column::With(0), scenario.view.units).sign();
    with_unit(&format!("{}s", statistic_name(model.statistic)), sign)
}

fn with_unit(heading: &str, sign: &str) -> String {
    if sign.is_empty() { heading.into() } else { format!("{heading}, {sign}") }
}

#[component]
fn Row(editor: Editor, row: usize, columns: Memo<Vec<Column>>) -> impl IntoView {
    let added_name = Memo::new(move |_| {
        editor.read(|model, scenario| if row >= model.loaded.len() { model.name(scenario, row) } else { None })
    });
    view! {
        <tr>
            <For each=move || columns.get() key=|column| *column let:column>
                <CellInput editor cell=Cell { row, column } />
            </For>
            <Show when=move || added_name.read().is_some()>
                // From the keyboard, clearing the name does this.
                <td class="tool">
                    <button
                        type="button"
                        class="remove"
                        tabindex="-1"
                        aria-label=move || format!("Remove {}", added_name.get().unwrap_or_default())
                        on:click=move |_| editor.remove_asset(row)
                    >
                        "×"
                    </button>
                </td>
            </Show>
        </tr>
    }
}
