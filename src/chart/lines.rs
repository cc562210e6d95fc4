//! Charts of labelled lines on logarithmic axes: growth, the race, and the scaling experiment.

use super::axes::{Scale, bounds};
use super::labels::Labels;
use super::{Axes, Pen, Point};
use crate::rivals::Method;
use crate::rivals::experiment::Measurement;
use crate::rivals::race::Lane;
use crate::service::Holdout;
use crate::text::{duration, significant};

struct Series<'a> {
    name: &'a str,
    colour: usize,
    points: Vec<Point>,
}

fn draw(pen: &mut Pen, series: &[Series], across: &Scale, up: &Scale, has_dots: bool) {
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
    let mut labels = Labels::default();
    for (k, series) in series.iter().enumerate().rev() {
        let (colour, pixels) = (
            pen.theme.series(series.colour),
            series.points.iter().filter_map(|&point| axes.shown(point)).collect::<Vec<_>>(),
        );
        pen.line(&pixels, colour, if k == 0 { 2.5 } else { 1.5 });
        labels.avoid(&pixels);
        let dots = if has_dots && pixels.len() <= 12 { &pixels[..] } else { &pixels[pixels.len().saturating_sub(1)..] };
        dots.iter().for_each(|&pixel| pen.disc(pixel, 3.0, colour));
        labels.along(series.name, &pixels, 0.95, pen.theme.legible(colour), u8::from(k > 0));
    }
    labels.draw(pen, &axes);
}

fn power(exponent: f64) -> String {
    significant(10.0_f64.powf(exponent), 3)
}

fn time(exponent: f64) -> String {
    duration(10.0_f64.powf(exponent) * (1.0 + 1e-9))
}

pub fn growth(pen: &mut Pen, holdout: &Holdout) {
    let series = holdout.trials.iter().enumerate().map(|(k, trial)| Series {
        name: &trial.name,
        colour: k + 3 - holdout.trials.len(),
        points: trial.growth.0.iter().map(|&[years, wealth]| [years, wealth.log10()]).collect(),
    });
    let across = format!("Years since {}", holdout.split);
    draw(pen, &series.collect::<Vec<_>>(), &Scale::plain(&across), &Scale::logarithmic("What 1 grew to", power), false);
}

/// Gaps below this are rounding, and are drawn at it.
const LEAST_GAP: f64 = 1e-15;

pub fn convergence(pen: &mut Pen, lanes: &[(Method, usize, &Lane)]) {
    let series = lanes.iter().map(|&(method, colour, lane)| Series {
        name: method.label(),
        colour,
        points: lane
            .path
            .iter()
            .map(|waypoint| [waypoint.seconds.max(1e-6).log10(), waypoint.gap.max(LEAST_GAP).log10()])
            .collect(),
    });
    let gap = |exponent: f64| format!("{:.0e}", 10.0_f64.powf(exponent)).replace('-', "−");
    draw(
        pen,
        &series.collect::<Vec<_>>(),
        &Scale::logarithmic("Time", time),
        &Scale::logarithmic("Gap to the optimum", gap),
        true,
    );
}

pub fn scaling(pen: &mut Pen, measurements: &[Measurement]) {
    let series = Method::ALL.into_iter().enumerate().map(|(colour, method)| {
        let own = measurements.iter().filter(|m| m.method == method && m.draws > 0 && !m.timed_out);
        Series {
            name: method.label(),
            colour,
            points: own.map(|m| [(m.assets as f64).log10(), m.seconds.log10()]).collect(),
        }
    });
    let series: Vec<Series> = series.filter(|series| !series.points.is_empty()).collect();
    draw(pen, &series, &Scale::logarithmic("Assets, N", power), &Scale::logarithmic("Median time", time), true);
}
