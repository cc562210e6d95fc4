//! Selecting a range of the grid, and copying it or the whole.

use super::block::PastedBlock;
use super::editor::{Editor, element_id};
use super::model::Cell;
use super::navigation::Direction;
use super::range::Range;
use crate::ui::browser::tables::{fill_clipboard, give_later};
use crate::ui::state::Engine;
use frontier_service::{FigureTable, Request};
use leptos::prelude::*;
use wasm_bindgen::JsValue;
use web_sys::{ClipboardEvent, HtmlElement, PointerEvent};

/// The clipboard's type for a range in a form that takes no guessing to paste.
pub const RANGE_TYPE: &str = "text/x-market-range";
const MAIN_BUTTON: u16 = 1;

impl Editor {
    pub fn is_selected(self, cell: Cell) -> bool {
        let Some(range) = self.range.get() else { return false };
        self.read(|model, scenario| model.is_in_range(scenario, range, cell))
    }

    pub fn clear_range(self) {
        if self.range.try_get_untracked().flatten().is_some() {
            self.range.set(None);
        }
    }

    /// One cell alone is no range, so that its text is copied and pasted as in any field.
    fn select(self, anchor: Cell, corner: Cell) {
        self.range.set((anchor != corner).then_some(Range { anchor, corner }));
    }

    /// A range stays within the page in view, which is all that the grid has the data's figures for.
    pub fn extend_range(self, anchor: Cell, direction: Direction) {
        let corner = self.range.get_untracked().map_or(anchor, |range| range.corner);
        let next = self.read(|model, scenario| model.adjacent(scenario, corner, direction));
        let Some(next) = next else { return };
        if document().get_element_by_id(&element_id(next)).is_some() {
            self.select(anchor, next);
        }
    }

    pub fn on_pointer_down(self, cell: Cell, event: &PointerEvent) {
        self.end_tab_run();
        match self.focused.get_value() {
            Some(anchor) if event.shift_key() && anchor != cell => self.select(anchor, cell),
            // The other button opens the menu that has Copy.
            _ if event.buttons() == MAIN_BUTTON => self.clear_range(),
            _ => {}
        }
    }

    /// While text is dragged over, some browsers send every move to its field, so the cell is found by its place.
    pub fn on_pointer_move(self, event: &PointerEvent) {
        let is_dragging = event.buttons() == MAIN_BUTTON && event.pointer_type() == "mouse";
        let Some(anchor) = self.focused.get_value().filter(|_| is_dragging) else { return };
        let Some(element) = document().element_from_point(event.client_x() as f32, event.client_y() as f32) else {
            return;
        };
        if let Some(cell) = self.cell_with_id(&element.id()) {
            self.select(anchor, cell);
        }
    }

    fn cell_with_id(self, id: &str) -> Option<Cell> {
        let row = id.strip_prefix("cell-")?.split('-').next()?.parse().ok()?;
        let columns = self.read(|model, scenario| model.columns(scenario));
        columns.into_iter().map(|column| Cell { row, column }).find(|&cell| element_id(cell) == id)
    }

    pub fn on_copy(self, event: &ClipboardEvent) {
        let Some((range, clipboard)) = self.range.get_untracked().zip(event.clipboard_data()) else { return };
        event.prevent_default();
        let table = self.read(|model, scenario| model.range_table(scenario, range));
        // Without it, the plain text is pasted.
        clipboard.set_data(RANGE_TYPE, &PastedBlock::write_range(&table)).ok();
        fill_clipboard(&clipboard, &FigureTable::json(&Ok(table)));
    }

    /// Copies or saves the whole market, as the button says. Only the engine has all of the data's correlations.
    pub fn give_whole(self, button: &HtmlElement, engine: Engine) {
        let deliver = give_later(button);
        let deliver = move |json: String| _ = deliver.call1(&JsValue::NULL, &json.into());
        let typed = self.read(|model, scenario| model.loaded.is_empty().then(|| model.whole_table(scenario)));
        match typed {
            Some(table) => deliver(FigureTable::json(&Ok(table))),
            None => {
                let as_covariances = self.read(|model, _| model.shows_covariances());
                engine.fetch_text(move |scenario| Request::Moments { scenario, as_covariances }, deliver);
            }
        }
    }
}
