//! Labelled inputs, each bound to a value by a getter and a setter.

use super::{Getter, Reads, Setter, Takes, div, live, nothing, p, span, words};
use crate::scenario::Scenario;
use crate::text::{plain, significant};
use crate::ui::state::App;
use leptos::prelude::*;
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    Percent,
    Plain,
    Count,
}

/// A slider's ends. Between two positive ends it can move by ratios.
#[derive(Clone, Copy)]
pub struct Range {
    pub low: f64,
    pub high: f64,
    pub is_logarithmic: bool,
}

const NOTCHES: f64 = 400.0;

impl Range {
    pub fn linear(low: f64, high: f64) -> Self {
        Self { low, high, is_logarithmic: false }
    }

    pub fn logarithmic(low: f64, high: f64) -> Self {
        Self { low, high, is_logarithmic: true }
    }

    fn value(self, notch: f64) -> f64 {
        let share = notch / NOTCHES;
        if self.is_logarithmic {
            self.low * (self.high / self.low).powf(share)
        } else {
            self.low + share * (self.high - self.low)
        }
    }

    fn notch(self, value: f64) -> f64 {
        let share = if self.is_logarithmic {
            (value / self.low).ln() / (self.high / self.low).ln()
        } else {
            (value - self.low) / (self.high - self.low)
        };
        if share > 0.0 { (NOTCHES * share.min(1.0)).round() } else { 0.0 }
    }

    /// The value at a notch, with no more digits than tell it from its neighbours.
    fn rounded(self, notch: f64) -> f64 {
        let (value, spacing) = (self.value(notch), self.value(notch + 1.0) - self.value(notch));
        if spacing > 0.0 { crate::text::round_to(value, spacing) } else { value }
    }
}

/// A number, typed or slid.
#[derive(Clone)]
pub struct Number {
    label: String,
    symbol: &'static str,
    unit: Unit,
    /// What an empty field means, if it may be empty.
    placeholder: Option<&'static str>,
    get: Getter<Option<f64>>,
    set: Setter<Option<f64>>,
}

impl Number {
    pub fn new(label: &str, unit: Unit, get: impl Reads<Option<f64>>, set: impl Takes<Option<f64>>) -> Self {
        Self { label: label.into(), symbol: "", unit, placeholder: None, get: Arc::new(get), set: Arc::new(set) }
    }

    /// A number of the scenario.
    pub fn of(
        app: App,
        label: &str,
        unit: Unit,
        get: impl Fn(&Scenario) -> Option<f64> + Send + Sync + 'static,
        set: impl Fn(&mut Scenario, Option<f64>) + Send + Sync + 'static,
    ) -> Self {
        let control = label.to_owned();
        Self::new(
            label,
            unit,
            move || get(&app.scenario.read()),
            move |value| app.edit_as(&control, &|scenario| set(scenario, value)),
        )
    }

    pub fn symbol(self, symbol: &'static str) -> Self {
        Self { symbol, ..self }
    }

    pub fn or_empty(self, placeholder: &'static str) -> Self {
        Self { placeholder: Some(placeholder), ..self }
    }

    fn written(&self) -> String {
        let factor = if self.unit == Unit::Percent { 100.0 } else { 1.0 };
        (self.get)().map(|value| plain(value * factor)).unwrap_or_default()
    }

    /// None if the text is no value for this field.
    fn parse(&self, text: &str) -> Option<Option<f64>> {
        let text = text
            .trim()
            .trim_end_matches(['%', ' '])
            .replace('−', "-")
            .replace(',', if self.unit == Unit::Count { "" } else { "." });
        if text.is_empty() {
            return self.placeholder.map(|_| None);
        }
        // Scaling the text, not the number, makes 7% exactly 0.07.
        let scaled = if self.unit == Unit::Percent && !text.contains(['e', 'E']) {
            format!("{text}e-2").parse().ok()
        } else {
            text.parse().ok().map(|value: f64| if self.unit == Unit::Percent { value / 100.0 } else { value })
        };
        scaled
            .filter(|value: &f64| {
                value.is_finite() && (self.unit != Unit::Count || (value.fract() == 0.0 && *value >= 0.0))
            })
            .map(Some)
    }

    pub fn field(self) -> AnyView {
        let (this, complaint) = (StoredValue::new(self.clone()), RwSignal::new(false));
        let input = NodeRef::<leptos::html::Input>::new();
        // While the field holds this very value, however spelled, it is left as the user typed it.
        Effect::new(move |_| {
            let (value, input) = ((this.read_value().get)(), input.get());
            if let Some(input) = input.filter(|input| this.read_value().parse(&input.value()) != Some(value)) {
                input.set_value(&untrack(|| this.read_value().written()));
                complaint.set(false);
            }
        });
        let take = move |event: web_sys::Event, is_final: bool| {
            let (this, text) = (this.get_value(), event_target_value(&event));
            let parsed = this.parse(&text);
            complaint.set(is_final && parsed.is_none());
            parsed.into_iter().for_each(|value| (this.set)(value));
        };
        let example =
            if self.unit == Unit::Count { "Type a whole number, such as 60." } else { "Type a number, such as 4.5." };
        let label = view! {
            <label class="number">
                <span class="name">{self.label}" "<var>{self.symbol}</var></span>
                <span class="box">
                    <input node_ref=input type="text" autocomplete="off" spellcheck="false" placeholder=self.placeholder
                        aria-invalid=move || complaint.get().to_string() on:input=move |event| take(event, false) on:change=move |event| take(event, true) />
                    {span("unit", words(if self.unit == Unit::Percent { "%" } else { "" }))}
                </span>
            </label>
        };
        div(
            "field",
            vec![
                label.into_any(),
                live(move || if complaint.get() { p("complaint", vec![words(example)]) } else { nothing() }),
            ],
        )
    }

    /// The field, over a slider.
    pub fn slider(self, range: impl Reads<Range>) -> AnyView {
        self.with_slider(Arc::new(range))
    }

    fn with_slider(self, range: Getter<Range>) -> AnyView {
        let (this, range) = (StoredValue::new(self.clone()), StoredValue::new(range));
        // An empty cap rests at the top of its slider.
        let notch = move || (this.read_value().get)().map_or(NOTCHES, |value| range.read_value()().notch(value));
        let slide = move |event: web_sys::Event| {
            let (this, range) = (this.get_value(), range.read_value()());
            let now = (this.get)().unwrap_or(range.high);
            let wanted: f64 = event_target_value(&event).parse().unwrap_or(0.0);
            let value = range.rounded(wanted);
            // An arrow key moves one notch, which must be enough to reach the next whole number.
            let whole =
                if value.round() == now { now + (wanted - range.notch(now)).clamp(-1.0, 1.0) } else { value.round() };
            (this.set)(Some(if this.unit == Unit::Count { whole.clamp(range.low, range.high) } else { value }));
        };
        let spoken = move || {
            this.with_value(|this| {
                (this.get)().map_or("none".into(), |value| {
                    if this.unit == Unit::Percent { crate::text::short_percent(value) } else { significant(value, 4) }
                })
            })
        };
        let slider = view! {
            <input type="range" aria-label=self.label.clone() aria-valuetext=spoken min="0" max=NOTCHES prop:value=notch
                style=("--filled", move || format!("{}%", 100.0 * notch() / NOTCHES)) on:input=slide />
        };
        div("slider", vec![self.field(), slider.into_any()])
    }
}

/// A drop-down list. With no option chosen, it shows none.
pub fn select(
    label: &str,
    options: impl Reads<Vec<String>>,
    chosen: impl Reads<Option<usize>>,
    choose: impl Takes<usize>,
) -> AnyView {
    fn erased(
        label: String,
        options: Getter<Vec<String>>,
        chosen: Getter<Option<usize>>,
        choose: Setter<usize>,
    ) -> AnyView {
        let (options, list) = (Memo::new(move |_| options()), NodeRef::<leptos::html::Select>::new());
        Effect::new(move |_| {
            if let Some(list) = list.get() {
                if options.with(|options| {
                    list.length() as usize != options.len()
                        || options
                            .iter()
                            .zip(0..)
                            .any(|(text, k)| list.item(k).and_then(|item| item.text_content()).as_ref() != Some(text))
                }) {
                    list.set_length(0);
                    for option in
                        options.read().iter().filter_map(|text| web_sys::HtmlOptionElement::new_with_text(text).ok())
                    {
                        let _ = list.append_child(&option);
                    }
                }
                list.set_selected_index(chosen().map_or(-1, |index| index as i32));
            }
        });
        let on_change = move |_| list.get().into_iter().for_each(|list| choose(list.selected_index() as usize));
        view! { <label class="choice"><span class="name">{label.clone()}</span><select node_ref=list aria-label=label on:change=on_change></select></label> }.into_any()
    }
    erased(label.into(), Arc::new(options), Arc::new(chosen), Arc::new(choose))
}

pub fn check(label: &str, get: impl Reads<bool>, set: impl Takes<bool>) -> AnyView {
    fn erased(label: String, get: Getter<bool>, set: Setter<bool>) -> AnyView {
        view! { <label class="check"><input type="checkbox" prop:checked=move || get() on:change=move |event| set(event_target_checked(&event)) /><span>{label}</span></label> }.into_any()
    }
    erased(label.into(), Arc::new(get), Arc::new(set))
}

pub fn text_field(label: &str, get: impl Reads<String>, set: impl Takes<String>) -> AnyView {
    input("text", label.into(), Arc::new(get), Arc::new(set))
}

/// A date as ISO text; None while it is empty, or still being typed.
pub fn date(label: &str, get: impl Reads<Option<String>>, set: impl Takes<Option<String>>) -> AnyView {
    let take = move |text: String| {
        if !text.starts_with('0') {
            set(Some(text).filter(|text| !text.is_empty()));
        }
    };
    input("date", label.into(), Arc::new(move || get().unwrap_or_default().chars().take(10).collect()), Arc::new(take))
}

fn input(kind: &'static str, label: String, get: Getter<String>, set: Setter<String>) -> AnyView {
    let input = NodeRef::<leptos::html::Input>::new();
    Effect::new(move |_| {
        let text = get();
        input.get().filter(|input| input.value() != text).into_iter().for_each(|input| input.set_value(&text));
    });
    view! {
        <label class="choice">
            <span class="name">{label}</span>
            <input node_ref=input type=kind autocomplete="off" autocapitalize="off" spellcheck="false" on:input=move |event| set(event_target_value(&event)) />
        </label>
    }
    .into_any()
}
