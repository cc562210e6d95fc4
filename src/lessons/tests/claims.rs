//! The claims of the lessons that run on their own markets alone.

use super::*;
use crate::chart::recording::{is_colour, light_theme};
use crate::chart::security_line;
use crate::lessons::narration::describe_step;
use frontier_scenario::Session;
use frontier_service::{AssetState, CurveGeometry, Steps};
use scqp::Ending;

#[test]
fn the_scatter_has_the_means_volatilities_and_correlation_that_are_quoted() {
    sweep("returns", |values| {
        // The scatter is the right half of this page.
        let (recording, Grip { axes, .. }) = record(values, SIZES[1], None);
        let dots = recording.discs.iter().filter(|disc| disc.radius == 3.25);
        let months: Vec<Point> =
            dots.map(|dot| axes.value([dot.centre[0] - SIZES[1][0] / 2.0, dot.centre[1]])).collect();
        assert_eq!(months.len(), 60);
        let mean = [0, 1].map(|k| months.iter().map(|month| month[k]).sum::<f64>() / 60.0);
        let product = |month: &Point, i: usize, j: usize| (month[i] - mean[i]) * (month[j] - mean[j]);
        let covariance = |i, j| months.iter().map(|month| product(month, i, j)).sum::<f64>() / 59.0;
        for (k, fund) in ["bonds’", "shares’"].into_iter().enumerate() {
            assert!((100.0 * mean[k] - number(values, &format!("{fund} mean"))).abs() < 0.01);
            assert!((100.0 * covariance(k, k).sqrt() - number(values, &format!("{fund} volatility"))).abs() < 0.06);
        }
        assert!((covariance(0, 1) / (covariance(0, 0) * covariance(1, 1)).sqrt() - values.setting()).abs() < 1e-3);
        let together = months.iter().filter(|month| product(month, 0, 1) > 0.0).count();
        let within = months.iter().filter(|month| product(month, 1, 1) <= covariance(1, 1)).count();
        assert!(
            (together as f64 - number(values, "together")).abs() <= 1.0
                && (within as f64 - number(values, "within")).abs() <= 1.0
        );
    });
}

#[test]
fn two_assets_mix_by_the_formula_and_calmer_only_below_a_correlation_of_a_half() {
    sweep("two-assets", |values| {
        let is_calmer = values.outcome.point[0] < 0.1 - 1e-9;
        assert_eq!(is_calmer, values.setting() < 0.5 - 1e-9);
        assert_ne!(is_calmer, values.value("calmest mix").unwrap().contains("no mix"));
        let variance = 0.4 * 0.4 * 0.01 + 0.6 * 0.6 * 0.04 + 2.0 * 0.4 * 0.6 * values.setting() * 0.02;
        let (_, Grip { axes, handle }) = record(values, SIZES[1], None);
        assert!(crate::chart::distance(handle.unwrap(), axes.pixel([variance.sqrt(), 0.07])) < 0.01);
        assert!((number(values, "mix’s volatility") - 100.0 * variance.sqrt()).abs() < 0.051);
        assert_eq!([number(values, "mix’s return"), number(values, "in step")], [7.0, 16.0]);
    });
    at_task("two-assets", |values| {
        assert!(near(values.outcome.point[0], 0.0) && near(values.weight("Bonds"), 2.0 / 3.0))
    });
}

#[test]
fn the_curve_of_diversification_is_the_average_over_random_choices() {
    use rand::SeedableRng;
    let mut rng = rand_pcg::Pcg64::seed_from_u64(1);
    let moments = Session::default().market(&Scenario::of(frontier_scenario::Example::Simulated)).unwrap().moments(0);
    let mut first_within_a_point = None;
    let all: Vec<f64> = (1..=40).map(f64::from).collect();
    visit("diversification", None, &all, WalkPlan::default(), |values| {
        let held = values.setting() as usize;
        let mut total = 0.0;
        for _ in 0..1000 {
            let chosen = rand::seq::index::sample(&mut rng, 500, held).into_vec();
            total += chosen
                .iter()
                .flat_map(|&i| chosen.iter().map(move |&j| (i, j)))
                .map(|pair| moments.covariance[pair])
                .sum::<f64>();
        }
        assert!((100.0 * (total / 1000.0).sqrt() / held as f64 / number(values, "picked") - 1.0).abs() < 0.02);
        if number(values, "picked") - number(values, "floor") < 1.01 {
            first_within_a_point.get_or_insert(values.setting());
        }
    });
    assert_eq!(first_within_a_point, Some(start_of("diversification").lesson().task.setting));
}

#[test]
fn two_funds_make_every_frontier_portfolio() {
    sweep("short-selling", |values| {
        let curve = values.scene.frontier.as_ref().unwrap();
        let [a, b] = values.scene.two_funds().unwrap();
        let share = (values.setting() - a[1]) / (b[1] - a[1]);
        let [a, b] = [a, b].map(|fund| curve.weights(curve.at_mean(fund[1])));
        assert!(
            values
                .scene
                .assets
                .iter()
                .enumerate()
                .all(|(i, name)| near(values.weight(name), a[i] + share * (b[i] - a[i])))
        );
        assert!((number(values, "share of B") - 100.0 * share).abs() <= 0.5 && curve.span().1.is_infinite());
        let long_only = values.scene.comparisons[0].mixes.iter().map(|mix| mix.at(0.5));
        assert!(long_only.into_iter().all(|[volatility, mean]| curve.point_at(curve.at_mean(mean))[0] <= volatility));
    });
    at_task("short-selling", |values| {
        assert!(number(values, "share of A") < 0.0 && number(values, "sold short") > 100.0)
    });
}

#[test]
fn tilting_the_market_towards_alpha_raises_its_sharpe_ratio() {
    sweep("beta", |values| {
        let scene = values.scene;
        let rate = values.scenario.risk_free();
        let property = values.asset("Property").unwrap();
        let beta = security_line::alphas(scene, rate).into_iter().find(|row| row.asset == property).unwrap().beta;
        let [risk, mean] = scene.references.benchmark.as_ref().unwrap().point;
        let [own_risk, own_mean] = scene.points.0[property];
        let tilt: f64 = if values.value("more or less").unwrap() == "more" { 1e-5 } else { -1e-5 };
        let variance =
            ((1.0 - tilt) * risk).powi(2) + 2.0 * tilt * (1.0 - tilt) * beta * risk * risk + (tilt * own_risk).powi(2);
        assert!((mean + tilt * (own_mean - mean) - rate) / variance.sqrt() > (mean - rate) / risk);
    });
    at_task("beta", |values| assert!(number(values, "alpha").abs() < 0.06, "{:?}", values.value("fair return")));
}

#[test]
fn the_manager_could_beat_the_benchmark_with_less_risk_but_takes_more_and_the_curves_are_far_apart() {
    sweep("benchmarks", |values| {
        let references = &values.scene.references;
        let benchmark = references.benchmark.as_ref().unwrap().point;
        let answer = values.outcome.point;
        assert!(near(values.outcome.tracking_error.unwrap(), values.setting()) && values.outcome.is_global);
        assert!((0..2).all(|k| answer[k] > benchmark[k]), "{answer:?} at {}", values.setting());
        assert!(
            references
                .tracking
                .iter()
                .map(|mix| mix.at(0.5))
                .any(|point| point[0] < benchmark[0] && point[1] > benchmark[1])
        );
        assert!(crate::chart::distance(references.tracking.last().unwrap().at(1.0), answer) < 1e-6);
        let axes = record(values, SIZES[0], None).1.axes;
        let gap = axes.pixel(answer)[0] - axes.pixel([number(values, "efficient volatility") / 100.0, 0.0])[0];
        assert!(gap > 15.0 && axes.shown(answer).is_some(), "{gap} pixels at {}", values.setting());
    });
}

#[test]
fn the_promise_flatters_at_every_length_of_history() {
    sweep("estimation-error", |values| {
        let simulated = values.simulated.unwrap();
        let curve = values.scene.frontier.as_ref().unwrap();
        let is_inside =
            |point: &Point| point[0] >= curve.point_at(curve.at_mean(point[1]))[0] - 1e-9 || point[1] < curve.span().0;
        assert!(number(values, "promised") > number(values, "earned") && simulated.earned.0.iter().all(is_inside));
        assert!((number(values, "standard error") - 16.0 / values.setting().sqrt()).abs() < 0.051);
        let strokes = record(values, SIZES[1], None).0.strokes;
        let drawn = strokes
            .iter()
            .filter(|stroke| stroke.width == 1.25 && is_colour(stroke.colour, light_theme().green()))
            .count();
        assert!(drawn as f64 >= number(values, "frontiers") - 1.0, "{drawn}");
    });
    at_task("estimation-error", |values| {
        let flattery = number(values, "promised") - number(values, "earned");
        assert!((0.39..=0.51).contains(&flattery), "{flattery}");
    });
}

#[test]
fn the_blend_follows_its_formula_and_only_the_views_two_weights_move() {
    sweep("views", |values| {
        let [implied, believed, blended] =
            ["implied lead", "believed lead", "blended lead"].map(|name| number(values, name));
        assert!((blended - implied - values.setting() * (believed - implied)).abs() <= 0.011);
        let market = &values.scene.references.benchmark.as_ref().unwrap().weights;
        let shift = values.weight("European shares") - market["European shares"];
        assert!(shift > 0.0 && near(values.weight("US shares"), market["US shares"] - shift));
        assert_eq!(market.iter().filter(|&(name, &weight)| !near(values.weight(name), weight)).count(), 2);
        let (recording, Grip { axes, .. }) = record(values, SIZES[1], None);
        let bars = recording.shapes.iter().filter(|shape| is_colour(shape.colour, light_theme().accent));
        let lengths: Vec<f64> = bars.map(|bar| axes.value(bar.corners[2])[0]).collect();
        assert!(
            values.scene.assets.iter().enumerate().all(|(row, name)| (lengths[row] - values.weight(name)).abs() < 1e-3)
        );
        assert!(lengths.iter().all(|&length| length <= axes.high[0]));
    });
}

#[test]
fn every_cap_of_the_slider_binds_and_the_first_holdings_gain_most() {
    sweep("sparsity", |values| assert!(values.value("at the cap").unwrap().contains("binds"), "{}", values.setting()));
    let mut ratios = Vec::new();
    sweep("holdings-limit", |values| ratios.push(values.sharpe(values.outcome.point).unwrap()));
    assert!(
        ratios.windows(3).all(|three| three[1] - three[0] > three[2] - three[1] && three[2] > three[1]),
        "{ratios:?}"
    );
}

#[test]
fn the_outer_loop_reaches_the_same_answer_from_either_side_in_fewer_steps_than_as_printed() {
    for start in [None, Some(0.0), Some(0.5), Some(1.0)] {
        let plan = WalkPlan { steps: Steps::Ours, start };
        visit("scqp", None, &[0.0, 0.02, 0.04], plan, |values| {
            let outcome = values.outcome;
            let study = outcome.walk_study.as_ref().unwrap();
            assert!(
                outcome.walk_arrives() && study.ours.last_gap() < 1e-12 && study.ours.qps() == outcome.frames.len() - 1
            );
            assert!(
                start.is_some() || (study.printed.qps() > 5 * study.ours.qps() && study.printed.last_gap() > 1e-12)
            );
            let [from, to] = [0, 1].map(|frame| outcome.frames[frame].point[1]);
            assert!(
                (to - from) * (outcome.point[1] - from) > 0.0
                    && outcome.frames[1].reason.as_ref().unwrap().has_own_slope
            );
        });
    }
}

#[test]
fn the_inner_loop_prices_the_cap_only_while_it_is_broken() {
    sweep("scqp-limits", |values| {
        let outcome = values.outcome;
        let is_broken = outcome.frames[1].point[0] > values.setting();
        assert_eq!(is_broken, values.value("first verdict").unwrap() == "breaks the cap");
        assert_eq!([number(values, "inner steps") > 0.0, number(values, "price") > 0.0], [is_broken; 2]);
        assert_eq!(near(outcome.point[0], values.setting()), is_broken);
        assert!(describe_step(outcome, 0, Detail::Magnified).text.contains("breaks a limit"));
        if is_broken {
            assert!(outcome.frames[2].point[0] < outcome.frames[1].point[0]);
            assert_eq!(outcome.walk_study.as_ref().unwrap().printed.ending, Ending::OutOfQps);
        }
    });
    at_task("scqp-limits", |values| assert_eq!(values.value("inner steps").unwrap(), "0 inner steps"));
}

#[test]
fn the_slider_covers_every_round_and_the_last_free_assets_are_the_answers() {
    at_task("scqp-working-set", |values| {
        let rounds: Vec<&Vec<AssetState>> =
            values.outcome.frames.iter().flat_map(|frame| &frame.asset_states).collect();
        assert_eq!(rounds.len() as f64, values.position.lesson().parameter.ends[1]);
        let last_change = number(values, "last change") as usize;
        for states in &rounds[last_change..] {
            let is_free = states.iter().map(|&state| state == AssetState::Free);
            assert!(is_free.eq(values.scene.assets.iter().map(|name| values.weight(name) > 0.0)));
        }
        assert!(last_change < rounds.len() && number(values, "largest") < 50.0);
        assert_eq!(values.outcome.frames.last().unwrap().asset_states.len(), 1);
    });
    sweep("scqp-working-set", |values| {
        let recording = record(values, SIZES[1], None).0;
        let theme = light_theme();
        // Each has one more, in the key.
        let triangles = |colour| {
            recording.shapes.iter().filter(|shape| shape.corners.len() == 3 && is_colour(shape.colour, colour)).count()
                - 1
        };
        assert_eq!(
            [triangles(theme.green()) as f64, triangles(theme.warm) as f64],
            [number(values, "entering"), number(values, "leaving")]
        );
    });
}
