//! What each further holding is worth.

use crate::chart::drawing::{Axes, Pen, Point, Scale, Swatch, bounds};
use frontier_scenario::Scenario;
use frontier_service::HoldingsStudy;
use plotters::style::Color;

/// A dot is proved, and a ring only the best found. The user's own limit is the large one.
pub fn draw(pen: &mut Pen, study: &HoldingsStudy, scenario: &Scenario) {
    if study.optima.is_empty() {
        return;
    }
    let points: Vec<Point> = study.optima.iter().map(|optimum| [optimum.max_holdings as f64, optimum.figure]).collect();
    let (low, high) = bounds(points.iter().copied(), [0.0, 0.1]);
    let most_holdings = points.iter().map(|point| point[0]).fold(2.0, f64::max);
    let axes = Axes::new(([0.5, low[1]], [most_holdings + 0.5, high[1]]), pen.size, pen.theme.text);
    let mut x_scale = Scale::plain("Holdings, at most");
    x_scale.choose_ticks = whole_number_ticks;
    let y_scale = match study.figure_measure {
        Some(measure) => Scale::of_measure(&study.figure_name, scenario.view.units, measure),
        None => Scale::plain(&study.figure_name),
    };
    axes.draw(pen, &x_scale, &y_scale);

    let colour = pen.theme.pink();
    pen.add_to_legend(Swatch::Dot, colour, "Proved best");
    pen.add_to_legend(Swatch::Ring, colour, "Best found");
    let pixels: Vec<Point> = points.iter().map(|&point| axes.pixel(point)).collect();
    pen.line(&pixels, colour.mix(0.4), 1.5);
    for (&pixel, optimum) in pixels.iter().zip(&study.optima) {
        if scenario.weights.max_holdings == Some(optimum.max_holdings) {
            pen.disc(pixel, 11.0, colour.mix(0.2));
        }
        if optimum.is_proved {
            pen.disc(pixel, 4.0, colour);
        } else {
            pen.ring(pixel, 4.0, colour);
        }
    }
}

fn whole_number_ticks(_low: f64, high: f64, most: usize) -> Vec<f64> {
    let last = high as usize;
    let stride = last.div_ceil(most.max(1));
    (1..=last).filter(|count| count.is_multiple_of(stride)).map(|count| count as f64).collect()
}
