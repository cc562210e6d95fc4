//! The grid's state, and what each event does to it.

use super::paste::Pasted;
use super::sheet::{Cell, Column, Sheet};
use crate::ui::state::{Answers, Gesture, ScenarioStore, ViewState};
use frontier_scenario::{PairStatistic, Scenario};
use frontier_service::CorrelationBlock;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, HtmlElement, HtmlInputElement, KeyboardEvent};

#[derive(Clone, Copy)]
pub struct Editor {
    store: ScenarioStore,
    answers: Answers,
    /// The first row, and the first column of pairs.
    pub corner: RwSignal<[usize; 2]>,
    pub pairing: RwSignal<PairStatistic>,
    /// The cell that is being typed in keeps its text as typed, until it is left.
    pub typing: RwSignal<Option<(Cell, String)>>,
    pub complaint: RwSignal<Option<String>>,
    gesture: StoredValue<Gesture>,
    /// Where a run of Tabs began. As in a spreadsheet, Enter returns under it.
    run_start: StoredValue<Option<Column>>,
}

pub fn id(cell: Cell) -> String {
    format!("cell-{}-{:?}", cell.row, cell.column)
}

impl Editor {
    pub fn new() -> Self {
        let (store, view_state, corner) =
            (expect_context::<ScenarioStore>(), expect_context::<ViewState>(), RwSignal::new([0, 0]));
        let has_covariances =
            store.scenario.with_untracked(|scenario| !scenario.estimates[scenario.viewed()].covariances.is_empty());
        let editor = Self {
            store,
            answers: expect_context(),
            corner,
            pairing: RwSignal::new(if has_covariances {
                PairStatistic::Covariance
            } else {
                PairStatistic::Correlation
            }),
            typing: RwSignal::default(),
            complaint: RwSignal::default(),
            gesture: StoredValue::new(store.new_gesture()),
            run_start: StoredValue::default(),
        };
        Effect::new(move |_| view_state.grid_corner.set(Some(corner.get())));
        Effect::new(move |_| {
            let assets = editor.assets();
            if corner.get_untracked().iter().any(|&first| first > assets) {
                corner.set([0, 0]);
            }
        });
        on_cleanup(move || _ = view_state.grid_corner.try_set(None));
        editor
    }

    fn with_sheet<T>(self, act: impl FnOnce(Sheet) -> T) -> T {
        let scene = self.answers.scene.get();
        // A scene outlives its data until another can be drawn.
        let loaded = if self.store.is_typed() { 0 } else { scene.loaded_count };
        let (names, points) = (&scene.assets[..loaded], &scene.points.0[..loaded]);
        act(Sheet { loaded: names, points, block: &self.answers.correlation_block.read(), pairing: self.pairing.get() })
    }

    pub fn read<T>(self, act: impl FnOnce(Sheet, &Scenario) -> T) -> T {
        self.with_sheet(|sheet| act(sheet, &self.store.scenario.read()))
    }

    pub fn assets(self) -> usize {
        self.read(|sheet, scenario| sheet.assets(scenario))
    }

    /// Returns what is wrong, if anything is.
    fn change(self, act: impl FnOnce(Sheet, &mut Scenario) -> Option<String>) -> Option<String> {
        let mut flaw = None;
        self.store.edit_in(self.gesture.get_value(), |scenario| flaw = self.with_sheet(|sheet| act(sheet, scenario)));
        flaw
    }

    pub fn arrive(self, input: &HtmlInputElement) {
        self.gesture.set_value(self.store.new_gesture());
        input.select();
    }

    /// Text that is wrong so far may be on its way to being right, so nothing is said yet.
    pub fn input(self, cell: Cell, text: String) {
        self.complaint.set(None);
        self.change(|sheet, scenario| sheet.enter(scenario, cell, &text).err());
        self.typing.set(Some((cell, text)));
    }

    pub fn leave(self) {
        match self.typing.try_update(Option::take).flatten() {
            Some((Cell { row, column: Column::Name }, text)) if text.trim().is_empty() => self.remove(row),
            Some((cell, text)) => {
                self.complaint.set(self.read(|sheet, scenario| sheet.enter(&mut scenario.clone(), cell, &text).err()))
            }
            None => {}
        }
    }

    pub fn remove(self, row: usize) {
        if let Some(name) = self.read(|sheet, scenario| sheet.name(scenario, row)) {
            self.store.edit(|scenario| scenario.retain_assets(|other| other != name));
        }
    }

    pub fn paste(self, cell: Cell, event: &ClipboardEvent) {
        let text = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
        if let Some(block) = Pasted::read(&text) {
            event.prevent_default();
            event.stop_propagation();
            self.typing.set(None);
            self.complaint.set(self.change(|sheet, scenario| sheet.paste(scenario, cell, &block)));
        }
    }

    pub fn end_run(self) {
        self.run_start.set_value(None);
    }

    pub fn key(self, cell: Cell, event: &KeyboardEvent) {
        let input = event_target::<HtmlInputElement>(event);
        let [start, end] = [input.selection_start(), input.selection_end()].map(|at| at.ok().flatten().unwrap_or(0));
        let length = input.value().encode_utf16().count() as u32;
        let is_whole = (start, end) == (0, length);
        let step = |direction: [isize; 2]| self.read(|sheet, scenario| sheet.neighbour(scenario, cell, direction));
        let target = match (event.key().as_str(), event.shift_key(), self.run_start.get_value()) {
            _ if event.is_composing() => return,
            ("Tab", false, run) => return self.run_start.set_value(run.or(Some(cell.column))),
            ("F2", ..) => return input.set_selection_range(length, length).unwrap_or_default(),
            ("Enter", false, Some(column)) if cell.row < self.assets() => Some(Cell { row: cell.row + 1, column }),
            ("Enter", false, _) => self.read(|sheet, scenario| sheet.after_enter(scenario, cell)),
            ("Enter", true, _) | ("ArrowUp", false, _) => step([-1, 0]),
            ("ArrowDown", false, _) => step([1, 0]),
            ("ArrowLeft", false, _) if is_whole || end == 0 => step([0, -1]),
            ("ArrowRight", false, _) if is_whole || start == length => step([0, 1]),
            _ => return,
        };
        event.prevent_default();
        self.end_run();
        self.leave();
        target.into_iter().for_each(|target| self.go_to(target));
    }

    /// Turns to a cell's page if need be, and puts the focus in it.
    pub fn go_to(self, cell: Cell) {
        let focus =
            move || document().get_element_by_id(&id(cell)).map(|input| input.unchecked_into::<HtmlElement>().focus());
        if focus().is_none() {
            let page = |index: usize| index - index % CorrelationBlock::SIZE;
            let across =
                if let Column::With(other) = cell.column { page(other) } else { self.corner.get_untracked()[1] };
            self.corner.set([page(cell.row), across]);
            request_animation_frame(move || _ = focus());
        }
    }
}
