//! A lesson's sentences, with their live figures, and its formulas.

use crate::lessons::{LiveValues, Page, Span, mathml, spans};
use crate::ui::state::{Answers, BacktestRun, Route, ScenarioStore};
use crate::ui::widgets::Term;
use leptos::either::EitherOf3;
use leptos::prelude::*;

#[component]
pub fn Prose(template: &'static str) -> impl IntoView {
    let (store, answers) = (expect_context::<ScenarioStore>(), expect_context::<Answers>());
    let (route, backtest_run) = (expect_context::<Route>(), expect_context::<BacktestRun>());
    let figure = move |name: &str| {
        let (scene, outcome, draws, rolled) =
            (answers.scene.get(), answers.current()?, answers.simulated_portfolios.get(), backtest_run.report());
        let (place, scenario) = (route.lesson_position()?, &store.scenario.read());
        LiveValues {
            position: place,
            scenario,
            scene: &scene,
            outcome: &outcome,
            simulated: draws.as_deref(),
            backtest: rolled.as_deref(),
        }
        .value(name)
    };
    let piece = move |piece: Span<'static>| match piece {
        Span::Text(text) => EitherOf3::A(text),
        Span::Term(word) => EitherOf3::B(view! { <Term word /> }),
        Span::Value(name) => {
            EitherOf3::C(view! { <span class="figure">{move || figure(name).unwrap_or("…".into())}</span> })
        }
    };
    view! { <p>{spans(template).into_iter().map(piece).collect_view()}</p> }
}

/// Its new symbols are defined first.
#[component]
pub fn Formula(page: &'static Page) -> impl IntoView {
    let definition = |(k, &(symbol, meaning)): (usize, &(&'static str, &'static str))| {
        let joint = if k == 0 {
            "With "
        } else if k + 1 == page.symbols.len() {
            " and "
        } else {
            ", "
        };
        view! { {joint} <var>{symbol}</var> " " {meaning} }
    };
    view! {
        <p class="hint symbols">{page.symbols.iter().enumerate().map(definition).collect_view()} ":"</p>
        <div class="math" inner_html=mathml(page.formula)></div>
    }
}
