//! The sets of files that this tab has opened, so that undo can go back to any.

use crate::ui::browser::file_store;
use crate::ui::state::scenario::snapshot::SetId;
use crate::ui::state::scenario::store::ScenarioStore;
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::File;

#[derive(Clone, Copy)]
pub struct FileSets {
    /// A set is empty if storage has lost it.
    sets: RwSignal<Vec<(SetId, Vec<File>)>, LocalStorage>,
}

impl FileSets {
    /// A set that the work comes to need is recalled from storage.
    pub fn new(store: ScenarioStore) -> Self {
        let file_sets = Self { sets: RwSignal::new_local(Vec::new()) };
        Effect::new(move |_| {
            if let Some(id) = store.files().filter(|id| untrack(|| file_sets.get(id)).is_none()) {
                spawn_local(async move {
                    let files = file_store::recall(&id.0).await;
                    file_sets.sets.write().push((id, files));
                });
            }
        });
        file_sets
    }

    /// None while it is being recalled.
    pub fn get(self, id: &SetId) -> Option<Vec<File>> {
        self.sets.read().iter().find(|(known, _)| known == id).map(|(_, files)| files.clone())
    }

    pub fn add(self, files: Vec<File>) -> SetId {
        let id = SetId::fresh();
        self.sets.write().push((id.clone(), files));
        id
    }
}

pub fn names(files: &[File]) -> Vec<String> {
    files.iter().map(File::name).collect()
}
