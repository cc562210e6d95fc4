//! Going on with the same work, on a file more or less.

use super::{Attempt, Opener};
use crate::ui::state::files::blobs::{copy_into_memory, file_names};
use frontier_scenario::Scenario;
use leptos::prelude::*;
use web_sys::File;

impl Opener {
    /// Reads more files beside those that are open.
    pub fn add_files(self, more: Vec<File>) {
        let Some(mut files) = untrack(|| self.loader.files()) else { return self.open_files(more) };
        if more.is_empty() {
            return;
        }
        self.fetch_then(async move { copy_into_memory(&more).await }, move |copies| {
            files.extend(copies);
            self.go_on_with(files, self.store.work().scenario);
        });
    }

    /// The last file cannot be removed.
    pub fn remove_file(self, index: usize) {
        let mut files = untrack(|| self.loader.files()).unwrap_or_default();
        if files.len() > 1 && index < files.len() {
            files.remove(index);
            self.go_on_with(files, self.store.work().scenario);
        }
    }

    /// The work that the open files took the place of, if they could be read beside its files instead.
    fn closed_work(self) -> Option<(Scenario, Vec<File>)> {
        let closed = self.store.cleared.get()?.work;
        let open = self.loader.files()?;
        let closed_files = self.loader.files_of(&closed)?;
        let is_open =
            |closed: &File| open.iter().any(|file| file.name() == closed.name() && file.size() == closed.size());
        if closed_files.iter().any(is_open) {
            return None;
        }
        Some((closed.scenario, [closed_files, open].concat()))
    }

    pub fn can_add_to_closed_work(self) -> bool {
        self.closed_work().is_some()
    }

    /// Brings back the work that was closed, with the open files added to it.
    pub fn add_to_closed_work(self) {
        if let Some((scenario, files)) = untrack(|| self.closed_work()) {
            self.go_on_with(files, scenario);
        }
    }

    /// The same settings on other files. How the old ones were read says nothing of the new.
    fn go_on_with(self, files: Vec<File>, mut scenario: Scenario) {
        scenario.market = None;
        scenario.files = file_names(&files);
        scenario.data = scenario.data.for_other_files();
        self.read_and_open(Attempt { files, scenario, is_same_work: true, may_choose: true });
    }
}
