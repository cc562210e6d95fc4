//! The portfolios of the walk: outer steps are round dots, inner steps diamonds, and the solver's own place is a ring.

use super::Walk;
use crate::chart::drawing::{HALO_RADIUS, Painter, Point, Priority, Swatch, distance};
use frontier_service::{CurveGeometry, Frame, Mix};
use plotters::style::Color;

/// A step within this many pixels of the answer, or of one with a label, gets none.
const LABEL_SEPARATION: f64 = 14.0;
const MOST_LABELS: usize = 8;
pub(super) const SOLVER_RADIUS: f64 = 6.5;

impl Walk<'_> {
    /// A start that can be dragged has a halo. Otherwise, a start from one asset alone has that asset's own dot.
    pub fn draw_start(self, painter: &mut Painter) {
        let theme = painter.pen.theme;
        let start = &self.outcome.frames[0];
        let Some(pixel) = painter.axes.shown(start.point) else { return };
        if self.movable_start().is_some() {
            painter.pen.disc(pixel, HALO_RADIUS, theme.ink.mix(0.12));
            painter.pen.disc(pixel, 4.0, theme.ink);
            painter.labels.keep_off(pixel, 10.0);
            painter.labels.add("Start", pixel, theme.ink, Priority::High);
        } else if start.held() != 1 {
            let is_apart = distance(pixel, painter.axes.pixel(self.outcome.point)) > LABEL_SEPARATION;
            painter.label_point(start.point, if is_apart { "Start" } else { "" }, theme.accent, Priority::Lowest);
            draw_step(painter, start, pixel);
        }
    }

    /// Those found so far. `answer` is its point, if that is drawn.
    pub fn draw_steps(self, painter: &mut Painter, answer: Option<Point>) {
        self.label_steps(painter, answer);
        for frame in &self.outcome.frames[1..=self.position.last_found()] {
            if let Some(pixel) = painter.axes.shown(frame.point) {
                draw_step(painter, frame, pixel);
            }
        }
    }

    /// Other labels keep clear of the later steps too, and these are placed last, so that nothing jumps as they come.
    fn label_steps(self, painter: &mut Painter, answer: Option<Point>) {
        let theme = painter.pen.theme;
        let answer = answer.map(|point| painter.axes.pixel(point));
        let mut labelled: Vec<Point> = answer.into_iter().collect();
        for (index, frame) in self.outcome.frames.iter().enumerate().skip(1) {
            let Some(pixel) = painter.axes.shown(frame.point) else { continue };
            let is_apart = labelled.iter().all(|&other| distance(pixel, other) > LABEL_SEPARATION);
            // The steps within the answer's halo are seen as part of it.
            if answer.is_none_or(|answer| distance(pixel, answer) > HALO_RADIUS) {
                painter.labels.keep_off(pixel, 4.0);
            }
            if is_apart && index <= self.position.last_found() && labelled.len() < MOST_LABELS {
                labelled.push(pixel);
                let name = if frame.kind.is_some() { format!("Step {index}") } else { "Found earlier".into() };
                let colour = if frame.is_inner() { theme.warm } else { theme.accent };
                painter.labels.add(name, pixel, colour, Priority::Lowest);
            }
        }
    }

    pub fn draw_solver(self, painter: &mut Painter) {
        if self.has_arrived() {
            return;
        }
        let theme = painter.pen.theme;
        if let Some(pixel) = painter.axes.shown(self.solver_point()) {
            painter.pen.ring(pixel, SOLVER_RADIUS, if self.target().is_inner() { theme.warm } else { theme.ink });
        }
    }

    /// Only real portfolios are drawn, so it follows the frontier, or between iterates that are off it, their mixtures.
    fn solver_point(self) -> Point {
        let from = self.origin().iterate_point();
        let to = self.target().iterate_point();
        let mix = Mix {
            mean: [from[1], to[1]],
            variance: [from[0].powi(2), to[0].powi(2)],
            covariance: self.target().covariance_with_previous,
        };
        let mixed = mix.at(self.position.moved());
        let Some(curve) = self.frontier else { return mixed };
        let frames = [self.origin(), self.target()];
        let follows_frontier = self.target().branches.is_none()
            && frames.iter().all(|frame| frame.partial_step.is_none() && curve.locate(frame.point).is_some());
        if follows_frontier { curve.point_at(curve.at_mean(mixed[1])) } else { mixed }
    }
}

fn draw_step(painter: &mut Painter, frame: &Frame, pixel: Point) {
    let theme = painter.pen.theme;
    painter.pen.disc(pixel, 4.75, theme.paper);
    if frame.is_inner() {
        painter.pen.add_to_legend(Swatch::Diamond, theme.warm, "Inner step of the solver");
        painter.pen.diamond(pixel, 4.75, theme.warm);
    } else {
        painter.pen.add_to_legend(Swatch::Dot, theme.accent, "Outer step of the solver");
        painter.pen.disc(pixel, 3.5, theme.accent);
    }
}
