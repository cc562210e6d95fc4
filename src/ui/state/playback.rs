//! The clock of the animation. The playhead counts frames of the solver's trace.

use super::App;
use crate::ui::browser;
use leptos::prelude::*;

/// Seconds for a step that moves the weights, and for one that only adds digits.
const LONG_STEP: f64 = 1.15;
const SHORT_STEP: f64 = 0.22;
/// The opening walk plays this often, with a rest between, unless the user takes over.
const OPENING_RUNS: u32 = 3;
const REST: f64 = 3.0;

#[derive(Clone, Copy)]
pub struct Playback {
    pub playhead: RwSignal<f64>,
    pub is_playing: RwSignal<bool>,
    pub speed: RwSignal<f64>,
    clock: StoredValue<Clock>,
}

#[derive(Default)]
struct Clock {
    /// The next answer is played from its start, where otherwise it is shown at its end.
    is_replay_due: bool,
    repeats: u32,
    rested: f64,
    /// A step button runs up to this frame.
    stop_at: Option<f64>,
    /// The time of the last tick, while ticks are scheduled.
    last_tick: Option<f64>,
    has_opened: bool,
}

fn is_still() -> bool {
    browser::matches_media("(prefers-reduced-motion: reduce)")
}

fn last_frame(app: App) -> f64 {
    app.outcome.read_untracked().as_ref().map_or(0.0, |outcome| (outcome.frames.len() - 1) as f64)
}

impl Playback {
    pub fn new() -> Self {
        let clock = StoredValue::new(Clock { is_replay_due: true, ..Clock::default() });
        Self { playhead: RwSignal::new(0.0), is_playing: RwSignal::new(false), speed: RwSignal::new(1.0), clock }
    }

    pub fn replay_next(self) {
        self.clock.write_value().is_replay_due = true;
    }

    /// Called for each new answer. One that is already stale does not use up a replay.
    pub fn restart(self, app: App, is_stale: bool) {
        let is_due = !is_stale && std::mem::take(&mut self.clock.write_value().is_replay_due);
        self.seek(last_frame(app));
        if is_due && !is_still() {
            self.play(app);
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

    pub fn play(self, app: App) {
        if self.playhead.get_untracked() >= last_frame(app) {
            self.playhead.set(0.0);
        }
        self.run(app, None);
    }

    /// Goes to the next whole frame (`side` = 1), or the one before (−1).
    pub fn step(self, app: App, side: f64) {
        let now = self
            .clock
            .read_value()
            .stop_at
            .filter(|_| self.is_playing.get_untracked())
            .unwrap_or(self.playhead.get_untracked());
        let target = (if side > 0.0 { now.floor() } else { now.ceil() } + side).clamp(0.0, last_frame(app));
        if side > 0.0 && !is_still() { self.run(app, Some(target)) } else { self.seek(target) }
    }

    fn run(self, app: App, stop_at: Option<f64>) {
        self.is_playing.set(true);
        let mut clock = self.clock.write_value();
        (clock.stop_at, clock.repeats, clock.rested) = (stop_at, 0, 0.0);
        if clock.last_tick.replace(js_sys::Date::now()).is_none() {
            request_animation_frame(move || self.tick(app));
        }
    }

    fn tick(self, app: App) {
        let (now, mut clock) = (js_sys::Date::now(), self.clock.write_value());
        let seconds =
            ((now - clock.last_tick.take().unwrap_or(now)) / 1000.0).clamp(0.0, 0.1) * self.speed.get_untracked();
        let Some(outcome) = app.outcome.get_untracked().filter(|_| self.is_playing.get_untracked()) else { return };
        let (playhead, end) = (self.playhead.get_untracked(), clock.stop_at.unwrap_or(last_frame(app)));
        if let Some([from, to, ..]) = outcome.frames.get(playhead as usize..).filter(|_| playhead < end) {
            let moves = from.weights.iter().zip(&to.weights).any(|(a, b)| (a - b).abs() > 0.003);
            self.playhead.set((playhead + seconds / if moves { LONG_STEP } else { SHORT_STEP }).min(end));
        } else if clock.repeats == 0 {
            return self.pause();
        } else if clock.rested < REST {
            clock.rested += seconds;
        } else {
            (clock.repeats, clock.rested) = (clock.repeats - 1, 0.0);
            self.playhead.set(0.0);
        }
        clock.last_tick = Some(now);
        request_animation_frame(move || self.tick(app));
    }
}
