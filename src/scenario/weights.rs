//! The scenario's `weights`.

use super::sparse::is_default;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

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

/// One of the single numbers of [`Weights`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Setting {
    Floor,
    Cap,
    Gross,
    Turnover,
}

impl Weights {
    pub fn get(&self, setting: Setting) -> Option<f64> {
        match setting {
            Setting::Floor => self.min,
            Setting::Cap => self.max,
            Setting::Gross => self.max_gross,
            Setting::Turnover => self.max_turnover,
        }
    }

    pub fn set(&mut self, setting: Setting, value: Option<f64>) {
        match setting {
            Setting::Floor => self.min = value,
            Setting::Cap => self.max = value,
            Setting::Gross => self.max_gross = value,
            Setting::Turnover => self.max_turnover = value,
        }
    }
}
