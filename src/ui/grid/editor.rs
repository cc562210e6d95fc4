//! The grid's state, and what each event does to it.

use super::block::PastedBlock;
use super::model::{Cell, Column, GridModel};
use super::navigation::Direction;
use super::range::Range;
use super::selecting::RANGE_TYPE;
use crate::ui::state::{Answers, Gesture, ScenarioStore, ViewState};
use frontier_scenario::{PairStatistic, Scenario};
use frontier_service::CorrelationBlock;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, HtmlElement, HtmlInputElement, KeyboardEvent};

/// The cell that is being typed in keeps its text as typed, until it is left.
pub struct Draft {
    pub cell: Cell,
    pub text: String,
}

#[derive(Clone, Copy)]
pub struct Editor {
    store: ScenarioStore,
    answers: Answers,
    /// The first row, and the first column of pairs.
    pub corner: RwSignal<[usize; 2]>,
    pub statistic: RwSignal<PairStatistic>,
    pub draft: RwSignal<Option<Draft>>,
    pub complaint: RwSignal<Option<String>>,
    /// It lasts while the focus stays in its anchor.
    pub range: RwSignal<Option<Range>>,
    pub focused: StoredValue<Option<Cell>>,
    /// All that is typed in one visit to a cell is undone together.
    gesture: StoredValue<Gesture>,
    /// Where a run of Tabs began. As in a spreadsheet, Enter returns under it.
    tab_run_start: StoredValue<Option<Column>>,
}

pub fn element_id(cell: Cell) -> String {
    format!("cell-{}-{:?}", cell.row, cell.column)
}

impl Editor {
    pub fn new() -> Self {
        let store = expect_context::<ScenarioStore>();
        let view_state = expect_context::<ViewState>();
        let corner = RwSignal::new([0, 0]);
        let has_covariances =
            store.scenario.with_untracked(|scenario| !scenario.estimates[scenario.viewed()].covariances.is_empty());
        let statistic = if has_covariances { PairStatistic::Covariance } else { PairStatistic::Correlation };
        let editor = Self {
            store,
            answers: expect_context(),
            corner,
            statistic: RwSignal::new(statistic),
            draft: RwSignal::default(),
            complaint: RwSignal::default(),
            range: RwSignal::default(),
            focused: StoredValue::default(),
            gesture: StoredValue::new(store.new_gesture()),
            tab_run_start: StoredValue::default(),
        };
        Effect::new(move |_| view_state.grid_corner.set(Some(corner.get())));
        // When the page in view is no longer there, the grid goes back to its first.
        Effect::new(move |_| {
            let asset_count = editor.asset_count();
            if corner.get_untracked().iter().any(|&first| first > asset_count) {
                corner.set([0, 0]);
            }
        });
        on_cleanup(move || {
            view_state.grid_corner.try_set(None);
        });
        editor
    }

    fn with_model<T>(self, act: impl FnOnce(GridModel) -> T) -> T {
        let scene = self.answers.scene.get();
        // A scene outlives its data until another can be drawn.
        let loaded_count = if self.store.is_typed() { 0 } else { scene.loaded_count };
        act(GridModel {
            loaded: &scene.assets[..loaded_count],
            points: &scene.points.0[..loaded_count],
            correlations: &self.answers.correlation_block.read(),
            statistic: self.statistic.get(),
        })
    }

    pub fn read<T>(self, act: impl FnOnce(GridModel, &Scenario) -> T) -> T {
        self.with_model(|model| act(model, &self.store.scenario.read()))
    }

    pub fn asset_count(self) -> usize {
        self.read(|model, scenario| model.asset_count(scenario))
    }

    pub fn has_index_model(self) -> bool {
        self.read(|model, scenario| model.index_model(scenario).is_some())
    }

    /// Returns what is wrong, if anything is.
    fn edit(self, act: impl FnOnce(GridModel, &mut Scenario) -> Option<String>) -> Option<String> {
        let mut error = None;
        self.store.edit_in(self.gesture.get_value(), |scenario| error = self.with_model(|model| act(model, scenario)));
        error
    }

    pub fn on_focus(self, cell: Cell, input: &HtmlInputElement) {
        self.focused.set_value(Some(cell));
        self.gesture.set_value(self.store.new_gesture());
        input.select();
    }

    pub fn on_blur(self) {
        self.focused.try_set_value(None);
        self.clear_range();
        self.leave_cell();
    }

    /// Text that is wrong so far may be on its way to being right, so nothing is said yet.
    pub fn on_input(self, cell: Cell, text: String) {
        self.complaint.set(None);
        self.clear_range();
        self.edit(|model, scenario| model.enter(scenario, cell, &text).err());
        self.draft.set(Some(Draft { cell, text }));
    }

    /// A name that was cleared removes its asset. Text that is still wrong gets its complaint now.
    pub fn leave_cell(self) {
        let Some(Draft { cell, text }) = self.draft.try_update(Option::take).flatten() else { return };
        if cell.column == Column::Name && text.trim().is_empty() {
            self.remove_asset(cell.row);
            return;
        }
        let error = self.read(|model, scenario| model.enter(&mut scenario.clone(), cell, &text).err());
        self.complaint.set(error);
    }

    pub fn remove_asset(self, row: usize) {
        if let Some(name) = self.read(|model, scenario| model.name(scenario, row)) {
            self.store.edit(|scenario| scenario.retain_assets(|other| other != name));
        }
    }

    pub fn on_paste(self, cell: Cell, event: &ClipboardEvent) {
        let text = |kind| event.clipboard_data().and_then(|data| data.get_data(kind).ok()).unwrap_or_default();
        let block = PastedBlock::read_range(&text(RANGE_TYPE)).or_else(|| PastedBlock::read(&text("text/plain")));
        let Some(block) = block else { return };
        let range = self.range.get_untracked();
        let cell = range.map_or(cell, |range| self.read(|model, scenario| model.top_left(scenario, range)));
        event.prevent_default();
        event.stop_propagation();
        self.draft.set(None);
        let error = self.edit(|model, scenario| model.paste(scenario, cell, &block));
        self.complaint.set(error);
    }

    pub fn end_tab_run(self) {
        self.tab_run_start.set_value(None);
    }

    pub fn on_key(self, cell: Cell, event: &KeyboardEvent) {
        if event.is_composing() {
            return;
        }
        let input = event_target::<HtmlInputElement>(event);
        let caret = Caret::of(&input);
        let is_shifted = event.shift_key();
        let has_range = self.range.read_untracked().is_some();
        if is_shifted && let Some(direction) = Direction::of_key(&event.key()) {
            // Sideways, Shift selects within a text that is being edited.
            let is_whole = has_range || (caret.selects_all() && self.draft.read_untracked().is_none());
            if is_whole || matches!(direction, Direction::Up | Direction::Down) {
                event.prevent_default();
                self.extend_range(cell, direction);
            }
            return;
        }
        if matches!(event.key().as_str(), "Escape" | "F2" | "Enter") || event.key().starts_with("Arrow") {
            self.clear_range();
        }
        let neighbour = |direction| self.read(|model, scenario| model.neighbour(scenario, cell, direction));
        let target = match event.key().as_str() {
            "Tab" if !is_shifted => {
                let start = self.tab_run_start.get_value().unwrap_or(cell.column);
                self.tab_run_start.set_value(Some(start));
                return;
            }
            "F2" => {
                input.set_selection_range(caret.text_length, caret.text_length).ok();
                return;
            }
            "Enter" if is_shifted => neighbour(Direction::Up),
            "Enter" => self.after_enter(cell),
            "ArrowUp" => neighbour(Direction::Up),
            "ArrowDown" => neighbour(Direction::Down),
            "ArrowLeft" if caret.leaves_to_left() => neighbour(Direction::Left),
            "ArrowRight" if caret.leaves_to_right() => neighbour(Direction::Right),
            _ => return,
        };
        event.prevent_default();
        self.end_tab_run();
        self.leave_cell();
        if let Some(target) = target {
            self.go_to(target);
        }
    }

    fn after_enter(self, cell: Cell) -> Option<Cell> {
        match self.tab_run_start.get_value() {
            Some(column) if cell.row < self.asset_count() => Some(Cell { row: cell.row + 1, column }),
            _ => self.read(|model, scenario| model.after_enter(scenario, cell)),
        }
    }

    /// Turns to a cell's page if need be, and puts the focus in it.
    pub fn go_to(self, cell: Cell) {
        if try_focus(cell) {
            return;
        }
        let first_column = match cell.column {
            Column::With(other) => page_start(other),
            _ => self.corner.get_untracked()[1],
        };
        self.corner.set([page_start(cell.row), first_column]);
        request_animation_frame(move || {
            try_focus(cell);
        });
    }
}

fn page_start(index: usize) -> usize {
    index - index % CorrelationBlock::SIZE
}

/// Returns whether the cell is on the page.
fn try_focus(cell: Cell) -> bool {
    let Some(input) = document().get_element_by_id(&element_id(cell)) else { return false };
    input.unchecked_into::<HtmlElement>().focus().ok();
    true
}

/// What is selected of a cell's text, in the UTF-16 units that the browser counts. An arrow key leaves the cell from
/// the text's end, or when all of it is selected.
struct Caret {
    start: u32,
    end: u32,
    text_length: u32,
}

impl Caret {
    fn of(input: &HtmlInputElement) -> Self {
        Self {
            start: input.selection_start().ok().flatten().unwrap_or(0),
            end: input.selection_end().ok().flatten().unwrap_or(0),
            text_length: input.value().encode_utf16().count() as u32,
        }
    }

    fn selects_all(&self) -> bool {
        self.start == 0 && self.end == self.text_length
    }

    fn leaves_to_left(&self) -> bool {
        self.selects_all() || self.end == 0
    }

    fn leaves_to_right(&self) -> bool {
        self.selects_all() || self.start == self.text_length
    }
}
