//! Undo and redo.

use super::with_files::ScenarioWithFiles;
use std::time::Duration;
use web_time::Instant;

const MAX_STEPS: usize = 200;
/// Changes by one control are one step until it rests this long.
const GESTURE_TIMEOUT: Duration = Duration::from_millis(1500);

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Back,
    Forward,
}

/// Tells one control, or one drag, from the others.
#[derive(Clone, Copy, PartialEq)]
pub struct Gesture(pub u64);

#[derive(Clone, Copy)]
struct LastEdit {
    gesture: Gesture,
    time: Instant,
}

#[derive(Default)]
pub struct UndoHistory {
    past: Vec<ScenarioWithFiles>,
    future: Vec<ScenarioWithFiles>,
    last_edit: Option<LastEdit>,
}

impl UndoHistory {
    pub fn record(&mut self, before: ScenarioWithFiles, gesture: Gesture) {
        let continues_step =
            self.last_edit.is_some_and(|last| last.gesture == gesture && last.time.elapsed() <= GESTURE_TIMEOUT);
        if !continues_step {
            let excess = self.past.len().saturating_sub(MAX_STEPS);
            self.past.drain(..excess);
            self.past.push(before);
        }
        self.future.clear();
        self.last_edit = Some(LastEdit { gesture, time: Instant::now() });
    }

    /// Gives the work that an undo or a redo restores, and keeps the current one for the way back.
    pub fn step(&mut self, current: ScenarioWithFiles, direction: Direction) -> Option<ScenarioWithFiles> {
        let (from, to) = match direction {
            Direction::Back => (&mut self.past, &mut self.future),
            Direction::Forward => (&mut self.future, &mut self.past),
        };
        let restored = from.pop()?;
        to.push(current);
        self.last_edit = None;
        Some(restored)
    }

    pub fn can_step(&self, direction: Direction) -> bool {
        match direction {
            Direction::Back => !self.past.is_empty(),
            Direction::Forward => !self.future.is_empty(),
        }
    }
}
