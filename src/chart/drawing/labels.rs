//! Labels that never collide: each takes the clearest free place beside its point, or is left out.

use super::geometry::{between, distance, nearest_on};
use crate::chart::{Axes, FontWeight, Pen, Point};
use plotters::style::text_anchor::HPos;
use plotters::style::{Color, RGBColor};

pub struct Label {
    pub text: String,
    /// Pixels that it may stand beside, the preferred one first.
    pub anchors: Vec<Point>,
    pub colour: RGBColor,
    /// Lower ranks are placed first; rank 0 is bold.
    pub rank: u8,
    /// Whether it brings its own ring, which is then never drawn without a name.
    pub has_ring: bool,
}

/// The top left and bottom right corners.
type Area = [Point; 2];

#[derive(Default)]
pub struct Labels {
    wanted: Vec<Label>,
    /// Markers and placed labels, which no label may cover.
    taken: Vec<Area>,
    markers: Vec<Point>,
    /// Lines and minor dots, which a label covers as few of as it can.
    clutter: Vec<Point>,
}

fn overlaps(a: &Area, b: &Area) -> bool {
    a[0][0] < b[1][0] && b[0][0] < a[1][0] && a[0][1] < b[1][1] && b[0][1] < a[1][1]
}

impl Labels {
    pub fn add(&mut self, text: impl Into<String>, anchors: Vec<Point>, colour: RGBColor, rank: u8) {
        self.wanted.push(Label { text: text.into(), anchors, colour, rank, has_ring: false });
    }

    pub fn add_ring(&mut self, text: String, pixel: Point, colour: RGBColor) {
        self.keep_off(pixel, 5.0);
        self.wanted.push(Label { text, anchors: vec![pixel], colour, rank: 1, has_ring: true });
    }

    /// A label for a line, at any of a few places along it, from `share` of the way.
    pub fn along(&mut self, text: impl Into<String>, line: &[Point], share: f64, colour: RGBColor, rank: u8) {
        let steps = resampled(line, 4.0);
        let places = [0.0, -0.12, 0.12, -0.25, 0.25, -0.4]
            .map(|shift: f64| ((share + shift).clamp(0.0, 0.999) * steps.len() as f64) as usize);
        self.add(text, places.iter().filter_map(|&k| steps.get(k).copied()).collect(), colour, rank);
    }

    pub fn keep_off(&mut self, [x, y]: Point, radius: f64) {
        self.markers.push([x, y]);
        self.taken.push([[x - radius, y - radius], [x + radius, y + radius]]);
    }

    pub fn avoid(&mut self, line: &[Point]) {
        self.clutter.extend(resampled(line, 6.0));
    }

    pub fn draw(mut self, pen: &mut Pen, axes: &Axes) {
        self.wanted.sort_by_key(|label| label.rank);
        for label in std::mem::take(&mut self.wanted) {
            let weight = if label.rank == 0 { FontWeight::Bold } else { FontWeight::Regular };
            let text = pen.fitted_in(weight, &label.text, (0.6 * pen.size[0]).min(26.0 * pen.theme.text));
            let half = [pen.width_in(weight, &text) / 2.0 + 1.5, 0.62 * pen.theme.text];
            let Some((anchor, [from, to], align, gap)) = self.place(&label, half, axes) else { continue };
            let nearest = [0, 1].map(|k| anchor[k].clamp(from[k], to[k]));
            if gap > 20.0 {
                pen.line(&[between(anchor, nearest, 5.0 / gap), nearest], pen.theme.tint(label.colour, 0.6), 1.0);
            }
            // A line that runs through a label is dimmed there.
            if self.clutter.iter().any(|&point| overlaps(&[from, to], &[point; 2])) {
                pen.rect(from, to, pen.theme.paper.mix(0.7));
            }
            if label.has_ring {
                pen.ring(anchor, 4.75, label.colour);
            }
            let x = match align {
                HPos::Left => from[0],
                HPos::Center => from[0] + half[0],
                HPos::Right => to[0],
            };
            pen.text_in(weight, &text, [x, from[1] + half[1]], align, label.colour);
            self.taken.push([from, to]);
        }
    }

    fn place(&self, label: &Label, half: Point, axes: &Axes) -> Option<(Point, Area, HPos, f64)> {
        const SIDES: [Point; 8] =
            [[1.0, 0.0], [-1.0, 0.0], [0.0, -1.0], [0.0, 1.0], [-1.0, -1.0], [1.0, 1.0], [1.0, -1.0], [-1.0, 1.0]];
        // A minor label is left out sooner than written across a line.
        let mut best = (if label.rank < 3 { f64::INFINITY } else { 9.0 }, None);
        for (order, &anchor) in label.anchors.iter().enumerate() {
            let is_near = |point: &Point| {
                (point[0] - anchor[0]).abs() < 50.0 + 2.0 * half[0]
                    && (point[1] - anchor[1]).abs() < 50.0 + 2.0 * half[1]
            };
            let [clutter, markers] = [&self.clutter, &self.markers]
                .map(|points| points.iter().copied().filter(is_near).collect::<Vec<Point>>());
            for gap in [8.0, 14.0, 26.0, 46.0].into_iter().chain((label.rank < 2).then_some(80.0)) {
                for side in SIDES {
                    let base = if gap > 50.0 { gap } else { gap / 6.0 } + 0.3 * order as f64;
                    let reach = if side[0] * side[1] == 0.0 { gap } else { 0.7 * gap };
                    let centre = [0, 1].map(|k| anchor[k] + side[k] * (reach + half[k]));
                    let area = [[centre[0] - half[0], centre[1] - half[1]], [centre[0] + half[0], centre[1] + half[1]]];
                    if base >= best.0
                        || !area.iter().all(|&corner| axes.contains(corner))
                        || self.taken.iter().any(|other| overlaps(&area, other))
                    {
                        continue;
                    }
                    // A label must stand nearer to its own marker than to any other, or have a clear line to it.
                    let foot = |point: Point| [0, 1].map(|k| point[k].clamp(area[0][k], area[1][k]));
                    let confuses = |&other: &Point| match gap < 20.0 {
                        true => distance(other, foot(other)) < distance(anchor, foot(anchor)) + 2.0,
                        false => nearest_on(anchor, foot(anchor), other).1 < 7.0,
                    };
                    let others = || markers.iter().filter(|&&other| distance(other, anchor) > 6.0);
                    if others().any(confuses) {
                        continue;
                    }
                    let neighbours = others().filter(|&&other| gap > 20.0 && distance(other, foot(other)) < 12.0);
                    let is_covered = |&&[x, y]: &&Point| {
                        x > area[0][0] - 2.0 && x < area[1][0] + 2.0 && y > area[0][1] - 2.0 && y < area[1][1] + 2.0
                    };
                    let cost = base + 1.5 * (clutter.iter().filter(is_covered).count() + 2 * neighbours.count()) as f64;
                    if cost < best.0 {
                        best = (
                            cost,
                            Some((
                                anchor,
                                area,
                                [HPos::Right, HPos::Center, HPos::Left][(side[0] + 1.0) as usize],
                                gap,
                            )),
                        );
                    }
                }
            }
        }
        best.1
    }
}

/// Points about `spacing` pixels apart along a line.
fn resampled(line: &[Point], spacing: f64) -> Vec<Point> {
    let mut points: Vec<Point> = line.iter().copied().take(1).collect();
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_crowd_of_labels_never_overlaps() {
        let axes = Axes::new(([0.0, 0.0], [1.0, 1.0]), [400.0, 300.0], 12.0);
        let mut labels = Labels::default();
        for k in 0..60 {
            let label = Label {
                text: String::new(),
                anchors: vec![[200.0 + f64::from(k % 7), 150.0 + f64::from(k % 5)]],
                colour: RGBColor(0, 0, 0),
                rank: 2,
                has_ring: false,
            };
            let area = labels.place(&label, [25.0, 7.0], &axes).map(|(_, area, ..)| area);
            assert!(area.is_none_or(|area| labels.taken.iter().all(|other| !overlaps(&area, other))));
            labels.taken.extend(area);
        }
        assert!((8..60).contains(&labels.taken.len()));
    }
}
