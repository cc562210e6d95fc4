//! The risk-return picture as it stands, and its parts in words.

use crate::chart::plane::{Overlay, Part, Plane};
use crate::chart::{Pen, Point};
use crate::lessons::Figure;
use crate::ui::state::{Answers, Route, ScenarioStore};
use frontier_scenario::{Measure, equivalents};
use frontier_service::CurveGeometry;
use frontier_text::count;
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct ChartModel {
    store: ScenarioStore,
    answers: Answers,
    route: Route,
}

impl ChartModel {
    pub fn from_context() -> Self {
        Self { store: expect_context(), answers: expect_context(), route: expect_context() }
    }

    /// Every change of the scenario is followed by a reply. Waiting for that draws once, not twice.
    pub fn with_plane<T>(self, act: impl FnOnce(Plane) -> T) -> T {
        self.answers.failure.track();
        let (scene, outcome) = (self.answers.scene.get(), self.answers.outcome.get());
        let (study, scenario) = (self.answers.holdings_study.get(), self.store.scenario.read_untracked());
        let study = Some(&*study).filter(|study| !study.pieces.is_empty());
        let (parts, answer_name) = match self.route.figure() {
            None => (Part::USUAL, None),
            Some(Figure::Plane(parts, answer_name)) => (parts, Some(answer_name)),
            Some(_) => (&[][..], Some("Best portfolio")),
        };
        act(Plane {
            study,
            parts,
            answer_name,
            is_stale: self.answers.is_scene_due.get(),
            ..Plane::new(&scene, outcome.as_deref(), &scenario)
        })
    }

    /// Draws the market with something else in place of the solver's walk.
    pub fn draw_overlaid(self, pen: &mut Pen, overlay: Overlay) {
        self.with_plane(|plane| {
            let plane = Plane { overlay, study: None, ..plane };
            plane.draw(pen, plane.axes(pen.size, pen.theme.text));
        });
    }

    pub fn describe_point(self, [volatility, mean]: Point) -> String {
        let write = |measure: Measure, value: f64| self.store.units.get().fixed(measure, value, 1);
        format!(
            "a return of {} at a volatility of {}",
            write(Measure::Return, mean),
            write(Measure::Volatility, volatility)
        )
    }

    pub fn description(self) -> String {
        let scene = self.answers.scene.read();
        let frontier = scene.frontier.as_ref().map(|curve| {
            let ((low, high), at) =
                (curve.span(), |mean: f64| self.describe_point(curve.point_at(curve.at_mean(mean))));
            let end = if high.is_finite() { format!("to {}", at(high)) } else { "without end".into() };
            format!(" The efficient frontier runs from {} {end}.", at(low))
        });
        let answer = self
            .answers
            .outcome
            .get()
            .map(|outcome| format!(" The best portfolio has {}.", self.describe_point(outcome.point)));
        let (assets, frontier, answer) =
            (count(scene.assets.len(), "asset"), frontier.unwrap_or_default(), answer.unwrap_or_default());
        let keys = if self.route.lesson().is_none() { " Arrow keys move along the frontier." } else { "" };
        format!(
            "Risk and return of {assets}.{frontier}{answer}{keys} Plus and minus zoom, arrows with Shift pan, and 0 resets the view."
        )
    }

    /// Which setting of each objective picks the answer's point.
    pub fn equivalent_objectives(self) -> String {
        self.with_plane(|Plane { scene, outcome, scenario, .. }| {
            let curve = scene.frontier.as_ref()?;
            let settings =
                equivalents(curve, curve.locate(outcome?.point)?, scenario.risk_free(), scene.periods_per_year);
            let settings: Vec<String> = settings.iter().map(|spec| spec.describe(scenario.view.units)).collect();
            Some(format!("This very point is picked by: {}.", settings.join(" · ")))
        })
        .unwrap_or(
            "This portfolio is off the efficient frontier shown: it is on the lower branch, or another estimate, the benchmark or a limit on holdings has a say.".into(),
        )
    }
}
