//! The line of figures over the chart, and the status.

use crate::service::Outcome;
use crate::text::{duration, fixed, grouped, percent};
use crate::ui::state::App;
use crate::ui::widgets::{div, live_text, term};
use leptos::prelude::*;

/// Browsers round their clocks to this many seconds.
const CLOCK_TICK: f64 = 1e-4;

pub fn sharpe(point: [f64; 2], risk_free: f64) -> String {
    if point[0] > 1e-7 * point[1].abs() { fixed((point[1] - risk_free) / point[0], 2) } else { "–".into() }
}

pub fn figures(app: App) -> AnyView {
    type Write = fn(&Outcome, f64) -> String;
    let figures: [(&str, Write); 5] = [
        ("Expected return", |outcome, _| percent(outcome.point[1], 2)),
        ("Volatility", |outcome, _| percent(outcome.point[0], 2)),
        ("Sharpe ratio", |outcome, rate| sharpe(outcome.point, rate)),
        ("QPs solved", |outcome, _| grouped(outcome.qps)),
        ("Time", |outcome, _| match outcome.seconds {
            ..CLOCK_TICK => "< 0.1 ms".into(),
            ..0.1 => format!("{} ms", fixed(1e3 * outcome.seconds, 1)),
            seconds => duration(seconds),
        }),
    ];
    let figure = |(name, write): (&str, Write)| {
        let value = live_text(move || {
            app.outcome.read().as_ref().map_or("–".into(), |outcome| write(outcome, app.scenario.read().risk_free()))
        });
        view! { <div><dt>{term(name)}</dt><dd>{value}</dd></div> }
    };
    let words = move || match (app.refusal.read().is_some(), app.failure.read().as_ref(), app.outcome.read().as_ref()) {
        (true, ..) => "Not loaded",
        (_, Some(failure), _) => {
            ["No portfolio fits", "No best portfolio", "Check the input", "Not converged"][failure.status as usize]
        }
        (_, None, Some(outcome)) if outcome.is_global => "Optimal",
        (_, None, Some(_)) => "A local optimum",
        (_, None, None) => "Solving",
    };
    let status = view! { <p class="status" role="status" data-testid="status" data-status=move || app.status()>{live_text(move || words().into())}</p> };
    div(
        "figures",
        vec![view! { <dl>{figures.into_iter().map(figure).collect_view()}</dl> }.into_any(), status.into_any()],
    )
}
