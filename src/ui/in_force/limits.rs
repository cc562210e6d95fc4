//! What is in force about the weights, cash, trading and the benchmark.

use super::setting::Setting;
use crate::ui::controls::remove_benchmark;
use crate::ui::state::Topic;
use frontier_scenario::{CashSpec, Measure, Scenario, Shorts, Side, under_estimate};
use frontier_text::{count, list, money, short_percent, significant};

/// The bounds of more assets than this are one setting.
const MAX_BOUNDS_LISTED: usize = 3;

pub fn on_all_weights(scenario: &Scenario, settings: &mut Vec<Setting>) {
    let weights = &scenario.weights;
    let floor = weights.shared(Side::Floor);
    if floor != 0.0 {
        let (topic, words) = match scenario.shorts() {
            Shorts::Unlimited => (Topic::Weights, "Short selling allowed".into()),
            Shorts::Limited => (Topic::Sums, format!("Short selling down to {} each", short_percent(floor))),
            Shorts::None => (Topic::Sums, format!("Each weight at least {}", short_percent(floor))),
        };
        settings.push(Setting::new(topic, words, |scenario| scenario.set_shorts(Shorts::None)));
    }
    if let Some(cap) = weights.max {
        let words = format!("Each weight at most {}", short_percent(cap));
        settings.push(Setting::new(Topic::Weights, words, |scenario| scenario.weights.max = None));
    }
    if let Some(most) = weights.max_gross {
        let words = format!("Gross exposure at most {}", short_percent(most));
        settings.push(Setting::new(Topic::Sums, words, |scenario| scenario.weights.max_gross = None));
    }
    if let Some(budget) = weights.budget {
        settings.push(Setting::new(Topic::Sums, format!("Weights add up to {}", short_percent(budget)), |scenario| {
            scenario.weights.budget = None;
            scenario.sync_default_cap();
        }));
    }
    if let Some(most) = weights.max_holdings {
        let words = format!("At most {}", count(most, "holding"));
        settings.push(Setting::new(Topic::Sparsity, words, |scenario| scenario.weights.max_holdings = None));
    }
    if let Some(least) = weights.min_holding {
        let words = format!("No holding under {}", short_percent(least));
        settings.push(Setting::new(Topic::Sparsity, words, |scenario| scenario.weights.min_holding = None));
    }
}

pub fn cash(scenario: &Scenario, settings: &mut Vec<Setting>) {
    let Some(cash) = scenario.cash else { return };
    let units = scenario.view.units;
    if let Some(rate) = cash.lend {
        let words = format!("Lending at {}", units.short(Measure::Return, rate));
        let rest = CashSpec { lend: None, ..cash };
        settings.push(Setting::new(Topic::Cash, words, move |scenario| scenario.set_cash(rest)));
    }
    if let Some(rate) = cash.borrow {
        let most = cash.max_borrow.map(|most| format!(" up to {}", short_percent(most))).unwrap_or_default();
        let words = format!("Borrowing{most} at {}", units.short(Measure::Return, rate));
        let rest = CashSpec { borrow: None, max_borrow: None, ..cash };
        settings.push(Setting::new(Topic::Cash, words, move |scenario| scenario.set_cash(rest)));
    }
}

pub fn on_some_weights(scenario: &Scenario, settings: &mut Vec<Setting>) {
    let weights = &scenario.weights;
    let bounded: Vec<_> = weights.bounds.iter().filter(|(_, ends)| **ends != [None, None]).collect();
    if bounded.len() > MAX_BOUNDS_LISTED {
        let words = format!("Bounds on {}", count(bounded.len(), "asset"));
        settings.push(Setting::new(Topic::Bounds, words, |scenario| scenario.weights.bounds.clear()));
    } else {
        for (name, &ends) in bounded {
            let Some(words) = range(name, ends, short_percent) else { continue };
            let name = name.clone();
            settings.push(Setting::new(Topic::Bounds, words, move |scenario| {
                scenario.weights.bounds.remove(&name);
            }));
        }
    }
    for (index, group) in weights.groups.iter().enumerate() {
        let name = if group.name.is_empty() { list(&group.assets, 2) } else { group.name.clone() };
        let Some(words) = range(&name, [group.min, group.max], short_percent) else { continue };
        settings.push(Setting::new(Topic::Groups, words, move |scenario| {
            scenario.weights.groups.remove(index);
        }));
    }
    for (index, row) in weights.rows.iter().enumerate() {
        let name = if row.name.is_empty() { "A weighted sum" } else { &row.name };
        let Some(words) = range(name, [row.min, row.max], |end| significant(end, 4)) else { continue };
        settings.push(Setting::new(Topic::Groups, words, move |scenario| {
            scenario.weights.rows.remove(index);
        }));
    }
}

/// "Tech at most 20%". None if it has neither end.
fn range(name: &str, ends: [Option<f64>; 2], write: fn(f64) -> String) -> Option<String> {
    match ends.map(|end| end.map(write)) {
        [Some(low), Some(high)] if low == high => Some(format!("{name} at {low}")),
        [Some(low), Some(high)] => Some(format!("{name} from {low} to {high}")),
        [Some(low), None] => Some(format!("{name} at least {low}")),
        [None, Some(high)] => Some(format!("{name} at most {high}")),
        [None, None] => None,
    }
}

pub fn trading(scenario: &Scenario, settings: &mut Vec<Setting>) {
    let weights = &scenario.weights;
    if !weights.current.is_empty() {
        let worth = scenario.view.wealth.map(|wealth| format!(", {} in all", money(wealth))).unwrap_or_default();
        let words = format!("You own {}{worth}", count(weights.current.len(), "asset"));
        settings.push(Setting::new(Topic::Holdings, words, Scenario::clear_holdings));
    }
    if let Some(cost) = weights.cost {
        let words = format!("A trade costs {}", short_percent(cost));
        settings.push(Setting::new(Topic::Trading, words, |scenario| scenario.weights.cost = None));
    }
    if !weights.costs.is_empty() {
        let words = format!("Own costs for {}", list(weights.costs.keys(), 2));
        settings.push(Setting::new(Topic::Trading, words, |scenario| scenario.weights.costs.clear()));
    }
    if weights.no_selling {
        settings.push(Setting::new(Topic::Trading, "No selling".to_owned(), |scenario| {
            scenario.weights.no_selling = false
        }));
    }
    if let Some(most) = weights.max_turnover {
        let words = format!("Turnover at most {}", short_percent(most));
        settings.push(Setting::new(Topic::Trading, words, |scenario| scenario.weights.max_turnover = None));
    }
}

pub fn benchmark(scenario: &Scenario, settings: &mut Vec<Setting>) {
    let names: Vec<&String> = scenario.benchmark.keys().collect();
    let words = match names[..] {
        [] => None,
        [name] => Some(format!("Benchmark: {name}")),
        _ => Some(format!("A benchmark of {}", count(names.len(), "asset"))),
    };
    if let Some(words) = words {
        settings.push(Setting::new(Topic::Benchmark, words, remove_benchmark));
    }
    for estimate in 0..scenario.estimates.len() {
        let Some(cap) = scenario.tracking_limit(estimate) else { continue };
        let cap = scenario.view.units.short(Measure::Volatility, cap);
        let words = format!("Tracking error at most {cap}{}", under_estimate(scenario, estimate));
        settings
            .push(Setting::new(Topic::Benchmark, words, move |scenario| scenario.set_tracking_limit(estimate, None)));
    }
}
