//! A field for a number.

use crate::text::plain;
use crate::ui::binding::Binding;
use leptos::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    Percent,
    Plain,
    Count,
}

impl Unit {
    pub fn write(self, value: f64) -> String {
        plain(if self == Self::Percent { 100.0 * value } else { value })
    }

    pub fn parse(self, text: &str) -> Option<f64> {
        let comma = if self == Self::Count { "" } else { "." };
        let text = text.trim().trim_end_matches(['%', ' ']).replace('−', "-").replace(',', comma);
        let value: f64 = text.parse().ok().filter(|value: &f64| value.is_finite())?;
        match self {
            // Scaling the text, not the number, makes 7% exactly 0.07.
            Self::Percent => Some(format!("{text}e-2").parse().unwrap_or(value / 100.0)),
            Self::Count if value.fract() != 0.0 || value < 0.0 => None,
            _ => Some(value),
        }
    }

    fn example(self) -> &'static str {
        if self == Self::Count { "Type a whole number, such as 60." } else { "Type a number, such as 4.5." }
    }
}

#[component]
pub fn NumberField(
    #[prop(into)] label: String,
    unit: Unit,
    value: Binding<Option<f64>>,
    #[prop(optional)] symbol: &'static str,
    /// What an empty field means. Without this, it may not be empty.
    #[prop(optional)]
    empty: &'static str,
) -> impl IntoView {
    let (text, is_wrong) = (RwSignal::new(String::new()), RwSignal::new(false));
    let parse = move |text: &str| {
        if text.trim().is_empty() && !empty.is_empty() { Some(None) } else { unit.parse(text).map(Some) }
    };
    // While the field holds this very value, however spelled, it is left as the user typed it.
    Effect::new(move |_| {
        let value = value.value.get();
        if parse(&text.read_untracked()) != Some(value) {
            text.set(value.map(|value| unit.write(value)).unwrap_or_default());
            is_wrong.set(false);
        }
    });
    let take = move |typed: String| {
        is_wrong.set(false);
        parse(&typed).into_iter().for_each(|parsed| value.set(parsed));
        text.set(typed);
    };
    view! {
        <div class="field">
            <label class="number">
                <span class="name">{label} " " <var>{symbol}</var></span>
                <span class="box">
                    <input
                        type="text"
                        autocomplete="off"
                        spellcheck="false"
                        placeholder=(!empty.is_empty()).then_some(empty)
                        aria-invalid=move || is_wrong.get().to_string()
                        prop:value=text
                        on:input:target=move |event| take(event.target().value())
                        on:change:target=move |event| _ = is_wrong.try_set(parse(&event.target().value()).is_none())
                    />
                    <span class="unit">{(unit == Unit::Percent).then_some("%")}</span>
                </span>
            </label>
            <Show when=move || is_wrong.get()>
                <p class="complaint">{unit.example()}</p>
            </Show>
        </div>
    }
}

#[test]
fn numbers_are_read_as_people_type_them() {
    assert_eq!(
        ["7", " 7,0 %", "−0.5", "1e1"].map(|text| Unit::Percent.parse(text)),
        [0.07, 0.07, -0.005, 0.1].map(Some)
    );
    assert_eq!(
        ["1,000", "1.5", "-1", "inf", ""].map(|text| Unit::Count.parse(text)),
        [Some(1000.0), None, None, None, None]
    );
}
