//! What the user is looking at, where several parts of the page need to know.

use super::compared::Compared;
use super::route::{Mode, Route};
use super::topic::Topic;
use super::walk_study::WalkStudy;
use crate::lessons::Needs;
use crate::ui::state::workers::answers::Answers;
use frontier_scenario::HoldingSlide;
use frontier_service::SolveOptions;
use leptos::prelude::*;

const INITIAL_HOLDOUT_SHARE: f64 = 0.5;
/// The pixels left above the figures when the page scrolls back to them.
const CHART_MARGIN: f64 = 28.0;
/// In fewer pixels, the views show little but their buttons.
const LEAST_VIEW_HEIGHT: f64 = 240.0;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Tab {
    Composition,
    Trades,
    Market,
    Working,
    Risk,
    Compare,
    Outlook,
    HowSure,
    Backtest,
    Solver,
    Data,
}

#[derive(Clone, Copy)]
pub struct ViewState {
    route: Route,
    walk_study: WalkStudy,
    pub tab: RwSignal<Tab>,
    /// The share of the rows that the holdout fits on.
    pub holdout_share: RwSignal<f64>,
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
        Self {
            route,
            walk_study,
            tab: RwSignal::new(Tab::Composition),
            holdout_share: RwSignal::new(INITIAL_HOLDOUT_SHARE),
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

    pub fn shows_backtest(self) -> bool {
        match self.route.lesson() {
            Some(lesson) => lesson.needs == Needs::Backtest,
            None => self.tab.get() == Tab::Backtest,
        }
    }

    pub fn shows_resamples(self) -> bool {
        self.route.mode() == Mode::Explore && matches!(self.tab.get(), Tab::Outlook | Tab::HowSure)
    }

    /// What the open views need beside the answer.
    pub fn solve_options(self, revision: u64) -> SolveOptions {
        if let Some(position) = self.route.lesson_position() {
            return position.lesson().solve_options(position.setting, self.walk_study.plan());
        }
        let shows_holdout = self.tab.get() == Tab::Backtest;
        let wants_outlook = self.tab.get() == Tab::Outlook;
        SolveOptions {
            wants_outlook,
            optimism: if wants_outlook { self.optimism.get() } else { None },
            holdout_share: shows_holdout.then(|| self.holdout_share.get()),
            correlation_pair: self.is_what_if_open.get().then(|| self.what_if_pair.get().into()),
            block_corner: self.grid_corner.get(),
            is_search_cancelled: self.cancelled_search.get() == Some(revision),
            wants_working: self.tab.get() == Tab::Working,
            wants_ranges: self.route.mode() == Mode::Explore && self.tab.get() == Tab::HowSure,
            wants_yardsticks: self.tab.get() == Tab::Compare,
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
