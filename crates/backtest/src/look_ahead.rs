//! What is known only today: what a test on past rows leaves out of it, and what it has to use all the same.

use frontier_scenario::Scenario;
use frontier_text::list;

/// Typed figures and fixed dates are what is known today, so they have no place in the past.
pub fn without_look_ahead(scenario: &Scenario) -> Scenario {
    let mut tested = scenario.without_added();
    for estimate in &mut tested.estimates {
        estimate.means.clear();
        estimate.volatilities.clear();
        estimate.correlations.clear();
        estimate.covariances.clear();
        estimate.from = None;
        estimate.to = None;
    }
    tested
}

/// Which of today's knowledge is taken out of some scenarios, and which stays in.
pub fn look_ahead_notes(requested: &[&Scenario]) -> Vec<String> {
    let tested: Vec<Scenario> = requested.iter().map(|scenario| without_look_ahead(scenario)).collect();
    let mut notes = Vec::new();
    if !tested.iter().eq(requested.iter().copied()) {
        notes.push(
            "Typed figures, added assets and an estimate’s own dates are left out: they were not known then.".into(),
        );
    }

    let mut opinions = Vec::new();
    if tested.iter().any(|scenario| !scenario.benchmark.is_empty()) {
        opinions.push("benchmark weights");
    }
    if tested.iter().flat_map(|scenario| &scenario.estimates).any(|estimate| !estimate.views.is_empty()) {
        opinions.push("views");
    }
    if !opinions.is_empty() {
        notes.push(format!(
            "Today’s {} are used at every date. If they owe anything to what came, the result flatters them.",
            list(&opinions, opinions.len())
        ));
    }
    if tested.iter().any(|scenario| !scenario.weights.current.is_empty()) {
        notes.push("Today’s holdings are the starting point, as if you had owned them then.".into());
    }
    notes
}
