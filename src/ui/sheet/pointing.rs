//! Saying what the selected cells are.

use super::cursor::Cursor;
use super::viewport::role_at;
use crate::ui::binding::Binding;
use crate::ui::state::Opener;
use crate::ui::widgets::Select;
use frontier_data::SheetView;
use frontier_data::{Area, Role, Selection, Values};
use frontier_text::{capitalised, clipped};
use leptos::prelude::*;
use std::sync::Arc;

/// What the numbers are.
#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    Detected,
    History(Values),
    Moments,
}

#[component]
pub fn Pointing(sheet: Signal<Arc<SheetView>>, cursor: Cursor) -> impl IntoView {
    let opener = expect_context::<Opener>();
    let selection = Memo::new(move |_| opener.inspected_files().map(|(_, selection)| selection).unwrap_or_default());
    // What has been said of this sheet stands. Where nothing has, the table that was found does.
    let point = move |say: &dyn Fn(&mut Selection, String)| {
        let (sheet, now) = (sheet.get(), selection.get());
        let name = sheet.sheets.get(sheet.grid.number).filter(|_| sheet.sheets.len() > 1).cloned();
        let mut data = if now.is_pointed() && now.sheet == name {
            Selection { assets: None, ..now }
        } else {
            Selection {
                sheet: name,
                range: sheet.table.as_ref().map(|(area, _)| area.to_string()),
                ..now.for_another_table()
            }
        };
        say(&mut data, cursor.area().to_string());
        opener.correct_reading(|scenario| scenario.switch_table(data));
    };
    let add = move |data: &mut Selection, range: String| {
        data.range = Some(data.range.take().map_or(range.clone(), |before| format!("{before},{range}")))
    };
    let flip = move |data: &mut Selection, _| {
        let is_flipped = data.flipped.unwrap_or(sheet.read().table.as_ref().is_some_and(|(_, is_flipped)| *is_flipped));
        (data.flipped, data.dates, data.names) = (Some(!is_flipped), data.names.take(), data.dates.take());
    };
    let meaning = Binding::new(
        move || {
            selection.with(|data| {
                if data.moments == Some(true) {
                    Meaning::Moments
                } else {
                    data.values.map_or(Meaning::Detected, Meaning::History)
                }
            })
        },
        move |meaning| {
            opener.correct_reading(|scenario| {
                (scenario.data.values, scenario.data.moments) = match meaning {
                    Meaning::Detected => (None, None),
                    Meaning::History(values) => (Some(values), Some(false)),
                    Meaning::Moments => (None, Some(true)),
                };
            });
        },
    );
    let histories = [Values::Prices, Values::Returns, Values::LogReturns, Values::GrossReturns]
        .map(|values| (Meaning::History(values), capitalised(values.name())));
    let meanings = [
        &[(Meaning::Detected, "As detected".into())],
        &histories[..],
        &[(Meaning::Moments, "Means and covariances".into())],
    ]
    .concat();
    let select = move |text: String| {
        Area::parse(&text)
            .into_iter()
            .for_each(|area| cursor.select(area.within(sheet.read().grid.height(), sheet.read().grid.width())))
    };
    view! {
        <p class="hint" aria-live="polite">{move || reading(&sheet.read(), cursor.head.get())}</p>
        <div class="row pointing">
            <input type="text" aria-label="Selected cells" autocomplete="off" spellcheck="false" prop:value=move || cursor.area().to_string() on:change:target=move |event| select(event.target().value()) />
            <span>"are"</span>
            <button type="button" class="primary" on:click=move |_| point(&|data, range| data.range = Some(range))>"The table"</button>
            <button type="button" on:click=move |_| point(&add)>"More assets"</button>
            <button type="button" on:click=move |_| point(&|data, range| data.dates = Some(range))>"The dates"</button>
            <button type="button" on:click=move |_| point(&|data, range| data.names = Some(range))>"The names"</button>
        </div>
        <div class="toolbar">
            <Select label="The table holds" choices=meanings value=meaning />
            <button type="button" on:click=move |_| point(&flip)>"Flip rows and columns"</button>
            <Show when=move || selection.read().is_pointed()>
                <button type="button" on:click=move |_| opener.correct_reading(|scenario| scenario.switch_table(scenario.data.for_another_table()))>"Find the table for me"</button>
            </Show>
        </div>
        <p class="hint">
            "Drag over cells, tap two corners, or type a range. Its dates and names are found beside it, unless you mark them."
            {move || sheet.read().is_cut.then_some(" The sheet is too large to show its last rows; they are still read.")}
        </p>
    }
}

/// One cell in words, with what it was taken for.
fn reading(sheet: &SheetView, [row, column]: [usize; 2]) -> String {
    let (cell, place) = (sheet.grid.get(row, column), Area::cell(row, column));
    let role = match role_at(sheet, [row, column]) {
        _ if cell.is_empty() => return format!("{place} is empty."),
        Some(Role::Dates) => "a date".into(),
        Some(Role::Names) => "a heading or a name".into(),
        Some(Role::Values(_)) => "used".into(),
        Some(Role::LeftOut(reason)) => format!("left out, {reason}"),
        None if sheet.marks.is_empty() => "not read".into(),
        None => "left out, for being outside the table".into(),
    };
    format!("{place}, “{}”: {role}.", clipped(&cell.text(), 120))
}
