//! A number that is typed or slid.

use super::number::NumberField;
use super::unit::{Notation, Unit};
use crate::ui::binding::Binding;
use crate::ui::state::ScenarioStore;
use frontier_text::significant;
use leptos::prelude::*;

const NOTCHES: f64 = 400.0;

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

    fn value(self, notch: f64) -> f64 {
        match self {
            Self::Linear(low, high) => low + notch / NOTCHES * (high - low),
            Self::Logarithmic(low, high) => low * (high / low).powf(notch / NOTCHES),
        }
    }

    fn notch(self, value: f64) -> f64 {
        let share = match self {
            Self::Linear(low, high) => (value - low) / (high - low),
            Self::Logarithmic(low, high) => (value / low).ln() / (high / low).ln(),
        };
        if share > 0.0 { (NOTCHES * share.min(1.0)).round() } else { 0.0 }
    }

    /// The value at a notch, with no more digits than tell it from its neighbours.
    fn rounded(self, notch: f64, notation: Notation) -> f64 {
        let (value, spacing) = (self.value(notch), self.value(notch + 1.0) - self.value(notch));
        if spacing > 0.0 { notation.round(value, spacing) } else { value }
    }

    /// The whole number at a notch. An arrow key moves one notch, which must be enough to leave the number `now`.
    fn whole(self, notch: f64, now: f64) -> f64 {
        let ((low, high), nearest) = (self.ends(), self.value(notch).round());
        if nearest == now { now + (notch - self.notch(now)).clamp(-1.0, 1.0) } else { nearest }.clamp(low, high)
    }
}

/// A [`NumberField`] over its slider. An empty one rests at the top.
#[component]
pub fn Slider(
    label: &'static str,
    unit: Unit,
    value: Binding<Option<f64>>,
    #[prop(into)] range: Signal<Range>,
    #[prop(optional)] symbol: &'static str,
    #[prop(optional, into)] empty: Signal<&'static str>,
) -> impl IntoView {
    let units = expect_context::<ScenarioStore>().units;
    let notation = move || unit.notation(units.get());
    let notch = move || value.value.get().map_or(NOTCHES, |value| range.get().notch(value));
    let slide = move |notch: f64| {
        let range = range.get();
        let now = value.value.get().unwrap_or(range.ends().1);
        value.set(Some(if unit == Unit::Count { range.whole(notch, now) } else { range.rounded(notch, notation()) }));
    };
    let spoken = move || match value.value.get() {
        None => "none".into(),
        Some(value) => significant(notation().shown(value), 4) + notation().sign(),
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
