//! The gap to the optimum against QPs, for our steps and for the paper's.

use crate::chart::drawing::{Axes, Painter, Pen, Point, Priority, Scale, power_of_ten};
use frontier_service::{RunSummary, Steps, WalkStudy};
use frontier_text::scientific;
use plotters::style::RGBColor;
use scqp::Ending;

/// Gaps are drawn between these powers of ten. Below the first is rounding.
const GAP_EXPONENTS: [f64; 2] = [-15.0, 1.0];
/// The axis reaches at least so many QPs, so that it stays still from one run to the next.
const LEAST_QPS: usize = 200;

/// A ring marks the QP that the walk has `reached`, in the run that it shows.
pub fn draw(pen: &mut Pen, study: &WalkStudy, reached: usize) {
    let theme = pen.theme;
    let most_qps = study.ours.qps().max(study.printed.qps()).max(LEAST_QPS) as f64;
    let [least, most] = GAP_EXPONENTS;
    let axes = Axes::new(([-0.08, least - 0.8], [most_qps.log10() + 0.08, most + 0.2]), pen.size, theme.text);
    let y_scale = Scale::logarithmic("Gap to the optimum", format_gap);
    axes.draw(pen, &Scale::logarithmic("QPs solved", power_of_ten), &y_scale);

    let mut painter = Painter::new(pen, axes);
    let printed_name =
        if study.printed.ending == Ending::OutOfQps { "The paper’s, cut off" } else { "The paper’s" };
    draw_run(&mut painter, &study.printed, printed_name, theme.pink());
    draw_run(&mut painter, &study.ours, "Ours", theme.accent);
    let shown = study.shown_run();
    let qps = reached.min(shown.qps());
    if qps > 0 {
        let colour = if study.steps == Steps::Ours { theme.accent } else { theme.pink() };
        painter.ring(point(shown, qps), "", colour, Priority::High);
    }
    painter.finish();
}

fn point(run: &RunSummary, qps: usize) -> Point {
    let [least, most] = GAP_EXPONENTS;
    [(qps as f64).log10(), run.gaps[qps].log10().clamp(least, most)]
}

fn draw_run(painter: &mut Painter, run: &RunSummary, name: &str, colour: RGBColor) {
    let points: Vec<Point> = (1..=run.qps()).map(|qps| point(run, qps)).collect();
    let Some(&last) = points.last() else { return };
    painter.curve(&points, colour, 2.0);
    if let Some(pixel) = painter.label_point(last, name, painter.pen.theme.legible(colour), Priority::High) {
        painter.pen.disc(pixel, 3.0, colour);
    }
}

fn format_gap(exponent: f64) -> String {
    if exponent < 0.0 { scientific(10.0_f64.powf(exponent)) } else { power_of_ten(exponent) }
}
