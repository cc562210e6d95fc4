//! Choosing by outcome, against a dense search along the frontier.

use super::{scenario, solve};
use crate::{Added, CashSpec, Estimate, Example, Failure, Growth, Kind, Scenario, Session, Side, Status, curve, pose};
use rand::prelude::*;
use rand_pcg::Pcg64;
use scqp::{Solution, Stat};

const DENSE: u32 = 4000;

/// Up to 90% volatility, yearly to daily, with cash, shorts and assets that have no risk. Its frontier ends.
fn market(rng: &mut Pcg64) -> Scenario {
    let mut asked = Scenario::of(Example::Blank);
    asked.data.periods_per_year = [1.0, 1.0, 12.0, 252.0].choose(rng).copied();
    let wildness = if rng.random_bool(0.5) { 0.9 } else { 0.3 };
    let loadings: Vec<f64> = (0..rng.random_range(1..7)).map(|_| rng.random_range(-0.5..0.9)).collect();
    for (i, loading) in loadings.iter().enumerate() {
        let volatility = if rng.random_bool(0.07) { 0.0 } else { rng.random_range(0.03..wildness) };
        asked.added.push(Added::new(format!("A{i}"), rng.random_range(0.0..0.04 + 0.6 * volatility), volatility));
        let pairs = (0..i).map(|j| (format!("A{i}"), format!("A{j}"), loading * loadings[j]));
        asked.estimates[0].correlations.extend(pairs);
    }
    asked.weights.min = *[None, None, Some(-0.5), Some(-3.0)].choose(rng).unwrap();
    asked.weights.max = asked.weights.min.map(|floor| 1.0 - floor);
    if rng.random_bool(0.3) {
        asked.cash = Some(CashSpec { lend: Some(0.02), borrow: Some(0.04), max_borrow: Some(1.0) });
    }
    asked
}

/// Evenly spaced returns of the frontier, up to some highest, each with its growth.
fn dense(asked: &Scenario, highest: f64) -> Vec<(f64, Growth)> {
    let asked = Scenario { objective: Kind::MinVariance.with(0.0), ..asked.clone() };
    let market = Session::default().market(&asked).unwrap();
    let curve = curve(&asked, &pose(&asked, &market).unwrap(), 0).unwrap();
    let (low, high) = curve.span();
    let means = (0..=DENSE).map(|k| low + (high.min(highest) - low) * f64::from(k) / f64::from(DENSE));
    let points = means.map(|mean| curve.point(curve.at_mean(mean)));
    points.filter_map(|(mean, variance)| Some((mean, Growth::of(mean, variance, market.periods_per_year)?))).collect()
}

fn greatest(points: &[(f64, Growth)], measure: impl Fn(Growth) -> f64) -> f64 {
    points.iter().map(|&(_, growth)| measure(growth)).fold(f64::NEG_INFINITY, f64::max)
}

fn growth_of(asked: &Scenario, solution: &Solution) -> Growth {
    let periods = asked.data.periods_per_year.unwrap_or(1.0);
    Growth::of(solution.stats[Stat::mean(0)], solution.stats[Stat::variance(0)], periods).unwrap()
}

fn percent_after(failure: &Failure, words: &str) -> f64 {
    let (_, rest) = failure.message.split_once(words).expect(&failure.message);
    rest.split('%').next().unwrap().replace('−', "-").parse::<f64>().unwrap() / 100.0
}

fn assert_offer_works(asked: &Scenario, failure: &Failure) {
    let mut mended = asked.clone();
    mended.apply(failure.offers[0].1.clone());
    assert_eq!(solve(&mended).err(), None, "{}", mended.to_json());
}

#[test]
fn the_goal_has_the_best_chance_on_the_frontier_or_none_is_even() {
    let mut seen = [0; 3];
    for seed in 0..600 {
        let rng = &mut Pcg64::seed_from_u64(seed);
        let mut asked = market(rng);
        let goal = *[-0.05, 0.0, 0.02, 0.04, 0.07, 0.12, 0.3].choose(rng).unwrap();
        asked.objective = Kind::Goal.with(goal);
        let points = dense(&asked, f64::INFINITY);
        let best = greatest(&points, |growth| growth.score(goal));
        match solve(&asked) {
            Ok(answer) => {
                let found = growth_of(&asked, &answer.solution).score(goal);
                assert!(found >= best.min(1e6) - 1e-9 && answer.solution.is_global, "{seed}: {found} for {best}");
                assert_eq!(answer.notes.concat().contains("for certain"), found > 1e6, "{seed}");
                seen[usize::from(found > 1e6)] += 1;
            }
            Err(failure) => {
                assert!(best <= 0.0 && failure.status == Status::Undefined, "{seed}: {best}, {failure:?}");
                let said = percent_after(&failure, "the best compound return is ");
                assert!((said - greatest(&points, Growth::compound_return)).abs() < 2e-4, "{seed}: {failure:?}");
                assert_offer_works(&asked, &failure);
                seen[2] += 1;
            }
        }
    }
    assert!(seen.iter().all(|&count| count > 50), "{seen:?}");
}

#[test]
fn no_higher_return_has_so_mild_a_bad_year_or_none_has() {
    let mut seen = [0; 3];
    for seed in 0..600 {
        let rng = &mut Pcg64::seed_from_u64(seed);
        let mut asked = market(rng);
        let loss = *[0.0, 0.05, 0.2, 0.35, 0.6].choose(rng).unwrap();
        asked.objective = Kind::BadYear.with(loss);
        let points = dense(&asked, f64::INFINITY);
        let highest = points.iter().rfind(|(_, growth)| growth.bad_year() >= -loss).map(|&(mean, _)| mean);
        match solve(&asked) {
            Ok(answer) => {
                let room = growth_of(&asked, &answer.solution).bad_year() + loss;
                let mean = answer.solution.stats[Stat::mean(0)];
                assert!(room > -1e-9 && highest.is_none_or(|highest| mean >= highest - 1e-9), "{seed}: {room}");
                assert_eq!(answer.notes.concat().contains("does not bind"), room > 1e-6, "{seed}");
                seen[usize::from(room > 1e-6)] += 1;
            }
            Err(failure) => {
                assert!(highest.is_none() && failure.status == Status::Infeasible, "{seed}: {failure:?}");
                let said = percent_after(&failure, "none loses less than ");
                assert!((said + greatest(&points, Growth::bad_year)).abs() < 2e-4, "{seed}: {failure:?}");
                assert_offer_works(&asked, &failure);
                seen[2] += 1;
            }
        }
    }
    assert!(seen.iter().all(|&count| count > 50), "{seen:?}");
}

#[test]
fn an_endless_frontier_leaves_out_extreme_leverage_and_says_so() {
    for periods in [1.0, 12.0, 252.0] {
        let mut asked = scenario(r#""weights": {"unbounded": true}, "objective": {"kind": "goal", "return": 0.04}"#);
        asked.data.periods_per_year = Some(periods);
        let points = dense(&asked, 0.25);
        let answer = solve(&asked).unwrap();
        assert!(growth_of(&asked, &answer.solution).score(0.04) >= greatest(&points, |growth| growth.score(0.04)));
        assert!(answer.notes.concat().contains("extreme leverage") && !answer.solution.is_global);

        asked.objective = Kind::BadYear.with(0.2);
        let solution = solve(&asked).unwrap().solution;
        assert!((growth_of(&asked, &solution).bad_year() + 0.2).abs() < 1e-9 && solution.stats[Stat::mean(0)] < 0.25);

        asked.objective = Kind::Goal.with(0.5);
        assert_offer_works(&asked, &solve(&asked).err().unwrap());
    }
}

#[test]
fn another_estimates_limit_takes_both_off_the_frontier() {
    let mut asked = scenario(r#""objective": {"kind": "bad-year", "loss": 0.12}"#);
    let free = solve(&asked).unwrap().solution.stats[Stat::mean(0)];
    asked.estimates.push(Estimate { means: [("Property".into(), 0.3)].into(), ..Estimate::default() });
    asked.set_limit(1, Side::Floor, Some(0.23));
    let solution = solve(&asked).unwrap().solution;
    assert!((growth_of(&asked, &solution).bad_year() + 0.12).abs() < 1e-9);
    assert!(solution.stats[Stat::mean(0)] < free - 1e-4);

    asked.objective = Kind::Goal.with(0.07);
    assert_offer_works(&asked, &solve(&asked).err().unwrap());
}
