//! What each further holding is worth.

use crate::chart::drawing::axes::{Scale, bounds};
use crate::chart::drawing::pen::Swatch;
use crate::chart::{Axes, Pen, Point};
use frontier_scenario::Scenario;
use frontier_service::HoldingsStudy;
use plotters::style::Color;

/// A dot is proved, and a ring only the best found. The user's own limit is the large one.
pub fn draw(pen: &mut Pen, study: &HoldingsStudy, scenario: &Scenario) {
    let theme = pen.theme;
    let name = &study.figure_name;
    let points = || study.optima.iter().map(|optimum| [optimum.max_holdings as f64, optimum.figure]);
    if study.optima.is_empty() {
        return;
    }
    let (low, high) = bounds(points(), [0.0, 0.1]);
    let last = points().map(|point| point[0]).fold(2.0, f64::max);
    let axes = Axes::new(([0.5, low[1]], [last + 0.5, high[1]]), pen.size, theme.text);
    let mut across = Scale::plain("Holdings, at most");
    across.ticks = |_, high, most| {
        (1..=high as usize)
            .filter(|count| count.is_multiple_of((high as usize).div_ceil(most.max(1))))
            .map(|count| count as f64)
            .collect()
    };
    axes.draw(
        pen,
        &across,
        &study
            .figure_measure
            .map_or(Scale::plain(name), |measure| Scale::of_measure(name, scenario.view.units, measure)),
    );
    let (pixels, colour): (Vec<Point>, _) = (points().map(|point| axes.pixel(point)).collect(), theme.series(3));
    pen.explain(Swatch::Dot, colour, "Proved best");
    pen.explain(Swatch::Ring, colour, "Best found in a short search");
    pen.line(&pixels, colour.mix(0.4), 1.5);
    for (&pixel, optimum) in pixels.iter().zip(&study.optima) {
        if scenario.weights.max_holdings == Some(optimum.max_holdings) {
            pen.disc(pixel, 11.0, colour.mix(0.2));
        }
        if optimum.is_proved { pen.disc(pixel, 4.0, colour) } else { pen.ring(pixel, 4.0, colour) }
    }
}
