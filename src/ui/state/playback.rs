//! The clock of the animation. The playhead counts frames of the solver's trace.

use super::answers::Answers;
use super::history::Direction;
use super::work::Work;
use crate::ui::browser::matches_media;
use leptos::prelude::*;
use web_time::Instant;

/// Seconds for a step that moves the weights, and for one that only adds digits.
const LONG_STEP: f64 = 1.15;
const SHORT_STEP: f64 = 0.22;
/// A step moves the weights if one changes by this much.
const VISIBLE_MOVE: f64 = 0.003;
/// The opening walk plays this often, with a rest between, unless the user takes over.
const OPENING_RUNS: u32 = 3;
const REST: f64 = 3.0;
/// A tick counts for no more seconds than this, so that a hidden tab takes up where it left off.
const LONGEST_TICK: f64 = 0.1;

#[derive(Clone, Copy)]
pub struct Playback {
    work: Work,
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
    has_opened: bool,
    repeats: u32,
    rested: f64,
    /// A step button runs up to this frame.
    stop_at: Option<f64>,
    /// The time of the last tick, while ticks are scheduled.
    last_tick: Option<Instant>,
}

fn is_still() -> bool {
    matches_media("(prefers-reduced-motion: reduce)")
}

impl Playback {
    pub(super) fn new(work: Work, answers: Answers) -> Self {
        let (playhead, is_playing) = Default::default();
        Self { work, answers, playhead, is_playing, speed: RwSignal::new(1.0), clock: StoredValue::default() }
    }

    fn end(self) -> f64 {
        untrack(|| self.answers.last_frame()) as f64
    }

    pub fn replay_next(self) {
        self.clock.write_value().played = None;
    }

    pub(super) fn show_end(self) {
        self.seek(self.end());
    }

    pub(super) fn replay_if_due(self) {
        let opening = Some(self.work.openings());
        let is_due = std::mem::replace(&mut self.clock.write_value().played, opening) != opening;
        if is_due && !is_still() {
            self.play();
            let mut clock = self.clock.write_value();
            clock.repeats = if std::mem::replace(&mut clock.has_opened, true) { 0 } else { OPENING_RUNS - 1 };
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
        (clock.stop_at, clock.repeats, clock.rested) = (stop_at, 0, 0.0);
        if clock.last_tick.replace(Instant::now()).is_none() {
            request_animation_frame(move || self.tick());
        }
    }

    fn tick(self) {
        let mut clock = self.clock.write_value();
        let elapsed = clock.last_tick.take().map_or(0.0, |last| last.elapsed().as_secs_f64());
        let seconds = elapsed.min(LONGEST_TICK) * self.speed.get_untracked();
        let Some(outcome) = self.answers.outcome.get_untracked().filter(|_| self.is_playing.get_untracked()) else {
            return;
        };
        let (playhead, end) = (self.playhead.get_untracked(), clock.stop_at.unwrap_or(self.end()));
        if let Some([from, to, ..]) = outcome.frames.get(playhead as usize..).filter(|_| playhead < end) {
            let moves = from.weights.iter().zip(&to.weights).any(|(a, b)| (a - b).abs() > VISIBLE_MOVE);
            self.playhead.set((playhead + seconds / if moves { LONG_STEP } else { SHORT_STEP }).min(end));
        } else if clock.repeats == 0 {
            return self.pause();
        } else if clock.rested < REST {
            clock.rested += seconds;
        } else {
            (clock.repeats, clock.rested) = (clock.repeats - 1, 0.0);
            self.playhead.set(0.0);
        }
        clock.last_tick = Some(Instant::now());
        request_animation_frame(move || self.tick());
    }
}
