//! One estimate: the rows that it uses, its methods, and its return floor and volatility cap.

use crate::ui::binding::Binding;
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{Checkbox, Choice, DateField, NumberField, RemoveButton, Select, TextField, Unit};
use frontier_data::Coverage;
use frontier_estimate::{CovarianceMethod, MeanMethod};
use frontier_scenario::{Estimate, Side};
use frontier_text::count;
use leptos::prelude::*;

/// How many of the latest rows an estimate uses when the history's length is not known.
const FALLBACK_LATEST_ROWS: usize = 60;
/// What the plain method is called where there is no history.
const AS_GIVEN: &str = "As given";
const STEIN_DIFFERENCE: &str = "James-Stein pulls the means towards their plain average, and ignores correlations. \
    Jorion’s Bayes-Stein pulls them towards the minimum-variance portfolio’s mean, and uses the covariances to judge how far.";

/// How many rows a new estimate of the latest ones starts with: a third, and enough for a variance.
pub fn default_latest_rows(answers: Answers) -> Option<usize> {
    answers.report.read_untracked().reading.as_ref().map(|reading| (reading.rows / 3).max(2))
}

/// Binds a part of one estimate, which may have been removed by the time that a control reads it.
fn bind_estimate<T: Default + Send + Sync>(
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
pub fn EstimateCard(index: usize) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let number = index + 1;
    let name = bind_estimate(index, |estimate| estimate.name.clone(), |estimate, name| estimate.name = name);
    let bind_goal = move |side| {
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
                <RowFields index />
            </Show>
            <MethodFields index />
            <div class="pair">
                <NumberField label="Return floor" unit=Unit::Return empty="none" value=bind_goal(Side::Floor) />
                <NumberField label="Volatility cap" unit=Unit::Volatility empty="none" value=bind_goal(Side::Cap) />
            </div>
        </div>
    }
}

/// Which rows of the history an estimate uses.
#[derive(Clone, Copy, Default, PartialEq)]
enum Rows {
    #[default]
    All,
    Latest,
    DateRange,
}

fn rows_of(estimate: &Estimate) -> Rows {
    if estimate.last.is_some() {
        Rows::Latest
    } else if estimate.from.is_some() || estimate.to.is_some() {
        Rows::DateRange
    } else {
        Rows::All
    }
}

fn set_rows(estimate: &mut Estimate, rows: Rows, answers: Answers) {
    estimate.last = None;
    estimate.from = None;
    estimate.to = None;
    match rows {
        Rows::All => {}
        Rows::Latest => estimate.last = Some(default_latest_rows(answers).unwrap_or(FALLBACK_LATEST_ROWS)),
        Rows::DateRange => {
            if let Some((first, last)) = answers.report.read().span.clone() {
                estimate.from = Some(first);
                estimate.to = Some(last);
            }
        }
    }
}

#[component]
fn RowFields(index: usize) -> impl IntoView {
    let answers = expect_context::<Answers>();
    let rows = bind_estimate(index, rows_of, move |estimate, rows| set_rows(estimate, rows, answers));
    let choices = move || {
        let mut choices = vec![(Rows::All, "All".to_owned()), (Rows::Latest, "The latest".to_owned())];
        if answers.report.read().span.is_some() {
            choices.push((Rows::DateRange, "A date range".to_owned()));
        }
        choices
    };
    let latest_rows = bind_estimate(
        index,
        |estimate| estimate.last.map(|rows| rows as f64),
        |estimate, rows| estimate.last = rows.map(|rows| rows as usize),
    );
    let from = bind_estimate(index, |estimate| estimate.from.clone(), |estimate, date| estimate.from = date);
    let to = bind_estimate(index, |estimate| estimate.to.clone(), |estimate, date| estimate.to = date);
    let history = bind_estimate(index, |estimate| estimate.history, |estimate, history| estimate.history = history);
    let histories = vec![(Coverage::Shared, "Shared rows only".to_owned()), (Coverage::Whole, "Whole".to_owned())];
    let has_choice = move || history.value.get() == Coverage::Whole || answers.report.read().gaps.is_some();
    view! {
        <Show when=has_choice>
            <Select label="Histories" choices=histories.clone() value=history />
        </Show>
        <Select label="Rows" choices value=rows />
        <Show when=move || rows.value.get() == Rows::Latest>
            <NumberField label="Latest rows" unit=Unit::Count value=latest_rows />
        </Show>
        <Show when=move || rows.value.get() == Rows::DateRange>
            <div class="pair">
                <DateField label="From" value=from />
                <DateField label="To" value=to />
            </div>
        </Show>
    }
}

#[component]
fn MethodFields(index: usize) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let rate = move || store.scenario.read_untracked().risk_free();
    let set_mean = move |estimate: &mut Estimate, method: MeanMethod| {
        if method != MeanMethod::BlackLitterman && !estimate.views.is_empty() {
            store.offer_back(&count(estimate.views.len(), "view"));
        }
        estimate.set_mean(method, rate());
    };
    let mean = bind_estimate(index, |estimate| estimate.mean, set_mean);
    let aversion = bind_estimate(index, |estimate| estimate.aversion, |estimate, value| estimate.aversion = value);
    let tau = bind_estimate(index, |estimate| estimate.tau, |estimate, tau| estimate.tau = tau);
    let widen = bind_estimate(index, |estimate| estimate.widen, |estimate, is_on| estimate.widen = is_on);
    let covariance =
        bind_estimate(index, |estimate| estimate.covariance, |estimate, method| estimate.covariance = method);
    let half_life = bind_estimate(index, |estimate| estimate.half_life, |estimate, rows| estimate.half_life = rows);
    let is_exponential =
        move || mean.value.get() == MeanMethod::Exponential || covariance.value.get() == CovarianceMethod::Exponential;
    view! {
        <Select label="Means" choices=move || mean_choices(answers.is_history()) value=mean />
        <p class="hint" hidden=move || !matches!(mean.value.get(), MeanMethod::JamesStein | MeanMethod::BayesStein)>
            {STEIN_DIFFERENCE}
        </p>
        <Show when=move || mean.value.get() == MeanMethod::BlackLitterman>
            <NumberField label="Market’s risk aversion" unit=Unit::Plain empty="2.5" value=aversion />
            <NumberField label="Doubt in the prior" symbol="τ" unit=Unit::Plain empty="0.05" value=tau />
            <Checkbox label="Add the doubt to the risk" value=widen />
        </Show>
        <Select label="Covariances" choices=move || covariance_choices(answers.is_history()) value=covariance />
        <Show when=is_exponential>
            <NumberField label="Half-life, in rows" unit=Unit::Plain empty="¼ of all" value=half_life />
        </Show>
    }
}

pub fn mean_name(method: MeanMethod) -> &'static str {
    match method {
        MeanMethod::Sample => "Sample",
        MeanMethod::Exponential => "Exponential",
        MeanMethod::JamesStein => "James-Stein",
        MeanMethod::BayesStein => "Bayes-Stein",
        MeanMethod::Capm => "CAPM",
        MeanMethod::BlackLitterman => "Black-Litterman",
    }
}

pub fn covariance_name(method: CovarianceMethod) -> &'static str {
    match method {
        CovarianceMethod::Sample => "Sample",
        CovarianceMethod::Exponential => "Exponential",
        CovarianceMethod::LedoitWolf => "Ledoit-Wolf",
        CovarianceMethod::LedoitWolfCorrelation => "Ledoit-Wolf (correlation)",
        CovarianceMethod::SingleIndex => "Single index",
        CovarianceMethod::ConstantCorrelation => "Constant correlation",
    }
}

/// Models need only moments, and the other methods a history.
fn mean_choices(is_history: bool) -> Vec<Choice<MeanMethod>> {
    let choice = |method| (method, mean_name(method).into());
    let mut choices = if is_history {
        [MeanMethod::Sample, MeanMethod::Exponential, MeanMethod::JamesStein, MeanMethod::BayesStein]
            .map(choice)
            .to_vec()
    } else {
        vec![(MeanMethod::Sample, AS_GIVEN.into())]
    };
    choices.extend([MeanMethod::Capm, MeanMethod::BlackLitterman].map(choice));
    choices
}

fn covariance_choices(is_history: bool) -> Vec<Choice<CovarianceMethod>> {
    let choice = |method| (method, covariance_name(method).into());
    let mut choices = if is_history {
        [
            CovarianceMethod::Sample,
            CovarianceMethod::Exponential,
            CovarianceMethod::LedoitWolf,
            CovarianceMethod::LedoitWolfCorrelation,
        ]
        .map(choice)
        .to_vec()
    } else {
        vec![(CovarianceMethod::Sample, AS_GIVEN.into())]
    };
    choices.extend([CovarianceMethod::SingleIndex, CovarianceMethod::ConstantCorrelation].map(choice));
    choices
}
