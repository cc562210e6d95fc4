//! Selecting cells with a mouse, which drags, or with a finger, which taps two corners.

use super::cursor::Cursor;
use super::geometry::{COLUMNS, Place, ROWS};
use frontier_data::Area;
use leptos::html::Div;
use leptos::prelude::*;
use std::ops::Range;
use web_sys::{MouseEvent, PointerEvent};

/// An event's `buttons` while the main one alone is held.
const PRIMARY_BUTTON: u16 = 1;

/// What a pointer is over. A ruler stands for a whole row or column, and has None for the other.
struct Hit {
    row: Option<usize>,
    column: Option<usize>,
}

#[derive(Clone, Copy)]
pub struct DragSelect {
    cursor: Cursor,
    viewport: NodeRef<Div>,
    /// From the top, and from the left.
    scroll: RwSignal<[f64; 2]>,
    /// How many rows and columns the sheet has.
    shape: Memo<[usize; 2]>,
    is_touch: StoredValue<bool>,
    has_first_corner: StoredValue<bool>,
}

impl DragSelect {
    pub fn new(cursor: Cursor, viewport: NodeRef<Div>, scroll: RwSignal<[f64; 2]>, shape: Memo<[usize; 2]>) -> Self {
        Self {
            cursor,
            viewport,
            scroll,
            shape,
            is_touch: StoredValue::new(false),
            has_first_corner: StoredValue::new(false),
        }
    }

    pub fn on_pointer_down(self, event: &PointerEvent) {
        let is_touch = event.pointer_type() == "touch";
        self.is_touch.set_value(is_touch);
        if !is_touch {
            self.select_at(event);
        }
    }

    pub fn on_pointer_move(self, event: &PointerEvent) {
        if event.buttons() != PRIMARY_BUTTON || self.is_touch.get_value() {
            return;
        }
        if let Some(Hit { row: Some(row), column: Some(column) }) = self.hit(event) {
            self.cursor.extend_to([row, column]);
        }
    }

    /// A finger that comes down may be about to scroll, so it selects only with a click.
    pub fn on_click(self, event: &MouseEvent) {
        if self.is_touch.get_value() {
            self.select_at(event);
        }
    }

    fn select_at(self, event: &MouseEvent) {
        let Some(hit) = self.hit(event) else { return };
        let (Some(row), Some(column)) = (hit.row, hit.column) else {
            let [row_count, column_count] = self.shape.get();
            let area = Area { rows: one_or_all(hit.row, row_count), columns: one_or_all(hit.column, column_count) };
            self.cursor.select(area);
            return;
        };
        if self.is_touch.get_value() {
            self.tap([row, column]);
        } else if event.shift_key() {
            self.cursor.extend_to([row, column]);
        } else {
            self.cursor.go_to([row, column]);
        }
    }

    /// A finger that drags scrolls, so one tap sets a corner and the next the other.
    fn tap(self, place: Place) {
        let has_first_corner = self.has_first_corner.get_value();
        if has_first_corner {
            self.cursor.extend_to(place);
        } else {
            self.cursor.go_to(place);
        }
        self.has_first_corner.set_value(!has_first_corner);
    }

    fn hit(self, event: &MouseEvent) -> Option<Hit> {
        let bounds = self.viewport.get()?.get_bounding_client_rect();
        let [scroll_top, scroll_left] = self.scroll.get();
        let [row_count, column_count] = self.shape.get();
        Some(Hit {
            row: ROWS.cell_at(f64::from(event.client_y()) - bounds.top(), scroll_top, row_count),
            column: COLUMNS.cell_at(f64::from(event.client_x()) - bounds.left(), scroll_left, column_count),
        })
    }
}

fn one_or_all(index: Option<usize>, count: usize) -> Range<usize> {
    match index {
        Some(index) => index..index + 1,
        None => 0..count,
    }
}
