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
    let route = expect_context::<Route>();
    let answers = expect_context::<Answers>();
    let chart_model = ChartModel::from_context();
    let draw_simulated = move |pen: &mut Pen| {
        if let Some(portfolios) = answers.simulated_portfolios.get() {
            chart_model.draw_overlaid(pen, Overlay::Simulated(&portfolios));
        }
    };
    let draw_security_line =
        move |pen: &mut Pen| chart_model.with_plane(|plane| security_line::draw(pen, plane.scene, plane.scenario));
    view! {
        <Show when=move || route.figure() == Some(Figure::Simulated)>
            <div class="plot">
                <Chart
                    name="draws"
                    title="Promised and truly earned, in many histories"
                    description="Portfolios as promised, above where they truly are. The lesson gives their averages."
                    draw=draw_simulated
                />
            </div>
        </Show>
        <Show when=move || route.figure() == Some(Figure::SecurityLine)>
            <div class="plot">
                <Chart name="beta" title="The security market line" description="Each asset’s return against its beta." draw=draw_security_line />
            </div>
        </Show>
        <Show when=move || route.figure() == Some(Figure::Backtest)>
            <BacktestComparison />
        </Show>
    }
}

#[component]
fn BacktestComparison() -> impl IntoView {
    let backtest_run = expect_context::<BacktestRun>();
    let compared = move || optimised_and_equal_weights(&*backtest_run.report()?);
    let draw_growth = move |pen: &mut Pen| {
        if let Some(report) = compared() {
            backtest::growth(pen, &report, None);
        }
    };
    let draw_ratios = move |pen: &mut Pen| {
        if let Some(report) = compared() {
            backtest::ratios(pen, &report);
        }
    };
    view! {
        <div class="plot">
            <Chart
                name="wealth"
                title="Optimised and equal weights, out of sample"
                description="The growth of the optimised portfolio and of equal weights."
                draw=draw_growth
            />
        </div>
        <div class="plot strip">
            <Chart
                name="ratios"
                title="Sharpe ratios, out of sample"
                description="Their Sharpe ratios, with standard errors. The lesson gives the figures."
                draw=draw_ratios
            />
        </div>
    }
}

/// The backtest, cut down to the two strategies that the lesson compares.
fn optimised_and_equal_weights(report: &BacktestReport) -> Option<BacktestReport> {
    let [mut optimised, equal_weights] = report.own_and_equal_weights()?.map(Clone::clone);
    optimised.name = "Optimised".into();
    Some(BacktestReport {
        performances: vec![optimised, equal_weights],
        span: report.span,
        is_dated: report.is_dated,
        ..BacktestReport::default()
    })
}
