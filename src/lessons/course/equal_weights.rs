//! The optimiser against equal weights, out of sample.

use crate::chart::{Painter, Pen, Point, Priority, Scale, power_of_ten};
use crate::lessons::figure::{Window, plot};
use crate::lessons::lesson::{Drag, Lesson, Needs, Page, Parameter, ParameterUnit, Task};
use crate::lessons::live_values::LiveValues;
use crate::lessons::marks::{Grip, Marks};
use crate::lessons::question::{AnswerKey, Question};
use frontier_scenario::{Example, SHARPE_DECIMALS, Schedule, ScheduleUnit};
use frontier_service::{BacktestReport, Performance, SharpeRatio};
use frontier_text::{fixed, percent, significant};
use plotters::style::{Color, RGBColor};
use std::f64::consts::LN_10;

pub const LESSON: Lesson = Lesson {
    slug: "equal-weights",
    title: "Does optimising beat equal weights?",
    summary: "The growth of both rules out of sample, and the error of their difference.",
    market: Example::Industries,
    is_general: true,
    set_up: |scenario, months| {
        scenario.backtest = Some(Schedule {
            window: Some(months as usize),
            every: Some(12),
            unit: ScheduleUnit::Months,
            ..Schedule::default()
        });
    },
    needs: Needs::Backtest,
    parameter: Parameter::new("Months to estimate from", ParameterUnit::Count, [24.0, 360.0], 60.0).logarithmic(),
    draw,
    drag: Drag::Nothing,
    shows_weights: false,
    value,
    pages: &[
        Page::new(
            "equal",
            "[Equal weights|equal] estimate nothing, so they make no error of estimation. They are the rule to beat. Reset once a year, they earned {equal’s return} a year here, with a [Sharpe ratio] of {equal’s sharpe}.",
        ),
        Page::new(
            "optimised",
            "Test [the optimiser|optimised] [out of sample]: find the best Sharpe ratio over the last {setting} months, hold it for 12, and repeat. It promised {promised} a year, and delivered {delivered}, with a Sharpe ratio of {own sharpe}.",
        ),
        Page::new(
            "lead",
            "Is [the difference|lead] real? It is {lead}, with a [standard error] of {error}. Both rules lived through the same months, so this error allows for the luck that they share. The difference is {verdict}.",
        ),
    ],
    task: Task {
        ask: "Try short and long windows. Does the winner stay the same? Does the bar of two errors ever clear 0?",
        answer: "With {setting} months [the difference|lead] is {lead}, which is {verdict}. Judge by all the windows, not the best: try enough of them, and one may clear the bar by luck alone.",
        setting: 120.0,
        walk_start: None,
    },
    question: Question {
        ask: "Over ten years, one rule’s Sharpe ratio beats another’s by 0.05. The standard error of that difference is 0.15. What follows?",
        key: AnswerKey::Choice(
            &[
                "The first is the better rule",
                "These figures alone cannot tell them apart",
                "The two rules are equally good",
            ],
            1,
        ),
        hint: "How many standard errors is the lead? And does a lack of proof show that there is no difference?",
        why: "The lead is a third of a standard error. Another ten years could easily turn it round, or widen it.",
    },
};

/// In ems: the height of the panel with the difference.
const LEAD_HEIGHT: f64 = 8.5;
/// Its axis reaches this many times the error that one year would give, over the root of the history's years.
const LEAD_REACH: f64 = 4.0;

/// None until the backtest has finished.
fn rules<'a>(values: &LiveValues<'a>) -> Option<[&'a Performance; 2]> {
    values.backtest.filter(|report| report.progress == 1.0)?.own_and_equal_weights()
}

fn value(values: &LiveValues, name: &str) -> Option<String> {
    let [own, equal] = rules(values)?;
    let text = match name {
        "equal’s return" => percent(equal.delivered[1], 1),
        "equal’s sharpe" => fixed(equal.sharpe?.value, SHARPE_DECIMALS),
        "promised" => percent(own.promised?[1], 1),
        "delivered" => percent(own.delivered[1], 1),
        "own sharpe" => fixed(own.sharpe?.value, SHARPE_DECIMALS),
        "lead" => fixed(equal.users_lead?.value, SHARPE_DECIMALS),
        "error" => fixed(equal.users_lead?.standard_error, SHARPE_DECIMALS),
        "verdict" => {
            let SharpeRatio { value, standard_error } = equal.users_lead?;
            let is_clear = value.abs() > 2.0 * standard_error;
            if is_clear {
                "over two errors from 0, so luck is unlikely"
            } else {
                "within two errors of 0, so it could be luck"
            }
            .into()
        }
        _ => return None,
    };
    Some(text)
}

/// The whole history across. Up, the logarithms of what the worst and the best asset would grow to, with room to spare.
fn growth_window(values: &LiveValues, report: &BacktestReport) -> Window {
    let log_growth =
        |&[volatility, mean]: &Point| (mean - volatility * volatility / 2.0) * report.history_years / LN_10;
    let [volatility, _] = values.scene.equal_weights;
    let room = volatility * report.history_years.sqrt().min(3.0) / LN_10 + 0.1;
    let of_assets = || values.scene.points.0.iter().map(log_growth);
    let of_equal_weights = log_growth(&values.scene.equal_weights);
    let best = of_assets().fold(0.0, f64::max).min(of_equal_weights.max(0.0) + 4.0 * room);
    ([report.history_start, of_equal_weights.min(0.0) - 1.5 * room], [report.span[1], best + room])
}

fn draw(pen: &mut Pen, values: &LiveValues, marks: Marks) -> Option<Grip> {
    let report = values.backtest?;
    let [own, equal] = report.own_and_equal_weights()?;
    let [width, height] = pen.size;
    let lead_height = if marks.position.shows("lead") { LEAD_HEIGHT * pen.theme.text } else { 0.0 };
    if lead_height > 0.0
        && let Some(lead) = rules(values).and_then(|[_, equal]| equal.users_lead)
    {
        let reach = LEAD_REACH / report.history_years.sqrt();
        pen.within([0.0, height - lead_height], [width, lead_height], |pen| draw_lead(pen, lead, reach, marks));
    }
    pen.within([0.0; 2], [width, height - lead_height], |pen| {
        let theme = pen.theme;
        let mut x_scale = Scale::plain(if report.is_dated { "Year" } else { "Period" });
        x_scale.format = |time| significant(time, 7);
        let y_scale = Scale::logarithmic("What 1 grew to", power_of_ten);
        let mut painter = plot(pen, growth_window(values, report), &x_scale, &y_scale);
        marks.begin(&mut painter, "equal");
        draw_growth(&mut painter, equal, "Equal weights", theme.warm);
        if marks.begin(&mut painter, "optimised") {
            draw_growth(&mut painter, own, "Optimised", theme.accent);
        }
        Some(Grip::finish(painter, None))
    })
}

fn draw_growth(painter: &mut Painter, rule: &Performance, name: &str, colour: RGBColor) {
    let points: Vec<Point> = rule.growth.0.iter().map(|&[time, wealth]| [time, wealth.log10()]).collect();
    let line = painter.curve(&points, colour, 2.0);
    painter.labels.add_along(name, line, 0.75, colour, Priority::Highest);
}

/// A dot, with a thick bar of one error on either side and a thin one of two.
fn draw_lead(pen: &mut Pen, SharpeRatio { value, standard_error }: SharpeRatio, reach: f64, marks: Marks) {
    let theme = pen.theme;
    let x_scale = Scale::plain("Optimised less equal weights");
    let mut painter = plot(
        pen,
        ([-reach, -1.0], [reach, 1.0]),
        &x_scale,
        &Scale::blank("Difference in Sharpe ratio, ± 1 and 2 errors"),
    );
    painter.curve(&[[0.0, -1.0], [0.0, 1.0]], theme.muted, 1.0);
    marks.begin(&mut painter, "lead");
    for (errors, width) in [(2.0, 1.5), (1.0, 5.0)] {
        painter.curve(
            &[-errors, errors].map(|side| [value + side * standard_error, 0.0]),
            theme.accent.mix(0.6),
            width,
        );
    }
    painter.speck([value, 0.0], 5.5, theme.accent);
    painter.finish();
}
