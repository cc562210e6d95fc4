//! Taking in what the user opens: data files, a scenario file, statements, or an example.

mod adding;
mod linked;

use super::blobs::{copy_into_memory, data_failure, file_names, read_bytes};
use super::list_review::ListReview;
use super::loader::{DataLoader, Opened};
use crate::ui::state::display::route::Route;
use crate::ui::state::scenario::portable::portable_settings;
use crate::ui::state::scenario::store::ScenarioStore;
use crate::ui::state::scenario::with_files::{ScenarioWithFiles, are_same_names};
use crate::ui::state::workers::answers::Answers;
use frontier_data::Selection;
use frontier_data::statement::ListKind;
use frontier_scenario::{Example, Failure, MAX_SCENARIO_BYTES, Scenario, Section};
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::File;

/// What the user gave at one time, in memory.
struct Given {
    scenario: Option<Scenario>,
    data_files: Vec<File>,
}

/// Data files, and the scenario that says how to read them.
#[derive(Clone)]
struct Attempt {
    files: Vec<File>,
    scenario: Scenario,
    /// Whether they are the same work with a file more or less.
    is_same_work: bool,
    /// Whether the page may choose the assets and rows to start with. A saved scenario means what it says.
    may_choose: bool,
}

#[derive(Clone, Copy)]
pub struct Opener {
    store: ScenarioStore,
    loader: DataLoader,
    answers: Answers,
    route: Route,
    review: ListReview,
    /// Kept for another try.
    refused: RwSignal<Option<Attempt>, LocalStorage>,
    /// A scenario file without data was opened, and the next data is meant for it.
    is_awaiting_data: StoredValue<bool>,
}

impl Opener {
    pub fn new(store: ScenarioStore, loader: DataLoader, answers: Answers, route: Route, review: ListReview) -> Self {
        let opener = Self {
            store,
            loader,
            answers,
            route,
            review,
            refused: RwSignal::new_local(None),
            is_awaiting_data: StoredValue::new(false),
        };
        opener.watch_for_linked_history();
        opener
    }

    pub fn open_example(self, example: Example) {
        self.loader.abandon();
        self.is_awaiting_data.set_value(false);
        self.store.open(Scenario::of(example));
    }

    /// Takes data files, a scenario as `.json`, or both.
    pub fn open_files(self, files: Vec<File>) {
        if files.is_empty() {
            return;
        }
        self.route.leave_lesson();
        self.fetch_then(fetch_given(files), move |given| self.open_given(given));
    }

    /// A failure is shown as a refusal. A fetch that is cancelled or overtaken leads to nothing.
    fn fetch_then<T: 'static>(
        self,
        fetching: impl Future<Output = Result<T, Failure>> + 'static,
        then: impl FnOnce(T) + 'static,
    ) {
        self.refused.set(None);
        let fetching = self.loader.fetch(fetching);
        spawn_local(async move {
            match fetching.await {
                None => {}
                Some(Err(failure)) => self.refuse(failure, None),
                Some(Ok(fetched)) => then(fetched),
            }
        });
    }

    pub fn has_refused_files(self) -> bool {
        self.refused_attempt().is_some()
    }

    /// The files that the Data view is about, and how they are read: those that were refused, or else the scenario's.
    pub fn inspected_files(self) -> Option<(Vec<File>, Selection)> {
        if let Some(attempt) = self.refused_attempt() {
            return Some((attempt.files, attempt.scenario.data));
        }
        let files = self.loader.files()?;
        Some((files, self.store.scenario.read().data.clone()))
    }

    /// Corrects how the inspected files are read.
    pub fn correct_reading(self, change: impl FnOnce(&mut Scenario)) {
        match untrack(|| self.refused_attempt()) {
            Some(mut attempt) => {
                change(&mut attempt.scenario);
                self.read_and_open(attempt);
            }
            None => self.store.edit(change),
        }
    }

    /// The attempt that was refused, for as long as the refusal stands or it is being tried again.
    fn refused_attempt(self) -> Option<Attempt> {
        let attempt = self.refused.get()?;
        let stands = self.store.refusal.read().is_some() || self.loader.progress.read().is_some();
        stands.then_some(attempt)
    }

    fn open_given(self, Given { scenario, data_files }: Given) {
        match scenario {
            Some(scenario) if data_files.is_empty() => self.open_scenario(scenario),
            Some(scenario) => self.open_data(data_files, scenario, false),
            None => {
                let scenario = untrack(|| self.scenario_for_new_data(&data_files));
                let is_fresh = !self.is_awaiting_data.get_value() && scenario == portable_settings(&scenario);
                self.open_data(data_files, scenario, is_fresh);
            }
        }
    }

    /// One that names no data applies to the data that is open.
    fn open_scenario(self, mut scenario: Scenario) {
        let has_data = scenario.example.is_some() || scenario.market.is_some() || !scenario.files.is_empty();
        self.is_awaiting_data.set_value(!has_data);
        if has_data {
            self.store.open_linked(scenario);
            return;
        }
        let current = self.store.work();
        scenario.example = current.scenario.example;
        scenario.files = current.scenario.files;
        scenario.market = current.scenario.market;
        self.store.open_unless_oversized(ScenarioWithFiles { scenario, files: current.files });
    }

    /// The files take the place of whatever data the scenario names.
    fn open_data(self, files: Vec<File>, mut scenario: Scenario, may_choose: bool) {
        scenario.example = None;
        scenario.market = None;
        scenario.files = file_names(&files);
        self.read_and_open(Attempt { files, scenario, is_same_work: false, may_choose });
    }

    /// A scenario that was waiting for its data stays whole.
    fn scenario_for_new_data(self, files: &[File]) -> Scenario {
        let current = self.store.scenario.get();
        if self.is_awaiting_data.get_value() {
            return current;
        }
        let lacks_files = current.example.is_none() && self.loader.files().is_none();
        let names_these_files = are_same_names(&file_names(files), &current.files);
        if lacks_files && (names_these_files || self.answers.failure_in(Section::Data).is_some()) {
            return current;
        }
        portable_settings(&current)
    }

    fn read_and_open(self, attempt: Attempt) {
        let Attempt { files, scenario, may_choose, .. } = attempt.clone();
        let assets = self.review.assets.get_untracked();
        self.loader.read_new(files, scenario, may_choose, assets, move |result| match result {
            Err(failure) => self.refuse(failure, Some(attempt)),
            Ok(Opened::Statements(places)) => self.review_statements(attempt, &places),
            Ok(Opened::Data(work)) => {
                self.is_awaiting_data.set_value(false);
                self.refused.set(None);
                self.route.leave_lesson();
                if attempt.is_same_work {
                    self.store.change_files(*work);
                } else {
                    self.store.open_unless_oversized(*work);
                }
            }
        });
    }

    /// The data stays, unless other data came with the statements.
    fn review_statements(self, mut attempt: Attempt, places: &[usize]) {
        let statements: Vec<File> = places.iter().map(|&place| attempt.files[place].clone()).collect();
        attempt.files.retain(|file| !statements.contains(file));
        self.review.open(statements, ListKind::Holdings);
        if !attempt.files.is_empty() && Some(&attempt.files) != untrack(|| self.loader.files()).as_ref() {
            attempt.scenario.files = file_names(&attempt.files);
            self.read_and_open(attempt);
        }
    }

    fn refuse(self, failure: Failure, attempt: Option<Attempt>) {
        self.refused.set(attempt);
        self.store.refuse(failure);
    }
}

async fn fetch_given(files: Vec<File>) -> Result<Given, Failure> {
    let (scenario_files, data_files): (Vec<File>, Vec<File>) =
        files.into_iter().partition(|file| file.name().to_lowercase().ends_with(".json"));
    let scenario = match scenario_files.as_slice() {
        [] => None,
        [file] => Some(read_scenario(file).await?),
        _ => return Err(data_failure("More than one scenario was given. Give one, and data as CSV or a workbook.")),
    };
    Ok(Given { scenario, data_files: copy_into_memory(&data_files).await? })
}

async fn read_scenario(file: &File) -> Result<Scenario, Failure> {
    // One byte past the limit is enough for it to be refused.
    let head = file.slice_with_i32_and_i32(0, MAX_SCENARIO_BYTES as i32 + 1);
    let bytes = read_bytes(head.as_ref().unwrap_or(file), &file.name()).await?;
    Scenario::parse(&bytes.to_vec())
}
