//! Edits keep the parts of a scenario in step.

use super::scenario;
use crate::Side;

#[test]
fn removing_an_estimate_renumbers_what_is_left() {
    let mut three = scenario(
        r#""estimates": [{}, {}, {}], "objective": {"estimate": 3}, "limits": [{"estimate": 2, "min_return": 0.1}, {"estimate": 3, "max_volatility": 0.2}]"#,
    );
    three.remove_estimate(1);
    assert_eq!(
        (three.objective.estimate, three.limit(1, Side::Floor), three.limit(1, Side::Cap)),
        (Some(2), None, Some(0.2))
    );
}
