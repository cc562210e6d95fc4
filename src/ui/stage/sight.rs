//! The risk-return picture as it stands, and its parts in words.

use crate::chart::plane::{Overlay, Plane};
use crate::chart::{Pen, Point};
use crate::scenario::equivalents;
use crate::service::OnPlane;
use crate::text::{count, percent};
use crate::ui::state::{Answers, Work};
use leptos::prelude::*;

pub fn spoken([volatility, mean]: Point) -> String {
    format!("a return of {} at a volatility of {}", percent(mean, 1), percent(volatility, 1))
}

#[derive(Clone, Copy)]
pub struct Sight {
    work: Work,
    answers: Answers,
}

impl Sight {
    pub fn from_context() -> Self {
        Self { work: expect_context(), answers: expect_context() }
    }

    /// Every change of the scenario is followed by a reply. Waiting for that draws once, not twice.
    pub fn with<T>(self, act: impl FnOnce(Plane) -> T) -> T {
        self.answers.failure.track();
        let (scene, outcome) = (self.answers.scene.get(), self.answers.outcome.get());
        act(Plane::new(&scene, outcome.as_deref(), &self.work.scenario.read_untracked()))
    }

    /// Draws the market with something else in place of the solver's walk.
    pub fn draw_overlaid(self, pen: &mut Pen, overlay: Overlay) {
        self.with(|plane| {
            let plane = Plane { overlay, ..plane };
            plane.draw(pen, plane.axes(pen.size, pen.theme.text));
        });
    }

    pub fn description(self) -> String {
        let scene = self.answers.scene.read();
        let frontier = scene.frontier.as_ref().map(|curve| {
            let [first, last] = <[f64; 2]>::from(curve.span()).map(|mean| spoken(curve.spot(curve.at_mean(mean))));
            format!(" The efficient frontier runs from {first} to {last}.")
        });
        let answer =
            self.answers.outcome.get().map(|outcome| format!(" Your portfolio has {}.", spoken(outcome.point)));
        let (assets, frontier, answer) =
            (count(scene.assets.len(), "asset"), frontier.unwrap_or_default(), answer.unwrap_or_default());
        format!("Risk and return of {assets}.{frontier}{answer} Arrow keys move along the frontier.")
    }

    /// Which setting of each objective picks the answer's point.
    pub fn same_point(self) -> String {
        self.with(|Plane { scene, outcome, scenario, .. }| {
            let curve = scene.frontier.as_ref()?;
            let settings =
                equivalents(curve, curve.locate(outcome?.point)?, scenario.risk_free(), scene.periods_per_year);
            let settings: Vec<String> = settings.iter().map(|spec| spec.describe()).collect();
            Some(format!("This very point is picked by: {}.", settings.join(" · ")))
        })
        .unwrap_or(
            "This portfolio is off the frontier shown, because a limit or the objective uses another estimate.".into(),
        )
    }
}
