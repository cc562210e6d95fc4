//! The race: who reached the common gap when, how each got there, and the scaling experiment.

use super::dots::{self, Row};
use super::lines::{self, Series, power};
use crate::chart::drawing::axes::Scale;
use crate::chart::{Pen, Theme};
use frontier_experiment::Method;
use frontier_experiment::{Measurement, RaceResult};
use frontier_text::{duration, scientific};
use plotters::style::RGBColor;

/// Gaps below this are rounding, and are drawn at it.
const LEAST_GAP: f64 = 1e-15;

/// MM and Dinkelbach never run on one problem, and share a colour. So do SCQP's hobbled variants.
pub fn colour(theme: Theme, method: Method) -> RGBColor {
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

fn time(exponent: f64) -> String {
    duration(10.0_f64.powf(exponent) * (1.0 + 1e-9))
}

/// The lanes are in the order that they are shown in.
pub fn finish(pen: &mut Pen, lanes: &[(Method, &RaceResult)]) {
    let row = |&(method, lane): &(Method, &RaceResult)| Row {
        name: method.label().into(),
        colour: colour(pen.theme, method),
        value: lane.reached.map(|seconds| seconds.max(1e-7).log10()),
        spread: 0.0,
        note: lane.reached.map_or_else(|| format!("stopped at a gap of {}", scientific(lane.gap)), duration),
    };
    let rows: Vec<Row> = lanes.iter().map(row).collect();
    dots::draw(pen, &rows, &Scale::logarithmic("Time, on a logarithmic scale", time));
}

pub fn convergence(pen: &mut Pen, lanes: &[(Method, &RaceResult)]) {
    let series = lanes.iter().map(|&(method, lane)| Series {
        name: method.label(),
        colour: colour(pen.theme, method),
        points: lane
            .path
            .iter()
            .map(|waypoint| [waypoint.seconds.max(1e-6).log10(), waypoint.gap.max(LEAST_GAP).log10()])
            .collect(),
    });
    let series: Vec<Series> = series.collect();
    let up = Scale::logarithmic("Gap to the optimum", |exponent| scientific(10.0_f64.powf(exponent)));
    lines::draw(pen, &series, &Scale::logarithmic("Time", time), &up, true);
}

pub fn scaling(pen: &mut Pen, measurements: &[Measurement]) {
    let series = Method::ALL.into_iter().map(|method| {
        let own = measurements.iter().filter(|m| m.method == method && m.draws > 0 && !m.timed_out);
        Series {
            name: method.label(),
            colour: colour(pen.theme, method),
            points: own.map(|m| [(m.assets as f64).log10(), m.seconds.log10()]).collect(),
        }
    });
    let series: Vec<Series> = series.filter(|series| !series.points.is_empty()).collect();
    lines::draw(pen, &series, &Scale::logarithmic("Assets, N", power), &Scale::logarithmic("Median time", time), true);
}

#[test]
fn rivals_in_one_race_are_far_apart_in_colour() {
    use crate::chart::{Scheme, TextSize};
    for theme in [Scheme::Light, Scheme::Dark].map(|scheme| Theme::new(scheme, TextSize::Usual)) {
        let methods = Method::ALL.into_iter().filter(|method| ![Method::Mm, Method::NoWorkingSet].contains(method));
        let colours: Vec<RGBColor> = methods.map(|method| colour(theme, method)).chain([theme.paper]).collect();
        for (a, b) in colours.iter().enumerate().flat_map(|(k, a)| colours[..k].iter().map(move |b| (a, b))) {
            let apart = [(a.0, b.0), (a.1, b.1), (a.2, b.2)].map(|(a, b)| f64::from(a.abs_diff(b)).powi(2));
            assert!(apart.iter().sum::<f64>().sqrt() > 95.0, "{a:?} and {b:?}");
        }
    }
}
