//! What the user is looking at, where several parts of the page need to know.

use super::compared::Compared;
use super::report_form::ReportForm;
use super::route::{Mode, Route};
use super::tab::Tab;
use super::topic::Topic;
use super::walk_study::WalkStudy;
use crate::lessons::Needs;
use crate::ui::state::workers::answers::Answers;
use frontier_scenario::HoldingSlide;
use frontier_service::{SolveOptions, StepPlan};
use leptos::prelude::*;

const INITIAL_HOLDOUT_SHARE: f64 = 0.5;
/// The pixels left above the figures when the page scrolls back to them.
const CHART_MARGIN: f64 = 28.0;
/// In fewer pixels, the views show little but their buttons.
const LEAST_VIEW_HEIGHT: f64 = 240.0;

#[derive(Clone, Copy)]
pub struct ViewState {
    route: Route,
    walk_study: WalkStudy,
    pub tab: RwSignal<Tab>,
    pub report: ReportForm,
    /// The share of the rows that the holdout fits on.
    pub holdout_share: RwSignal<f64>,
    /// For the opportunity set in steps. Opening another scenario clears it.
    pub step_plan: RwSignal<StepPlan>,
    /// Set it to open a topic's controls. They clear it.
    pub wanted_topic: RwSignal<Option<Topic>>,
    pub is_what_if_open: RwSignal<bool>,
    /// The asset that the what-if controls edit, and the one that it is paired with.
    pub what_if_pair: RwSignal<[String; 2]>,
    /// The first row and column of the grid, while it is on the page.
    pub grid_corner: RwSignal<Option<[usize; 2]>>,
    /// The revision of the scenario whose search over holdings was cancelled.
    pub cancelled_search: RwSignal<Option<u64>>,
    /// A return on the frontier that one chart points at, for the others to show.
    pub pointed_return: RwSignal<Option<f64>>,
    /// The last move of a holding. It counts for as long as the holdings are as it left them.
    pub slide: RwSignal<Option<HoldingSlide>>,
    /// The portfolios that the user has ticked or unticked in Compare.
    pub compared: RwSignal<Vec<(Compared, bool)>>,
    /// What the outlook cuts the answer's mean by. It stays while a new answer's is measured.
    pub optimism: RwSignal<Option<f64>>,
}

impl ViewState {
    pub fn new(answers: Answers, route: Route, walk_study: WalkStudy) -> Self {
        let what_if_pair = RwSignal::<[String; 2]>::default();
        Effect::new(move |_| keep_pair_in_market(what_if_pair, &answers.scene.read().assets));
        let step_plan = RwSignal::default();
        let open_count = Memo::new(move |_| answers.open_count.get());
        Effect::new(move |_| {
            open_count.track();
            step_plan.set(StepPlan::default());
        });
        Self {
            route,
            walk_study,
            tab: RwSignal::new(Tab::Composition),
            report: ReportForm::new(),
            holdout_share: RwSignal::new(INITIAL_HOLDOUT_SHARE),
            step_plan,
            wanted_topic: RwSignal::default(),
            is_what_if_open: RwSignal::default(),
            what_if_pair,
            grid_corner: RwSignal::default(),
            cancelled_search: RwSignal::default(),
            pointed_return: RwSignal::default(),
            slide: RwSignal::default(),
            compared: RwSignal::default(),
            optimism: RwSignal::default(),
        }
    }

    /// Opens a view from its own button. The page scrolls only if the view would be all but out of sight.
    pub fn choose(self, tab: Tab) {
        let top = document().get_element_by_id("views").map_or(0.0, |views| views.get_bounding_client_rect().top());
        let height = window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or(f64::INFINITY);
        if height - top < LEAST_VIEW_HEIGHT {
            self.reveal(tab);
        } else {
            self.tab.set(tab);
        }
    }

    /// Opens a view under the chart, and scrolls to it.
    pub fn reveal(self, tab: Tab) {
        self.tab.set(tab);
        self.route.go_to(Mode::Explore);
        request_animation_frame(|| {
            if let Some(views) = document().get_element_by_id("views") {
                views.scroll_into_view();
            }
        });
    }

    /// Scrolls back to the chart, if its top has left the window.
    pub fn reveal_chart(self) {
        let Ok(Some(figures)) = document().query_selector(".figures") else { return };
        let top = figures.get_bounding_client_rect().top();
        if top < 0.0 {
            window().scroll_to_with_x_and_y(0.0, window().scroll_y().unwrap_or(0.0) + top - CHART_MARGIN);
        }
    }

    /// Whether a view is the open one, or is in the open report.
    fn shows(self, tab: Tab) -> bool {
        if self.report.is_open.get() { self.report.is_ticked(tab) } else { self.tab.get() == tab }
    }

    pub fn shows_backtest(self) -> bool {
        match self.route.lesson() {
            Some(lesson) => lesson.needs == Needs::Backtest,
            None => self.shows(Tab::Backtest),
        }
    }

    pub fn shows_resamples(self) -> bool {
        self.route.mode() == Mode::Explore && (self.shows(Tab::Outlook) || self.shows(Tab::HowSure))
    }

    /// What the open views need beside the answer.
    pub fn solve_options(self, revision: u64) -> SolveOptions {
        if let Some(position) = self.route.lesson_position() {
            return position.lesson().solve_options(position.setting, self.walk_study.plan());
        }
        let shows_holdout = self.shows(Tab::Backtest);
        let wants_outlook = self.shows(Tab::Outlook);
        SolveOptions {
            wants_outlook,
            optimism: if wants_outlook { self.optimism.get() } else { None },
            holdout_share: shows_holdout.then(|| self.holdout_share.get()),
            correlation_pair: self.is_what_if_open.get().then(|| self.what_if_pair.get().into()),
            block_corner: self.grid_corner.get(),
            is_search_cancelled: self.cancelled_search.get() == Some(revision),
            step_plan: self.shows(Tab::Steps).then(|| self.step_plan.get()),
            wants_working: self.shows(Tab::Working),
            wants_ranges: self.route.mode() == Mode::Explore && self.shows(Tab::HowSure),
            wants_yardsticks: self.shows(Tab::Compare),
            slide: self.slide.get(),
            walk_plan: self.walk_study.is_on().then(|| self.walk_study.plan()),
            ..SolveOptions::default()
        }
    }
}

/// If either of the pair has left the market, its first two assets take their place.
fn keep_pair_in_market(pair: RwSignal<[String; 2]>, assets: &[String]) {
    let Some(first) = assets.first() else { return };
    let has_left = pair.read_untracked().iter().any(|name| !assets.contains(name));
    if has_left {
        let second = assets.get(1).unwrap_or(first);
        pair.set([first.clone(), second.clone()]);
    }
}
