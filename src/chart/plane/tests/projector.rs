//! The chart in the presenter view.

use super::answered;
use crate::chart::drawing::recording::Recording;
use crate::chart::drawing::{Pen, Point};
use plotters::style::Color;

/// The chart's sizes at 1280 × 720 and at 1024 × 768.
const SIZES: [Point; 2] = [[640.0, 420.0], [400.0, 460.0]];

#[test]
fn lines_and_dots_are_thicker_and_what_is_faint_is_stronger() {
    let draw = |pen: &mut Pen| {
        pen.line(&[[0.0, 0.0], [90.0, 0.0]], pen.theme.ink.mix(0.2), 1.0);
        pen.disc([50.0, 50.0], 4.0, pen.theme.tint(pen.theme.ink, 0.2));
    };
    let usual = Recording::of(SIZES[0], draw);
    let projected = Recording::on_projector(SIZES[0], draw);
    assert!(projected.strokes[0].width >= 1.6 * usual.strokes[0].width);
    assert!(projected.strokes[0].colour.3 >= 1.5 * usual.strokes[0].colour.3);
    assert!(projected.discs[0].radius >= 1.6 * usual.discs[0].radius);
    assert!(255 - projected.discs[0].colour.0 > (255 - usual.discs[0].colour.0) / 2 * 3);
}

#[test]
fn no_label_covers_a_marker() {
    let mut labels = 0;
    for (seed, solved) in answered(120) {
        let plane = solved.plane();
        let size = SIZES[seed as usize % SIZES.len()];
        let axes = plane.axes(size, 18.0);
        let recording = Recording::on_projector(size, |pen| plane.draw(pen, axes));
        // Specks and the answer's halo may be covered.
        let markers = || recording.discs.iter().filter(|disc| disc.radius > 6.0 && disc.colour.3 == 1.0);
        for text in recording.texts.iter().filter(|text| axes.contains(text.centre)) {
            labels += 1;
            for marker in markers() {
                let [x, y] = [0, 1].map(|k| ((marker.centre[k] - text.centre[k]).abs() - text.half_size[k]).max(0.0));
                assert!(x.hypot(y) >= marker.radius - 0.5, "seed {seed}: “{}”", text.text);
            }
        }
    }
    assert!(labels > 400, "{labels}");
}
