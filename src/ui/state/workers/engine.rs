//! The client of the engine's worker. One request is out at a time, and the newest wins.
//! The page keeps all that the worker needs, so a worker that dies is simply started again.

use super::answers::Answers;
use super::backtest_run::BacktestRun;
use super::bootstrap::BootstrapFrontiers;
use crate::ui::browser::{Worker, why_stopped};
use crate::ui::state::display::playback::Playback;
use crate::ui::state::display::view_state::ViewState;
use crate::ui::state::files::loader::{Data, DataLoader};
use crate::ui::state::scenario::store::ScenarioStore;
use frontier_scenario::{Failure, Scenario, Section, Status};
use frontier_service::{Reply, Request, SolveOptions, Update};
use leptos::prelude::*;
use leptos::task::spawn_local;
use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;
use wasm_bindgen::JsValue;
use web_time::Instant;

/// A running worker that does not acknowledge a request in this time is dead.
const SILENCE: Duration = Duration::from_secs(3);
/// Work that has been overtaken by a newer request is given up after this long.
const PATIENCE: Duration = Duration::from_secs(12);
/// A scene that an answer went without is asked for once the work has rested this long.
const REST: Duration = Duration::from_millis(70);
const MOST_DEATHS: u32 = 3;
const HOPELESS: &str = "The solver stopped three times on this problem, most likely for want of memory. Your settings are kept; select fewer assets, or reload the page.";

/// A revision of the work, and what is wanted beside its answer.
type Question = (u64, SolveOptions);
/// A request for some text, and what to do with it.
type Errand = (fn(Scenario) -> Request, Box<dyn FnOnce(String)>);

/// A living worker.
struct Line {
    worker: Worker,
    has_spoken: bool,
    /// The parcel that it holds.
    parcel: JsValue,
    out: Option<Out>,
}

/// The request that is out.
struct Out {
    number: u64,
    sent: Instant,
    is_acknowledged: bool,
    /// Of the work, when it was sent.
    revision: u64,
    /// None unless it is a solve.
    question: Option<Question>,
}

#[derive(Default)]
struct Client {
    line: Option<Line>,
    requests: u64,
    /// Since the last answer.
    deaths: u32,
    errands: VecDeque<Errand>,
    /// Whether nothing has been asked for a while since the last answer.
    has_rested: bool,
}

#[derive(Clone, Copy)]
pub struct Engine {
    store: ScenarioStore,
    loader: DataLoader,
    answers: Answers,
    playback: Playback,
    bootstrap: BootstrapFrontiers,
    backtest_run: BacktestRun,
    question: Memo<Question>,
    answered: RwSignal<Option<Question>>,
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
        let question = Memo::new(move |_| (store.revision(), view_state.solve_options(store.revision())));
        let client = StoredValue::new_local(Client::default());
        let engine = Self {
            store,
            loader,
            answers,
            playback,
            bootstrap,
            backtest_run,
            question,
            answered: RwSignal::default(),
            client,
        };
        Effect::new(move |_| {
            question.track();
            bootstrap.is_running.track();
            backtest_run.next_request();
            loader.data();
            engine.pump();
        });
        engine
    }

    fn is_solving(self) -> bool {
        self.answered.read().as_ref() != Some(&self.question.read())
    }

    /// What the `status` hook reports.
    pub fn status(self) -> &'static str {
        if self.is_solving() || self.loader.progress.read().is_some() {
            return "busy";
        }
        let status = |failure: RwSignal<Option<Failure>>| failure.read().as_ref().map(|failure| failure.status.name());
        let is_unproved =
            self.answers.outcome.get().is_some_and(|outcome| outcome.search.is_some() && !outcome.is_global);
        status(self.store.refusal).or(status(self.answers.failure)).unwrap_or(if is_unproved {
            "best-found"
        } else {
            "optimal"
        })
    }

    /// Has the worker make a version of the scenario.
    pub fn revise(self, request: fn(Scenario) -> Request, then: impl FnOnce(Scenario) + 'static) {
        self.fetch_text(request, |json| _ = Scenario::parse(json.as_bytes()).map(then));
    }

    pub fn fetch_text(self, request: fn(Scenario) -> Request, then: impl FnOnce(String) + 'static) {
        self.client.write_value().errands.push_back((request, Box::new(then)));
        self.pump();
    }

    /// Sends the most pressing request, unless one is out.
    fn pump(self) {
        untrack(|| match self.loader.data() {
            Data::Pending => {}
            Data::Failed(failure) => self.fail(failure),
            Data::Ready(parcel) => {
                if let Some((request, question)) = self.most_pressing() {
                    self.send(&request, question, parcel);
                }
            }
        });
    }

    fn most_pressing(self) -> Option<(Request, Option<Question>)> {
        let (client, scenario) = (self.client.read_value(), || self.store.scenario.get());
        if client.line.as_ref().is_some_and(|line| line.out.is_some()) {
            None
        } else if self.is_solving() && (client.errands.is_empty() || self.answers.search_progress.read().is_none()) {
            let question = self.question.get();
            Some((Request::Solve { scenario: scenario(), options: question.1.clone() }, Some(question)))
        } else if let Some((request, _)) = client.errands.front() {
            Some((request(scenario()), None))
        } else if self.answers.is_scene_due.get() {
            client
                .has_rested
                .then(|| (Request::DeferredScene { scenario: scenario(), options: self.question.get().1 }, None))
        } else {
            let resample =
                || Request::Resample { scenario: scenario(), seed: self.bootstrap.frontiers.read().len() as u32 };
            Some((self.backtest_run.next_request().or_else(|| self.bootstrap.is_running.get().then(resample))?, None))
        }
    }

    fn send(self, request: &Request, question: Option<Question>, parcel: JsValue) {
        let client = &mut *self.client.write_value();
        let line = client.line.get_or_insert_with(|| {
            let worker = Worker::start("engine", move |reply, _| self.receive(reply), move || self.restart());
            Line { worker, has_spoken: false, parcel: JsValue::NULL, out: None }
        });
        if line.parcel != parcel {
            line.worker.send(&Request::Load, &parcel);
            line.parcel = parcel;
        }
        line.worker.send(request, &JsValue::NULL);
        client.requests += 1;
        line.out = Some(Out {
            number: client.requests,
            sent: Instant::now(),
            is_acknowledged: false,
            revision: self.store.revision(),
            question,
        });
        self.watch(client.requests, 0);
    }

    /// Looks in on a request until it is answered. A worker that the browser ended says nothing, and raises no error.
    fn watch(self, number: u64, suspicions: u32) {
        let check = move || match self.is_suspect(number) {
            // A second look lets a reply that was waiting behind this timer arrive first.
            Some(true) if suspicions > 0 => self.restart(),
            Some(is_suspect) => self.watch(number, is_suspect.into()),
            None => {}
        };
        set_timeout(check, SILENCE / 2);
    }

    /// None once the request has been answered.
    fn is_suspect(self, number: u64) -> Option<bool> {
        let client = self.client.read_value();
        let line = client.line.as_ref()?;
        let out = line.out.as_ref().filter(|out| out.number == number)?;
        let is_overtaken = untrack(|| self.is_solving() && out.question != Some(self.question.get()));
        Some(line.has_spoken && (!out.is_acknowledged || (is_overtaken && out.sent.elapsed() > PATIENCE)))
    }

    fn restart(self) {
        let mut client = self.client.write_value();
        (client.line, client.deaths) = (None, (client.deaths + 1) % MOST_DEATHS);
        if client.deaths == 0 {
            client.errands.clear();
            self.bootstrap.is_running.set(false);
            self.backtest_run.is_cancelled.set(true);
            spawn_local(async move {
                self.fail(Failure::new(Status::NotConverged, Section::Data, why_stopped(HOPELESS).await))
            });
        } else {
            drop(client);
            self.answered.set(None);
            self.backtest_run.forget();
            self.pump();
        }
    }

    fn fail(self, failure: Failure) {
        self.answers.failure.set(Some(failure));
        self.answers.search_progress.set(None);
        self.answers.is_scene_due.set(false);
        if self.answers.holdings_study.read_untracked().is_growing {
            self.answers.holdings_study.set(Arc::default());
        }
        self.answered.set(Some(self.question.get_untracked()));
    }

    fn receive(self, reply: Reply) {
        let mut client = self.client.write_value();
        let Some(line) = &mut client.line else { return };
        line.has_spoken = true;
        if let (Reply::Started, Some(out)) = (&reply, &mut line.out) {
            out.is_acknowledged = true;
            return;
        }
        let (revision, question) = line.out.take().map_or((0, None), |out| (out.revision, out.question));
        let errand = matches!(reply, Reply::Text(_)).then(|| client.errands.pop_front()).flatten();
        client.deaths = 0;
        drop(client);
        match (reply, errand) {
            (Reply::Solved(update), _) => self.show(*update, question),
            (Reply::DeferredScene(deferred_scene), _) => self.answers.complete(deferred_scene),
            (Reply::Text(text), Some((_, then))) => then(text),
            (Reply::HoldingsStudy(study), _) => self.answers.holdings_study.set(Arc::new(study)),
            (Reply::Backtest(rolled), _) => self.backtest_run.receive_report(rolled, revision),
            (Reply::Rebalancing(moment), _) => self.backtest_run.receive_rebalancing(*moment),
            (Reply::Resampled(outline), _) => self.bootstrap.add(outline.unwrap_or_default()),
            _ => {}
        }
        self.pump();
    }

    fn rest(self) {
        self.client.write_value().has_rested = false;
        let revision = untrack(|| self.store.revision());
        let wake = move || {
            if untrack(|| self.store.revision()) == revision {
                self.client.write_value().has_rested = true;
                self.pump();
            }
        };
        set_timeout(wake, REST);
    }

    /// An answer that is already out of date is still shown, so that the picture keeps up with a drag.
    fn show(self, update: Update, question: Option<Question>) {
        let (has_answer, is_final) = (update.outcome.is_ok(), update.search_progress.is_none());
        if update.is_scene_due {
            self.rest();
        }
        self.answers.show(update, &self.store.scenario.read_untracked());
        self.answered.set(question.filter(|_| is_final));
        if has_answer {
            self.playback.show_end();
            if !untrack(|| self.is_solving()) {
                self.playback.replay_if_due();
            }
        }
    }
}
