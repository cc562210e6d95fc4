//! The worker that reads files. It lives for one read: cancelling is ending it, and its memory goes with it.

use super::message::{reply, reply_with, serve};
use super::parcel;
use crate::import::{self, Content, Dataset, File, Source, Survey};
use crate::scenario::{Failure, Scenario, Session};
use js_sys::{Array, Uint8Array};
use serde::{Deserialize, Serialize};
use std::cell::Cell;
use wasm_bindgen::prelude::*;

/// Progress is reported in steps of this share.
const PROGRESS_STEP: f64 = 0.02;

/// The files' bytes come as the attachment, in the order of their names.
#[derive(Serialize, Deserialize)]
pub struct Request {
    pub names: Vec<String>,
    pub scenario: Scenario,
    pub purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Purpose {
    /// Data that gives no market is refused, so that the data already in the page stays.
    NewFiles,
    /// The scenario's own files are read again: after a reload, an undo or an override.
    Again,
    /// A sheet is wanted as it stands: this one, or else the one that matters.
    Survey(Option<usize>),
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    Progress(f64),
    /// The dataset or the survey comes as the attachment.
    Read,
    Failed(Failure),
}

pub fn start() {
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
    if let Purpose::Survey(sheet) = purpose {
        return Ok(Array::of1(&parcel::bytes(&Survey::of(source, &scenario.data, sheet))));
    }
    let dataset = source.read(&scenario.data)?;
    drop(source);
    if purpose == Purpose::NewFiles {
        check_for_market(&dataset, scenario)?;
    }
    Ok(parcel::wrap(dataset))
}

fn check_for_market(dataset: &Dataset, Scenario { data, repair, .. }: Scenario) -> Result<(), Failure> {
    if let Content::History(panel) = &dataset.content {
        import::align(dataset, panel, &data)?;
    } else {
        let mut session = Session::default();
        session.load(Some(dataset.clone()));
        session.market(&Scenario { data, repair, ..Scenario::default() })?;
    }
    Ok(())
}
