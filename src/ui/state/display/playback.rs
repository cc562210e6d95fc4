//! The clock of the animation. The playhead counts frames of the solver's trace.

use crate::lessons::narration::step_durations;
use crate::ui::browser::matches_media;
use crate::ui::state::scenario::store::ScenarioStore;
use crate::ui::state::scenario::undo::Direction;
use crate::ui::state::workers::answers::Answers;
use leptos::prelude::*;
use web_time::Instant;

/// A tick counts for no more seconds than this, so that a hidden tab takes up where it left off.
const LONGEST_TICK: f64 = 0.1;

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
    /// The opening whose walk has been played. The next one's answer is played too, where others show at their end.
    played: Option<u64>,
    /// The seconds for each step.
    pace: Vec<f64>,
    /// A step button runs up to this frame.
    stop_at: Option<f64>,
    /// The time of the last tick, while ticks are scheduled.
    last_tick: Option<Instant>,
}

fn is_still() -> bool {
    matches_media("(prefers-reduced-motion: reduce)")
}

impl Playback {
    pub fn new(store: ScenarioStore, answers: Answers) -> Self {
        let (playhead, is_playing) = Default::default();
        Self { store, answers, playhead, is_playing, speed: RwSignal::new(1.0), clock: StoredValue::default() }
    }

    fn end(self) -> f64 {
        untrack(|| self.answers.last_frame()) as f64
    }

    pub fn replay_next(self) {
        self.clock.write_value().played = None;
    }

    pub fn show_end(self) {
        self.seek(self.end());
    }

    pub fn replay_if_due(self) {
        let opening = Some(self.store.openings());
        let is_due = std::mem::replace(&mut self.clock.write_value().played, opening) != opening;
        if is_due && !is_still() {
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

    /// Goes to the next whole frame, or the one before.
    pub fn step(self, direction: Direction) {
        let heading = self.clock.read_value().stop_at.filter(|_| self.is_playing.get_untracked());
        let now = heading.unwrap_or(self.playhead.get_untracked());
        match direction {
            Direction::Back => self.seek((now.ceil() - 1.0).max(0.0)),
            Direction::Forward if is_still() => self.seek((now.floor() + 1.0).min(self.end())),
            Direction::Forward => self.run(Some((now.floor() + 1.0).min(self.end()))),
        }
    }

    fn run(self, stop_at: Option<f64>) {
        self.is_playing.set(true);
        let mut clock = self.clock.write_value();
        (clock.stop_at, clock.pace) =
            (stop_at, self.answers.outcome.get_untracked().as_deref().map(step_durations).unwrap_or_default());
        if clock.last_tick.replace(Instant::now()).is_none() {
            request_animation_frame(move || self.tick());
        }
    }

    fn tick(self) {
        let mut clock = self.clock.write_value();
        let elapsed = clock.last_tick.take().map_or(0.0, |last| last.elapsed().as_secs_f64());
        if !self.is_playing.get_untracked() {
            return;
        }
        let (mut playhead, end) = (self.playhead.get_untracked(), clock.stop_at.unwrap_or(self.end()));
        // One tick may take several of the steps that change nothing.
        let mut seconds = elapsed.min(LONGEST_TICK) * self.speed.get_untracked();
        while let Some(length) = clock.pace.get(playhead as usize).filter(|_| seconds > 0.0 && playhead < end) {
            let next = playhead.floor() + 1.0;
            (playhead, seconds) = (next.min(playhead + seconds / length), seconds - (next - playhead) * length);
        }
        self.playhead.set(playhead);
        if playhead >= end.min(clock.pace.len() as f64) {
            return self.pause();
        }
        clock.last_tick = Some(Instant::now());
        request_animation_frame(move || self.tick());
    }
}
