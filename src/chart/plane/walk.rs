//! The solver's iterates and the trail that they leave. Outer steps are solid hops to round dots, inner steps dashed
//! hops to diamonds.

use super::Sheet;
use crate::chart::Point;
use crate::chart::geometry::{between, distance};
use crate::service::{OnPlane, Outcome};
use plotters::style::Color;
use scqp::{Curve, Move};

/// The frames on either side of a playhead, and how far it is between them, with a soft start and stop.
pub fn eased(playhead: f64, frames: usize) -> (usize, usize, f64) {
    let playhead = playhead.clamp(0.0, (frames - 1) as f64);
    let share = playhead.fract();
    (playhead as usize, playhead.ceil() as usize, share * share * (3.0 - 2.0 * share))
}

pub(super) fn draw(sheet: &mut Sheet, outcome: &Outcome, frontier: Option<&Curve>, playhead: f64, name: &str) {
    let (theme, axes, frames) = (sheet.pen.theme, sheet.axes, &outcome.frames);
    let (from, to, share) = eased(playhead, frames.len());
    let is_inner = |frame: usize| frames[frame].kind.is_some_and(Move::is_inner);
    for k in 1..frames.len() {
        let arc = hop(axes.pixel(frames[k - 1].point), axes.pixel(frames[k].point));
        let arc: Vec<Point> = arc.into_iter().map(|pixel| axes.value(pixel)).collect();
        if distance(axes.pixel(frames[k].point), axes.pixel(outcome.point)) > 12.0 {
            sheet.labels.keep_off(axes.pixel(frames[k].point), 4.0);
        }
        let drawn = if k <= from {
            arc.len()
        } else if k == to {
            (share * arc.len() as f64) as usize
        } else {
            0
        };
        // Labels keep clear of the whole trail from the start, so that they do not jump as it grows.
        axes.clip(&arc).iter().for_each(|run| sheet.labels.avoid(run));
        for run in axes.clip(&arc[..drawn]) {
            if is_inner(k) {
                sheet.pen.dashed(&run, theme.warm.mix(0.85), 1.25, 3.0)
            } else {
                sheet.pen.line(&run, theme.accent.mix(0.45), 1.25)
            }
        }
    }
    for (k, pixel) in (0..=from).filter_map(|k| Some((k, axes.shown(frames[k].point)?))) {
        sheet.pen.disc(pixel, 4.75, theme.paper);
        if is_inner(k) { sheet.pen.diamond(pixel, 4.75, theme.warm) } else { sheet.pen.disc(pixel, 3.5, theme.accent) }
    }
    // Between two iterates on this frontier the marker follows it. Iterates that are off it are drawn where they are.
    let straight = between(frames[from].point, frames[to].point, share);
    let followed = frontier.filter(|curve| [from, to].iter().all(|&k| curve.locate(frames[k].point).is_some()));
    let here = followed.map_or(straight, |curve| curve.spot(curve.at_mean(straight[1])));
    let is_over = from + 1 == frames.len();
    if let Some(pixel) = sheet.mark(outcome.point, name, theme.accent, 0) {
        sheet.labels.keep_off(pixel, 10.0);
        sheet.pen.ring(pixel, 4.75, theme.accent);
    }
    if let Some(pixel) = axes.shown(here) {
        let colour = if is_inner(to) && !is_over { theme.warm } else { theme.accent };
        sheet.pen.disc(pixel, 13.0, colour.mix(0.16));
        sheet.pen.disc(pixel, 8.0, theme.paper);
        sheet.pen.disc(pixel, 6.25, colour);
    }
}

/// An arc from one pixel to another that bows away from the feasible region, so that the frontier does not hide it.
fn hop(a: Point, b: Point) -> Vec<Point> {
    let length = distance(a, b);
    if length < 3.0 {
        return Vec::new();
    }
    let normal = [-(b[1] - a[1]).abs() / length, -(b[0] - a[0]).abs() / length];
    let height = (0.3 * length).min(42.0);
    let point = |share: f64| [0, 1].map(|k| between(a, b, share)[k] + 4.0 * share * (1.0 - share) * height * normal[k]);
    (0..=32).map(|k| point(f64::from(k) / 32.0)).collect()
}
