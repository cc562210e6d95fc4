//! Taking in what the user opens: data files, a scenario file, both, or an example.

use super::loader::{DataLoader, bytes, copies};
use crate::ui::state::display::route::Route;
use crate::ui::state::scenario::snapshot::{Snapshot, are_same_names};
use crate::ui::state::scenario::store::ScenarioStore;
use crate::ui::state::storage::file_sets::names;
use crate::ui::state::workers::answers::Answers;
use frontier_data::Selection;
use frontier_scenario::{Example, Failure, Kind, MAX_SCENARIO_BYTES, Scenario, Section};
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::File;

#[derive(Clone, Copy)]
pub struct Opener {
    store: ScenarioStore,
    loader: DataLoader,
    answers: Answers,
    route: Route,
    /// Files that were refused, for another try.
    refused: RwSignal<Option<(Vec<File>, Scenario)>, LocalStorage>,
    /// A scenario file without data was opened, and the next data is meant for it.
    is_expecting: StoredValue<bool>,
}

impl Opener {
    pub fn new(store: ScenarioStore, loader: DataLoader, answers: Answers, route: Route) -> Self {
        Self { store, loader, answers, route, refused: RwSignal::new_local(None), is_expecting: StoredValue::default() }
    }

    pub fn open_example(self, example: Example) {
        self.loader.abandon();
        self.is_expecting.set_value(false);
        self.store.open(Scenario::of(example));
    }

    /// Takes data files, a scenario as `.json`, or both.
    pub fn open_files(self, files: Vec<File>) {
        if files.is_empty() {
            return;
        }
        self.route.leave_lesson();
        self.refused.set(None);
        let (scenarios, data): (Vec<File>, Vec<File>) =
            files.into_iter().partition(|file| file.name().to_lowercase().ends_with(".json"));
        let fetching = self.loader.fetch(async move { Ok((scenario_in(&scenarios).await?, copies(&data).await?)) });
        spawn_local(async move {
            match fetching.await {
                None => {}
                Some(Err(failure)) => self.refuse(failure, None),
                Some(Ok((Some(scenario), data))) if data.is_empty() => self.open_scenario(scenario),
                Some(Ok((opened, data))) => {
                    let scenario = opened.unwrap_or_else(|| untrack(|| self.for_new_data(&data)));
                    self.read(Scenario { example: None, market: None, files: names(&data), ..scenario }, data);
                }
            }
        });
    }

    /// The files that were refused and how they were read, for as long as that stands or is being tried again.
    fn refused(self) -> Option<(Vec<File>, Scenario)> {
        self.refused.get().filter(|_| self.store.refusal.read().is_some() || self.loader.progress.read().is_some())
    }

    pub fn has_refused_files(self) -> bool {
        self.refused().is_some()
    }

    /// The files that the Data view is about: those that were refused, or else the scenario's.
    pub fn inspected_files(self) -> Option<(Vec<File>, Selection)> {
        let own = || Some((self.loader.files()?, self.store.scenario.read().data.clone()));
        self.refused().map(|(files, scenario)| (files, scenario.data)).or_else(own)
    }

    /// Corrects how those files are read.
    pub fn correct_reading(self, change: impl FnOnce(&mut Scenario)) {
        match untrack(|| self.refused()) {
            Some((files, mut scenario)) => {
                change(&mut scenario);
                self.read(scenario, files);
            }
            None => self.store.edit(change),
        }
    }

    /// One that names no data applies to the data that is open.
    fn open_scenario(self, scenario: Scenario) {
        let has_data = scenario.example.is_some() || scenario.market.is_some() || !scenario.files.is_empty();
        self.is_expecting.set_value(!has_data);
        if has_data {
            return self.store.open_linked(scenario);
        }
        let Snapshot { scenario: now, files } = self.store.draft();
        let scenario = Scenario { example: now.example, files: now.files, market: now.market, ..scenario };
        self.store.open(Snapshot { scenario, files });
    }

    /// A scenario that was waiting for its data stays whole. Any other keeps only the objective, the risk-free
    /// rate and the units that the user chose.
    fn for_new_data(self, data: &[File]) -> Scenario {
        let now = self.store.scenario.get();
        let is_missing = now.example.is_none() && self.loader.files().is_none();
        let is_named = are_same_names(&names(data), &now.files);
        if self.is_expecting.get_value()
            || (is_missing && (is_named || self.answers.failure_in(Section::Data).is_some()))
        {
            return now;
        }
        let is_own = now.example.is_none_or(|example| Scenario::of(example).objective != now.objective);
        let is_portable = !matches!(now.objective.kind, Kind::TargetReturn | Kind::TargetVolatility)
            && !now.objective.kind.needs_benchmark()
            && now.estimates.len() == 1;
        let mut fresh = Scenario::default();
        if is_own && is_portable {
            fresh.objective = now.objective.clone();
        }
        if now.risk_free() != now.example.map_or(0.0, |example| Scenario::of(example).risk_free()) {
            fresh.set_risk_free(now.risk_free());
        }
        fresh.view.units = now.view.units;
        fresh
    }

    fn read(self, scenario: Scenario, files: Vec<File>) {
        self.loader.read_new(files.clone(), scenario.clone(), move |read| match read {
            Err(failure) => self.refuse(failure, Some((files, scenario))),
            Ok(id) => {
                self.is_expecting.set_value(false);
                self.refused.set(None);
                self.route.leave_lesson();
                self.store.open(Snapshot { scenario, files: Some(id) });
            }
        });
    }

    fn refuse(self, failure: Failure, attempt: Option<(Vec<File>, Scenario)>) {
        self.refused.set(attempt);
        self.store.refusal.set(Some(failure));
    }
}

async fn scenario_in(files: &[File]) -> Result<Option<Scenario>, Failure> {
    match files {
        [] => Ok(None),
        [file] => {
            // One byte past the limit is enough for it to be refused.
            let head = file.slice_with_i32_and_i32(0, MAX_SCENARIO_BYTES as i32 + 1);
            Scenario::parse(&bytes(head.as_ref().unwrap_or(file), &file.name()).await?.to_vec()).map(Some)
        }
        _ => Err(Failure::invalid(
            Section::Data,
            "More than one scenario was given. Give one, and data as CSV or a workbook.",
        )),
    }
}
