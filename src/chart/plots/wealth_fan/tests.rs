//! The fan's marks, read back through its axes.

use super::*;
use crate::chart::recording::{Recording, distance_to_line, is_colour, light_theme};
use frontier_scenario::Scenario;
use frontier_service::{Service, SolveOptions};

fn outlook_of(fields: &str) -> Outlook {
    let json = format!(
        r#"{{"version": 1, "example": "us-history", "weights": {{"current": {{"Shares": 1}}}}, "outlook": {{{fields}}}}}"#
    );
    let options = SolveOptions { wants_outlook: true, ..SolveOptions::default() };
    let update = Service::default().solve(&Scenario::parse(json.as_bytes()).unwrap(), &options);
    update.outcome.unwrap().outlook.clone().unwrap().unwrap()
}

#[test]
fn lines_labels_and_the_reading_are_at_the_wealth_that_they_name() {
    let plans = [
        r#""years": 20, "goal": 300000"#,
        r#""years": 30, "goal": 50000, "contribution": -7000"#,
        r#""years": 100, "goal": 1e6, "model": "blocks", "cautious": true"#,
        r#""years": 1, "goal": 100, "start": 0, "contribution": 500"#,
    ];
    let theme = light_theme();
    for (fields, size) in plans.into_iter().flat_map(|plan| [(plan, [350.0, 330.0]), (plan, [640.0, 400.0])]) {
        let outlook = outlook_of(fields);
        let heights = Heights::of(&outlook);
        let mut axes = None;
        let recording = Recording::of(size, |pen| axes = Some(draw(pen, &outlook, None)));
        let axes = axes.unwrap();
        let passes = |colour: RGBColor, year: usize, amount: f64| {
            let mut strokes = recording.strokes.iter().filter(|stroke| is_colour(stroke.colour, colour));
            strokes.any(|stroke| distance_to_line(&stroke.points, axes.pixel([year as f64, heights.at(amount)])) < 0.5)
        };
        assert!(passes(theme.green(), 0, outlook.plan.goal.unwrap()), "{fields}");
        for ((_, projection), colour) in outlook.projections().into_iter().zip([theme.accent, theme.warm]) {
            for (year, wealths) in projection.fan.percentiles.iter().enumerate() {
                assert!(passes(colour, year, wealths[MIDDLE]), "{fields}: year {year}");
            }
            let middle = projection.fan.last()[MIDDLE];
            let end = axes.pixel([axes.high[0], heights.at(middle)]);
            let mut labels = recording.texts.iter().filter(|text| text.text == rough_money(middle));
            assert!(labels.any(|text| text.distance_to(end) < 50.0), "{fields}");
        }
        for (k, a) in recording.texts.iter().enumerate() {
            assert!((0..2).all(|i| a.centre[i] + a.half_size[i] < size[i] + 2.0), "{fields}: {}", a.text);
            for b in &recording.texts[..k] {
                let is_apart = |i: usize| (a.centre[i] - b.centre[i]).abs() > a.half_size[i] + b.half_size[i] - 3.0;
                assert!(is_apart(0) || is_apart(1), "{fields}: {} and {}", a.text, b.text);
            }
        }

        let pointer = axes.pixel([0.9, f64::midpoint(axes.low[1], axes.high[1])]);
        let reading = Recording::of(size, |pen| _ = draw(pen, &outlook, Some(pointer)));
        let middle = rough_money(outlook.answer.fan.percentiles[1][MIDDLE]);
        assert!(reading.text_starting("After year 1").is_some(), "{fields}");
        assert!(reading.text_starting(&format!("The answer: {middle}")).is_some(), "{fields}");
    }
}
