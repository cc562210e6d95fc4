//! The work that other data took the place of, and what was in it.

use super::snapshot::{Snapshot, data_name};
use frontier_scenario::Scenario;
use frontier_text::{count, list};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ClearedWork {
    pub draft: Snapshot,
    /// What was cleared, in a sentence.
    pub summary: String,
}

impl ClearedWork {
    /// None if nothing of the user's own is lost in going from one to the other.
    pub fn between(before: &Snapshot, after: &Snapshot) -> Option<Self> {
        let (old, new) = (&before.scenario, &after.scenario);
        let is_same_data = before.files == after.files && (old.example, &old.market) == (new.example, &new.market);
        let has_own_data = old.example.is_none() && (before.files.is_some() || old.market.is_some());
        let mut lost = lost_settings(old, new);
        if lost.is_empty() && (is_same_data || !has_own_data) {
            return None;
        }
        let is_chosen = old.objective != old.example.map(Scenario::of).unwrap_or_default().objective;
        lost.extend((is_chosen && old.objective != new.objective).then(|| "the objective".into()));
        let (name, settings) = (data_name(old), list(&lost, usize::MAX - 1));
        let summary = match (is_same_data, lost.is_empty()) {
            (true, _) => format!("Cleared {settings}."),
            (false, true) => format!("Closed “{name}”."),
            (false, false) => format!("Closed “{name}”, and cleared {settings}."),
        };
        Some(Self { draft: before.clone(), summary })
    }
}

/// Each kind of setting that `old` has and `new` does not share.
fn lost_settings(old: &Scenario, new: &Scenario) -> Vec<String> {
    let (plain, weights) = (old.example.map(Scenario::of).unwrap_or_default(), &old.weights);
    let limits = |scenario: &Scenario| {
        let mut limits = scenario.weights.clone();
        (limits.current, limits.cost, limits.costs) = Default::default();
        limits
    };
    let is_lost = |same: &dyn Fn(&Scenario) -> bool| !same(&plain) && !same(new);
    let kinds: [(bool, String); 10] = [
        (is_lost(&|other| old.data == other.data), "your choices about the data".into()),
        (is_lost(&|other| old.added == other.added), count(old.added.len(), "typed asset")),
        (is_lost(&|other| old.estimates == other.estimates), "your estimates".into()),
        (is_lost(&|other| old.limits == other.limits), "your goals".into()),
        (is_lost(&|other| limits(old) == limits(other)), "the limits on weights".into()),
        (is_lost(&|other| old.cash == other.cash), "the rates for cash".into()),
        (is_lost(&|other| weights.current == other.weights.current), count(weights.current.len(), "holding")),
        (
            is_lost(&|other| (weights.cost, &weights.costs) == (other.weights.cost, &other.weights.costs)),
            "the trading costs".into(),
        ),
        (is_lost(&|other| old.benchmark == other.benchmark), "the benchmark".into()),
        (is_lost(&|other| old.view.pins == other.view.pins), count(old.view.pins.len(), "pin")),
    ];
    kinds.into_iter().filter_map(|(is_lost, name)| is_lost.then_some(name)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ui::state::scenario::snapshot::SetId;
    use frontier_scenario::{Example, Kind};

    fn loaded(id: &str) -> Snapshot {
        Snapshot {
            scenario: Scenario { files: vec!["a.csv".into()], ..Scenario::default() },
            files: Some(SetId(id.into())),
        }
    }

    #[test]
    fn it_names_what_is_lost_and_nothing_else() {
        let summary =
            |before: &Snapshot, after: &Snapshot| ClearedWork::between(before, after).map(|cleared| cleared.summary);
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
