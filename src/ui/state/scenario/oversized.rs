//! Scenarios with so many parts that showing them could freeze the page. A short link can hold one.

use frontier_data::MAX_ASSETS;
use frontier_scenario::Scenario;
use frontier_text::count;

/// One kind of part, and how many of it the page shows at ease.
struct Parts {
    noun: &'static str,
    number: usize,
    most: usize,
}

/// In a sentence. Each limit is far beyond what anyone sets up by hand.
pub fn why_oversized(scenario: &Scenario) -> Option<String> {
    let weights = &scenario.weights;
    let estimates = &scenario.estimates;
    let members: usize = weights.groups.iter().map(|group| group.assets.len()).sum();
    let coefficients: usize = weights.rows.iter().map(|row| row.coefficients.len()).sum();
    let views = estimates.iter().map(|estimate| estimate.views.len()).sum();
    let pairs = estimates.iter().map(|estimate| estimate.correlations.len() + estimate.covariances.len()).sum();
    let exercise_parts = scenario.exercise_parts();
    let questions = exercise_parts.iter().map(|part| part.find.len()).sum();
    let kinds = [
        Parts { noun: "pin", number: scenario.view.pins.len(), most: 100 },
        Parts { noun: "estimate", number: estimates.len(), most: 50 },
        Parts { noun: "view", number: views, most: 400 },
        Parts { noun: "group", number: weights.groups.len(), most: 400 },
        Parts { noun: "linear limit", number: weights.rows.len(), most: 400 },
        Parts { noun: "grouped asset", number: members + coefficients, most: 4 * MAX_ASSETS },
        Parts { noun: "goal", number: scenario.limits.len(), most: 400 },
        Parts { noun: "typed asset", number: scenario.added.len(), most: 1_000 },
        Parts { noun: "typed correlation", number: pairs, most: 50_000 },
        Parts { noun: "question", number: questions, most: 400 },
        Parts { noun: "part", number: exercise_parts.len(), most: 50 },
        Parts { noun: "chart layer", number: scenario.view.layers.len(), most: 100 },
        Parts { noun: "file", number: scenario.files.len(), most: MAX_ASSETS },
    ];
    let Some(parts) = kinds.iter().find(|parts| parts.number > parts.most) else {
        // Each part can be opened in the explorer.
        return exercise_parts.iter().find_map(|part| why_oversized(&scenario.with_part(part)));
    };
    Some(format!(
        "That scenario has {}, which may freeze the page. It was not opened.",
        count(parts.number, parts.noun)
    ))
}
