//! The ranges of `frontier solve`, and `frontier bench --ranges`.

use crate::report::name_width;
use frontier_scenario::{Failure, Posed, Ranges, Scenario, Section, Session, Status};
use frontier_text::{duration, short_percent, weight_percent};
use scqp::Solution;
use serde_json::json;
use web_time::Instant;

const ENDLESS: &str =
    "Some ranges have no end: a trade that adds no risk and loses no return is allowed in any size. Bound the weights.";
const BENCHMARK_ASSETS: usize = 100;
const BENCHMARK_LEEWAY: f64 = 0.001;

/// By asset, if the scenario has a leeway. Why there are none, or that some have no end, is added to the notes.
pub fn find(
    scenario: &Scenario,
    posed: &Posed,
    solution: &Solution,
    notes: &mut Vec<String>,
) -> Result<Option<Vec<[f64; 2]>>, Failure> {
    let Some(leeway) = scenario.view.leeway else { return Ok(None) };
    match Ranges::new(scenario, posed, solution, leeway).and_then(|mut ranges| all_ends(&mut ranges)) {
        Ok(ends) => {
            if ends.as_flattened().iter().any(|end| end.is_infinite()) {
                notes.push(ENDLESS.into());
            }
            Ok(Some(ends))
        }
        Err(failure) if failure.status == Status::Invalid => Err(failure),
        Err(failure) => {
            notes.push(failure.message);
            Ok(None)
        }
    }
}

fn all_ends(ranges: &mut Ranges) -> Result<Vec<[f64; 2]>, Failure> {
    ranges.advance(f64::INFINITY)?;
    Ok(ranges.ends().into_iter().flatten().collect())
}

pub fn text(ranges: &[[f64; 2]], assets: &[String], leeway: f64) -> String {
    let mut text = format!(
        "\nWithin {} of this return and volatility, any one weight can be, if the others adjust:\n",
        short_percent(leeway)
    );
    let width = name_width(assets);
    for (name, ends) in assets.iter().zip(ranges) {
        let [low, high] = ends.map(|end| if end.is_finite() { weight_percent(end, 2) } else { "no end".into() });
        text += &format!("{name:<width$}  {low:>8} to {high:>8}\n");
    }
    text
}

/// Both sides start cold, from the finished answer.
pub fn measure(session: &mut Session, scenario: &Scenario, print: &mut dyn FnMut(&str)) -> Result<(), Failure> {
    let assets: Vec<String> = session.market(scenario)?.assets.iter().take(BENCHMARK_ASSETS).cloned().collect();
    print(&format!("The ranges of {} assets, within {}", assets.len(), short_percent(BENCHMARK_LEEWAY)));
    for (name, objective, weights) in [
        ("Best Sharpe ratio", "sharpe", json!({})),
        ("Least variance", "min-variance", json!({})),
        ("Best Sharpe ratio, 5% each at most", "sharpe", json!({"max": 0.05})),
        ("Least variance, unlimited shorts", "min-variance", json!({"unbounded": true})),
    ] {
        let settings = json!({"version": 1, "objective": {"kind": objective}, "weights": weights});
        let mut case = Scenario { example: scenario.example, ..Scenario::parse(settings.to_string().as_bytes())? };
        case.select_assets(assets.clone());
        let market = session.market(&case)?;
        let posed = frontier_scenario::pose(&case, &market)?;
        let solution = frontier_scenario::answer(&case, &posed)?.solution;

        let start = Instant::now();
        let mut ranges = Ranges::new(&case, &posed, &solution, BENCHMARK_LEEWAY)?;
        let ours = all_ends(&mut ranges)?;
        let our_seconds = start.elapsed().as_secs_f64();
        let start = Instant::now();
        let theirs = frontier_rivals::weight_ranges(&ranges.problem, &solution.weights);
        let their_seconds = start.elapsed().as_secs_f64();

        let theirs: Option<Vec<f64>> = theirs.into_iter().flatten().collect();
        let theirs = theirs.ok_or_else(|| Failure::invalid(Section::Data, "Clarabel did not find every range."))?;
        let difference = ours.as_flattened().iter().zip(theirs).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
        print(&format!(
            "{name:<36} SCQP {:>8}, Clarabel {:>8}, ratio {:>5.0}; they differ by at most {difference:.0e}",
            duration(our_seconds),
            duration(their_seconds),
            their_seconds / our_seconds
        ));
    }
    Ok(())
}
