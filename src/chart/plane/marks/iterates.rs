//! The answer, and the solver's iterates on the way to it: outer steps are round dots, and inner steps diamonds.

use crate::chart::drawing::{Point, Priority, Swatch, distance};
use crate::chart::plane::model::Plane;
use crate::chart::plane::painter::Painter;
use crate::chart::plane::points::solver_point;
use crate::chart::playhead::FramePosition;
use frontier_service::{Frame, Outcome};
use plotters::style::Color;
use scqp::Move;

/// An iterate within this many pixels of the answer, or of one with a label, gets none.
const LABEL_SEPARATION: f64 = 14.0;
/// Of the pale disc round the answer. The iterates within it are seen as part of the answer.
const HALO_RADIUS: f64 = 13.0;
/// On a page of more ems than this, the answer's label also says which special portfolio it is.
const WIDE_PAGE: f64 = 40.0;

impl Plane<'_> {
    /// The large dot is always the answer. The solver's own place is a small ring, until it gets there.
    pub(super) fn draw_answer(&self, painter: &mut Painter) {
        let Some(outcome) = self.outcome else { return };
        let theme = painter.pen.theme;
        let position = self.playhead.map(|playhead| FramePosition::new(playhead, outcome.frames.len()));
        if let Some(position) = position {
            label_iterates(painter, outcome, position.from);
            draw_iterates(painter, &outcome.frames, position.from);
        }

        let is_wide = painter.pen.size[0] > WIDE_PAGE * theme.text;
        let label = self.answer_label(outcome, is_wide);
        if let Some(pixel) = painter.label_point(outcome.point, &label, theme.accent, Priority::Highest) {
            painter.labels.keep_off(pixel, 10.0);
            painter.pen.disc(pixel, HALO_RADIUS, theme.accent.mix(0.16));
            painter.pen.disc(pixel, 8.0, theme.paper);
            painter.pen.disc(pixel, 6.25, theme.accent);
        }

        if let Some(position) = position {
            self.draw_solver_ring(painter, &outcome.frames, position);
        }
    }

    fn answer_label(&self, outcome: &Outcome, is_wide: bool) -> String {
        if self.has_failed {
            return "Last answer".into();
        }
        if let Some(name) = self.answer_name {
            return name.into();
        }
        if is_wide && outcome.assets > 1 && !self.is_stale {
            for portfolio in self.special_portfolios() {
                if self.is_answer(portfolio.point) {
                    return format!("Best portfolio: {}", portfolio.name.to_lowercase());
                }
            }
        }
        "Best portfolio".into()
    }

    fn draw_solver_ring(&self, painter: &mut Painter, frames: &[Frame], position: FramePosition) {
        let has_arrived = position.from + 1 >= frames.len();
        if has_arrived {
            return;
        }
        let theme = painter.pen.theme;
        let next = &frames[position.to];
        let point = solver_point(self.scene.frontier.as_ref(), &frames[position.from], next, position.share);
        if let Some(pixel) = painter.axes.shown(point) {
            painter.pen.ring(pixel, 5.5, if is_inner(next) { theme.warm } else { theme.ink });
        }
    }
}

fn is_inner(frame: &Frame) -> bool {
    frame.kind.is_some_and(Move::is_inner)
}

/// A start from one asset alone has that asset's own dot.
fn first_drawn_frame(frames: &[Frame]) -> usize {
    if frames[0].held() == 1 { 1 } else { 0 }
}

/// Labels the iterates up to the frame `reached`. Other labels keep clear of the later ones too, and these are placed
/// last, so that nothing jumps as they come.
fn label_iterates(painter: &mut Painter, outcome: &Outcome, reached: usize) {
    let theme = painter.pen.theme;
    let mut labelled: Vec<Point> = vec![painter.axes.pixel(outcome.point)];
    for (k, frame) in outcome.frames.iter().enumerate().skip(first_drawn_frame(&outcome.frames)) {
        let Some(pixel) = painter.axes.shown(frame.point) else { continue };
        if distance(pixel, labelled[0]) > HALO_RADIUS {
            painter.labels.keep_off(pixel, 4.0);
        }
        if !labelled.iter().all(|&other| distance(pixel, other) > LABEL_SEPARATION) {
            continue;
        }
        labelled.push(pixel);
        if k <= reached {
            let colour = if is_inner(frame) { theme.warm } else { theme.accent };
            painter.labels.add(iterate_name(k, frame), pixel, colour, Priority::Lowest);
        }
    }
}

fn iterate_name(index: usize, frame: &Frame) -> String {
    if index == 0 {
        "Start".into()
    } else if frame.kind.is_some() {
        format!("QP {index}")
    } else {
        "Found earlier".into()
    }
}

fn draw_iterates(painter: &mut Painter, frames: &[Frame], reached: usize) {
    let theme = painter.pen.theme;
    for frame in frames[..=reached].iter().skip(first_drawn_frame(frames)) {
        let Some(pixel) = painter.axes.shown(frame.point) else { continue };
        painter.pen.disc(pixel, 4.75, theme.paper);
        if is_inner(frame) {
            painter.pen.add_to_legend(Swatch::Diamond, theme.warm, "Inner step of the solver");
            painter.pen.diamond(pixel, 4.75, theme.warm);
        } else {
            painter.pen.add_to_legend(Swatch::Dot, theme.accent, "Outer step of the solver");
            painter.pen.disc(pixel, 3.5, theme.accent);
        }
    }
}
