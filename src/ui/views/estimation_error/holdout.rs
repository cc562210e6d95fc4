//! The whole frontier, fitted on the earlier rows and tested on the later ones.

use crate::chart::plane::Overlay;
use crate::chart::{Pen, lines};
use crate::ui::binding::Binding;
use crate::ui::overview::ChartModel;
use crate::ui::state::{Answers, ScenarioStore, ViewState};
use crate::ui::widgets::{Chart, Range, Slider, Table, TextRow, Unit};
use frontier_scenario::{Measure, Units};
use frontier_service::{HeldOutPortfolio, Holdout};
use frontier_text::{fixed, short_percent};
use leptos::either::Either;
use leptos::prelude::*;
use std::sync::Arc;

/// The share of the rows that portfolios are fitted on.
const DEFAULT_SPLIT: f64 = 0.5;
const SPLIT_RANGE: Range = Range::Linear(0.1, 0.9);

#[component]
pub fn HoldoutSection() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let figures = move || {
        answers.holdout.get().map(|holdout| match holdout {
            Ok(holdout) => Either::Left(view! { <HoldoutTable holdout /> }),
            Err(reason) => Either::Right(view! { <p class="message warning">{reason}</p> }),
        })
    };
    view! {
        <h2>"The whole frontier, promised and delivered"</h2>
        <div class="halves">
            <p class="hint">
                "Means and risks are estimated from the earlier rows, and the rest of your settings are today’s. "
                "Each portfolio is then held through the later rows, rebalanced each row at no cost."
            </p>
            <SplitSlider />
        </div>
        <div class="halves">
            <div class="plot">
                <FrontierChart />
            </div>
            <div class="plot">
                <GrowthChart />
            </div>
        </div>
        {figures}
    }
}

#[component]
fn SplitSlider() -> impl IntoView {
    let split = expect_context::<ViewState>().holdout_share;
    let value = Binding::new(move || Some(split.get()), move |share| split.set(share.unwrap_or(DEFAULT_SPLIT)));
    view! {
        <Slider label="Fit on the earliest" unit=Unit::Percent value range=SPLIT_RANGE />
        <p class="on-paper">{move || format!("The fit is on the earliest {} of the rows.", short_percent(split.get()))}</p>
    }
}

#[component]
fn FrontierChart() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let chart_model = ChartModel::from_context();
    let description = move || describe_each(answers, |portfolio| describe_promise(portfolio, chart_model));
    let draw = move |pen: &mut Pen| {
        if let Some(holdout) = answers.successful_holdout() {
            chart_model.draw_overlaid(pen, Overlay::Holdout(&holdout));
        }
    };
    view! { <Chart name="holdout" title="The frontier, promised and delivered" description draw /> }
}

#[component]
fn GrowthChart() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let description = move || describe_each(answers, describe_growth);
    let draw = move |pen: &mut Pen| {
        if let Some(holdout) = answers.successful_holdout() {
            lines::growth(pen, &holdout);
        }
    };
    view! { <Chart name="growth" title="Growth on the later rows" description draw /> }
}

/// A sentence for each portfolio that was tested.
fn describe_each(answers: Answers, describe: impl Fn(&HeldOutPortfolio) -> String) -> String {
    let Some(holdout) = answers.successful_holdout() else { return String::new() };
    let sentences: Vec<String> = holdout.portfolios.iter().map(describe).collect();
    sentences.join(" ")
}

fn describe_promise(portfolio: &HeldOutPortfolio, chart_model: ChartModel) -> String {
    let promised = chart_model.describe_point(portfolio.promised);
    let delivered = chart_model.describe_point(portfolio.delivered);
    format!("{} promised {promised} and delivered {delivered}.", portfolio.name)
}

fn describe_growth(portfolio: &HeldOutPortfolio) -> String {
    if let Some(date) = &portfolio.ruined_on {
        return format!("{} lost everything on {date}.", portfolio.name);
    }
    let points = &portfolio.growth.0;
    let [_, final_wealth] = points[points.len() - 1];
    format!("{} grew 1 to {}.", portfolio.name, fixed(final_wealth, 2))
}

#[component]
fn HoldoutTable(holdout: Arc<Holdout>) -> impl IntoView {
    let units = expect_context::<ScenarioStore>().units;
    let notes = holdout.notes.iter().map(|note| view! { <p class="message">{note.clone()}</p> }).collect_view();
    let row = move |portfolio: &HeldOutPortfolio| view! { <TextRow cells=portfolio_cells(portfolio, units.get()) /> };
    let headings = ["Portfolio", "Return promised", "Return delivered", "Volatility promised", "Volatility delivered"];
    view! {
        <Table name="Promised and delivered" headings has_period=true>
            {move || holdout.portfolios.iter().map(row).collect_view()}
        </Table>
        {notes}
    }
}

fn portfolio_cells(portfolio: &HeldOutPortfolio, units: Units) -> [String; 5] {
    let [promised_volatility, promised_mean] = portfolio.promised;
    let [delivered_volatility, delivered_mean] = portfolio.delivered;
    [
        portfolio.name.clone(),
        units.fixed(Measure::Return, promised_mean, 1),
        units.fixed(Measure::Return, delivered_mean, 1),
        units.fixed(Measure::Volatility, promised_volatility, 1),
        units.fixed(Measure::Volatility, delivered_volatility, 1),
    ]
}
