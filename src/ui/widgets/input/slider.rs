//! A number that is typed or slid.

use super::number::NumberField;
use super::unit::{Notation, Unit};
use crate::ui::binding::Binding;
use crate::ui::state::ScenarioStore;
use frontier_text::significant;
use leptos::prelude::*;

/// How many steps a slider has from end to end.
const NOTCHES: f64 = 400.0;
/// Significant digits of the value, as a screen reader says it.
const SPOKEN_DIGITS: i32 = 4;

/// A slider's ends.
#[derive(Clone, Copy)]
pub enum Range {
    Linear(f64, f64),
    /// It moves by ratios, between two positive ends.
    Logarithmic(f64, f64),
}

impl Range {
    fn ends(self) -> (f64, f64) {
        let (Self::Linear(low, high) | Self::Logarithmic(low, high)) = self;
        (low, high)
    }

    fn value_at(self, notch: f64) -> f64 {
        match self {
            Self::Linear(low, high) => low + notch / NOTCHES * (high - low),
            Self::Logarithmic(low, high) => low * (high / low).powf(notch / NOTCHES),
        }
    }

    fn notch_of(self, value: f64) -> f64 {
        let share = match self {
            Self::Linear(low, high) => (value - low) / (high - low),
            Self::Logarithmic(low, high) => (value / low).ln() / (high / low).ln(),
        };
        if share > 0.0 { (NOTCHES * share.min(1.0)).round() } else { 0.0 }
    }

    /// The value at a notch, with no more digits than tell it from its neighbours.
    fn rounded_value_at(self, notch: f64, notation: Notation) -> f64 {
        let value = self.value_at(notch);
        let spacing = self.value_at(notch + 1.0) - value;
        if spacing > 0.0 { notation.round(value, spacing) } else { value }
    }

    /// The whole number at a notch. An arrow key moves one notch, which must be enough to leave the `current` number.
    fn whole_number_at(self, notch: f64, current: f64) -> f64 {
        let mut number = self.value_at(notch).round();
        if number == current {
            let direction = (notch - self.notch_of(current)).clamp(-1.0, 1.0);
            number = current + direction;
        }
        let (low, high) = self.ends();
        number.clamp(low, high)
    }
}

/// A [`NumberField`] over its slider. An empty one rests at `rest`, or else at the top.
#[component]
pub fn Slider(
    label: &'static str,
    unit: Unit,
    value: Binding<Option<f64>>,
    #[prop(into)] range: Signal<Range>,
    #[prop(optional)] symbol: &'static str,
    #[prop(optional, into)] empty: Signal<&'static str>,
    #[prop(optional)] rest: Option<f64>,
) -> impl IntoView {
    let units = expect_context::<ScenarioStore>().units;
    let notation = move || unit.notation(units.get());
    let notch = move || value.value.get().or(rest).map_or(NOTCHES, |value| range.get().notch_of(value));
    let slide = move |notch: f64| {
        let range = range.get();
        let (_, top) = range.ends();
        let current = value.value.get().unwrap_or(top);
        let slid_to = match unit {
            Unit::Count => range.whole_number_at(notch, current),
            _ => range.rounded_value_at(notch, notation()),
        };
        value.set(Some(slid_to));
    };
    let spoken = move || match value.value.get() {
        None => "none".into(),
        Some(value) => significant(notation().shown(value), SPOKEN_DIGITS) + notation().sign(),
    };
    view! {
        <div class="slider">
            <NumberField label unit value symbol empty />
            <input
                type="range"
                aria-label=label
                aria-valuetext=spoken
                min="0"
                max=NOTCHES
                prop:value=notch
                style=("--filled", move || format!("{}%", 100.0 * notch() / NOTCHES))
                on:input:target=move |event| slide(event.target().value_as_number())
            />
        </div>
    }
}
