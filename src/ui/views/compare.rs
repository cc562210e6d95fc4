//! Pinned answers side by side, and the user's own portfolio against the frontier.

use crate::scenario::{Measure, Pin, Scenario};
use crate::service::OnPlane;
use crate::text::{grouped, list, percent};
use crate::ui::controls::CurrentHoldings;
use crate::ui::stage::{Sight, written};
use crate::ui::state::{Answers, Work};
use crate::ui::widgets::{RemoveButton, Table, TextRow};
use leptos::prelude::*;

#[component]
pub fn Compare() -> impl IntoView {
    let (work, answers, sight) = (expect_context::<Work>(), expect_context::<Answers>(), Sight::from_context());
    let present = move || {
        let (outcome, name) = (answers.current()?, work.scenario.read().describe());
        Some(Pin { name, mean: outcome.point[1], volatility: outcome.point[0], weights: outcome.weights_by_name() })
    };
    let present_row = move || {
        let pin = present().map(|pin| Pin { name: format!("Now: {}", pin.name), ..pin })?;
        Some(view! {
            <TextRow cells=cells(&pin, &work.scenario.read())>
                <td></td>
            </TextRow>
        })
    };
    let pinned_row = move |(index, pin): (usize, &Pin)| {
        let name = format!("Remove {}", pin.name);
        view! {
            <TextRow cells=cells(pin, &work.scenario.read())>
                <td>
                    <RemoveButton name on:click=move |_| work.edit(|scenario| _ = scenario.view.pins.remove(index)) />
                </td>
            </TextRow>
        }
    };
    view! {
        <div class="row spread">
            <h2>"Pinned answers"</h2>
            <button type="button" class="primary" on:click=move |_| work.edit(|scenario| scenario.view.pins.extend(present()))>
                "Pin this answer"
            </button>
        </div>
        <Table name="Pinned answers" headings=["Portfolio", "Return", "Volatility", "Sharpe", "Held", "Largest holdings", "Unpin"]>
            {present_row}
            {move || work.scenario.get().view.pins.iter().enumerate().map(pinned_row).collect_view()}
        </Table>
        <p class="hint">{move || sight.same_point()}</p>
        <h2>"Your own portfolio"</h2>
        <div class="halves">
            <div class="stack">
                <CurrentHoldings />
            </div>
            <Distance />
        </div>
    }
}

fn cells(pin: &Pin, scenario: &Scenario) -> [String; 6] {
    let mut largest: Vec<(&String, &f64)> = pin.weights.iter().collect();
    largest.sort_by(|a, b| b.1.total_cmp(a.1));
    let [mean, volatility, sharpe] = written([pin.volatility, pin.mean], scenario);
    [
        pin.name.clone(),
        mean,
        volatility,
        sharpe,
        grouped(pin.weights.len()),
        list(largest.into_iter().map(|(name, weight)| format!("{name} {}", percent(*weight, 0))), 3),
    ]
}

#[component]
fn Distance() -> impl IntoView {
    let (answers, units, sight) = (expect_context::<Answers>(), expect_context::<Work>().units, Sight::from_context());
    let verdict = Memo::new(move |_| {
        let own = answers.outcome.get()?.own?;
        let points = |measure: Measure, gain: f64| units.get().fixed(measure, gain, 2).replace('%', " points");
        let verdict = match answers.scene.read().frontier.as_ref()?.improvements(own) {
            [Some(richer), Some(calmer)] => format!(
                "The frontier offers {} more return for no more risk, or {} less volatility for no less return.",
                points(Measure::Return, richer[1] - own[1]),
                points(Measure::Volatility, own[0] - calmer[0])
            ),
            _ => "That lies beyond this frontier, so it breaks one of the limits on weights.".into(),
        };
        Some(format!("It has {}. {verdict}", sight.spoken(own)))
    });
    view! {
        <p class:hint=move || verdict.read().is_none()>
            {move || verdict.get().unwrap_or("Enter what you hold, to see how far it is from the frontier.".into())}
        </p>
    }
}
