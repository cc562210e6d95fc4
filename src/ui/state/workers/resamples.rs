//! The answers of resampled histories, which the engine adds to while a view that uses them is open.

use super::answers::Answers;
use crate::ui::state::display::view_state::ViewState;
use crate::ui::state::scenario::store::ScenarioStore;
use frontier_service::ResampleReport;
use leptos::prelude::*;
use std::sync::Arc;

/// An outlook with no cut yet takes its first from so many resamples.
const FIRST_CUT_RESAMPLES: usize = 20;

#[derive(Clone, Copy)]
pub struct Resamples {
    answers: Answers,
    view_state: ViewState,
    /// The resampling so far, or why there is none. It may be of an earlier setting.
    pub result: RwSignal<Option<Result<Arc<ResampleReport>, String>>>,
    is_current: RwSignal<bool>,
    pub is_cancelled: RwSignal<bool>,
}

impl Resamples {
    pub fn new(store: ScenarioStore, answers: Answers, view_state: ViewState) -> Self {
        let resamples = Self {
            answers,
            view_state,
            result: RwSignal::new(None),
            is_current: RwSignal::new(false),
            is_cancelled: RwSignal::new(false),
        };
        Effect::watch(move || store.revision(), move |_, _, _| resamples.is_cancelled.set(false), false);
        // Those of other work altogether are no guide while the new ones are awaited.
        Effect::watch(
            move || answers.open_count.get(),
            move |now, before, _| resamples.clear_if(before != Some(now)),
            true,
        );
        resamples
    }

    fn clear_if(self, is_other_work: bool) {
        if is_other_work {
            self.result.set(None);
            self.view_state.optimism.set(None);
            self.invalidate();
        }
    }

    /// Whether the result is of the problem whose answer is on show. Changes to the view alone leave it so.
    pub fn is_current(self) -> bool {
        self.is_current.get()
    }

    pub fn report(self) -> Option<Arc<ResampleReport>> {
        self.result.get()?.ok()
    }

    /// Whether nothing more will come for the present problem: all are drawn, or none can be.
    pub fn is_finished(self) -> bool {
        self.is_current() && self.report().is_none_or(|report| report.is_finished())
    }

    pub fn is_running(self) -> bool {
        let is_wanted =
            self.view_state.shows_resamples() && self.answers.is_history() && self.answers.current().is_some();
        is_wanted && !self.is_finished() && !self.is_cancelled.get()
    }

    pub fn receive(self, result: Result<ResampleReport, String>) {
        let optimism = self.view_state.optimism;
        match &result {
            Ok(report) if report.is_finished() => optimism.set(report.viewed_optimism),
            Ok(report) if report.drawn >= FIRST_CUT_RESAMPLES && optimism.get_untracked().is_none() => {
                optimism.set(report.viewed_optimism);
            }
            Ok(_) => {}
            Err(_) => optimism.set(None),
        }
        self.result.set(Some(result.map(Arc::new)));
        self.is_current.set(true);
    }

    /// Has them drawn again.
    pub fn invalidate(self) {
        if self.is_current.get_untracked() {
            self.is_current.set(false);
        }
    }
}
