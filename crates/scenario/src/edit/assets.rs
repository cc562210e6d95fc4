//! Selecting, dropping, renaming and typing over assets, wherever a scenario names them.

use crate::format::{Estimate, IndexModel, ObjectiveSpec, Scenario, View, Weights};
use frontier_data::Selection;
use std::collections::BTreeMap;

/// Scales figures to add up to 1, if they add up to more than 0.
pub fn normalise(figures: &mut BTreeMap<String, f64>) {
    let total: f64 = figures.values().sum();
    if total > 0.0 {
        for figure in figures.values_mut() {
            *figure /= total;
        }
    }
}

impl Scenario {
    /// Selects these of the data's assets.
    pub fn select_assets(&mut self, assets: Vec<String>) {
        self.forget_all_but(&assets);
        self.data.assets = Some(assets);
    }

    /// Drops what is said about the data's other assets. The added ones stay.
    pub(super) fn forget_all_but(&mut self, assets: &[String]) {
        let added: Vec<String> = self.added.iter().map(|asset| asset.name.clone()).collect();
        self.retain_assets(|name| assets.iter().chain(&added).any(|kept| kept == name));
    }

    /// Goes to another table of the same files. Nothing that names this one's assets or rows applies to it.
    pub fn switch_table(&mut self, data: Selection) {
        self.retain_assets(|_| false);
        let objective = ObjectiveSpec { estimate: None, ..self.objective.clone() };
        let view = View { risk_free: self.view.risk_free, units: self.view.units, ..View::default() };
        let weights = Weights {
            groups: Vec::new(),
            rows: Vec::new(),
            max_turnover: None,
            no_selling: false,
            ..self.weights.clone()
        };
        *self = Self { files: self.files.clone(), data, objective, view, weights, cash: self.cash, ..Self::default() };
    }

    /// Drops everything that is said about assets for which `keep` is false.
    pub fn retain_assets(&mut self, keep: impl Fn(&str) -> bool) {
        // Without their market, the others keep the figures that it gave them.
        if self.index_model.as_ref().is_some_and(|model| !keep(&model.market)) {
            self.end_index_model();
        }
        for figures in self.index_model.iter_mut().flat_map(IndexModel::figures_mut) {
            figures.retain(|name, _| keep(name));
        }
        self.added.retain(|asset| keep(&asset.name));
        self.weights.bounds.retain(|name, _| keep(name));
        self.weights.current.retain(|name, _| keep(name));
        self.weights.costs.retain(|name, _| keep(name));
        self.view.prices.retain(|name, _| keep(name));
        self.view.quantities.retain(|name, _| keep(name));
        if !self.benchmark.keys().all(|name| keep(name)) {
            self.benchmark.retain(|name, _| keep(name));
            normalise(&mut self.benchmark);
        }
        for group in &mut self.weights.groups {
            group.assets.retain(|name| keep(name));
        }
        for row in &mut self.weights.rows {
            row.coefficients.retain(|name, _| keep(name));
        }
        for estimate in &mut self.estimates {
            estimate.views.retain(|view| view.assets.keys().all(|name| keep(name)));
            estimate.means.retain(|name, _| keep(name));
            estimate.volatilities.retain(|name, _| keep(name));
            estimate.correlations.retain(|(a, b, _)| keep(a) && keep(b));
            estimate.covariances.retain(|(a, b, _)| keep(a) && keep(b));
        }
    }

    /// Types over an asset's figures in the viewed estimate. An added asset has its own, which all estimates share.
    pub fn set_asset(&mut self, name: &str, mean: Option<f64>, volatility: Option<f64>) {
        if let Some(asset) = self.added.iter_mut().find(|asset| asset.name == name) {
            asset.mean = mean.or(asset.mean);
            asset.volatility = volatility.or(asset.volatility);
            self.move_in_index_model(name, mean, volatility);
            return;
        }
        let viewed = self.viewed();
        let estimate = &mut self.estimates[viewed];
        if let Some(mean) = mean {
            estimate.means.insert(name.into(), mean);
        }
        if let Some(volatility) = volatility {
            estimate.volatilities.insert(name.into(), volatility);
        }
    }

    /// Renames an added asset, wherever it is named.
    pub fn rename_asset(&mut self, old: &str, new: &str) {
        for asset in &mut self.added {
            rename(&mut asset.name, old, new);
        }
        if let Some(model) = &mut self.index_model {
            rename(&mut model.market, old, new);
            for figures in model.figures_mut() {
                rename_key(figures, old, new);
            }
        }
        rename_in_weights(&mut self.weights, old, new);
        rename_key(&mut self.benchmark, old, new);
        rename_key(&mut self.view.prices, old, new);
        rename_key(&mut self.view.quantities, old, new);
        for estimate in &mut self.estimates {
            rename_in_estimate(estimate, old, new);
        }
    }
}

fn rename_in_weights(weights: &mut Weights, old: &str, new: &str) {
    rename_key(&mut weights.bounds, old, new);
    rename_key(&mut weights.current, old, new);
    rename_key(&mut weights.costs, old, new);
    for group in &mut weights.groups {
        for member in &mut group.assets {
            rename(member, old, new);
        }
    }
    for row in &mut weights.rows {
        rename_key(&mut row.coefficients, old, new);
    }
}

fn rename_in_estimate(estimate: &mut Estimate, old: &str, new: &str) {
    for view in &mut estimate.views {
        rename_key(&mut view.assets, old, new);
    }
    rename_key(&mut estimate.means, old, new);
    rename_key(&mut estimate.volatilities, old, new);
    for (a, b, _) in estimate.correlations.iter_mut().chain(&mut estimate.covariances) {
        rename(a, old, new);
        rename(b, old, new);
    }
}

fn rename(name: &mut String, old: &str, new: &str) {
    if name == old {
        *name = new.into();
    }
}

fn rename_key<T>(map: &mut BTreeMap<String, T>, old: &str, new: &str) {
    if let Some(value) = map.remove(old) {
        map.insert(new.into(), value);
    }
}
