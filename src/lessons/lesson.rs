//! What a lesson is made of. Its scenario follows from its market and its one control, so every state can be tested.

use super::question::Question;
use crate::chart::plane::Part;
use frontier_scenario::{Example, Scenario};

pub struct Lesson {
    /// Its link is `#lesson/` and this.
    pub slug: &'static str,
    pub title: &'static str,
    pub market: Example,
    /// Whether its words hold for any market, so that it can run on the student's own.
    pub is_general: bool,
    /// Sets the problem up, for a setting of the parameter.
    pub set_up: fn(&mut Scenario, f64),
    pub parameter: Parameter,
    pub figure: Figure,
    pub pages: &'static [Page],
    /// The one thing to try. It and the question have a page each, after the others.
    pub task: &'static str,
    pub question: Question,
}

pub struct Page {
    pub text: &'static str,
    /// Those that the formula is the first to use, with their meanings.
    pub symbols: &'static [(&'static str, &'static str)],
    /// For [`mathml`](super::mathml), or empty.
    pub formula: &'static str,
}

/// The one number that the student varies.
pub struct Parameter {
    pub label: &'static str,
    pub unit: ParameterUnit,
    pub ends: [f64; 2],
    pub start: f64,
    pub is_logarithmic: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum ParameterUnit {
    Percent,
    Plain,
    Count,
}

/// The chart beside a lesson.
#[derive(Clone, Copy, PartialEq)]
pub enum Figure {
    /// The risk-return chart, with only these parts, and with this name for the answer.
    Plane(&'static [Part], &'static str),
    /// The same with the solver's walk, its player and its timings.
    SolverSteps,
    /// The portfolios of many simulated histories.
    Simulated,
    SecurityLine,
    Backtest,
}

impl Page {
    pub const fn new(text: &'static str) -> Self {
        Self { text, symbols: &[], formula: "" }
    }

    pub const fn with_formula(self, symbols: &'static [(&'static str, &'static str)], formula: &'static str) -> Self {
        Self { symbols, formula, ..self }
    }
}

impl Parameter {
    pub const fn new(label: &'static str, unit: ParameterUnit, ends: [f64; 2], start: f64) -> Self {
        Self { label, unit, ends, start, is_logarithmic: false }
    }

    pub const fn logarithmic(self) -> Self {
        Self { is_logarithmic: true, ..self }
    }

    /// The nearest setting that the lesson is written for.
    pub fn nearest(&self, value: f64) -> f64 {
        let [low, high] = self.ends;
        let value = if value.is_nan() { self.start } else { value.clamp(low, high) };
        if self.unit == ParameterUnit::Count { value.round() } else { value }
    }
}

impl Lesson {
    /// `own` is the student's work, whose market then takes the place of the lesson's.
    pub fn scenario(&self, setting: f64, own: Option<&Scenario>) -> Scenario {
        let mut scenario = match own {
            Some(own) => Scenario::market_alone(own),
            None => Scenario::of(self.market),
        };
        (self.set_up)(&mut scenario, setting);
        scenario
    }

    /// With the pages of the task and the question.
    pub fn page_count(&self) -> usize {
        self.pages.len() + 2
    }
}
