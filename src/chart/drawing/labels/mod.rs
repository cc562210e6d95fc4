//! Labels that never collide or mislead: each is nearest to what it names, or has a leader to it, or is left out.

mod area;
mod grid;
mod lines;
mod obstacles;
mod placement;

pub use lines::{LineId, LineStyle};
pub use placement::{MARKER_CLEARANCE, Priority};

use super::axes::Axes;
use super::geometry::Point;
use super::pen::{FontWeight, Pen, RING_RADIUS};
use area::Area;
use obstacles::{Marker, Obstacles};
use placement::{Request, Subject};
use plotters::style::text_anchor::HPos;
use plotters::style::{Color, RGBColor};

/// A label is cut to this share of the page's width, and to this many ems.
const WIDEST_SHARE: f64 = 0.6;
const WIDEST_EMS: f64 = 26.0;
/// Of that width, where there is no room for it.
const SHORTER_SHARE: f64 = 0.55;
/// About that of two lines through a label.
const MOST_COVER_COST: f64 = 10.0;
/// The pixels on either side of its text.
const PADDING: f64 = 1.0;

struct Label {
    text: String,
    /// Takes the text's place where that would be written across lines.
    short_text: Option<&'static str>,
    subject: Subject,
    colour: RGBColor,
    priority: Priority,
    /// Whether it brings its own ring, which is then never drawn without a name.
    has_ring: bool,
    strength: f64,
}

/// Gathers the labels and what they must avoid while a chart is drawn, and places them all at the end.
pub struct Labels {
    waiting: Vec<Label>,
    obstacles: Obstacles,
    /// That of the pen, for the labels that are added next.
    pub strength: f64,
}

impl Labels {
    pub fn new(axes: Axes) -> Self {
        Self { waiting: Vec::new(), obstacles: Obstacles::new(axes), strength: 1.0 }
    }

    pub fn add(&mut self, text: impl Into<String>, marker: Point, colour: RGBColor, priority: Priority) {
        let subject = Subject::Marker(marker);
        self.waiting.push(Label {
            text: text.into(),
            short_text: None,
            subject,
            colour,
            priority,
            has_ring: false,
            strength: self.strength,
        });
    }

    /// Gives the label that was added last a shorter form, for a crowded chart.
    pub fn allow_short_text(&mut self, text: &'static str) {
        if let Some(label) = self.waiting.last_mut() {
            label.short_text = Some(text);
        }
    }

    pub fn add_with_ring(&mut self, text: String, pixel: Point, colour: RGBColor) {
        self.keep_off(pixel, MARKER_CLEARANCE);
        let subject = Subject::Marker(pixel);
        self.waiting.push(Label {
            text,
            short_text: None,
            subject,
            colour,
            priority: Priority::High,
            has_ring: true,
            strength: self.strength,
        });
    }

    /// A label for a line, as near as it can be to `share` of the way along. A line that others hide gets none.
    pub fn add_along(
        &mut self,
        text: impl Into<String>,
        line: LineId,
        share: f64,
        colour: RGBColor,
        priority: Priority,
    ) {
        let subject = Subject::Line(line, share);
        self.waiting.push(Label {
            text: text.into(),
            short_text: None,
            subject,
            colour,
            priority,
            has_ring: false,
            strength: self.strength,
        });
    }

    /// No label will cover this marker.
    pub fn keep_off(&mut self, pixel: Point, radius: f64) {
        self.obstacles.markers.insert(pixel, Marker { pixel, radius });
    }

    /// No label will enter the rectangle between these pixels.
    pub fn reserve(&mut self, corners: [Point; 2]) {
        self.obstacles.labels.push(Area::spanning(corners));
    }

    /// Labels will cover as little of this line as they can, and no other line's will stand by it. Lines are to be given
    /// in the order that they are drawn, each as its stretches of pixels.
    pub fn avoid(&mut self, runs: &[Vec<Point>], style: LineStyle) -> LineId {
        self.obstacles.lines.add(runs, style, &self.obstacles.axes)
    }

    /// Labels will cover as few of these minor dots as they can.
    pub fn avoid_speck(&mut self, pixel: Point) {
        self.obstacles.specks.insert(pixel, pixel);
    }

    pub fn draw(mut self, pen: &mut Pen) {
        self.obstacles.scale = pen.theme.scale;
        self.waiting.sort_by_key(|label| label.priority);
        for label in &self.waiting {
            pen.strength = label.strength;
            label.draw(pen, &mut self.obstacles);
        }
        pen.strength = 1.0;
    }
}

impl Label {
    /// An important label is cut shorter sooner than left out.
    fn draw(&self, pen: &mut Pen, obstacles: &mut Obstacles) {
        let widest = (WIDEST_SHARE * pen.size[0]).min(WIDEST_EMS * pen.theme.text);
        let is_drawn = self.draw_within(widest, pen, obstacles);
        if !is_drawn && self.priority.is_important() {
            self.draw_within(SHORTER_SHARE * widest, pen, obstacles);
        }
    }

    /// Returns whether it found a place. It is then one of the obstacles.
    fn draw_within(&self, width: f64, pen: &mut Pen, obstacles: &mut Obstacles) -> bool {
        let theme = pen.theme;
        let weight = if self.priority == Priority::Highest { FontWeight::Bold } else { FontWeight::Regular };
        let half_size_of = |text: &str| [pen.width_in(weight, text) / 2.0 + PADDING, 0.62 * theme.text];
        let place = |text: &str| {
            Request { subject: self.subject, priority: self.priority, half_size: half_size_of(text) }
                .best_placement(obstacles)
        };
        let mut text = pen.fitted_in(weight, &self.text, width);
        let mut placement = place(&text);
        if let Some(short_text) = self.short_text
            && placement.as_ref().is_none_or(|placement| obstacles.cover_cost(&placement.area) > MOST_COVER_COST)
        {
            text = short_text.into();
            placement = place(&text);
        }
        let Some(placement) = placement else { return false };
        let half_size = half_size_of(&text);
        let area = placement.area;

        if let Some(leader) = placement.leader {
            pen.line(&leader, theme.tint(self.colour, 0.6), 1.0);
            obstacles.leaders.push(leader);
        }
        // A line that runs through a label is dimmed there.
        if obstacles.has_anything_in(&area) {
            pen.rect(area.top_left, area.bottom_right, theme.paper.mix(0.7));
        }
        if let Subject::Marker(pixel) = self.subject
            && self.has_ring
        {
            pen.ring(pixel, RING_RADIUS, self.colour);
        }
        let x = match placement.align {
            HPos::Left => area.top_left[0] + PADDING,
            HPos::Center => area.top_left[0] + half_size[0],
            HPos::Right => area.bottom_right[0] - PADDING,
        };
        pen.text_in(weight, &text, [x, area.top_left[1] + half_size[1]], placement.align, self.colour);
        obstacles.labels.push(area);
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::chart::drawing::recording::Recording;

    const SIZE: Point = [400.0, 300.0];

    fn labels() -> Labels {
        Labels::new(Axes::new(([0.0, 0.0], [1.0, 1.0]), SIZE, 12.0))
    }

    #[test]
    fn a_crowd_of_labels_never_overlaps() {
        let mut labels = labels();
        for k in 0..60 {
            let marker = [180.0 + 9.0 * f64::from(k % 7), 130.0 + 9.0 * f64::from(k % 5)];
            labels.add("A name", marker, RGBColor(0, 0, 0), Priority::Medium);
        }
        let texts = Recording::of(SIZE, |pen| labels.draw(pen)).texts;
        for (k, a) in texts.iter().enumerate() {
            for b in &texts[..k] {
                assert!((0..2).any(|i| (a.centre[i] - b.centre[i]).abs() > a.half_size[i] + b.half_size[i] - 0.2));
            }
        }
        assert!((8..60).contains(&texts.len()), "{}", texts.len());
    }

    #[test]
    fn a_line_that_runs_off_to_infinity_is_named_where_it_is_finite() {
        for far in [f64::INFINITY, f64::NEG_INFINITY, f64::NAN, 1e300, 1e15] {
            let mut labels = labels();
            let run = vec![[100.0, 100.0], [300.0, 100.0], [far, 100.0], [far, far], [100.0, -far]];
            let line = labels.avoid(&[run], LineStyle::Solid);
            labels.keep_off([far, far], MARKER_CLEARANCE);
            labels.add("Nowhere", [far, far], RGBColor(0, 0, 0), Priority::High);
            labels.add_along("A line", line, 0.5, RGBColor(0, 0, 0), Priority::High);
            assert_eq!(Recording::of(SIZE, |pen| labels.draw(pen)).texts.len(), 1, "{far}");
        }
    }
}
