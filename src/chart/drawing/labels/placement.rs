//! Choosing a label's place: the cheapest of the free ones round its anchors.

use super::area::Area;
use crate::chart::drawing::axes::Axes;
use crate::chart::drawing::geometry::{Point, distance, project_on_segment};
use plotters::style::text_anchor::HPos;

/// The directions from an anchor, in the order that they are tried.
const DIRECTIONS: [Point; 8] =
    [[1.0, 0.0], [-1.0, 0.0], [0.0, -1.0], [0.0, 1.0], [-1.0, -1.0], [1.0, 1.0], [1.0, -1.0], [-1.0, 1.0]];
/// The pixels between an anchor and its label. The far one is a last resort for important labels.
const GAPS: [f64; 5] = [8.0, 14.0, 26.0, 46.0, FAR_GAP];
const FAR_GAP: f64 = 80.0;
/// Across a wider gap than this, a leader line joins the two.
const LEADER_GAP: f64 = 20.0;

// The rest of the distances are in pixels too.
/// Markers and clutter further than this beyond a label's size are not looked at.
const SEARCH_REACH: f64 = 50.0;
/// A marker this near to the anchor is the anchor's own.
const OWN_MARKER: f64 = 6.0;
/// A label without a leader is at least this much nearer to its own marker than to any other.
const OWN_MARKER_LEAD: f64 = 2.0;
/// A leader passes no nearer than this to another marker.
const LEADER_CLEARANCE: f64 = 7.0;
/// A marker this near to a label with a leader could be taken for its own.
const NEIGHBOUR_REACH: f64 = 12.0;
/// Clutter this near to a label counts as covered.
const CLUTTER_MARGIN: f64 = 2.0;

/// A gap of this many pixels costs 1. The far gap costs 1 for each pixel.
const GAP_PER_COST: f64 = 6.0;
/// For each anchor that is preferred to this one.
const ANCHOR_COST: f64 = 0.3;
/// For each point of clutter that is covered. A neighbouring marker counts as two.
const CLUTTER_COST: f64 = 1.5;
/// A minor label is left out sooner than written across a line.
const MINOR_COST_LIMIT: f64 = 9.0;

/// Labels are placed in this order, so the earlier get the better places.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Priority {
    /// These are bold.
    Highest,
    High,
    Medium,
    Low,
    VeryLow,
    Lowest,
}

impl Priority {
    fn cost_limit(self) -> f64 {
        match self {
            Self::Highest | Self::High | Self::Medium => f64::INFINITY,
            Self::Low | Self::VeryLow | Self::Lowest => MINOR_COST_LIMIT,
        }
    }

    fn gaps(self) -> &'static [f64] {
        match self {
            Self::Highest | Self::High => &GAPS,
            _ => &GAPS[..GAPS.len() - 1],
        }
    }
}

/// One place for a label.
pub struct Placement {
    pub anchor: Point,
    pub gap: f64,
    pub area: Area,
    pub align: HPos,
}

impl Placement {
    fn new(anchor: Point, direction: Point, gap: f64, half_size: Point) -> Self {
        let is_diagonal = direction[0] * direction[1] != 0.0;
        let offset = if is_diagonal { 0.7 * gap } else { gap };
        let centre = [0, 1].map(|k| anchor[k] + direction[k] * (offset + half_size[k]));
        let align = if direction[0] < 0.0 {
            HPos::Right
        } else if direction[0] > 0.0 {
            HPos::Left
        } else {
            HPos::Center
        };
        Self { anchor, gap, area: Area::around(centre, half_size), align }
    }

    pub fn has_leader(&self) -> bool {
        self.gap > LEADER_GAP
    }

    /// A label must stand nearer to its own marker than to any other, or have a clear line to it.
    fn is_confused_by(&self, marker: Point) -> bool {
        if self.has_leader() {
            project_on_segment(self.anchor, self.area.nearest_to(self.anchor), marker).distance < LEADER_CLEARANCE
        } else {
            self.area.distance_to(marker) < self.area.distance_to(self.anchor) + OWN_MARKER_LEAD
        }
    }

    fn clutter_cost(&self, clutter: &[Point], other_markers: &[Point]) -> f64 {
        let covered_area = self.area.widened(CLUTTER_MARGIN);
        let mut count = clutter.iter().filter(|&&pixel| covered_area.contains(pixel)).count();
        if self.has_leader() {
            count +=
                2 * other_markers.iter().filter(|&&marker| self.area.distance_to(marker) < NEIGHBOUR_REACH).count();
        }
        CLUTTER_COST * count as f64
    }
}

/// What is on the chart already.
#[derive(Default)]
pub struct Obstacles {
    /// Markers and placed labels, which no label may cover.
    pub taken: Vec<Area>,
    pub markers: Vec<Point>,
    /// Lines and minor dots, which a label covers as few of as it can.
    pub clutter: Vec<Point>,
}

impl Obstacles {
    /// None if no place is free, or none is good enough for a minor label.
    pub fn best_placement(
        &self,
        anchors: &[Point],
        priority: Priority,
        half_size: Point,
        axes: &Axes,
    ) -> Option<Placement> {
        let mut best = None;
        let mut best_cost = priority.cost_limit();
        for (preference, &anchor) in anchors.iter().enumerate() {
            let clutter = within_reach(&self.clutter, anchor, half_size);
            let mut other_markers = within_reach(&self.markers, anchor, half_size);
            other_markers.retain(|&marker| distance(marker, anchor) > OWN_MARKER);
            for &gap in priority.gaps() {
                let base_cost = gap_cost(gap) + ANCHOR_COST * preference as f64;
                for direction in DIRECTIONS {
                    let placement = Placement::new(anchor, direction, gap, half_size);
                    if base_cost >= best_cost || !self.is_free(&placement.area, axes) {
                        continue;
                    }
                    if other_markers.iter().any(|&marker| placement.is_confused_by(marker)) {
                        continue;
                    }
                    let cost = base_cost + placement.clutter_cost(&clutter, &other_markers);
                    if cost < best_cost {
                        best_cost = cost;
                        best = Some(placement);
                    }
                }
            }
        }
        best
    }

    fn is_free(&self, area: &Area, axes: &Axes) -> bool {
        let is_inside = axes.contains(area.top_left) && axes.contains(area.bottom_right);
        is_inside && !self.taken.iter().any(|other| area.overlaps(other))
    }
}

fn gap_cost(gap: f64) -> f64 {
    if gap < FAR_GAP { gap / GAP_PER_COST } else { gap }
}

fn within_reach(pixels: &[Point], anchor: Point, half_size: Point) -> Vec<Point> {
    let is_near = |pixel: &Point| (0..2).all(|k| (pixel[k] - anchor[k]).abs() < SEARCH_REACH + 2.0 * half_size[k]);
    pixels.iter().copied().filter(is_near).collect()
}

#[test]
fn a_crowd_of_labels_never_overlaps() {
    let axes = Axes::new(([0.0, 0.0], [1.0, 1.0]), [400.0, 300.0], 12.0);
    let mut obstacles = Obstacles::default();
    for k in 0..60 {
        let anchor = [200.0 + f64::from(k % 7), 150.0 + f64::from(k % 5)];
        if let Some(Placement { area, .. }) = obstacles.best_placement(&[anchor], Priority::Medium, [25.0, 7.0], &axes)
        {
            assert!(obstacles.taken.iter().all(|other| !area.overlaps(other)));
            obstacles.taken.push(area);
        }
    }
    assert!((8..60).contains(&obstacles.taken.len()));
}
