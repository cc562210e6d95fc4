//! Which marks of a lesson's figure a page shows, and which of them the reader is pointing at.

use super::position::LessonPosition;
use crate::chart::{Axes, Painter, Point};

/// While one mark is pointed at, the others have this strength.
const FADED: f64 = 0.25;

#[derive(Clone, Copy)]
pub struct Marks {
    pub position: LessonPosition,
    pub lit: Option<&'static str>,
}

impl Marks {
    /// Starts drawing a mark. Returns whether the page has it.
    pub fn begin(self, painter: &mut Painter, mark: &str) -> bool {
        painter.set_strength(self.strength(mark));
        self.position.shows(mark)
    }

    pub fn strength(self, mark: &str) -> f64 {
        if self.lit.is_none_or(|lit| lit == mark) { 1.0 } else { FADED }
    }
}

/// What a pointer needs to know of a figure that has been drawn.
#[derive(Clone, Copy)]
pub struct Grip {
    pub axes: Axes,
    /// The pixel of what can be dragged, if that is in view.
    pub handle: Option<Point>,
}

impl Grip {
    /// Ends a figure. Its `handle` is a point of its data.
    pub fn finish(painter: Painter, handle: Option<Point>) -> Self {
        let axes = painter.axes;
        painter.finish();
        Self { axes, handle: handle.and_then(|point| axes.shown(point)) }
    }
}
