//! Undo and redo.

use super::snapshot::Snapshot;
use std::time::Duration;
use web_time::Instant;

const MOST_STEPS: usize = 200;
/// Changes by one control are one step until it rests this long.
const REST: Duration = Duration::from_millis(1500);

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Back,
    Forward,
}

/// Tells one control, or one drag, from the others.
#[derive(Clone, Copy, PartialEq)]
pub struct Gesture(pub u64);

#[derive(Default)]
pub struct History {
    past: Vec<Snapshot>,
    future: Vec<Snapshot>,
    last: Option<(Gesture, Instant)>,
}

impl History {
    pub fn record(&mut self, before: Snapshot, gesture: Gesture) {
        if self.last.is_none_or(|(last, time)| last != gesture || time.elapsed() > REST) {
            self.past.drain(..self.past.len().saturating_sub(MOST_STEPS));
            self.past.push(before);
        }
        self.future.clear();
        self.last = Some((gesture, Instant::now()));
    }

    pub fn travel(&mut self, now: Snapshot, direction: Direction) -> Option<Snapshot> {
        let (from, to) = match direction {
            Direction::Back => (&mut self.past, &mut self.future),
            Direction::Forward => (&mut self.future, &mut self.past),
        };
        let draft = from.pop()?;
        to.push(now);
        self.last = None;
        Some(draft)
    }

    pub fn can_travel(&self, direction: Direction) -> bool {
        !(if direction == Direction::Back { &self.past } else { &self.future }).is_empty()
    }
}
