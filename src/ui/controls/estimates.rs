//! The estimates of the market, each with its return floor and volatility cap.

use crate::ui::binding::Binding;
use crate::ui::state::{Answers, Engine, ScenarioStore};
use crate::ui::widgets::{Checkbox, Choice, DateField, NumberField, RemoveButton, Select, TextField, Unit};
use frontier_estimate::{CovarianceMethod, MeanMethod};
use frontier_scenario::{Estimate, Scenario, Side};
use frontier_service::Request;
use leptos::prelude::*;
use scqp::MAX_ESTIMATES;

/// How many estimates differ from the plain one, and how many goals are set.
pub fn count(scenario: &Scenario) -> usize {
    let goals = scenario.limits.iter().flat_map(|limit| [limit.min_return, limit.max_volatility]).flatten().count();
    let is_own = |(index, estimate): &(usize, &Estimate)| {
        *index > 0 || estimate.recipe() != Estimate::default() || (estimate.is_modelled() && estimate.views.is_empty())
    };
    goals
        + scenario.estimates.iter().map(|estimate| estimate.views.len()).sum::<usize>()
        + scenario.estimates.iter().enumerate().filter(is_own).count()
}

/// How many rows a new estimate of the latest ones starts with.
fn latest_rows(answers: Answers) -> Option<usize> {
    answers.report.read_untracked().reading.as_ref().map(|reading| (reading.rows / 3).max(2))
}

#[component]
pub fn Estimates() -> impl IntoView {
    let (store, answers, engine) =
        (expect_context::<ScenarioStore>(), expect_context::<Answers>(), expect_context::<Engine>());
    let total = move || store.scenario.read().estimates.len();
    let viewed = store.bind(|scenario| Some(scenario.viewed() + 1), |scenario, number| scenario.view.estimate = number);
    let add = move |_| {
        store.edit(|scenario| scenario.estimates.push(Estimate { last: latest_rows(answers), ..Estimate::default() }))
    };
    let preset = move |_| engine.revise(Request::LongAndShortTerm, move |scenario| store.restart_with(scenario));
    view! {
        <EstimateSelect label="View the chart under" number=viewed />
        <For each=move || 0..total() key=|index| *index let:index>
            <EstimateCard index />
        </For>
        <Show when=move || { total() < MAX_ESTIMATES }>
            <div class="row">
                <button type="button" on:click=add>
                    "Add an estimate"
                </button>
            </div>
        </Show>
        <Show when=move || answers.is_history()>
            <div class="row">
                <button type="button" on:click=preset>
                    "Long-term Sharpe, short-term goals"
                </button>
            </div>
            <p class="hint">"The paper’s Application IV, in one click."</p>
        </Show>
    }
}

/// A choice among the estimates, while there are several. They are numbered from 1.
#[component]
pub fn EstimateSelect(label: &'static str, number: Binding<Option<usize>>) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let choices = move || {
        let scenario = store.scenario.read();
        (0..scenario.estimates.len()).map(|index| (index + 1, scenario.estimate_name(index))).collect::<Vec<_>>()
    };
    let value = Binding::new(move || number.value.get().unwrap_or(1), move |chosen| number.set(Some(chosen)));
    view! {
        <Show when=move || { store.scenario.read().estimates.len() > 1 }>
            <Select label choices value />
        </Show>
    }
}

/// Binds a part of one estimate, which may have been removed by the time that a control reads it.
fn bind<T: Default + Send + Sync>(
    index: usize,
    get: impl Fn(&Estimate) -> T + Send + Sync + 'static,
    set: impl Fn(&mut Estimate, T) + Send + Sync + 'static,
) -> Binding<T> {
    expect_context::<ScenarioStore>().bind(
        move |scenario| scenario.estimates.get(index).map(&get).unwrap_or_default(),
        move |scenario, value| {
            if let Some(estimate) = scenario.estimates.get_mut(index) {
                set(estimate, value);
            }
        },
    )
}

#[component]
fn EstimateCard(index: usize) -> impl IntoView {
    let (store, answers, number) = (expect_context::<ScenarioStore>(), expect_context::<Answers>(), index + 1);
    let name = bind(index, |estimate| estimate.name.clone(), |estimate, name| estimate.name = name);
    let goal = move |side| {
        store.bind(
            move |scenario| scenario.limit(index, side),
            move |scenario, goal| scenario.set_limit(index, side, goal),
        )
    };
    view! {
        <div class="inset stack">
            <Show when=move || { store.scenario.read().estimates.len() > 1 }>
                <div class="row spread">
                    <TextField label=format!("Estimate {number} (x{number}, y{number})") value=name />
                    <RemoveButton
                        name=format!("Remove estimate {number}")
                        on:click=move |_| store.edit(|scenario| scenario.remove_estimate(index))
                    />
                </div>
            </Show>
            <Show when=move || answers.is_history()>
                <RowChoice index />
            </Show>
            <Methods index />
            <div class="pair">
                <NumberField label="Return floor" unit=Unit::Return empty="none" value=goal(Side::Floor) />
                <NumberField label="Volatility cap" unit=Unit::Volatility empty="none" value=goal(Side::Cap) />
            </div>
        </div>
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Rows {
    #[default]
    All,
    Latest,
    Dated,
}

#[component]
fn RowChoice(index: usize) -> impl IntoView {
    let answers = expect_context::<Answers>();
    let get = |estimate: &Estimate| match estimate {
        Estimate { last: Some(_), .. } => Rows::Latest,
        Estimate { from: None, to: None, .. } => Rows::All,
        _ => Rows::Dated,
    };
    let rows = bind(index, get, move |estimate, rows| {
        estimate.last = (rows == Rows::Latest).then(|| latest_rows(answers).unwrap_or(60));
        (estimate.from, estimate.to) = answers.report.read().span.clone().filter(|_| rows == Rows::Dated).unzip();
    });
    let choices = move || {
        let dated = answers.report.read().span.is_some().then_some((Rows::Dated, "A date range"));
        named([(Rows::All, "All"), (Rows::Latest, "The latest")].into_iter().chain(dated))
    };
    let last = bind(
        index,
        |estimate| estimate.last.map(|last| last as f64),
        |estimate, last| estimate.last = last.map(|last| last as usize),
    );
    let from = bind(index, |estimate| estimate.from.clone(), |estimate, date| estimate.from = date);
    let to = bind(index, |estimate| estimate.to.clone(), |estimate, date| estimate.to = date);
    view! {
        <Select label="Rows" choices value=rows />
        <Show when=move || rows.value.get() == Rows::Latest>
            <NumberField label="Latest rows" unit=Unit::Count value=last />
        </Show>
        <Show when=move || rows.value.get() == Rows::Dated>
            <div class="pair">
                <DateField label="From" value=from />
                <DateField label="To" value=to />
            </div>
        </Show>
    }
}

#[component]
fn Methods(index: usize) -> impl IntoView {
    use {CovarianceMethod as Covariance, MeanMethod as Mean};
    let (store, answers) = (expect_context::<ScenarioStore>(), expect_context::<Answers>());
    let means = move || {
        let of_rows = [(Mean::Exponential, "Exponential"), (Mean::JamesStein, "James-Stein")];
        let models = [(Mean::Capm, "CAPM"), (Mean::BlackLitterman, "Black-Litterman")];
        choices((Mean::Sample, answers), of_rows, models)
    };
    let covariances = move || {
        let of_rows = [(Covariance::Exponential, "Exponential"), (Covariance::LedoitWolf, "Ledoit-Wolf")];
        let models =
            [(Covariance::SingleIndex, "Single index"), (Covariance::ConstantCorrelation, "Constant correlation")];
        choices((Covariance::Sample, answers), of_rows, models)
    };
    let rate = move || store.scenario.read_untracked().risk_free();
    let mean = bind(index, |estimate| estimate.mean, move |estimate, method| estimate.set_mean(method, rate()));
    let aversion = bind(index, |estimate| estimate.aversion, |estimate, aversion| estimate.aversion = aversion);
    let tau = bind(index, |estimate| estimate.tau, |estimate, tau| estimate.tau = tau);
    let widen = bind(index, |estimate| estimate.widen, |estimate, is_on| estimate.widen = is_on);
    let covariance = bind(index, |estimate| estimate.covariance, |estimate, method| estimate.covariance = method);
    let half_life = bind(index, |estimate| estimate.half_life, |estimate, rows| estimate.half_life = rows);
    view! {
        <Select label="Means" choices=means value=mean />
        <Show when=move || mean.value.get() == Mean::BlackLitterman>
            <NumberField label="Market’s risk aversion" unit=Unit::Plain empty="2.5" value=aversion />
            <NumberField label="Doubt in the prior" symbol="τ" unit=Unit::Plain empty="0.05" value=tau />
            <Checkbox label="Add the doubt to the risk" value=widen />
        </Show>
        <Select label="Covariances" choices=covariances value=covariance />
        <Show when=move || mean.value.get() == Mean::Exponential || covariance.value.get() == Covariance::Exponential>
            <NumberField label="Half-life, in rows" unit=Unit::Plain empty="¼ of all" value=half_life />
        </Show>
    }
}

/// Models need only moments, and the other methods a history.
fn choices<T>(
    (plain, answers): (T, Answers),
    of_rows: [(T, &'static str); 2],
    models: [(T, &'static str); 2],
) -> Vec<Choice<T>> {
    let plain = (plain, if answers.is_history() { "Sample" } else { "As given" });
    named([plain].into_iter().chain(of_rows.into_iter().filter(|_| answers.is_history())).chain(models))
}

fn named<T>(choices: impl IntoIterator<Item = (T, &'static str)>) -> Vec<Choice<T>> {
    choices.into_iter().map(|(value, words)| (value, words.into())).collect()
}
