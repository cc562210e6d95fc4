//! The solver's walk in the risk-return plane: its steps, the curves that give each its reason, and the magnification that
//! keeps them in sight.

mod camera;
mod curves;
mod key;
mod position;
mod steps;
#[cfg(test)]
mod tests;

pub use key::KeyEntry;
pub use position::{FramePosition, RoundPlace};

use super::drawing::Point;
use frontier_service::{Frame, Outcome, Scene, StepReason};
use scqp::Curve;

/// Each has all that the one before has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Detail {
    Steps,
    Reasons,
    Magnified,
}

/// The walk at one moment.
#[derive(Clone, Copy)]
pub struct Walk<'a> {
    outcome: &'a Outcome,
    frontier: Option<&'a Curve>,
    position: FramePosition,
    detail: Detail,
}

impl<'a> Walk<'a> {
    pub fn new(outcome: &'a Outcome, scene: &'a Scene, playhead: f64, detail: Detail) -> Self {
        let position = FramePosition::new(playhead, outcome.frames.len());
        Self { outcome, frontier: scene.frontier.as_ref(), position, detail }
    }

    /// The frame that the step under way, or just ended, sets out from.
    fn origin(self) -> &'a Frame {
        &self.outcome.frames[self.position.from]
    }

    /// The frame that it leads to.
    fn target(self) -> &'a Frame {
        &self.outcome.frames[self.position.to]
    }

    /// None unless the step has a curve to draw.
    pub fn reason(self) -> Option<&'a StepReason> {
        let reason = self.target().reason.as_ref().filter(|_| self.detail != Detail::Steps)?;
        (reason.tradeoff.is_some() || !reason.level_curve.0.is_empty()).then_some(reason)
    }

    /// An experiment may end without arriving.
    pub fn has_arrived(self) -> bool {
        self.position.is_at_end && self.outcome.walk_arrives()
    }

    /// None unless the start can be dragged.
    pub fn movable_start(self) -> Option<Point> {
        let study = self.outcome.walk_study.as_ref().filter(|_| self.detail != Detail::Steps)?;
        study.can_move_start.then(|| self.outcome.frames[0].point)
    }
}
