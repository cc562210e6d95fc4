//! Charts of labelled lines on logarithmic axes.

use crate::chart::drawing::axes::{Scale, bounds};
use crate::chart::drawing::labels::Labels;
use crate::chart::drawing::pen::Swatch;
use crate::chart::{Axes, Pen, Point};
use frontier_service::Holdout;
use frontier_text::significant;
use plotters::style::RGBColor;

pub(super) struct Series<'a> {
    pub name: &'a str,
    pub colour: RGBColor,
    pub points: Vec<Point>,
}

pub(super) fn draw(pen: &mut Pen, series: &[Series], across: &Scale, up: &Scale, has_dots: bool) {
    if series.is_empty() {
        return;
    }
    let (mut low, high) = bounds(series.iter().flat_map(|series| series.points.iter().copied()), [0.06, 0.08]);
    if !has_dots {
        low[0] = 0.0;
    }
    let mut axes = Axes::new((low, high), pen.size, pen.theme.text);
    axes.from[0] += pen.theme.text;
    axes.draw(pen, across, up);
    series.iter().for_each(|series| pen.explain(Swatch::Line, series.colour, series.name));
    let mut labels = Labels::default();
    for (k, series) in series.iter().enumerate().rev() {
        let (colour, pixels) =
            (series.colour, series.points.iter().filter_map(|&point| axes.shown(point)).collect::<Vec<_>>());
        pen.line(&pixels, colour, if k == 0 { 2.5 } else { 1.5 });
        labels.avoid(&pixels);
        let dots = if has_dots && pixels.len() <= 12 { &pixels[..] } else { &pixels[pixels.len().saturating_sub(1)..] };
        dots.iter().for_each(|&pixel| pen.disc(pixel, 3.0, colour));
        labels.along(series.name, &pixels, 0.95, pen.theme.legible(colour), u8::from(k > 0));
    }
    labels.draw(pen, &axes);
}

pub(super) fn power(exponent: f64) -> String {
    significant(10.0_f64.powf(exponent), 3)
}

pub fn growth(pen: &mut Pen, holdout: &Holdout) {
    let theme = pen.theme;
    let series = holdout.portfolios.iter().enumerate().map(|(k, trial)| Series {
        name: &trial.name,
        colour: theme.series(k + 3 - holdout.portfolios.len()),
        points: trial.growth.0.iter().map(|&[years, wealth]| [years, wealth.log10()]).collect(),
    });
    let across = format!("Years since {}", holdout.split);
    draw(pen, &series.collect::<Vec<_>>(), &Scale::plain(&across), &Scale::logarithmic("What 1 grew to", power), false);
}
