//! The client of the engine's worker. One request is out at a time, and the newest wins.
//! The page keeps all that the worker needs, so a worker that crashes is simply started again.

mod cancelling;

use super::answers::Answers;
use super::backtest_run::BacktestRun;
use super::bootstrap::BootstrapFrontiers;
use super::connection::{Connection, PendingRequest, Query, Task};
use super::watchdog::{self, RequestState};
use crate::ui::browser::{Worker, why_stopped};
use crate::ui::state::display::playback::Playback;
use crate::ui::state::display::view_state::ViewState;
use crate::ui::state::files::loader::{DataLoader, DatasetState};
use crate::ui::state::scenario::store::ScenarioStore;
use frontier_scenario::{Failure, Scenario, Section, Status};
use frontier_service::{Reply, Request, Update};
use leptos::prelude::*;
use leptos::task::spawn_local;
use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;
use wasm_bindgen::JsValue;

/// A scene that an answer went without is asked for once the scenario has rested this long.
const SCENE_DELAY: Duration = Duration::from_millis(70);
/// And what follows an answer after this long, which a slider that is moved slowly does not leave.
const FOLLOW_UP_DELAY: Duration = Duration::from_millis(200);
const MAX_CRASHES: u32 = 3;
const GAVE_UP: &str = "The solver stopped three times on this problem, most likely for want of memory. Your settings are kept; select fewer assets, or reload the page.";

/// A request for some text, and what to do with it.
struct TextRequest {
    request: fn(Scenario) -> Request,
    on_text: Box<dyn FnOnce(String)>,
}

#[derive(Default)]
struct Client {
    connection: Option<Connection>,
    request_count: u64,
    /// Since the last answer.
    crash_count: u32,
    text_requests: VecDeque<TextRequest>,
    /// Whether the scenario has stayed as it is for [`SCENE_DELAY`] since the last answer.
    has_rested: bool,
    /// The store's count of opened scenarios at the last answer.
    answered_open_count: u64,
    /// The same, for [`FOLLOW_UP_DELAY`].
    may_follow_up: bool,
}

#[derive(Clone, Copy)]
pub struct Engine {
    store: ScenarioStore,
    loader: DataLoader,
    answers: Answers,
    playback: Playback,
    bootstrap: BootstrapFrontiers,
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
        bootstrap: BootstrapFrontiers,
        backtest_run: BacktestRun,
    ) -> Self {
        let query = Memo::new(move |_| {
            let revision = store.revision();
            Query { revision, options: view_state.solve_options(revision) }
        });
        let client = StoredValue::new_local(Client::default());
        let answered = RwSignal::new(None);
        let slow_task = RwSignal::new(None);
        let engine =
            Self { store, loader, answers, playback, bootstrap, backtest_run, query, answered, slow_task, client };
        engine.watch_for_cancelling();
        Effect::new(move |_| {
            // Sending tracks nothing, so all that can give rise to a request is read here.
            query.track();
            answers.is_cancelled.track();
            bootstrap.is_running.track();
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

    /// What the `status` hook reports.
    pub fn status(self) -> &'static str {
        if self.is_solving() || self.loader.progress.read().is_some() {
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

    pub fn fetch_text(self, request: fn(Scenario) -> Request, then: impl FnOnce(String) + 'static) {
        self.client.write_value().text_requests.push_back(TextRequest { request, on_text: Box::new(then) });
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
        if let Some(request) = self.long_job_request() {
            return Some(request);
        }
        if self.bootstrap.is_running.get() {
            let seed = self.bootstrap.frontiers.read().len() as u32;
            return Some(Request::Resample { scenario: scenario(), seed });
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

    fn request_state(self, number: u64) -> RequestState {
        let unanswered = untrack(|| self.is_solving().then(|| self.query.get()));
        match &self.client.read_value().connection {
            Some(connection) => connection.request_state(number, unanswered),
            None => RequestState::Over,
        }
    }

    /// One that is only slow over an answer that is no longer wanted has not crashed.
    fn replace_stalled_worker(self) {
        if self.client.read_value().connection.as_ref().is_some_and(Connection::is_working) {
            self.client.write_value().crash_count = 0;
        }
        self.restart();
    }

    /// The next worker has none of the backtest.
    fn end_worker(self) {
        self.client.write_value().connection = None;
        self.slow_task.set(None);
        self.backtest_run.invalidate();
    }

    fn restart(self) {
        self.end_worker();
        let mut client = self.client.write_value();
        client.crash_count += 1;
        if client.crash_count == MAX_CRASHES {
            client.crash_count = 0;
            client.text_requests.clear();
            self.give_up();
            return;
        }
        drop(client);
        self.answered.set(None);
        self.send_next();
    }

    fn give_up(self) {
        self.bootstrap.is_running.set(false);
        self.backtest_run.is_cancelled.set(true);
        spawn_local(async move {
            let reason = why_stopped(GAVE_UP).await;
            self.fail(Failure::new(Status::NotConverged, Section::Data, reason));
        });
    }

    fn fail(self, failure: Failure) {
        self.answers.show_failure(failure);
        self.answered.set(Some(self.query.get_untracked()));
    }

    fn receive(self, reply: Reply) {
        let mut client = self.client.write_value();
        let Some(connection) = &mut client.connection else { return };
        connection.has_replied = true;
        if matches!(reply, Reply::Started)
            && let Some(pending) = &mut connection.pending
        {
            pending.acknowledge();
            self.note_if_slow(pending.number);
            return;
        }
        let request = connection.pending.take();
        client.crash_count = 0;
        drop(client);
        self.slow_task.set(None);
        self.deliver(reply, request);
        self.send_next();
    }

    fn deliver(self, reply: Reply, request: Option<PendingRequest>) {
        match reply {
            Reply::Solved(update) => self.show_update(*update, request.and_then(|request| request.query)),
            Reply::DeferredScene(deferred_scene) => self.answers.show_deferred_scene(deferred_scene),
            Reply::FollowUp(follow_up) => self.answers.show_follow_up(follow_up),
            Reply::Text(text) => {
                let text_request = self.client.write_value().text_requests.pop_front();
                if let Some(text_request) = text_request {
                    (text_request.on_text)(text);
                }
            }
            Reply::HoldingsStudy(study) => self.answers.holdings_study.set(Arc::new(study)),
            Reply::Backtest(result) => {
                self.backtest_run.receive_report(result, request.map_or(0, |request| request.revision));
            }
            Reply::Rebalancing(rebalancing) => self.backtest_run.receive_rebalancing(*rebalancing),
            Reply::Resampled(frontier) => self.bootstrap.add(frontier.unwrap_or_default()),
            _ => {}
        }
    }

    /// An answer that is already out of date is still shown, so that the picture keeps up with a drag.
    fn show_update(self, update: Update, query: Option<Query>) {
        let has_answer = update.outcome.is_ok();
        let is_final = update.search_progress.is_none();
        if update.is_scene_due {
            self.ask_after_rest(SCENE_DELAY, |client| &mut client.has_rested);
        }
        if update.follow_up.is_due {
            self.ask_after_rest(FOLLOW_UP_DELAY, |client| &mut client.may_follow_up);
        }
        self.client.write_value().answered_open_count = self.store.open_count();
        self.answers.show_update(update, &self.store.scenario.read_untracked());
        self.answered.set(if is_final { query } else { None });
        if has_answer {
            self.playback.show_end();
            if !untrack(|| self.is_solving()) {
                self.playback.replay_if_due();
            }
        }
    }

    /// Clears a flag, and sets it again if the scenario stays as it is for the `delay`.
    fn ask_after_rest(self, delay: Duration, flag: fn(&mut Client) -> &mut bool) {
        *flag(&mut self.client.write_value()) = false;
        let revision = untrack(|| self.store.revision());
        let ask = move || {
            if untrack(|| self.store.revision()) == revision {
                *flag(&mut self.client.write_value()) = true;
                self.send_next();
            }
        };
        set_timeout(ask, delay);
    }
}
