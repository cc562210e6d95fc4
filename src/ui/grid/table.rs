//! The grid itself, a page at a time.

use super::cell::CellInput;
use super::editor::Editor;
use super::sheet::{Cell, Column};
use super::toolbar::{Pages, Toolbar};
use crate::ui::state::ScenarioStore;
use crate::ui::widgets::FailureIn;
use frontier_scenario::Section;
use frontier_service::CorrelationBlock;
use leptos::prelude::*;

#[component]
pub fn Grid() -> impl IntoView {
    let (store, editor) = (expect_context::<ScenarioStore>(), Editor::new());
    let assets = Memo::new(move |_| editor.assets());
    let rows = move || (editor.corner.get()[0]..=assets.get()).take(CorrelationBlock::SIZE);
    let pairs = move || (editor.corner.get()[1]..assets.get()).take(CorrelationBlock::SIZE);
    let leading = Memo::new(move |_| editor.read(|sheet, _| sheet.leading()));
    let columns =
        Memo::new(move |_| leading.get().iter().copied().chain(pairs().map(Column::With)).collect::<Vec<_>>());
    let heading = move |column: Column| {
        editor.read(|sheet, scenario| match (column, sheet.notation(column, scenario.view.units).sign()) {
            (Column::Name, _) => "Asset".into(),
            (Column::With(other), _) => sheet.name(scenario, other).unwrap_or_default(),
            (column, "") => format!("{column:?}"),
            (column, sign) => format!("{column:?}, {sign}"),
        })
    };
    let over_pairs = move || {
        editor.read(|sheet, scenario| match sheet.notation(Column::With(0), scenario.view.units).sign() {
            "" => format!("{:?}s", sheet.pairing),
            sign => format!("{:?}s, {sign}", sheet.pairing),
        })
    };
    if assets.get_untracked() == 0 {
        request_animation_frame(move || editor.go_to(Cell { row: 0, column: Column::Name }));
    }
    let hint = move || match store.is_typed() {
        true => "Type as in a spreadsheet, with Tab, Enter and the arrows, or paste a block. Each pair is typed once.",
        false => "Type over any figure, or add an asset in the last row. Clear a cell to get the data’s figure back.",
    };
    view! {
        <Toolbar editor />
        <Show when=move || { assets.get() >= CorrelationBlock::SIZE }>
            <Pages editor />
        </Show>
        <div class="grid">
            <table aria-label="Market">
                <thead>
                    <tr>
                        <td colspan=move || leading.read().len()></td>
                        <Show when=move || assets.get() != 0>
                            <th scope="colgroup" colspan=move || pairs().len().max(1)>
                                {over_pairs}
                            </th>
                        </Show>
                    </tr>
                    <tr>
                        <For each=move || columns.get() key=|column| *column let:column>
                            <th scope="col">{move || heading(column)}</th>
                        </For>
                    </tr>
                </thead>
                <tbody>
                    <For each=rows key=|row| *row let:row>
                        <Row editor row columns />
                    </For>
                </tbody>
            </table>
        </div>
        <p class="hint">{hint}</p>
        <div role="alert" class="alert">
            {move || editor.complaint.get().map(|complaint| view! { <p class="message warning">{complaint}</p> })}
        </div>
        <FailureIn section=Section::WhatIf />
    }
}

#[component]
fn Row(editor: Editor, row: usize, columns: Memo<Vec<Column>>) -> impl IntoView {
    let added = Memo::new(move |_| {
        editor.read(|sheet, scenario| sheet.name(scenario, row).filter(|_| row >= sheet.loaded.len()))
    });
    view! {
        <tr>
            <For each=move || columns.get() key=|column| *column let:column>
                <CellInput editor cell=Cell { row, column } />
            </For>
            <Show when=move || added.read().is_some()>
                // From the keyboard, clearing the name does this.
                <td class="tool">
                    <button
                        type="button"
                        class="remove"
                        tabindex="-1"
                        aria-label=move || format!("Remove {}", added.get().unwrap_or_default())
                        on:click=move |_| editor.remove(row)
                    >
                        "×"
                    </button>
                </td>
            </Show>
        </tr>
    }
}
