//! What is chosen over the grid: the units, the kind of pairs, and the page.

use super::editor::Editor;
use super::entry::reread_in_current_units;
use super::model::{GridModel, statistic_name};
use crate::ui::binding::Binding;
use crate::ui::controls::ShortSelling;
use crate::ui::state::ScenarioStore;
use crate::ui::widgets::{Choice, Select};
use frontier_scenario::{Estimate, PairStatistic, Scenario, Units};
use frontier_service::CorrelationBlock;
use frontier_text::clipped;
use leptos::prelude::*;

/// Characters of an asset's name in the name of a page.
const NAME_LENGTH: usize = 14;

/// A conversion of typed figures to other units. It can be declined until the scenario next changes.
#[derive(Clone, Copy)]
struct Conversion {
    from: Units,
    /// The revision that it made.
    revision: u64,
}

#[component]
pub fn Toolbar(editor: Editor) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let conversion = RwSignal::new(None::<Conversion>);
    let converted_from = move || {
        let Conversion { from, revision } = conversion.get()?;
        (revision == store.revision() && from != store.units.get()).then_some(from)
    };
    let set_units = move |units: Units| {
        let from = converted_from().unwrap_or(store.units.get());
        store.edit(|scenario| scenario.view.units = units);
        let has_typed_figures = store.is_typed() && editor.asset_count() > 0;
        conversion.set(has_typed_figures.then(|| Conversion { from, revision: store.revision() }));
    };
    let keep_numbers = move |_| {
        if let Some(units) = converted_from() {
            store.edit(|scenario| reread_in_current_units(scenario, units, editor.statistic.get()));
        }
    };
    view! {
        <div class="toolbar">
            <Select label="Figures in" choices=unit_choices() value=Binding::new(move || store.units.get(), set_units) />
            <LayoutSelects editor />
            <Show when=move || store.is_typed()>
                <ShortSelling />
            </Show>
        </div>
        <Show when=move || converted_from().is_some()>
            <div class="row">
                <span class="hint">"Your figures were converted."</span>
                <button type="button" class="quiet" on:click=keep_numbers>
                    "No, I typed them in this unit"
                </button>
            </div>
        </Show>
    }
}

/// How the assets' risks are typed, and for an index model their returns.
#[component]
fn LayoutSelects(editor: Editor) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    // None is the index model.
    let layouts = move || {
        let statistics = [PairStatistic::Correlation, PairStatistic::Covariance];
        let mut choices =
            statistics.map(|statistic| (Some(statistic), format!("{}s", statistic_name(statistic)))).to_vec();
        if store.is_typed() {
            choices.push((None, "Betas (index model)".into()));
        }
        choices
    };
    let set_layout = move |layout: Option<PairStatistic>| {
        editor.statistic.set(layout.unwrap_or(PairStatistic::Correlation));
        if layout.is_none() {
            if store.scenario.read().estimates.iter().any(Estimate::has_pairs) {
                store.offer_back("the correlations");
            }
            store.edit(Scenario::start_index_model);
        } else if editor.has_index_model() {
            store.offer_back("the betas");
            store.edit(Scenario::end_index_model);
        }
    };
    let layout = Binding::new(move || (!editor.has_index_model()).then(|| editor.statistic.get()), set_layout);
    let has_alphas = store.bind(
        |scenario| scenario.index_model.as_ref().is_some_and(|model| model.alphas.is_some()),
        Scenario::set_alphas_given,
    );
    let has_variances = Binding::new(
        move || editor.statistic.get() == PairStatistic::Covariance,
        move |is_on| editor.statistic.set(if is_on { PairStatistic::Covariance } else { PairStatistic::Correlation }),
    );
    let either = |usual: &str, other: &str| vec![(false, usual.to_owned()), (true, other.to_owned())];
    view! {
        <Select label="Pairs as" choices=layouts value=layout />
        <Show when=move || editor.has_index_model()>
            <Select label="Returns as" choices=either("Means", "Alphas") value=has_alphas />
            <Select label="Residuals as" choices=either("Volatilities", "Variances") value=has_variances />
        </Show>
    }
}

fn unit_choices() -> Vec<Choice<Units>> {
    let mut choices = Vec::new();
    for fractions in [false, true] {
        for monthly in [false, true] {
            let units = Units { fractions, monthly };
            let scale = if fractions { "Fractions" } else { "Percent" };
            choices.push((units, format!("{scale}, {}", units.period())));
        }
    }
    choices
}

#[component]
pub fn PageSelects(editor: Editor) -> impl IntoView {
    // The rows have the empty one beyond the assets.
    let row_pages =
        move || editor.read(|model, scenario| page_choices(model, scenario, model.asset_count(scenario) + 1));
    let column_pages =
        move || editor.read(|model, scenario| page_choices(model, scenario, model.asset_count(scenario)));
    let first_row = Binding::new(move || editor.corner.get()[0], move |first| editor.corner.write()[0] = first);
    let first_column = Binding::new(move || editor.corner.get()[1], move |first| editor.corner.write()[1] = first);
    view! {
        <div class="toolbar">
            <Select label="Rows" choices=row_pages value=first_row />
            <Select label="Columns" choices=column_pages value=first_column />
        </div>
    }
}

/// The pages that `count` rows or columns fill, each by its first index.
fn page_choices(model: GridModel, scenario: &Scenario, count: usize) -> Vec<Choice<usize>> {
    let name = |row: usize| model.name(scenario, row).map_or("a new asset".into(), |name| clipped(&name, NAME_LENGTH));
    let mut choices = Vec::new();
    for first in (0..count).step_by(CorrelationBlock::SIZE) {
        let last = (first + CorrelationBlock::SIZE).min(count) - 1;
        choices.push((first, format!("From {} to {}", name(first), name(last))));
    }
    choices
}
