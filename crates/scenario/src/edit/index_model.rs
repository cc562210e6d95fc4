//! What an index model implies for the added assets, and going from one way of typing them to another.

use crate::format::{Added, IndexModel, Scenario};
use frontier_data::words::is_market;
use std::collections::BTreeMap;

const MARKET_NAME: &str = "Market";

impl Scenario {
    fn added_named(&self, name: &str) -> Option<&Added> {
        self.added.iter().find(|asset| asset.name == name)
    }

    /// An added asset with the mean and the volatility that are in force, as far as they are known.
    pub fn implied(&self, asset: &Added) -> Added {
        let Some(model) = &self.index_model else { return asset.clone() };
        let name = &asset.name;
        let mean = match &model.alphas {
            Some(_) => self.alpha(name).zip(self.mean_without_alpha(name)).map(|(alpha, fair)| alpha + fair),
            None => asset.mean,
        };
        let volatility = self.market_risk(name).zip(model.residual(name)).map(|(market, own)| market.hypot(own));
        Added { name: name.clone(), mean, volatility }
    }

    /// β·σ of the market.
    fn market_risk(&self, name: &str) -> Option<f64> {
        let model = self.index_model.as_ref()?;
        Some(model.beta(name)? * self.added_named(&model.market)?.volatility?)
    }

    fn premium(&self) -> Option<f64> {
        let model = self.index_model.as_ref()?;
        if model.alphas.is_some() {
            model.premium
        } else {
            Some(self.added_named(&model.market)?.mean? - self.risk_free())
        }
    }

    fn mean_without_alpha(&self, name: &str) -> Option<f64> {
        Some(self.risk_free() + self.index_model.as_ref()?.beta(name)? * self.premium()?)
    }

    /// As typed, or as its mean implies.
    pub fn alpha(&self, name: &str) -> Option<f64> {
        let model = self.index_model.as_ref()?;
        match &model.alphas {
            _ if name == model.market => Some(0.0),
            Some(alphas) => alphas.get(name).copied(),
            None => Some(self.added_named(name)?.mean? - self.mean_without_alpha(name)?),
        }
    }

    /// The market is the added asset that is called so, or a new first one. Typed pairs would override the model.
    pub fn start_index_model(&mut self) {
        let market = match self.added.iter().find(|asset| is_market(&asset.name)) {
            Some(asset) => asset.name.clone(),
            None => {
                self.added.insert(0, Added { name: MARKET_NAME.into(), mean: None, volatility: None });
                MARKET_NAME.into()
            }
        };
        for estimate in &mut self.estimates {
            estimate.correlations.clear();
            estimate.covariances.clear();
        }
        self.index_model = Some(IndexModel { market, ..IndexModel::default() });
    }

    /// Replaces the model by the means, volatilities and correlations that it implies.
    pub fn end_index_model(&mut self) {
        if self.index_model.is_none() {
            return;
        }
        let implied: Vec<Added> = self.added.iter().map(|asset| self.implied(asset)).collect();
        // Two assets' correlation is the product of theirs with the market.
        let mut with_market: Vec<(&String, f64)> = Vec::new();
        let mut correlations = Vec::new();
        for asset in &implied {
            let Some(volatility) = asset.volatility.filter(|&volatility| volatility > 0.0) else { continue };
            let own = self.market_risk(&asset.name).unwrap_or_default() / volatility;
            correlations
                .extend(with_market.iter().map(|&(other, theirs)| (asset.name.clone(), other.clone(), own * theirs)));
            with_market.push((&asset.name, own));
        }
        for estimate in &mut self.estimates {
            // Of two figures for a pair, the later counts.
            estimate.correlations.splice(..0, correlations.iter().cloned());
        }
        for (asset, implied) in self.added.iter_mut().zip(implied) {
            asset.mean = implied.mean.or(asset.mean);
            asset.volatility = implied.volatility.or(asset.volatility);
        }
        self.index_model = None;
    }

    /// Changes how the model's returns are given, and keeps what they are.
    pub fn set_alphas_given(&mut self, are_given: bool) {
        let mut alphas = BTreeMap::new();
        let mut means = Vec::new();
        for asset in &self.added {
            alphas.extend(self.alpha(&asset.name).map(|alpha| (asset.name.clone(), alpha)));
            means.push(self.implied(asset).mean.or(asset.mean));
        }
        let premium = self.premium();
        let Some(model) = &mut self.index_model else { return };
        alphas.remove(&model.market);
        model.alphas = are_given.then_some(alphas);
        model.premium = premium.filter(|_| are_given);
        for (asset, mean) in self.added.iter_mut().zip(means) {
            asset.mean = mean;
        }
    }

    /// Moves an asset of the model to a mean and a volatility. Its beta stays, so its residual risk makes up the rest.
    pub(super) fn move_in_index_model(&mut self, name: &str, mean: Option<f64>, volatility: Option<f64>) {
        let rate = self.risk_free();
        let fair_mean = self.mean_without_alpha(name);
        let market_risk = self.market_risk(name);
        let Some(model) = &mut self.index_model else { return };
        if name == model.market {
            if let Some(mean) = mean.filter(|_| model.alphas.is_some()) {
                model.premium = Some(mean - rate);
            }
            return;
        }
        if let (Some(alphas), Some(mean), Some(fair_mean)) = (&mut model.alphas, mean, fair_mean) {
            alphas.insert(name.into(), mean - fair_mean);
        }
        if let (Some(total), Some(market_risk)) = (volatility, market_risk) {
            model.residuals.insert(name.into(), (total * total - market_risk * market_risk).max(0.0).sqrt());
        }
    }
}
