//! The race: who reached the common gap when, how each got there, and the scaling experiment.

use super::dots::{self, Row};
use super::lines::{self, Series, Style};
use crate::chart::drawing::{Pen, Point, Scale, Theme, power_of_ten};
use frontier_experiment::{Measurement, Method, RaceResult, TimedPoint};
use frontier_text::{duration, scientific};
use plotters::style::RGBColor;

/// Gaps below this are rounding, and are drawn at it.
const LEAST_GAP: f64 = 1e-15;
/// A time of 0 has no logarithm, so a finish and an iterate are drawn no earlier than these seconds.
const EARLIEST_FINISH: f64 = 1e-7;
const EARLIEST_ITERATE: f64 = 1e-6;

/// MM and Dinkelbach never run on one problem, and share a colour. So do SCQP's hobbled variants.
pub(in crate::chart) fn method_colour(theme: Theme, method: Method) -> RGBColor {
    match method {
        Method::Scqp => RGBColor(0x1f, 0x6f, 0xe0),
        Method::NoWarmStart | Method::NoWorkingSet => RGBColor(0x90, 0x94, 0x98),
        Method::InteriorPoint => RGBColor(0xd5, 0x45, 0x00),
        Method::Dinkelbach | Method::Mm => RGBColor(0x00, 0x9e, 0x60),
        Method::QuadraticTransform => RGBColor(0xf0, 0x78, 0xc0),
        Method::Barrier => theme.ink,
        Method::Sqp => RGBColor(0xe6, 0xb4, 0x00),
        Method::Evolution => RGBColor(0x30, 0xd0, 0xe0),
        Method::Genetic => RGBColor(0x98, 0x30, 0xb0),
    }
}

/// A power of ten is nudged up, so that rounding cannot leave it in the smaller unit.
fn format_time(exponent: f64) -> String {
    duration(10.0_f64.powf(exponent) * (1.0 + 1e-9))
}

/// The results are in the order that they are shown in.
pub fn finish(pen: &mut Pen, results: &[(Method, &RaceResult)]) {
    let mut rows = Vec::new();
    for &(method, result) in results {
        let note = match result.reached {
            Some(seconds) => duration(seconds),
            None => format!("stopped at a gap of {}", scientific(result.gap)),
        };
        rows.push(Row {
            name: method.label().into(),
            colour: method_colour(pen.theme, method),
            value: result.reached.map(|seconds| seconds.max(EARLIEST_FINISH).log10()),
            note,
        });
    }
    dots::draw(pen, &rows, &Scale::logarithmic("Time, on a logarithmic scale", format_time));
}

pub fn convergence(pen: &mut Pen, results: &[(Method, &RaceResult)]) {
    let mut all_series = Vec::new();
    for &(method, result) in results {
        let points = result.path.iter().map(log_time_and_gap).collect();
        all_series.push(Series { name: method.label(), colour: method_colour(pen.theme, method), points });
    }
    let x_scale = Scale::logarithmic("Time", format_time);
    let y_scale = Scale::logarithmic("Gap to the optimum", |exponent| scientific(10.0_f64.powf(exponent)));
    lines::draw(pen, &all_series, &x_scale, &y_scale, Style::Measurements);
}

fn log_time_and_gap(iterate: &TimedPoint) -> Point {
    [iterate.seconds.max(EARLIEST_ITERATE).log10(), iterate.gap.max(LEAST_GAP).log10()]
}

pub fn scaling(pen: &mut Pen, measurements: &[Measurement]) {
    let mut all_series = Vec::new();
    for method in Method::ALL {
        let mut points = Vec::new();
        for measurement in measurements {
            if measurement.method == method && measurement.draws > 0 && !measurement.timed_out {
                points.push([(measurement.assets as f64).log10(), measurement.seconds.log10()]);
            }
        }
        if !points.is_empty() {
            all_series.push(Series { name: method.label(), colour: method_colour(pen.theme, method), points });
        }
    }
    let x_scale = Scale::logarithmic("Assets, N", power_of_ten);
    let y_scale = Scale::logarithmic("Median time", format_time);
    lines::draw(pen, &all_series, &x_scale, &y_scale, Style::Measurements);
}

#[test]
fn rivals_in_one_race_are_far_apart_in_colour() {
    use crate::chart::drawing::{Scheme, TextSize};
    for theme in [Scheme::Light, Scheme::Dark].map(|scheme| Theme::new(scheme, TextSize::Usual)) {
        let methods = Method::ALL.into_iter().filter(|method| ![Method::Mm, Method::NoWorkingSet].contains(method));
        let colours: Vec<RGBColor> = methods.map(|method| method_colour(theme, method)).chain([theme.paper]).collect();
        for (a, b) in colours.iter().enumerate().flat_map(|(k, a)| colours[..k].iter().map(move |b| (a, b))) {
            let apart = [(a.0, b.0), (a.1, b.1), (a.2, b.2)].map(|(a, b)| f64::from(a.abs_diff(b)).powi(2));
            assert!(apart.iter().sum::<f64>().sqrt() > 95.0, "{a:?} and {b:?}");
        }
    }
}
