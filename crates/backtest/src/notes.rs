//! What befell each strategy, in words.

use crate::ledger::Ledger;
use crate::rule::Strategy;
use frontier_text::count;

impl Strategy {
    /// For the user's own strategy.
    pub(crate) fn own_notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if let Some(failures) = self.describe_failures("there was no answer") {
            notes.push(failures);
        }
        if self.unproved_searches > 0 {
            let unproved = count(self.unproved_searches, "rebalancing");
            notes.push(format!("At {unproved} the search over holdings ended unproved, and the best found was taken."));
        }
        if self.ledger.rows_with_gaps > 0 {
            let rows = count(self.ledger.rows_with_gaps, "row");
            notes.push(format!(
                "In {rows} a holding had no return, and earned 0%. If it ended in failure, the result flatters it."
            ));
        }
        notes.extend(describe_ruin(&self.ledger, "the portfolio"));
        notes
    }

    /// For a strategy that the user's is compared with.
    pub fn notes(&self, name: &str) -> Vec<String> {
        let failures = self.describe_failures(&format!("{name} had no answer"));
        failures.into_iter().chain(describe_ruin(&self.ledger, name)).collect()
    }

    fn describe_failures(&self, what_happened: &str) -> Option<String> {
        let reason = self.first_failure.as_ref()?;
        let Ledger { failures, failures_with_holdings, rows_without_holdings, .. } = self.ledger;
        let mut text = format!("At {} {what_happened}", count(failures, "rebalancing"));
        if failures_with_holdings == failures {
            text += ", and what was held was kept.";
        } else {
            text += &format!(". Nothing was held for {}, at a return of 0%.", count(rows_without_holdings, "row"));
            if failures_with_holdings > 0 {
                text += " At the other times, what was held was kept.";
            }
        }
        Some(format!("{text} The first cause: {reason}"))
    }
}

fn describe_ruin(ledger: &Ledger, subject: &str) -> Option<String> {
    let ruins = ledger.ruins();
    (ruins > 0).then(|| {
        format!(
            "In {} {subject} lost all that it had, and its growth ends there. The averages go on as if it were bought anew at the next rebalancing.",
            count(ruins, "row")
        )
    })
}
