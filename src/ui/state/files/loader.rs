//! Having files read, and keeping the data in step with the scenario.

use crate::ui::browser::{Worker, why_stopped};
use crate::ui::state::scenario::snapshot::{SetId, are_same_names};
use crate::ui::state::scenario::store::ScenarioStore;
use crate::ui::state::storage::file_sets::{FileSets, names};
use frontier_data::Selection;
use frontier_messages::reader::{Purpose, Reply, Request};
use frontier_scenario::{Failure, Scenario, Section};
use js_sys::{Array, Uint8Array};
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::JsFuture;
use web_sys::File;

const CRASHED: &str =
    "Reading stopped: the file is damaged, or too large for this browser. Save it as CSV, or keep fewer assets.";
const CANCELLED: &str = "Reading was cancelled. Undo your last change, or load the file again.";

/// Which files, read with which overrides.
type Key = (SetId, Selection);
/// A dataset as a parcel for the workers, or why there is none.
type Parcel = Result<JsValue, Failure>;

/// The data that the scenario stands on.
#[derive(Clone, PartialEq)]
pub enum Data {
    /// It is on its way.
    Pending,
    /// Null if the scenario needs no files, or they are not here.
    Ready(JsValue),
    Failed(Failure),
}

struct Job {
    number: u64,
    worker: Worker,
    /// None for new files.
    again: Option<Key>,
    finish: Box<dyn FnOnce(Parcel)>,
}

#[derive(Clone, Copy)]
pub struct DataLoader {
    store: ScenarioStore,
    file_sets: FileSets,
    wanted: Memo<Option<Key>>,
    last: RwSignal<Option<(Key, Parcel)>, LocalStorage>,
    job: RwSignal<Option<Job>, LocalStorage>,
    jobs: StoredValue<u64>,
    fetches: StoredValue<u64>,
    is_fetching: RwSignal<bool>,
    /// The share of the files that has been read, while they are being read.
    pub progress: RwSignal<Option<f64>>,
}

impl DataLoader {
    pub fn new(store: ScenarioStore, file_sets: FileSets) -> Self {
        let loader = Self {
            store,
            file_sets,
            wanted: Memo::new(move |_| Some((store.files()?, store.scenario.read().data.for_reading()))),
            last: RwSignal::new_local(None),
            job: RwSignal::new_local(None),
            jobs: StoredValue::default(),
            fetches: StoredValue::default(),
            is_fetching: RwSignal::default(),
            progress: RwSignal::default(),
        };
        Effect::new(move |_| loader.keep_in_step());
        loader
    }

    /// The scenario's files, if they are here.
    pub fn files(self) -> Option<Vec<File>> {
        let files = self.file_sets.get(&self.store.files()?)?;
        (!files.is_empty() && are_same_names(&names(&files), &self.store.scenario.read_untracked().files))
            .then_some(files)
    }

    pub fn data(self) -> Data {
        let Some(wanted) = self.wanted.get() else { return Data::Ready(JsValue::NULL) };
        match &*self.last.read() {
            Some((key, read)) if *key == wanted => read.clone().map_or_else(Data::Failed, Data::Ready),
            _ if self.file_sets.get(&wanted.0).is_some() && self.files().is_none() => Data::Ready(JsValue::NULL),
            _ => Data::Pending,
        }
    }

    /// Reads the scenario's files if its data is due, and stops a reading that it no longer wants.
    fn keep_in_step(self) {
        let due = self.wanted.get().filter(|_| self.data() == Data::Pending).zip(self.files());
        let underway = self.job.read().as_ref().map(|job| job.again.clone());
        match (due, underway) {
            _ if self.is_fetching.get() => {}
            (_, Some(None)) | (None, None) => {}
            (Some((key, _)), Some(Some(again))) if key == again => {}
            (Some((key, files)), _) => {
                let (scenario, again) = (self.store.scenario.get_untracked(), Some(key.clone()));
                self.start(files, scenario, again, Box::new(move |read| self.last.set(Some((key, read)))));
            }
            (None, Some(_)) => drop(self.end_job()),
        }
    }

    /// Reads new files. If they give a market they are shelved, and `then` gets their id.
    pub fn read_new(self, files: Vec<File>, scenario: Scenario, then: impl FnOnce(Result<SetId, Failure>) + 'static) {
        let (kept, overrides) = (files.clone(), scenario.data.for_reading());
        let finish = move |read: Parcel| {
            then(read.map(|parcel| {
                let id = self.file_sets.add(kept);
                self.last.set(Some(((id.clone(), overrides), Ok(parcel))));
                id
            }));
        };
        self.start(files, scenario, None, Box::new(finish));
    }

    fn start(self, files: Vec<File>, scenario: Scenario, again: Option<Key>, finish: Box<dyn FnOnce(Parcel)>) {
        *self.jobs.write_value() += 1;
        let number = self.jobs.get_value();
        let on_reply = move |reply, parcel| match reply {
            Reply::Progress(share) => self.progress.set(Some(share)),
            Reply::Read => self.finish(number, Ok(parcel)),
            Reply::Failed(failure) => self.finish(number, Err(failure)),
        };
        let on_death =
            move || spawn_local(async move { self.finish(number, Err(invalid(why_stopped(CRASHED).await))) });
        let purpose = if again.is_some() { Purpose::Reread } else { Purpose::NewFiles };
        self.job.set(Some(Job { number, worker: Worker::start("reader", on_reply, on_death), again, finish }));
        self.progress.set(Some(0.0));
        spawn_local(async move {
            match contents(&files).await {
                Err(failure) => self.finish(number, Err(failure)),
                Ok(contents) => {
                    if let Some(job) = self.job.read_untracked().as_ref().filter(|job| job.number == number) {
                        job.worker.hand_over(&Request { names: names(&files), scenario, purpose }, &contents);
                    }
                }
            }
        });
    }

    fn finish(self, number: u64, read: Parcel) {
        let is_current = self.job.read_untracked().as_ref().is_some_and(|job| job.number == number);
        if let Some(job) = is_current.then(|| self.end_job()).flatten() {
            (job.finish)(read);
        }
    }

    fn end_job(self) -> Option<Job> {
        self.progress.set(None);
        self.is_fetching.set(false);
        *self.fetches.write_value() += 1;
        self.job.try_update(Option::take).flatten()
    }

    /// Cancelling new files leaves all as it was.
    pub fn cancel(self) {
        if let Some(job) = self.end_job().filter(|job| job.again.is_some()) {
            (job.finish)(Err(invalid(CANCELLED)));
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
        let number = self.fetches.get_value();
        async move {
            let fetched = fetching.await;
            (self.fetches.get_value() == number).then(|| {
                self.end_job();
                fetched
            })
        }
    }
}

fn invalid(message: impl Into<String>) -> Failure {
    Failure::invalid(Section::Data, message)
}

/// Copies of the files in memory. A chosen file is only a pointer to the disk, and fails once that is saved over.
pub async fn copies(files: &[File]) -> Result<Vec<File>, Failure> {
    frontier_data::check_size(files.iter().map(|file| file.size() as u64).sum()).map_err(invalid)?;
    let copy = |(bytes, file): (JsValue, &File)| File::new_with_u8_array_sequence(&Array::of1(&bytes), &file.name());
    contents(files).await?.iter().zip(files).map(copy).collect::<Result<_, _>>().map_err(|_| invalid(CRASHED))
}

/// The files' bytes. They are fetched here, not in the worker, which in WebKit may not read them from file://.
pub async fn contents(files: &[File]) -> Result<Array, Failure> {
    let contents = Array::new();
    for file in files {
        contents.push(bytes(file, &file.name()).await?.as_ref());
    }
    Ok(contents)
}

pub async fn bytes(blob: &web_sys::Blob, name: &str) -> Result<Uint8Array, Failure> {
    let buffer = JsFuture::from(blob.array_buffer()).await;
    let unreadable = format!("{name} cannot be opened: it is a folder, or it has moved or changed. Choose it again.");
    buffer.map(|buffer| Uint8Array::new(&buffer)).map_err(|_| invalid(unreadable))
}
