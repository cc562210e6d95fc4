//! Lending and borrowing.

use crate::ui::binding::Binding;
use crate::ui::state::ScenarioStore;
use crate::ui::widgets::{NumberField, Unit};
use frontier_scenario::CashSpec;
use leptos::prelude::*;

#[component]
pub fn CashTerms() -> impl IntoView {
    let lend = bind_term(|cash| &mut cash.lend);
    let borrow = bind_term(|cash| &mut cash.borrow);
    let max_borrow = bind_term(|cash| &mut cash.max_borrow);
    view! {
        <div class="pair">
            <NumberField label="Lend at" unit=Unit::Return empty="no lending" value=lend />
            <NumberField label="Borrow at" unit=Unit::Return empty="no borrowing" value=borrow />
        </div>
        <Show when=move || borrow.value.read().is_some()>
            <NumberField label="Borrow at most" unit=Unit::Percent empty="any" value=max_borrow />
        </Show>
    }
}

fn bind_term(field: fn(&mut CashSpec) -> &mut Option<f64>) -> Binding<Option<f64>> {
    expect_context::<ScenarioStore>().bind(
        move |scenario| *field(&mut scenario.cash.unwrap_or_default()),
        move |scenario, value| {
            let mut cash = scenario.cash.unwrap_or_default();
            *field(&mut cash) = value;
            scenario.set_cash(cash);
        },
    )
}
