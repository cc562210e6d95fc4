//! The user's scenario, and every way of changing it.

use super::cleared::ClearedWork;
use super::snapshot::{SetId, Snapshot, are_same_names, data_name};
use super::undo::{Direction, Gesture, History};
use crate::ui::binding::Binding;
use frontier_scenario::{Example, Failure, Fix, Scenario, Units};
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct ScenarioStore {
    pub scenario: ReadSignal<Scenario>,
    set_scenario: WriteSignal<Scenario>,
    pub units: Memo<Units>,
    files: RwSignal<Option<SetId>>,
    /// Counts the changes.
    revision: RwSignal<u64>,
    /// Counts the times that another scenario altogether was opened.
    openings: StoredValue<u64>,
    gestures: StoredValue<u64>,
    history: RwSignal<History>,
    /// The user's own work, put aside while a lesson has the chart.
    aside: StoredValue<Option<(Snapshot, History)>>,
    /// What the last opening cleared, for the offer to bring it back.
    pub cleared: RwSignal<Option<ClearedWork>>,
    /// Why a file or a link was not taken. The scenario is as it was before.
    pub refusal: RwSignal<Option<Failure>>,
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
            openings: StoredValue::default(),
            gestures: StoredValue::default(),
            history: RwSignal::default(),
            aside: StoredValue::default(),
            cleared: RwSignal::default(),
            refusal: RwSignal::default(),
        }
    }

    /// Whether the whole market is typed in.
    pub fn is_typed(self) -> bool {
        self.scenario.read().example == Some(Example::Blank)
    }

    pub fn revision(self) -> u64 {
        self.revision.get()
    }

    pub fn openings(self) -> u64 {
        self.openings.get_value()
    }

    pub fn files(self) -> Option<SetId> {
        self.files.get()
    }

    pub fn draft(self) -> Snapshot {
        Snapshot { scenario: self.scenario.get_untracked(), files: self.files.get_untracked() }
    }

    /// The draft that is the user's, whether or not a lesson has the chart.
    pub fn own_draft(self) -> Snapshot {
        self.aside.read_value().as_ref().map_or_else(|| self.draft(), |(draft, _)| draft.clone())
    }

    /// What the user's own data is called.
    pub fn own_data_name(self) -> String {
        data_name(&self.own_draft().scenario)
    }

    /// Changes that share a gesture, and come in quick succession, are undone as one.
    pub fn new_gesture(self) -> Gesture {
        *self.gestures.write_value() += 1;
        Gesture(self.gestures.get_value())
    }

    /// Changes the scenario, as a step that can be undone.
    pub fn edit(self, change: impl FnOnce(&mut Scenario)) {
        self.edit_in(self.new_gesture(), change);
    }

    pub fn edit_in(self, gesture: Gesture, change: impl FnOnce(&mut Scenario)) {
        let mut after = self.draft();
        untrack(|| change(&mut after.scenario));
        self.step_to(after, gesture);
    }

    pub fn apply_fix(self, change: Fix) {
        self.edit(|scenario| scenario.apply(change));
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

    /// Goes to another scenario on the same data.
    pub fn restart_with(self, scenario: Scenario) {
        *self.openings.write_value() += 1;
        self.edit(|current| *current = scenario);
    }

    /// Goes to other work altogether. What that clears is offered back.
    pub fn open(self, draft: impl Into<Snapshot>) {
        let draft = draft.into();
        if let Some(cleared) = ClearedWork::between(&self.draft(), &draft) {
            self.cleared.set(Some(cleared));
        }
        *self.openings.write_value() += 1;
        self.step_to(draft, self.new_gesture());
    }

    /// Opens a scenario from a file or a link. Unless it carries its own moments, it stands on the files that it
    /// names, if those are open now or were just closed.
    pub fn open_linked(self, scenario: Scenario) {
        let known = [Some(self.draft()), self.cleared.get_untracked().map(|cleared| cleared.draft)];
        let is_named =
            |draft: &Snapshot| scenario.market.is_none() && are_same_names(&draft.scenario.files, &scenario.files);
        let files = known.into_iter().flatten().filter(is_named).find_map(|draft| draft.files);
        self.open(Snapshot { scenario, files });
    }

    /// What was cleared, unless it is back already.
    pub fn cleared_summary(self) -> Option<String> {
        let cleared = self.cleared.read();
        let is_back = |draft: &Snapshot| draft.files == self.files.get() && draft.scenario == *self.scenario.read();
        cleared.as_ref().filter(|cleared| !is_back(&cleared.draft)).map(|cleared| cleared.summary.clone())
    }

    pub fn restore_cleared(self) {
        if let Some(cleared) = self.cleared.try_update(Option::take).flatten() {
            self.open(cleared.draft);
        }
    }

    pub fn undo_or_redo(self, direction: Direction) {
        if let Some(draft) = self.history.try_update(|history| history.travel(self.draft(), direction)).flatten() {
            self.refusal.set(None);
            self.show(draft);
        }
    }

    pub fn can_undo_or_redo(self, direction: Direction) -> bool {
        self.history.read().can_travel(direction)
    }

    /// Keeps the data and how it is read, and clears everything else.
    pub fn reset(self) {
        let Scenario { example, files, data, added, market, estimates, view, .. } = self.scenario.get_untracked();
        let first = estimates.into_iter().next().unwrap_or_default();
        // Carried moments can stand only for the recipe that they were taken by.
        let recipe = if market.is_some() { first.recipe() } else { Default::default() };
        let mut plain = match example {
            Some(Example::Blank) => Scenario { added, estimates: vec![first], ..Scenario::of(Example::Blank) },
            Some(example) => Scenario::of(example),
            None => Scenario { files, data, market, estimates: vec![recipe], ..Scenario::default() },
        };
        plain.view.units = view.units;
        self.restart_with(plain);
    }

    /// Shows a lesson's scenario, with a history of its own.
    pub fn lend(self, draft: Snapshot) {
        let history = std::mem::take(&mut *self.history.write());
        self.aside.write_value().get_or_insert((self.draft(), history));
        *self.openings.write_value() += 1;
        self.refusal.set(None);
        self.show(draft);
    }

    pub fn take_back(self) {
        if let Some((draft, history)) = self.aside.try_update_value(Option::take).flatten() {
            self.history.set(history);
            self.show(draft);
        }
    }

    fn step_to(self, after: Snapshot, gesture: Gesture) {
        let before = self.draft();
        if self.refusal.read_untracked().is_some() {
            self.refusal.set(None);
        }
        if after != before {
            self.history.write().record(before, gesture);
            self.show(after);
        }
    }

    /// Sets the draft, and leaves no step to undo.
    pub fn show(self, Snapshot { scenario, files }: Snapshot) {
        if *self.files.read_untracked() != files {
            self.files.set(files);
        }
        self.set_scenario.set(scenario);
        *self.revision.write() += 1;
    }
}
