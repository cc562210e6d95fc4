//! Taking in the history that a link carries, as if it were a file.

use super::Opener;
use crate::ui::state::files::blobs::file_names;
use crate::ui::state::files::loader::Opened;
use frontier_data::statement::KnownAssets;
use frontier_scenario::Link;
use js_sys::{Array, Uint8Array};
use leptos::prelude::*;
use web_sys::File;

impl Opener {
    pub(super) fn watch_for_linked_history(self) {
        Effect::new(move |_| {
            if let Some(link) = self.route.link_with_history.get() {
                untrack(|| self.open_link(link));
            }
        });
    }

    fn open_link(self, Link { mut scenario, history }: Link) {
        let bytes = Uint8Array::from(history.unwrap_or_default().as_slice());
        let name = scenario.files.first().map_or("Shared history", String::as_str);
        let files = Vec::from_iter(File::new_with_u8_array_sequence(&Array::of1(&bytes), name).ok());
        scenario.example = None;
        scenario.market = None;
        scenario.files = file_names(&files);
        self.refused.set(None);
        self.loader.read_new(files, scenario, false, KnownAssets::default(), move |result| {
            if !self.route.finish_link() {
                return;
            }
            match result {
                Ok(Opened::Data(work)) => {
                    self.is_awaiting_data.set_value(false);
                    self.store.open_unless_oversized(*work);
                }
                Ok(Opened::Statements(_)) => self.store.refuse(Link::damaged()),
                Err(failure) => self.store.refuse(failure),
            }
        });
    }
}
