//! Charts of labelled lines on logarithmic axes.

use crate::chart::drawing::{Axes, Labels, LineStyle, Pen, Point, Priority, Scale, Swatch, bounds, power_of_ten};
use frontier_service::Holdout;
use plotters::style::RGBColor;

/// A line of more measurements than this has a dot only at its end.
const MOST_DOTS: usize = 12;
/// A holdout has at most this many portfolios. Their colours are counted back from the last, which so keeps its own.
const HOLDOUT_PORTFOLIOS: usize = 3;

pub(super) struct Series<'a> {
    pub name: &'a str,
    pub colour: RGBColor,
    pub points: Vec<Point>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    /// Each point has a dot.
    Measurements,
    /// The axis starts from 0, and only the last point has a dot.
    History,
}

/// The first series is the main one: it is drawn last, and thickest.
pub(super) fn draw(pen: &mut Pen, all_series: &[Series], x_scale: &Scale, y_scale: &Scale, style: Style) {
    if all_series.is_empty() {
        return;
    }
    let points = all_series.iter().flat_map(|series| series.points.iter().copied());
    let (mut low, high) = bounds(points, [0.06, 0.08]);
    if style == Style::History {
        low[0] = 0.0;
    }
    let mut axes = Axes::new((low, high), pen.size, pen.theme.text);
    // Times and gaps make longer tick labels than percentages do.
    axes.from[0] += pen.theme.text;
    axes.draw(pen, x_scale, y_scale);
    for series in all_series {
        pen.add_to_legend(Swatch::Line, series.colour, series.name);
    }

    let mut labels = Labels::new(axes);
    for (k, series) in all_series.iter().enumerate().rev() {
        let is_main = k == 0;
        let pixels: Vec<Point> = series.points.iter().filter_map(|&point| axes.shown(point)).collect();
        pen.line(&pixels, series.colour, if is_main { 2.5 } else { 1.5 });
        if style == Style::Measurements && pixels.len() <= MOST_DOTS {
            for &pixel in &pixels {
                pen.disc(pixel, 3.0, series.colour);
            }
        } else if let Some(&last) = pixels.last() {
            pen.disc(last, 3.0, series.colour);
        }
        let priority = if is_main { Priority::Highest } else { Priority::High };
        let line = labels.avoid(&[pixels], LineStyle::Solid);
        labels.add_along(series.name, line, 0.95, pen.theme.legible(series.colour), priority);
    }
    labels.draw(pen);
}

/// How each of a holdout's portfolios grew on the later rows.
pub fn growth(pen: &mut Pen, holdout: &Holdout) {
    let mut all_series = Vec::new();
    for (k, portfolio) in holdout.portfolios.iter().enumerate() {
        all_series.push(Series {
            name: &portfolio.name,
            colour: pen.theme.series(k + HOLDOUT_PORTFOLIOS - holdout.portfolios.len()),
            points: portfolio.growth.0.iter().map(|&[years, wealth]| [years, wealth.log10()]).collect(),
        });
    }
    let x_title = format!("Years since {}", holdout.split);
    let y_scale = Scale::logarithmic("What 1 grew to", power_of_ten);
    draw(pen, &all_series, &Scale::plain(&x_title), &y_scale, Style::History);
}
