//! The worker that reads files. It lives for one read: cancelling is ending it, and its memory goes with it.

use frontier_data::{Content, Dataset, Note};
use frontier_messages::reader::{Purpose, Reply, Request};
use frontier_messages::{reply, reply_with, serve, transfer};
use frontier_reader::{File, Fitted, Source, fit_in_link, read_statement, sheet_view, statements_among};
use frontier_scenario::{Failure, Fix, MAX_LINKED_HISTORY_LENGTH, Scenario, Session, opening_choice, stated_rate};
use js_sys::{Array, Uint8Array};
use std::cell::Cell;
use wasm_bindgen::prelude::*;

/// Progress is reported in steps of this share.
const PROGRESS_STEP: f64 = 0.02;

fn main() {
    serve(|request: Request, contents| {
        let files = files_of(&request.names, contents.unchecked_ref());
        if let Purpose::NewFiles { assets, .. } = &request.purpose {
            let statements = statements_among(&files, assets);
            if !statements.is_empty() {
                return reply(&Reply::Statements(statements));
            }
        }
        match read(request, files) {
            Ok(Read { attachment, choice }) => reply_with(&Reply::Read(choice), &attachment),
            Err(failure) => reply(&Reply::Failed(failure)),
        }
    });
}

/// `contents` has the bytes of each file.
fn files_of(names: &[String], contents: &Array) -> Vec<File> {
    let mut files = Vec::new();
    for (name, bytes) in names.iter().zip(contents.iter()) {
        files.push(File { name: name.clone(), bytes: bytes.unchecked_into::<Uint8Array>().to_vec() });
    }
    files
}

struct Read {
    attachment: Array,
    choice: Option<Fix>,
}

fn read(Request { scenario, purpose, .. }: Request, files: Vec<File>) -> Result<Read, Failure> {
    if let Purpose::List(kind, assets) = &purpose {
        return Ok(Read { attachment: transfer::encode_value(&read_statement(files, *kind, assets)?), choice: None });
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
        return Ok(Read {
            attachment: transfer::encode_value(&sheet_view(source, &scenario.data, sheet)),
            choice: None,
        });
    }
    let dataset = source.read(&scenario.data)?;
    // The sheets are freed before the dataset is copied.
    drop(source);
    if purpose == Purpose::Link {
        return pack_for_link(&dataset, &scenario);
    }
    let mut choice = None;
    if let Purpose::NewFiles { may_choose, .. } = purpose {
        if may_choose && let Some(panel) = dataset.panel() {
            choice = opening_choice(&dataset, panel, &scenario);
        }
        // A choice has been tried already.
        if choice.is_none() {
            check_for_market(&dataset, scenario)?;
        }
        if may_choose && let Some(rate) = stated_rate(&dataset) {
            choice = Some(Fix::RiskFree(rate));
        }
    }
    Ok(Read { attachment: transfer::encode_dataset(dataset), choice })
}

fn pack_for_link(dataset: &Dataset, scenario: &Scenario) -> Result<Read, Failure> {
    let is_named = |name: &str| scenario.mentions(name);
    let Fitted { bytes, overrides, contents } =
        fit_in_link(dataset, &scenario.data, &is_named, MAX_LINKED_HISTORY_LENGTH).map_err(Note::from)?;
    let choice = Fix::Several(overrides.into_iter().map(Fix::Data).collect());
    Ok(Read { attachment: transfer::encode_value(&(bytes, contents)), choice: Some(choice) })
}

/// Fails if the data gives no market as it is selected.
fn check_for_market(dataset: &Dataset, scenario: Scenario) -> Result<(), Failure> {
    let coverage = scenario.coverage();
    let Scenario { data, repair, .. } = scenario;
    match &dataset.content {
        Content::History(panel) => {
            frontier_data::align_with(dataset, panel, &data, coverage)?;
        }
        Content::Moments(_) => {
            let mut session = Session::default();
            session.load(Some(dataset.clone()));
            session.market(&Scenario { data, repair, ..Scenario::default() })?;
        }
    }
    Ok(())
}
