//! What survives a reload. Each tab keeps its own work in session storage. Every change also goes to local storage,
//! as the latest work, on which a new tab opens.

use super::course_progress::PROGRESS_KEY;
use super::file_sets::FileSets;
use super::followed_course::SYLLABUS_KEY;
use super::kept_answers::{ANSWERS_KEY, DRAFT_KEY};
use super::record::Record;
use crate::ui::browser::{WebStorage, file_store, liveness, replace_fragment, set_saved};
use crate::ui::state::display::report_form::REPORT_KEY;
use crate::ui::state::scenario::store::ScenarioStore;
use crate::ui::state::scenario::with_files::{FileSetId, ScenarioWithFiles};
use frontier_scenario::{Failure, Scenario, Section};
use leptos::prelude::*;
use leptos::task::spawn_local;
use std::time::Duration;
use web_time::Instant;

const KEY: &str = "frontier-explorer/work";
/// Where site/liveness.js marks work that is being opened.
const MARK_KEY: &str = "frontier-explorer/opening";
/// Where the first release keeps its one scenario.
const FIRST_RELEASE_KEY: &str = "frontier-explorer/scenario";
/// While the work changes, the file store is told this often that its files are in use.
const FILE_SAVE_INTERVAL: Duration = Duration::from_secs(5);

#[derive(Clone, Copy)]
pub struct Autosave {
    store: ScenarioStore,
    /// As it was last stored, or restored. A visit alone leaves the latest work as it is.
    last_record: StoredValue<Option<Record>>,
    /// Work that froze or crashed a tab. It is opened only if the user asks.
    pub set_aside: RwSignal<Vec<ScenarioWithFiles>>,
    is_scenario_saved: RwSignal<bool>,
    are_files_saved: RwSignal<bool>,
}

/// The last time that a set was given to the file store.
struct FileSave {
    id: FileSetId,
    time: Instant,
}

impl Autosave {
    /// Restores the saved work, and saves it again at each change.
    pub fn new(store: ScenarioStore, file_sets: FileSets) -> Self {
        let autosave = Self {
            store,
            last_record: StoredValue::default(),
            set_aside: RwSignal::default(),
            is_scenario_saved: RwSignal::new(true),
            are_files_saved: RwSignal::new(true),
        };
        untrack(|| autosave.restore());
        liveness::begin();
        Effect::new(move |_| {
            store.revision();
            autosave.save();
        });
        autosave.save_files_on_change(store, file_sets);
        Effect::new(move |_| set_saved(!autosave.has_failed()));
        autosave
    }

    fn restore(self) {
        match saved_record() {
            Some(Ok(mut record)) => {
                if liveness::was_interrupted() {
                    set_work_aside(&mut record, self.store.work());
                }
                self.store.set_without_undo(record.work);
                self.store.cleared.set(record.cleared);
                self.set_aside.set(record.set_aside);
            }
            Some(Err(reason)) => {
                let message = format!("Your saved work was not restored. {reason}");
                self.store.refuse(Failure::invalid(Section::Data, message));
            }
            None => {}
        }
        let record = self.current_record();
        if self.store.refusal.read().is_none() {
            WebStorage::Session.write(KEY, &record.to_json());
        }
        self.last_record.set_value(Some(record));
    }

    fn current_record(self) -> Record {
        let mut record = Record::new(self.store.own_work(), self.store.cleared.get());
        record.set_aside = self.set_aside.get();
        record
    }

    /// Stores the work if it has changed.
    pub fn save(self) {
        let record = self.current_record();
        let is_other_work = match &*self.last_record.read_value() {
            Some(last) if *last == record => return,
            Some(last) => last.work != record.work,
            None => true,
        };
        let json = record.to_json();
        WebStorage::Local.write(KEY, &json);
        self.is_scenario_saved.set(WebStorage::Session.write(KEY, &json));
        if is_other_work {
            liveness::mark();
        }
        self.last_record.set_value(Some(record));
    }

    fn save_files_on_change(self, store: ScenarioStore, file_sets: FileSets) {
        Effect::new(move |previous: Option<Option<FileSave>>| {
            store.revision();
            let id = store.own_work().files?;
            let files = file_sets.get(&id)?;
            if files.is_empty() {
                return None;
            }
            if let Some(previous) = previous.flatten()
                && previous.id == id
                && previous.time.elapsed() < FILE_SAVE_INTERVAL
            {
                return Some(previous);
            }
            let key = id.0.clone();
            spawn_local(async move { self.are_files_saved.set(file_store::keep(&key, &files).await) });
            Some(FileSave { id, time: Instant::now() })
        });
    }

    /// Whether the last change failed to be stored.
    pub fn has_failed(self) -> bool {
        !self.is_scenario_saved.get() || !self.are_files_saved.get()
    }

    /// Clears all storage, and starts the page afresh.
    pub fn forget_everything(self) {
        spawn_local(async {
            file_store::forget().await.ok();
            WebStorage::Session.remove(KEY);
            WebStorage::Session.remove(REPORT_KEY);
            WebStorage::Local.remove(KEY);
            WebStorage::Local.remove(MARK_KEY);
            WebStorage::Local.remove(FIRST_RELEASE_KEY);
            WebStorage::Local.remove(PROGRESS_KEY);
            WebStorage::Local.remove(ANSWERS_KEY);
            WebStorage::Local.remove(DRAFT_KEY);
            WebStorage::Session.remove(SYLLABUS_KEY);
            WebStorage::Local.remove(SYLLABUS_KEY);
            replace_fragment("");
            window().location().reload().ok();
        });
    }
}

/// Where it is the latest work too, it is set aside there, so that no new tab opens on it.
fn set_work_aside(record: &mut Record, harmless: ScenarioWithFiles) {
    let latest = WebStorage::Local.read(KEY).and_then(|json| Record::parse(&json).ok());
    let is_latest = latest.is_some_and(|latest| latest == *record);
    record.set_work_aside(harmless);
    if is_latest {
        WebStorage::Local.write(KEY, &record.to_json());
    }
}

fn saved_record() -> Option<Result<Record, String>> {
    if let Some(json) = WebStorage::Session.read(KEY) {
        return Some(Record::parse(&json));
    }
    // A scenario under the first release's key is newer than any under ours, since reading it removes it.
    if let Some(json) = WebStorage::Local.read(FIRST_RELEASE_KEY) {
        return Some(migrate_first_release(&json));
    }
    WebStorage::Local.read(KEY).map(|json| Record::parse(&json))
}

fn migrate_first_release(json: &str) -> Result<Record, String> {
    let scenario = Scenario::parse(json.as_bytes()).map_err(|failure| failure.message)?;
    let mut work = ScenarioWithFiles::from(scenario);
    if !work.scenario.files.is_empty() {
        let id = FileSetId::generate();
        file_store::adopt_last(&id.0);
        work.files = Some(id);
    }
    let record = Record::new(work, None);
    if WebStorage::Local.write(KEY, &record.to_json()) {
        WebStorage::Local.remove(FIRST_RELEASE_KEY);
    }
    Ok(record)
}
