//! The client of the rivals' worker.

use super::answers::Answers;
use crate::ui::browser::{Worker, why_stopped};
use crate::ui::state::files::loader::{DataLoader, DatasetState};
use crate::ui::state::scenario::store::ScenarioStore;
use crate::ui::state::scenario::with_files::data_name;
use frontier_experiment::{Application, Measurement, Method, Plan, RaceResult};
use frontier_messages::race::{Reply, Request};
use frontier_scenario::{Example, Scenario};
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsValue;

const CRASHED: &str = "The rivals stopped, most likely for want of memory. Try again with fewer assets.";

/// The scaling experiment gives a market of N assets this many times N rows.
const ROWS_PER_ASSET: usize = 5;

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
    /// The scaling experiment's numbers of assets, its draws of each, and the time after which a rival gets fewer.
    pub const SIZES: [usize; 4] = [50, 100, 200, 400];
    pub const DRAWS: usize = 20;
    pub const SECONDS: f64 = 3.0;

    pub fn new(store: ScenarioStore, loader: DataLoader, answers: Answers) -> Self {
        let rivals = Self {
            store,
            loader,
            answers,
            worker: StoredValue::new_local(None),
            race_results: RwSignal::default(),
            measurements: RwSignal::default(),
            measurements_title: RwSignal::default(),
            running: RwSignal::default(),
            failure: RwSignal::default(),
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
        let assets = self.answers.scene.read().assets.len();
        let typed_assets = self.store.scenario.read().added.len();
        let rows =
            self.answers.report.read().reading_under(frontier_data::Coverage::Shared).map_or(0, |reading| reading.rows);
        let second_size = Self::SIZES[1];
        assets.saturating_sub(typed_assets) >= second_size && rows >= ROWS_PER_ASSET * second_size
    }

    fn dataset(self) -> JsValue {
        match self.loader.dataset() {
            DatasetState::Ready(dataset) => dataset,
            DatasetState::Pending | DatasetState::Failed(_) => JsValue::NULL,
        }
    }

    pub fn race(self) {
        self.race_results.set(Vec::new());
        self.start(Job::Race, &Request::Race(self.store.scenario.get()), &self.dataset());
    }

    pub fn scale(self, application: Application) {
        self.measurements.set(Vec::new());
        let plan = Plan {
            applications: vec![application],
            sizes: Self::SIZES.into(),
            draws: Self::DRAWS,
            seconds: Self::SECONDS,
        };
        let uses_own_data = self.has_large_data();
        let scenario = if uses_own_data { self.store.scenario.get() } else { Scenario::of(Example::Simulated) };
        let dataset = if uses_own_data { self.dataset() } else { JsValue::NULL };
        self.measurements_title.set(format!("Application {}, on {}", application.label(), data_name(&scenario)));
        self.start(Job::Scaling, &Request::Scale(scenario, plan), &dataset);
    }

    fn start(self, job: Job, request: &Request, dataset: &JsValue) {
        let on_reply = move |reply, _| match reply {
            Reply::RaceResult(method, result) => self.race_results.write().push((method, result)),
            Reply::Measured(measurement, _) => self.measurements.write().push(measurement),
            Reply::Done(ending) => {
                self.cancel();
                self.failure.set(ending.err().map(|why| (job, why)));
            }
        };
        let on_crash = move || {
            self.cancel();
            spawn_local(async move {
                let reason = why_stopped(CRASHED).await;
                self.failure.try_set(Some((job, reason.into())));
            });
        };
        let worker = Worker::start("race", on_reply, on_crash);
        worker.send(request, dataset);
        self.worker.set_value(Some(worker));
        self.failure.set(None);
        self.running.set(Some(job));
    }

    pub fn cancel(self) {
        self.worker.set_value(None);
        self.running.set(None);
    }
}
