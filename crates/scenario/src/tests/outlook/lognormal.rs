//! The lognormal fan.

use super::is_near;
use crate::{Fan, Growth, Plan};
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg64;

const PATHS: usize = 20_000;

#[test]
fn each_percentile_and_chance_is_that_of_simulated_futures() {
    let mut rng = Pcg64::seed_from_u64(1);
    let mut cases_with_ruin = 0;
    for case in 0..24 {
        let volatility = [0.02, 0.1, 0.2, 0.5][case % 4];
        let growth = Growth::of(rng.random_range(0.0..0.1), volatility * volatility, 12.0).unwrap();
        let error = if case % 5 < 2 { volatility / 3.0 } else { 0.0 };
        let contribution = [0.0, 6.0, -7.0][case % 3];
        let start = if case % 6 == 1 { 0.0 } else { 100.0 };
        let plan = Plan { start, years: rng.random_range(10..30), contribution, goal: Some(180.0) };
        let fan = Fan::lognormal(plan, growth, error);

        let mut normal = || rng.sample::<f64, _>(StandardNormal);
        let means: Vec<f64> = (0..PATHS).map(|_| growth.log_mean + error * normal()).collect();
        let mut wealths = vec![start; PATHS];
        let share_where = |figures: &[f64], test: &dyn Fn(f64) -> bool| {
            figures.iter().filter(|&&figure| test(figure)).count() as f64 / PATHS as f64
        };
        // Four and a half standard errors.
        let slack = |chance: f64| 4.5 * (chance * (1.0 - chance) / PATHS as f64).sqrt() + 2e-4;
        for year in 1..=plan.years {
            let growths: Vec<f64> =
                means.iter().map(|mean| (mean + growth.log_variance.sqrt() * normal()).exp()).collect();
            assert!((share_where(&growths, &|growth| growth - 1.0 < fan.bad_year) - 0.05).abs() < slack(0.05));
            for (wealth, growth) in wealths.iter_mut().zip(growths) {
                *wealth = (*wealth * growth + contribution).max(0.0);
            }
            for (level, percentile) in Fan::LEVELS.into_iter().zip(fan.percentiles[year]) {
                let below = share_where(&wealths, &|wealth| wealth < percentile);
                let up_to = share_where(&wealths, &|wealth| wealth <= percentile);
                assert!(below < level + slack(level) && up_to > level - slack(level), "{case}, {year}: {level}");
            }
        }
        let of_goal = fan.chance_of_goal.unwrap();
        assert!((share_where(&wealths, &|wealth| wealth >= 180.0) - of_goal).abs() < slack(of_goal), "{case}");
        let of_ruin = fan.chance_of_ruin;
        assert!((share_where(&wealths, &|wealth| wealth == 0.0) - of_ruin).abs() < slack(of_ruin), "{case}");
        cases_with_ruin += usize::from((0.05..0.95).contains(&of_ruin));
    }
    assert!(cases_with_ruin >= 4, "{cases_with_ruin}");
}

#[test]
fn the_quadrature_meets_the_closed_form_as_the_contribution_vanishes() {
    for (years, error) in [(1, 0.0), (20, 0.0), (20, 0.03), (100, 0.1)] {
        let growth = Growth::of(0.07, 0.03, 1.0).unwrap();
        let plan = Plan { start: 100.0, years, contribution: 0.0, goal: Some(110.0) };
        let exact = Fan::lognormal(plan, growth, error);
        let fan = Fan::lognormal(Plan { contribution: 1e-15, ..plan }, growth, error);
        let spread = (exact.last()[4] / exact.last()[0]).ln();
        for (found, expected) in fan.last().into_iter().zip(exact.last()) {
            assert!(is_near(found, expected, 5e-4 * spread), "{years}: {found} for {expected}");
        }
        assert!((fan.chance_of_goal.unwrap() - exact.chance_of_goal.unwrap()).abs() < 3e-4, "{years}");
    }
}

#[test]
fn with_no_risk_it_is_an_annuity_and_its_chances_are_certain() {
    let growth = Growth::of(0.05, 0.0, 1.0).unwrap();
    let fan =
        |contribution| Fan::lognormal(Plan { start: 100.0, years: 10, contribution, goal: Some(200.0) }, growth, 0.0);
    let grown = 1.05_f64.powi(10);
    assert!(fan(5.0).last().iter().all(|&wealth| is_near(wealth, 100.0 * grown + 5.0 * (grown - 1.0) / 0.05, 1e-12)));
    assert_eq!([fan(5.0).chance_of_goal, fan(0.0).chance_of_goal], [Some(1.0), Some(0.0)]);
    assert_eq!([fan(-12.9).chance_of_ruin, fan(-13.0).chance_of_ruin], [0.0, 1.0]);
    assert!(fan(0.0).is_certain);
}
