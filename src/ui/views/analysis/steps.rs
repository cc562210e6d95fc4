//! The opportunity set in steps.

use crate::ui::binding::Binding;
use crate::ui::state::{Answers, ScenarioStore, ViewState};
use crate::ui::widgets::{Checkbox, ExactCell, ExactRow, NumberField, Select, Table, Unit};
use frontier_scenario::{Measure, SHARPE_DECIMALS, Scenario};
use frontier_service::{StepPlan, StepRange, StepTable};
use frontier_text::{fixed, weight_percent};
use leptos::prelude::*;

const NO_MARKET: &str = "The table appears once the input is valid.";

#[component]
pub fn StepsView() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let store = expect_context::<ScenarioStore>();
    let plan = expect_context::<ViewState>().step_plan;
    let has_two_assets = move || answers.scene.read().assets.len() == 2;
    let is_by_weight = Memo::new(move |_| plan.read().is_by_weight(answers.scene.read().assets.len()));
    let has_cash = move || store.scenario.read().cash.is_some_and(|cash| cash.lend.or(cash.borrow).is_some());
    let switch = move |field: fn(&mut StepPlan) -> &mut bool| {
        Binding::new(move || *field(&mut plan.get()), move |is_on| *field(&mut plan.write()) = is_on)
    };
    let fields = move || {
        let (unit, range): (Unit, fn(&mut StepPlan) -> &mut StepRange) = match is_by_weight.get() {
            true => (Unit::Percent, |plan| &mut plan.weights),
            false => (Unit::Return, |plan| &mut plan.returns),
        };
        let number = move |field: fn(&mut StepRange) -> &mut Option<f64>| {
            Binding::new(move || *field(range(&mut plan.get())), move |value| *field(range(&mut plan.write())) = value)
        };
        view! {
            <NumberField label="From" unit value=number(|range| &mut range.from) empty="auto" />
            <NumberField label="To" unit value=number(|range| &mut range.to) empty="auto" />
            <NumberField label="Step" unit value=number(|range| &mut range.step) empty="auto" />
        }
    };
    let table = move || match &*answers.steps.read() {
        Some(Ok(table)) => table_view(table, &store.scenario.read_untracked()).into_any(),
        Some(Err(reason)) => view! { <p class="message warning" role="alert">{reason.clone()}</p> }.into_any(),
        None => view! { <p class="hint">{answers.failure.read().is_some().then_some(NO_MARKET)}</p> }.into_any(),
    };
    let ways = move || vec![(false, "Weight".to_owned()), (true, "Return".to_owned())];
    view! {
        <div class="steps stack">
            <h2 class="on-screen">"The opportunity set in steps"</h2>
            <div class="toolbar on-screen">
                <Show when=has_two_assets>
                    <Select label="By" choices=ways() value=switch(|plan| &mut plan.by_return) />
                </Show>
                {fields}
                <Show when=move || !is_by_weight.get()>
                    <Checkbox label="Lower branch too" value=switch(|plan| &mut plan.lower_branch) />
                    <Show when=has_cash>
                        <Checkbox label="Without cash" value=switch(|plan| &mut plan.without_cash) />
                    </Show>
                </Show>
            </div>
            {table}
        </div>
    }
}

/// What goes in steps comes first. By return, an asset that no row holds has no column.
fn table_view(table: &StepTable, scenario: &Scenario) -> impl IntoView + use<> {
    let is_listed = |&column: &usize| table.is_by_weight || table.rows.iter().any(|row| row.weights[column] != 0.0);
    let columns: Vec<usize> = (0..table.columns.len()).filter(is_listed).collect();
    let figures_at = if table.is_by_weight { columns.len() } else { 0 };
    let mut headings: Vec<String> = columns.iter().map(|&column| table.columns[column].clone()).collect();
    headings.splice(figures_at..figures_at, ["Return", "Volatility", "Sharpe ratio"].map(String::from));
    headings.insert(0, "Portfolio".into());

    let mut rows = Vec::new();
    for (index, row) in table.rows.iter().enumerate() {
        let weight = |&column: &usize| ExactCell::new(weight_percent(row.weights[column], 2), row.weights[column]);
        let mut cells: Vec<ExactCell> = columns.iter().map(weight).collect();
        cells.splice(figures_at..figures_at, figure_cells(row.point, scenario));
        rows.push(view! { <ExactRow name=row.name(index) cells is_marked=row.is_min_variance /> });
    }
    let mut notes = table.notes.clone();
    let units = scenario.view.units;
    let rate = units.short(Measure::Return, scenario.risk_free());
    notes.push(format!("Figures are for {}, with a risk-free rate of {rate}.", units.period()));
    if columns.len() < table.columns.len() {
        notes.push("What no row holds has no column.".into());
    }
    view! {
        <p class="hint">{notes.join(" ")}</p>
        <Table name="Opportunity set" headings has_period=true>
            {rows}
        </Table>
    }
}

fn figure_cells(point @ [volatility, mean]: [f64; 2], scenario: &Scenario) -> [ExactCell; 3] {
    let units = scenario.view.units;
    let cell = |measure, value: f64| ExactCell::new(units.fixed(measure, value, 2), value / units.divisor(measure));
    let sharpe = match units.sharpe(point, scenario.risk_free()) {
        Some(ratio) => ExactCell::new(fixed(ratio, SHARPE_DECIMALS), ratio),
        None => ExactCell::new("–".into(), f64::NAN),
    };
    [cell(Measure::Return, mean), cell(Measure::Volatility, volatility), sharpe]
}
