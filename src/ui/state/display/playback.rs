//! The clock of the animation. The playhead counts frames of the solver's trace.

use crate::lessons::narration::step_durations;
use crate::ui::browser::matches_media;
use crate::ui::state::scenario::store::ScenarioStore;
use crate::ui::state::scenario::undo::Direction;
use crate::ui::state::workers::answers::Answers;
use leptos::prelude::*;
use web_time::Instant;

/// A tick counts for no more seconds than this, so that a hidden tab takes up where it left off.
const MAX_TICK_SECONDS: f64 = 0.1;

#[derive(Clone, Copy)]
pub struct Playback {
    store: ScenarioStore,
    answers: Answers,
    pub playhead: RwSignal<f64>,
    pub is_playing: RwSignal<bool>,
    pub speed: RwSignal<f64>,
    clock: StoredValue<Clock>,
}

#[derive(Default)]
struct Clock {
    /// The store's count of opened scenarios when the animation last played by itself. The first answer to each
    /// scenario that is opened is played, where later ones show at their end.
    autoplayed_at: Option<u64>,
    /// The seconds for each step.
    durations: Vec<f64>,
    /// A step button runs up to this frame.
    stop_at: Option<f64>,
    /// The time of the last tick, while ticks are scheduled.
    last_tick: Option<Instant>,
}

impl Clock {
    /// Where the playhead is after some seconds. They may cover several of the steps that change nothing.
    fn advance(&self, mut playhead: f64, mut seconds: f64, end: f64) -> f64 {
        while seconds > 0.0 && playhead < end {
            let Some(duration) = self.durations.get(playhead as usize) else { break };
            let next_frame = playhead.floor() + 1.0;
            let seconds_to_next_frame = (next_frame - playhead) * duration;
            playhead = next_frame.min(playhead + seconds / duration);
            seconds -= seconds_to_next_frame;
        }
        playhead
    }
}

fn prefers_reduced_motion() -> bool {
    matches_media("(prefers-reduced-motion: reduce)")
}

impl Playback {
    pub fn new(store: ScenarioStore, answers: Answers) -> Self {
        Self {
            store,
            answers,
            playhead: RwSignal::new(0.0),
            is_playing: RwSignal::new(false),
            speed: RwSignal::new(1.0),
            clock: StoredValue::default(),
        }
    }

    fn end(self) -> f64 {
        untrack(|| self.answers.last_frame()) as f64
    }

    /// Has the next answer played from its start.
    pub fn replay_next(self) {
        self.clock.write_value().autoplayed_at = None;
    }

    pub fn show_end(self) {
        self.seek(self.end());
    }

    /// Plays the answer if it is the first since a scenario was opened, or since [`Self::replay_next`].
    pub fn replay_if_due(self) {
        let open_count = Some(self.store.open_count());
        let is_due = self.clock.read_value().autoplayed_at != open_count;
        self.clock.write_value().autoplayed_at = open_count;
        if is_due && !prefers_reduced_motion() {
            self.play();
        }
    }

    pub fn seek(self, playhead: f64) {
        self.pause();
        self.playhead.set(playhead);
    }

    pub fn pause(self) {
        self.is_playing.set(false);
    }

    pub fn play(self) {
        if self.playhead.get_untracked() >= self.end() {
            self.playhead.set(0.0);
        }
        self.run(None);
    }

    /// Goes to the next whole frame, or the one before. A step that is under way counts as taken.
    pub fn step(self, direction: Direction) {
        let stop_at = self.clock.read_value().stop_at;
        let from = match stop_at {
            Some(frame) if self.is_playing.get_untracked() => frame,
            _ => self.playhead.get_untracked(),
        };
        if direction == Direction::Back {
            self.seek((from.ceil() - 1.0).max(0.0));
            return;
        }
        let next_frame = (from.floor() + 1.0).min(self.end());
        if prefers_reduced_motion() {
            self.seek(next_frame);
        } else {
            self.run(Some(next_frame));
        }
    }

    fn run(self, stop_at: Option<f64>) {
        self.is_playing.set(true);
        let outcome = self.answers.outcome.get_untracked();
        let mut clock = self.clock.write_value();
        clock.stop_at = stop_at;
        clock.durations = outcome.as_deref().map(step_durations).unwrap_or_default();
        let is_ticking = clock.last_tick.is_some();
        clock.last_tick = Some(Instant::now());
        if !is_ticking {
            request_animation_frame(move || self.tick());
        }
    }

    fn tick(self) {
        let mut clock = self.clock.write_value();
        let elapsed = clock.last_tick.take().map_or(0.0, |last| last.elapsed().as_secs_f64());
        if !self.is_playing.get_untracked() {
            return;
        }
        let end = clock.stop_at.unwrap_or(self.end());
        let seconds = elapsed.min(MAX_TICK_SECONDS) * self.speed.get_untracked();
        let playhead = clock.advance(self.playhead.get_untracked(), seconds, end);
        self.playhead.set(playhead);
        if playhead >= end.min(clock.durations.len() as f64) {
            self.pause();
            return;
        }
        clock.last_tick = Some(Instant::now());
        request_animation_frame(move || self.tick());
    }
}
