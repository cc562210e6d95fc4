//! The bar across the top.

use super::share;
use super::state::{App, Mode};
use super::widgets::{div, icon_button};
use crate::lessons::LESSONS;
use leptos::prelude::*;
use std::sync::Arc;

/// A label, where it leads, and whether a mode belongs to it.
type Link = (&'static str, String, fn(Mode) -> bool);

pub fn header(app: App) -> AnyView {
    let link = |(label, target, is_here): Link| {
        view! { <a href=target aria-current=move || is_here(app.mode.get()).then_some("page")>{label}</a> }
    };
    let links: [Link; 3] = [
        ("Explore", "#explore".into(), |mode| mode == Mode::Explore),
        ("Learn", format!("#lesson/{}", LESSONS[0].slug), |mode| mode.lesson().is_some()),
        ("Race", "#race".into(), |mode| mode == Mode::Race),
    ];
    let travel = |icon, name, is_back: bool| {
        icon_button(icon, name, Arc::new(move || app.can_travel(is_back)), Arc::new(move || app.travel(is_back)))
    };
    let present = view! {
        <button type="button" class="icon" data-icon="present" aria-label="Presenter view" title="Presenter view: large type for a projector"
            aria-pressed=move || app.is_presenting.get().to_string() on:click=move |_| app.is_presenting.update(|is_on| *is_on = !*is_on)></button>
    };
    let reset = icon_button("reset", "Reset", Arc::new(|| true), Arc::new(move || app.reset()));
    view! {
        <header>
            <h1>"Frontier Explorer"</h1>
            <nav aria-label="Modes">{links.into_iter().map(link).collect_view()}</nav>
            {div("tools", vec![travel("undo", "Undo", true), travel("redo", "Redo", false), reset, present.into_any(), share::dialog(app)])}
        </header>
    }
    .into_any()
}
