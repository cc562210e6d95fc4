//! The clock of the animation. The playhead counts frames of the solver's trace.

use super::walk_study::WalkStudy;
use crate::chart::walk::Detail;
use crate::lessons::narration::{STEP_SECONDS, is_explained, step_durations};
use crate::ui::browser::{is_embedded, matches_media};
use crate::ui::state::scenario::store::ScenarioStore;
use crate::ui::state::scenario::undo::Direction;
use crate::ui::state::workers::answers::Answers;
use leptos::prelude::*;
use web_time::Instant;

/// A tick counts for no more seconds than this, so that a hidden tab takes up where it left off.
const MAX_TICK_SECONDS: f64 = 0.1;
/// A playhead that is at the end of this walk, and of any that takes its place.
const END: f64 = f64::INFINITY;

#[derive(Clone, Copy, PartialEq)]
enum Motion {
    Paused,
    Playing,
    /// A step button runs up to this frame.
    Stepping(f64),
}

#[derive(Clone, Copy)]
pub struct Playback {
    store: ScenarioStore,
    answers: Answers,
    study: WalkStudy,
    playhead: RwSignal<f64>,
    motion: RwSignal<Motion>,
    pub speed: RwSignal<f64>,
    clock: StoredValue<Clock>,
}

#[derive(Default)]
struct Clock {
    /// The store's count of opened scenarios when the animation last played by itself. The first answer to each
    /// scenario that is opened is played, where later ones show at their end.
    autoplayed_at: Option<u64>,
    /// Where the playhead would be if it moved smoothly.
    position: f64,
    /// The time of the last tick, while ticks are scheduled.
    last_tick: Option<Instant>,
}

/// Where the playhead is after some seconds. They may cover several hurried steps.
fn advance(mut playhead: f64, mut seconds: f64, durations: &[f64]) -> f64 {
    while seconds > 0.0
        && let Some(duration) = durations.get(playhead as usize)
    {
        let next_frame = playhead.floor() + 1.0;
        let seconds_to_next_frame = (next_frame - playhead) * duration;
        playhead = next_frame.min(playhead + seconds / duration);
        seconds -= seconds_to_next_frame;
    }
    playhead
}

fn prefers_reduced_motion() -> bool {
    matches_media("(prefers-reduced-motion: reduce)")
}

impl Playback {
    pub fn new(store: ScenarioStore, answers: Answers, study: WalkStudy) -> Self {
        Self {
            store,
            answers,
            study,
            playhead: RwSignal::new(END),
            motion: RwSignal::new(Motion::Paused),
            speed: RwSignal::new(1.0),
            clock: StoredValue::default(),
        }
    }

    pub fn playhead(self) -> f64 {
        self.playhead.get().min(self.answers.last_frame() as f64)
    }

    /// The frame that the step under way leads to.
    pub fn frame(self) -> usize {
        self.playhead().ceil() as usize
    }

    pub fn is_playing(self) -> bool {
        self.motion.get() != Motion::Paused
    }

    /// Whether the step under way goes by too fast to be read about.
    pub fn is_hurrying(self) -> bool {
        let frame = self.frame();
        self.motion.get() == Motion::Playing
            && frame > 0
            && self.answers.outcome.read().as_ref().is_some_and(|outcome| !is_explained(outcome, frame))
    }

    pub fn detail(self) -> Detail {
        if self.is_hurrying() {
            Detail::Steps
        } else if self.study.is_on() {
            Detail::Magnified
        } else if self.playhead.get() == END {
            Detail::Steps
        } else {
            Detail::Reasons
        }
    }

    fn end(self) -> f64 {
        untrack(|| self.answers.last_frame()) as f64
    }

    /// Has the next answer played from its start.
    pub fn replay_next(self) {
        self.clock.write_value().autoplayed_at = None;
    }

    /// A new answer shows at its end, unless the walk is being studied. `is_settled` if no other is on its way.
    pub fn take_answer(self, is_settled: bool) {
        let is_studied = untrack(|| self.study.is_on());
        if !is_studied {
            self.seek(END);
        }
        if !is_settled {
            return;
        }
        let open_count = Some(self.store.open_count());
        let is_due = self.clock.read_value().autoplayed_at != open_count;
        self.clock.write_value().autoplayed_at = open_count;
        let may_move = !prefers_reduced_motion() && !is_embedded();
        if is_due && !is_studied && may_move && untrack(|| self.study.is_in_explorer()) {
            self.play();
        }
    }

    pub fn seek(self, playhead: f64) {
        self.pause();
        self.playhead.set(if playhead >= self.end() { END } else { playhead });
    }

    pub fn pause(self) {
        self.motion.set(Motion::Paused);
    }

    pub fn play(self) {
        if self.playhead.get_untracked() >= self.end() {
            self.playhead.set(0.0);
        }
        self.run(Motion::Playing);
    }

    /// Goes to the next whole frame, or the one before, and waits there. A step that is under way counts as taken, and
    /// after the last comes the start.
    pub fn step(self, direction: Direction) {
        self.study.open();
        let from = match self.motion.get_untracked() {
            Motion::Stepping(frame) => frame,
            _ => untrack(|| self.playhead()),
        };
        if direction == Direction::Back {
            self.seek((from.ceil() - 1.0).max(0.0));
        } else if self.playhead.get_untracked() >= self.end() {
            self.seek(0.0);
        } else {
            self.playhead.set(from);
            self.take_step_to((from.floor() + 1.0).min(self.end()));
        }
    }

    /// Shows the step that leads to a frame. The start and the end are simply shown.
    pub fn show_step(self, frame: f64) {
        if frame == 0.0 || frame >= self.end() {
            self.pause();
            self.playhead.set(frame);
            return;
        }
        self.playhead.set(frame - 1.0);
        self.take_step_to(frame);
    }

    fn take_step_to(self, frame: f64) {
        if prefers_reduced_motion() {
            self.seek(frame);
        } else {
            self.run(Motion::Stepping(frame));
        }
    }

    fn run(self, motion: Motion) {
        self.motion.set(motion);
        let mut clock = self.clock.write_value();
        clock.position = self.playhead.get_untracked();
        let is_ticking = clock.last_tick.is_some();
        clock.last_tick = Some(Instant::now());
        if !is_ticking {
            request_animation_frame(move || self.tick());
        }
    }

    fn tick(self) {
        let mut clock = self.clock.write_value();
        let elapsed = clock.last_tick.take().map_or(0.0, |last| last.elapsed().as_secs_f64());
        let seconds = elapsed.min(MAX_TICK_SECONDS) * self.speed.get_untracked();
        let (position, stop) = match self.motion.get_untracked() {
            Motion::Paused => return,
            Motion::Stepping(frame) => (clock.position + seconds / STEP_SECONDS, frame.min(self.end())),
            Motion::Playing => {
                let durations =
                    self.answers.outcome.read_untracked().as_deref().map(step_durations).unwrap_or_default();
                (advance(clock.position, seconds, &durations), self.end())
            }
        };
        if position >= stop {
            self.seek(stop);
            return;
        }
        clock.position = position;
        // With reduced motion, each step is a still picture of its end, for as long as it would have taken.
        let playhead = if prefers_reduced_motion() { position.ceil() } else { position };
        if playhead != self.playhead.get_untracked() {
            self.playhead.set(playhead);
        }
        clock.last_tick = Some(Instant::now());
        request_animation_frame(move || self.tick());
    }
}
