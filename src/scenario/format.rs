//! The scenario: one JSON value that says what to solve. docs/formats.md is its reference.

use super::{Example, Failure, ObjectiveSpec, Section, Snapshot};
use crate::estimate::{CovarianceMethod, MeanMethod};
use crate::import::Selection;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::Arc;

const VERSION: u32 = 1;
pub const MAX_SCENARIO_BYTES: usize = 8 << 20;

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Scenario {
    pub version: u32,
    #[serde(skip_serializing_if = "is_default")]
    pub example: Option<Example>,
    /// The names of the files that the data came from.
    #[serde(skip_serializing_if = "is_default")]
    pub files: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub data: Selection,
    #[serde(skip_serializing_if = "is_default")]
    pub added: Vec<Added>,
    pub estimates: Vec<Estimate>,
    /// Whether impossible correlations are replaced by the nearest possible ones.
    #[serde(skip_serializing_if = "is_default")]
    pub repair: bool,
    pub objective: ObjectiveSpec,
    #[serde(skip_serializing_if = "is_default")]
    pub limits: Vec<LimitSpec>,
    #[serde(skip_serializing_if = "is_default")]
    pub weights: Weights,
    #[serde(skip_serializing_if = "is_default")]
    pub view: View,
    /// Stands in for the files where they are not at hand.
    #[serde(skip_serializing_if = "is_default")]
    pub market: Option<Arc<Snapshot>>,
}

impl Default for Scenario {
    fn default() -> Self {
        Self {
            version: VERSION,
            example: None,
            files: Vec::new(),
            data: Selection::default(),
            added: Vec::new(),
            estimates: vec![Estimate::default()],
            repair: false,
            objective: ObjectiveSpec::default(),
            limits: Vec::new(),
            weights: Weights::default(),
            view: View::default(),
            market: None,
        }
    }
}

/// An asset that was typed in. It is uncorrelated with the others until an estimate says otherwise.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Added {
    pub name: String,
    pub mean: f64,
    pub volatility: f64,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Estimate {
    #[serde(skip_serializing_if = "is_default")]
    pub name: String,
    #[serde(skip_serializing_if = "is_default")]
    pub last: Option<usize>,
    #[serde(skip_serializing_if = "is_default")]
    pub from: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub to: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub mean: MeanMethod,
    #[serde(skip_serializing_if = "is_default")]
    pub covariance: CovarianceMethod,
    /// In rows. The default is a quarter of the rows used.
    #[serde(skip_serializing_if = "is_default")]
    pub half_life: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub means: BTreeMap<String, f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub volatilities: BTreeMap<String, f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub correlations: Vec<(String, String, f64)>,
}

impl Estimate {
    /// How the moments are taken from the history: everything but the name and the typed-over figures.
    pub fn recipe(&self) -> Self {
        let Self { last, mean, covariance, half_life, .. } = *self;
        Self { last, from: self.from.clone(), to: self.to.clone(), mean, covariance, half_life, ..Self::default() }
    }

    pub fn is_edited(&self) -> bool {
        !(self.means.is_empty() && self.volatilities.is_empty() && self.correlations.is_empty())
    }

    pub fn set_correlation(&mut self, a: &str, b: &str, value: f64) {
        self.correlations.retain(|(x, y, _)| !((x == a && y == b) || (x == b && y == a)));
        self.correlations.push((a.into(), b.into(), value));
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct LimitSpec {
    #[serde(skip_serializing_if = "is_default")]
    pub estimate: Option<usize>,
    #[serde(skip_serializing_if = "is_default")]
    pub min_return: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub max_volatility: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Weights {
    #[serde(skip_serializing_if = "is_default")]
    pub min: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub max: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub bounds: BTreeMap<String, [Option<f64>; 2]>,
    #[serde(skip_serializing_if = "is_default")]
    pub groups: Vec<Group>,
    #[serde(skip_serializing_if = "is_default")]
    pub max_gross: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub current: BTreeMap<String, f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub max_turnover: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Group {
    pub name: String,
    pub assets: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub min: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub max: Option<f64>,
}

/// What the page shows. It has no effect on the answer.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct View {
    #[serde(skip_serializing_if = "is_default")]
    pub estimate: Option<usize>,
    /// For the capital market line, when the objective has no risk-free rate of its own.
    #[serde(skip_serializing_if = "is_default")]
    pub risk_free: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub layers: Vec<Layer>,
    /// The share of cash in a mix with the tangency portfolio; negative for borrowing.
    #[serde(skip_serializing_if = "is_default")]
    pub cash: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub pins: Vec<Pin>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Layer {
    Objectives,
    Cloud,
    /// The axes reach back to zero volatility.
    Origin,
    /// The capital market line and the tangency portfolio are left out.
    NoMarketLine,
}

/// An answer kept for comparison.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Pin {
    pub name: String,
    #[serde(rename = "return")]
    pub mean: f64,
    pub volatility: f64,
    pub weights: BTreeMap<String, f64>,
}

impl Scenario {
    pub fn of(example: Example) -> Self {
        Self { example: Some(example), objective: super::Kind::Sharpe.with(example.risk_free()), ..Self::default() }
    }

    pub fn parse(bytes: &[u8]) -> Result<Self, Failure> {
        #[derive(Deserialize)]
        struct Versioned {
            version: Option<f64>,
        }
        let refuse = |reason: String| Failure::invalid(Section::Data, format!("The scenario cannot be read: {reason}"));
        if bytes.len() > MAX_SCENARIO_BYTES {
            return Err(refuse(format!(
                "it is larger than {} MB. Load data as CSV, not as JSON.",
                MAX_SCENARIO_BYTES >> 20
            )));
        }
        let text = decode(bytes);
        let versioned: Versioned = serde_json::from_str(&text)
            .map_err(|error| refuse(format!("{error}. It must be a JSON object such as {{\"version\": 1}}.")))?;
        match versioned.version {
            Some(version) if version == f64::from(VERSION) => {}
            Some(version) => {
                return Err(refuse(format!(
                    "it has version {version}, and this release reads version {VERSION}. Use a newer release."
                )));
            }
            None => return Err(refuse(format!("it has no “version”. Add \"version\": {VERSION}."))),
        }
        let mut scenario: Self = serde_json::from_str(&text)
            .map_err(|error| refuse(format!("{error}. Correct that field, or remove it.")))?;
        if scenario.estimates.is_empty() {
            scenario.estimates.push(Estimate::default());
        }
        Ok(scenario)
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    pub fn risk_free(&self) -> f64 {
        let own = self.objective.kind.parameters().contains(&super::Parameter::RiskFree);
        if own { self.objective.risk_free } else { self.view.risk_free }.unwrap_or(0.0)
    }

    pub fn set_risk_free(&mut self, rate: f64) {
        match self.objective.kind.parameters().contains(&super::Parameter::RiskFree) {
            true => self.objective.risk_free = Some(rate),
            false => self.view.risk_free = Some(rate),
        }
    }

    /// Changes the objective, and keeps the estimate that it uses and the capital market line where they are.
    pub fn set_objective(&mut self, objective: ObjectiveSpec) {
        self.view.risk_free = Some(self.risk_free()).filter(|_| objective.risk_free.is_none());
        let estimate = self.objective.estimate.filter(|_| objective.kind != super::Kind::Formula);
        self.objective = ObjectiveSpec { estimate, ..objective };
    }

    /// The index of the estimate that the chart shows.
    pub fn viewed(&self) -> usize {
        self.view.estimate.unwrap_or(1).clamp(1, self.estimates.len().max(1)) - 1
    }

    pub fn estimate_name(&self, index: usize) -> String {
        self.estimates
            .get(index)
            .map(|estimate| estimate.name.clone())
            .filter(|name| !name.is_empty())
            .unwrap_or_else(|| format!("Estimate {}", index + 1))
    }

    /// An estimate's tightest return floor or volatility cap.
    pub fn limit(&self, estimate: usize, is_cap: bool) -> Option<f64> {
        let own = self.limits.iter().filter(|limit| limit.estimate.unwrap_or(1) == estimate + 1);
        own.filter_map(|limit| if is_cap { limit.max_volatility } else { limit.min_return }).reduce(if is_cap {
            f64::min
        } else {
            f64::max
        })
    }

    pub fn set_limit(&mut self, estimate: usize, is_cap: bool, value: Option<f64>) {
        let (min_return, max_volatility) =
            if is_cap { (self.limit(estimate, false), value) } else { (value, self.limit(estimate, true)) };
        self.limits.retain(|limit| limit.estimate.unwrap_or(1) != estimate + 1);
        if min_return.or(max_volatility).is_some() {
            self.limits.push(LimitSpec { estimate: Some(estimate + 1), min_return, max_volatility });
        }
    }

    /// Types over an asset's figures in the viewed estimate. An added asset has its own, which all estimates share.
    pub fn set_asset(&mut self, name: &str, mean: Option<f64>, volatility: Option<f64>) {
        let viewed = self.viewed();
        if let Some(asset) = self.added.iter_mut().find(|asset| asset.name == name) {
            (asset.mean, asset.volatility) = (mean.unwrap_or(asset.mean), volatility.unwrap_or(asset.volatility));
        } else {
            self.estimates[viewed].means.extend(mean.map(|mean| (name.into(), mean)));
            self.estimates[viewed].volatilities.extend(volatility.map(|volatility| (name.into(), volatility)));
        }
    }

    /// Removes an estimate with its limits, and renumbers what refers to the later ones.
    pub fn remove_estimate(&mut self, index: usize) {
        self.estimates.remove(index);
        self.limits.retain(|limit| limit.estimate.unwrap_or(1) != index + 1);
        let references = self
            .limits
            .iter_mut()
            .map(|limit| &mut limit.estimate)
            .chain([&mut self.objective.estimate, &mut self.view.estimate]);
        for number in references {
            *number =
                number.filter(|&number| number != index + 1).map(|number| number - usize::from(number > index + 1));
        }
    }

    /// Drops everything that is said about assets for which `keep` is false.
    pub fn retain_assets(&mut self, keep: &dyn Fn(&str) -> bool) {
        self.added.retain(|asset| keep(&asset.name));
        self.weights.bounds.retain(|name, _| keep(name));
        self.weights.current.retain(|name, _| keep(name));
        self.weights.groups.iter_mut().for_each(|group| group.assets.retain(|name| keep(name)));
        for estimate in &mut self.estimates {
            estimate.means.retain(|name, _| keep(name));
            estimate.volatilities.retain(|name, _| keep(name));
            estimate.correlations.retain(|(a, b, _)| keep(a) && keep(b));
        }
    }

    /// Selects these of the data's assets.
    pub fn select_assets(&mut self, assets: Vec<String>) {
        let added: Vec<String> = self.added.iter().map(|asset| asset.name.clone()).collect();
        self.retain_assets(&|name| assets.iter().chain(&added).any(|kept| kept == name));
        self.data.assets = Some(assets);
    }
}

/// Windows editors save JSON with a byte-order mark, or as UTF-16.
fn decode(bytes: &[u8]) -> String {
    let wide = |unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&bytes[2..].as_chunks().0.iter().map(|&pair| unit(pair)).collect::<Vec<_>>())
    };
    match bytes {
        [0xff, 0xfe, ..] => wide(u16::from_le_bytes),
        [0xfe, 0xff, ..] => wide(u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).trim_start_matches('\u{feff}').to_owned(),
    }
}
