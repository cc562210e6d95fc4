//! One cell of the sheet with what it was taken for: on the screen, and in words.

use super::geometry::{COLUMNS, Place, pixels};
use frontier_data::{Area, Cell, Role, SheetView};
use frontier_text::{clipped, significant};
use leptos::prelude::*;

/// Significant digits of a number, and characters of a text, in a cell.
const SHOWN_DIGITS: i32 = 7;
const SHOWN_LENGTH: usize = 40;
/// Characters of a cell in the sentence about it.
const QUOTED_LENGTH: usize = 120;

/// A later mark covers an earlier one.
fn role_at(sheet: &SheetView, [row, column]: Place) -> Option<&Role> {
    let (_, role) = sheet.marks.iter().rfind(|(area, _)| area.rows.contains(&row) && area.columns.contains(&column))?;
    Some(role)
}

pub fn cell_view(sheet: &SheetView, [row, column]: Place) -> impl IntoView + use<> {
    let cell = sheet.grid.get(row, column);
    let class = match role_at(sheet, [row, column]) {
        Some(Role::Dates) => "dates",
        Some(Role::Names) => "names",
        Some(Role::Values(_)) => "values",
        Some(Role::LeftOut(_)) | None => {
            if cell.is_empty() {
                ""
            } else {
                "left-out"
            }
        }
    };
    let text = match cell {
        Cell::Number(value) if value.fract() != 0.0 => significant(value, SHOWN_DIGITS),
        _ => clipped(&cell.text(), SHOWN_LENGTH),
    };
    view! {
        <span class=class class:numeric=cell.is_number() style:left=pixels(COLUMNS.offset(column))>
            {text}
        </span>
    }
}

pub fn describe_cell(sheet: &SheetView, [row, column]: Place) -> String {
    let cell = sheet.grid.get(row, column);
    let address = Area::cell(row, column);
    if cell.is_empty() {
        return format!("{address} is empty.");
    }
    let role = match role_at(sheet, [row, column]) {
        Some(Role::Dates) => "a date".into(),
        Some(Role::Names) => "a heading or a name".into(),
        Some(Role::Values(_)) => "used".into(),
        Some(Role::LeftOut(reason)) => format!("left out, {reason}"),
        None if sheet.marks.is_empty() => "not read".into(),
        None => "left out, for being outside the table".into(),
    };
    format!("{address}, “{}”: {role}.", clipped(&cell.text(), QUOTED_LENGTH))
}
