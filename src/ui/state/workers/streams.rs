//! The work that the engine adds to once the answer is out: the study of a limit on holdings, and the backtest.

use super::answers::Answers;
use crate::ui::state::display::focus::Focus;
use crate::ui::state::scenario::work::Work;
use frontier_service::{BacktestReport, Rebalancing, Request};
use leptos::prelude::*;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub struct Streams {
    work: Work,
    answers: Answers,
    focus: Focus,
    /// The backtest so far, or why there is none.
    pub rolled: RwSignal<Option<Result<Arc<BacktestReport>, String>>>,
    /// The revision of the work that it is of.
    rolled_at: RwSignal<Option<u64>>,
    pub is_cancelled: RwSignal<bool>,
    /// The stop that is scrubbed to, and the last picture of one.
    pub stop: RwSignal<usize>,
    pub moment: RwSignal<Option<Arc<Rebalancing>>>,
    is_moment_stale: RwSignal<bool>,
}

impl Streams {
    pub fn new(work: Work, answers: Answers, focus: Focus) -> Self {
        let (rolled, rolled_at, is_cancelled, stop, moment, is_moment_stale) = Default::default();
        let streams = Self { work, answers, focus, rolled, rolled_at, is_cancelled, stop, moment, is_moment_stale };
        Effect::watch(move || work.revision(), move |_, _, _| streams.is_cancelled.set(false), false);
        streams
    }

    fn is_wanted(self) -> bool {
        self.focus.shows_backtest() && self.work.scenario.read().backtest.is_some()
    }

    pub fn is_current(self) -> bool {
        self.rolled_at.get() == Some(self.work.revision())
    }

    pub fn results(self) -> Option<Arc<BacktestReport>> {
        self.rolled.get()?.ok()
    }

    pub fn is_rolling(self) -> bool {
        let is_unfinished = !self.is_current() || self.results().is_some_and(|rolled| rolled.progress < 1.0);
        self.is_wanted() && is_unfinished && !self.is_cancelled.get()
    }

    /// The most pressing of what is still to do.
    pub fn next(self) -> Option<Request> {
        let stop = self
            .results()
            .filter(|_| self.is_wanted() && self.is_current())
            .and_then(|rolled| rolled.rebalancings.len().checked_sub(1));
        let stop = stop.map(|last| self.stop.get().min(last));
        let is_missing =
            |&stop: &usize| self.is_moment_stale.get() || self.moment.get().is_none_or(|moment| moment.index != stop);
        let scenario = || self.work.scenario.get_untracked();
        let grow_backtest = || self.is_rolling().then(|| Request::Backtest(scenario()));
        let study = || self.answers.study.read().is_growing.then(|| Request::HoldingsStudy(scenario()));
        stop.filter(is_missing).map(Request::Rebalancing).or_else(grow_backtest).or_else(study)
    }

    pub fn take_rolled(self, rolled: Result<BacktestReport, String>, revision: u64) {
        if self.rolled_at.get_untracked() != Some(revision) {
            self.is_moment_stale.set(true);
            self.rolled_at.set(Some(revision));
        }
        self.rolled.set(Some(rolled.map(Arc::new)));
    }

    pub fn take_moment(self, moment: Rebalancing) {
        self.is_moment_stale.set(false);
        self.moment.set(Some(Arc::new(moment)));
    }

    /// A new worker has none of it.
    pub fn forget(self) {
        self.rolled_at.set(None);
    }
}
