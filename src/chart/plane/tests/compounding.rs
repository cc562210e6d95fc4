//! The frontier in compound returns, against solves of its own.

use super::{Solved, USUAL_SIZE, answered, record};
use frontier_scenario::{Growth, Kind, Layer, Measure, Scenario};

#[test]
fn the_line_its_top_and_kellys_point_are_as_described() {
    let mut seen = [0; 2];
    for (seed, Solved { mut scenario, .. }) in answered(120) {
        scenario.limits.clear();
        scenario.weights.max_holdings = None;
        scenario.weights.min_holding = None;
        scenario.view.estimate = None;
        scenario.view.units.monthly = false;
        scenario.view.layers.push(Layer::Compound);
        let periods = [1.0, 12.0, 252.0][seed as usize % 3];
        scenario.data.periods_per_year = Some(periods);
        scenario.objective = Kind::Kelly.with(0.0);
        let solved = Solved::new(scenario.clone()).unwrap();
        let plane = solved.plane();
        let compounding = plane.compounding().unwrap();
        let Some((top, kelly)) = compounding.top().zip(plane.outcome) else { continue };
        let description = compounding.description();
        let picked = scenario.view.units.fixed(Measure::Volatility, kelly.point[0], 1);
        assert!(description.contains(&format!("picks a volatility of {picked}.")), "{seed}: {description} {picked}");

        let compound_at = |volatility: f64| {
            let objective = Kind::TargetVolatility.with(volatility);
            let [volatility, mean] = Solved::new(Scenario { objective, ..scenario.clone() })?.outcome?.point;
            Some(Growth::of(mean, volatility * volatility, periods)?.compound_return())
        };
        let (_, axes) = record(&plane, USUAL_SIZE);
        let line = compounding.line(&axes);
        for &[volatility, rate] in line.iter().skip(20).step_by(40) {
            assert!(compound_at(volatility).is_none_or(|found| (found - rate).abs() < 1e-6), "{seed}");
        }
        assert!(line.iter().all(|&[_, rate]| rate <= top.score + 1e-12), "{seed}");
        let Some(beyond) = compound_at(1.02 * top.variance.sqrt()) else { continue };
        let turns = description.contains("tops out");
        assert_eq!(turns, beyond < top.score - 1e-10, "{seed}: {description}");
        seen[usize::from(turns)] += 1;
    }
    assert!(seen.iter().all(|&count| count > 10), "{seen:?}");
}
