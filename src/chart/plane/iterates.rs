//! The solver's iterates, numbered in turn: outer steps are round dots, and inner steps diamonds. Only real portfolios
//! are drawn. The marker follows the frontier, or between iterates that are off it, their mixtures.

use super::painter::Sheet;
use crate::chart::Point;
use crate::chart::drawing::geometry::distance;
use crate::chart::drawing::pen::Swatch;
use frontier_service::{CurveGeometry, Frame, Mix, Outcome};
use plotters::style::{Color, RGBColor};
use scqp::{Curve, Move};

/// An iterate within this many pixels of the answer, or of one with a number, gets none.
const CROWDED: f64 = 14.0;

/// The frames on either side of a playhead, and how far it is between them, with a soft start and stop.
pub fn eased(playhead: f64, frames: usize) -> (usize, usize, f64) {
    let playhead = playhead.clamp(0.0, (frames - 1) as f64);
    let share = playhead.fract();
    (playhead as usize, playhead.ceil() as usize, share * share * (3.0 - 2.0 * share))
}

/// Where the marker is, at a share of the way from one frame to the next.
pub(super) fn marker(frontier: Option<&Curve>, [from, to]: [&Frame; 2], share: f64) -> Point {
    let mix = Mix {
        mean: [from, to].map(|frame| frame.point[1]),
        variance: [from, to].map(|frame| frame.point[0].powi(2)),
        covariance: to.covariance_with_previous,
    };
    let followed = frontier
        .filter(|curve| to.branches.is_none() && [from, to].iter().all(|frame| curve.locate(frame.point).is_some()));
    followed.map_or(mix.at(share), |curve| curve.point_at(curve.at_mean(mix.at(share)[1])))
}

/// The large dot is always the answer. The solver's own place is a small ring, until it gets there.
pub(super) fn draw(sheet: &mut Sheet, outcome: &Outcome, frontier: Option<&Curve>, playhead: Option<f64>, name: &str) {
    let theme = sheet.pen.theme;
    let walker = playhead.and_then(|playhead| draw_steps(sheet, outcome, frontier, playhead));
    if let Some(pixel) = sheet.mark(outcome.point, name, theme.accent, 0) {
        sheet.labels.keep_off(pixel, 10.0);
        sheet.pen.disc(pixel, 13.0, theme.accent.mix(0.16));
        sheet.pen.disc(pixel, 8.0, theme.paper);
        sheet.pen.disc(pixel, 6.25, theme.accent);
    }
    walker.into_iter().for_each(|(pixel, colour)| sheet.pen.ring(pixel, 5.5, colour));
}

/// Returns where the solver is and its colour, while it is on its way.
fn draw_steps(
    sheet: &mut Sheet,
    outcome: &Outcome,
    frontier: Option<&Curve>,
    playhead: f64,
) -> Option<(Point, RGBColor)> {
    let (theme, axes, frames) = (sheet.pen.theme, sheet.axes, &outcome.frames);
    let (from, to, share) = eased(playhead, frames.len());
    let is_inner = |frame: usize| frames[frame].kind.is_some_and(Move::is_inner);
    let mut numbered = vec![axes.pixel(outcome.point)];
    // A start from one asset alone has that asset's own dot.
    let first = usize::from(frames[0].held() == 1);
    for (k, pixel) in (first..frames.len()).filter_map(|k| Some((k, axes.shown(frames[k].point)?))) {
        if numbered.iter().all(|&other| distance(pixel, other) > CROWDED) {
            numbered.push(pixel);
            // Other labels keep clear from the start, and numbers are placed last, so that nothing jumps as they come.
            sheet.labels.keep_off(pixel, 4.0);
            if k <= from {
                let name = match frames[k].kind {
                    _ if k == 0 => "Start".into(),
                    Some(_) => format!("QP {k}"),
                    None => "Found earlier".into(),
                };
                sheet.labels.add(name, vec![pixel], if is_inner(k) { theme.warm } else { theme.accent }, 5);
            }
        }
    }
    for (k, pixel) in (first..=from).filter_map(|k| Some((k, axes.shown(frames[k].point)?))) {
        sheet.pen.disc(pixel, 4.75, theme.paper);
        if is_inner(k) {
            sheet.pen.explain(Swatch::Diamond, theme.warm, "Inner step of the solver");
            sheet.pen.diamond(pixel, 4.75, theme.warm);
        } else {
            sheet.pen.explain(Swatch::Dot, theme.accent, "Outer step of the solver");
            sheet.pen.disc(pixel, 3.5, theme.accent);
        }
    }
    let here = axes.shown(marker(frontier, [&frames[from], &frames[to]], share)).filter(|_| from + 1 < frames.len())?;
    Some((here, if is_inner(to) { theme.warm } else { theme.ink }))
}
