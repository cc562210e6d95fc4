//! Estimation error: a test on later rows, and the bootstrap fan.

use crate::chart::plane::Overlay;
use crate::chart::{Pen, lines};
use crate::service::{Holdout, Trial};
use crate::text::{fixed, percent};
use crate::ui::stage::{draw_overlaid, spoken};
use crate::ui::state::App;
use crate::ui::state::engine::{self, FAN_SIZE};
use crate::ui::widgets::canvas::Chart;
use crate::ui::widgets::{
    Number, Range, Unit, all, button, div, h2, hint, keyed, live, live_hint, nothing, progress, text_table, when, words,
};
use leptos::prelude::*;
use std::sync::Arc;

pub fn split(app: App) -> AnyView {
    Number::new(
        "Fit on the earliest",
        Unit::Percent,
        move || Some(app.split.get()),
        move |share| app.split.set(share.unwrap_or(0.5)),
    )
    .slider(|| Range::linear(0.1, 0.9))
}

pub fn view(app: App) -> AnyView {
    keyed(
        move || usize::from(app.report.read().is_history),
        move |is_history| match is_history {
            0 => hint("This needs a history of prices or returns; this data holds only moments."),
            _ => all(vec![holdout(app), fan(app)]),
        },
    )
}

fn tested(app: App) -> Option<Arc<Holdout>> {
    app.holdout.get().and_then(Result::ok)
}

/// A sentence on each trial.
fn describe(app: App, each: fn(&Trial) -> String) -> String {
    tested(app).iter().flat_map(|holdout| &holdout.trials).map(each).collect::<Vec<_>>().join(" ")
}

fn growth(app: App) -> AnyView {
    let description = move || {
        describe(app, |trial| {
            format!("{} grew 1 to {}.", trial.name, fixed(trial.growth.0[trial.growth.0.len() - 1][1], 2))
        })
    };
    let draw = move |pen: &mut Pen| tested(app).iter().for_each(|holdout| lines::growth(pen, holdout));
    div("plot", vec![Chart::new("growth").show(app, description, draw)])
}

fn holdout(app: App) -> AnyView {
    let plane = Chart::new("holdout").show(
        app,
        move || {
            describe(app, |trial| {
                format!("{} promised {} and delivered {}.", trial.name, spoken(trial.promised), spoken(trial.delivered))
            })
        },
        move |pen: &mut Pen| tested(app).iter().for_each(|holdout| draw_overlaid(app, pen, Overlay::Holdout(holdout))),
    );
    let figures = live(move || match app.holdout.get() {
        Some(Ok(holdout)) => figures(&holdout),
        Some(Err(why)) => div("message warning", vec![words(why)]),
        None => nothing(),
    });
    all(vec![
        h2(words("Promised and delivered")),
        div(
            "halves",
            vec![
                hint(
                    "Portfolios are chosen on the earlier rows alone, then held through the later ones, rebalanced each row at no cost. Typed figures and added assets have no history, and are left out.",
                ),
                split(app),
            ],
        ),
        div("halves", vec![div("plot", vec![plane]), growth(app)]),
        figures,
    ])
}

fn figures(holdout: &Holdout) -> AnyView {
    let row = |trial: &Trial| {
        let figures = [trial.promised[1], trial.delivered[1], trial.promised[0], trial.delivered[0]]
            .map(|figure| percent(figure, 1));
        std::iter::once(trial.name.clone()).chain(figures).collect()
    };
    text_table(
        "Promised and delivered",
        &["Portfolio", "Return promised", "Return delivered", "Volatility promised", "Volatility delivered"],
        holdout.trials.iter().map(row).collect(),
    )
}

fn fan(app: App) -> AnyView {
    let start = move || {
        app.fan.set(Vec::new());
        app.is_fanning.set(true);
        engine::pump(app);
    };
    let spread = move || {
        let mut tops: Vec<f64> = app.fan.read().iter().filter_map(|outline| Some(outline.0.last()?[1])).collect();
        crate::order::sort_by(&mut tops, |top| *top);
        let at = |share: f64| percent(tops.get((share * tops.len() as f64) as usize).copied().unwrap_or(0.0), 1);
        format!(
            "{} of {FAN_SIZE} frontiers. In nine out of ten, the highest return is between {} and {}.",
            app.fan.read().len(),
            at(0.05),
            at(0.95)
        )
    };
    let chart = move || {
        let draw = move |pen: &mut Pen| draw_overlaid(app, pen, Overlay::Fan(&app.fan.read()));
        all(vec![div("plot", vec![Chart::new("bootstrap").show(app, spread, draw)]), live_hint(spread)])
    };
    let action = keyed(
        move || usize::from(app.is_fanning.get()),
        move |is_fanning| match is_fanning {
            0 => div("row", vec![button(format!("Draw {FAN_SIZE} frontiers"), start)]),
            _ => progress(
                "Resampling",
                Arc::new(move || app.fan.read().len() as f64 / FAN_SIZE as f64),
                Arc::new(move || app.is_fanning.set(false)),
            ),
        },
    );
    all(vec![
        h2(words("Other histories, other frontiers")),
        hint(
            "Each grey line is the sample frontier of the same rows, drawn again at random with replacement. The data cannot tell these frontiers apart.",
        ),
        action,
        when(move || !app.fan.read().is_empty(), chart),
    ])
}
