//! One running worker of the engine: the dataset that it holds, and the request that it owes a reply to.

use super::watchdog::RequestState;
use crate::ui::browser::Worker;
use frontier_service::{Request, SolveOptions};
use std::time::Duration;
use wasm_bindgen::JsValue;
use web_time::Instant;

/// Work that has been overtaken by a newer request is given up after this long.
const OVERTAKEN_TIMEOUT: Duration = Duration::from_secs(12);

/// A revision of the scenario, and what is wanted beside its answer.
#[derive(Clone, PartialEq)]
pub struct Query {
    pub revision: u64,
    /// The store's count of opened scenarios.
    pub open_count: u64,
    pub options: SolveOptions,
}

impl Query {
    /// The part that follows from the user's input. The optimism comes by itself, as it is measured.
    pub fn input(self) -> Self {
        Self { options: SolveOptions { optimism: None, ..self.options }, ..self }
    }
}

/// What a request is part of.
#[derive(Clone, Copy, PartialEq)]
pub enum Task {
    Backtest,
    Resampling,
    /// The answer, or anything else that has no Cancel button of its own.
    Other,
}

impl Task {
    pub fn of(request: &Request) -> Self {
        match request {
            Request::Backtest(_) => Self::Backtest,
            Request::Resample(_) => Self::Resampling,
            _ => Self::Other,
        }
    }
}

/// The request that is out.
pub struct PendingRequest {
    pub number: u64,
    pub task: Task,
    sent_at: Instant,
    is_acknowledged: bool,
    /// Of the scenario, when it was sent.
    pub revision: u64,
    /// None unless it is a solve.
    pub query: Option<Query>,
}

impl PendingRequest {
    pub fn new(number: u64, task: Task, revision: u64, query: Option<Query>) -> Self {
        Self { number, task, sent_at: Instant::now(), is_acknowledged: false, revision, query }
    }

    pub fn acknowledge(&mut self) {
        self.is_acknowledged = true;
    }
}

pub struct Connection {
    worker: Worker,
    dataset: JsValue,
    /// Until it has, the worker may still be downloading, and its silence means nothing.
    pub has_replied: bool,
    pub pending: Option<PendingRequest>,
}

impl Connection {
    pub fn new(worker: Worker) -> Self {
        Self { worker, dataset: JsValue::NULL, has_replied: false, pending: None }
    }

    /// Whether it has taken up the request that is out.
    pub fn is_working(&self) -> bool {
        self.pending.as_ref().is_some_and(|pending| pending.is_acknowledged)
    }

    /// The dataset goes first, unless the worker holds it already.
    pub fn send(&mut self, request: &Request, dataset: JsValue) {
        if self.dataset != dataset {
            self.worker.send(&Request::Load, &dataset);
            self.dataset = dataset;
        }
        self.worker.send(request, &JsValue::NULL);
    }

    /// `unanswered` is the query that the page is waiting on, if there is one.
    pub fn request_state(&self, number: u64, unanswered: Option<Query>) -> RequestState {
        let Some(pending) = self.pending.as_ref().filter(|pending| pending.number == number) else {
            return RequestState::Over;
        };
        let is_overtaken = unanswered.is_some() && pending.query != unanswered;
        let is_overdue = is_overtaken && pending.sent_at.elapsed() > OVERTAKEN_TIMEOUT;
        if self.has_replied && (!pending.is_acknowledged || is_overdue) {
            RequestState::Stalled
        } else {
            RequestState::Running
        }
    }
}
