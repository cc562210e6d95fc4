//! The claims of the lessons that can run on a student's own market, on their own markets and on many others.

use super::*;
use crate::chart::plane::tangency_point;
use crate::chart::recording::{distance_to_line, is_colour, light_theme};
use frontier_scenario::{Example, Session};
use frontier_service::CurveGeometry;
use scqp::Curve;

/// The lesson's own market, the other examples, and seeded markets with their own estimators, benchmarks and views.
fn on_many_markets(slug: &str, seeds: u64, least_answered: usize, mut check: impl FnMut(&LiveValues)) {
    let lesson = start_of(slug).lesson();
    assert!(lesson.is_general);
    sweep(slug, &mut check);
    let some_settings: Vec<f64> = settings(lesson).into_iter().rev().step_by(3).collect();
    let examples =
        [Example::Industries, Example::AssetClasses, Example::Textbook, Example::Simulated].map(Scenario::of);
    let mut answered = 0;
    for own in examples
        .into_iter()
        .filter(|own| seeds > 0 || own.example != Some(Example::Simulated) || slug == "equal-weights")
        .chain((0..seeds).map(frontier_test_problems::scenario))
    {
        let mut first_axes = None;
        visit(slug, Some(&own), &some_settings, WalkPlan::default(), |values| {
            check(values);
            let axes = record(values, SIZES[0], None).1.axes;
            assert_eq!(*first_axes.get_or_insert(axes), axes, "{slug}: {}", own.to_json());
            answered += 1;
        });
    }
    assert!(answered >= least_answered, "{slug}: {answered}");
}

fn points_along(curve: &Curve) -> impl Iterator<Item = Point> {
    let (low, high) = curve.span();
    let high = high.min(low + 1.0);
    (0..=200).map(move |k| curve.point_at(curve.at_mean(low + (high - low) * f64::from(k) / 200.0)))
}

#[test]
fn the_students_line_has_portfolios_above_it_until_it_touches_at_the_answer() {
    on_many_markets("tangency", 40, 120, |values| {
        let curve = values.scene.frontier.as_ref().unwrap();
        let best = values.sharpe(values.outcome.point).unwrap();
        assert!(points_along(curve).all(|point| values.sharpe(point).is_none_or(|ratio| ratio <= best + 1e-9)));
        for share in [0.0, 0.6, 1.0] {
            let values = LiveValues { share, ..on_page(values, 1) };
            let (recording, Grip { axes, .. }) = record(&values, SIZES[1], None);
            let line = recording
                .strokes
                .iter()
                .find(|stroke| stroke.width == 2.0 && is_colour(stroke.colour, light_theme().warm))
                .unwrap();
            let [start, end] = [line.points[0], line.points[1]].map(|pixel| axes.value(pixel));
            assert!(((end[1] - start[1]) / (end[0] - start[0]) - number(&values, "slope")).abs() < 0.007);
            let says_touching = values.value("verdict").unwrap().starts_with("just touches");
            assert!(says_touching || (share < 1.0 && number(&values, "slope") <= best + 0.005));
            assert!(!says_touching || distance_to_line(&line.points, axes.pixel(values.outcome.point)) < 0.5);
        }
        let [volatility, mean] = values.outcome.point;
        assert!((number(values, "half’s volatility") - 50.0 * volatility).abs() < 0.051);
        assert!((number(values, "half’s return") - 50.0 * (mean + values.setting())).abs() < 0.051);
    });
}

#[test]
fn a_higher_rate_never_takes_the_tangency_portfolio_down_the_frontier() {
    let mut before: Option<(Point, f64, f64)> = None;
    on_many_markets("tangency", 20, 60, |values| {
        let now = (values.scene.equal_weights, values.setting(), values.outcome.point[1]);
        if let Some((_, rate, mean)) = before.replace(now).filter(|earlier| earlier.0 == now.0) {
            assert!((now.1 - rate) * (now.2 - mean) >= -1e-12);
        }
    });
}

#[test]
fn the_complete_portfolio_follows_its_formula_on_the_line_that_is_drawn_and_all_three_stances_occur() {
    let mut stances = std::collections::BTreeSet::new();
    on_many_markets("complete-portfolio", 40, 150, |values| {
        let cash = values.outcome.cash.as_ref().unwrap().weight;
        let stance = values.value("stance").unwrap();
        assert_eq!([stance.starts_with("lend"), stance.starts_with("borrow")], [cash > 0.0, cash < 0.0]);
        stances.insert(stance[..4].to_owned());
        let theme = light_theme();
        let (rate, colour) = if cash > 0.0 { (0.02, theme.green()) } else { (0.035, theme.warm) };
        let Some([volatility, mean]) = tangency_point(values.scene.risky_frontier.as_ref().unwrap(), rate) else {
            return;
        };
        let is_capped = values.outcome.holdings.iter().any(|holding| near(holding.weight, 1.0));
        if cash != 0.0 && !is_capped {
            assert!(near(1.0 - cash, (mean - rate) / (values.setting() * volatility * volatility)));
            let (recording, Grip { axes, .. }) = record(values, SIZES[1], None);
            let line = recording
                .strokes
                .iter()
                .find(|stroke| stroke.width == 2.5 && is_colour(stroke.colour, colour))
                .unwrap();
            assert!(distance_to_line(&line.points, axes.pixel(values.outcome.point)) < 0.5);
        }
    });
    assert_eq!(stances.len(), 3);
    at_task("complete-portfolio", |values| assert_eq!(values.value("stance").unwrap(), "neither lend nor borrow"));
}

#[test]
fn every_ring_is_on_the_frontier_and_the_slope_that_is_drawn_touches_it() {
    on_many_markets("preferences", 40, 150, |values| {
        let curve = values.scene.frontier.as_ref().unwrap();
        assert!(values.scene.objectives.iter().all(|objective| curve.locate(objective.point).is_some()));
        let [volatility, mean] = values.outcome.point;
        let slope = values.setting() * volatility;
        assert!((number(values, "slope") - slope).abs() < 0.0051);
        assert!(points_along(curve).all(|point| point[1] <= mean + slope * (point[0] - volatility) + 1e-9));
        assert!(number(values, "least volatility") <= number(values, "volatility"));
    });
}

#[test]
fn the_verdict_on_equal_weights_follows_the_error_of_the_difference_and_the_window_is_in_months() {
    on_many_markets("equal-weights", 0, 5, |values| {
        let report = values.backtest.unwrap();
        let [own, equal] = report.own_and_equal_weights().unwrap();
        let lead = equal.users_lead.unwrap();
        assert!(near(lead.value, own.sharpe.unwrap().value - equal.sharpe.unwrap().value));
        assert_eq!(
            lead.value.abs() <= 2.0 * lead.standard_error,
            values.value("verdict").unwrap().starts_with("within")
        );
        // The simulated market has no holidays, so its 252 days are a little short of a year.
        assert!((12.0 * (report.span[0] - report.history_start) / values.setting() - 1.0).abs() < 0.06);
        let axes = record(values, SIZES[1], None).1.axes;
        assert!(
            [own, equal]
                .iter()
                .flat_map(|rule| &rule.growth.0)
                .all(|&[time, wealth]| axes.shown([time, wealth.log10()]).is_some())
        );
    });
}

#[test]
fn assets_left_out_lie_below_the_drawn_line_capped_ones_above_it_and_the_rest_on_it() {
    on_many_markets("sparsity", 60, 30, |values| {
        let (recording, Grip { axes, .. }) = record(values, SIZES[1], None);
        let line = recording
            .strokes
            .iter()
            .find(|stroke| stroke.width == 1.75 && is_colour(stroke.colour, light_theme().accent))
            .unwrap();
        let [start, end] = [line.points[0], line.points[1]];
        let moments = Session::default().market(values.scenario).unwrap().moments(0);
        let weights: Vec<f64> = values.scene.assets.iter().map(|name| values.weight(name)).collect();
        let mut capped = 0;
        for (asset, &weight) in weights.iter().enumerate() {
            let [x, y] =
                axes.pixel([moments.covariance_with(asset, &weights) / values.outcome.point[0], moments.mean[asset]]);
            let is_capped = weight > values.setting() - 1e-12;
            capped += usize::from(is_capped);
            // In pixels, across the line.
            let height = ((start[1] - y) * (end[0] - start[0]) + (x - start[0]) * (end[1] - start[1]))
                / crate::chart::distance(start, end);
            assert!((weight == 0.0 || height > -0.5) && (is_capped || height < 0.5), "{weight} is {height} above");
            assert!(
                weight == 0.0
                    || recording
                        .discs
                        .iter()
                        .any(|disc| disc.radius == 3.25 && crate::chart::distance(disc.centre, [x, y]) < 0.2)
            );
        }
        assert!(capped == 0 || number(values, "at the cap") == capped as f64);
    });
}

#[test]
fn a_limit_on_holdings_never_helps_and_its_curve_never_lies_beyond_the_frontier() {
    on_many_markets("holdings-limit", 0, 6, |values| {
        let curve = values.scene.frontier.as_ref().unwrap();
        assert!(values.outcome.holdings.len() as f64 <= values.setting());
        assert!(number(values, "best sharpe") <= number(values, "unlimited sharpe"));
        let limited: Vec<Point> = values.holdings_study.pieces.iter().flat_map(|piece| piece.0.clone()).collect();
        assert!(
            !limited.is_empty()
                && limited.iter().all(|&[volatility, mean]| volatility > curve.point_at(curve.at_mean(mean))[0] - 1e-7)
        );
    });
}
