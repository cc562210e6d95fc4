//! The sheet that the Data view shows. A reader makes it only while that view is open.

use super::loader::contents;
use super::opener::Opener;
use crate::ui::browser::Worker;
use crate::ui::state::storage::file_sets::names;
use frontier_data::SheetView;
use frontier_messages::reader::{Purpose, Reply, Request};
use frontier_messages::transfer;
use frontier_scenario::Scenario;
use leptos::prelude::*;
use leptos::task::spawn_local;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub struct SheetViewer {
    /// None until the first has come, and if the files hold no sheet.
    pub sheet_view: RwSignal<Option<Arc<SheetView>>>,
    /// The sheet that the user turned to.
    pub wanted: RwSignal<Option<usize>>,
}

impl SheetViewer {
    /// It works for as long as the calling component lives.
    pub fn new(opener: Opener) -> Self {
        let Self { sheet_view, wanted } = Self { sheet_view: RwSignal::default(), wanted: RwSignal::default() };
        let job = StoredValue::new_local((None, None::<Worker>));
        Effect::new(move |_| {
            let asked = opener.inspected_files().map(|(files, selection)| (files, selection, wanted.get()));
            if job.read_value().0 == asked {
                return;
            }
            let show = move |reply, attachment| match reply {
                Reply::Progress(_) => {}
                _ => _ = sheet_view.try_set(transfer::decode_value(&attachment).map(Arc::new)),
            };
            job.set_value((asked.clone(), asked.is_some().then(|| Worker::start("reader", show, || ()))));
            spawn_local(async move {
                let Some((files, data, sheet)) = asked.clone() else { return };
                let request = Request {
                    names: names(&files),
                    scenario: Scenario { data, ..Scenario::default() },
                    purpose: Purpose::SheetView(sheet),
                };
                if let (Ok(contents), Some(job)) = (contents(&files).await, job.try_read_value())
                    && let (true, Some(worker)) = (job.0 == asked, &job.1)
                {
                    worker.hand_over(&request, &contents);
                }
            });
        });
        Self { sheet_view, wanted }
    }
}
