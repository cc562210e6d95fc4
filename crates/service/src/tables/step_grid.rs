//! The weights or returns at which a table in steps has its rows.

use frontier_text::{count, grouped};
use serde::{Deserialize, Serialize};

/// Two weights or returns that are this close are the same.
pub const ROUNDING: f64 = 1e-9;
/// Where the user sets no step, there are at most so many.
const USUAL_STEPS: f64 = 20.0;
/// The step of a range that is a single point.
const STEP_OF_POINT: f64 = 0.01;
/// A table has at most so many weights, within these numbers of rows.
const MAX_WEIGHTS: usize = 20_000;
const ROW_LIMITS: [usize; 2] = [25, 500];
/// A weight or a return beyond this is a mistake.
const LARGEST_VALUE: f64 = 1e6;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct StepRange {
    pub from: Option<f64>,
    pub to: Option<f64>,
    pub step: Option<f64>,
}

pub struct Grid {
    values: Vec<f64>,
    pub step: f64,
    /// Whether the user's range goes beyond what is allowed.
    pub is_cut: bool,
    /// The user's, and otherwise those of what is allowed.
    ends: [f64; 2],
}

pub enum Fault {
    Step,
    Order,
    TooLarge,
    Outside,
    TooManyRows { rows: f64, most: usize },
}

impl Grid {
    /// The steps count from the user's start, or else from 0. An end that the limits set gets a row of its own.
    pub fn of(
        range: StepRange,
        allowed: [f64; 2],
        usual: [f64; 2],
        columns: usize,
        usual_step: impl Fn(f64) -> f64,
    ) -> Result<Self, Fault> {
        let ends = [range.from.unwrap_or(allowed[0]), range.to.unwrap_or(allowed[1])];
        if [range.from, range.to].iter().flatten().any(|end| end.abs() > LARGEST_VALUE) {
            return Err(Fault::TooLarge);
        }
        if range.from.zip(range.to).is_some_and(|(from, to)| from > to) {
            return Err(Fault::Order);
        }
        if ends[0] > allowed[1] + ROUNDING || ends[1] < allowed[0] - ROUNDING {
            return Err(Fault::Outside);
        }
        let usual_width = usual[1] - usual[0];
        let low = range.from.unwrap_or(if ends[1] < usual[0] { ends[1] - usual_width } else { usual[0] });
        let high = range.to.unwrap_or(if low > usual[1] { low + usual_width } else { usual[1] });
        let [low, high] = [low, high].map(|end| end.max(allowed[0]).min(allowed[1]));
        let step = range.step.unwrap_or_else(|| usual_step(high - low));
        if step <= 0.0 {
            return Err(Fault::Step);
        }

        let origin = range.from.unwrap_or(0.0);
        let first = ((low - origin) / step - ROUNDING).ceil();
        let rows = ((high - origin) / step + ROUNDING).floor() - first + 1.0;
        let most = (MAX_WEIGHTS / columns).clamp(ROW_LIMITS[0], ROW_LIMITS[1]);
        if rows > most as f64 || rows.is_nan() {
            return Err(Fault::TooManyRows { rows, most });
        }
        let values = (0..rows as usize).map(|index| zero_if_rounding(origin + (first + index as f64) * step)).collect();
        let is_cut = ends[0] < allowed[0] - ROUNDING || ends[1] > allowed[1] + ROUNDING;
        let mut grid = Self { values, step, is_cut, ends };
        for (end, limit) in [low, high].into_iter().zip(allowed) {
            if end == limit {
                grid.insert(end);
            }
        }
        Ok(grid)
    }

    /// Returns its index. It takes the place of a value that is the same but for rounding.
    fn insert(&mut self, value: f64) -> usize {
        let index = self.values.partition_point(|&other| other < value - ROUNDING);
        match self.values.get_mut(index) {
            Some(same) if *same <= value + ROUNDING => *same = value,
            _ => self.values.insert(index, value),
        }
        index
    }

    /// The values in order, with one more if it is in the range. Each says whether it is that one.
    pub fn values_with(mut self, marked: f64) -> Vec<(f64, bool)> {
        let is_in_range = self.ends[0] - ROUNDING <= marked && marked <= self.ends[1] + ROUNDING;
        let marked_index = is_in_range.then(|| self.insert(marked));
        self.values.iter().enumerate().map(|(index, &value)| (value, Some(index) == marked_index)).collect()
    }
}

impl Fault {
    /// The `noun` is what goes in steps, and `write` shows one.
    pub fn message(self, noun: &str, allowed: [f64; 2], write: &dyn Fn(f64) -> String) -> String {
        match self {
            Self::Step => "The step must be above 0. Clear it to get a round one.".into(),
            Self::Order => "“From” is above “To”. Swap them, or clear one.".into(),
            Self::TooLarge => format!("That {noun} is too large to work with. Check its unit."),
            Self::Outside => {
                format!("No row is in that range: the {noun}s here are those {}.", span_words(allowed, write))
            }
            Self::TooManyRows { rows, most } => {
                let rows =
                    if rows < LARGEST_VALUE { count(rows as usize, "row") } else { "over a million rows".into() };
                let most = grouped(most);
                format!("That step gives {rows}, and the table takes {most}. Take a larger step, or a shorter range.")
            }
        }
    }
}

/// "from 5% to 12%", or "from 5% up".
pub fn span_words([low, high]: [f64; 2], write: &dyn Fn(f64) -> String) -> String {
    match [low, high].map(f64::is_finite) {
        [true, true] => format!("from {} to {}", write(low), write(high)),
        [true, false] => format!("from {} up", write(low)),
        [false, _] => format!("up to {}", write(high)),
    }
}

/// The least of 1, 2 and 5 times a power of ten that crosses a width in the usual number of steps.
pub fn round_step(width: f64) -> f64 {
    if width < ROUNDING {
        return STEP_OF_POINT;
    }
    let least = width / USUAL_STEPS;
    let power = 10.0_f64.powi(least.log10().floor() as i32);
    let factor = [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power >= least * (1.0 - ROUNDING));
    factor.unwrap_or(10.0) * power
}

pub fn zero_if_rounding(value: f64) -> f64 {
    if value.abs() < 1e-13 { 0.0 } else { value }
}
