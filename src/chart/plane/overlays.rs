//! What other views draw in the risk-return plane in place of the solver's walk.

use crate::chart::drawing::Painter;
use crate::chart::drawing::{Point, Priority, Swatch};
use crate::chart::plots::race::method_colour;
use frontier_experiment::{Method, RaceResult};
use frontier_service::{Holdout, Polyline, ResampleReport};
use plotters::style::{Color, RGBColor};

/// This many resampled frontiers settle the window, which then holds still while the rest stream in.
const FRONTIERS_IN_WINDOW: usize = 20;
/// One in this many of the promised frontier's portfolios is joined to what it delivered.
const HOLDOUT_LINK_STRIDE: usize = 4;
/// A method's name stands early on its path, since the paths meet at the end.
const RACE_LABEL_SHARE: f64 = 0.1;

#[derive(Clone, Copy)]
pub enum Overlay<'a> {
    None,
    Holdout(&'a Holdout),
    /// The frontiers of resampled histories, and what their answers deliver.
    Bootstrap(&'a ResampleReport),
    /// Each method's path.
    Race(&'a [(Method, &'a RaceResult)]),
}

impl Overlay<'_> {
    pub(super) fn is_none(self) -> bool {
        matches!(self, Self::None)
    }

    /// The holdout has its own two markets, so the one estimated from all rows is not drawn.
    pub(super) fn replaces_market(self) -> bool {
        matches!(self, Self::Holdout(_))
    }

    /// Changes the points that the window must take in.
    pub(super) fn adjust_window_points(self, points: &mut Vec<Point>) {
        match self {
            Self::None => {}
            Self::Holdout(holdout) => {
                points.clear();
                points.extend(&holdout.promised.0);
                points.extend(&holdout.delivered.0);
                for portfolio in &holdout.portfolios {
                    points.extend([portfolio.promised, portfolio.delivered]);
                }
            }
            Self::Bootstrap(report) => {
                for frontier in report.frontiers.iter().take(FRONTIERS_IN_WINDOW) {
                    points.extend(&frontier.0);
                }
                points.extend(report.points.iter().take(FRONTIERS_IN_WINDOW));
            }
            Self::Race(results) => {
                for (_, result) in results {
                    points.push(result.path[result.path.len() - 1].point);
                }
            }
        }
    }

    pub(super) fn draw_behind(self, painter: &mut Painter) {
        if let Self::Bootstrap(report) = self {
            draw_bootstrap(painter, report);
        }
    }

    pub(super) fn draw_in_front(self, painter: &mut Painter) {
        match self {
            Self::None | Self::Bootstrap(_) => {}
            Self::Holdout(holdout) => draw_holdout(painter, holdout),
            Self::Race(results) => {
                for &(method, result) in results.iter().rev() {
                    draw_race_path(painter, method, result);
                }
            }
        }
    }
}

fn draw_bootstrap(painter: &mut Painter, report: &ResampleReport) {
    let colour = painter.pen.theme.muted;
    painter.pen.add_to_legend(Swatch::Line, colour.mix(0.3), "Frontier of a resampled history");
    for frontier in &report.frontiers {
        for run in painter.axes.clip(&frontier.0) {
            painter.pen.line(&run, colour.mix(0.16), 1.0);
        }
    }
    let colour = painter.pen.theme.green();
    painter.pen.add_to_legend(Swatch::Dot, colour, "Its answer, under the full data");
    for &point in &report.points {
        painter.speck(point, 2.25, colour.mix(0.7));
    }
}

fn draw_holdout(painter: &mut Painter, holdout: &Holdout) {
    let theme = painter.pen.theme;
    for (&promised, &delivered) in holdout.promised.0.iter().zip(&holdout.delivered.0).step_by(HOLDOUT_LINK_STRIDE) {
        let link = [painter.axes.pixel(promised), painter.axes.pixel(delivered)];
        painter.pen.line(&link, theme.muted.mix(0.25), 1.0);
    }
    draw_holdout_frontier(painter, &holdout.promised, "Promised by the earlier rows", theme.accent);
    draw_holdout_frontier(painter, &holdout.delivered, "Delivered on the later rows", theme.warm);
    for portfolio in &holdout.portfolios {
        painter.dashed_curve(&[portfolio.promised, portfolio.delivered], theme.ink.mix(0.6), 1.0, 3.0);
        painter.ring(portfolio.promised, "", theme.accent, Priority::High);
        painter.ring(portfolio.delivered, &portfolio.name, theme.warm, Priority::High);
    }
}

fn draw_holdout_frontier(painter: &mut Painter, frontier: &Polyline, name: &str, colour: RGBColor) {
    painter.pen.add_to_legend(Swatch::Line, colour, name);
    let line = painter.curve(&frontier.0, colour, 2.5);
    painter.labels.add_along(name, line, 0.7, colour, Priority::Highest);
}

fn draw_race_path(painter: &mut Painter, method: Method, result: &RaceResult) {
    let theme = painter.pen.theme;
    let colour = method_colour(theme, method);
    let points: Vec<Point> = result.path.iter().map(|iterate| iterate.point).collect();
    painter.pen.add_to_legend(Swatch::Line, colour, method.label());
    let line = painter.curve(&points, colour.mix(0.8), 1.25);

    let is_scqp = method == Method::Scqp;
    let radius = if is_scqp { 4.5 } else { 2.5 };
    for pixel in points.iter().filter_map(|&point| painter.axes.shown(point)) {
        painter.pen.disc(pixel, radius, colour);
    }
    let priority = if is_scqp { Priority::Highest } else { Priority::High };
    painter.labels.add_along(method.label(), line, RACE_LABEL_SHARE, theme.legible(colour), priority);
}
