//! The lesson on compounding, against futures that are simulated here.

use super::*;
use rand::{RngExt, SeedableRng};

const FUTURES: usize = 20_000;

/// What 100 grows to, in rising order, if a year's lognormal return has a mean of 8% and this volatility.
fn futures(volatility: f64, years: f64) -> Vec<f64> {
    let mut rng = rand_pcg::Pcg64::seed_from_u64(1);
    let variance = (1.0 + (volatility / 1.08).powi(2)).ln();
    let mut future = || {
        let score = (-2.0 * rng.random::<f64>().ln()).sqrt() * (std::f64::consts::TAU * rng.random::<f64>()).cos();
        100.0 * (years * (1.08_f64.ln() - variance / 2.0) + score * (years * variance).sqrt()).exp()
    };
    let mut futures: Vec<f64> = (0..FUTURES).map(|_| future()).collect();
    futures.sort_by(f64::total_cmp);
    futures
}

fn percent_below(futures: &[f64], amount: f64) -> f64 {
    100.0 * futures.partition_point(|&future| future < amount) as f64 / FUTURES as f64
}

#[test]
fn the_quoted_amounts_and_chances_are_those_of_simulated_futures() {
    sweep("compounding", |values| {
        let ends = futures(values.setting(), 30.0);
        let first = futures(values.setting(), 1.0);
        let mean = first.iter().sum::<f64>() / FUTURES as f64;
        assert!((mean - 100.0 - number(values, "mean")).abs() < 1.0);
        assert!((number(values, "average") / 100.0 / 1.08_f64.powi(30) - 1.0).abs() < 0.005);
        for (name, level) in [("low", 5.0), ("middle", 50.0), ("high", 95.0)] {
            assert!((percent_below(&ends, number(values, name)) - level).abs() < 1.5, "{name}");
        }
        let chances =
            [("below average", &ends, 1006.27), ("loss in one", &first, 100.0), ("loss in all", &ends, 100.0)];
        for (name, futures, amount) in chances {
            assert!((percent_below(futures, amount) - number(values, name)).abs() < 1.5, "{name}");
        }
        let compound = 100.0 * ((number(values, "middle") / 100.0).powf(1.0 / 30.0) - 1.0);
        assert!((compound - number(values, "compound")).abs() < 0.07);
        if compound.abs() > 0.5 {
            assert_eq!(number(values, "loss in all") < number(values, "loss in one"), compound > 0.0);
        }
        let (_, Grip { axes, handle }) = record(values, SIZES[1], None);
        assert!((axes.value(handle.unwrap())[1] - number(values, "middle").log10()).abs() < 0.003);
    });
    at_task("compounding", |values| {
        assert!((number(values, "middle") - 100.0).abs() < 2.0);
        assert_eq!([number(values, "loss in one"), number(values, "loss in all")], [50.0; 2]);
    });
}
