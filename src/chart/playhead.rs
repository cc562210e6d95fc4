//! Where playback stands among the solver's frames.

/// A playhead, as the frames on either side of it.
#[derive(Clone, Copy)]
pub struct FramePosition {
    pub from: usize,
    pub to: usize,
    /// Of the way from one to the other, with a soft start and stop.
    pub share: f64,
}

impl FramePosition {
    pub fn new(playhead: f64, frame_count: usize) -> Self {
        let playhead = playhead.clamp(0.0, (frame_count - 1) as f64);
        let linear = playhead.fract();
        let smoothstep = linear * linear * (3.0 - 2.0 * linear);
        Self { from: playhead as usize, to: playhead.ceil() as usize, share: smoothstep }
    }
}
