//! Minimises an F of your own: a bound on the expected shortfall below a goal.

use scqp::{Function, Moments, Objective, Problem, Slope, Stat, Stats};

/// (√((x − goal)² + y) − (x − goal))/2, which bounds the expected shortfall below `goal` for any distribution.
struct Shortfall {
    goal: f64,
}

impl Function for Shortfall {
    fn slope(&self, at: &Stats) -> Slope {
        let x = Stat::mean(0);
        let y = Stat::variance(0);
        let surplus = at[x] - self.goal;
        let distance = (surplus * surplus + at[y]).sqrt();
        let gradient = Stats::of([(x, (surplus / distance - 1.0) / 2.0), (y, 1.0 / (4.0 * distance))]);
        Slope::from_gradient((distance - surplus) / 2.0, &gradient)
    }

    fn uses(&self, stat: Stat) -> bool {
        stat.estimate() == 0
    }
}

fn main() -> Result<(), scqp::Error> {
    let covariance = [0.0049, 0.002, 0.0, 0.002, 0.0196, 0.012, 0.0, 0.012, 0.0361];
    let market = Moments::new(&[0.035, 0.06, 0.09], &covariance)?;
    let objective = Objective::custom(Shortfall { goal: 0.05 });
    let solution = Problem::builder(market).objective(objective).build()?.solve()?;
    println!("Weights {:.4?} after {} QPs", solution.weights, solution.trace.qps());
    println!("Return {:.2}%, volatility {:.2}%", 100.0 * solution.mean(), 100.0 * solution.volatility());
    println!("The expected shortfall below 5% is at most {:.2}%", 100.0 * solution.value);
    Ok(())
}
