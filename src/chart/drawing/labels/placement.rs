//! Choosing a label's place: the cheapest of the free ones that leave no doubt of what it names.

use super::area::Area;
use super::lines::LineId;
use super::obstacles::Obstacles;
use crate::chart::drawing::geometry::{Point, between, distance};
use plotters::style::text_anchor::HPos;

/// Labels keep this many pixels from the middle of an ordinary marker, and a leader line starts there.
pub const MARKER_CLEARANCE: f64 = 5.0;
/// The directions from an anchor, in the order that they are tried. Those after the first eight cost a little more.
const DIRECTIONS: [Point; 16] = [
    [1.0, 0.0],
    [-1.0, 0.0],
    [0.0, -1.0],
    [0.0, 1.0],
    [-0.7, -0.7],
    [0.7, 0.7],
    [0.7, -0.7],
    [-0.7, 0.7],
    [0.92, -0.38],
    [0.92, 0.38],
    [-0.92, -0.38],
    [-0.92, 0.38],
    [0.38, -0.92],
    [0.38, 0.92],
    [-0.38, -0.92],
    [-0.38, 0.92],
];
const MAIN_DIRECTIONS: usize = 8;
/// The pixels between a label and its marker, or its line.
const MARKER_GAPS: [f64; 7] = [8.0, 14.0, 24.0, 35.0, 48.0, 80.0, 130.0];
const LINE_GAPS: [f64; 4] = [6.0, 24.0, 44.0, 80.0];
/// Across a wider gap than this, a leader line joins the two.
const LEADER_GAP: f64 = 20.0;
/// From here to here along it, in pixels, a leader has left its line and must not yet meet another.
const LEADER_START: [f64; 2] = [2.0, 10.0];
/// A wider gap than this is a last resort, for important labels.
const FAR_GAP: f64 = 50.0;

/// A gap of this many pixels costs 1. A far gap costs 1 for each pixel.
const GAP_PER_COST: f64 = 6.0;
/// For standing a whole line's length from the preferred place.
const SHIFT_COST: f64 = 3.0;
const SLANT_COST: f64 = 1.0;
/// For a leader that is drawn over its own marker.
const CLUMP_COST: f64 = 20.0;
/// For a line's leader that crosses another line.
const CROSSING_COST: f64 = 3.0;
/// A minor label is left out sooner than written across a line.
const MINOR_COST_LIMIT: f64 = 9.0;
/// A line has no other name than its label, so that may cost more.
const MINOR_LINE_COST_LIMIT: f64 = 17.0;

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
    pub(super) fn is_important(self) -> bool {
        self <= Self::High
    }
}

/// What a label names.
#[derive(Clone, Copy)]
pub enum Subject {
    Marker(Point),
    /// A line, and the share of the way along it where the label would best stand.
    Line(LineId, f64),
}

/// A pixel that a label may stand beside.
struct Anchor {
    pixel: Point,
    /// The pixels between it and the start of a leader.
    clearance: f64,
    cost: f64,
}

/// One place for a label.
pub struct Placement {
    pub area: Area,
    pub align: HPos,
    /// From its subject to the label.
    pub leader: Option<[Point; 2]>,
}

impl Placement {
    fn new(anchor: &Anchor, direction: Point, gap: f64, half_size: Point, obstacles: &Obstacles) -> Self {
        let Obstacles { axes, scale, .. } = obstacles;
        // The least gap grows with the marks, and the wider ones move out by as much.
        let reach = gap + (scale - 1.0) * gap.min(MARKER_GAPS[0]);
        let side = direction.map(|part| if part == 0.0 { 0.0 } else { part.signum() });
        let mut centre = [0, 1].map(|k| anchor.pixel[k] + direction[k] * reach + side[k] * half_size[k]);
        // Above or below its anchor, a long label slides sideways to stay on the chart.
        if direction[1].abs() >= direction[0].abs() {
            centre[0] = centre[0].min(axes.to[0] - half_size[0]).max(axes.from[0] + half_size[0]);
        }
        let area = Area::around(centre, half_size);
        let align = if direction[0] < 0.0 {
            HPos::Right
        } else if direction[0] > 0.0 {
            HPos::Left
        } else {
            HPos::Center
        };
        let leader = (gap > LEADER_GAP).then(|| {
            let end = area.nearest_to(anchor.pixel);
            [between(anchor.pixel, end, scale * anchor.clearance / distance(anchor.pixel, end)), end]
        });
        Self { area, align, leader }
    }
}

/// A label that needs a place.
pub struct Request {
    pub subject: Subject,
    pub priority: Priority,
    pub half_size: Point,
}

impl Request {
    /// None if no place is free and clear, or none is good enough for a minor label.
    pub fn best_placement(&self, obstacles: &Obstacles) -> Option<Placement> {
        let anchors = self.anchors(obstacles);
        let mut best = None;
        let mut best_cost = self.cost_limit();
        for &gap in self.gaps() {
            if gap > FAR_GAP && !self.priority.is_important() {
                break;
            }
            for anchor in &anchors {
                for (k, &direction) in self.directions().iter().enumerate() {
                    let slant_cost = if k < MAIN_DIRECTIONS { 0.0 } else { SLANT_COST };
                    let base_cost = gap_cost(gap) + anchor.cost + slant_cost;
                    if base_cost >= best_cost {
                        break;
                    }
                    let placement = Placement::new(anchor, direction, gap, self.half_size, obstacles);
                    if let Some(cost) = self.cost(&placement, anchor, obstacles)
                        && base_cost + cost < best_cost
                    {
                        best_cost = base_cost + cost;
                        best = Some(placement);
                    }
                }
            }
        }
        best
    }

    fn cost_limit(&self) -> f64 {
        match self.subject {
            _ if self.priority <= Priority::Medium => f64::INFINITY,
            Subject::Marker(_) => MINOR_COST_LIMIT,
            Subject::Line(..) => MINOR_LINE_COST_LIMIT,
        }
    }

    fn gaps(&self) -> &'static [f64] {
        match self.subject {
            Subject::Marker(_) => &MARKER_GAPS,
            Subject::Line(..) => &LINE_GAPS,
        }
    }

    /// A line has many anchors to choose from, and needs fewer.
    fn directions(&self) -> &'static [Point] {
        match self.subject {
            Subject::Marker(_) => &DIRECTIONS,
            Subject::Line(..) => &DIRECTIONS[..MAIN_DIRECTIONS],
        }
    }

    /// The cheapest first.
    fn anchors(&self, obstacles: &Obstacles) -> Vec<Anchor> {
        let (line, share) = match self.subject {
            Subject::Marker(pixel) if obstacles.axes.contains(pixel) => return self.marker_anchors(pixel),
            Subject::Marker(_) => return Vec::new(),
            Subject::Line(line, share) => (line, share),
        };
        let mut anchors = Vec::new();
        for place in obstacles.lines.places(line) {
            if let Some(cost) = obstacles.crowding_cost(line, place.pixel) {
                anchors.push(Anchor {
                    pixel: place.pixel,
                    clearance: 0.0,
                    cost: cost + SHIFT_COST * (place.share - share).abs(),
                });
            }
        }
        anchors.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        anchors
    }

    /// In a clump of markers, only a leader that runs to the very middle of one tells which is meant.
    fn marker_anchors(&self, pixel: Point) -> Vec<Anchor> {
        let mut anchors = vec![Anchor { pixel, clearance: MARKER_CLEARANCE, cost: 0.0 }];
        if self.priority.is_important() {
            anchors.push(Anchor { pixel, clearance: 0.0, cost: CLUMP_COST });
        }
        anchors
    }

    /// None if the place is taken, or the label could be read there as naming something else.
    fn cost(&self, placement: &Placement, anchor: &Anchor, obstacles: &Obstacles) -> Option<f64> {
        let area = &placement.area;
        if !obstacles.is_free(area) {
            return None;
        }
        let mut cost = 0.0;
        if let Subject::Line(line, _) = self.subject {
            cost += obstacles.rival_cost(line, area, placement.leader.is_some())?;
        }
        if let Some(leader) = placement.leader {
            if !self.is_leader_clear(anchor, leader, obstacles) {
                return None;
            }
            cost += obstacles.leader_cost(anchor.pixel, leader, area)?;
            if let Subject::Line(line, _) = self.subject
                && obstacles.has_rival_on(line, leader)
            {
                cost += CROSSING_COST;
            }
        } else if !obstacles.is_nearest_to(anchor.pixel, area) {
            return None;
        }
        Some(cost + obstacles.cover_cost(area))
    }

    /// Once it has left its subject, a leader may cross other lines, and an important label's may pass over markers.
    fn is_leader_clear(&self, anchor: &Anchor, [start, end]: [Point; 2], obstacles: &Obstacles) -> bool {
        let along = |pixels: f64| between(start, end, pixels / distance(start, end));
        let passes_marker = |last: Point| obstacles.markers_on(anchor.pixel, [start, last]) > 0;
        if !self.priority.is_important() && passes_marker(end) {
            return false;
        }
        match self.subject {
            Subject::Marker(_) => anchor.clearance == 0.0 || !passes_marker(start),
            Subject::Line(line, _) => !obstacles.has_rival_on(line, LEADER_START.map(along)),
        }
    }
}

fn gap_cost(gap: f64) -> f64 {
    if gap < FAR_GAP { gap / GAP_PER_COST } else { gap }
}
