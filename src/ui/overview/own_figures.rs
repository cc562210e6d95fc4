//! The line of figures once there are holdings: the user's, the answer's and the difference.

use super::point_figures::{format_point_differences, format_point_figures};
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::Term;
use leptos::prelude::*;

#[component]
pub fn OwnFigures() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let answers = expect_context::<Answers>();
    let own = move || answers.current()?.current_point();
    let answer = move || Some(answers.outcome.get()?.point);
    let figures = move |point: Option<[f64; 2]>| Some(format_point_figures(point?, &store.scenario.read()));
    let differences = move || Some(format_point_differences(own()?, answer()?, &store.scenario.read()));
    view! {
        <table aria-label="Your portfolio and the answer">
            <thead>
                <tr>
                    <td></td>
                    {["Expected return", "Volatility", "Sharpe ratio"].map(|word| view! { <th scope="col"><Term word /></th> })}
                </tr>
            </thead>
            <tbody>
                <FigureRow name="Yours" class="own" figures=Signal::derive(move || figures(own())) />
                <FigureRow name="The answer" class="answer" figures=Signal::derive(move || figures(answer())) />
                <FigureRow name="Difference" class="difference" figures=Signal::derive(differences) />
            </tbody>
        </table>
    }
}

#[component]
fn FigureRow(name: &'static str, class: &'static str, figures: Signal<Option<[String; 3]>>) -> impl IntoView {
    let figures = Memo::new(move |_| figures.get().unwrap_or_else(|| ["–"; 3].map(String::from)));
    view! {
        <tr class=class>
            <th scope="row">{name}</th>
            {[0, 1, 2].map(|k| view! { <td>{move || figures.read()[k].clone()}</td> })}
        </tr>
    }
}
