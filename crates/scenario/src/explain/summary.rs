//! A scenario's settings in words, for a report or an exercise.

use crate::edit::settings::Shorts;
use crate::format::scenario::Scenario;
use crate::format::side::Side;
use crate::format::units::Measure;
use frontier_text::{count, list, short_percent, significant};

/// "between 5% and 20%", "at most 20%", or "free".
fn range(ends: [Option<f64>; 2], write: impl Fn(f64) -> String) -> String {
    match ends.map(|end| end.map(&write)) {
        [Some(low), Some(high)] => format!("between {low} and {high}"),
        [Some(low), None] => format!("at least {low}"),
        [None, Some(high)] => format!("at most {high}"),
        [None, None] => "free".into(),
    }
}

impl Scenario {
    /// Every limit and rate that shapes the answer, a sentence each.
    pub fn conditions(&self) -> Vec<String> {
        let (weights, units) = (&self.weights, self.view.units);
        let rate = |rate: f64| units.short(Measure::Return, rate);
        let share = |words: &str, value: Option<f64>| Some(format!("{words} {}.", short_percent(value?)));
        let shorts = match self.shorts() {
            Shorts::None => "No short selling.",
            Shorts::Unlimited => "Short selling is unlimited.",
            Shorts::Limited => "Short selling is limited.",
        };
        let shared = Side::BOTH.map(|side| Some(weights.shared(side)).filter(|end| end.is_finite() && *end != 0.0));
        let is_bounded = shared[0].is_some() || weights.max.is_some();
        let named = |shares: &std::collections::BTreeMap<String, f64>| {
            list(shares.iter().map(|(name, share)| format!("{name} {}", short_percent(*share))), 12)
        };
        let cash = self.cash.unwrap_or_default();
        let single = [
            Some(format!("The risk-free rate is {}.", rate(self.risk_free()))),
            Some(shorts.into()),
            is_bounded.then(|| format!("Each weight is {}.", range(shared, short_percent))),
            share("The weights add up to", weights.budget),
            share("Gross exposure is at most", weights.max_gross),
            weights.max_holdings.map(|most| format!("At most {}.", count(most, "holding"))),
            share("Each holding is at least", weights.min_holding),
            cash.lend.map(|lend| format!("Cash can be lent at {}.", rate(lend))),
            cash.borrow.map(|borrow| format!("Cash can be borrowed at {}.", rate(borrow))),
            share("Borrowing is at most", cash.max_borrow),
            (!weights.current.is_empty()).then(|| format!("Held now: {}.", named(&weights.current))),
            share("Turnover is at most", weights.max_turnover),
            share("Trading costs", weights.cost),
            (!weights.costs.is_empty()).then(|| format!("Costs of trading: {}.", named(&weights.costs))),
            (!self.benchmark.is_empty()).then(|| format!("The benchmark: {}.", named(&self.benchmark))),
        ];
        let bounds = weights.bounds.iter().map(|(name, ends)| format!("{name} {}", range(*ends, short_percent)));
        let bounds = (!weights.bounds.is_empty()).then(|| format!("Bounds: {}.", list(bounds, 12)));
        let groups = weights.groups.iter().map(|group| {
            format!("{} ({}) is {}.", group.name, list(&group.assets, 8), range([group.min, group.max], short_percent))
        });
        let rows = weights.rows.iter().map(|row| {
            let terms = list(row.coefficients.iter().map(|(name, a)| format!("{name} {}", significant(*a, 4))), 8);
            format!("{} ({terms}) is {}.", row.name, range([row.min, row.max], |end| significant(end, 4)))
        });
        let limits = (0..self.estimates.len()).flat_map(|e| {
            let under = if self.estimates.len() > 1 {
                format!(" under “{}”", self.estimate_name(e))
            } else {
                String::new()
            };
            let all = [
                ("Return is at least", Measure::Return, self.limit(e, Side::Floor)),
                ("Volatility is at most", Measure::Volatility, self.limit(e, Side::Cap)),
                ("Tracking error is at most", Measure::Volatility, self.tracking_limit(e)),
            ];
            all.map(|(words, measure, value)| Some(format!("{words} {}{under}.", units.short(measure, value?))))
        });
        let views = self.estimates.iter().flat_map(|estimate| &estimate.views).map(|view| view.sentence(units));
        single.into_iter().chain([bounds]).chain(limits).flatten().chain(groups).chain(rows).chain(views).collect()
    }
}
