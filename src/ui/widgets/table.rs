//! Tables.

use crate::ui::browser::tables::give_shown;
use crate::ui::state::ScenarioStore;
use leptos::prelude::*;
use web_sys::HtmlElement;

/// A box that scrolls, by keyboard too.
#[component]
pub fn Scroll(#[prop(into)] name: String, children: Children) -> impl IntoView {
    view! {
        <div class="scroll" role="region" aria-label=name tabindex="0">
            {children()}
        </div>
    }
}

/// Its children are the rows. It can be copied and saved as it stands, with a heading cell as text and any other as a
/// number if it shows one.
#[component]
pub fn Table(
    #[prop(into)] name: String,
    headings: impl IntoIterator<Item: Into<String>>,
    /// Whether its figures are for the period that the user has chosen, which a copy must then say.
    #[prop(optional)]
    has_period: bool,
    children: Children,
) -> impl IntoView {
    let headings = headings.into_iter().map(|heading| view! { <th scope="col">{heading.into()}</th> }).collect_view();
    table_with_tools(name, headings.into_any(), has_period, children)
}

/// The part of a [`Table`] that is compiled once for all types of headings.
fn table_with_tools(name: String, headings: AnyView, has_period: bool, rows: Children) -> impl IntoView {
    let units = expect_context::<ScenarioStore>().units;
    let label = name.clone();
    view! {
        <div class="table">
            <Scroll name=label>
                <table data-period=move || has_period.then(|| units.get().period())>
                    <thead>
                        <tr>{headings}</tr>
                    </thead>
                    <tbody>{rows()}</tbody>
                </table>
            </Scroll>
            <TableTools name on_press=UnsyncCallback::new(|button: HtmlElement| give_shown(&button)) />
        </div>
    }
}

/// The buttons Copy and CSV. `on_press` hands the one that was pressed to site/tables.js, which says beside it how that went.
#[component]
pub fn TableTools(#[prop(into)] name: String, on_press: UnsyncCallback<HtmlElement>) -> impl IntoView {
    let button = |action: &'static str, word: &'static str| {
        view! {
            <button
                type="button"
                class="quiet"
                data-action=action
                aria-label=format!("{word}: {name}")
                on:click=move |event| on_press.run(event_target(&event))
            >
                {word}
            </button>
        }
    };
    let buttons = [button("copy", "Copy"), button("csv", "CSV")];
    view! {
        <div class="table-tools" data-name=name>
            {buttons}
            <span class="hint" aria-live="polite"></span>
        </div>
    }
}

/// A figure as it is shown, and as it is copied: a percentage as its fraction, and NaN for none.
pub struct ExactCell {
    shown: String,
    value: f64,
}

impl ExactCell {
    pub fn new(shown: String, value: f64) -> Self {
        Self { shown, value }
    }
}

/// A row whose figures are copied with more digits than they show.
#[component]
pub fn ExactRow(name: String, cells: Vec<ExactCell>, #[prop(optional)] is_marked: bool) -> impl IntoView {
    let cell_view = |ExactCell { shown, value }| view! { <td data-exact=value.to_string()>{shown}</td> };
    view! {
        <tr class:marked=is_marked>
            <th scope="row">{name}</th>
            {cells.into_iter().map(cell_view).collect_view()}
        </tr>
    }
}

/// The first cell heads the row. Children go after the last.
#[component]
pub fn TextRow(#[prop(into)] cells: Vec<String>, #[prop(optional)] children: Option<Children>) -> impl IntoView {
    let mut cells = cells.into_iter();
    let head = cells.next();
    view! {
        <tr>
            <th scope="row">{head}</th>
            {cells.map(|cell| view! { <td>{cell}</td> }).collect_view()}
            {children.map(|children| children())}
        </tr>
    }
}
