//! Undo and redo.

use crate::scenario::Scenario;

const MOST_STEPS: usize = 200;
/// Changes by one control are one step until it rests this long, in milliseconds.
const REST: f64 = 1500.0;

#[derive(Default)]
pub struct History {
    past: Vec<Scenario>,
    future: Vec<Scenario>,
    last: (String, f64),
}

impl History {
    pub fn record(&mut self, before: Scenario, control: &str) {
        let now = js_sys::Date::now();
        if control.is_empty() || control != self.last.0 || now - self.last.1 > REST {
            self.past.drain(..self.past.len().saturating_sub(MOST_STEPS));
            self.past.push(before);
        }
        self.future.clear();
        self.last = (control.into(), now);
    }

    pub fn travel(&mut self, now: Scenario, is_back: bool) -> Option<Scenario> {
        let (from, to) = if is_back { (&mut self.past, &mut self.future) } else { (&mut self.future, &mut self.past) };
        let scenario = from.pop()?;
        to.push(now);
        self.last.0.clear();
        Some(scenario)
    }

    pub fn can_travel(&self, is_back: bool) -> bool {
        !(if is_back { &self.past } else { &self.future }).is_empty()
    }
}
