//! Whether the solver's walk is being studied, and the experiment that is made with it.

use super::route::Route;
use crate::chart::{Axes, Point, nearest_place};
use crate::lessons::Needs;
use crate::ui::state::scenario::store::ScenarioStore;
use frontier_service::{Outcome, Scene, Steps, WalkPlan};
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct WalkStudy {
    route: Route,
    /// In the explorer. A lesson says for itself.
    is_open: RwSignal<bool>,
    pub steps: RwSignal<Steps>,
    /// As [`WalkPlan::start`].
    pub start: RwSignal<Option<f64>>,
}

impl WalkStudy {
    pub fn new(store: ScenarioStore, route: Route) -> Self {
        let study =
            Self { route, is_open: RwSignal::default(), steps: RwSignal::default(), start: RwSignal::default() };
        // An experiment belongs to one market, or one lesson.
        let subject = Memo::new(move |_| {
            store.revision();
            (store.open_count(), route.lesson().is_some())
        });
        Effect::watch(move || subject.track(), move |(), _, _| study.close(), false);
        study
    }

    pub fn open(self) {
        if !self.is_open.get_untracked() {
            self.is_open.set(true);
        }
    }

    pub fn close(self) {
        self.is_open.set(false);
        self.steps.set(Steps::Ours);
        self.start.set(None);
    }

    pub fn is_in_explorer(self) -> bool {
        self.route.lesson().is_none()
    }

    pub fn is_on(self) -> bool {
        match self.route.lesson() {
            Some(lesson) => lesson.needs == Needs::WalkStudy,
            None => self.is_open.get(),
        }
    }

    /// Puts the start at the point of the frontier that is drawn nearest to a pixel.
    pub fn move_start(self, scene: &Scene, axes: &Axes, pixel: Point) {
        let Some(curve) = &scene.frontier else { return };
        let Some((place, _)) = nearest_place(curve, axes, pixel) else { return };
        let (mean, _) = curve.point(place);
        self.start.set(share_of_frontier(scene, mean));
    }

    /// How far up the frontier the start of a walk is.
    pub fn start_share(self, scene: &Scene, outcome: &Outcome) -> f64 {
        self.start.get().or_else(|| share_of_frontier(scene, outcome.frames[0].point[1])).unwrap_or(1.0)
    }

    /// A lesson's pages speak of our steps, until one offers the paper's.
    pub fn plan(self) -> WalkPlan {
        let may_choose = self.route.lesson_position().is_none_or(|position| position.compares_steps());
        WalkPlan { steps: if may_choose { self.steps.get() } else { Steps::Ours }, start: self.start.get() }
    }
}

/// None if the frontier is one point.
fn share_of_frontier(scene: &Scene, mean: f64) -> Option<f64> {
    let (low, high) = scene.displayed_span()?;
    (high > low).then(|| ((mean - low) / (high - low)).clamp(0.0, 1.0))
}
