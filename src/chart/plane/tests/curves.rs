//! What is drawn, against what is true, on seeded scenarios with every kind of constraint.

use crate::chart::drawing::{Axes, Point, project_on_segment};
use crate::chart::plane::Plane;
use frontier_scenario::{Added, CashSpec, Estimate, Example, Group, Kind, LinearRow, Scenario, Session, Side};
use frontier_service::{Service, SolveOptions};
use rand::prelude::*;
use rand_pcg::Pcg64;
use scqp::{Limit, Objective, Problem, Stat};

fn pick<T: Copy>(rng: &mut Pcg64, options: &[T]) -> T {
    *options.choose(rng).unwrap()
}

fn scenario(rng: &mut Pcg64) -> Scenario {
    let n = pick(rng, &[2, 3, 3, 4, 6, 12, 40]);
    let mut scenario = Scenario::of(Example::Blank);
    let names: Vec<String> = (0..n).map(|i| format!("A{i}")).collect();
    let loadings: Vec<f64> = (0..n).map(|_| rng.random_range(-0.6..0.95)).collect();
    for (i, name) in names.iter().enumerate() {
        scenario.added.push(Added::new(name, rng.random_range(0.0..0.16), rng.random_range(0.04..0.4)));
        scenario.estimates[0]
            .correlations
            .extend((0..i).map(|j| (name.clone(), names[j].clone(), loadings[i] * loadings[j])));
    }
    let weights = &mut scenario.weights;
    weights.unbounded = rng.random_bool(0.4);
    weights.min = pick(rng, &[None, None, None, Some(-0.3), Some(-1.0), Some(-1000.0)]);
    weights.max = pick(rng, &[None, None, None, Some(0.6), Some(1000.0)]);
    weights.budget = pick(rng, &[None, None, None, None, Some(0.0), Some(0.8)]);
    weights.max_gross = pick(rng, &[None, None, None, Some(1.6)]);
    weights.max_turnover = pick(rng, &[None, None, None, None, Some(0.9), Some(2.0)]);
    weights.current.insert("A0".into(), 1.0);
    if rng.random_bool(0.2) {
        weights.groups.push(Group { assets: names[..n / 2].to_vec(), max: Some(0.4), ..Group::default() });
    }
    if rng.random_bool(0.2) {
        let coefficients = names.iter().cloned().zip(loadings).collect();
        weights.rows.push(LinearRow {
            coefficients,
            min: Some(0.1),
            max: pick(rng, &[None, Some(0.1)]),
            ..LinearRow::default()
        });
    }
    let lend = pick(rng, &[None, Some(0.02)]);
    let borrow = pick(rng, &[None, Some(0.02), Some(0.05)]);
    scenario.cash =
        rng.random_bool(0.5).then_some(CashSpec { lend, borrow, max_borrow: pick(rng, &[None, Some(0.5)]) });
    let kinds = [
        (Kind::Sharpe, 0.02),
        (Kind::Markowitz, 4.0),
        (Kind::Robust, 3.0),
        (Kind::TargetReturn, 0.04),
        (Kind::TargetVolatility, 0.2),
    ];
    let (kind, value) = pick(rng, &kinds);
    scenario.set_objective(kind.with(value));
    scenario.objective.exact = kind == Kind::TargetReturn;
    // A goal under another estimate takes the iterates off this frontier.
    if rng.random_bool(0.3) {
        scenario.estimates.push(Estimate { means: [("A1".into(), 0.3)].into(), ..Estimate::default() });
        scenario.set_limit(1, Side::Floor, Some(0.15));
    }
    scenario
}

fn gap(line: &[Point], axes: &Axes, point: Point) -> f64 {
    let to_segment =
        |pair: &[Point]| project_on_segment(axes.pixel(pair[0]), axes.pixel(pair[1]), axes.pixel(point)).distance;
    let ends = line.first().map(|&only| [only, only]);
    line.windows(2).chain(ends.as_ref().map(|ends| &ends[..])).map(to_segment).fold(f64::INFINITY, f64::min)
}

fn is_shaded(outline: &[Point], axes: &Axes, point: Point) -> bool {
    let closed = [outline, &outline[..1]].concat();
    let crosses = |pair: &&[Point]| {
        let a = pair[0];
        let b = pair[1];
        (a[1] > point[1]) != (b[1] > point[1]) && point[0] < a[0] + (point[1] - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
    };
    closed.windows(2).filter(crosses).count() % 2 == 1 || gap(&closed, axes, point) <= 0.5
}

/// The least volatility at a return, from a solve of its own, and not from the curve.
fn solved(problem: &Problem, mean: f64) -> Option<Point> {
    let question =
        problem.to_builder().objective(Objective::best(Stat::variance(0))).limits([Limit::exact_mean(0, mean)]);
    Some([question.build().unwrap().solve().ok()?.stats[Stat::variance(0)].sqrt(), mean])
}

#[test]
fn the_curve_is_within_half_a_pixel_and_the_region_holds_every_asset_and_iterate() {
    let mut checked = [0; 3];
    for seed in 0..400 {
        let rng = &mut Pcg64::seed_from_u64(seed);
        let scenario = scenario(rng);
        let update = Service::default().solve(&scenario, &SolveOptions::default());
        let scene = update.scene.unwrap();
        let outcome = update.outcome.ok();
        let Some(frontier) = &scene.frontier else { continue };
        let posed = frontier_scenario::pose(&scenario, &Session::default().market(&scenario).unwrap()).unwrap();
        let problem = posed.problem.to_builder().limits([]).build().unwrap();
        let plane = Plane::new(&scene, outcome.as_deref(), &scenario);
        let whole = plane.axes([900.0, 600.0], 12.0);
        assert!(
            scene
                .points
                .0
                .iter()
                .chain(outcome.iter().map(|outcome| &outcome.point))
                .all(|&point| whole.shown(point).is_some()),
            "seed {seed}"
        );
        let min_variance_pixel = whole.pixel(plane.min_variance_point().unwrap());
        for zoom in [1.0, 30.0, 0.05] {
            let (low, high) = whole.zoomed(min_variance_pixel, [300.0, 300.0], zoom);
            let axes = if zoom == 1.0 { whole } else { Axes { low, high, ..whole } };
            let line = plane.frontier_line(&axes);
            let outlines = plane.region_outlines(&axes);
            let is_in_region = |point: Point| outlines.iter().any(|outline| is_shaded(outline, &axes, point));
            let means: Vec<f64> = (0..12).map(|_| rng.random_range(axes.low[1]..axes.high[1])).collect();
            for point in
                means.into_iter().filter_map(|mean| solved(&problem, mean)).filter(|&point| axes.shown(point).is_some())
            {
                assert!(
                    point[1] < frontier.span().0 || gap(&line, &axes, point) <= 0.5,
                    "seed {seed}: {point:?} at zoom {zoom}"
                );
                assert!(is_in_region(point), "seed {seed}: edge {point:?} at zoom {zoom}");
                let beyond = axes.value([axes.pixel(point)[0] - 40.0, axes.pixel(point)[1]]);
                assert!(
                    !is_in_region(beyond) || outlines.iter().any(|outline| gap(outline, &axes, beyond) <= 0.5),
                    "seed {seed}: beyond {point:?}"
                );
                checked[0] += 1;
            }
            for (i, &point) in scene.points.0.iter().enumerate().filter(|(_, point)| axes.shown(**point).is_some()) {
                let alone: Vec<f64> = (0..problem.assets()).map(|j| f64::from(i == j)).collect();
                if problem.weights().budget == 1.0 && problem.violation(&alone, &problem.stats_of(&alone)) == 0.0 {
                    assert!(is_in_region(point), "seed {seed}: asset {i} at zoom {zoom}");
                    checked[1] += 1;
                }
            }
            for frame in outcome.iter().flat_map(|outcome| &outcome.frames) {
                let ends = [frame.point, frame.iterate_point()];
                for point in ends.into_iter().filter(|&point| axes.shown(point).is_some()) {
                    assert!(is_in_region(point), "seed {seed}: iterate {point:?} at zoom {zoom}");
                    checked[2] += 1;
                }
            }
        }
    }
    assert!(checked.iter().all(|&count| count > 1000), "{checked:?}");
}
