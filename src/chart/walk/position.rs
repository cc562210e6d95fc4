//! Where playback stands among the solver's frames, and within one step.

use frontier_service::Outcome;

/// The parts of a step, as shares of its time. Between the first two, the curves stand tangent.
const MAGNIFYING: [f64; 2] = [0.0, 0.18];
const TILTING: [f64; 2] = [0.32, 0.5];
const SLIDING: [f64; 2] = [0.5, 0.76];
const MOVING: [f64; 2] = [0.78, 0.96];

/// A playhead, as the step that is under way. At a whole number that is the step which has just ended, and at 0 the first.
#[derive(Clone, Copy)]
pub struct FramePosition {
    pub from: usize,
    pub to: usize,
    /// Of the step's time.
    progress: f64,
    pub is_at_end: bool,
}

impl FramePosition {
    pub fn new(playhead: f64, frame_count: usize) -> Self {
        let last = frame_count - 1;
        let playhead = playhead.clamp(0.0, last as f64);
        let to = (playhead.ceil() as usize).max(1).min(last);
        let from = to.saturating_sub(1);
        Self { from, to, progress: playhead - from as f64, is_at_end: playhead == last as f64 }
    }

    /// With a soft start and stop.
    fn share_of(self, [start, end]: [f64; 2]) -> f64 {
        let linear = ((self.progress - start) / (end - start)).clamp(0.0, 1.0);
        linear * linear * (3.0 - 2.0 * linear)
    }

    pub(super) fn magnified(self) -> f64 {
        self.share_of(MAGNIFYING)
    }

    pub(super) fn tilted(self) -> f64 {
        self.share_of(TILTING)
    }

    pub(super) fn slid(self) -> f64 {
        self.share_of(SLIDING)
    }

    /// How far the solver has come from one iterate to the next.
    pub fn moved(self) -> f64 {
        self.share_of(MOVING)
    }

    /// The last frame whose portfolio has been found.
    pub fn last_found(self) -> usize {
        if self.slid() == 1.0 { self.to } else { self.from }
    }
}

/// One round of Algorithm 2. The rounds of a step share its time evenly.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RoundPlace {
    pub frame: usize,
    /// Within that frame.
    pub round: usize,
    /// At which it ends.
    pub playhead: f64,
}

impl RoundPlace {
    pub fn all(outcome: &Outcome) -> Vec<Self> {
        let mut places = Vec::new();
        for (index, frame) in outcome.frames.iter().enumerate() {
            let rounds = frame.asset_states.len();
            for round in 0..rounds {
                let playhead = index as f64 - (rounds - 1 - round) as f64 / rounds as f64;
                places.push(Self { frame: index, round, playhead });
            }
        }
        places
    }

    /// The index of the one that is under way, or else of the last.
    pub fn index_at(places: &[Self], playhead: f64) -> Option<usize> {
        let last = places.len().checked_sub(1)?;
        Some(places.partition_point(|place| place.playhead < playhead).min(last))
    }
}
