//! The client of the rivals' worker.

use super::{App, files};
use crate::rivals::Method;
use crate::rivals::experiment::{Application, Measurement, Plan};
use crate::rivals::race::Lane;
use crate::scenario::{Example, Scenario};
use crate::ui::browser::Worker;
use crate::web::race::{Reply, Request};
use leptos::prelude::*;
use std::cell::RefCell;
use wasm_bindgen::JsValue;

pub const SIZES: [usize; 4] = [50, 100, 200, 400];
pub const DRAWS: usize = 20;
pub const SECONDS: f64 = 3.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Job {
    Race,
    Scaling,
}

#[derive(Clone, Copy, Default)]
pub struct Contest {
    pub lanes: RwSignal<Vec<(Method, Result<Lane, String>)>>,
    pub measurements: RwSignal<Vec<Measurement>>,
    pub running: RwSignal<Option<Job>>,
    /// Why the last job ended early.
    pub trouble: RwSignal<Option<(Job, String)>>,
}

thread_local!(static WORKER: RefCell<Option<Worker>> = RefCell::default());

/// Whether the user's own history is large enough for the scaling experiment's first two sizes.
pub fn is_large_enough(app: App) -> bool {
    let selected = app.scene.read().assets.len().saturating_sub(app.scenario.read().added.len());
    selected >= SIZES[1] && app.report.read().reading.as_ref().is_some_and(|reading| reading.rows >= 5 * SIZES[1])
}

impl Contest {
    pub fn race(self, app: App) {
        self.lanes.set(Vec::new());
        self.start(Job::Race, &Request::Race(app.scenario.read_untracked().to_json()), files::parcel(app));
    }

    pub fn scale(self, app: App, application: Application) {
        self.measurements.set(Vec::new());
        let plan = Plan { applications: vec![application], sizes: SIZES.into(), draws: DRAWS, seconds: SECONDS };
        let (scenario, parcel) = if untrack(|| is_large_enough(app)) {
            (app.scenario.get_untracked(), files::parcel(app))
        } else {
            (Scenario::of(Example::Simulated), None)
        };
        self.start(Job::Scaling, &Request::Scale(scenario.to_json(), plan), parcel);
    }

    fn start(self, job: Job, request: &Request, parcel: Option<JsValue>) {
        let end = move |trouble: Option<String>| {
            self.cancel();
            self.trouble.set(trouble.map(|trouble| (job, trouble)));
        };
        let on_reply = move |reply, _| match reply {
            Reply::Lane(method, lane) => self.lanes.write().push((method, lane)),
            Reply::Measured(measurement, _) => self.measurements.write().push(measurement),
            Reply::Done(closing) => end(closing.err()),
        };
        let death = "The rivals stopped: they ran out of memory, or could not be downloaded. Try again, with fewer assets if there are many.";
        let worker = Worker::start("race", on_reply, move || end(Some(death.into())));
        worker.send(request, &parcel.unwrap_or(JsValue::NULL));
        WORKER.set(Some(worker));
        self.trouble.set(None);
        self.running.set(Some(job));
    }

    pub fn cancel(self) {
        WORKER.set(None);
        self.running.try_set(None);
    }
}
