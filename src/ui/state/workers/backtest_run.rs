//! The backtest, which the engine adds to once the answer is out, and the rebalancing of it that is on show.

use crate::ui::state::display::view_state::ViewState;
use crate::ui::state::scenario::store::ScenarioStore;
use frontier_service::{BacktestReport, Rebalancing, Request};
use leptos::prelude::*;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub struct BacktestRun {
    store: ScenarioStore,
    view_state: ViewState,
    /// The backtest so far, or why there is none.
    pub result: RwSignal<Option<Result<Arc<BacktestReport>, String>>>,
    /// The revision of the scenario that the result is of.
    result_revision: RwSignal<Option<u64>>,
    /// The store's count of opened scenarios, when a result was last current.
    result_open_count: StoredValue<u64>,
    pub is_cancelled: RwSignal<bool>,
    /// The rebalancing that is scrubbed to.
    pub selected_index: RwSignal<usize>,
    /// The last rebalancing that the engine sent in full.
    pub rebalancing: RwSignal<Option<Arc<Rebalancing>>>,
    is_rebalancing_stale: RwSignal<bool>,
}

impl BacktestRun {
    pub fn new(store: ScenarioStore, view_state: ViewState) -> Self {
        let run = Self {
            store,
            view_state,
            result: RwSignal::new(None),
            result_revision: RwSignal::new(None),
            result_open_count: StoredValue::new(0),
            is_cancelled: RwSignal::new(false),
            selected_index: RwSignal::new(0),
            rebalancing: RwSignal::new(None),
            is_rebalancing_stale: RwSignal::new(false),
        };
        Effect::watch(move || store.revision(), move |_, _, _| run.is_cancelled.set(false), false);
        run
    }

    fn is_wanted(self) -> bool {
        self.view_state.shows_backtest() && self.store.scenario.read().backtest.is_some()
    }

    pub fn is_current(self) -> bool {
        self.result_revision.get() == Some(self.store.revision())
    }

    pub fn report(self) -> Option<Arc<BacktestReport>> {
        self.result.get()?.ok()
    }

    /// The report, unless it is left from other work altogether. It may be of an earlier setting.
    pub fn report_of_open_scenario(self) -> Option<Arc<BacktestReport>> {
        self.report().filter(|_| self.result_open_count.get_value() == self.store.open_count())
    }

    pub fn is_running(self) -> bool {
        let is_unfinished = !self.is_current() || self.report().is_some_and(|report| report.progress < 1.0);
        self.is_wanted() && is_unfinished && !self.is_cancelled.get()
    }

    /// The selected rebalancing comes before more of the backtest, so that scrubbing keeps up.
    pub fn next_request(self) -> Option<Request> {
        if let Some(index) = self.missing_rebalancing() {
            return Some(Request::Rebalancing(index));
        }
        if self.is_running() {
            return Some(Request::Backtest(self.store.scenario.get_untracked()));
        }
        None
    }

    /// The index of the selected rebalancing, if the engine has yet to send it.
    fn missing_rebalancing(self) -> Option<usize> {
        let report = self.report()?;
        if !self.is_wanted() || !self.is_current() {
            return None;
        }
        let last = report.rebalancings.len().checked_sub(1)?;
        let index = self.selected_index.get().min(last);
        let is_missing =
            self.is_rebalancing_stale.get() || self.rebalancing.get().is_none_or(|shown| shown.index != index);
        is_missing.then_some(index)
    }

    pub fn receive_report(self, result: Result<BacktestReport, String>, revision: u64) {
        if self.result_revision.get_untracked() != Some(revision) {
            self.is_rebalancing_stale.set(true);
            self.result_revision.set(Some(revision));
        }
        if revision == untrack(|| self.store.revision()) {
            self.result_open_count.set_value(self.store.open_count());
        }
        self.result.set(Some(result.map(Arc::new)));
    }

    pub fn receive_rebalancing(self, rebalancing: Rebalancing) {
        self.is_rebalancing_stale.set(false);
        self.rebalancing.set(Some(Arc::new(rebalancing)));
    }

    /// Has the backtest run again, for a new worker that has none of it.
    pub fn invalidate(self) {
        self.result_revision.set(None);
    }
}
