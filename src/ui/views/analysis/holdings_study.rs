//! What each further holding is worth, where their number is limited.

use crate::chart::{Pen, holdings_study};
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::Chart;
use frontier_text::{count, list, significant};
use leptos::prelude::*;

/// How many optima the text equivalent gives.
const OPTIMA_LISTED: usize = 12;

#[component]
pub fn HoldingsStudyChart() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let study = expect_context::<Answers>().holdings_study;
    let description = move || {
        let study = study.read();
        let format_figure = |figure: f64| match study.figure_measure {
            Some(measure) => store.units.get().short(measure, figure),
            None => significant(figure, 3),
        };
        let optima = study.optima.iter().map(|optimum| {
            let caveat = if optimum.is_proved { "" } else { " (best found)" };
            format!("{} with {}{caveat}", format_figure(optimum.figure), count(optimum.max_holdings, "holding"))
        });
        format!("{}: {}.", study.figure_name, list(optima, OPTIMA_LISTED))
    };
    let draw = move |pen: &mut Pen| holdings_study::draw(pen, &study.read(), &store.scenario.read_untracked());
    view! {
        <h2>"What each holding is worth"</h2>
        <p class="hint">
            "The best portfolio with at most so many. A dot is proved, and a ring is only the best found."
        </p>
        <div class="plot short">
            <Chart name="worth" title="What each holding is worth" description draw />
        </div>
    }
}
