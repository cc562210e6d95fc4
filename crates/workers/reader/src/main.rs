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
        Ok(parcel) => reply_with(&Reply::Read, &parcel),
        Err(failure) => reply(&Reply::Failed(failure)),
    });
}

fn read(Request { names, scenario, purpose }: Request, contents: &Array) -> Result<Array, Failure> {
    let file = |(name, bytes): (String, JsValue)| File { name, bytes: bytes.unchecked_into::<Uint8Array>().to_vec() };
    let shown = Cell::new(0.0);
    let progress = |share: f64| {
        if share >= shown.get() + PROGRESS_STEP {
            shown.set(share);
            reply(&Reply::Progress(share));
        }
    };
    let source = Source::open(names.into_iter().zip(contents.iter()).map(file).collect(), &scenario.data, &progress)?;
    if let Purpose::SheetView(sheet) = purpose {
        return Ok(Array::of1(&transfer::bytes(&sheet_view(source, &scenario.data, sheet))));
    }
    let dataset = source.read(&scenario.data)?;
    drop(source);
    if purpose == Purpose::NewFiles {
        check_for_market(&dataset, scenario)?;
    }
    Ok(transfer::wrap(dataset))
}

fn check_for_market(dataset: &Dataset, Scenario { data, repair, .. }: Scenario) -> Result<(), Failure> {
    if let Content::History(panel) = &dataset.content {
        frontier_data::align(dataset, panel, &data)?;
    } else {
        let mut session = Session::default();
        session.load(Some(dataset.clone()));
        session.market(&Scenario { data, repair, ..Scenario::default() })?;
    }
    Ok(())
}
