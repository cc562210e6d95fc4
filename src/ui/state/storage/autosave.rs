//! What survives a reload. Each tab keeps its own work in session storage. Every change also goes to local storage,
//! as the latest work, on which a new tab opens.

use super::file_sets::FileSets;
use super::record::Record;
use crate::ui::browser::file_store;
use crate::ui::state::scenario::snapshot::{SetId, Snapshot};
use crate::ui::state::scenario::store::ScenarioStore;
use frontier_scenario::{Failure, Scenario, Section};
use leptos::prelude::*;
use leptos::task::spawn_local;
use std::time::Duration;
use wasm_bindgen::JsValue;
use web_sys::Storage;
use web_time::Instant;

const KEY: &str = "frontier-explorer/work";
/// Where the first release keeps its one scenario.
const FIRST_KEY: &str = "frontier-explorer/scenario";
/// While the work changes, the store is reminded this often that its files are in use.
const REMINDER: Duration = Duration::from_secs(5);

#[derive(Clone, Copy)]
pub struct Autosave {
    is_scenario_kept: RwSignal<bool>,
    are_files_kept: RwSignal<bool>,
}

fn this_tab() -> Option<Storage> {
    window().session_storage().ok()?
}

fn all_tabs() -> Option<Storage> {
    window().local_storage().ok()?
}

fn get(storage: Option<Storage>, key: &str) -> Option<String> {
    storage?.get_item(key).ok()?
}

fn put(storage: Option<Storage>, json: &str) -> bool {
    storage.is_some_and(|storage| storage.set_item(KEY, json).is_ok())
}

/// A scenario under the first release's key is newer than any under ours, since reading it removes it.
fn stored() -> Option<Result<Record, String>> {
    let own = get(this_tab(), KEY).map(|json| Record::parse(&json));
    own.or_else(|| get(all_tabs(), FIRST_KEY).map(|json| migrate(&json)))
        .or_else(|| get(all_tabs(), KEY).map(|json| Record::parse(&json)))
}

fn migrate(json: &str) -> Result<Record, String> {
    let scenario = Scenario::parse(json.as_bytes()).map_err(|failure| failure.message)?;
    let files = (!scenario.files.is_empty()).then(SetId::fresh).inspect(|id| file_store::adopt_last(&id.0));
    let record = Record::new(Snapshot { scenario, files }, None);
    if put(all_tabs(), &record.to_json()) {
        all_tabs().map(|storage| storage.remove_item(FIRST_KEY));
    }
    Ok(record)
}

impl Autosave {
    pub fn new(store: ScenarioStore, file_sets: FileSets) -> Self {
        let autosave = Self { is_scenario_kept: RwSignal::new(true), are_files_kept: RwSignal::new(true) };
        match stored() {
            Some(Ok(record)) => {
                store.show(record.draft);
                store.cleared.set(record.cleared);
            }
            Some(Err(reason)) => {
                store
                    .refusal
                    .set(Some(Failure::invalid(Section::Data, format!("Your saved work was not restored. {reason}"))));
            }
            None => {}
        }
        autosave.keep_record(store);
        autosave.keep_files(store, file_sets);
        autosave
    }

    /// A visit alone leaves the latest work as it is.
    fn keep_record(self, store: ScenarioStore) {
        let record = move || Record::new(store.own_draft(), store.cleared.get());
        let first = untrack(record);
        if store.refusal.read_untracked().is_none() {
            put(this_tab(), &first.to_json());
        }
        Effect::new(move |last: Option<Record>| {
            store.revision();
            let now = record();
            if now != *last.as_ref().unwrap_or(&first) {
                let json = now.to_json();
                put(all_tabs(), &json);
                self.is_scenario_kept.set(put(this_tab(), &json));
            }
            now
        });
    }

    fn keep_files(self, store: ScenarioStore, file_sets: FileSets) {
        Effect::new(move |last: Option<Option<(SetId, Instant)>>| {
            store.revision();
            let id = store.own_draft().files?;
            let files = file_sets.get(&id).filter(|files| !files.is_empty())?;
            last.flatten().filter(|(kept, time)| *kept == id && time.elapsed() < REMINDER).or_else(|| {
                let name = id.0.clone();
                spawn_local(async move { self.are_files_kept.set(file_store::keep(&name, &files).await) });
                Some((id, Instant::now()))
            })
        });
    }

    /// Whether the last change failed to be stored.
    pub fn has_failed(self) -> bool {
        !(self.is_scenario_kept.get() && self.are_files_kept.get())
    }

    /// Clears all storage, and starts the page afresh.
    pub fn forget(self) {
        spawn_local(async {
            file_store::forget().await.ok();
            for (storage, key) in [(this_tab(), KEY), (all_tabs(), KEY), (all_tabs(), FIRST_KEY)] {
                storage.map(|storage| storage.remove_item(key));
            }
            let location = window().location();
            let address = location.href().unwrap_or_default();
            window()
                .history()
                .and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", address.split('#').next()))
                .ok();
            location.reload().ok();
        });
    }
}
