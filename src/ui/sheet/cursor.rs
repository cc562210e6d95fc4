//! The selected cells, and how keys and taps move them.

use frontier_data::Area;
use frontier_data::SheetView;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

/// Rows that Page Up and Page Down pass.
const PAGE: usize = 12;

/// A row and a column.
pub type Place = [usize; 2];

#[derive(Clone, Copy, Default)]
pub struct Cursor {
    anchor: RwSignal<Place>,
    /// The corner that moves, and is kept in view.
    pub head: RwSignal<Place>,
}

impl Cursor {
    pub fn area(self) -> Area {
        let [anchor, head] = [self.anchor, self.head].map(|place| place.with(|&[row, column]| Area::cell(row, column)));
        anchor.hull(&head)
    }

    pub fn go_to(self, place: Place) {
        self.anchor.set(place);
        self.head.set(place);
    }

    /// Its top left corner comes into view.
    pub fn select(self, Area { rows, columns }: Area) {
        self.anchor.set([rows.end, columns.end].map(|end| end.saturating_sub(1)));
        self.head.set([rows.start, columns.start]);
    }

    /// A finger that drags scrolls, so one tap sets a corner and the next the other.
    pub fn tap(self, place: Place, has_corner: StoredValue<bool>) {
        if has_corner.get_value() {
            self.head.set(place)
        } else {
            self.go_to(place)
        }
        has_corner.update_value(|has_corner| *has_corner = !*has_corner);
    }

    /// As in a spreadsheet: Shift selects, and Ctrl goes to the edge of the data.
    pub fn key(self, event: &KeyboardEvent, sheet: &SheetView) {
        let (head, last) =
            (self.head.get(), [sheet.grid.height(), sheet.grid.width()].map(|size| size.saturating_sub(1)));
        let (axis, steps) = match event.key().as_str() {
            "ArrowUp" => (0, -1),
            "ArrowDown" => (0, 1),
            "ArrowLeft" => (1, -1),
            "ArrowRight" => (1, 1),
            "PageUp" => (0, -(PAGE as isize)),
            "PageDown" => (0, PAGE as isize),
            "Home" => (1, isize::MIN),
            "End" => (1, last[1] as isize),
            _ => return,
        };
        event.prevent_default();
        let step = |mut place: Place| {
            place[axis] = place[axis].saturating_add_signed(steps).min(last[axis]);
            place
        };
        let is_filled = |[row, column]: Place| !sheet.grid.get(row, column).is_empty();
        let mut target = step(head);
        if event.ctrl_key() || event.meta_key() {
            let is_within = is_filled(head) && is_filled(target);
            while step(target) != target && if is_within { is_filled(step(target)) } else { !is_filled(target) } {
                target = step(target);
            }
        }
        if event.shift_key() { self.head.set(target) } else { self.go_to(target) }
    }
}
