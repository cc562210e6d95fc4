//! Measures a drawn chart: each label must be nearest to what it names, or have a leader that ends there.

use super::record;
use super::subjects::{named_curves, named_markers};
use crate::chart::drawing::recording::{Recording, Stroke, Text, distance_to_line, is_colour, light_theme};
use crate::chart::drawing::{Point, between, distance};
use crate::chart::plane::Plane;
use std::collections::BTreeMap;

/// In pixels: markers this near each other are one, and a thick line hides what is this near its middle.
const SAME_MARKER: f64 = 3.0;
const HIDDEN: f64 = 1.5;

/// How many of a kind of thing were in view, and how many of those had a label.
#[derive(Debug, Default)]
struct Tally {
    shown: usize,
    labelled: usize,
}

#[derive(Default)]
pub struct LabelCheck {
    faults: Vec<String>,
    tallies: BTreeMap<&'static str, Tally>,
}

impl LabelCheck {
    pub fn add(&mut self, plane: &Plane, size: Point, case: &str) {
        let (recording, axes) = record(plane, size);
        let mut labels: Vec<&Text> = recording.texts.iter().filter(|text| axes.contains(text.centre)).collect();
        let mut strokes: Vec<&Stroke> = recording.strokes.iter().filter(|stroke| is_curve(stroke)).collect();
        let lone_points = lone_points(&recording);
        strokes.extend(&lone_points);
        strokes.retain(|&stroke| !labels.iter().any(|label| is_leader_of(&recording, label, stroke)));
        for (k, label) in labels.iter().enumerate() {
            if labels[..k].iter().any(|other| overlap(label, other)) {
                self.faults.push(format!("{case} at {size:?}: “{}” lies on another label", label.text));
            }
        }

        for curve in named_curves(plane, &axes) {
            let own: Vec<usize> = (0..strokes.len()).filter(|&k| curve.is_drawn_by(strokes[k], &axes)).collect();
            let label = take_label(&mut labels, |text| curve.names.iter().any(|name| starts_as(text, name)));
            if label.is_some() || is_in_plain_sight(&strokes, &own) {
                self.count(curve.kind, label.is_some());
            }
            let Some(label) = label else { continue };
            let leader = leader(&recording, label);
            if !names_curve(label, leader, &strokes, &own) {
                self.faults.push(format!("{case} at {size:?}: “{}” is not on its curve", label.text));
            }
        }
        let frames = plane.outcome.iter().filter(|_| plane.playhead.is_some()).flat_map(|outcome| &outcome.frames);
        let markers = drawn_markers(&recording, &frames.map(|frame| axes.pixel(frame.point)).collect::<Vec<_>>());
        for marker in named_markers(plane) {
            let Some(own) = axes.shown(marker.point) else { continue };
            let is_asset = marker.kind == "asset";
            let label =
                take_label(
                    &mut labels,
                    |text| if is_asset { text == marker.name } else { starts_as(text, &marker.name) },
                );
            self.count(marker.kind, label.is_some());
            if label.is_some_and(|label| !names_marker(label, leader(&recording, label), own, &markers)) {
                self.faults.push(format!("{case} at {size:?}: “{}” is not at its point", marker.name));
            }
        }
        for label in labels {
            self.faults.push(format!("{case} at {size:?}: “{}” names nothing that is known", label.text));
        }
    }

    fn count(&mut self, kind: &'static str, is_labelled: bool) {
        let tally = self.tallies.entry(kind).or_default();
        tally.shown += 1;
        tally.labelled += usize::from(is_labelled);
    }

    /// No label misleads, and at least these shares of each kind have one.
    pub fn assert_true_and_labelled(&self, shares: &[(&str, f64)]) {
        assert!(
            self.faults.is_empty(),
            "{} faults: {:#?}",
            self.faults.len(),
            &self.faults[..self.faults.len().min(20)]
        );
        for (kind, share) in shares {
            let tally = &self.tallies[kind];
            assert!(tally.shown >= 8 && tally.labelled as f64 >= share * tally.shown as f64, "{kind}: {tally:?}");
        }
    }
}

/// A label may be cut short, or go on.
fn starts_as(text: &str, name: &str) -> bool {
    text.starts_with(name) || text.strip_suffix('…').is_some_and(|start| name.starts_with(start))
}

fn take_label<'a>(labels: &mut Vec<&'a Text>, is_wanted: impl Fn(&str) -> bool) -> Option<&'a Text> {
    let position = labels.iter().position(|label| is_wanted(&label.text))?;
    Some(labels.remove(position))
}

fn overlap(a: &Text, b: &Text) -> bool {
    (0..2).all(|k| (a.centre[k] - b.centre[k]).abs() < a.half_size[k] + b.half_size[k] - 0.5)
}

/// Not the grid, the axis or the region's pale edge.
fn is_curve(stroke: &Stroke) -> bool {
    let theme = light_theme();
    let furniture = [theme.tint(theme.muted, 0.45), theme.tint(theme.accent, 0.14)];
    stroke.colour.3 > 0.2 && !furniture.iter().any(|&colour| is_colour(stroke.colour, colour))
}

/// The pieces of the frontier under a limit on holdings that are one portfolio, as strokes with no length.
fn lone_points(recording: &Recording) -> Vec<Stroke> {
    let dots = recording.discs.iter().filter(|disc| is_colour(disc.colour, light_theme().pink()));
    dots.map(|dot| Stroke {
        points: vec![dot.centre; 2],
        colour: dot.colour,
        width: 2.0 * dot.radius,
        is_dashed: false,
    })
    .collect()
}

fn is_leader_of(recording: &Recording, label: &Text, stroke: &Stroke) -> bool {
    let is_just_before = std::ptr::eq(&recording.strokes[label.strokes_before - 1], stroke);
    let is_hairline = stroke.width == 1.0 && stroke.colour.3 == 1.0;
    is_just_before && is_hairline && stroke.points.len() == 2 && label.distance_to(stroke.points[1]) < 1.0
}

/// From what it names to the label.
fn leader(recording: &Recording, label: &Text) -> Option<[Point; 2]> {
    let stroke = &recording.strokes[label.strokes_before - 1];
    is_leader_of(recording, label, stroke).then(|| [stroke.points[0], stroke.points[1]])
}

/// A stroke's points, at most `spacing` pixels apart.
fn samples(stroke: &Stroke, spacing: f64, is_wanted: impl Fn(Point, f64) -> bool) -> Vec<Point> {
    let mut samples = Vec::new();
    for pair in stroke.points.windows(2) {
        let length = distance(pair[0], pair[1]);
        if is_wanted(pair[0], length) {
            let steps = (length / spacing) as u32 + 1;
            samples.extend((0..=steps).map(|step| between(pair[0], pair[1], f64::from(step) / f64::from(steps))));
        }
    }
    samples
}

/// Whether some 60 pixels of a curve are well away from every other, so that a label is to be expected.
fn is_in_plain_sight(strokes: &[&Stroke], own: &[usize]) -> bool {
    let is_clear = |pixel: Point| {
        (0..strokes.len()).filter(|k| !own.contains(k)).all(|k| distance_to_line(&strokes[k].points, pixel) > 8.0)
    };
    let mut spaced: Vec<Point> = own.iter().flat_map(|&k| samples(strokes[k], 20.0, |_, _| true)).collect();
    spaced.dedup_by(|next, kept| distance(*next, *kept) < 19.0);
    spaced.into_iter().filter(|&pixel| is_clear(pixel)).nth(2).is_some()
}

fn names_curve(label: &Text, leader: Option<[Point; 2]>, strokes: &[&Stroke], own: &[usize]) -> bool {
    let gap_to = |pixel: Point| leader.map_or(label.distance_to(pixel), |[start, _]| distance(start, pixel));
    let near = |k: usize| samples(strokes[k], 0.5, |start, length| gap_to(start) < length + 20.0);
    let own_gap = own.iter().flat_map(|&k| near(k)).map(gap_to).fold(f64::INFINITY, f64::min);
    let covers = |k: usize, other: usize| k > other && !strokes[k].is_dashed;
    let is_hidden = |other: usize, pixel: Point| {
        own.iter().any(|&k| covers(k, other) && distance_to_line(&strokes[k].points, pixel) < HIDDEN)
    };
    let misleads = |other: usize, pixel: Point| {
        let Some([start, end]) = leader else { return gap_to(pixel) < own_gap + 1.0 && !is_hidden(other, pixel) };
        let lies_over_the_end = gap_to(pixel) < 2.5 && !own.iter().any(|&k| covers(k, other));
        let last_stretch = [2.0, 10.0].map(|pixels| between(start, end, pixels / distance(start, end)));
        lies_over_the_end || (distance_to_line(&last_stretch, pixel) < 0.5 && !is_hidden(other, pixel))
    };
    let is_rival = |other: usize| near(other).into_iter().any(|pixel| misleads(other, pixel));
    let widest_gap = if leader.is_some() { 1.0 } else { 16.0 };
    own_gap <= widest_gap && !(0..strokes.len()).filter(|k| !own.contains(k)).any(is_rival)
}

/// The dots, rings, diamonds and squares, but for the specks of the background.
fn drawn_markers(recording: &Recording, iterates: &[Point]) -> Vec<Point> {
    let mut markers: Vec<Point> =
        recording.discs.iter().filter(|disc| disc.radius > 2.0).map(|disc| disc.centre).collect();
    for shape in recording.shapes.iter().filter(|shape| shape.corners.len() == 4 && shape.colour.3 == 1.0) {
        if distance(shape.corners[0], shape.corners[2]) < 13.0 {
            markers.push(shape.centre());
        }
    }
    // The iterates in the answer's halo are its own last steps.
    if let Some(answer) = recording.discs.iter().find(|disc| disc.radius == 8.0) {
        markers.retain(|&marker| {
            let is_iterate = iterates.iter().any(|&iterate| distance(iterate, marker) < 0.1);
            marker == answer.centre || !is_iterate || distance(marker, answer.centre) > 13.1
        });
    }
    markers
}

fn names_marker(label: &Text, leader: Option<[Point; 2]>, own: Point, markers: &[Point]) -> bool {
    let gap_to = |pixel: Point| leader.map_or(label.distance_to(pixel), |[start, _]| distance(start, pixel));
    let widest_gap = if leader.is_some() { 5.5 } else { 16.0 };
    let mut others = markers.iter().filter(|&&marker| distance(marker, own) > SAME_MARKER);
    gap_to(own) <= widest_gap && others.all(|&marker| gap_to(marker) > gap_to(own))
}
