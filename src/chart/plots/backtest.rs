//! A backtest through time: growth, drawdown and the weights, each with a line at the date that is scrubbed to.

use super::dots::{self, Row};
use crate::chart::drawing::axes::{Scale, bounds};
use crate::chart::drawing::labels::Labels;
use crate::chart::drawing::names::shortened;
use crate::chart::drawing::pen::Swatch;
use crate::chart::{Axes, Pen, Point, Theme};
use frontier_service::{BacktestReport, Performance, Polyline, SharpeRatio, WeightBand};
use frontier_text::{fixed, significant};
use plotters::style::text_anchor::HPos;
use plotters::style::{Color, RGBColor};

fn frame(pen: &mut Pen, rolled: &BacktestReport, values: impl Iterator<Item = f64>, margin: f64, up: &Scale) -> Axes {
    let (low, high) = bounds(values.map(|value| [0.0, value]), [0.0, margin]);
    let axes = Axes::new(([rolled.span[0], low[1]], [rolled.span[1], high[1]]), pen.size, pen.theme.text);
    let mut across = Scale::plain(if rolled.is_dated { "Year" } else { "Row" });
    across.write = |time| significant(time, 7);
    axes.draw(pen, &across, up);
    axes
}

fn cursor(pen: &mut Pen, axes: &Axes, time: Option<f64>) {
    for x in time.iter().map(|&time| axes.pixel([time, 0.0])[0]) {
        pen.line(&[[x, axes.from[1]], [x, axes.to[1]]], pen.theme.ink.mix(0.7), 1.0);
    }
}

/// Two lines are named where they are, and more by the table's swatches. The user's own is drawn last, and thickest.
fn lines(
    pen: &mut Pen,
    rolled: &BacktestReport,
    time: Option<f64>,
    up: &Scale,
    line: impl Fn(&Performance) -> Vec<Point>,
) {
    let lines: Vec<Vec<Point>> = rolled.performances.iter().map(line).collect();
    let axes = frame(pen, rolled, lines.iter().flatten().map(|point| point[1]), 0.04, up);
    let mut labels = Labels::default();
    rolled
        .performances
        .iter()
        .enumerate()
        .for_each(|(k, trail)| pen.explain(Swatch::Line, pen.theme.series(k), &trail.name));
    for (k, line) in lines.iter().enumerate().rev() {
        let pixels: Vec<Point> = line.iter().map(|&point| axes.pixel(point)).collect();
        let (opacity, width) = if k == 0 || lines.len() <= 2 { (1.0, 2.0) } else { (0.75, 1.0) };
        pen.line(&pixels, pen.theme.series(k).mix(opacity), width);
        if lines.len() <= 2 {
            labels.avoid(&pixels);
            labels.along(&rolled.performances[k].name, &pixels, 0.75, pen.theme.legible(pen.theme.series(k)), 0);
        }
    }
    labels.draw(pen, &axes);
    cursor(pen, &axes, time);
}

pub fn growth(pen: &mut Pen, rolled: &BacktestReport, time: Option<f64>) {
    let up = Scale::logarithmic("What 1 grew to, after costs", |exponent| significant(10.0_f64.powf(exponent), 3));
    let logarithms = |Polyline(points): &Polyline| {
        points.iter().filter(|point| point[1] > 0.0).map(|&[time, wealth]| [time, wealth.log10()]).collect()
    };
    lines(pen, rolled, time, &up, |trail| logarithms(&trail.growth));
}

/// Each rule's Sharpe ratio, with a standard error on either side.
pub fn ratios(pen: &mut Pen, rolled: &BacktestReport) {
    let row = |(k, trail): (usize, &Performance)| {
        let SharpeRatio { value, standard_error: spread } = trail.sharpe?;
        let note = format!("{} ± {}", fixed(value, 2), fixed(spread, 2));
        Some(Row { name: trail.name.clone(), colour: pen.theme.series(k), value: Some(value), spread, note })
    };
    let rows: Vec<Row> = rolled.performances.iter().enumerate().filter_map(row).collect();
    dots::draw(pen, &rows, &Scale::plain("Sharpe ratio, and its standard error"));
}

pub fn drawdown(pen: &mut Pen, rolled: &BacktestReport, time: Option<f64>) {
    lines(pen, rolled, time, &Scale::percent("Below the last peak"), |trail| trail.drawdown.0.clone());
}

pub fn band_colour(theme: Theme, band: usize) -> RGBColor {
    let is_rest = band >= BacktestReport::NAMED_BANDS;
    if is_rest { theme.tint(theme.muted, 0.25) } else { theme.tint(theme.series(band), 0.5) }
}

/// Each stop's weights stand until the next: long ones stacked upwards, and short ones downwards.
pub fn weights(pen: &mut Pen, rolled: &BacktestReport, time: Option<f64>) {
    let (theme, stops) = (pen.theme, &rolled.rebalancings);
    let total = |stop: usize, pick: fn(f64, f64) -> f64| {
        rolled.bands.iter().map(|band| pick(band.weights[stop], 0.0)).sum::<f64>()
    };
    let totals = (0..stops.len()).flat_map(|stop| [total(stop, f64::min), total(stop, f64::max)]);
    let axes = frame(pen, rolled, totals, 0.0, &Scale::percent("Weights, as they were chosen"));
    let end = rolled.span[0] + rolled.progress * (rolled.span[1] - rolled.span[0]);
    let times =
        |stop: usize| [stops[stop].time, stops.get(stop + 1).map_or(end.max(stops[stop].time), |next| next.time)];
    let (mut tops, mut labels) = (vec![[0.0; 2]; stops.len()], Vec::<(String, Point)>::new());
    let names: Vec<String> = rolled.bands.iter().map(|band| band.name.clone()).collect();
    for (k, WeightBand { name, weights }) in rolled.bands.iter().enumerate() {
        let colour = band_colour(theme, k);
        let name = &shortened(name, &names, 20);
        pen.explain(Swatch::Block, colour, name);
        for (side, pick) in [f64::max, f64::min].into_iter().enumerate() {
            let edge = |tops: &[[f64; 2]]| -> Vec<Point> {
                (0..stops.len()).flat_map(|stop| times(stop).map(|time| axes.pixel([time, tops[stop][side]]))).collect()
            };
            let under = edge(&tops);
            tops.iter_mut().zip(weights).for_each(|(top, &weight)| top[side] += pick(weight, 0.0));
            let over = edge(&tops);
            labels.extend(
                room_for(pen, name, &under, &over)
                    .filter(|_| labels.last().is_none_or(|last| last.0 != *name))
                    .map(|at| (name.clone(), at)),
            );
            pen.polygon(&under.into_iter().chain(over.into_iter().rev()).collect::<Vec<_>>(), colour);
        }
    }
    labels.into_iter().for_each(|(name, at)| pen.text(&name, at, HPos::Center, theme.ink));
    cursor(pen, &axes, time);
}

/// The middle of the tallest box within a band that its name fits.
fn room_for(pen: &Pen, name: &str, under: &[Point], over: &[Point]) -> Option<Point> {
    let width = pen.width(name) + 4.0;
    let room = |first: usize| {
        let last = (first..under.len()).find(|&k| under[k][0] - under[first][0] >= width)?;
        let edges = (first..=last).map(|k| (under[k][1].min(over[k][1]), under[k][1].max(over[k][1])));
        let (top, bottom) =
            edges.fold((f64::MIN, f64::MAX), |(top, bottom), edge| (top.max(edge.0), bottom.min(edge.1)));
        Some((bottom - top, [f64::midpoint(under[first][0], under[last][0]), f64::midpoint(top, bottom)]))
    };
    (0..under.len())
        .filter_map(room)
        .filter(|(height, _)| *height >= pen.theme.text)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, at)| at)
}
