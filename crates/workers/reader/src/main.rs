//! The worker that reads files. It lives for one read: cancelling is ending it, and its memory goes with it.

use frontier_data::{Content, Dataset};
use frontier_messages::reader::{Purpose, Reply, Request};
use frontier_messages::{reply, reply_with, serve, transfer};
use frontier_reader::{File, Source, sheet_view};
use frontier_scenario::{Failure, Scenario, Session};
use js_sys::{Array, Uint8Array};
use std::cell::Cell;
use wasm_bindgen::prelude::*;

/// Progress is reported in steps of this share.
const PROGRESS_STEP: f64 = 0.02;

fn main() {
    serve(|request: Request, contents| match read(request, contents.unchecked_ref()) {
        Ok(attachment) => reply_with(&Reply::Read, &attachment),
        Err(failure) => reply(&Reply::Failed(failure)),
    });
}

/// Returns the reply's attachment. `contents` has the bytes of each file.
fn read(Request { names, scenario, purpose }: Request, contents: &Array) -> Result<Array, Failure> {
    let mut files = Vec::new();
    for (name, bytes) in names.into_iter().zip(contents.iter()) {
        files.push(File { name, bytes: bytes.unchecked_into::<Uint8Array>().to_vec() });
    }
    let reported_share = Cell::new(0.0);
    let report_progress = |share: f64| {
        if share >= reported_share.get() + PROGRESS_STEP {
            reported_share.set(share);
            reply(&Reply::Progress(share));
        }
    };
    let source = Source::open(files, &scenario.data, &report_progress)?;
    if let Purpose::SheetView(sheet) = purpose {
        return Ok(transfer::encode_value(&sheet_view(source, &scenario.data, sheet)));
    }
    let dataset = source.read(&scenario.data)?;
    // The sheets are freed before the dataset is copied.
    drop(source);
    if purpose == Purpose::NewFiles {
        check_for_market(&dataset, scenario)?;
    }
    Ok(transfer::encode_dataset(dataset))
}

/// Fails if the data gives no market as it is selected.
fn check_for_market(dataset: &Dataset, Scenario { data, repair, .. }: Scenario) -> Result<(), Failure> {
    match &dataset.content {
        Content::History(panel) => {
            frontier_data::align(dataset, panel, &data)?;
        }
        Content::Moments(_) => {
            let mut session = Session::default();
            session.load(Some(dataset.clone()));
            session.market(&Scenario { data, repair, ..Scenario::default() })?;
        }
    }
    Ok(())
}
