//! An axis's title, and how its ticks are chosen and written.

use super::dates::{date_label, date_ticks};
use frontier_scenario::{Measure, Units};
use frontier_text::significant;
use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

/// A tick nearer to 0 than this is 0, but for rounding.
const ZERO_TOLERANCE: f64 = 1e-13;
/// A tick is a round number, which needs this many digits only in a magnified chart.
const TICK_DIGITS: i32 = 9;
/// Powers of ten up to this stay within an `f64`.
const LARGEST_EXPONENT: f64 = 300.0;
/// A logarithmic axis over fewer decades than this gets evenly spaced values.
const LEAST_DECADES: f64 = 0.7;

pub struct Scale<'a> {
    pub title: &'a str,
    pub choose_ticks: fn(low: f64, high: f64, most: usize) -> Vec<f64>,
    pub format: fn(f64) -> String,
    /// What the data is divided by, before ticks are chosen.
    divisor: f64,
}

pub(super) struct Tick {
    /// Its place in the data.
    pub value: f64,
    pub label: String,
}

impl<'a> Scale<'a> {
    pub fn percent(title: &'a str) -> Self {
        Self { title, choose_ticks: even_ticks, format: |value| format_tick(100.0 * value) + "%", divisor: 1.0 }
    }

    pub fn plain(title: &'a str) -> Self {
        Self { title, choose_ticks: even_ticks, format: format_tick, divisor: 1.0 }
    }

    /// For years with a fraction.
    pub fn dates(title: &'a str) -> Self {
        Self { title, choose_ticks: date_ticks, format: date_label, divisor: 1.0 }
    }

    /// An axis with no ticks.
    pub fn blank(title: &'a str) -> Self {
        Self { choose_ticks: |_, _, _| Vec::new(), ..Self::plain(title) }
    }

    /// For data that is given as logarithms to base 10.
    pub fn logarithmic(title: &'a str, format: fn(f64) -> String) -> Self {
        Self { title, choose_ticks: log_ticks, format, divisor: 1.0 }
    }

    /// For annual returns or volatilities, in the user's units.
    pub fn of_measure(title: &'a str, units: Units, measure: Measure) -> Self {
        let scale = if units.fractions { Self::plain(title) } else { Self::percent(title) };
        Self { divisor: units.divisor(measure), ..scale }
    }

    pub(super) fn ticks(&self, low: f64, high: f64, most: usize) -> impl Iterator<Item = Tick> {
        let shown = (self.choose_ticks)(low / self.divisor, high / self.divisor, most);
        shown.into_iter().map(|value| Tick { value: value * self.divisor, label: (self.format)(value) })
    }
}

/// The usual `format` of a logarithmic scale.
pub fn power_of_ten(exponent: f64) -> String {
    significant(10.0_f64.powf(exponent), 3)
}

fn format_tick(value: f64) -> String {
    significant(if value.abs() < ZERO_TOLERANCE { 0.0 } else { value }, TICK_DIGITS)
}

fn even_ticks(low: f64, high: f64, most: usize) -> Vec<f64> {
    if high > low && (high - low).is_finite() { RangedCoordf64::from(low..high).key_points(most) } else { Vec::new() }
}

/// Powers of ten, thinned out or filled in to suit the range.
fn log_ticks(low: f64, high: f64, most: usize) -> Vec<f64> {
    let low = low.max(-LARGEST_EXPONENT);
    let high = high.min(LARGEST_EXPONENT);
    let decades = high - low;
    if decades < LEAST_DECADES {
        let values = even_ticks(10.0_f64.powf(low), 10.0_f64.powf(high), most);
        return values.into_iter().map(f64::log10).collect();
    }

    let has_room_for_three = 3.0 * decades <= most as f64 + 1.0;
    let factors: &[f64] = if has_room_for_three { &[1.0, 2.0, 5.0] } else { &[1.0] };
    let stride = (decades / most as f64).ceil().max(1.0) as i32;
    let mut ticks = Vec::new();
    for exponent in (low.floor() as i32..=high as i32).filter(|exponent| exponent % stride == 0) {
        for factor in factors {
            let tick = f64::from(exponent) + factor.log10();
            if (low..=high).contains(&tick) {
                ticks.push(tick);
            }
        }
    }
    ticks
}
