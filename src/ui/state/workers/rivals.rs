//! The client of the rivals' worker.

use super::answers::Answers;
use crate::ui::browser::{Worker, why_stopped};
use crate::ui::state::files::loader::{Data, DataLoader};
use crate::ui::state::scenario::snapshot::data_name;
use crate::ui::state::scenario::store::ScenarioStore;
use frontier_experiment::Method;
use frontier_experiment::{Application, Measurement, Plan, RaceResult};
use frontier_messages::race::{Reply, Request};
use frontier_scenario::{Example, Scenario};
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsValue;

const CRASHED: &str = "The rivals stopped, most likely for want of memory. Try again with fewer assets.";

#[derive(Clone, Copy, PartialEq)]
pub enum Job {
    Race,
    Scaling,
}

/// Its worker ends with the component that made it.
#[derive(Clone, Copy)]
pub struct RivalRunner {
    store: ScenarioStore,
    loader: DataLoader,
    answers: Answers,
    worker: StoredValue<Option<Worker>, LocalStorage>,
    pub race_results: RwSignal<Vec<(Method, Result<RaceResult, String>)>>,
    pub measurements: RwSignal<Vec<Measurement>>,
    /// The application and the data that the measurements are of.
    pub measurements_title: RwSignal<String>,
    pub running: RwSignal<Option<Job>>,
    /// Why the last job ended early.
    pub failure: RwSignal<Option<(Job, String)>>,
}

impl RivalRunner {
    pub const SIZES: [usize; 4] = [50, 100, 200, 400];
    pub const DRAWS: usize = 20;
    pub const SECONDS: f64 = 3.0;

    pub fn new(store: ScenarioStore, loader: DataLoader, answers: Answers) -> Self {
        let (race_results, measurements, measurements_title, running, failure) = Default::default();
        let rivals = Self {
            store,
            loader,
            answers,
            worker: StoredValue::new_local(None),
            race_results,
            measurements,
            measurements_title,
            running,
            failure,
        };
        // A race's results belong to the problem that they were measured on.
        Effect::new(move |_| {
            store.revision();
            rivals.race_results.set(Vec::new());
            if rivals.running.get_untracked() == Some(Job::Race) {
                rivals.cancel();
            }
        });
        rivals
    }

    /// Whether the user's own history is large enough for the scaling experiment's first two sizes.
    pub fn has_large_data(self) -> bool {
        let selected = self.answers.scene.read().assets.len().saturating_sub(self.store.scenario.read().added.len());
        let rows = self.answers.report.read().reading.as_ref().map_or(0, |reading| reading.rows);
        selected >= Self::SIZES[1] && rows >= 5 * Self::SIZES[1]
    }

    fn parcel(self) -> JsValue {
        if let Data::Ready(parcel) = self.loader.data() { parcel } else { JsValue::NULL }
    }

    pub fn race(self) {
        self.race_results.set(Vec::new());
        self.start(Job::Race, &Request::Race(self.store.scenario.get()), &self.parcel());
    }

    pub fn scale(self, application: Application) {
        self.measurements.set(Vec::new());
        let plan = Plan {
            applications: vec![application],
            sizes: Self::SIZES.into(),
            draws: Self::DRAWS,
            seconds: Self::SECONDS,
        };
        let (scenario, parcel) = match self.has_large_data() {
            true => (self.store.scenario.get(), self.parcel()),
            false => (Scenario::of(Example::Simulated), JsValue::NULL),
        };
        self.measurements_title.set(format!("Application {}, on {}", application.label(), data_name(&scenario)));
        self.start(Job::Scaling, &Request::Scale(scenario, plan), &parcel);
    }

    fn start(self, job: Job, request: &Request, parcel: &JsValue) {
        let on_reply = move |reply, _| match reply {
            Reply::RaceResult(method, lane) => self.race_results.write().push((method, lane)),
            Reply::Measured(measurement, _) => self.measurements.write().push(measurement),
            Reply::Done(closing) => {
                self.cancel();
                self.failure.set(closing.err().map(|why| (job, why)));
            }
        };
        let on_death = move || {
            self.cancel();
            spawn_local(async move { _ = self.failure.try_set(Some((job, why_stopped(CRASHED).await.into()))) });
        };
        let worker = Worker::start("race", on_reply, on_death);
        worker.send(request, parcel);
        self.worker.set_value(Some(worker));
        self.failure.set(None);
        self.running.set(Some(job));
    }

    pub fn cancel(self) {
        self.worker.set_value(None);
        self.running.set(None);
    }
}
