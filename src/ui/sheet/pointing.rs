//! Saying what the selected cells are.

use super::cell::describe_cell;
use super::cursor::Cursor;
use crate::ui::binding::Binding;
use crate::ui::state::Opener;
use crate::ui::widgets::{Choice, Select};
use frontier_data::{Area, Selection, SheetView, Values};
use frontier_scenario::Scenario;
use frontier_text::capitalised;
use leptos::prelude::*;
use std::sync::Arc;

/// What the user can say of the selected cells, or of the whole table.
#[derive(Clone, Copy)]
enum Correction {
    Table,
    MoreAssets,
    Dates,
    Names,
    Flip,
}

/// What the table's numbers are.
#[derive(Clone, Copy, PartialEq)]
enum Contents {
    Detected,
    History(Values),
    Moments,
}

#[component]
pub fn PointingControls(sheet: Signal<Arc<SheetView>>, cursor: Cursor) -> impl IntoView {
    let opener = expect_context::<Opener>();
    let selection = Memo::new(move |_| opener.inspected_files().map(|(_, selection)| selection).unwrap_or_default());
    let correct = move |correction: Correction| {
        let sheet = sheet.get();
        let mut corrected = selection_on_sheet(&sheet, selection.get());
        correction.apply(&mut corrected, cursor.area().to_string(), &sheet);
        opener.correct_reading(|scenario| scenario.switch_table(corrected));
    };
    let contents = Binding::new(
        move || selection.with(contents_of),
        move |contents| opener.correct_reading(|scenario| set_contents(&mut scenario.data, contents)),
    );
    let cut_note =
        move || sheet.read().is_cut.then_some(" The sheet is too large to show its last rows; they are still read.");
    view! {
        <p class="hint" aria-live="polite">{move || describe_cell(&sheet.read(), cursor.head.get())}</p>
        <div class="row pointing">
            <RangeInput sheet cursor />
            <span>"are"</span>
            <button type="button" class="primary" on:click=move |_| correct(Correction::Table)>"The table"</button>
            <button type="button" on:click=move |_| correct(Correction::MoreAssets)>"More assets"</button>
            <button type="button" on:click=move |_| correct(Correction::Dates)>"The dates"</button>
            <button type="button" on:click=move |_| correct(Correction::Names)>"The names"</button>
        </div>
        <div class="toolbar">
            <Select label="The table holds" choices=contents_choices() value=contents />
            <button type="button" on:click=move |_| correct(Correction::Flip)>"Flip rows and columns"</button>
            <Show when=move || selection.read().has_selected_cells()>
                <button type="button" on:click=move |_| opener.correct_reading(forget_corrections)>
                    "Find the table for me"
                </button>
            </Show>
        </div>
        <p class="hint">
            "Drag over cells, tap two corners, or type a range. Its dates and names are found beside it, unless you mark them."
            {cut_note}
        </p>
    }
}

/// The selected cells as a spreadsheet names them, such as B2:F61.
#[component]
fn RangeInput(sheet: Signal<Arc<SheetView>>, cursor: Cursor) -> impl IntoView {
    let select = move |text: String| {
        if let Some(area) = Area::parse(&text) {
            cursor.select(area.within(sheet.read().grid.height(), sheet.read().grid.width()));
        }
    };
    view! {
        <input
            type="text"
            aria-label="Selected cells"
            autocomplete="off"
            spellcheck="false"
            prop:value=move || cursor.area().to_string()
            on:change:target=move |event| select(event.target().value())
        />
    }
}

/// What has been said of this sheet stands. Where nothing has, the table that was found does.
fn selection_on_sheet(sheet: &SheetView, current: Selection) -> Selection {
    let sheet_name = if sheet.sheets.len() > 1 { sheet.sheets.get(sheet.grid.number).cloned() } else { None };
    if current.has_selected_cells() && current.sheet == sheet_name {
        return Selection { assets: None, ..current };
    }
    let range = sheet.table.as_ref().map(|(area, _)| area.to_string());
    Selection { sheet: sheet_name, range, ..current.for_another_table() }
}

impl Correction {
    fn apply(self, selection: &mut Selection, cells: String, sheet: &SheetView) {
        match self {
            Self::Table => selection.range = Some(cells),
            Self::MoreAssets => {
                selection.range = match &selection.range {
                    Some(range) => Some(format!("{range},{cells}")),
                    None => Some(cells),
                };
            }
            Self::Dates => selection.dates = Some(cells),
            Self::Names => selection.names = Some(cells),
            Self::Flip => {
                let was_found_flipped = sheet.table.as_ref().is_some_and(|(_, is_flipped)| *is_flipped);
                let is_flipped = selection.flipped.unwrap_or(was_found_flipped);
                selection.flipped = Some(!is_flipped);
                std::mem::swap(&mut selection.dates, &mut selection.names);
            }
        }
    }
}

fn forget_corrections(scenario: &mut Scenario) {
    scenario.switch_table(scenario.data.for_another_table());
}

fn contents_of(selection: &Selection) -> Contents {
    if selection.moments == Some(true) {
        return Contents::Moments;
    }
    selection.values.map_or(Contents::Detected, Contents::History)
}

fn set_contents(selection: &mut Selection, contents: Contents) {
    match contents {
        Contents::Detected => {
            selection.values = None;
            selection.moments = None;
        }
        Contents::History(values) => {
            selection.values = Some(values);
            selection.moments = Some(false);
        }
        Contents::Moments => {
            selection.values = None;
            selection.moments = Some(true);
        }
    }
}

fn contents_choices() -> Vec<Choice<Contents>> {
    let mut choices = vec![(Contents::Detected, "As detected".into())];
    for values in [Values::Prices, Values::Returns, Values::LogReturns, Values::GrossReturns] {
        choices.push((Contents::History(values), capitalised(values.name())));
    }
    choices.push((Contents::Moments, "Means and covariances".into()));
    choices
}
