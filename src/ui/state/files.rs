//! The user's files: taking them in, having them read, and keeping the data in step with the scenario.

use super::{App, engine, navigation};
use crate::import::Selection;
use crate::scenario::{Change, Failure, Kind, Scenario, Section};
use crate::ui::browser::{self, Worker};
use crate::web::reader::{Reply, Request};
use js_sys::{Array, Uint8Array};
use leptos::prelude::*;
use std::cell::RefCell;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::File;

/// Which files, read with which overrides.
type Key = (Vec<String>, Selection);

#[derive(Default)]
struct Shelf {
    /// Every set of files that has been read, so that undo can go back to it.
    sets: Vec<Vec<File>>,
    /// The last reading, as a parcel for the workers.
    read: Option<(Key, Result<JsValue, Failure>)>,
    /// The reader at work, with its key if it is reading again what the scenario already names.
    reader: Option<(Worker, Option<Key>)>,
    /// Files that were refused, for the buttons that offer another try.
    refused: Option<(Vec<File>, Scenario)>,
    /// Files are on their way, from storage or behind a scenario file.
    is_waiting: bool,
    /// A scenario file was opened, and the next data is meant for it.
    is_expecting: bool,
}

thread_local!(static SHELF: RefCell<Shelf> = RefCell::default());

fn names(files: &[File]) -> Vec<String> {
    sorted(files.iter().map(File::name).collect())
}

/// Files may be dropped in any order.
fn sorted(names: Vec<String>) -> Vec<String> {
    std::collections::BinaryHeap::from(names).into_sorted_vec()
}

fn key(scenario: &Scenario) -> Key {
    (sorted(scenario.files.clone()), scenario.data.for_reading())
}

/// The data that the scenario stands on: null if it needs none or its files are not here. None while it is not ready.
pub fn parcel(app: App) -> Option<JsValue> {
    let wanted = app.scenario.with_untracked(key);
    let (files, known, is_underway) = SHELF.with_borrow(|shelf| {
        let known = shelf.read.as_ref().filter(|(key, _)| *key == wanted).map(|(_, read)| read.clone());
        let is_underway = shelf.is_waiting
            || shelf.reader.as_ref().is_some_and(|(_, key)| key.as_ref().is_none_or(|key| *key == wanted));
        (shelf.sets.iter().rfind(|set| names(set) == wanted.0).cloned(), known, is_underway)
    });
    match (files, known) {
        (_, Some(Ok(parcel))) => return Some(parcel),
        (_, Some(Err(failure))) => {
            app.failure.set(Some(failure));
            app.is_solving.set(false);
        }
        _ if is_underway && !wanted.0.is_empty() => {}
        (Some(files), None) => read(app, files, app.scenario.get_untracked(), false),
        (None, None) => return Some(JsValue::NULL),
    }
    None
}

/// Brings back the files of the last visit.
pub fn recall(app: App) {
    SHELF.with_borrow_mut(|shelf| shelf.is_waiting = true);
    spawn_local(async move {
        let kept = JsFuture::from(browser::kept_files())
            .await
            .map(|files| Array::from(&files).iter().map(File::from).collect::<Vec<_>>());
        SHELF.with_borrow_mut(|shelf| {
            shelf.is_waiting = false;
            shelf.sets.splice(..0, kept.ok().filter(|files| !files.is_empty()));
        });
        engine::pump(app);
    });
}

/// Stores the files that the scenario stands on, for the next visit.
pub fn keep(scenario: &Scenario) {
    thread_local!(static KEPT: RefCell<Vec<File>> = RefCell::default());
    let files = SHELF.with_borrow(|shelf| shelf.sets.iter().rfind(|set| names(set) == key(scenario).0).cloned());
    if let Some(files) = files.filter(|files| KEPT.replace(files.clone()) != *files) {
        browser::keep_files(&files.into_iter().collect());
    }
}

pub fn stop_expecting() {
    SHELF.with_borrow_mut(|shelf| shelf.is_expecting = false);
}

/// Takes data files, a scenario as `.json`, or both.
pub fn take(app: App, files: Vec<File>) {
    if files.is_empty() {
        return;
    }
    navigation::leave_lesson(app);
    app.reading.set(Some(0.0));
    spawn_local(async move {
        let (scenarios, data): (Vec<File>, Vec<File>) =
            files.into_iter().partition(|file| file.name().to_lowercase().ends_with(".json"));
        let opened = match &scenarios[..] {
            [] => None,
            [file] => Some(open_scenario(file).await),
            _ => Some(Err(Failure::invalid(
                Section::Data,
                "More than one scenario was given. Give one, and data as CSV or a workbook.",
            ))),
        };
        let now = app.scenario.get_untracked();
        match opened.transpose() {
            Err(failure) => refuse(app, failure, None),
            Ok(Some(scenario)) if data.is_empty() => {
                let has_data = scenario.example.is_some() || scenario.market.is_some() || !scenario.files.is_empty();
                SHELF.with_borrow_mut(|shelf| (shelf.reader, shelf.is_expecting) = (None, !has_data));
                app.open(&if has_data {
                    scenario
                } else {
                    Scenario { example: now.example, files: now.files, market: now.market, ..scenario }
                });
                app.reading.set(None);
            }
            Ok(opened) => {
                let scenario = opened.unwrap_or_else(|| for_new_data(app, now, &data));
                read(
                    app,
                    data.clone(),
                    Scenario { example: None, market: None, files: data.iter().map(File::name).collect(), ..scenario },
                    true,
                );
            }
        }
    });
}

async fn open_scenario(file: &File) -> Result<Scenario, Failure> {
    // One byte past the limit is enough for it to be refused.
    let head = file
        .slice_with_i32_and_i32(0, crate::scenario::MAX_SCENARIO_BYTES as i32 + 1)
        .map(|head| JsFuture::from(head.array_buffer()));
    let unreadable = |_| Failure::invalid(Section::Data, format!("{} cannot be opened. Choose it again.", file.name()));
    Scenario::parse(&Uint8Array::new(&head.map_err(unreadable)?.await.map_err(unreadable)?).to_vec())
}

/// A scenario that was waiting for its data stays whole. Any other keeps only an objective that the user chose.
fn for_new_data(app: App, now: Scenario, data: &[File]) -> Scenario {
    let is_missing =
        now.example.is_none() && SHELF.with_borrow(|shelf| shelf.sets.iter().all(|set| names(set) != key(&now).0));
    let is_awaited = is_missing && (names(data) == key(&now).0 || app.failure_in(Section::Data).is_some());
    if is_awaited || SHELF.with_borrow(|shelf| shelf.is_expecting) {
        return now;
    }
    let is_own = now.example.is_none_or(|example| Scenario::of(example).objective != now.objective);
    let is_portable =
        !matches!(now.objective.kind, Kind::TargetReturn | Kind::TargetVolatility) && now.estimates.len() == 1;
    Scenario {
        objective: if is_own && is_portable { now.objective } else { Default::default() },
        ..Scenario::default()
    }
}

fn read(app: App, files: Vec<File>, scenario: Scenario, is_new: bool) {
    let (request, attachment) = (Request { scenario: scenario.to_json(), is_new }, files.iter().collect::<Array>());
    let again = (!is_new).then(|| key(&scenario));
    let finish = std::rc::Rc::new(move |outcome: Result<JsValue, Failure>| {
        SHELF.with_borrow_mut(|shelf| shelf.reader = None);
        match outcome {
            Err(failure) if is_new => refuse(app, failure, Some((files.clone(), scenario.clone()))),
            outcome => {
                SHELF.with_borrow_mut(|shelf| {
                    shelf.read = Some((key(&scenario), outcome));
                    shelf.sets.extend(is_new.then(|| files.clone()));
                    shelf.is_expecting &= !is_new;
                });
                if is_new {
                    app.open(&scenario);
                    keep(&scenario);
                }
                engine::refresh(app);
                app.reading.set(None);
            }
        }
    });
    let on_reply = {
        let finish = finish.clone();
        move |reply, parcel| match reply {
            Reply::Progress(share) => app.reading.set(Some(share)),
            Reply::Read => finish(Ok(parcel)),
            Reply::Failed(failure) => finish(Err(failure)),
        }
    };
    let death = "Reading stopped: the file is damaged or too large for this browser, or the reader could not be downloaded. Save it as CSV, or keep fewer assets.";
    let worker = Worker::start("reader", on_reply, move || finish(Err(Failure::invalid(Section::Data, death))));
    worker.send(&request, &attachment);
    SHELF.with_borrow_mut(|shelf| shelf.reader = Some((worker, again)));
    app.reading.set(Some(0.0));
}

fn refuse(app: App, failure: Failure, attempt: Option<(Vec<File>, Scenario)>) {
    SHELF.with_borrow_mut(|shelf| (shelf.refused, shelf.reader) = (attempt, None));
    app.refusal.set(Some(failure));
    app.reading.set(None);
    engine::pump(app);
}

/// Reads the refused files again with a correction.
pub fn retry(app: App, change: &Change) {
    if let Some((files, mut scenario)) = SHELF.with_borrow_mut(|shelf| shelf.refused.take()) {
        change.clone().apply(&mut scenario);
        app.refusal.set(None);
        read(app, files, scenario, true);
    }
}

pub fn cancel(app: App) {
    SHELF.with_borrow_mut(|shelf| {
        if let Some((_, Some(key))) = shelf.reader.take() {
            shelf.read = Some((
                key,
                Err(Failure::invalid(
                    Section::Data,
                    "Reading was cancelled. Undo your last change, or load the file again.",
                )),
            ));
        }
    });
    app.reading.set(None);
    engine::pump(app);
}
