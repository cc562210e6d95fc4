//! The sheet that the Data view shows. A reader makes it only while that view is open.

use super::blobs::{file_names, read_contents};
use super::opener::Opener;
use crate::ui::browser::Worker;
use frontier_data::{Selection, SheetView};
use frontier_messages::reader::{Purpose, Reply, Request};
use frontier_messages::transfer;
use frontier_scenario::Scenario;
use leptos::prelude::*;
use leptos::task::spawn_local;
use std::sync::Arc;
use web_sys::File;

/// One sheet of some files, as they are read.
#[derive(Clone, PartialEq)]
struct SheetQuery {
    files: Vec<File>,
    selection: Selection,
    sheet: Option<usize>,
}

struct SheetJob {
    query: SheetQuery,
    worker: Worker,
}

/// The latest job. Replacing it ends its worker.
type JobSlot = StoredValue<Option<SheetJob>, LocalStorage>;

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
        let viewer = Self { sheet_view: RwSignal::default(), wanted: RwSignal::default() };
        let job: JobSlot = StoredValue::new_local(None);
        Effect::new(move |_| {
            let Some((files, selection)) = opener.inspected_files() else {
                job.set_value(None);
                return;
            };
            let query = SheetQuery { files, selection, sheet: viewer.wanted.get() };
            let is_asked_already = job.read_value().as_ref().is_some_and(|job| job.query == query);
            if !is_asked_already {
                job.set_value(Some(SheetJob { query: query.clone(), worker: viewer.start_worker() }));
                spawn_local(send_query(query, job));
            }
        });
        viewer
    }

    fn start_worker(self) -> Worker {
        let on_reply = move |reply, attachment| {
            if !matches!(reply, Reply::Progress(_)) {
                self.sheet_view.try_set(transfer::decode_value(&attachment).map(Arc::new));
            }
        };
        Worker::start("reader", on_reply, || ())
    }
}

async fn send_query(query: SheetQuery, job: JobSlot) {
    let Ok(contents) = read_contents(&query.files).await else { return };
    // While the bytes were fetched, the view may have closed or turned to another sheet.
    let Some(latest) = job.try_read_value() else { return };
    if let Some(job) = &*latest
        && job.query == query
    {
        let request = Request {
            names: file_names(&query.files),
            scenario: Scenario { data: query.selection, ..Scenario::default() },
            purpose: Purpose::SheetView(query.sheet),
        };
        job.worker.hand_over(&request, &contents);
    }
}
