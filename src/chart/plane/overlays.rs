//! What other views draw in the risk-return plane in place of the solver's walk.

use super::painter::Sheet;
use crate::chart::drawing::pen::Swatch;
use crate::chart::{Point, race};
use frontier_experiment::Method;
use frontier_experiment::RaceResult;
use frontier_service::{Holdout, Polyline, SimulatedPortfolios};
use frontier_text::percent;
use plotters::style::Color;

#[derive(Clone, Copy)]
pub enum Overlay<'a> {
    None,
    Holdout(&'a Holdout),
    Bootstrap(&'a [Polyline]),
    Simulated(&'a SimulatedPortfolios),
    /// Each method's path.
    Race(&'a [(Method, &'a RaceResult)]),
}

impl Overlay<'_> {
    /// The holdout has its own two markets, so the one estimated from all rows is not drawn.
    pub(super) fn replaces_market(self) -> bool {
        matches!(self, Self::Holdout(_))
    }

    /// Changes the points that the window must take in.
    pub(super) fn extend(self, points: &mut Vec<Point>) {
        match self {
            Self::None => {}
            Self::Holdout(holdout) => {
                points.clear();
                points.extend(
                    holdout
                        .promised
                        .0
                        .iter()
                        .chain(&holdout.delivered.0)
                        .chain(holdout.portfolios.iter().flat_map(|trial| [&trial.promised, &trial.delivered])),
                );
            }
            // The first few settle the window, which then holds still while the rest stream in.
            Self::Bootstrap(fan) => points.extend(fan.iter().take(20).flat_map(|outline| &outline.0)),
            Self::Simulated(draws) => points.extend(draws.promised.0.iter().chain(&draws.earned.0)),
            Self::Race(lanes) => points.extend(lanes.iter().map(|(.., lane)| lane.path[lane.path.len() - 1].point)),
        }
    }

    pub(super) fn draw_behind(self, sheet: &mut Sheet) {
        if let Self::Bootstrap(fan) = self {
            sheet.pen.explain(Swatch::Line, sheet.pen.theme.muted.mix(0.3), "Frontier of a resampled history");
            for run in fan.iter().flat_map(|outline| sheet.axes.clip(&outline.0)) {
                sheet.pen.line(&run, sheet.pen.theme.muted.mix(0.16), 1.0);
            }
        }
    }

    pub(super) fn draw(self, sheet: &mut Sheet) {
        let theme = sheet.pen.theme;
        match self {
            Self::None | Self::Bootstrap(_) => {}
            Self::Holdout(holdout) => {
                for (promised, delivered) in holdout.promised.0.iter().zip(&holdout.delivered.0).step_by(4) {
                    sheet.pen.line(
                        &[*promised, *delivered].map(|point| sheet.axes.pixel(point)),
                        theme.muted.mix(0.25),
                        1.0,
                    );
                }
                for (outline, name, colour) in [
                    (&holdout.promised, "Promised by the earlier rows", theme.accent),
                    (&holdout.delivered, "Delivered on the later rows", theme.warm),
                ] {
                    sheet.pen.explain(Swatch::Line, colour, name);
                    let line = sheet.curve(&outline.0, colour, 2.5, 0.0);
                    sheet.labels.along(name, &line, 0.7, colour, 0);
                }
                for trial in &holdout.portfolios {
                    sheet.curve(&[trial.promised, trial.delivered], theme.ink.mix(0.6), 1.0, 3.0);
                    sheet.ring(trial.promised, "", theme.accent, 1);
                    sheet.ring(trial.delivered, &trial.name, theme.warm, 1);
                }
            }
            Self::Simulated(draws) => {
                let clouds =
                    [(&draws.promised, "Promised", theme.series(2)), (&draws.earned, "Truly earned", theme.warm)];
                for ((cloud, name, colour), mean) in
                    clouds.into_iter().zip([draws.average_promised_return(), draws.average_earned_return()])
                {
                    sheet.pen.explain(Swatch::Dot, colour, name);
                    for pixel in cloud.0.iter().filter_map(|&point| sheet.axes.shown(point)) {
                        sheet.pen.disc(pixel, 2.75, colour.mix(0.55));
                        sheet.labels.avoid(&[pixel]);
                    }
                    let line = sheet.curve(&[[sheet.axes.low[0], mean], [sheet.axes.high[0], mean]], colour, 1.5, 4.0);
                    sheet.labels.along(
                        format!("{name}: {} on average", percent(mean, 1)),
                        &line,
                        0.85,
                        theme.legible(colour),
                        0,
                    );
                }
            }
            Self::Race(lanes) => {
                for &(method, lane) in lanes.iter().rev() {
                    let (colour, points) = (
                        race::colour(theme, method),
                        lane.path.iter().map(|waypoint| waypoint.point).collect::<Vec<_>>(),
                    );
                    sheet.pen.explain(Swatch::Line, colour, method.label());
                    sheet.curve(&points, colour.mix(0.8), 1.25, 0.0);
                    let pixels: Vec<Point> = points.iter().filter_map(|&point| sheet.axes.shown(point)).collect();
                    pixels.iter().for_each(|&pixel| {
                        sheet.pen.disc(pixel, if method == Method::Scqp { 4.5 } else { 2.5 }, colour)
                    });
                    sheet.labels.add(
                        method.label(),
                        pixels.into_iter().take(3).collect(),
                        theme.legible(colour),
                        u8::from(method != Method::Scqp),
                    );
                }
            }
        }
    }
}
