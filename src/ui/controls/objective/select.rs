//! The list of objectives.

use crate::ui::state::{Answers, Playback, ScenarioStore};
use frontier_scenario::{COMPLETE_PORTFOLIO, CashSpec, Kind, Scenario};
use frontier_service::Scene;
use leptos::prelude::*;

/// The list, under its headings.
const GROUPS: [(&str, &[ObjectiveChoice]); 5] = {
    use ObjectiveChoice::{CompletePortfolio, Plain};
    [
        ("The classics", &[Plain(Kind::Sharpe), Plain(Kind::MinVariance), CompletePortfolio, Plain(Kind::Markowitz)]),
        ("By a target", &[Plain(Kind::TargetReturn), Plain(Kind::TargetVolatility)]),
        ("By outcome", &[Plain(Kind::Goal), Plain(Kind::BadYear), Plain(Kind::Kelly)]),
        ("Against a benchmark", &[Plain(Kind::MinTrackingError), Plain(Kind::InformationRatio)]),
        (
            "Other preferences",
            &[
                Plain(Kind::Robust),
                Plain(Kind::GeneralizedSharpe),
                Plain(Kind::ExponentialUtility),
                Plain(Kind::PowerUtility),
                Plain(Kind::Formula),
            ],
        ),
    ]
};

/// An entry of the list of objectives.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum ObjectiveChoice {
    Plain(Kind),
    /// Markowitz's objective, with cash.
    CompletePortfolio,
}

impl ObjectiveChoice {
    pub fn of(scenario: &Scenario) -> Self {
        let objective = &scenario.objective;
        if objective.is_complete_portfolio(scenario.cash) {
            Self::CompletePortfolio
        } else {
            Self::Plain(objective.kind)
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
            Self::CompletePortfolio => COMPLETE_PORTFOLIO,
        }
    }

    pub fn description(self) -> &'static str {
        match self {
            Self::Plain(kind) => kind.words().1,
            Self::CompletePortfolio => {
                "The mix of cash and assets with the highest utility, U\u{a0}=\u{a0}E(r)\u{a0}−\u{a0}½Aσ²."
            }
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
            let is_cash_own = !has_added_cash.get_value() || scenario.cash != Some(cash_at(rate));
            // Markowitz's objective with cash is the complete portfolio, so going from that to this drops the cash.
            let drops_cash =
                chosen.get() == ObjectiveChoice::CompletePortfolio && choice == ObjectiveChoice::Plain(Kind::Markowitz);
            let needs_cash = choice == ObjectiveChoice::CompletePortfolio && scenario.cash.is_none();
            has_added_cash.set_value(needs_cash);
            if needs_cash {
                scenario.set_cash(cash_at(rate));
            } else if !is_cash_own {
                // Cash that came with the complete portfolio leaves with it.
                scenario.set_cash(CashSpec::default());
            } else if drops_cash {
                store.offer_back("the rates for cash");
                scenario.set_cash(CashSpec::default());
            }
            set_usual_objective(scenario, choice.kind(), rate, &answers.scene.read());
        });
    };
    let on_change = move |index: i32| {
        if let Some(&choice) = GROUPS.iter().flat_map(|(_, choices)| *choices).nth(index as usize) {
            choose(choice);
        }
    };
    let option = move |&choice: &ObjectiveChoice| {
        view! { <option prop:selected=move || chosen.get() == choice>{choice.label()}</option> }
    };
    let group = move |&(label, choices): &(&'static str, &'static [ObjectiveChoice])| {
        view! { <optgroup label=label>{choices.iter().map(option).collect_view()}</optgroup> }
    };
    view! {
        <label class="choice unlabelled">
            <span class="name">"Objective"</span>
            <select aria-label="Objective" on:change:target=move |event| on_change(event.target().selected_index())>
                {GROUPS.iter().map(group).collect_view()}
            </select>
        </label>
    }
}

fn cash_at(rate: f64) -> CashSpec {
    CashSpec { lend: Some(rate), borrow: Some(rate), max_borrow: None }
}

/// Sets an objective with parameters that suit the part of the frontier that is shown.
fn set_usual_objective(scenario: &mut Scenario, kind: Kind, rate: f64, scene: &Scene) {
    let frontier = if scenario.cash.is_some() { scene.frontier.as_ref() } else { scene.without_cash() };
    let shown_part = frontier.zip(scene.displayed_span()).map(|(curve, (_, high))| curve.up_to(high));
    scenario.set_objective(kind.usual(rate, shown_part.as_ref()));
}

#[test]
fn the_list_has_each_objective_once() {
    for kind in Kind::ALL {
        let listed = GROUPS.iter().flat_map(|(_, choices)| *choices);
        assert_eq!(listed.filter(|&&choice| choice == ObjectiveChoice::Plain(kind)).count(), 1, "{kind:?}");
    }
}
