//! The claims of the lesson on the flat optimum.

use super::*;
use frontier_scenario::{Session, answer, pose};

/// Whether some portfolio with this weight in an asset is within the leeway.
fn is_nearly_as_good(values: &LiveValues, asset: &str, weight: f64) -> bool {
    let [volatility, mean] = values.outcome.point;
    let mut fixed = values.scenario.clone();
    fixed.weights.bounds.insert(asset.into(), [Some(weight); 2]);
    fixed.set_objective(frontier_scenario::Kind::TargetReturn.with(mean - values.setting()));
    let market = Session::default().market(&fixed).unwrap();
    let solved = answer(&fixed, &pose(&fixed, &market).unwrap());
    solved.is_ok_and(|solved| solved.solution.volatility() <= volatility + values.setting())
}

#[test]
fn the_quoted_ends_can_be_reached_and_not_passed() {
    sweep("flat-optimum", |values| {
        for (asset, end, side) in
            [("largest", "least", -1.0), ("largest", "most", 1.0), ("entrant", "entrant’s most", 1.0)]
        {
            let asset = values.value(asset).unwrap();
            let [inside, outside] = [-0.5, 0.5].map(|rounding| (number(values, end) + side * rounding) / 100.0);
            assert!(is_nearly_as_good(values, &asset, inside), "{asset} at {}", values.setting());
            assert!(outside < 0.0 || !is_nearly_as_good(values, &asset, outside), "{asset} at {}", values.setting());
        }
        assert_eq!(values.weight(&values.value("entrant").unwrap()), 0.0);
    });
}

#[test]
fn a_tenth_of_the_leeway_leaves_about_its_root_of_the_reach() {
    let lesson = start_of("flat-optimum").lesson();
    assert!(near(lesson.parameter.start, 10.0 * lesson.task.setting));
    let mut reaches = Vec::new();
    for setting in [lesson.parameter.start, lesson.task.setting] {
        at_setting(lesson.slug, setting, |values| {
            reaches.push(number(values, "most") - number(values, "largest holding"))
        });
    }
    assert!((reaches[1] / reaches[0] / 0.1_f64.sqrt() - 1.0).abs() < 0.2, "{reaches:?}");
}
