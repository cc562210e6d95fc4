//! What mean, volatility and correlation are.

use crate::chart::{Axes, Painter, Pen, Point, Priority, Scale};
use crate::lessons::figure::plot;
use crate::lessons::lesson::{Drag, Lesson, Needs, Page, Parameter, ParameterUnit, Task};
use crate::lessons::live_values::LiveValues;
use crate::lessons::marks::{Grip, Marks};
use crate::lessons::question::{AnswerKey, Question};
use frontier_scenario::Example;
use frontier_service::paired_scores;
use frontier_text::{grouped, percent};
use plotters::style::text_anchor::HPos;
use plotters::style::{Color, RGBColor};

pub const LESSON: Lesson = Lesson {
    slug: "returns",
    title: "Mean, volatility and correlation",
    summary: "Two series of monthly returns, and their scatter.",
    market: Example::Textbook,
    is_general: false,
    set_up: |_, _| {},
    needs: Needs::Nothing,
    parameter: Parameter::new("Correlation", ParameterUnit::Plain, [-1.0, 1.0], 0.6),
    draw,
    drag: Drag::Nothing,
    shows_weights: false,
    value,
    pages: &[
        Page::new("bars", "Here are five years of two made-up funds. Each [bar|bars] is one month’s return: a gain above the line, a loss below it. Three kinds of number will sum them up."),
        Page::new("mean", "The [mean|mean] is the average bar: {bonds’ mean} a month for Bonds, and {shares’ mean} for Shares. Twelve times that is the [expected return] E(r) for a year.")
            .with_formula(&[("μ", "the mean"), ("r", "a month’s return"), ("T", "the number of months")], "μ = frac { r_1 + r_2 + ⋯ + r_T } { T }"),
        Page::new("band", "[Volatility|band] is how far a month typically lands from the mean: {bonds’ volatility} for Bonds, and {shares’ volatility} for Shares. Of the months of Shares, {within} stay inside [the band|band]. A year’s volatility is √12 times a month’s.")
            .with_formula(&[("σ", "the volatility"), ("σ²", "the variance")], "σ^2 = frac { ∑ ( r_t − μ )^2 } { T − 1 }"),
        Page::new("scatter", "Do the two move together? Plot each month once more, as [a dot|scatter]. How far across it lies is what Bonds did, and how far up is what Shares did."),
        Page::new("corners", "[Correlation|corners], now {setting}, says how closely the dots follow a rising or a falling line. In the [shaded corners|corners], both funds were on the same side of their means: {together} months.")
            .with_formula(&[("ρ", "the correlation"), ("Cov", "the average product of the two distances from the means")], "ρ = frac { Cov } { σ_1 σ_2 }"),
    ],
    task: Task {
        ask: "Slide the correlation from one end to the other. What happens to the dots? And to the means and the bands?",
        answer: "At −1 or 1 the dots fall on one line, and at 0 they are a cloud. The means and the volatilities never change: correlation is a third fact, about the pair.",
        setting: -1.0,
        walk_start: None,
    },
    question: Question {
        ask: "Over three months, a fund returns −4%, 1% and 6%. What is its volatility, a month?",
        key: AnswerKey::Number(5.0, "%"),
        hint: "Find the mean first. Square each month’s distance from it, and divide their sum by T − 1.",
        why: "The mean is 1%, so the distances are −5, 0 and 5. The variance is (25 + 0 + 25) / 2 = 25, and its root is 5%.",
    },
};

const MONTHS: usize = 60;
/// The funds' annual figures, which are those of the next lesson.
const FUNDS: [(&str, f64, f64); 2] = [("Bonds", 0.04, 0.1), ("Shares", 0.09, 0.2)];
/// The axes reach this far from 0, for a month's return of each fund.
const REACH: [f64; 2] = [0.09, 0.19];
/// On a page that is wider than this many times its height, the scatter stands beside the series.
const WIDE_PAGE: f64 = 1.25;

/// All of its figures are monthly.
struct Fund {
    name: &'static str,
    mean: f64,
    volatility: f64,
    returns: Vec<f64>,
}

fn funds(correlation: f64) -> [Fund; 2] {
    let scores = paired_scores(MONTHS, correlation);
    [0, 1].map(|k| {
        let (name, annual_mean, annual_volatility) = FUNDS[k];
        let mean = annual_mean / 12.0;
        let volatility = annual_volatility / 12.0_f64.sqrt();
        Fund { name, mean, volatility, returns: scores[k].iter().map(|score| mean + volatility * score).collect() }
    })
}

fn value(values: &LiveValues, name: &str) -> Option<String> {
    let [bonds, shares] = funds(values.setting());
    let out_of_all = |months: usize| format!("{} of {MONTHS}", grouped(months));
    let text = match name {
        "bonds’ mean" => percent(bonds.mean, 2),
        "shares’ mean" => percent(shares.mean, 2),
        "bonds’ volatility" => percent(bonds.volatility, 1),
        "shares’ volatility" => percent(shares.volatility, 1),
        "within" => out_of_all(shares.returns.iter().filter(|&r| (r - shares.mean).abs() <= shares.volatility).count()),
        "together" => {
            let months = bonds.returns.iter().zip(&shares.returns);
            out_of_all(months.filter(|&(a, b)| (a - bonds.mean) * (b - shares.mean) > 0.0).count())
        }
        _ => return None,
    };
    Some(text)
}

fn draw(pen: &mut Pen, values: &LiveValues, marks: Marks) -> Option<Grip> {
    let funds = funds(values.setting());
    let [width, height] = pen.size;
    if !marks.position.shows("scatter") {
        return Some(draw_both_series(pen, &funds, marks));
    }
    let (series_size, scatter_corner) = if width > WIDE_PAGE * height {
        ([width / 2.0, height], [width / 2.0, 0.0])
    } else {
        ([width, 0.46 * height], [0.0, 0.46 * height])
    };
    pen.within([0.0; 2], series_size, |pen| draw_both_series(pen, &funds, marks));
    let scatter_size = [width - scatter_corner[0], height - scatter_corner[1]];
    Some(pen.within(scatter_corner, scatter_size, |pen| draw_scatter(pen, &funds, marks)))
}

fn draw_both_series(pen: &mut Pen, [bonds, shares]: &[Fund; 2], marks: Marks) -> Grip {
    let theme = pen.theme;
    let size = [pen.size[0], pen.size[1] / 2.0];
    pen.within([0.0; 2], size, |pen| draw_series(pen, bonds, theme.sky_blue(), marks));
    pen.within([0.0, size[1]], size, |pen| draw_series(pen, shares, theme.accent, marks))
}

/// Both funds have the same scale.
fn draw_series(pen: &mut Pen, fund: &Fund, colour: RGBColor, marks: Marks) -> Grip {
    let theme = pen.theme;
    let end = MONTHS as f64;
    let mut axes = Axes::new(([0.0, -REACH[1]], [end, REACH[1]]), pen.size, theme.text);
    axes.from[1] = 1.6 * theme.text;
    axes.to[1] = pen.size[1] - 0.8 * theme.text;
    let title = format!("{}, month by month", fund.name);
    axes.draw(pen, &Scale::blank(""), &Scale::percent(&title));

    let mut painter = Painter::new(pen, axes);
    let [low, high] = [fund.mean - fund.volatility, fund.mean + fund.volatility];
    let mut notes = Vec::new();
    if marks.begin(&mut painter, "band") {
        painter.area(&rectangle([0.0, low], [end, high]), theme.warm.mix(0.13));
        notes.push(("band", format!("σ = {}", percent(fund.volatility, 1))));
    }
    marks.begin(&mut painter, "bars");
    for (month, &change) in fund.returns.iter().enumerate() {
        painter.area(&rectangle([month as f64 + 0.15, 0.0], [month as f64 + 0.85, change]), colour);
    }
    if marks.begin(&mut painter, "mean") {
        painter.curve(&[[0.0, fund.mean], [end, fund.mean]], theme.ink, 1.5);
        notes.push(("mean", format!("μ = {}", percent(fund.mean, 2))));
    }
    let mut right = axes.to[0];
    for (mark, note) in notes {
        marks.begin(&mut painter, mark);
        painter.pen.text(
            &note,
            [right, 0.8 * theme.text],
            HPos::Right,
            if mark == "band" { theme.warm } else { theme.ink },
        );
        right -= painter.pen.width(&note) + theme.text;
    }
    Grip::finish(painter, None)
}

fn draw_scatter(pen: &mut Pen, [bonds, shares]: &[Fund; 2], marks: Marks) -> Grip {
    let theme = pen.theme;
    let low = REACH.map(|reach| -reach);
    let mut painter = plot(pen, (low, REACH), &Scale::percent("Bonds"), &Scale::percent("Shares"));
    if marks.begin(&mut painter, "corners") {
        let means = [bonds.mean, shares.mean];
        for (corner, name) in [(low, "Both below"), (REACH, "Both above")] {
            painter.area(&rectangle(means, corner), theme.green().mix(0.12));
            let pixel = painter.axes.pixel(corner.map(|end| 0.9 * end));
            painter.labels.add(name, pixel, theme.legible(theme.green()), Priority::High);
        }
    }
    marks.begin(&mut painter, "scatter");
    for (&across, &up) in bonds.returns.iter().zip(&shares.returns) {
        painter.speck([across, up], 3.25, theme.ink.mix(0.7));
    }
    Grip::finish(painter, None)
}

fn rectangle([left, bottom]: Point, [right, top]: Point) -> [Point; 4] {
    [[left, bottom], [right, bottom], [right, top], [left, top]]
}
