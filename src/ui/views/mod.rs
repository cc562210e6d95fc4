//! The views under the chart, one at a time, and the race.

mod compare;
mod composition;
mod data;
pub mod error;
pub mod race;
mod risk;
mod scaling;
pub mod solver;

use super::state::{App, Tab};
use super::widgets::keyed;
use leptos::prelude::*;

type View = fn(App) -> AnyView;

const TABS: [(Tab, &str, View); 6] = [
    (Tab::Composition, "Composition", composition::view),
    (Tab::Risk, "Risk", risk::view),
    (Tab::Compare, "Compare", compare::view),
    (Tab::Error, "Estimation error", error::view),
    (Tab::Solver, "Solver", solver::view),
    (Tab::Data, "Data", data::view),
];

pub fn tabs(app: App) -> AnyView {
    let tab = |(tab, label, _): (Tab, &'static str, View)| {
        view! { <button type="button" aria-pressed=move || (app.tab.get() == tab).to_string() on:click=move |_| app.tab.set(tab)>{label}</button> }
    };
    view! {
        <section id="views" class="card views stack" aria-label="More views">
            <div class="tabs" role="group" aria-label="View">{TABS.into_iter().map(tab).collect_view()}</div>
            {keyed(move || app.tab.get() as usize, move |index| TABS[index].2(app))}
        </section>
    }
    .into_any()
}
