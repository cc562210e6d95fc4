//! What a lesson shows in place of the answer on the risk-return chart.

use super::chart_model::ChartModel;
use crate::chart::plane::Overlay;
use crate::chart::{Pen, backtest, security_line};
use crate::lessons::Figure;
use crate::ui::state::{Answers, BacktestRun, Route};
use crate::ui::widgets::Chart;
use frontier_service::BacktestReport;
use leptos::prelude::*;

#[component]
pub fn LessonFigure() -> impl IntoView {
    let (route, answers, chart_model) =
        (expect_context::<Route>(), expect_context::<Answers>(), ChartModel::from_context());
    let draws = move |pen: &mut Pen| {
        answers
            .simulated_portfolios
            .get()
            .iter()
            .for_each(|draws| chart_model.draw_overlaid(pen, Overlay::Simulated(draws)))
    };
    let line =
        move |pen: &mut Pen| chart_model.with_plane(|plane| security_line::draw(pen, plane.scene, plane.scenario));
    view! {
        <Show when=move || route.figure() == Some(Figure::Simulated)>
            <div class="plot">
                <Chart
                    name="draws"
                    title="Promised and truly earned, in many histories"
                    description="Portfolios as promised, above where they truly are. The lesson gives their averages."
                    draw=draws
                />
            </div>
        </Show>
        <Show when=move || route.figure() == Some(Figure::SecurityLine)>
            <div class="plot">
                <Chart name="beta" title="The security market line" description="Each asset’s return against its beta." draw=line />
            </div>
        </Show>
        <Show when=move || route.figure() == Some(Figure::Backtest)>
            <Duel />
        </Show>
    }
}

#[component]
fn Duel() -> impl IntoView {
    let backtest_run = expect_context::<BacktestRun>();
    let own_and_equal_weights = move || {
        let rolled = backtest_run.report()?;
        let mut performances = rolled.own_and_equal_weights()?.map(Clone::clone);
        performances[0].name = "Optimised".into();
        Some(BacktestReport {
            performances: performances.into(),
            span: rolled.span,
            is_dated: rolled.is_dated,
            ..BacktestReport::default()
        })
    };
    view! {
        <div class="plot">
            <Chart
                name="wealth"
                title="Optimised and equal weights, out of sample"
                description="The growth of the optimised portfolio and of equal weights."
                draw=move |pen| own_and_equal_weights().iter().for_each(|own_and_equal_weights| backtest::growth(pen, own_and_equal_weights, None))
            />
        </div>
        <div class="plot strip">
            <Chart
                name="ratios"
                title="Sharpe ratios, out of sample"
                description="Their Sharpe ratios, with standard errors. The lesson gives the figures."
                draw=move |pen| own_and_equal_weights().iter().for_each(|own_and_equal_weights| backtest::ratios(pen, own_and_equal_weights))
            />
        </div>
    }
}
