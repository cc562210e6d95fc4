//! Passing each of the worker's replies to the part of the state that waits for it.

use super::{Client, Engine};
use crate::ui::state::workers::connection::{PendingRequest, Query};
use frontier_service::{Reply, Update};
use leptos::prelude::*;
use std::sync::Arc;
use std::time::Duration;

/// A scene that an answer went without is asked for once the scenario has rested this long.
const SCENE_DELAY: Duration = Duration::from_millis(70);
/// And what follows an answer after this long, which a slider that is moved slowly does not leave.
const FOLLOW_UP_DELAY: Duration = Duration::from_millis(200);
/// In a market of no more assets a slice of the resampling is short, so it starts as early as a scene does.
const SMALL_MARKET_ASSETS: usize = 50;

impl Engine {
    pub(super) fn receive(self, reply: Reply) {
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
            Reply::Text(_) | Reply::Exercise(_) => {
                let text_request = self.client.write_value().text_requests.pop_front();
                if let Some(text_request) = text_request {
                    (text_request.on_reply)(reply);
                }
            }
            Reply::HoldingsStudy(study) => self.answers.holdings_study.set(Arc::new(study)),
            Reply::Backtest(result) => {
                self.backtest_run.receive_report(result, request.map_or(0, |request| request.revision));
            }
            Reply::Rebalancing(rebalancing) => self.backtest_run.receive_rebalancing(*rebalancing),
            Reply::Ranges(ranges) => self.answers.show_ranges(ranges),
            Reply::Resampled(result) => self.resamples.receive(result),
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
        let is_small = update.outcome.as_ref().is_ok_and(|outcome| outcome.assets <= SMALL_MARKET_ASSETS);
        self.ask_after_rest(if is_small { SCENE_DELAY } else { FOLLOW_UP_DELAY }, |client| &mut client.may_stream);
        if !update.keeps_resamples {
            self.resamples.invalidate();
        }
        if let Some(query) = &query {
            self.answers.open_count.set(query.open_count);
        }
        self.answers.show_update(update, &self.store.scenario.read_untracked());
        self.answered.set(if is_final { query } else { None });
        if has_answer {
            self.playback.take_answer(!untrack(|| self.is_solving()));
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
