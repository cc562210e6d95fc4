//! What a teacher should know of an exercise before sharing it.

use super::problem::{Prepared, Solved};
use frontier_text::percent;
use web_time::Instant;

/// So many made-up students try an exercise with variants, or as many as there is time for.
const TRIAL_STUDENTS: usize = 40;
const LEAST_TRIAL_STUDENTS: usize = 4;
const TRIAL_SECONDS: f64 = 1.0;
/// The teacher is told if a neighbour's answers to a part pass more often than this.
const MAX_COPYING_SHARE: f64 = 0.1;
const NO_VARIANTS: &str = "No other numbers near yours give a possible market with an answer to every part. Ease the targets and limits, or give everyone the same numbers.";

/// An error is a reason not to share it.
pub fn warnings(prepared: &Prepared) -> Result<Vec<String>, String> {
    check_figures(&prepared.common)?;
    if let Some(reason) = &prepared.common.shortfall {
        return Ok(vec![format!("{reason} So students may not be able to solve it from the page alone.")]);
    }
    if !prepared.is_varied {
        return Ok(Vec::new());
    }
    let class = trial_class(prepared)?;
    let problem = &prepared.common.problem;
    let mut warnings = Vec::new();
    for part in 0..problem.parts.len() {
        let share = copying_share(&class, part);
        if share > MAX_COPYING_SHARE {
            warnings.push(format!(
                "{} has much the same answers for everyone: a neighbour’s would pass about {} of the time. Ask for more figures.",
                problem.part_name(part),
                percent(share, 0)
            ));
        }
    }
    Ok(warnings)
}

fn check_figures(Solved { problem, market, answers, .. }: &Solved) -> Result<(), String> {
    for (index, (part, answers)) in problem.parts.iter().zip(answers).enumerate() {
        let name = problem.part_name(index);
        if part.find.is_empty() {
            return Err(format!("{name} asks for nothing. Tick at least one figure."));
        }
        for (asked, expected) in part.find.iter().zip(&answers.figures) {
            let is_in_market = asked.clone().assets_mut().iter().all(|asset| market.assets.contains(asset));
            if !is_in_market || expected.is_none() {
                return Err(format!("{name} asks for “{}”, and has no such figure. Untick it.", asked.label()));
            }
        }
    }
    Ok(())
}

fn trial_class(prepared: &Prepared) -> Result<Vec<Solved>, String> {
    let start = Instant::now();
    let mut class = Vec::new();
    for number in 0..TRIAL_STUDENTS {
        class.push(prepared.for_student(&number.to_string()).map_err(|_| NO_VARIANTS)?);
        if class.len() >= LEAST_TRIAL_STUDENTS && start.elapsed().as_secs_f64() > TRIAL_SECONDS {
            break;
        }
    }
    Ok(class)
}

/// The share of the pairs of students in which one's answers to a part are all right for the other.
fn copying_share(class: &[Solved], part: usize) -> f64 {
    let mut passes = 0;
    for (index, student) in class.iter().enumerate() {
        let is_alike = |neighbour: &&Solved| student.answers[part].is_within(1.0, &neighbour.answers[part]);
        passes += class[..index].iter().filter(is_alike).count();
    }
    passes as f64 / (class.len() * (class.len() - 1) / 2) as f64
}
