//! A lesson's sentences, with their live figures, and its formulas.

use crate::lessons::{LiveValues, Page, Span, mathml, spans};
use crate::ui::state::{Answers, BacktestRun, Route, ScenarioStore};
use crate::ui::widgets::Term;
use leptos::either::EitherOf3;
use leptos::prelude::*;

#[component]
pub fn Prose(template: &'static str) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let route = expect_context::<Route>();
    let backtest_run = expect_context::<BacktestRun>();
    let live_value = move |name: &str| {
        let scene = answers.scene.get();
        let outcome = answers.current()?;
        let simulated = answers.simulated_portfolios.get();
        let backtest = backtest_run.report();
        let position = route.lesson_position()?;
        let scenario = &store.scenario.read();
        LiveValues {
            position,
            scenario,
            scene: &scene,
            outcome: &outcome,
            simulated: simulated.as_deref(),
            backtest: backtest.as_deref(),
        }
        .value(name)
    };
    let span_view = move |span: Span<'static>| match span {
        Span::Text(text) => EitherOf3::A(text),
        Span::Term(word) => EitherOf3::B(view! { <Term word /> }),
        Span::Value(name) => {
            EitherOf3::C(view! { <span class="figure">{move || live_value(name).unwrap_or("…".into())}</span> })
        }
    };
    view! { <p>{spans(template).into_iter().map(span_view).collect_view()}</p> }
}

/// Its new symbols are defined first.
#[component]
pub fn Formula(page: &'static Page) -> impl IntoView {
    let definition = |(index, &(symbol, meaning)): (usize, &(&'static str, &'static str))| {
        let separator = separator_before(index, page.symbols.len());
        view! { {separator} <var>{symbol}</var> " " {meaning} }
    };
    view! {
        <p class="hint symbols">{page.symbols.iter().enumerate().map(definition).collect_view()} ":"</p>
        <div class="math" inner_html=mathml(page.formula)></div>
    }
}

/// For a sentence such as “With a, b and c”.
fn separator_before(index: usize, count: usize) -> &'static str {
    if index == 0 {
        "With "
    } else if index + 1 == count {
        " and "
    } else {
        ", "
    }
}
