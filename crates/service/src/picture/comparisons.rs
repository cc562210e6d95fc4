//! The other frontiers that the user's is drawn beside.

use super::frontier_cache::{FrontierCache, without_cash};
use super::scene::ComparisonFrontier;
use crate::geometry::mix::Mix;
use crate::geometry::region::is_simplex;
use frontier_scenario::{EstimatedMoments, Market, Scenario};
use scqp::{Moments, WeightSet};
use std::rc::Rc;
use std::sync::Arc;

/// What one of the other frontiers is of.
struct Alternative {
    name: String,
    estimated: Rc<EstimatedMoments>,
    set: Arc<WeightSet>,
}

pub fn comparisons(
    scenario: &Scenario,
    market: &Market,
    set: &Arc<WeightSet>,
    cache: &mut FrontierCache,
) -> Vec<ComparisonFrontier> {
    let viewed = &market.estimates[scenario.viewed()];
    let mut alternatives = other_estimates(scenario, market, set);
    alternatives.extend(without_constraints(viewed, set));
    alternatives.extend(before_costs(viewed, set));
    alternatives.extend(before_views(scenario, market, set));
    alternatives.extend(before_edits(scenario, market));

    let mut frontiers = Vec::new();
    for Alternative { name, estimated, set } in alternatives {
        if let Some(frontier) = cache.frontier(&estimated, &set) {
            frontiers.push(ComparisonFrontier { name, mixes: Mix::along(&frontier) });
        }
    }
    frontiers
}

fn other_estimates(scenario: &Scenario, market: &Market, set: &Arc<WeightSet>) -> Vec<Alternative> {
    let mut alternatives = Vec::new();
    for (index, estimated) in market.estimates.iter().enumerate() {
        if index != scenario.viewed() {
            let name = scenario.estimate_name(index);
            alternatives.push(Alternative { name, estimated: estimated.clone(), set: set.clone() });
        }
    }
    alternatives
}

/// The default weights, where the user's are others with the same budget.
fn without_constraints(viewed: &Rc<EstimatedMoments>, set: &WeightSet) -> Option<Alternative> {
    if is_simplex(&without_cash(set)) || set.budget != 1.0 {
        return None;
    }
    let allows_short_sales = set.lower.iter().any(|&floor| floor < 0.0);
    let name = if allows_short_sales { "Long only" } else { "Without constraints" };
    let long_only = WeightSet::long_only(viewed.mean.len());
    Some(Alternative { name: name.into(), estimated: viewed.clone(), set: Arc::new(long_only) })
}

fn before_costs(viewed: &Rc<EstimatedMoments>, set: &WeightSet) -> Option<Alternative> {
    set.costs.is_some().then(|| {
        let mut costless = set.clone();
        costless.costs = None;
        Alternative { name: "Before costs".into(), estimated: viewed.clone(), set: Arc::new(costless) }
    })
}

fn before_views(scenario: &Scenario, market: &Market, set: &Arc<WeightSet>) -> Option<Alternative> {
    let viewed = scenario.viewed();
    let implied = market.implied[viewed].as_ref()?;
    if scenario.estimates[viewed].views.is_empty() {
        return None;
    }
    let prior = Moments { mean: implied.clone(), covariance: market.moments(viewed).covariance.clone() };
    Some(Alternative { name: "At the implied returns".into(), estimated: Rc::new(prior.into()), set: set.clone() })
}

/// The data's own estimate, where something was typed or modelled over it. An estimate with implied returns is compared
/// with those instead.
fn before_edits(scenario: &Scenario, market: &Market) -> Option<Alternative> {
    let viewed = scenario.viewed();
    let unedited = &market.unedited[viewed];
    let is_edited = !Rc::ptr_eq(unedited, &market.estimates[viewed]);
    if market.implied[viewed].is_some() || !is_edited || unedited.mean.is_empty() {
        return None;
    }
    let name = if scenario.estimates[viewed].is_modelled() { "From the data alone" } else { "Before your edits" };
    let loaded_assets = &market.assets[..unedited.mean.len()];
    let (set, _) = frontier_scenario::weight_set(&scenario.without_added(), loaded_assets).ok()?;
    Some(Alternative { name: name.into(), estimated: unedited.clone(), set: Arc::new(set) })
}
