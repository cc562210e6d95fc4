//! Having files read by the reader's worker, and keeping the data in step with the scenario.

use super::blobs::{READING_STOPPED, data_failure, file_names, read_contents};
use crate::ui::browser::{Worker, why_stopped};
use crate::ui::state::scenario::store::ScenarioStore;
use crate::ui::state::scenario::with_files::{FileSetId, ScenarioWithFiles, are_same_names};
use crate::ui::state::storage::file_sets::FileSets;
use frontier_data::Selection;
use frontier_data::statement::KnownAssets;
use frontier_messages::reader::{Purpose, Reply, Request};
use frontier_scenario::{Failure, Fix, Scenario};
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsValue;
use web_sys::File;

const CANCELLED: &str = "Reading was cancelled. Undo your last change, or load the file again.";

/// Which files, read with which overrides.
#[derive(Clone, PartialEq)]
struct DatasetKey {
    files: FileSetId,
    overrides: Selection,
}

/// A dataset, encoded for the workers, or why there is none.
type ReadResult = Result<JsValue, Failure>;

struct FinishedRead {
    key: DatasetKey,
    result: ReadResult,
}

/// The dataset that the scenario stands on.
#[derive(Clone, PartialEq)]
pub enum DatasetState {
    /// It is on its way.
    Pending,
    /// Null if the scenario needs no files, or they are not here.
    Ready(JsValue),
    Failed(Failure),
}

#[derive(Clone, PartialEq)]
enum JobKind {
    /// Files that the user is opening.
    NewFiles { may_choose: bool, assets: KnownAssets },
    /// The scenario's own files.
    Reread(Box<DatasetKey>),
}

/// What new files turned out to be.
pub enum Opened {
    /// The work that stands on them.
    Data(Box<ScenarioWithFiles>),
    /// The places of those that are statements. The others have not been read.
    Statements(Vec<usize>),
}

struct ReadJob {
    number: u64,
    worker: Worker,
    kind: JobKind,
    on_finish: Box<dyn FnOnce(ReadResult)>,
}

#[derive(Clone, Copy)]
pub struct DataLoader {
    store: ScenarioStore,
    file_sets: FileSets,
    wanted: Memo<Option<DatasetKey>>,
    last_read: RwSignal<Option<FinishedRead>, LocalStorage>,
    job: RwSignal<Option<ReadJob>, LocalStorage>,
    job_count: StoredValue<u64>,
    /// What the reader chose for the scenario, in the read that has just ended.
    choice: StoredValue<Option<Fix>>,
    /// The files that it knew for statements.
    statements: StoredValue<Vec<usize>>,
    /// Goes up whenever loading ends, which tells a fetch that it has been overtaken.
    generation: StoredValue<u64>,
    is_fetching: RwSignal<bool>,
    /// The share of the files that has been read, while they are being read.
    pub progress: RwSignal<Option<f64>>,
}

impl DataLoader {
    pub fn new(store: ScenarioStore, file_sets: FileSets) -> Self {
        let wanted = Memo::new(move |_| {
            let files = store.files()?;
            Some(DatasetKey { files, overrides: store.scenario.read().data.for_reading() })
        });
        let loader = Self {
            store,
            file_sets,
            wanted,
            last_read: RwSignal::new_local(None),
            job: RwSignal::new_local(None),
            job_count: StoredValue::default(),
            choice: StoredValue::default(),
            statements: StoredValue::default(),
            generation: StoredValue::default(),
            is_fetching: RwSignal::default(),
            progress: RwSignal::default(),
        };
        Effect::new(move |_| loader.follow_scenario());
        loader
    }

    /// The scenario's files, if they are here.
    pub fn files(self) -> Option<Vec<File>> {
        let files = self.file_sets.get(&self.store.files()?)?;
        if files.is_empty() || !are_same_names(&file_names(&files), &self.store.scenario.read_untracked().files) {
            return None;
        }
        Some(files)
    }

    /// The files of some other work, if they are here.
    pub fn files_of(self, work: &ScenarioWithFiles) -> Option<Vec<File>> {
        let files = self.file_sets.get(work.files.as_ref()?)?;
        are_same_names(&file_names(&files), &work.scenario.files).then_some(files)
    }

    pub fn dataset(self) -> DatasetState {
        let Some(wanted) = self.wanted.get() else { return DatasetState::Ready(JsValue::NULL) };
        if let Some(last_read) = &*self.last_read.read()
            && last_read.key == wanted
        {
            return match last_read.result.clone() {
                Ok(dataset) => DatasetState::Ready(dataset),
                Err(failure) => DatasetState::Failed(failure),
            };
        }
        let are_files_lost = self.file_sets.get(&wanted.files).is_some() && self.files().is_none();
        if are_files_lost { DatasetState::Ready(JsValue::NULL) } else { DatasetState::Pending }
    }

    /// Reads the scenario's files if its dataset is pending, and stops a reading that it no longer wants.
    fn follow_scenario(self) {
        // All of these are read before any return, so that the effect tracks them all.
        let wanted = self.wanted.get();
        let is_pending = wanted.is_some() && self.dataset() == DatasetState::Pending;
        let files = self.files();
        let running = self.job.read().as_ref().map(|job| job.kind.clone());
        if self.is_fetching.get() || matches!(running, Some(JobKind::NewFiles { .. })) {
            return;
        }
        if is_pending
            && let Some(key) = wanted
            && let Some(files) = files
        {
            if running != Some(JobKind::Reread(Box::new(key.clone()))) {
                self.reread(key, files);
            }
        } else if running.is_some() {
            self.end_job();
        }
    }

    fn reread(self, key: DatasetKey, files: Vec<File>) {
        let kind = JobKind::Reread(Box::new(key.clone()));
        let on_finish = move |result| self.last_read.set(Some(FinishedRead { key, result }));
        self.start_job(files, self.store.scenario.get_untracked(), kind, Box::new(on_finish));
    }

    /// Reads new files. If they give a market they join the file sets, and `then` gets the work that stands on them.
    /// With `may_choose`, that starts from the assets and rows that suit a ragged file.
    pub fn read_new(
        self,
        files: Vec<File>,
        scenario: Scenario,
        may_choose: bool,
        assets: KnownAssets,
        then: impl FnOnce(Result<Opened, Failure>) + 'static,
    ) {
        let files_to_keep = files.clone();
        let overrides = scenario.data.for_reading();
        let mut chosen = scenario.clone();
        let on_finish = move |result: ReadResult| match result {
            Ok(dataset) if dataset.is_null() => then(Ok(Opened::Statements(self.statements.get_value()))),
            Ok(dataset) => {
                let id = self.file_sets.add(files_to_keep);
                let key = DatasetKey { files: id.clone(), overrides };
                self.last_read.set(Some(FinishedRead { key, result: Ok(dataset) }));
                if let Some(choice) = self.choice.get_value() {
                    chosen.apply(choice);
                }
                then(Ok(Opened::Data(Box::new(ScenarioWithFiles { scenario: chosen, files: Some(id) }))));
            }
            Err(failure) => then(Err(failure)),
        };
        self.start_job(files, scenario, JobKind::NewFiles { may_choose, assets }, Box::new(on_finish));
    }

    fn start_job(self, files: Vec<File>, scenario: Scenario, kind: JobKind, on_finish: Box<dyn FnOnce(ReadResult)>) {
        *self.job_count.write_value() += 1;
        let number = self.job_count.get_value();
        let purpose = match kind.clone() {
            JobKind::NewFiles { may_choose, assets } => Purpose::NewFiles { may_choose, assets },
            JobKind::Reread(_) => Purpose::Reread,
        };
        self.job.set(Some(ReadJob { number, worker: self.start_worker(number), kind, on_finish }));
        self.progress.set(Some(0.0));
        spawn_local(async move {
            match read_contents(&files).await {
                Err(failure) => self.finish_job(number, Err(failure)),
                Ok(contents) => {
                    if let Some(job) = &*self.job.read_untracked()
                        && job.number == number
                    {
                        job.worker.hand_over(&Request { names: file_names(&files), scenario, purpose }, &contents);
                    }
                }
            }
        });
    }

    fn start_worker(self, job_number: u64) -> Worker {
        let on_reply = move |reply, dataset| match reply {
            Reply::Progress(share) => self.progress.set(Some(share)),
            Reply::Read(choice) => {
                self.choice.set_value(choice);
                self.finish_job(job_number, Ok(dataset));
            }
            Reply::Statements(places) => {
                self.statements.set_value(places);
                self.finish_job(job_number, Ok(JsValue::NULL));
            }
            Reply::Failed(failure) => self.finish_job(job_number, Err(failure)),
        };
        let on_crash = move || {
            spawn_local(async move {
                let reason = why_stopped(READING_STOPPED).await;
                self.finish_job(job_number, Err(data_failure(reason)));
            });
        };
        Worker::start("reader", on_reply, on_crash)
    }

    fn finish_job(self, number: u64, result: ReadResult) {
        let is_current = self.job.read_untracked().as_ref().is_some_and(|job| job.number == number);
        if is_current && let Some(job) = self.end_job() {
            (job.on_finish)(result);
        }
    }

    /// Ends any fetch too. The job's worker stops when the job is dropped.
    fn end_job(self) -> Option<ReadJob> {
        self.progress.set(None);
        self.is_fetching.set(false);
        *self.generation.write_value() += 1;
        self.job.try_update(Option::take).flatten()
    }

    /// Cancelling new files leaves all as it was.
    pub fn cancel(self) {
        if let Some(job) = self.end_job()
            && matches!(job.kind, JobKind::Reread(_))
        {
            (job.on_finish)(Err(data_failure(CANCELLED)));
        }
    }

    /// Stops reading without a word, because something else is being opened.
    pub fn abandon(self) {
        self.end_job();
    }

    /// Shows progress while files are fetched for reading. None if that is cancelled or overtaken.
    pub fn fetch<T>(self, fetching: impl Future<Output = T>) -> impl Future<Output = Option<T>> {
        self.end_job();
        self.progress.set(Some(0.0));
        self.is_fetching.set(true);
        let generation = self.generation.get_value();
        async move {
            let fetched = fetching.await;
            if self.generation.get_value() != generation {
                return None;
            }
            self.end_job();
            Some(fetched)
        }
    }
}
