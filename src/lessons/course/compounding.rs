//! What volatility takes from growth over many years.

use crate::chart::{Axes, Pen, Point, Priority, Scale, power_of_ten};
use crate::lessons::figure::{Window, plot};
use crate::lessons::lesson::{Drag, Lesson, Needs, Page, Parameter, ParameterUnit, Task};
use crate::lessons::live_values::LiveValues;
use crate::lessons::marks::{Grip, Marks};
use crate::lessons::question::{AnswerKey, Question};
use frontier_scenario::{Example, Fan, Growth, Plan, rough_money};
use frontier_service::paired_scores;
use frontier_text::{percent, short_percent};
use plotters::style::Color;

pub const LESSON: Lesson = Lesson {
    slug: "compounding",
    title: "Compounding and the long run",
    summary: "What 100 might grow to in thirty years: the average, the middle outcome, and the fan around it.",
    market: Example::Textbook,
    is_general: false,
    set_up: |_, _| {},
    needs: Needs::Nothing,
    parameter: Parameter::new("Volatility", ParameterUnit::Percent, [0.05, 0.5], 0.25),
    draw,
    drag: Drag::Setting(volatility_at),
    shows_weights: false,
    value,
    pages: &[
        Page::new("average", "A fund has an [expected return] of {mean} a year. If it earned just that, 100 would grow to {average} in thirty years. On this scale of ratios, steady growth is [a straight line|average]."),
        Page::new("paths", "But it has a [volatility] of {setting}. Here are [some of its futures|paths]. Over all futures the average is still {average}, but a few lucky ones hold it up: {below average} end below it."),
        Page::new("middle", "Half end below [the middle outcome|middle], {middle}. It grows at the compound return, {compound} a year, since a loss needs a larger gain to undo it. Drag its end to change the volatility.")
            .with_formula(&[("g", "the compound return"), ("μ", "the expected return"), ("σ", "the volatility")], "g ≈ μ − frac { σ^2 } { 2 }"),
        Page::new("fan", "Nine futures in ten end within [the fan|fan], from {low} to {high}. It widens every year: good and bad years do not cancel in money."),
        Page::new("loss", "The chance of ending [below the start|loss] is {loss in one} after one year, and {loss in all} after thirty. Time makes a loss rarer only while the compound return is above zero."),
    ],
    task: Task {
        ask: "Raise the volatility. Where does the middle outcome stop growing? What happens to the average?",
        answer: "At about {setting}, [the middle outcome|middle] is {middle}, and a loss is as likely as a gain however long you wait. [The average|average] has not moved.",
        setting: 0.44,
        walk_start: None,
    },
    question: Question {
        ask: "A fund gains 50% in one year and loses 40% in the next, so its mean return is 5%. What has 100 become?",
        key: AnswerKey::Number(90.0, ""),
        hint: "Returns multiply. The loss is taken from what the gain left.",
        why: "100 × 1.5 × 0.6 = 90. The mean return is above zero, and the compound return is below it.",
    },
};

const MEAN: f64 = 0.08;
const START: f64 = 100.0;
const YEARS: usize = 30;
const END: f64 = YEARS as f64;
const PATHS: usize = 24;
/// Its heights are logarithms to base 10.
const WINDOW: Window = ([0.0, -0.1], [END + 1.0, 4.1]);

fn growth(volatility: f64) -> Option<Growth> {
    Growth::of(MEAN, volatility * volatility, 1.0)
}

fn fan(growth: Growth, years: usize, goal: f64) -> Fan {
    Fan::of_lump_sum(Plan { start: START, years, contribution: 0.0, goal: Some(goal) }, growth, 0.0)
}

fn average() -> f64 {
    START * (1.0 + MEAN).powf(END)
}

/// The volatility whose middle outcome ends at the pixel's height.
fn volatility_at(_: &LiveValues, axes: &Axes, pixel: Point) -> Option<f64> {
    let middle = 10.0_f64.powf(axes.value(pixel)[1]);
    let shortfall = (average() / middle).powf(2.0 / END);
    Some((1.0 + MEAN) * (shortfall - 1.0).max(0.0).sqrt())
}

fn value(values: &LiveValues, name: &str) -> Option<String> {
    let growth = growth(values.setting())?;
    let [low, _, middle, _, high] = fan(growth, YEARS, START).last();
    let chance_below = |years: usize, amount: f64| {
        let chance = 1.0 - fan(growth, years, amount).chance_of_goal?;
        Some(if chance < 0.01 { "under 1%".into() } else { percent(chance, 0) })
    };
    let text = match name {
        "mean" => short_percent(MEAN),
        "average" => rough_money(average()),
        "below average" => chance_below(YEARS, average())?,
        "middle" => rough_money(middle),
        "compound" => percent(growth.compound_return(), 1),
        "low" => rough_money(low),
        "high" => rough_money(high),
        "loss in one" => chance_below(1, START)?,
        "loss in all" => chance_below(YEARS, START)?,
        _ => return None,
    };
    Some(text)
}

fn draw(pen: &mut Pen, values: &LiveValues, marks: Marks) -> Option<Grip> {
    let theme = pen.theme;
    let growth = growth(values.setting())?;
    let fan = fan(growth, YEARS, START);
    let line = |level: usize| -> Vec<Point> {
        fan.percentiles.iter().enumerate().map(|(year, wealths)| [year as f64, wealths[level].log10()]).collect()
    };
    let start = [0.0, START.log10()];
    let mut painter = plot(pen, WINDOW, &Scale::plain("Years"), &Scale::logarithmic("What 100 grows to", power_of_ten));
    if marks.begin(&mut painter, "loss") {
        let bottom = WINDOW.0[1];
        painter.area(&[start, [END, start[1]], [END, bottom], [0.0, bottom]], theme.warm.mix(0.08));
        let edge = painter.dashed_curve(&[start, [END, start[1]]], theme.warm, 1.5, 4.0);
        painter.labels.add_along("A loss, below here", edge, 0.6, theme.warm, Priority::High);
    }
    if marks.begin(&mut painter, "fan") {
        let mut outline = line(0);
        outline.extend(line(4).iter().rev());
        painter.area(&outline, theme.accent.mix(0.14));
        for (level, name) in [(0, "1 in 20 below"), (4, "1 in 20 above")] {
            let edge = painter.curve(&line(level), theme.accent.mix(0.5), 1.0);
            painter.labels.add_along(name, edge, 0.7, theme.accent, Priority::Medium);
        }
    }
    if marks.begin(&mut painter, "paths") {
        let [scores, _] = paired_scores(PATHS * YEARS, 0.0);
        for scores in scores.chunks(YEARS) {
            for run in painter.axes.clip(&path(growth, scores)) {
                // Labels are written over them, so they stay faint on a projector too.
                painter.pen.line(&run, theme.muted.mix(0.3 / theme.scale), 1.0);
            }
        }
    }
    marks.begin(&mut painter, "average");
    let average_end = [END, average().log10()];
    painter.curve(&[start, average_end], theme.ink, 2.0);
    painter.dot(average_end, &format!("Average: {}", rough_money(average())), theme.ink, Priority::High);
    let mut handle = None;
    if marks.begin(&mut painter, "middle") {
        let middle = line(2);
        painter.curve(&middle, theme.accent, 2.5);
        painter.large_dot(middle[YEARS], &format!("Middle: {}", rough_money(fan.last()[2])), theme.accent);
        handle = Some(middle[YEARS]);
    }
    Some(Grip::finish(painter, handle))
}

/// One future, from each year's standard score.
fn path(growth: Growth, scores: &[f64]) -> Vec<Point> {
    let mut wealth = START;
    let mut points = vec![[0.0, wealth.log10()]];
    for score in scores {
        wealth *= (growth.log_mean + score * growth.log_variance.sqrt()).exp();
        points.push([points.len() as f64, wealth.log10()]);
    }
    points
}
