//! What the user is looking at, where several parts of the page need to know.

use super::route::{Mode, Route};
use crate::lessons::Figure;
use crate::ui::state::workers::answers::Answers;
use frontier_service::SolveOptions;
use leptos::prelude::*;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Tab {
    Composition,
    Trades,
    Market,
    Working,
    Risk,
    Compare,
    Error,
    Solver,
    Data,
}

#[derive(Clone, Copy)]
pub struct ViewState {
    route: Route,
    pub tab: RwSignal<Tab>,
    /// The share of the rows that the holdout fits on.
    pub holdout_share: RwSignal<f64>,
    pub is_what_if_open: RwSignal<bool>,
    /// The asset that the what-if controls edit, and the one that it is paired with.
    pub what_if_pair: RwSignal<[String; 2]>,
    /// The first row and column of the grid, while it is on the page.
    pub grid_corner: RwSignal<Option<[usize; 2]>>,
    /// The revision of the work whose search over holdings was cancelled.
    pub cancelled_search: RwSignal<Option<u64>>,
    /// A return on the frontier that one chart points at, for the others to show.
    pub pointed_return: RwSignal<Option<f64>>,
}

impl ViewState {
    pub fn new(answers: Answers, route: Route) -> Self {
        let pair = RwSignal::<[String; 2]>::default();
        Effect::new(move |_| {
            let assets = &answers.scene.read().assets;
            if !assets.is_empty() && pair.read_untracked().iter().any(|name| !assets.contains(name)) {
                pair.set([0, 1].map(|k| assets[k.min(assets.len() - 1)].clone()));
            }
        });
        Self {
            route,
            tab: RwSignal::new(Tab::Composition),
            holdout_share: RwSignal::new(0.5),
            is_what_if_open: RwSignal::default(),
            what_if_pair: pair,
            grid_corner: RwSignal::default(),
            cancelled_search: RwSignal::default(),
            pointed_return: RwSignal::default(),
        }
    }

    /// Opens a view under the chart, and scrolls to it.
    pub fn reveal(self, tab: Tab) {
        self.tab.set(tab);
        self.route.go_to(Mode::Explore);
        request_animation_frame(|| {
            document().get_element_by_id("views").iter().for_each(|views| views.scroll_into_view())
        });
    }

    pub fn shows_backtest(self) -> bool {
        self.route.figure().map_or(self.tab.get() == Tab::Error, |figure| figure == Figure::Backtest)
    }

    /// What the open views need beside the answer.
    pub fn solve_options(self, revision: u64) -> SolveOptions {
        let is_exploring = self.route.figure().is_none();
        SolveOptions {
            holdout_share: (is_exploring && self.tab.get() == Tab::Error).then(|| self.holdout_share.get()),
            simulated_years: self
                .route
                .lesson_position()
                .filter(|place| place.lesson().figure == Figure::Simulated)
                .map(|place| place.setting),
            correlation_pair: self.is_what_if_open.get().then(|| self.what_if_pair.get().into()),
            block_corner: self.grid_corner.get(),
            is_search_cancelled: self.cancelled_search.get() == Some(revision),
            wants_working: self.tab.get() == Tab::Working,
            wants_yardsticks: self.tab.get() == Tab::Compare,
        }
    }
}
