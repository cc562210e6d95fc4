//! The user's scenario, and every way of changing it.

use super::cleared::ClearedWork;
use super::oversized::why_oversized;
use super::reset::without_settings;
use super::undo::{Direction, Gesture, UndoHistory};
use super::with_files::{FileSetId, ScenarioWithFiles, are_same_names, data_name};
use crate::ui::binding::Binding;
use frontier_scenario::{Example, Failure, Fix, Scenario, Section, Units};
use leptos::prelude::*;

/// The user's own work, put aside while a lesson has the chart.
struct SuspendedWork {
    work: ScenarioWithFiles,
    history: UndoHistory,
}

#[derive(Clone, Copy)]
pub struct ScenarioStore {
    pub scenario: ReadSignal<Scenario>,
    set_scenario: WriteSignal<Scenario>,
    pub units: Memo<Units>,
    files: RwSignal<Option<FileSetId>>,
    /// Counts the changes.
    revision: RwSignal<u64>,
    /// Counts the times that another scenario altogether was opened.
    open_count: StoredValue<u64>,
    gesture_count: StoredValue<u64>,
    history: RwSignal<UndoHistory>,
    suspended: StoredValue<Option<SuspendedWork>>,
    /// What the part of an exercise is called, while one has the explorer.
    pub visited_part: RwSignal<Option<String>>,
    /// What the last opening cleared, for the offer to bring it back.
    pub cleared: RwSignal<Option<ClearedWork>>,
    /// Why a file or a link was not taken. The scenario is as it was before.
    pub refusal: RwSignal<Option<Failure>>,
    /// The work that the refusal is about, if it was refused only for its size.
    pub oversized: RwSignal<Option<ScenarioWithFiles>>,
}

impl ScenarioStore {
    pub fn new() -> Self {
        let (scenario, set_scenario) = signal(Scenario::of(Example::Industries));
        Self {
            scenario,
            set_scenario,
            units: Memo::new(move |_| scenario.read().view.units),
            files: RwSignal::default(),
            revision: RwSignal::default(),
            open_count: StoredValue::default(),
            gesture_count: StoredValue::default(),
            history: RwSignal::default(),
            suspended: StoredValue::default(),
            visited_part: RwSignal::default(),
            cleared: RwSignal::default(),
            refusal: RwSignal::default(),
            oversized: RwSignal::default(),
        }
    }

    /// Whether the whole market is typed in.
    pub fn is_typed(self) -> bool {
        self.scenario.read().example == Some(Example::Blank)
    }

    pub fn revision(self) -> u64 {
        self.revision.get()
    }

    pub fn open_count(self) -> u64 {
        self.open_count.get_value()
    }

    pub fn files(self) -> Option<FileSetId> {
        self.files.get()
    }

    /// What is on the page now. It is not tracked.
    pub fn work(self) -> ScenarioWithFiles {
        ScenarioWithFiles { scenario: self.scenario.get_untracked(), files: self.files.get_untracked() }
    }

    /// The work that is the user's, whether or not a lesson has the chart.
    pub fn own_work(self) -> ScenarioWithFiles {
        match &*self.suspended.read_value() {
            Some(suspended) => suspended.work.clone(),
            None => self.work(),
        }
    }

    /// What the user's own data is called.
    pub fn own_data_name(self) -> String {
        data_name(&self.own_work().scenario)
    }

    /// Changes that share a gesture, and come in quick succession, are undone as one.
    pub fn new_gesture(self) -> Gesture {
        *self.gesture_count.write_value() += 1;
        Gesture(self.gesture_count.get_value())
    }

    /// Changes the scenario, as a step that can be undone.
    pub fn edit(self, change: impl FnOnce(&mut Scenario)) {
        self.edit_in(self.new_gesture(), change);
    }

    pub fn edit_in(self, gesture: Gesture, change: impl FnOnce(&mut Scenario)) {
        let mut after = self.work();
        untrack(|| change(&mut after.scenario));
        let is_other_table = after.scenario.data.table != self.scenario.read_untracked().data.table;
        if is_other_table {
            self.offer_back_what_is_lost(&after);
        }
        self.set_with_undo(after, gesture);
    }

    /// Offers the present work back, for a change that is about to clear `settings` on the way to something else.
    pub fn offer_back(self, settings: &str) {
        if !self.is_in_exercise() {
            self.cleared.set(Some(ClearedWork { work: self.work(), summary: format!("Cleared {settings}.") }));
        }
    }

    fn offer_back_what_is_lost(self, after: &ScenarioWithFiles) {
        if !self.is_in_exercise()
            && let Some(cleared) = ClearedWork::between(&self.work(), after)
        {
            self.cleared.set(Some(cleared));
        }
    }

    pub fn apply_fix(self, fix: Fix) {
        self.edit(|scenario| scenario.apply(fix));
    }

    /// Binds a control to a part of the scenario.
    pub fn bind<T: Send + Sync>(
        self,
        get: impl Fn(&Scenario) -> T + Send + Sync + 'static,
        set: impl Fn(&mut Scenario, T) + Send + Sync + 'static,
    ) -> Binding<T> {
        let gesture = self.new_gesture();
        Binding::new(
            move || get(&self.scenario.read()),
            move |value| self.edit_in(gesture, |scenario| set(scenario, value)),
        )
    }

    /// Goes to another scenario on the same data. What that clears is offered back.
    pub fn restart_with(self, scenario: Scenario) {
        self.open(ScenarioWithFiles { scenario, files: self.files.get_untracked() });
    }

    /// Keeps the data and how it is read, and clears everything else.
    pub fn reset(self) {
        *self.open_count.write_value() += 1;
        self.edit(|scenario| *scenario = without_settings(scenario.clone()));
    }

    /// Goes to other work altogether. What that clears is offered back.
    pub fn open(self, work: impl Into<ScenarioWithFiles>) {
        let work = work.into();
        self.end_visit();
        self.offer_back_what_is_lost(&work);
        *self.open_count.write_value() += 1;
        self.set_with_undo(work, self.new_gesture());
    }

    /// Goes on with a file more or less.
    pub fn change_files(self, work: ScenarioWithFiles) {
        let data = self.scenario.read_untracked().data.clone();
        if data == data.for_other_files() {
            self.cleared.set(None);
        } else {
            self.offer_back("your choices about the data");
        }
        *self.open_count.write_value() += 1;
        self.set_with_undo(work, self.new_gesture());
    }

    /// For work that comes from outside. If it could freeze the page, the user is asked first.
    pub fn open_unless_oversized(self, work: ScenarioWithFiles) {
        match why_oversized(&work.scenario) {
            Some(reason) => {
                self.refuse(Failure::invalid(Section::Data, reason));
                self.oversized.set(Some(work));
            }
            None => self.open(work),
        }
    }

    pub fn refuse(self, failure: Failure) {
        self.oversized.set(None);
        self.refusal.set(Some(failure));
    }

    /// Opens a scenario from a file or a link. Unless it carries its own moments, it stands on the files that it
    /// names, if those are open now or were just closed.
    pub fn open_linked(self, scenario: Scenario) {
        let files = if scenario.market.is_none() { self.find_files(&scenario.files) } else { None };
        self.open_unless_oversized(ScenarioWithFiles { scenario, files });
    }

    fn find_files(self, names: &[String]) -> Option<FileSetId> {
        let current = self.work();
        if current.files.is_some() && are_same_names(&current.scenario.files, names) {
            return current.files;
        }
        let closed = self.cleared.get_untracked()?.work;
        if are_same_names(&closed.scenario.files, names) { closed.files } else { None }
    }

    /// What was cleared, unless it is back already.
    pub fn cleared_summary(self) -> Option<String> {
        let cleared = self.cleared.read();
        let ClearedWork { work, summary } = cleared.as_ref()?;
        let is_back = work.files == self.files.get() && work.scenario == *self.scenario.read();
        if is_back { None } else { Some(summary.clone()) }
    }

    pub fn restore_cleared(self) {
        if let Some(cleared) = self.cleared.try_update(Option::take).flatten() {
            self.open(cleared.work);
        }
    }

    pub fn undo_or_redo(self, direction: Direction) {
        let restored = self.history.try_update(|history| history.step(self.work(), direction)).flatten();
        if let Some(work) = restored {
            self.refusal.set(None);
            self.set_without_undo(work);
        }
    }

    pub fn can_undo_or_redo(self, direction: Direction) -> bool {
        self.history.read().can_step(direction)
    }

    /// Shows a lesson's scenario, with a history of its own.
    pub fn begin_lesson(self, lesson_work: ScenarioWithFiles) {
        let history = std::mem::take(&mut *self.history.write());
        // From one lesson to the next, what is put aside stays the user's work.
        if self.suspended.read_value().is_none() {
            self.suspended.set_value(Some(SuspendedWork { work: self.work(), history }));
        }
        *self.open_count.write_value() += 1;
        self.refusal.set(None);
        self.visited_part.set(None);
        self.set_without_undo(lesson_work);
    }

    /// Brings back the user's own work and its history, if a lesson had the chart.
    pub fn end_lesson(self) {
        if let Some(SuspendedWork { work, history }) = self.suspended.try_update_value(Option::take).flatten() {
            self.history.set(history);
            self.visited_part.set(None);
            self.set_without_undo(work);
        }
    }

    fn set_with_undo(self, after: ScenarioWithFiles, gesture: Gesture) {
        let before = self.work();
        if self.refusal.read_untracked().is_some() {
            self.refusal.set(None);
        }
        if after != before {
            self.history.write().record(before, gesture);
            self.set_without_undo(after);
        }
    }

    pub fn set_without_undo(self, ScenarioWithFiles { mut scenario, files }: ScenarioWithFiles) {
        // Whatever is typed, pasted or restored passes here.
        scenario.shorten_texts();
        // Effects run in the order that they are woken, and the work must be stored before it is drawn.
        *self.revision.write() += 1;
        if *self.files.read_untracked() != files {
            self.files.set(files);
        }
        self.set_scenario.set(scenario);
    }
}
