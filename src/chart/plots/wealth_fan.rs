//! The fan of wealth over the years: the answer's in bands, and the user's own portfolio's in lines.

use crate::chart::drawing::{Axes, FontWeight, Painter, Pen, Point, Priority, Scale, Swatch, arrowhead};
use frontier_scenario::{Fan, Outlook, rough_money};
use frontier_text::{money, significant};
use plotters::style::text_anchor::HPos;
use plotters::style::{Color, RGBColor};

/// Places among a fan's percentiles.
const LOWEST: usize = 0;
const LOW: usize = 1;
const MIDDLE: usize = 2;
const HIGH: usize = 3;
const HIGHEST: usize = 4;
/// Over more years, an even scale would flatten all but the last few.
const MOST_YEARS_ON_EVEN_SCALE: usize = 40;
/// An even scale takes in each fan's top, but only up to so many times its upper quartile: the answer's, and then the
/// user's own. So the middle stays readable.
const REACHES: [f64; 2] = [3.0, 1.4];
const HEADROOM: f64 = 1.06;
const BAND_OPACITY: f64 = 0.14;
/// Between the amounts at the right edge, in ems.
const LINE_HEIGHT: f64 = 1.25;

/// How an amount becomes a height in the data.
#[derive(Clone, Copy, PartialEq)]
enum Heights {
    Even,
    Logarithmic,
}

impl Heights {
    /// It follows from the plan alone, so that it never changes under a slider.
    fn of(outlook: &Outlook) -> Self {
        let plan = outlook.plan;
        let stays_positive = plan.start > 0.0 && plan.contribution >= 0.0;
        if plan.years > MOST_YEARS_ON_EVEN_SCALE && stays_positive { Self::Logarithmic } else { Self::Even }
    }

    fn at(self, amount: f64) -> f64 {
        if self == Self::Even { amount } else { amount.max(f64::MIN_POSITIVE).log10() }
    }

    fn line(self, fan: &Fan, level: usize) -> Vec<Point> {
        fan.percentiles.iter().enumerate().map(|(year, wealths)| [year as f64, self.at(wealths[level])]).collect()
    }

    fn scale(self) -> Scale<'static> {
        if self == Self::Logarithmic {
            return Scale::logarithmic("Wealth, by ratios: the middle, and 9 in 10 around it", |exponent| {
                tick_label(10.0_f64.powf(exponent))
            });
        }
        let mut scale = Scale::plain("Wealth: the middle outcome, and 9 in 10 around it");
        scale.format = tick_label;
        scale
    }
}

fn tick_label(amount: f64) -> String {
    for (size, suffix) in [(1e12, "tn"), (1e9, "bn"), (1e6, "M"), (1e3, "k")] {
        // A power of ten comes back from its logarithm a little short.
        if (0.9999 * size..999.9 * size).contains(&amount) {
            return significant(amount / size, 4) + suffix;
        }
    }
    significant(amount, 4)
}

/// A final wealth, to be written at the right edge.
struct EndLabel {
    amount: f64,
    colour: RGBColor,
    /// A middle outcome has its portfolio's name over it.
    name: Option<&'static str>,
}

impl EndLabel {
    /// In ems.
    fn height(&self) -> f64 {
        if self.name.is_some() { 2.0 * LINE_HEIGHT } else { LINE_HEIGHT }
    }

    fn width(&self, pen: &Pen) -> f64 {
        pen.width_in(FontWeight::Bold, &rough_money(self.amount)).max(pen.width(self.name.unwrap_or("")))
    }
}

/// Returns its axes.
pub fn draw(pen: &mut Pen, outlook: &Outlook, pointer: Option<Point>) -> Axes {
    let theme = pen.theme;
    let heights = Heights::of(outlook);
    let mut end_labels = Vec::new();
    for ((name, projection), colour) in outlook.projections().into_iter().zip([theme.accent, theme.warm]) {
        let last = projection.fan.last();
        end_labels.push(EndLabel { amount: last[MIDDLE], colour, name: Some(name) });
        for level in [LOWEST, HIGHEST] {
            if last[level] != last[MIDDLE] {
                end_labels.push(EndLabel { amount: last[level], colour, name: None });
            }
        }
    }
    let widths = end_labels.iter().map(|label| label.width(pen));
    let mut axes = Axes::new(window(outlook, heights), pen.size, theme.text);
    axes.to[0] = pen.size[0] - widths.fold(4.0 * theme.text, f64::max) - theme.text;
    axes.draw(pen, &Scale::plain("Years from now"), &heights.scale());

    let mut painter = Painter::new(pen, axes);
    draw_bands(&mut painter, outlook, heights);
    if let Some(goal) = outlook.plan.goal {
        let ends = [0.0, axes.high[0]].map(|year| [year, heights.at(goal)]);
        let line = painter.dashed_curve(&ends, theme.green(), 1.5, 5.0);
        let name = format!("Goal: {}", money(goal));
        painter.labels.add_along(name, line, 0.12, theme.legible(theme.green()), Priority::Highest);
    }
    if let Some(own) = &outlook.own {
        for level in [LOWEST, HIGHEST] {
            painter.dashed_curve(&heights.line(&own.fan, level), theme.warm.mix(0.8), 1.25, 3.0);
        }
        painter.curve(&heights.line(&own.fan, MIDDLE), theme.warm, 2.0);
        painter.pen.add_to_legend(Swatch::Line, theme.warm, "Your portfolio: the middle");
        painter.pen.add_to_legend(Swatch::Dashes, theme.warm, "Your portfolio: 9 in 10 between");
    }
    painter.curve(&heights.line(&outlook.answer.fan, MIDDLE), theme.accent, 2.5);
    painter.finish();

    draw_end_labels(pen, &axes, heights, end_labels);
    if let Some(pointer) = pointer.filter(|&pointer| axes.contains(pointer)) {
        draw_reading(pen, &axes, outlook, pointer);
    }
    axes
}

fn window(outlook: &Outlook, heights: Heights) -> (Point, Point) {
    let goal = outlook.plan.goal.filter(|&goal| goal > 0.0);
    let mut lowest = goal.unwrap_or(f64::INFINITY);
    let mut highest = 0.0_f64;
    let mut top = 0.0_f64;
    for ((_, projection), reach) in outlook.projections().into_iter().zip(REACHES) {
        for wealths in &projection.fan.percentiles {
            lowest = lowest.min(wealths[LOWEST]);
            highest = highest.max(wealths[HIGHEST]);
            top = top.max(wealths[HIGHEST].min(reach * wealths[HIGH]));
        }
    }
    let years = outlook.plan.years as f64;
    let goal = goal.unwrap_or(0.0);
    match heights {
        Heights::Even => ([0.0, 0.0], [years, HEADROOM * top.max(goal)]),
        Heights::Logarithmic => ([0.0, heights.at(lowest / 1.5)], [years, heights.at(1.5 * highest.max(goal))]),
    }
}

fn draw_bands(painter: &mut Painter, outlook: &Outlook, heights: Heights) {
    let fan = &outlook.answer.fan;
    let theme = painter.pen.theme;
    painter.pen.add_to_legend(Swatch::Line, theme.accent, "The answer: the middle");
    if fan.is_certain {
        return;
    }
    // The inner band lies on the outer, and so is twice as dark.
    for (lower, upper, meaning, layers) in [(LOWEST, HIGHEST, "9 in 10", 1.0), (LOW, HIGH, "Half", 2.0)] {
        let mut outline = heights.line(fan, lower);
        outline.extend(heights.line(fan, upper).iter().rev());
        painter.area(&outline, theme.accent.mix(BAND_OPACITY));
        painter.pen.add_to_legend(
            Swatch::Block,
            theme.tint(theme.accent, layers * BAND_OPACITY),
            &format!("{meaning} within"),
        );
    }
    for (level, name) in [(LOWEST, "1 in 20 below"), (HIGHEST, "1 in 20 above")] {
        let line = painter.curve(&heights.line(fan, level), theme.accent.mix(0.4), 1.0);
        // Among two fans, it would not be clear whose edge is meant.
        if outlook.own.is_none() {
            painter.labels.add_along(name, line, 0.8, theme.muted, Priority::Medium);
        }
    }
}

/// Each is at its line's end, or is moved up just clear of the one below, with a leader.
fn draw_end_labels(pen: &mut Pen, axes: &Axes, heights: Heights, mut labels: Vec<EndLabel>) {
    let em = pen.theme.text;
    labels.sort_by(|a, b| a.amount.total_cmp(&b.amount));
    let mut room_above: f64 = labels.iter().map(EndLabel::height).sum();
    let mut lowest_free = axes.to[1];
    for label in &labels {
        let end = axes.pixel([axes.high[0], heights.at(label.amount)]);
        let y = end[1].min(lowest_free).max(axes.from[1] + (room_above - LINE_HEIGHT) * em);
        lowest_free = y - label.height() * em;
        room_above -= label.height();
        if axes.contains(end) {
            pen.line(&[end, [end[0] + 0.55 * em, y]], label.colour.mix(0.5), 1.0);
            pen.disc(end, if label.name.is_some() { 3.5 } else { 2.0 }, label.colour);
        } else {
            // It ends above the chart.
            pen.polygon(&arrowhead([end[0], y - 0.4 * em], [end[0], y + 0.3 * em]), label.colour);
        }
        let left = end[0] + 0.7 * em;
        let weight = if label.name.is_some() { FontWeight::Bold } else { FontWeight::Regular };
        pen.text_in(weight, &rough_money(label.amount), [left, y], HPos::Left, label.colour);
        pen.text(label.name.unwrap_or(""), [left, y - 1.1 * em], HPos::Left, label.colour);
    }
}

fn draw_reading(pen: &mut Pen, axes: &Axes, outlook: &Outlook, pointer: Point) {
    let theme = pen.theme;
    let year = (axes.value(pointer)[0].round() as usize).min(outlook.plan.years);
    let [x, _] = axes.pixel([year as f64, 0.0]);
    pen.line(&[[x, axes.from[1]], [x, axes.to[1]]], theme.ink.mix(0.5), 1.0);
    let mut lines = vec![if year == 0 { "Now".into() } else { format!("After year {year}") }];
    for ((name, projection), colour) in outlook.projections().into_iter().zip([theme.accent, theme.warm]) {
        let wealths = projection.fan.percentiles[year];
        if let Some(pixel) = axes.shown([year as f64, Heights::of(outlook).at(wealths[MIDDLE])]) {
            pen.ring(pixel, 4.5, colour);
        }
        let [lowest, _, middle, _, highest] = wealths.map(rough_money);
        lines.push(format!("{name}: {middle}"));
        if lowest != highest {
            lines.push(format!("9 in 10 from {lowest} to {highest}"));
        }
    }
    pen.tooltip([x, pointer[1]], &lines);
}

#[cfg(test)]
mod tests;
