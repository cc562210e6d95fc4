//! The work that other data took the place of, and what was in it.

use super::with_files::{ScenarioWithFiles, data_name};
use frontier_data::Selection;
use frontier_scenario::{Example, Measure, Scenario};
use frontier_text::{count, list};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ClearedWork {
    #[serde(rename = "draft")]
    pub work: ScenarioWithFiles,
    /// What was cleared, in a sentence.
    pub summary: String,
}

impl ClearedWork {
    /// None if nothing of the user's own is lost in going from one to the other.
    pub fn between(before: &ScenarioWithFiles, after: &ScenarioWithFiles) -> Option<Self> {
        let old = &before.scenario;
        let new = &after.scenario;
        // An exercise may share all its settings with the work, and still hides it.
        if new.view.exercise.is_some() && *old != Scenario::of(Example::Industries) {
            let summary = format!("Your work on “{}” was put aside for an exercise.", data_name(old));
            return Some(Self { work: before.clone(), summary });
        }
        let is_same_data = before.files == after.files && old.example == new.example && old.market == new.market;
        let has_own_data = old.example.is_none() && (before.files.is_some() || old.market.is_some());
        let closes_own_data = has_own_data && !is_same_data;
        let initial = old.example.map(Scenario::of).unwrap_or_default();
        let lost = lost_settings(old, new, &initial);
        if lost.is_empty() && !closes_own_data {
            return None;
        }
        let name = data_name(old);
        let settings = list(&lost, usize::MAX - 1);
        let summary = if is_same_data {
            format!("Cleared {settings}.")
        } else if lost.is_empty() {
            format!("Closed “{name}”.")
        } else {
            format!("Closed “{name}”, and cleared {settings}.")
        };
        Some(Self { work: before.clone(), summary })
    }
}

/// Each kind of setting that the user changed from `initial` to `old`, and that `new` does not share.
fn lost_settings(old: &Scenario, new: &Scenario, initial: &Scenario) -> Vec<String> {
    let is_lost = |are_same: fn(&Scenario, &Scenario) -> bool| !are_same(old, initial) && !are_same(old, new);
    let mut lost = Vec::new();
    if is_lost(have_same_choices_about_data) {
        lost.push("your choices about the data".into());
    }
    if is_lost(|a, b| a.added == b.added) {
        lost.push(count(old.added.len(), "typed asset"));
    }
    if is_lost(|a, b| a.estimates == b.estimates && a.repair == b.repair) {
        lost.push("your estimates".into());
    }
    if is_lost(|a, b| a.limits == b.limits) {
        lost.push("your goals".into());
    }
    if is_lost(have_same_weight_limits) {
        lost.push("the limits on weights".into());
    }
    if is_lost(|a, b| a.cash == b.cash) {
        lost.push("the rates for cash".into());
    }
    if is_lost(|a, b| a.weights.current == b.weights.current) {
        lost.push(count(old.weights.current.len(), "holding"));
    }
    if is_lost(|a, b| a.weights.cost == b.weights.cost && a.weights.costs == b.weights.costs) {
        lost.push("the trading costs".into());
    }
    if is_lost(|a, b| a.benchmark == b.benchmark) {
        lost.push("the benchmark".into());
    }
    if is_lost(|a, b| a.view.pins == b.view.pins) {
        lost.push(count(old.view.pins.len(), "pin"));
    }
    if is_lost(|a, b| a.backtest == b.backtest) {
        lost.push("the backtest".into());
    }
    if is_lost(|a, b| a.outlook == b.outlook) {
        lost.push("the outlook".into());
    }
    if is_lost(|a, b| a.view.layers == b.view.layers && a.view.cash == b.view.cash) {
        lost.push("the chart’s layers".into());
    }
    if is_lost(|a, b| a.view.leeway == b.view.leeway) {
        lost.push("the leeway".into());
    }
    if is_lost(|a, b| a.view.units == b.view.units) {
        lost.push("your units".into());
    }
    if is_lost(|a, b| a.risk_free() == b.risk_free()) {
        lost.push(format!("the risk-free rate of {}", old.view.units.short(Measure::Return, old.risk_free())));
    }
    if is_lost(have_same_objective) {
        lost.push("the objective".into());
    }
    lost
}

/// Which table is read says what the data is, and is no setting of it.
fn have_same_choices_about_data(a: &Scenario, b: &Scenario) -> bool {
    Selection { table: None, ..a.data.clone() } == Selection { table: None, ..b.data.clone() }
}

/// The risk-free rate is named apart from it.
fn have_same_objective(a: &Scenario, b: &Scenario) -> bool {
    let mut objective = a.objective.clone();
    objective.risk_free = b.objective.risk_free;
    objective == b.objective
}

/// Holdings and trading costs are stored with the limits, but are named apart from them.
fn have_same_weight_limits(a: &Scenario, b: &Scenario) -> bool {
    let limits_only = |scenario: &Scenario| {
        let mut limits = scenario.weights.clone();
        limits.current = Default::default();
        limits.cost = Default::default();
        limits.costs = Default::default();
        limits
    };
    limits_only(a) == limits_only(b)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ui::state::scenario::with_files::FileSetId;
    use frontier_scenario::Kind;

    fn loaded(id: &str) -> ScenarioWithFiles {
        ScenarioWithFiles {
            scenario: Scenario { files: vec!["a.csv".into()], ..Scenario::default() },
            files: Some(FileSetId(id.into())),
        }
    }

    #[test]
    fn it_names_what_is_lost_and_nothing_else() {
        let summary = |before: &ScenarioWithFiles, after: &ScenarioWithFiles| {
            ClearedWork::between(before, after).map(|cleared| cleared.summary)
        };
        assert_eq!(summary(&Scenario::of(Example::Industries).into(), &loaded("1")), None);
        assert_eq!(summary(&loaded("1"), &loaded("1")), None);
        assert_eq!(summary(&loaded("1"), &loaded("2")).unwrap(), "Closed “a.csv”.");
        let mut worked = loaded("1");
        worked.scenario.weights.max = Some(0.2);
        worked.scenario.weights.current.insert("A".into(), 1.0);
        worked.scenario.set_objective(Kind::TargetReturn.with(0.1));
        assert_eq!(
            summary(&worked, &loaded("2")).unwrap(),
            "Closed “a.csv”, and cleared the limits on weights, 1 holding and the objective."
        );
    }
}
