//! The client of the engine's worker. One request is out at a time, and the newest wins.

mod cancelling;
mod recovery;
mod replies;

use super::answers::Answers;
use super::backtest_run::BacktestRun;
use super::connection::{Connection, PendingRequest, Query, Task};
use super::resamples::Resamples;
use super::watchdog;
use crate::ui::browser::Worker;
use crate::ui::state::display::playback::Playback;
use crate::ui::state::display::view_state::ViewState;
use crate::ui::state::files::loader::{DataLoader, DatasetState};
use crate::ui::state::scenario::store::ScenarioStore;
use frontier_scenario::{Failure, Scenario};
use frontier_service::{ExerciseReply, ExerciseRequest, Reply, Request};
use leptos::prelude::*;
use std::collections::VecDeque;
use wasm_bindgen::JsValue;

/// A request for some text or for something of an exercise, and what to do with the reply.
struct TextRequest {
    request: Box<dyn Fn(Scenario) -> Request>,
    on_reply: Box<dyn FnOnce(Reply)>,
}

#[derive(Default)]
struct Client {
    connection: Option<Connection>,
    request_count: u64,
    /// Since the last answer.
    crash_count: u32,
    text_requests: VecDeque<TextRequest>,
    /// Whether the scenario has stayed as it is for long enough, since the last answer, to ask for its scene.
    has_rested: bool,
    /// The same, for what follows the answer.
    may_follow_up: bool,
    /// The same, for the ranges and the resampling.
    may_stream: bool,
}

#[derive(Clone, Copy)]
pub struct Engine {
    store: ScenarioStore,
    loader: DataLoader,
    answers: Answers,
    playback: Playback,
    resamples: Resamples,
    backtest_run: BacktestRun,
    query: Memo<Query>,
    answered: RwSignal<Option<Query>>,
    /// What the request that is out is part of, once it has kept the user waiting.
    slow_task: RwSignal<Option<Task>>,
    client: StoredValue<Client, LocalStorage>,
}

impl Engine {
    pub fn new(
        store: ScenarioStore,
        loader: DataLoader,
        answers: Answers,
        view_state: ViewState,
        playback: Playback,
        resamples: Resamples,
        backtest_run: BacktestRun,
    ) -> Self {
        let query = Memo::new(move |_| {
            let revision = store.revision();
            Query { revision, open_count: store.open_count(), options: view_state.solve_options(revision) }
        });
        let client = StoredValue::new_local(Client::default());
        let answered = RwSignal::new(None);
        let slow_task = RwSignal::new(None);
        let engine =
            Self { store, loader, answers, playback, resamples, backtest_run, query, answered, slow_task, client };
        engine.watch_for_cancelling();
        Effect::new(move |_| {
            // Sending tracks nothing, so all that can give rise to a request is read here.
            query.track();
            answers.is_cancelled.track();
            resamples.is_running();
            engine.long_job_request();
            loader.dataset();
            engine.send_next();
        });
        engine
    }

    fn is_solving(self) -> bool {
        self.answered.read().as_ref() != Some(&self.query.read()) && !self.answers.is_cancelled.get()
    }

    /// Whether the answer, or the chart that it stands on, is still to come.
    pub fn lacks_answer(self) -> bool {
        self.is_solving() || self.answers.is_scene_due.get()
    }

    /// Whether anything is still to come for the views that are on show.
    pub fn has_work_left(self) -> bool {
        let answers = self.answers;
        let is_adding = answers.is_follow_up_due.get() || answers.unfinished_leeway().is_some();
        self.lacks_answer() || is_adding || self.resamples.is_running() || self.long_job_request().is_some()
    }

    /// What the `status` hook reports.
    pub fn status(self) -> &'static str {
        let is_input_new = self.answered.get().map(Query::input) != Some(self.query.get().input());
        if (self.is_solving() && is_input_new) || self.loader.progress.read().is_some() {
            return "busy";
        }
        let outcome = self.answers.outcome.get();
        let refusal = self.store.refusal.read();
        let failure = self.answers.failure.read();
        if let Some(failure) = refusal.as_ref().or(failure.as_ref()) {
            return failure.status.name();
        }
        let is_unproved = outcome.is_some_and(|outcome| outcome.is_best_found());
        if is_unproved { "best-found" } else { "optimal" }
    }

    /// Has the worker make a version of the scenario.
    pub fn revise(self, request: fn(Scenario) -> Request, then: impl FnOnce(Scenario) + 'static) {
        self.fetch_text(request, move |json| match Scenario::parse(json.as_bytes()) {
            Ok(scenario) => then(scenario),
            Err(failure) => self.store.refuse(failure),
        });
    }

    pub fn fetch_text(self, request: impl Fn(Scenario) -> Request + 'static, then: impl FnOnce(String) + 'static) {
        let on_reply = move |reply| {
            if let Reply::Text(text) = reply {
                then(text);
            }
        };
        self.fetch(TextRequest { request: Box::new(request), on_reply: Box::new(on_reply) });
    }

    pub fn fetch_exercise(
        self,
        scenario: Scenario,
        request: ExerciseRequest,
        then: impl FnOnce(Result<ExerciseReply, String>) + 'static,
    ) {
        let request = move |_| Request::Exercise(scenario.clone(), request.clone());
        let on_reply = move |reply| {
            if let Reply::Exercise(reply) = reply {
                then(reply);
            }
        };
        self.fetch(TextRequest { request: Box::new(request), on_reply: Box::new(on_reply) });
    }

    fn fetch(self, text_request: TextRequest) {
        self.client.write_value().text_requests.push_back(text_request);
        self.send_next();
    }

    /// Sends the most pressing request, unless one is out.
    fn send_next(self) {
        untrack(|| match self.loader.dataset() {
            DatasetState::Pending => {}
            DatasetState::Failed(failure) => self.fail(failure),
            DatasetState::Ready(dataset) => {
                if let Some(request) = self.next_request() {
                    self.send(&request, dataset);
                }
            }
        });
    }

    fn next_request(self) -> Option<Request> {
        let client = self.client.read_value();
        if client.connection.as_ref().is_some_and(|connection| connection.pending.is_some()) {
            return None;
        }
        let scenario = || self.store.scenario.get();
        // A search over holdings is solved in slices for a long time, so text is fetched between them.
        let text_goes_first = !client.text_requests.is_empty() && self.answers.search_progress.read().is_some();
        if self.is_solving() && !text_goes_first {
            return Some(Request::Solve { scenario: scenario(), options: self.query.get().options });
        }
        if let Some(text_request) = client.text_requests.front() {
            return Some((text_request.request)(scenario()));
        }
        if self.answers.is_scene_due.get() {
            if !client.has_rested {
                return None;
            }
            return Some(Request::DeferredScene { scenario: scenario(), options: self.query.get().options });
        }
        if client.may_follow_up && self.answers.is_follow_up_due.get() {
            return Some(Request::FollowUp);
        }
        if client.may_stream
            && let Some(leeway) = self.answers.unfinished_leeway()
        {
            return Some(Request::Ranges(scenario(), leeway));
        }
        if let Some(request) = self.long_job_request() {
            return Some(request);
        }
        if client.may_stream && self.resamples.is_running() {
            return Some(Request::Resample(scenario()));
        }
        None
    }

    /// The next slice of the backtest, or else of the study of a limit on holdings.
    fn long_job_request(self) -> Option<Request> {
        if let Some(request) = self.backtest_run.next_request() {
            return Some(request);
        }
        if self.answers.holdings_study.read().is_growing {
            return Some(Request::HoldingsStudy(self.store.scenario.get_untracked()));
        }
        None
    }

    fn send(self, request: &Request, dataset: JsValue) {
        let query = if matches!(request, Request::Solve { .. }) { Some(self.query.get()) } else { None };
        let client = &mut *self.client.write_value();
        let connection = client.connection.get_or_insert_with(|| {
            Connection::new(Worker::start("engine", move |reply, _| self.receive(reply), move || self.restart()))
        });
        connection.send(request, dataset);
        client.request_count += 1;
        let number = client.request_count;
        connection.pending = Some(PendingRequest::new(number, Task::of(request), self.store.revision(), query));
        watchdog::watch(move || self.request_state(number), move || self.replace_stalled_worker());
    }

    fn fail(self, failure: Failure) {
        self.answers.show_failure(failure);
        self.answered.set(Some(self.query.get_untracked()));
    }
}
