//! The page keeps all that the worker needs, so a worker that crashes or stalls is simply started again.

use super::Engine;
use crate::ui::browser::why_stopped;
use crate::ui::state::workers::connection::Connection;
use crate::ui::state::workers::watchdog::RequestState;
use frontier_scenario::{Failure, Section, Status};
use leptos::prelude::*;
use leptos::task::spawn_local;

const MAX_CRASHES: u32 = 3;
const GAVE_UP: &str = "The solver stopped three times on this problem, most likely for want of memory. Your settings are kept; select fewer assets, or reload the page.";

impl Engine {
    pub(super) fn request_state(self, number: u64) -> RequestState {
        let unanswered = untrack(|| self.is_solving().then(|| self.query.get()));
        match &self.client.read_value().connection {
            Some(connection) => connection.request_state(number, unanswered),
            None => RequestState::Over,
        }
    }

    /// One that is only slow over an answer that is no longer wanted has not crashed.
    pub(super) fn replace_stalled_worker(self) {
        if self.client.read_value().connection.as_ref().is_some_and(Connection::is_working) {
            self.client.write_value().crash_count = 0;
        }
        self.restart();
    }

    /// The next worker has none of the backtest.
    pub(super) fn end_worker(self) {
        self.client.write_value().connection = None;
        self.slow_task.set(None);
        self.backtest_run.invalidate();
    }

    pub(super) fn restart(self) {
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
        self.resamples.is_cancelled.set(true);
        self.backtest_run.is_cancelled.set(true);
        spawn_local(async move {
            let reason = why_stopped(GAVE_UP).await;
            self.fail(Failure::new(Status::NotConverged, Section::Data, reason));
        });
    }
}
