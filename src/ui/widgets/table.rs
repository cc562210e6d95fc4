//! Tables.

use leptos::prelude::*;

/// A box that scrolls, by keyboard too.
#[component]
pub fn Scroll(#[prop(into)] name: String, children: Children) -> impl IntoView {
    view! {
        <div class="scroll" role="region" aria-label=name tabindex="0">
            {children()}
        </div>
    }
}

/// Its children are the rows.
#[component]
pub fn Table(
    #[prop(into)] name: String,
    headings: impl IntoIterator<Item: Into<String>>,
    children: Children,
) -> impl IntoView {
    let headings = headings.into_iter().map(|heading| view! { <th scope="col">{heading.into()}</th> }).collect_view();
    view! {
        <Scroll name>
            <table>
                <thead>
                    <tr>{headings}</tr>
                </thead>
                <tbody>{children()}</tbody>
            </table>
        </Scroll>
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
