//! The dialog for links, scenario files and exports.

use super::browser;
use super::state::{App, engine, navigation};
use super::widgets::canvas::Gallery;
use super::widgets::{all, button, div, h2, h3, hint, live, live_hint, primary, span, styled_button, when, words};
use crate::scenario::{Scenario, to_fragment};
use crate::service::{Request, export};
use crate::text::{capitalised, list};
use leptos::prelude::*;
use std::sync::Arc;
use wasm_bindgen_futures::{JsFuture, spawn_local};

/// A link of this many assets is about 7 KB an estimate, which mail and chat programs pass on whole.
const LINK_ASSETS: usize = 20;
const FILE_ASSETS: usize = 100;

pub fn dialog(app: App) -> AnyView {
    let (dialog, is_open) = (NodeRef::<leptos::html::Dialog>::new(), RwSignal::new(false));
    let open = primary("Share", move || {
        is_open.set(true);
        dialog.get().map(|dialog| dialog.show_modal());
    });
    let contents = when(
        move || is_open.get(),
        move || {
            let close = styled_button(
                "remove",
                "×".into(),
                Some("Close".into()),
                Arc::new(move || dialog.get().into_iter().for_each(|dialog| dialog.close())),
            );
            div(
                "stack",
                vec![
                    div("row spread", vec![h2(words("Keep and share")), close]),
                    link(app),
                    scenario_file(app),
                    exports(app),
                    forget(),
                ],
            )
        },
    );
    all(vec![open, view! { <dialog node_ref=dialog aria-label="Keep and share" on:close=move |_: web_sys::Event| is_open.set(false)>{contents}</dialog> }.into_any()])
}

fn link(app: App) -> AnyView {
    let (linked, copied) = (RwSignal::new(None::<Scenario>), RwSignal::new(""));
    engine::revise(app, |json| Request::Carry(json, LINK_ASSETS), move |scenario| drop(linked.try_set(Some(scenario))));
    let address = move || {
        linked
            .read()
            .as_ref()
            .map(|scenario| format!("{}#{}", navigation::address(), to_fragment(scenario)))
            .unwrap_or_default()
    };
    let reveals = move || {
        match linked.read().as_ref() {
        None => String::new(),
        Some(scenario) if scenario.example.is_some() => "Anyone with the link sees your settings, and any figures, holdings and pins that you typed. The data is a built-in example.".into(),
        Some(scenario) if scenario.market.is_some() => "Anyone with the link sees your settings and holdings, the file and asset names, and the assets’ means and covariances. It does not hold the rows of your file.".into(),
        Some(scenario) => format!("Anyone with the link sees your settings and holdings, and the file and asset names in them. The data is too large for a link, so they will be asked to drop in {}.", list(&scenario.files, 4)),
    }
    };
    let copy = primary("Copy link", move || {
        let copying = JsFuture::from(browser::copy_text(&address()));
        spawn_local(async move {
            _ = copied.try_set(if copying.await.is_ok_and(|done| done.is_truthy()) {
                "Copied."
            } else {
                "Select the link and copy it."
            })
        });
    });
    let select_all = |event: web_sys::FocusEvent| event_target::<web_sys::HtmlInputElement>(&event).select();
    let field = view! { <input type="text" readonly aria-label="Link" prop:value=address on:focus=select_all /> };
    all(vec![
        h3("Link"),
        div("row link", vec![field.into_any(), copy]),
        live_hint(move || format!("{} {}", copied.get(), reveals())),
    ])
}

fn scenario_file(app: App) -> AnyView {
    let save = button("Save scenario", move || {
        engine::revise(
            app,
            |json| Request::Carry(json, FILE_ASSETS),
            |scenario| browser::download_text("scenario.json", "application/json", &scenario.to_json()),
        )
    });
    let about = format!(
        "It holds your settings, and the means and covariances of up to {FILE_ASSETS} assets. Open it like any file, or rerun it with “frontier solve”."
    );
    all(vec![h3("Scenario file"), div("row", vec![save]), hint(about)])
}

fn exports(app: App) -> AnyView {
    let csv = move |name: &'static str, make: fn(App) -> Option<String>| {
        button(format!("{} CSV", capitalised(name)), move || {
            make(app).iter().for_each(|csv| browser::download_text(&format!("{name}.csv"), "text/csv", csv))
        })
    };
    let tables = vec![
        csv("weights", |app| app.outcome.read().as_deref().map(export::weights)),
        csv("frontier", |app| Some(export::frontier(&app.scene.read()))),
        csv("trace", |app| app.outcome.read().as_deref().map(export::trace)),
    ];
    let Gallery(gallery) = expect_context();
    let pictures = live(move || {
        let row = |chart: super::widgets::canvas::Chart| {
            let name = format!("{} chart", capitalised(chart.name));
            let save = |format: &str| {
                let is_svg = format == "SVG";
                styled_button(
                    "",
                    format.into(),
                    Some(format!("{name} as {format}")),
                    Arc::new(move || chart.export(app, is_svg)),
                )
            };
            div("row", vec![span("grow", words(name.clone())), save("PNG"), save("SVG")])
        };
        all(gallery.get().into_iter().map(row).collect())
    });
    let is_current = move || app.failure.read().is_none();
    all(vec![
        h3("Export"),
        when(
            move || !is_current(),
            || hint("The present settings have no answer: these export the last one that was found."),
        ),
        div("row", tables),
        pictures,
    ])
}

fn forget() -> AnyView {
    let about = "This browser keeps your scenario and your last files, so that a reload loses nothing.";
    all(vec![h3("On this device"), hint(about), div("row", vec![button("Forget everything", browser::forget)])])
}
