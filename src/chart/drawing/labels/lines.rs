//! The lines of a chart, cut into short pieces so that a label can be measured against each.

use super::area::Area;
use super::grid::Grid;
use crate::chart::drawing::axes::Axes;
use crate::chart::drawing::geometry::{Point, between, distance, project_on_segment};

/// In pixels: the longest piece, and how near to a solid line's middle an earlier line is hidden by it.
const PIECE_LENGTH: f64 = 4.0;
const HIDDEN_WITHIN: f64 = 1.0;
/// A line's label is tried at this many places at most, and they are at least so many pixels apart.
const MOST_PLACES: f64 = 40.0;
const LEAST_PLACE_SPACING: f64 = 4.0;

/// Lines are numbered in the order that they are drawn.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct LineId(usize);

#[derive(Clone, Copy, PartialEq)]
pub enum LineStyle {
    Solid,
    /// It hides nothing.
    Dashed,
}

#[derive(Clone, Copy)]
pub struct Piece {
    pub line: LineId,
    pub middle: Point,
    pub length: f64,
    ends: [Point; 2],
}

impl Piece {
    pub fn distance_to(&self, pixel: Point) -> f64 {
        project_on_segment(self.ends[0], self.ends[1], pixel).distance
    }
}

/// A pixel on a line, and its share of the way along.
#[derive(Clone, Copy)]
pub struct PlaceOnLine {
    pub pixel: Point,
    pub share: f64,
}

struct Line {
    style: LineStyle,
    places: Vec<PlaceOnLine>,
}

pub struct Lines {
    lines: Vec<Line>,
    pub pieces: Grid<Piece>,
}

impl Lines {
    pub fn new(axes: &Axes) -> Self {
        Self { lines: Vec::new(), pieces: Grid::up_to(axes.to) }
    }

    /// One line, of any number of stretches of pixels. Only what is within the axes counts.
    pub fn add(&mut self, runs: &[Vec<Point>], style: LineStyle, axes: &Axes) -> LineId {
        let line = LineId(self.lines.len());
        let mut pieces = Vec::new();
        for run in runs {
            if let [only] = run[..] {
                cut_into_pieces(line, [only, only], axes, &mut pieces);
            }
            for pair in run.windows(2) {
                cut_into_pieces(line, [pair[0], pair[1]], axes, &mut pieces);
            }
        }
        for piece in &pieces {
            self.pieces.insert(piece.middle, *piece);
        }
        self.lines.push(Line { style, places: spaced_places(&pieces) });
        line
    }

    pub fn places(&self, line: LineId) -> &[PlaceOnLine] {
        &self.lines[line.0].places
    }

    /// Whether a piece could be taken for the line `own`: it is of another line, and `own` does not hide it.
    pub fn is_rival(&self, piece: &Piece, own: LineId) -> bool {
        if piece.line == own {
            return false;
        }
        let hides = |cover: &Piece| cover.line == own && cover.distance_to(piece.middle) < HIDDEN_WITHIN;
        !(self.is_beneath(piece, own) && self.near(piece.middle, HIDDEN_WITHIN).any(hides))
    }

    /// Whether a line covers a piece wherever the two meet.
    pub fn is_beneath(&self, piece: &Piece, line: LineId) -> bool {
        piece.line < line && self.lines[line.0].style == LineStyle::Solid
    }

    /// The pieces within `reach` of a pixel, and a few just beyond.
    pub fn near(&self, pixel: Point, reach: f64) -> impl Iterator<Item = &Piece> {
        let square = Area::around(pixel, [reach + PIECE_LENGTH / 2.0; 2]);
        self.pieces.near(&square, 0.0).filter(move |piece| square.contains(piece.middle))
    }
}

fn cut_into_pieces(line: LineId, [a, b]: [Point; 2], axes: &Axes, pieces: &mut Vec<Piece>) {
    let Some(shares) = axes.visible_shares(a, b) else { return };
    let [start, end] = shares.map(|share| between(a, b, share));
    // Clipping cannot bring in an end that is infinite, or too large for its rounding.
    if !axes.contains(start) || !axes.contains(end) {
        return;
    }
    let length = distance(start, end);
    let count = (length / PIECE_LENGTH) as u32 + 1;
    for k in 0..count {
        let ends = [k, k + 1].map(|step| between(start, end, f64::from(step) / f64::from(count)));
        pieces.push(Piece { line, middle: between(ends[0], ends[1], 0.5), length: length / f64::from(count), ends });
    }
}

fn spaced_places(pieces: &[Piece]) -> Vec<PlaceOnLine> {
    let length: f64 = pieces.iter().map(|piece| piece.length).sum();
    let spacing = (length / MOST_PLACES).max(LEAST_PLACE_SPACING);
    let mut places: Vec<PlaceOnLine> = Vec::new();
    let mut walked = 0.0;
    let mut next = 0.0;
    for piece in pieces {
        let is_after_break = places.last().is_some_and(|last| distance(last.pixel, piece.middle) > 2.0 * spacing);
        if walked >= next || is_after_break {
            places.push(PlaceOnLine { pixel: piece.middle, share: walked / length.max(1.0) });
            next = walked + spacing;
        }
        walked += piece.length;
    }
    places
}
