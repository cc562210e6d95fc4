//! What is on the chart already, and what it makes of a place for a label.

use super::area::Area;
use super::grid::Grid;
use super::lines::{LineId, Lines, Piece};
use crate::chart::drawing::axes::Axes;
use crate::chart::drawing::geometry::{Point, distance, project_on_segment};

// Distances are in pixels.
/// No marker keeps labels further off than this.
const LARGEST_MARKER: f64 = 10.0;
/// Markers this near to each other are seen as one.
const SAME_MARKER: f64 = 2.5;
/// A label without a leader is at least this much nearer to its own marker than to any other.
const OWN_MARKER_LEAD: f64 = 1.5;
/// A label without a leader is at least this much nearer to its own line than to any other.
const OWN_LINE_LEAD: f64 = 5.0;
/// A line is named only where the edges of markers, and lines that could lie over it, are this far from it.
const LINE_CLEARANCE: f64 = 3.0;
/// It is best named where every other line is this far.
const AMPLE_CLEARANCE: f64 = 12.0;
/// A leader touches a marker or a line that is this near.
const LEADER_MARKER_REACH: f64 = 5.5;
const LEADER_LINE_REACH: f64 = 2.5;
/// A marker or a line this near to a label draws the eye, even if it is not the nearest.
const NEIGHBOUR_REACH: f64 = 14.0;
/// What is this near to a label counts as covered.
const COVER_MARGIN: f64 = 2.0;

/// For each pixel of line, and for each speck, that is covered.
const LINE_COST: f64 = 0.3;
const SPECK_COST: f64 = 1.5;
/// For a marker that a leader passes over or that is a neighbour, and for each pixel that a line is too near.
const MARKER_COST: f64 = 3.0;
const NEIGHBOUR_LINE_COST: f64 = 0.35;

pub struct Marker {
    pub pixel: Point,
    pub radius: f64,
}

pub struct Obstacles {
    pub axes: Axes,
    pub markers: Grid<Marker>,
    /// Minor dots, which a label covers as few of as it can.
    pub specks: Grid<Point>,
    pub lines: Lines,
    /// The labels that have been placed.
    pub labels: Vec<Area>,
    pub leaders: Vec<[Point; 2]>,
    /// The theme's. Markers and lines take up so many times their usual room.
    pub scale: f64,
}

impl Obstacles {
    pub fn new(axes: Axes) -> Self {
        Self {
            axes,
            markers: Grid::up_to(axes.to),
            specks: Grid::up_to(axes.to),
            lines: Lines::new(&axes),
            labels: Vec::new(),
            leaders: Vec::new(),
            scale: 1.0,
        }
    }

    pub fn is_free(&self, area: &Area) -> bool {
        let covers = |marker: &Marker| area.overlaps(&Area::around(marker.pixel, [marker.radius * self.scale; 2]));
        self.axes.contains(area.top_left)
            && self.axes.contains(area.bottom_right)
            && !self.labels.iter().any(|other| area.overlaps(other))
            && !self.markers.near(area, LARGEST_MARKER * self.scale).any(covers)
            && !self.leaders.iter().any(|&leader| area.is_crossed_by(leader))
    }

    /// What it costs to name a line at one of its pixels. None if something lies over it there.
    pub fn crowding_cost(&self, line: LineId, pixel: Point) -> Option<f64> {
        let mut markers =
            self.markers.near(&Area::around(pixel, [0.0; 2]), LARGEST_MARKER * self.scale + LINE_CLEARANCE);
        if markers.any(|marker| distance(marker.pixel, pixel) < marker.radius * self.scale + LINE_CLEARANCE) {
            return None;
        }
        let mut clearance = AMPLE_CLEARANCE;
        for piece in self.lines.near(pixel, AMPLE_CLEARANCE).filter(|piece| piece.line != line) {
            let gap = piece.distance_to(pixel);
            if gap < LINE_CLEARANCE && !self.lines.is_beneath(piece, line) {
                return None;
            }
            clearance = clearance.min(gap);
        }
        Some(NEIGHBOUR_LINE_COST * (AMPLE_CLEARANCE - clearance))
    }

    /// Whether a stretch of the leader of `line` touches another line.
    pub fn has_rival_on(&self, line: LineId, stretch: [Point; 2]) -> bool {
        self.pieces_on(stretch).any(|piece| self.lines.is_rival(piece, line))
    }

    fn pieces_on(&self, stretch: [Point; 2]) -> impl Iterator<Item = &Piece> {
        let near = self.lines.pieces.near(&Area::spanning(stretch), LEADER_LINE_REACH);
        near.filter(move |piece| project_on_segment(stretch[0], stretch[1], piece.middle).distance < LEADER_LINE_REACH)
    }

    fn other_markers(&self, anchor: Point, area: &Area, reach: f64) -> impl Iterator<Item = Point> {
        let pixels = self.markers.near(area, reach).map(|marker| marker.pixel);
        pixels.filter(move |&pixel| distance(pixel, anchor) > SAME_MARKER)
    }

    /// Whether a label is nearer to its anchor than to any marker but the one there.
    pub fn is_nearest_to(&self, anchor: Point, area: &Area) -> bool {
        // A larger marker looks nearer than its middle is.
        let reach = area.distance_to(anchor) + OWN_MARKER_LEAD + (self.scale - 1.0) * LARGEST_MARKER;
        self.other_markers(anchor, area, reach).all(|marker| area.distance_to(marker) >= reach)
    }

    /// The markers that could be taken for the end of a leader from `anchor`: all that touch these pixels of it.
    pub fn markers_on(&self, anchor: Point, stretch: [Point; 2]) -> usize {
        let touches =
            |marker: &Point| project_on_segment(stretch[0], stretch[1], *marker).distance < LEADER_MARKER_REACH;
        self.other_markers(anchor, &Area::spanning(stretch), LEADER_MARKER_REACH).filter(touches).count()
    }

    /// None if it runs through a label.
    pub fn leader_cost(&self, anchor: Point, leader: [Point; 2], area: &Area) -> Option<f64> {
        if self.labels.iter().any(|label| label.is_crossed_by(leader)) {
            return None;
        }
        let mut cost = MARKER_COST * self.markers_on(anchor, leader) as f64;
        for marker in self.other_markers(anchor, area, NEIGHBOUR_REACH) {
            if area.distance_to(marker) < NEIGHBOUR_REACH {
                cost += MARKER_COST;
            }
        }
        for piece in self.pieces_on(leader) {
            if distance(piece.middle, anchor) > LEADER_MARKER_REACH {
                cost += LINE_COST * piece.length;
            }
        }
        Some(cost)
    }

    /// What other lines cost the label of `line`. None if it could be read as one of theirs.
    pub fn rival_cost(&self, line: LineId, area: &Area, has_leader: bool) -> Option<f64> {
        let near = || self.lines.pieces.near(area, NEIGHBOUR_REACH + OWN_LINE_LEAD);
        let mut least_gap = OWN_LINE_LEAD;
        if !has_leader {
            let own = near().filter(|piece| piece.line == line);
            least_gap += own.map(|piece| area.distance_to(piece.middle)).fold(NEIGHBOUR_REACH, f64::min);
        }
        let mut gap = NEIGHBOUR_REACH + OWN_LINE_LEAD;
        for piece in near().filter(|piece| piece.line != line) {
            let piece_gap = area.distance_to(piece.middle);
            if piece_gap < gap && self.lines.is_rival(piece, line) {
                gap = piece_gap;
                if gap < least_gap {
                    return None;
                }
            }
        }
        Some(NEIGHBOUR_LINE_COST * (NEIGHBOUR_REACH + OWN_LINE_LEAD - gap))
    }

    /// For the lines and specks that a label would cover.
    pub fn cover_cost(&self, area: &Area) -> f64 {
        let covered = area.widened(COVER_MARGIN * self.scale);
        let pieces = self.lines.pieces.near(&covered, 0.0).filter(|piece| covered.contains(piece.middle));
        let specks = self.specks.near(&covered, 0.0).filter(|&&speck| covered.contains(speck));
        LINE_COST * pieces.map(|piece| piece.length).sum::<f64>() + SPECK_COST * specks.count() as f64
    }

    pub fn has_anything_in(&self, area: &Area) -> bool {
        self.lines.pieces.near(area, 0.0).any(|piece| area.contains(piece.middle))
            || self.specks.near(area, 0.0).any(|&speck| area.contains(speck))
    }
}
