//! Where the risk comes from: correlations, and each holding's share.

use crate::chart::{Pen, bars, heat_map};
use crate::text::{fixed, list, percent};
use crate::ui::browser::listen;
use crate::ui::state::App;
use crate::ui::widgets::canvas::Chart;
use crate::ui::widgets::{div, h2, hint, live_hint, words};
use leptos::prelude::*;

pub fn view(app: App) -> AnyView {
    let map = Chart::new("correlation");
    map.element.on_load(move |canvas| {
        listen(&canvas, "click", move |_: web_sys::Event| {
            let cell = untrack(|| {
                let outcome = app.outcome.get()?;
                let (row, column) =
                    heat_map::cell_at(outcome.related.len(), map.size.get(), app.theme().text, map.pointer.get()?)?;
                Some([row, column].map(|k| outcome.related[k].clone()))
            });
            if let Some(pair) = cell {
                app.pair.set(pair);
                app.is_what_if_open.set(true);
            }
        });
    });
    let draw_map = move |pen: &mut Pen| {
        app.outcome
            .read()
            .iter()
            .for_each(|outcome| heat_map::draw(pen, &outcome.related, &outcome.correlations, map.pointer.get()))
    };
    let extremes = move || {
        let Some(outcome) = app.outcome.get() else { return "No correlations.".into() };
        let (names, n) = (&outcome.related, outcome.related.len());
        let mut pairs: Vec<(f64, usize, usize)> = (0..n)
            .flat_map(|i| (0..i).map(move |j| (i, j)))
            .map(|(i, j)| (outcome.correlations[i * n + j], i, j))
            .collect();
        crate::order::sort_by(&mut pairs, |pair| pair.0);
        let named = [pairs.first(), pairs.last()].map(|pair| {
            pair.map_or("none".into(), |&(value, i, j)| {
                format!("{} for {} and {}", fixed(value, 2), names[i], names[j])
            })
        });
        format!("Correlations, from {} to {}.", named[0], named[1])
    };
    let scope = move || {
        let is_part = app.outcome.read().as_ref().is_some_and(|outcome| outcome.related.len() < outcome.assets);
        format!("{}Click a cell to edit it under “What if”.", if is_part { "Of the largest holdings. " } else { "" })
    };
    let shares = move || {
        let named = app.outcome.read().as_ref().map(|outcome| {
            list(
                outcome.holdings.iter().map(|holding| format!("{} {}", holding.name, percent(holding.risk_share, 1))),
                8,
            )
        });
        format!("Shares of risk: {}.", named.unwrap_or_default())
    };
    let draw_shares =
        move |pen: &mut Pen| app.outcome.read().iter().for_each(|outcome| bars::risk_shares(pen, outcome));
    div(
        "halves",
        vec![
            div(
                "stack",
                vec![h2(words("Correlations")), live_hint(scope), div("plot", vec![map.show(app, extremes, draw_map)])],
            ),
            div(
                "stack",
                vec![
                    h2(words("Each holding’s share of risk")),
                    hint("Its part of the portfolio’s variance. The shares add up to 100%."),
                    div("plot", vec![Chart::new("risk").show(app, shares, draw_shares)]),
                ],
            ),
        ],
    )
}
