//! The client of the engine's worker. One request is out at a time, and the newest wins.
//! The page keeps all that the worker needs, so a worker that dies is simply started again.

use super::{App, files};
use crate::scenario::{Failure, Scenario, Section, Status};
use crate::service::{Extras, Reply, Request, Update};
use crate::ui::browser::Worker;
use leptos::prelude::*;
use std::cell::RefCell;
use std::time::Duration;
use wasm_bindgen::JsValue;

pub const FAN_SIZE: usize = 200;
/// A running worker that does not acknowledge a request in this time is dead.
const SILENCE: Duration = Duration::from_secs(3);
/// Work that has been overtaken by a newer request is given up after this many milliseconds.
const PATIENCE: f64 = 12_000.0;

#[derive(Default)]
struct Client {
    worker: Option<Worker>,
    has_spoken: bool,
    /// The parcel that the worker holds.
    held: Option<JsValue>,
    extras: Extras,
    is_stale: bool,
    /// When the request that is out was sent.
    sent: Option<f64>,
    unacknowledged: u32,
    requests: u32,
    deaths: u32,
    revisions: Vec<Revision>,
}

type Revision = (fn(String) -> Request, Box<dyn FnOnce(Scenario)>);

thread_local!(static CLIENT: RefCell<Client> = RefCell::default());

pub fn solve(app: App, extras: Extras) {
    CLIENT.with_borrow_mut(|client| client.extras = extras);
    refresh(app);
}

/// Asks for the present scenario's answer.
pub fn refresh(app: App) {
    CLIENT.with_borrow_mut(|client| client.is_stale = true);
    app.is_solving.set(true);
    pump(app);
}

/// Has the worker make a version of the scenario, by one of the requests that take its JSON and return another.
pub fn revise(app: App, request: fn(String) -> Request, then: impl FnOnce(Scenario) + 'static) {
    CLIENT.with_borrow_mut(|client| client.revisions.push((request, Box::new(then))));
    pump(app);
}

/// Sends the most pressing request, unless one is out.
pub fn pump(app: App) {
    let Some(parcel) = files::parcel(app) else { return };
    CLIENT.with_borrow_mut(|client| {
        let json = || app.scenario.read_untracked().to_json();
        let fanned = app.fan.read_untracked().len();
        let request = match client.revisions.first() {
            _ if client.sent.is_some() => return,
            _ if std::mem::take(&mut client.is_stale) => Request::Solve(json(), client.extras.clone()),
            Some((request, _)) => request(json()),
            None if app.is_fanning.get_untracked() => Request::Resample(json(), fanned as u32),
            None => return,
        };
        let worker = client
            .worker
            .get_or_insert_with(|| Worker::start("engine", move |reply, _| receive(app, reply), move || restart(app)));
        if client.held.as_ref() != Some(&parcel) {
            worker.send(&Request::Load, &parcel);
            client.held = Some(parcel);
        }
        worker.send(&request, &JsValue::NULL);
        client.requests += 1;
        (client.sent, client.unacknowledged) = (Some(js_sys::Date::now()), client.requests);
        watch(app, client.requests, false);
    });
}

/// Looks in on a request until it is answered. A worker that the browser ended says nothing, and raises no error.
fn watch(app: App, request: u32, was_suspect: bool) {
    let check = move || {
        let verdict = CLIENT.with_borrow(|client| {
            let sent = client.sent.filter(|_| client.requests == request)?;
            let is_silent = client.has_spoken && client.unacknowledged == request;
            Some(is_silent || (client.has_spoken && client.is_stale && js_sys::Date::now() - sent > PATIENCE))
        });
        match verdict {
            // A second look lets a reply that was waiting behind this timer arrive first.
            Some(true) if was_suspect => restart(app),
            Some(is_suspect) => watch(app, request, is_suspect),
            None => {}
        }
    };
    set_timeout(check, SILENCE / 2);
}

fn restart(app: App) {
    let is_hopeless = CLIENT.with_borrow_mut(|client| {
        let (extras, revisions, deaths) =
            (client.extras.clone(), std::mem::take(&mut client.revisions), client.deaths + 1);
        *client = Client {
            extras,
            revisions,
            deaths: deaths % 3,
            requests: client.requests,
            is_stale: deaths < 3,
            ..Client::default()
        };
        deaths == 3
    });
    if is_hopeless {
        let message = "The solver stopped three times on this problem: it is out of memory, or could not be downloaded. Your settings are kept; select fewer assets, or reload the page.";
        app.failure.set(Some(Failure::new(Status::NotConverged, Section::Data, message)));
        app.is_solving.set(false);
        app.is_fanning.set(false);
    } else {
        refresh(app);
    }
}

fn receive(app: App, reply: Reply) {
    let is_stale = CLIENT.with_borrow_mut(|client| {
        (client.has_spoken, client.unacknowledged) = (true, 0);
        if !matches!(reply, Reply::Started) {
            (client.sent, client.deaths) = (None, 0);
        }
        client.is_stale
    });
    match reply {
        Reply::Started => return,
        Reply::Solved(update) => show(app, *update, is_stale),
        Reply::Revised(json) => {
            let (_, then) = CLIENT.with_borrow_mut(|client| client.revisions.remove(0));
            if let Ok(scenario) = Scenario::parse(json.as_bytes()) {
                then(scenario);
            }
        }
        Reply::Resampled(outline) if app.is_fanning.get_untracked() => {
            app.fan.write().push(outline.unwrap_or_default());
            app.is_fanning.set(app.fan.read_untracked().len() < FAN_SIZE);
        }
        Reply::Resampled(_) | Reply::Timed(_) => {}
    }
    pump(app);
}

/// An answer that is already out of date is still shown, so that the picture keeps up with a drag.
fn show(app: App, update: Update, is_stale: bool) {
    update.report.into_iter().for_each(|report| app.report.set(report));
    let is_blank = app.report.read_untracked().assets.is_empty()
        && app.scenario.with_untracked(|scenario| scenario.added.is_empty());
    if let Some(scene) = update.scene.or(is_blank.then(Default::default)) {
        let is_other_market = scene.assets != app.scene.read_untracked().assets;
        if is_other_market && update.outcome.is_err() {
            app.outcome.set(None);
        }
        if app.pair.read_untracked().iter().any(|name| !scene.assets.contains(name)) && !is_stale {
            app.pair.set([0, 1].map(|k| scene.assets.get(k).or(scene.assets.first()).cloned().unwrap_or_default()));
        }
        app.scene.set(scene);
    }
    app.holdout.set(update.holdout);
    app.correlation.set(update.correlation);
    match update.outcome {
        Ok(outcome) => {
            app.outcome.set(Some(outcome));
            app.failure.set(None);
            app.playback.restart(app, is_stale);
        }
        Err(failure) => app.failure.set(Some(failure)),
    }
    app.is_solving.set(is_stale);
}
