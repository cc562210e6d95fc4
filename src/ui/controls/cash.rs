//! Lending and borrowing.

use crate::ui::state::ScenarioStore;
use crate::ui::widgets::{NumberField, Unit};
use frontier_scenario::CashSpec;
use leptos::prelude::*;

#[component]
pub fn CashTerms() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let bind = move |slot: fn(&mut CashSpec) -> &mut Option<f64>| {
        store.bind(
            move |scenario| *slot(&mut scenario.cash.unwrap_or_default()),
            move |scenario, value| {
                let mut cash = scenario.cash.unwrap_or_default();
                *slot(&mut cash) = value;
                scenario.set_cash(cash);
            },
        )
    };
    let (borrow, most) = (bind(|cash| &mut cash.borrow), bind(|cash| &mut cash.max_borrow));
    view! {
        <div class="pair">
            <NumberField label="Lend at" unit=Unit::Return empty="no lending" value=bind(|cash| &mut cash.lend) />
            <NumberField label="Borrow at" unit=Unit::Return empty="no borrowing" value=borrow />
        </div>
        <Show when=move || borrow.value.read().is_some()>
            <NumberField label="Borrow at most" unit=Unit::Percent empty="any" value=most />
        </Show>
    }
}
