//! The three decisions about a history that change every figure.

use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{Checkbox, NumberField, Select, Unit};
use frontier_data::Values;
use frontier_text::capitalised;
use leptos::prelude::*;

const HISTORY_VALUES: [Values; 4] = [Values::Prices, Values::Returns, Values::LogReturns, Values::GrossReturns];

#[component]
pub fn Overrides() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let detected = move || answers.report.read().reading.clone();
    let values = store.bind(
        move |scenario| scenario.data.values.or(detected().map(|reading| reading.values)),
        |scenario, values| scenario.data.values = values,
    );
    let periods_per_year = store.bind(
        move |scenario| scenario.data.periods_per_year.or(detected().map(|reading| reading.periods_per_year)),
        |scenario, periods| scenario.data.periods_per_year = periods,
    );
    let is_percent = store.bind(
        move |scenario| scenario.data.percent.unwrap_or(detected().is_some_and(|reading| reading.percent)),
        |scenario, is_on| scenario.data.percent = Some(is_on),
    );
    let choices = HISTORY_VALUES.map(|values| (Some(values), capitalised(values.name()))).to_vec();
    view! {
        <div class="pair">
            <Select label="The numbers are" choices value=values />
            <NumberField label="Rows a year" unit=Unit::Plain value=periods_per_year />
        </div>
        <Show when=move || values.value.get() != Some(Values::Prices)>
            <Checkbox label="In percent: 1.5 means 1.5%" value=is_percent />
        </Show>
    }
}
