//! The worker that reads files. It lives for one read: cancelling is ending it, and its memory goes with it.

use super::message::{reply, reply_with, serve};
use super::parcel;
use crate::import::{self, Content, Dataset, File};
use crate::scenario::{Failure, Scenario, Section, Session};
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
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    Progress(f64),
    /// The dataset comes as the attachment.
    Read,
    Failed(Failure),
}

pub fn start() {
    serve(|request: Request, contents| match read(request, contents.unchecked_ref()) {
        Ok(dataset) => reply_with(&Reply::Read, &parcel::wrap(dataset)),
        Err(failure) => reply(&Reply::Failed(failure)),
    });
}

fn read(Request { names, scenario, purpose }: Request, contents: &Array) -> Result<Dataset, Failure> {
    let file = |(name, bytes): (String, JsValue)| File { name, bytes: bytes.unchecked_into::<Uint8Array>().to_vec() };
    let shown = Cell::new(0.0);
    let progress = |share: f64| {
        if share >= shown.get() + PROGRESS_STEP {
            shown.set(share);
            reply(&Reply::Progress(share));
        }
    };
    let dataset = import::read(names.into_iter().zip(contents.iter()).map(file).collect(), &scenario.data, &progress)
        .map_err(|message| Failure::invalid(Section::Data, message))?;
    if purpose == Purpose::NewFiles {
        check_for_market(&dataset, scenario)?;
    }
    Ok(dataset)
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
