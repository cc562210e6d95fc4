//! A backtest through time: growth, drawdown and the weights, each with a line at the date that is scrubbed to.

use super::band::{self, Band, BandLabel, Clearance, Stack};
use crate::chart::drawing::{
    Axes, Labels, LineStyle, Pen, Point, Priority, Scale, Swatch, Theme, bounds, power_of_ten, shortened,
};
use frontier_service::{BacktestReport, Performance};
use plotters::style::{Color, RGBColor};

/// Up to this many lines are named where they are, and more by the table's swatches.
const MOST_LABELLED_LINES: usize = 2;
/// The characters of a band's name.
const BAND_NAME_LENGTH: usize = 20;

pub fn growth(pen: &mut Pen, report: &BacktestReport, time: Option<f64>) {
    let lines: Vec<Vec<Point>> = report.performances.iter().map(log_growth).collect();
    draw_lines(pen, report, &lines, &Scale::logarithmic("What 1 grew to, after costs", power_of_ten), time);
}

fn log_growth(performance: &Performance) -> Vec<Point> {
    let solvent = performance.growth.0.iter().filter(|[_, wealth]| *wealth > 0.0);
    solvent.map(|&[time, wealth]| [time, wealth.log10()]).collect()
}

pub fn drawdown(pen: &mut Pen, report: &BacktestReport, time: Option<f64>) {
    let lines: Vec<Vec<Point>> = report.performances.iter().map(|performance| performance.drawdown.0.clone()).collect();
    draw_lines(pen, report, &lines, &Scale::percent("Below the last peak"), time);
}

/// A line for each rule. The user's own is the first: it is drawn last, and thickest.
fn draw_lines(pen: &mut Pen, report: &BacktestReport, lines: &[Vec<Point>], y_scale: &Scale, time: Option<f64>) {
    let theme = pen.theme;
    let axes = draw_axes(pen, report, lines.iter().flatten().map(|point| point[1]), 0.04, y_scale);
    for (k, performance) in report.performances.iter().enumerate() {
        pen.add_to_legend(Swatch::Line, theme.series(k), &performance.name);
    }
    let has_labels = lines.len() <= MOST_LABELLED_LINES;
    let mut labels = Labels::new(axes);
    for (k, line) in lines.iter().enumerate().rev() {
        let colour = theme.series(k);
        let pixels: Vec<Point> = line.iter().map(|&point| axes.pixel(point)).collect();
        if k == 0 || has_labels {
            pen.line(&pixels, colour, 2.0);
        } else {
            pen.line(&pixels, colour.mix(0.75), 1.0);
        }
        if has_labels {
            let line = labels.avoid(&[pixels], LineStyle::Solid);
            labels.add_along(&report.performances[k].name, line, 0.75, theme.legible(colour), Priority::Highest);
        }
    }
    labels.draw(pen);
    draw_cursor(pen, &axes, time);
}

/// The backtest's whole span across, and the range of `values` up.
fn draw_axes(
    pen: &mut Pen,
    report: &BacktestReport,
    values: impl Iterator<Item = f64>,
    margin: f64,
    y_scale: &Scale,
) -> Axes {
    let (low, high) = bounds(values.map(|value| [0.0, value]), [0.0, margin]);
    let [start, end] = report.span;
    let axes = Axes::new(([start, low[1]], [end, high[1]]), pen.size, pen.theme.text);
    let x_scale = if report.is_dated { Scale::dates("Date") } else { Scale::plain("Row") };
    axes.draw(pen, &x_scale, y_scale);
    axes
}

fn draw_cursor(pen: &mut Pen, axes: &Axes, time: Option<f64>) {
    if let Some(time) = time {
        let [x, _] = axes.pixel([time, 0.0]);
        pen.line(&[[x, axes.from[1]], [x, axes.to[1]]], pen.theme.ink.mix(0.7), 1.0);
    }
}

pub fn band_colour(theme: Theme, band: usize) -> RGBColor {
    band::colour(theme, band, BacktestReport::NAMED_BANDS)
}

/// Each rebalancing's weights stand until the next: long ones stacked upwards, and short ones downwards.
pub fn weights(pen: &mut Pen, report: &BacktestReport, time: Option<f64>) {
    let dates = report.rebalancings.len();
    let totals = (0..dates).flat_map(|date| Stack::BOTH.map(|stack| stack_total(report, date, stack)));
    let axes = draw_axes(pen, report, totals, 0.0, &Scale::percent("Weights, as they were chosen"));

    let periods = holding_periods(report);
    let names: Vec<String> = report.bands.iter().map(|band| band.name.clone()).collect();
    // How far each stack has come at each date.
    let mut levels = Stack::BOTH.map(|_| vec![0.0; dates]);
    let mut labels: Vec<BandLabel> = Vec::new();
    for (k, position) in report.bands.iter().enumerate() {
        let colour = band_colour(pen.theme, k);
        let name = shortened(&position.name, &names, BAND_NAME_LENGTH);
        pen.add_to_legend(Swatch::Block, colour, &name);
        for (stack, levels) in Stack::BOTH.into_iter().zip(&mut levels) {
            let inner = stepped_edge(&axes, &periods, levels);
            for (level, &weight) in levels.iter_mut().zip(&position.weights) {
                *level += stack.part_of(weight);
            }
            let band = Band { inner, outer: stepped_edge(&axes, &periods, levels) };
            band.fill(pen, colour);
            let is_labelled = labels.last().is_some_and(|last| last.name == name);
            if !is_labelled && let Some(label) = place_label(pen, &name, &band) {
                labels.push(label);
            }
        }
    }
    for label in &labels {
        label.draw(pen);
    }
    draw_cursor(pen, &axes, time);
}

fn stack_total(report: &BacktestReport, date: usize, stack: Stack) -> f64 {
    report.bands.iter().map(|band| stack.part_of(band.weights[date])).sum()
}

/// When each rebalancing's weights start and end. The last end where the backtest has got to.
fn holding_periods(report: &BacktestReport) -> Vec<[f64; 2]> {
    let reached = report.span[0] + report.progress * (report.span[1] - report.span[0]);
    let mut periods = Vec::new();
    for (k, rebalancing) in report.rebalancings.iter().enumerate() {
        let end = match report.rebalancings.get(k + 1) {
            Some(next) => next.time,
            None => reached.max(rebalancing.time),
        };
        periods.push([rebalancing.time, end]);
    }
    periods
}

/// The pixels of a line that is level through each period.
fn stepped_edge(axes: &Axes, periods: &[[f64; 2]], levels: &[f64]) -> Vec<Point> {
    let steps = periods.iter().zip(levels);
    steps.flat_map(|(period, &level)| period.map(|time| axes.pixel([time, level]))).collect()
}

/// Tries the name from each corner of the band in turn.
fn place_label(pen: &Pen, name: &str, band: &Band) -> Option<BandLabel> {
    let width = BandLabel::width(pen, name);
    let clearances = (0..band.inner.len()).filter_map(|first| clearance_from(band, first, width));
    BandLabel::in_tallest(pen, name, clearances)
}

/// None if the band ends within `width` of its point `first`.
fn clearance_from(band: &Band, first: usize, width: f64) -> Option<Clearance> {
    let left = band.inner[first][0];
    let last = (first..band.inner.len()).find(|&k| band.inner[k][0] - left >= width)?;
    let mut clearance = Clearance::at(f64::midpoint(left, band.inner[last][0]));
    for k in first..=last {
        clearance.narrow_to(band.inner[k][1], band.outer[k][1]);
    }
    Some(clearance)
}
