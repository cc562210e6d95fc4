//! The sets of files that this tab has opened, so that undo can go back to any.

use crate::ui::browser::file_store;
use crate::ui::state::scenario::store::ScenarioStore;
use crate::ui::state::scenario::with_files::FileSetId;
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::File;

struct FileSet {
    id: FileSetId,
    /// Empty if storage has lost them.
    files: Vec<File>,
}

#[derive(Clone, Copy)]
pub struct FileSets {
    sets: RwSignal<Vec<FileSet>, LocalStorage>,
}

impl FileSets {
    /// A set that the scenario comes to need is loaded from storage.
    pub fn new(store: ScenarioStore) -> Self {
        let file_sets = Self { sets: RwSignal::new_local(Vec::new()) };
        Effect::new(move |_| {
            if let Some(id) = store.files()
                && untrack(|| file_sets.get(&id)).is_none()
            {
                spawn_local(file_sets.load(id));
            }
        });
        file_sets
    }

    /// None while it is being loaded, and empty if storage has lost it.
    pub fn get(self, id: &FileSetId) -> Option<Vec<File>> {
        self.sets.read().iter().find(|set| set.id == *id).map(|set| set.files.clone())
    }

    pub fn add(self, files: Vec<File>) -> FileSetId {
        let id = FileSetId::generate();
        self.sets.write().push(FileSet { id: id.clone(), files });
        id
    }

    async fn load(self, id: FileSetId) {
        let files = file_store::recall(&id.0).await;
        self.sets.write().push(FileSet { id, files });
    }
}
