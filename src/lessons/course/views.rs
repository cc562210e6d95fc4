//! Black and Litterman's blend of the market's returns with a view.

use crate::chart::{Axes, Painter, Pen, Scale};
use crate::lessons::lesson::{Drag, Lesson, Needs, Page, Parameter, ParameterUnit, Task};
use crate::lessons::live_values::LiveValues;
use crate::lessons::marks::{Grip, Marks};
use crate::lessons::question::{AnswerKey, Question};
use frontier_estimate::MeanMethod;
use frontier_scenario::{Example, MarketView};
use frontier_text::percent;
use plotters::style::RGBColor;
use plotters::style::text_anchor::HPos;

pub const LESSON: Lesson = Lesson {
    slug: "views",
    title: "Views: start from the market",
    summary: "The market’s weights and returns, beside those that a view leads to.",
    market: Example::AssetClasses,
    is_general: false,
    set_up: |scenario, confidence| {
        let rate = scenario.risk_free();
        let mut view = MarketView::default();
        view.set_subjects(FAVOURED.into(), Some("US shares".into()));
        scenario.estimates[0].set_mean(MeanMethod::BlackLitterman, rate);
        scenario.estimates[0].views = vec![MarketView { mean: 0.008, confidence: Some(confidence), ..view }];
    },
    needs: Needs::Nothing,
    parameter: Parameter::new("How sure you are", ParameterUnit::Percent, [0.01, 1.0], 0.6),
    draw,
    drag: Drag::Nothing,
    shows_weights: false,
    value,
    pages: &[
        Page::new("implied", "Black and Litterman do without past means. They start from [the market’s weights|market], and work backwards to the [implied returns|implied]: those that would make these weights the best. With no view, you hold the market."),
        Page::new("blended", "By those returns, European shares lead US shares by {implied lead}. You believe in {believed lead}, and are {setting} sure. In [the blend|blended] they lead by {blended lead}. Assets that move with those two shift a little as well.")
            .with_formula(
                &[("μ", "the blended lead"), ("π", "the implied one"), ("q", "your view"), ("c", "how sure you are")],
                "μ = π + c ( q − π )",
            ),
        Page::new("answer", "Now find the best [Sharpe ratio] at the blended returns. [Your weights|answer] have {own weight} in European shares, where [the market|market] has {market weight}. A small change in returns makes a large change in weights."),
    ],
    task: Task {
        ask: "Slide from barely sure to certain. Which weights move, and which stay at the market’s?",
        answer: "Only the two that your view names move, one by as much as the other: European shares reach {own weight}. The other assets’ returns shift just enough to keep [their weights|answer] at the market’s.",
        setting: 1.0,
        walk_start: None,
    },
    question: Question {
        ask: "The market implies that A beats B by 1%. You say 5%, and are 25% sure. What lead does the blend have?",
        key: AnswerKey::Number(2.0, "%"),
        hint: "Start at the market’s figure, and go part of the way to yours.",
        why: "It goes a quarter of the way from the market’s figure to yours: 1 + 0.25 × (5 − 1) = 2%.",
    },
};

const FAVOURED: &str = "European shares";
const WEIGHTS: [f64; 2] = [0.0, 0.42];
const RETURNS: [f64; 2] = [0.015, 0.068];
/// Of a bar, as a share of its row's height.
const BAR_HEIGHT: f64 = 0.3;

fn market_weight(values: &LiveValues, asset: &str) -> Option<f64> {
    values.scene.references.benchmark.as_ref()?.weights.get(asset).copied()
}

fn value(values: &LiveValues, name: &str) -> Option<String> {
    let view = values.scenario.estimates[0].views.first()?;
    let [implied, blended] = values.scene.returns_of(view)?;
    let text = match name {
        "implied lead" => percent(implied, 2),
        "believed lead" => percent(view.mean, 2),
        "blended lead" => percent(blended, 2),
        "own weight" => percent(values.weight(FAVOURED), 1),
        "market weight" => percent(market_weight(values, FAVOURED)?, 1),
        _ => return None,
    };
    Some(text)
}

/// A row for each asset: its name, its weights, and its returns.
fn draw(pen: &mut Pen, values: &LiveValues, marks: Marks) -> Option<Grip> {
    let theme = pen.theme;
    let em = theme.text;
    let assets = &values.scene.assets;
    let names_end = assets.iter().map(|name| pen.width(name)).fold(0.0, f64::max);
    let panel_width = (pen.size[0] - names_end - 3.2 * em) / 2.0;
    let panel = |[low, high]: [f64; 2], left: f64| Axes {
        from: [left, 3.4 * em],
        to: [left + panel_width, pen.size[1] - 3.5 * em],
        ..Axes::new(([low, assets.len() as f64], [high, 0.0]), pen.size, em)
    };
    let weight_axes = panel(WEIGHTS, names_end + 0.8 * em);
    let return_axes = panel(RETURNS, weight_axes.to[0] + 1.8 * em);
    for (row, name) in assets.iter().enumerate() {
        let [_, y] = weight_axes.pixel([0.0, row as f64 + 0.5]);
        pen.text(name, [names_end, y], HPos::Right, theme.ink);
        pen.line(&[[return_axes.from[0], y], [return_axes.to[0], y]], theme.tint(theme.muted, 0.15), 1.0);
    }
    weight_axes.draw(pen, &Scale::percent("Weight"), &Scale::blank(""));
    return_axes.draw(pen, &Scale::percent("Expected return"), &Scale::blank(""));
    draw_returns(Painter::new(pen, return_axes), values, marks);
    draw_weights(Painter::new(pen, weight_axes), values, marks)
}

fn draw_weights(mut painter: Painter, values: &LiveValues, marks: Marks) -> Option<Grip> {
    let theme = painter.pen.theme;
    let rows = || values.scene.assets.iter().enumerate().map(|(row, name)| (row as f64 + 0.5, name));
    marks.begin(&mut painter, "market");
    write_heading(&mut painter, 0, "The market’s", theme.muted);
    for (middle, name) in rows() {
        draw_bar(&mut painter, market_weight(values, name)?, middle - BAR_HEIGHT, theme.tint(theme.muted, 0.6));
    }
    if marks.begin(&mut painter, "answer") {
        write_heading(&mut painter, 1, "Yours", theme.accent);
        for (middle, name) in rows() {
            draw_bar(&mut painter, values.weight(name), middle, theme.accent);
        }
    }
    Some(Grip::finish(painter, None))
}

fn draw_bar(painter: &mut Painter, weight: f64, top: f64, colour: RGBColor) {
    let corners = [[0.0, top], [weight, top + BAR_HEIGHT]].map(|point| painter.axes.pixel(point));
    painter.pen.rect(corners[0], corners[1], colour);
}

/// Each of a row's dots is level with the bar that it leads to.
fn draw_returns(mut painter: Painter, values: &LiveValues, marks: Marks) {
    let theme = painter.pen.theme;
    marks.begin(&mut painter, "implied");
    write_heading(&mut painter, 0, "Implied", theme.muted);
    for (row, &mean) in values.scene.references.implied.iter().enumerate() {
        painter.speck([mean, row as f64 + 0.5 - BAR_HEIGHT / 2.0], 4.5, theme.tint(theme.muted, 0.8));
    }
    if marks.begin(&mut painter, "blended") {
        write_heading(&mut painter, 1, "With your view", theme.accent);
        for (row, &[_, mean]) in values.scene.points.0.iter().enumerate() {
            painter.speck([mean, row as f64 + 0.5 + BAR_HEIGHT / 2.0], 4.5, theme.accent);
        }
    }
    painter.finish();
}

fn write_heading(painter: &mut Painter, line: u32, text: &str, colour: RGBColor) {
    let y = (0.9 + 1.35 * f64::from(line)) * painter.pen.theme.text;
    painter.pen.text(text, [painter.axes.from[0], y], HPos::Left, colour);
}
