//! The work that the engine adds to once the answer is out: the study of a limit on holdings, and the backtest.

use super::answers::Answers;
use crate::ui::state::display::view_state::ViewState;
use crate::ui::state::scenario::store::ScenarioStore;
use frontier_service::{BacktestReport, Rebalancing, Request};
use leptos::prelude::*;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub struct BacktestRun {
    store: ScenarioStore,
    answers: Answers,
    view_state: ViewState,
    /// The backtest so far, or why there is none.
    pub result: RwSignal<Option<Result<Arc<BacktestReport>, String>>>,
    /// The revision of the work that it is of.
    rolled_at: RwSignal<Option<u64>>,
    pub is_cancelled: RwSignal<bool>,
    /// The stop that is scrubbed to, and the last picture of one.
    pub selected_index: RwSignal<usize>,
    pub rebalancing: RwSignal<Option<Arc<Rebalancing>>>,
    is_moment_stale: RwSignal<bool>,
}

impl BacktestRun {
    pub fn new(store: ScenarioStore, answers: Answers, view_state: ViewState) -> Self {
        let (result, rolled_at, is_cancelled, selected_index, rebalancing, is_moment_stale) = Default::default();
        let backtest_run = Self {
            store,
            answers,
            view_state,
            result,
            rolled_at,
            is_cancelled,
            selected_index,
            rebalancing,
            is_moment_stale,
        };
        Effect::watch(move || store.revision(), move |_, _, _| backtest_run.is_cancelled.set(false), false);
        backtest_run
    }

    fn is_wanted(self) -> bool {
        self.view_state.shows_backtest() && self.store.scenario.read().backtest.is_some()
    }

    pub fn is_current(self) -> bool {
        self.rolled_at.get() == Some(self.store.revision())
    }

    pub fn report(self) -> Option<Arc<BacktestReport>> {
        self.result.get()?.ok()
    }

    pub fn is_running(self) -> bool {
        let is_unfinished = !self.is_current() || self.report().is_some_and(|rolled| rolled.progress < 1.0);
        self.is_wanted() && is_unfinished && !self.is_cancelled.get()
    }

    /// The most pressing of what is still to do.
    pub fn next_request(self) -> Option<Request> {
        let stop = self
            .report()
            .filter(|_| self.is_wanted() && self.is_current())
            .and_then(|rolled| rolled.rebalancings.len().checked_sub(1));
        let stop = stop.map(|last| self.selected_index.get().min(last));
        let is_missing = |&stop: &usize| {
            self.is_moment_stale.get() || self.rebalancing.get().is_none_or(|moment| moment.index != stop)
        };
        let scenario = || self.store.scenario.get_untracked();
        let grow_backtest = || self.is_running().then(|| Request::Backtest(scenario()));
        let study = || self.answers.holdings_study.read().is_growing.then(|| Request::HoldingsStudy(scenario()));
        stop.filter(is_missing).map(Request::Rebalancing).or_else(grow_backtest).or_else(study)
    }

    pub fn receive_report(self, rolled: Result<BacktestReport, String>, revision: u64) {
        if self.rolled_at.get_untracked() != Some(revision) {
            self.is_moment_stale.set(true);
            self.rolled_at.set(Some(revision));
        }
        self.result.set(Some(rolled.map(Arc::new)));
    }

    pub fn receive_rebalancing(self, moment: Rebalancing) {
        self.is_moment_stale.set(false);
        self.rebalancing.set(Some(Arc::new(moment)));
    }

    /// A new worker has none of it.
    pub fn forget(self) {
        self.rolled_at.set(None);
    }
}
