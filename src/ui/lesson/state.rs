//! What a lesson's words and its figure share.

use crate::lessons::{LiveValues, Marks};
use crate::ui::state::{Answers, BacktestRun, Playback, Route, ScenarioStore};
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct LessonState {
    route: Route,
    store: ScenarioStore,
    answers: Answers,
    playback: Playback,
    backtest_run: BacktestRun,
    /// As [`LiveValues::share`]. None until the student drags.
    pub share: RwSignal<Option<f64>>,
    /// The mark that a term under the pointer, or with the focus, points at.
    pub lit: RwSignal<Option<&'static str>>,
    /// Whether the answers are this lesson's, and no longer those of what was open before.
    has_answers: Memo<bool>,
}

impl LessonState {
    pub fn new() -> Self {
        let store = expect_context::<ScenarioStore>();
        let answers = expect_context::<Answers>();
        let has_answers = Memo::new(move |_| {
            store.revision();
            answers.open_count.get() == store.open_count()
        });
        let state = Self {
            route: expect_context(),
            store,
            answers,
            playback: expect_context(),
            backtest_run: expect_context(),
            share: RwSignal::default(),
            lit: RwSignal::default(),
            has_answers,
        };
        Effect::watch(
            move || state.route.lesson().map(|lesson| lesson.slug),
            move |_, _, _| state.share.set(None),
            false,
        );
        state.follow_pages();
        state
    }

    /// Each page opens with no mark lit, and at its own step of the solver's walk.
    fn follow_pages(self) {
        let page = Memo::new(move |_| self.route.lesson_position().map(|position| (position.index, position.page)));
        Effect::new(move |_| {
            page.track();
            self.lit.set(None);
            if self.has_answers.get()
                && let Some(position) = untrack(|| self.route.lesson_position())
            {
                self.playback.show_step(position.playhead());
            }
        });
    }

    pub fn marks(self) -> Option<Marks> {
        Some(Marks { position: self.route.lesson_position()?, lit: self.lit.get() })
    }

    /// None while the lesson has no answer.
    pub fn with_values<T>(self, act: impl FnOnce(&LiveValues) -> Option<T>) -> Option<T> {
        let position = self.route.lesson_position().filter(|_| self.has_answers.get())?;
        let outcome = self.answers.current()?;
        let simulated = self.answers.simulated_portfolios.get();
        let backtest = self.backtest_run.report_of_open_scenario();
        act(&LiveValues {
            position,
            share: self.share.get().unwrap_or(position.lesson().first_share()),
            scenario: &self.store.scenario.read_untracked(),
            scene: &self.answers.scene.get(),
            outcome: &outcome,
            holdings_study: &self.answers.holdings_study.get(),
            simulated: simulated.as_deref(),
            backtest: backtest.as_deref(),
            playhead: self.playback.playhead(),
            walk_detail: self.playback.detail(),
        })
    }
}
