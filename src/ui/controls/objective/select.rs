//! The list of objectives.

use crate::ui::binding::Binding;
use crate::ui::state::{Answers, Playback, ScenarioStore};
use crate::ui::widgets::Select;
use frontier_scenario::{CashSpec, Kind, Scenario};
use frontier_service::Scene;
use leptos::prelude::*;

/// Where the complete portfolio stands in the list.
const COMPLETE_PORTFOLIO_INDEX: usize = 2;

/// An entry of the list of objectives.
#[derive(Clone, Copy, PartialEq)]
pub enum ObjectiveChoice {
    Plain(Kind),
    /// Markowitz's objective, with cash.
    CompletePortfolio,
}

impl ObjectiveChoice {
    pub fn of(scenario: &Scenario) -> Self {
        match scenario.objective.kind {
            Kind::Markowitz if scenario.cash.is_some() => Self::CompletePortfolio,
            kind => Self::Plain(kind),
        }
    }

    pub fn kind(self) -> Kind {
        match self {
            Self::Plain(kind) => kind,
            Self::CompletePortfolio => Kind::Markowitz,
        }
    }

    fn label(self) -> &'static str {
        match self {
            Self::Plain(kind) => kind.words().0,
            Self::CompletePortfolio => "Complete portfolio",
        }
    }

    pub fn description(self) -> &'static str {
        match self {
            Self::Plain(kind) => kind.words().1,
            Self::CompletePortfolio => "The best mix of cash and assets for your risk aversion.",
        }
    }
}

#[component]
pub fn ObjectiveSelect(chosen: Memo<ObjectiveChoice>) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let playback = expect_context::<Playback>();
    let has_added_cash = StoredValue::new(false);
    let choose = move |choice: ObjectiveChoice| {
        playback.replay_next();
        store.edit(|scenario| {
            let rate = scenario.risk_free();
            adjust_cash(scenario, choice, rate, has_added_cash);
            set_usual_objective(scenario, choice.kind(), rate, &answers.scene.read());
        });
    };
    let mut entries = Kind::ALL.map(ObjectiveChoice::Plain).to_vec();
    entries.insert(COMPLETE_PORTFOLIO_INDEX, ObjectiveChoice::CompletePortfolio);
    let choices: Vec<_> = entries.into_iter().map(|choice| (choice, choice.label().to_owned())).collect();
    view! { <Select label="Objective" unlabelled=true choices value=Binding::new(move || chosen.get(), choose) /> }
}

/// The complete portfolio needs cash. Cash that came with it leaves with it, unless its terms were changed since.
fn adjust_cash(scenario: &mut Scenario, choice: ObjectiveChoice, rate: f64, has_added_cash: StoredValue<bool>) {
    let cash_at_rate = CashSpec { lend: Some(rate), borrow: Some(rate), max_borrow: None };
    let is_cash_as_added = has_added_cash.get_value() && scenario.cash == Some(cash_at_rate);
    let needs_cash = choice == ObjectiveChoice::CompletePortfolio && scenario.cash.is_none();
    has_added_cash.set_value(needs_cash);
    if needs_cash {
        scenario.set_cash(cash_at_rate);
    } else if is_cash_as_added || choice == ObjectiveChoice::Plain(Kind::Markowitz) {
        scenario.set_cash(CashSpec::default());
    }
}

/// Sets an objective with parameters that suit the part of the frontier that is shown.
fn set_usual_objective(scenario: &mut Scenario, kind: Kind, rate: f64, scene: &Scene) {
    let frontier = if scenario.cash.is_some() { scene.frontier.as_ref() } else { scene.without_cash() };
    let shown_part = frontier.zip(scene.displayed_span()).map(|(curve, (_, high))| curve.up_to(high));
    scenario.set_objective(kind.usual(rate, shown_part.as_ref()));
}
