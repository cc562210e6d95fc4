//! The risk-return picture as it stands, and its parts in words.

use crate::chart::plane::{Overlay, Plane};
use crate::chart::{Pen, Point};
use crate::ui::state::{Answers, Playback, ScenarioStore};
use frontier_scenario::{Measure, equivalents};
use frontier_service::CurveGeometry;
use frontier_text::count;
use leptos::prelude::*;
use scqp::Curve;

const OFF_FRONTIER: &str = "This portfolio is off the efficient frontier shown: it is on the lower branch, or another estimate, the benchmark or a limit on holdings has a say.";

#[derive(Clone, Copy)]
pub struct ChartModel {
    store: ScenarioStore,
    answers: Answers,
    playback: Playback,
}

impl ChartModel {
    pub fn from_context() -> Self {
        Self { store: expect_context(), answers: expect_context(), playback: expect_context() }
    }

    /// Calls `act` with what there is to draw.
    ///
    /// Every change of the scenario is followed by a reply. Waiting for that draws once, not twice.
    pub fn with_plane<T>(self, act: impl FnOnce(Plane) -> T) -> T {
        let has_failed = self.answers.failure.read().is_some();
        let scene = self.answers.scene.get();
        let outcome = self.answers.outcome.get();
        let study = self.answers.holdings_study.get();
        let pins = self.answers.pins.read();
        let scenario = self.store.scenario.read_untracked();
        let study = if study.pieces.is_empty() { None } else { Some(&*study) };
        act(Plane {
            study,
            pins: &pins,
            has_failed,
            is_stale: self.answers.is_scene_due.get(),
            ..Plane::new(&scene, outcome.as_deref(), &scenario)
        })
    }

    /// The same, with the solver's walk where playback has it.
    pub fn with_walk<T>(self, act: impl FnOnce(Plane) -> T) -> T {
        let playhead = Some(self.playback.playhead());
        let walk_detail = self.playback.detail();
        self.with_plane(|plane| act(Plane { playhead, walk_detail, ..plane }))
    }

    /// Draws the market with something else in place of the solver's steps.
    pub fn draw_overlaid(self, pen: &mut Pen, overlay: Overlay) {
        self.with_plane(|plane| {
            let plane = Plane { overlay, study: None, ..plane };
            plane.draw(pen, plane.axes(pen.size, pen.theme.text));
        });
    }

    pub fn describe_point(self, [volatility, mean]: Point) -> String {
        let units = self.store.units.get();
        let mean = units.fixed(Measure::Return, mean, 1);
        let volatility = units.fixed(Measure::Volatility, volatility, 1);
        format!("a return of {mean} at a volatility of {volatility}")
    }

    /// The chart in words, for a screen reader.
    pub fn description(self) -> String {
        let scene = self.answers.scene.read();
        let mut text = format!("Risk and return of {}.", count(scene.assets.len(), "asset"));
        if let Some(curve) = &scene.frontier
            && !self.answers.is_scene_due.get()
        {
            text += &self.describe_frontier(curve);
        }
        if let Some(outcome) = self.answers.current() {
            text += &format!(" The best portfolio has {}.", self.describe_point(outcome.point));
        }
        text + " Arrow keys move along the frontier. Plus and minus zoom, arrows with Shift pan, and 0 resets the view."
    }

    fn describe_frontier(self, curve: &Curve) -> String {
        let describe_at = |mean: f64| self.describe_point(curve.point_at(curve.at_mean(mean)));
        let (low, high) = curve.span();
        let end = if high.is_finite() { format!("to {}", describe_at(high)) } else { "without end".into() };
        format!(" The efficient frontier runs from {} {end}.", describe_at(low))
    }

    /// Which setting of each objective picks the answer's point.
    pub fn equivalent_objectives(self) -> String {
        if self.answers.current().is_none() || self.answers.is_scene_due.get() {
            return String::new();
        }
        self.with_plane(describe_equivalents).unwrap_or_else(|| OFF_FRONTIER.into())
    }
}

/// None if the answer is not on the frontier.
fn describe_equivalents(Plane { scene, outcome, scenario, .. }: Plane) -> Option<String> {
    let curve = scene.frontier.as_ref()?;
    let place = curve.locate(outcome?.point)?;
    let objectives = equivalents(curve, place, scenario, scene.periods_per_year);
    let settings: Vec<String> =
        objectives.iter().map(|objective| objective.describe(scenario.view.units, scenario.cash)).collect();
    Some(format!("This very point is picked by: {}.", settings.join(" · ")))
}
