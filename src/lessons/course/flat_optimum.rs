//! How far the weights can move for a little return and risk.

use crate::chart::{Axes, Painter, Pen, Point, Priority, Scale};
use crate::lessons::figure::{Window, draw_frontier, plane};
use crate::lessons::lesson::{Drag, Lesson, Needs, Page, Parameter, ParameterUnit, Task};
use crate::lessons::live_values::LiveValues;
use crate::lessons::marks::{Grip, Marks};
use crate::lessons::question::{AnswerKey, Question};
use frontier_scenario::Example;
use frontier_service::{CurveGeometry, WeightRange};
use frontier_text::percent;
use plotters::style::Color;
use plotters::style::text_anchor::HPos;

pub const LESSON: Lesson = Lesson {
    slug: "flat-optimum",
    title: "How flat the optimum is",
    summary: "The portfolios that are nearly as good as the best, and the range of each weight among them.",
    market: Example::Industries,
    is_general: false,
    set_up: |scenario, leeway| scenario.view.leeway = Some(leeway),
    needs: Needs::Nothing,
    parameter: Parameter::new("Leeway", ParameterUnit::Percent, [0.0001, 0.005], 0.002),
    draw,
    drag: Drag::Setting(leeway_at),
    shows_weights: false,
    value,
    pages: &[
        Page::new(
            "weights",
            "Here is a close view of [the best portfolio|answer] of {assets}, on the [efficient frontier|frontier]. [Its weights|weights] look exact: {largest holding}. How much do they matter?",
        ),
        Page::new(
            "leeway",
            "Give up at most {setting} of return, and take on at most as much more [volatility]. Every portfolio in [the shaded corner|leeway] is nearly as good. Drag its dot.",
        ),
        Page::new(
            "ranges",
            "[Each band|ranges] is the range of one weight among those portfolios, while the others adjust. {largest} can have anything from {least} to {most}. Near the top of a hill, a long step loses little height.",
        ),
        Page::new(
            "entrants",
            "Even [the assets that were left out|entrants] can come in: {entrant} with up to {entrant’s most}. So a portfolio that looks very unlike the best one may not be worth trading away.",
        ),
    ],
    task: Task {
        ask: "Cut the leeway to a tenth. Do the ranges shrink to a tenth?",
        answer: "No. With {setting}, {largest} still has [a range|ranges] from {least} to {most}. The loss grows with the square of a small step, so an end that meets no bound moves only about as the root of the leeway.",
        setting: 0.0002,
        walk_start: None,
    },
    question: Question {
        ask: "Near the optimum, moving a weight by 5 points loses 0.02 points of utility. About how much does moving it by 15 points lose?",
        key: AnswerKey::Number(0.18, "points"),
        hint: "At the top the slope is 0, so the loss grows with the square of the step.",
        why: "Three times the step loses nine times as much: 9 × 0.02 = 0.18 points. That is still far less than the error of any estimated mean.",
    },
};

/// How far the close view reaches from the answer: to less, and to more.
const VOLATILITY_REACH: [f64; 2] = [0.006, 0.008];
const RETURN_REACH: [f64; 2] = [0.008, 0.005];
/// A page that is this many times as wide as it is high has its two panels side by side.
const WIDE_PAGE: f64 = 1.15;
/// Otherwise the close view takes this share of the height.
const PLANE_SHARE: f64 = 0.42;
const EDGE_SEGMENTS: u32 = 16;

/// The answer's holdings, the largest first, and then the other assets.
fn ranges<'a>(values: &LiveValues<'a>) -> Option<Vec<&'a WeightRange>> {
    let mut ranges: Vec<&WeightRange> = values.outcome.ranges.as_ref()?.as_ref().ok()?.ranges.iter().collect();
    ranges.sort_by(|a, b| values.weight(&b.name).total_cmp(&values.weight(&a.name)));
    Some(ranges)
}

fn value(values: &LiveValues, name: &str) -> Option<String> {
    let ranges = ranges(values)?;
    let largest = ranges.first()?;
    let left_out = ranges.iter().filter(|range| values.weight(&range.name) == 0.0);
    let entrant = left_out.max_by(|a, b| a.ends[1].total_cmp(&b.ends[1]))?;
    let text = match name {
        "largest" => largest.name.clone(),
        "least" => percent(largest.ends[0], 0),
        "most" => percent(largest.ends[1], 0),
        "entrant" => entrant.name.clone(),
        "entrant’s most" => percent(entrant.ends[1], 0),
        _ => return None,
    };
    Some(text)
}

fn leeway_at(values: &LiveValues, axes: &Axes, pixel: Point) -> Option<f64> {
    let [volatility, mean] = values.outcome.point;
    let [to_volatility, to_mean] = axes.value(pixel);
    Some(f64::midpoint(to_volatility - volatility, mean - to_mean))
}

fn draw(pen: &mut Pen, values: &LiveValues, marks: Marks) -> Option<Grip> {
    let [width, height] = pen.size;
    let (plane_size, bars_corner) = if width > WIDE_PAGE * height {
        ([width / 2.0, height], [width / 2.0, 0.0])
    } else {
        ([width, PLANE_SHARE * height], [0.0, PLANE_SHARE * height])
    };
    let bars_size = [width - bars_corner[0], height - bars_corner[1]];
    let grip = pen.within([0.0; 2], plane_size, |pen| draw_close_view(pen, values, marks));
    pen.within(bars_corner, bars_size, |pen| draw_bars(pen, values, marks))?;
    grip
}

fn draw_close_view(pen: &mut Pen, values: &LiveValues, marks: Marks) -> Option<Grip> {
    let theme = pen.theme;
    let curve = values.scene.frontier.as_ref()?;
    let [volatility, mean] = values.outcome.point;
    let window: Window = (
        [volatility - VOLATILITY_REACH[0], mean - RETURN_REACH[0]],
        [volatility + VOLATILITY_REACH[1], mean + RETURN_REACH[1]],
    );
    let mut painter = plane(pen, window);
    let corner = [volatility + values.setting(), mean - values.setting()];
    let has_leeway = marks.begin(&mut painter, "leeway");
    if has_leeway {
        let [_, top] = curve.point_at(curve.at_variance(corner[0] * corner[0]));
        let along_edge = |k: u32| corner[1] + (top - corner[1]) * f64::from(k) / f64::from(EDGE_SEGMENTS);
        let edge = (0..=EDGE_SEGMENTS).map(|k| curve.point_at(curve.at_mean(along_edge(k))));
        painter.area(&edge.chain([corner]).collect::<Vec<_>>(), theme.accent.mix(0.22));
        painter.large_dot(corner, "Nearly as good", theme.warm);
    }
    draw_frontier(&mut painter, curve, marks);
    marks.begin(&mut painter, "answer");
    painter.dot(values.outcome.point, "The best", theme.accent, Priority::Highest);
    Some(Grip::finish(painter, has_leeway.then_some(corner)))
}

fn draw_bars(pen: &mut Pen, values: &LiveValues, marks: Marks) -> Option<()> {
    let theme = pen.theme;
    let ranges = ranges(values)?;
    let names_width = ranges.iter().map(|range| pen.width(&range.name)).fold(0.0, f64::max) + theme.text;
    let mut axes = Axes::new(([0.0, ranges.len() as f64], [1.0, 0.0]), pen.size, theme.text);
    axes.from = [names_width + 0.6 * theme.text, 0.0];
    axes.to[0] -= 0.5 * theme.text;
    axes.draw(pen, &Scale::percent("Weight"), &Scale::blank(""));
    let mut painter = Painter::new(pen, axes);
    for (k, range) in ranges.iter().enumerate() {
        let pixel = |weight: f64, offset: f64| axes.pixel([weight, k as f64 + 0.5 + offset]);
        let weight = values.weight(&range.name);
        let (mark, colour) = if weight == 0.0 { ("entrants", theme.green()) } else { ("ranges", theme.accent) };
        if marks.begin(&mut painter, mark) {
            painter.pen.rect(pixel(range.ends[0], -0.36), pixel(range.ends[1], 0.36), theme.tint(colour, 0.3));
        }
        marks.begin(&mut painter, "weights");
        if weight != 0.0 {
            painter.pen.rect(pixel(0.0, -0.16), pixel(weight, 0.16), theme.accent);
        }
        let ink = if weight == 0.0 { theme.muted } else { theme.ink };
        painter.pen.text(&range.name, [names_width, pixel(0.0, 0.0)[1]], HPos::Right, ink);
    }
    painter.set_strength(1.0);
    Some(())
}
