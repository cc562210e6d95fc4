//! The objective and its parameters.

use super::estimates::EstimateSelect;
use super::ranges::{exact_return_range, rate_range, return_range, volatility_range};
use crate::ui::binding::Binding;
use crate::ui::state::{Answers, Playback, ScenarioStore};
use crate::ui::widgets::{Checkbox, FailureIn, Range, Select, Slider, TextField, Unit};
use frontier_scenario::{CashSpec, Kind, Parameter, Scenario, Section};
use leptos::prelude::*;

/// An entry of the list of objectives.
#[derive(Clone, Copy, PartialEq)]
enum Aim {
    Plain(Kind),
    /// Markowitz's objective, with cash.
    Complete,
}

impl Aim {
    fn of(scenario: &Scenario) -> Self {
        match scenario.objective.kind {
            Kind::Markowitz if scenario.cash.is_some() => Self::Complete,
            kind => Self::Plain(kind),
        }
    }

    fn kind(self) -> Kind {
        if let Self::Plain(kind) = self { kind } else { Kind::Markowitz }
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Plain(kind) => kind.words(),
            Self::Complete => ("Complete portfolio", "The best mix of cash and assets for your risk aversion."),
        }
    }
}

#[component]
fn AimSelect(aim: Memo<Aim>) -> impl IntoView {
    let (store, answers, playback) =
        (expect_context::<ScenarioStore>(), expect_context::<Answers>(), expect_context::<Playback>());
    // Cash that came with the complete portfolio leaves with it.
    let has_brought_cash = StoredValue::new(false);
    let choose = move |aim: Aim| {
        playback.replay_next();
        store.edit(|scenario| {
            let rate = scenario.risk_free();
            let at_rate = CashSpec { lend: Some(rate), borrow: Some(rate), max_borrow: None };
            let was_brought = has_brought_cash.get_value() && scenario.cash == Some(at_rate);
            has_brought_cash.set_value(aim == Aim::Complete && scenario.cash.is_none());
            if has_brought_cash.get_value() {
                scenario.set_cash(at_rate);
            } else if was_brought || aim == Aim::Plain(Kind::Markowitz) {
                scenario.set_cash(CashSpec::default());
            }
            let scene = answers.scene.read();
            let frontier = if scenario.cash.is_some() { scene.frontier.as_ref() } else { scene.without_cash() };
            let near = frontier.zip(scene.displayed_span()).map(|(curve, (_, high))| curve.up_to(high));
            scenario.set_objective(aim.kind().usual(rate, near.as_ref()));
        });
    };
    let mut aims = Kind::ALL.map(Aim::Plain).to_vec();
    aims.insert(2, Aim::Complete);
    let choices: Vec<_> = aims.into_iter().map(|aim| (aim, aim.words().0.to_owned())).collect();
    view! { <Select label="Objective" unlabelled=true choices value=Binding::new(move || aim.get(), choose) /> }
}

#[component]
pub fn ObjectiveSection() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let aim = Memo::new(move |_| Aim::of(&store.scenario.read()));
    let kind = Memo::new(move |_| aim.get().kind());
    let is_exact = store.bind(|scenario| scenario.objective.exact, |scenario, is_on| scenario.objective.exact = is_on);
    let formula = store.bind(
        |scenario| scenario.objective.formula.clone().unwrap_or_default(),
        |scenario, text| scenario.objective.formula = Some(text),
    );
    let estimate =
        store.bind(|scenario| scenario.objective.estimate, |scenario, number| scenario.objective.estimate = number);
    let sliders = move || {
        let rate = (aim.get() == Aim::Complete).then_some(&Parameter::RiskFree);
        kind.get().parameters().iter().chain(rate).map(move |&parameter| (kind.get(), parameter, is_exact.value.get()))
    };
    view! {
        <section class="stack objective">
            <h2>"Objective"</h2>
            <AimSelect aim />
            <p class="hint">{move || aim.get().words().1}</p>
            <For each=sliders key=|slider| *slider let((kind, parameter, _))>
                <ParameterSlider kind parameter />
            </For>
            <Show when=move || kind.get() == Kind::TargetReturn>
                <Checkbox label="Exactly, on either branch" value=is_exact />
            </Show>
            <Show
                when=move || kind.get() == Kind::Formula
                fallback=move || view! { <EstimateSelect label="Judged under" number=estimate /> }
            >
                <div class="formula">
                    <TextField label="Minimise" value=formula />
                    <p class="hint">"Use + − * / ^, sqrt, exp and log."</p>
                </div>
            </Show>
            <FailureIn section=Section::Objective />
        </section>
    }
}

/// Sliding it makes `kind` the objective, unless it is the risk-free rate, which every objective has.
#[component]
pub fn ParameterSlider(kind: Kind, parameter: Parameter) -> impl IntoView {
    let (store, answers) = (expect_context::<ScenarioStore>(), expect_context::<Answers>());
    let get = move |scenario: &Scenario| match parameter {
        Parameter::RiskFree => Some(scenario.risk_free()),
        _ => scenario.objective.get(parameter),
    };
    let set = move |scenario: &mut Scenario, value: Option<f64>| match value {
        Some(rate) if parameter == Parameter::RiskFree => scenario.set_risk_free(rate),
        Some(value) if scenario.objective.kind != kind => scenario.set_objective(kind.with(value)),
        _ => *scenario.objective.slot(parameter) = value,
    };
    let is_exact = parameter == Parameter::Return && store.scenario.read_untracked().objective.exact;
    let range = move || match parameter {
        Parameter::Alpha if kind == Kind::Robust => Range::Logarithmic(0.02, 20.0),
        Parameter::Alpha | Parameter::Aversion => Range::Logarithmic(0.1, 100.0),
        Parameter::Beta => Range::Logarithmic(0.5, 8.0),
        Parameter::RiskFree => rate_range(answers),
        Parameter::Return if is_exact => exact_return_range(answers),
        Parameter::Return => return_range(answers),
        Parameter::Volatility => volatility_range(answers),
    };
    let (label, symbol) = if is_exact { ("Return exactly", "x") } else { parameter.words(kind) };
    let unit = parameter.measure().map_or(Unit::Plain, Unit::from);
    view! { <Slider label symbol unit range value=store.bind(get, set) /> }
}
