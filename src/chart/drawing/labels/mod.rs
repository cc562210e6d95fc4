//! Labels that never collide: each takes the clearest free place beside its point, or is left out.

mod area;
mod placement;

pub use placement::Priority;

use super::axes::Axes;
use super::geometry::{Point, between, distance};
use super::pen::{FontWeight, Pen, RING_RADIUS};
use area::Area;
use placement::Obstacles;
use plotters::style::text_anchor::HPos;
use plotters::style::{Color, RGBColor};

/// Labels keep this many pixels from the middle of an ordinary marker, and a leader line starts there.
pub const MARKER_CLEARANCE: f64 = 5.0;
/// A label is cut to this share of the page's width, and to this many ems.
const WIDEST_SHARE: f64 = 0.6;
const WIDEST_EMS: f64 = 26.0;
/// A line's label may move from its place by these shares of the line, the preferred one first.
const SHIFTS_ALONG_LINE: [f64; 6] = [0.0, -0.12, 0.12, -0.25, 0.25, -0.4];
/// The pixels between the points of a line that may be anchors, and between those that count as clutter.
const ANCHOR_SPACING: f64 = 4.0;
const CLUTTER_SPACING: f64 = 6.0;

struct Label {
    text: String,
    /// Pixels that it may stand beside, the preferred one first.
    anchors: Vec<Point>,
    colour: RGBColor,
    priority: Priority,
    /// Whether it brings its own ring, which is then never drawn without a name.
    has_ring: bool,
}

/// Gathers the labels and what they must avoid while a chart is drawn, and places them all at the end.
#[derive(Default)]
pub struct Labels {
    waiting: Vec<Label>,
    obstacles: Obstacles,
}

impl Labels {
    pub fn add(&mut self, text: impl Into<String>, anchors: Vec<Point>, colour: RGBColor, priority: Priority) {
        self.waiting.push(Label { text: text.into(), anchors, colour, priority, has_ring: false });
    }

    pub fn add_with_ring(&mut self, text: String, pixel: Point, colour: RGBColor) {
        self.keep_off(pixel, MARKER_CLEARANCE);
        self.waiting.push(Label { text, anchors: vec![pixel], colour, priority: Priority::High, has_ring: true });
    }

    /// A label for a line, at any of a few places along it, from `share` of the way.
    pub fn add_along(
        &mut self,
        text: impl Into<String>,
        line: &[Point],
        share: f64,
        colour: RGBColor,
        priority: Priority,
    ) {
        let samples = resampled(line, ANCHOR_SPACING);
        let mut anchors = Vec::new();
        for shift in SHIFTS_ALONG_LINE {
            let index = ((share + shift).clamp(0.0, 0.999) * samples.len() as f64) as usize;
            if let Some(&anchor) = samples.get(index) {
                anchors.push(anchor);
            }
        }
        self.add(text, anchors, colour, priority);
    }

    /// No label will cover this marker.
    pub fn keep_off(&mut self, marker: Point, radius: f64) {
        self.obstacles.markers.push(marker);
        self.obstacles.taken.push(Area::around(marker, [radius; 2]));
    }

    /// Labels will cover as little of this line as they can.
    pub fn avoid(&mut self, line: &[Point]) {
        self.obstacles.clutter.extend(resampled(line, CLUTTER_SPACING));
    }

    pub fn draw(mut self, pen: &mut Pen, axes: &Axes) {
        self.waiting.sort_by_key(|label| label.priority);
        for label in &self.waiting {
            if let Some(area) = label.draw(pen, axes, &self.obstacles) {
                self.obstacles.taken.push(area);
            }
        }
    }
}

impl Label {
    /// Returns the area that it took, if it found one.
    fn draw(&self, pen: &mut Pen, axes: &Axes, obstacles: &Obstacles) -> Option<Area> {
        let theme = pen.theme;
        let weight = if self.priority == Priority::Highest { FontWeight::Bold } else { FontWeight::Regular };
        let widest = (WIDEST_SHARE * pen.size[0]).min(WIDEST_EMS * theme.text);
        let text = pen.fitted_in(weight, &self.text, widest);
        let half_size = [pen.width_in(weight, &text) / 2.0 + 1.5, 0.62 * theme.text];
        let placement = obstacles.best_placement(&self.anchors, self.priority, half_size, axes)?;
        let area = placement.area;

        if placement.has_leader() {
            let end = area.nearest_to(placement.anchor);
            let start = between(placement.anchor, end, MARKER_CLEARANCE / placement.gap);
            pen.line(&[start, end], theme.tint(self.colour, 0.6), 1.0);
        }
        // A line that runs through a label is dimmed there.
        if obstacles.clutter.iter().any(|&pixel| area.contains(pixel)) {
            pen.rect(area.top_left, area.bottom_right, theme.paper.mix(0.7));
        }
        if self.has_ring {
            pen.ring(placement.anchor, RING_RADIUS, self.colour);
        }
        let x = match placement.align {
            HPos::Left => area.top_left[0],
            HPos::Center => area.top_left[0] + half_size[0],
            HPos::Right => area.bottom_right[0],
        };
        pen.text_in(weight, &text, [x, area.top_left[1] + half_size[1]], placement.align, self.colour);
        Some(area)
    }
}

/// Points about `spacing` pixels apart along a line.
fn resampled(line: &[Point], spacing: f64) -> Vec<Point> {
    let Some(&start) = line.first() else { return Vec::new() };
    let mut points = vec![start];
    let mut ahead = spacing;
    for pair in line.windows(2) {
        let length = distance(pair[0], pair[1]);
        while ahead < length {
            points.push(between(pair[0], pair[1], ahead / length));
            ahead += spacing;
        }
        ahead -= length;
    }
    points
}
