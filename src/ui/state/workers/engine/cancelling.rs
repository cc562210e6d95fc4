//! Cancelling the engine's work. A worker cannot be interrupted within a request, so it is ended.

use super::Engine;
use crate::ui::state::workers::connection::Task;
use frontier_scenario::{Failure, Section, Status};
use leptos::prelude::*;
use std::sync::Arc;
use std::time::Duration;

/// A request is slow once the worker has spent this long on it.
const SLOW_AFTER: Duration = Duration::from_secs(1);
const CANCELLED: &str = "Solving was cancelled. Your data and settings are kept.";

impl Engine {
    pub(super) fn watch_for_cancelling(self) {
        Effect::watch(move || self.store.revision(), move |_, _, _| self.go_on(), false);
        // The long jobs stop between slices by themselves, but in a large market one slice is long too.
        Effect::new(move |_| {
            let is_unwanted = match self.slow_task.get() {
                Some(Task::Backtest) => self.backtest_run.is_cancelled.get(),
                Some(Task::Resampling) => !self.resamples.is_running() || self.is_solving(),
                Some(Task::Other) | None => false,
            };
            if is_unwanted {
                self.end_worker();
                self.send_next();
            }
        });
    }

    pub(super) fn note_if_slow(self, number: u64) {
        let check = move || {
            let client = self.client.read_value();
            let pending = client.connection.as_ref().and_then(|connection| connection.pending.as_ref());
            if let Some(pending) = pending.filter(|pending| pending.number == number) {
                self.slow_task.set(Some(pending.task));
            }
        };
        set_timeout(check, SLOW_AFTER);
    }

    /// Whether the user is waiting for something that has no Cancel button of its own.
    pub fn is_slow(self) -> bool {
        match self.slow_task.get() {
            Some(Task::Backtest | Task::Resampling) => self.is_solving(),
            Some(Task::Other) => true,
            None => false,
        }
    }

    /// Stops all of the engine's work. None of it starts again until the user asks, or changes the scenario.
    pub fn cancel(self) {
        let lacks_answer = untrack(|| self.lacks_answer());
        self.end_worker();
        self.client.write_value().text_requests.clear();
        self.resamples.is_cancelled.set(true);
        self.backtest_run.is_cancelled.set(true);
        self.answers.stop_additions();
        if !lacks_answer {
            return;
        }
        // The last answer is no guide to other data.
        if self.answers.open_count.get_untracked() != self.store.open_count() {
            self.answers.outcome.set(None);
            self.answers.scene.set(Arc::default());
        }
        self.answers.is_cancelled.set(true);
        self.answers.show_failure(Failure::new(Status::NotConverged, Section::Data, CANCELLED));
        self.answered.set(None);
    }

    /// Solves what was cancelled.
    pub fn go_on(self) {
        if self.answers.is_cancelled.get_untracked() {
            self.answers.is_cancelled.set(false);
            self.answers.failure.set(None);
        }
    }
}
