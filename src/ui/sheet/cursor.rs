//! The selected cells, and how keys move them.

use super::geometry::Place;
use frontier_data::{Area, SheetView};
use leptos::prelude::*;
use web_sys::KeyboardEvent;

/// Rows that Page Up and Page Down pass.
const PAGE_ROWS: usize = 12;

#[derive(Clone, Copy, Default)]
pub struct Cursor {
    anchor: RwSignal<Place>,
    /// The corner that moves, and is kept in view.
    pub head: RwSignal<Place>,
}

impl Cursor {
    pub fn area(self) -> Area {
        let [anchor_row, anchor_column] = self.anchor.get();
        let [head_row, head_column] = self.head.get();
        Area::cell(anchor_row, anchor_column).hull(&Area::cell(head_row, head_column))
    }

    pub fn go_to(self, place: Place) {
        self.anchor.set(place);
        self.head.set(place);
    }

    pub fn extend_to(self, place: Place) {
        self.head.set(place);
    }

    /// Its top left corner comes into view.
    pub fn select(self, Area { rows, columns }: Area) {
        self.anchor.set([rows.end.saturating_sub(1), columns.end.saturating_sub(1)]);
        self.head.set([rows.start, columns.start]);
    }

    /// As in a spreadsheet: Shift selects, and Ctrl goes to the edge of the data.
    pub fn on_key(self, event: &KeyboardEvent, sheet: &SheetView) {
        let head = self.head.get();
        let Some(movement) = Movement::of_key(&event.key()) else { return };
        event.prevent_default();
        let target = if event.ctrl_key() || event.meta_key() {
            movement.repeat_to_edge(head, sheet)
        } else {
            movement.step(head, sheet)
        };
        if event.shift_key() {
            self.extend_to(target);
        } else {
            self.go_to(target);
        }
    }
}

/// By so many rows or columns.
#[derive(Clone, Copy)]
enum Movement {
    Up(usize),
    Down(usize),
    Left(usize),
    Right(usize),
}

impl Movement {
    fn of_key(key: &str) -> Option<Self> {
        match key {
            "ArrowUp" => Some(Self::Up(1)),
            "ArrowDown" => Some(Self::Down(1)),
            "ArrowLeft" => Some(Self::Left(1)),
            "ArrowRight" => Some(Self::Right(1)),
            "PageUp" => Some(Self::Up(PAGE_ROWS)),
            "PageDown" => Some(Self::Down(PAGE_ROWS)),
            "Home" => Some(Self::Left(usize::MAX)),
            "End" => Some(Self::Right(usize::MAX)),
            _ => None,
        }
    }

    /// It stops at the sheet's border.
    fn step(self, [row, column]: Place, sheet: &SheetView) -> Place {
        let last_row = sheet.grid.height().saturating_sub(1);
        let last_column = sheet.grid.width().saturating_sub(1);
        match self {
            Self::Up(rows) => [row.saturating_sub(rows).min(last_row), column],
            Self::Down(rows) => [row.saturating_add(rows).min(last_row), column],
            Self::Left(columns) => [row, column.saturating_sub(columns).min(last_column)],
            Self::Right(columns) => [row, column.saturating_add(columns).min(last_column)],
        }
    }

    /// Within a run of filled cells, to the last of them. From anywhere else, to the next filled cell.
    fn repeat_to_edge(self, from: Place, sheet: &SheetView) -> Place {
        let is_filled = |[row, column]: Place| !sheet.grid.get(row, column).is_empty();
        let mut place = self.step(from, sheet);
        let is_within_run = is_filled(from) && is_filled(place);
        loop {
            let next = self.step(place, sheet);
            let is_at_edge = if is_within_run { !is_filled(next) } else { is_filled(place) };
            if is_at_edge || next == place {
                return place;
            }
            place = next;
        }
    }
}
