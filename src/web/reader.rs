//! The worker that reads files. It lives for one read: cancelling is ending it, and its memory goes with it.

use super::{parcel, reply, scenario, serve};
use crate::import::{self, Content, File};
use crate::scenario::{Failure, Scenario, Section, Session};
use js_sys::{Array, Uint8Array};
use serde::{Deserialize, Serialize};
use std::cell::Cell;
use wasm_bindgen::prelude::*;
use web_sys::FileReaderSync;

/// The files come as the attachment.
#[derive(Serialize, Deserialize)]
pub struct Request {
    pub scenario: String,
    /// Whether data that gives no market is refused, so that the data already in the page stays.
    pub is_new: bool,
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    Progress(f64),
    /// The dataset comes as the attachment.
    Read,
    Failed(Failure),
}

pub fn start() {
    serve(|request: Request, files| match read(&scenario(&request.scenario), request.is_new, files.unchecked_ref()) {
        Ok(parcel) => reply(&Reply::Read, &parcel),
        Err(failure) => reply(&Reply::Failed(failure), &JsValue::NULL),
    });
}

fn read(scenario: &Scenario, is_new: bool, files: &Array) -> Result<JsValue, Failure> {
    let invalid = |message: String| Failure::invalid(Section::Data, message);
    let handles: Vec<web_sys::File> = files.iter().map(JsCast::unchecked_into).collect();
    import::check_size(handles.iter().map(|file| file.size() as u64).sum()).map_err(invalid)?;
    let load = |file: &web_sys::File| {
        let bytes = FileReaderSync::new().and_then(|reader| reader.read_as_array_buffer(file));
        let bytes = bytes.map_err(|_| {
            invalid(format!(
                "{} cannot be opened: it is a folder, or it has moved or changed. Choose it again.",
                file.name()
            ))
        })?;
        Ok(File { name: file.name(), bytes: Uint8Array::new(&bytes).to_vec() })
    };
    let shown = Cell::new(0.0);
    let progress = |share: f64| {
        if share >= shown.get() + 0.02 {
            reply(&Reply::Progress(shown.replace(share).max(share)), &JsValue::NULL);
        }
    };
    let dataset = import::read(handles.iter().map(load).collect::<Result<_, Failure>>()?, &scenario.data, &progress)
        .map_err(invalid)?;
    match &dataset.content {
        Content::History(panel) if is_new => drop(import::align(&dataset, panel, &scenario.data)?),
        Content::Moments(_) if is_new => {
            let mut session = Session::default();
            session.load(Some(dataset.clone()));
            session.market(&Scenario {
                data: scenario.data.clone(),
                repair: scenario.repair,
                ..Scenario::default()
            })?;
        }
        _ => {}
    }
    parcel::wrap(dataset)
        .map_err(|_| invalid("The browser ran out of memory for this data. Keep fewer assets or dates.".into()))
}
