//! Estimation error: under the backtest, the whole frontier tested on later rows, and the bootstrap fan.

use super::backtest::BacktestView;
use crate::chart::plane::Overlay;
use crate::chart::{Pen, lines};
use crate::ui::binding::Binding;
use crate::ui::overview::ChartModel;
use crate::ui::state::{Answers, BootstrapFrontiers, ScenarioStore, ViewState};
use crate::ui::widgets::{Chart, Progress, Range, Slider, Table, TextRow, Unit};
use frontier_scenario::Measure;
use frontier_service::{HeldOutPortfolio, Holdout, Polyline};
use frontier_text::fixed;
use leptos::either::Either;
use leptos::prelude::*;
use std::sync::Arc;

#[component]
pub fn EstimationError() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let no_history =
        || view! { <p class="hint">"This needs a history of prices or returns; this data holds only moments."</p> };
    view! {
        <Show when=move || answers.is_history() fallback=no_history>
            <BacktestView />
            <PromisedAndDelivered />
            <Bootstrap />
        </Show>
    }
}

#[component]
fn SplitSlider() -> impl IntoView {
    let split = expect_context::<ViewState>().holdout_share;
    let value = Binding::new(move || Some(split.get()), move |share| split.set(share.unwrap_or(0.5)));
    view! { <Slider label="Fit on the earliest" unit=Unit::Percent value range=Range::Linear(0.1, 0.9) /> }
}

#[component]
fn PromisedAndDelivered() -> impl IntoView {
    let (answers, chart_model) = (expect_context::<Answers>(), ChartModel::from_context());
    let sentences = move |each: &dyn Fn(&HeldOutPortfolio) -> String| {
        answers
            .successful_holdout()
            .iter()
            .flat_map(|holdout| &holdout.portfolios)
            .map(each)
            .collect::<Vec<_>>()
            .join(" ")
    };
    let promises = move || {
        sentences(&|trial| {
            format!(
                "{} promised {} and delivered {}.",
                trial.name,
                chart_model.describe_point(trial.promised),
                chart_model.describe_point(trial.delivered)
            )
        })
    };
    let growths = move || {
        sentences(&|trial| {
            format!("{} grew 1 to {}.", trial.name, fixed(trial.growth.0[trial.growth.0.len() - 1][1], 2))
        })
    };
    let draw_plane = move |pen: &mut Pen| {
        answers
            .successful_holdout()
            .iter()
            .for_each(|holdout| chart_model.draw_overlaid(pen, Overlay::Holdout(holdout)))
    };
    let draw_growth =
        move |pen: &mut Pen| answers.successful_holdout().iter().for_each(|holdout| lines::growth(pen, holdout));
    let figures = move || {
        answers.holdout.get().map(|holdout| match holdout {
            Ok(holdout) => Either::Left(view! { <Trials holdout /> }),
            Err(why) => Either::Right(view! { <p class="message warning">{why}</p> }),
        })
    };
    view! {
        <h2>"The whole frontier, promised and delivered"</h2>
        <div class="halves">
            <p class="hint">
                "Portfolios are chosen on the earlier rows alone, then held through the later ones, rebalanced each row "
                "at no cost. Typed figures and added assets have no history, and are left out."
            </p>
            <SplitSlider />
        </div>
        <div class="halves">
            <div class="plot">
                <Chart name="holdout" title="The frontier, promised and delivered" description=promises draw=draw_plane />
            </div>
            <div class="plot">
                <Chart name="growth" title="Growth on the later rows" description=growths draw=draw_growth />
            </div>
        </div>
        {figures}
    }
}

#[component]
fn Trials(holdout: Arc<Holdout>) -> impl IntoView {
    let units = expect_context::<ScenarioStore>().units.get_untracked();
    let row = move |trial: &HeldOutPortfolio| {
        let both = |(k, measure): (usize, Measure)| {
            [trial.promised, trial.delivered].map(|point| units.fixed(measure, point[k], 1))
        };
        let figures = [(1, Measure::Return), (0, Measure::Volatility)].into_iter().flat_map(both);
        let cells: Vec<String> = std::iter::once(trial.name.clone()).chain(figures).collect();
        view! { <TextRow cells /> }
    };
    let headings = ["Portfolio", "Return promised", "Return delivered", "Volatility promised", "Volatility delivered"];
    view! {
        <Table name="Promised and delivered" headings>
            {holdout.portfolios.iter().map(row).collect_view()}
        </Table>
    }
}

#[component]
fn Bootstrap() -> impl IntoView {
    let (bootstrap, chart_model) = (expect_context::<BootstrapFrontiers>(), ChartModel::from_context());
    let (units, scene) = (expect_context::<ScenarioStore>().units, expect_context::<Answers>().scene);
    let drawn = move || bootstrap.frontiers.read().len();
    let spread = move || {
        // The top of a frontier that is cut short says nothing.
        let is_whole = scene.read().frontier.as_ref().map(scqp::Curve::span) == scene.read().displayed_span();
        let end = |outline: &Polyline| Some(if is_whole { outline.0.last() } else { outline.0.first() }?[1]);
        let mut ends: Vec<f64> = bootstrap.frontiers.read().iter().filter_map(end).collect();
        ends.sort_by(f64::total_cmp);
        let [low, high] = [0.05, 0.95]
            .map(|share| *ends.get((share * ends.len() as f64) as usize).unwrap_or(&0.0))
            .map(|end| units.get().fixed(Measure::Return, end, 1));
        let name = if is_whole { "the highest return" } else { "the return at minimum variance" };
        format!(
            "{} of {} frontiers. In nine out of ten, {name} is between {low} and {high}.",
            drawn(),
            BootstrapFrontiers::SIZE
        )
    };
    let start = move || {
        view! {
            <div class="row">
                <button type="button" on:click=move |_| bootstrap.start()>
                    {format!("Draw {} frontiers", BootstrapFrontiers::SIZE)}
                </button>
            </div>
        }
    };
    view! {
        <h2>"Other histories, other frontiers"</h2>
        <p class="hint">
            "Each grey line is the sample frontier of the same rows, drawn again at random with replacement. "
            "The data cannot tell these frontiers apart."
        </p>
        <Show when=move || bootstrap.is_running.get() fallback=start>
            <Progress name="Resampling" share=move || drawn() as f64 / BootstrapFrontiers::SIZE as f64 on_cancel=move || bootstrap.is_running.set(false) />
        </Show>
        <Show when=move || drawn() != 0>
            <div class="plot">
                <Chart name="bootstrap" title="Frontiers of resampled histories" description=spread draw=move |pen| chart_model.draw_overlaid(pen, Overlay::Bootstrap(&bootstrap.frontiers.read())) />
            </div>
            <p class="hint">{spread}</p>
        </Show>
    }
}
