//! What a lesson is made of. Its scenario follows from its market and its one control, so every state can be tested.

use super::live_values::LiveValues;
use super::marks::{Grip, Marks};
use super::question::Question;
use crate::chart::{Axes, Pen, Point};
use frontier_scenario::{Example, Scenario};
use frontier_service::{SolveOptions, WalkPlan};
use frontier_text::round_to;

/// As a share of a parameter's range, or of its value if its slider moves by ratios.
const DRAG_PRECISION: f64 = 0.01;

pub struct Lesson {
    /// Its link is `#lesson/` and this.
    pub slug: &'static str,
    pub title: &'static str,
    /// What its figure shows, for the overview and for a screen reader.
    pub summary: &'static str,
    pub market: Example,
    /// Whether its words hold for any market, so that it can run on the student's own.
    pub is_general: bool,
    /// Sets the problem up, for a setting of the parameter.
    pub set_up: fn(&mut Scenario, f64),
    pub needs: Needs,
    pub parameter: Parameter,
    /// Draws its figure. None if the answer lacks something that the figure is about.
    pub draw: fn(&mut Pen, &LiveValues, Marks) -> Option<Grip>,
    pub drag: Drag,
    /// Whether the answer's figures and weights stand beside it.
    pub shows_weights: bool,
    /// The text for each `{name}` that is its own.
    pub value: fn(&LiveValues, &str) -> Option<String>,
    pub pages: &'static [Page],
    /// It and the question have a page each, after the others.
    pub task: Task,
    pub question: Question,
}

/// What a lesson asks of the engine, beside the answer.
#[derive(Clone, Copy, PartialEq)]
pub enum Needs {
    Nothing,
    /// Of as many years as its parameter says.
    SimulatedHistories,
    MarginalRisks,
    Backtest,
    WalkStudy,
}

/// What the pixel under the pointer stands for.
type Locate = fn(&LiveValues, &Axes, Point) -> Option<f64>;

/// What dragging in the figure changes.
#[derive(Clone, Copy)]
pub enum Drag {
    Nothing,
    /// The parameter.
    Setting(Locate),
    /// A number from 0 to 1 that only the figure sets, and its first value.
    Share(Locate, f64),
    /// Where the solver sets out.
    WalkStart,
}

pub struct Page {
    /// The mark that it adds to the figure.
    pub mark: &'static str,
    pub text: &'static str,
    /// Those that the formula is the first to use, with their meanings.
    pub symbols: &'static [(&'static str, &'static str)],
    /// For [`mathml`](super::mathml), or empty.
    pub formula: &'static str,
    /// The frame of the solver's walk that it opens on.
    pub playhead: f64,
}

/// The one thing to try.
pub struct Task {
    pub ask: &'static str,
    /// Shown on request, with the parameter at `setting`.
    pub answer: &'static str,
    pub setting: f64,
    /// And with the solver's start moved here, as [`WalkPlan::start`].
    pub walk_start: Option<f64>,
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

impl Page {
    pub const fn new(mark: &'static str, text: &'static str) -> Self {
        Self { mark, text, symbols: &[], formula: "", playhead: 0.0 }
    }

    pub const fn at_frame(self, playhead: f64) -> Self {
        Self { playhead, ..self }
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

    /// A dragged value, with no more digits than the slider would give it.
    pub fn rounded(&self, value: f64) -> f64 {
        let [low, high] = self.ends;
        let value = self.nearest(value);
        let size = if self.is_logarithmic { value } else { high - low };
        self.nearest(round_to(value, DRAG_PRECISION * size))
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

    pub fn solve_options(&self, setting: f64, walk_plan: WalkPlan) -> SolveOptions {
        SolveOptions {
            simulated_years: (self.needs == Needs::SimulatedHistories).then_some(setting),
            wants_marginal_risks: self.needs == Needs::MarginalRisks,
            walk_plan: (self.needs == Needs::WalkStudy).then_some(walk_plan),
            ..SolveOptions::default()
        }
    }

    /// That of its [`Drag::Share`], if it has one.
    pub fn first_share(&self) -> f64 {
        if let Drag::Share(_, share) = self.drag { share } else { 0.0 }
    }

    /// With the pages of the task and the question.
    pub fn page_count(&self) -> usize {
        self.pages.len() + 2
    }
}
