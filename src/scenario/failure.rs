//! Why there is no answer, things worth knowing about one, and the changes that are offered with either.

use super::Scenario;
use crate::estimate::CovarianceMethod;
use crate::import::{Note, Override};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Status {
    Infeasible,
    Undefined,
    Invalid,
    NotConverged,
}

impl Status {
    pub fn name(self) -> &'static str {
        ["infeasible", "undefined", "invalid", "not-converged"][self as usize]
    }
}

/// The controls that a message belongs beside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Section {
    Data,
    Objective,
    Weights,
    Estimates,
    WhatIf,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Failure {
    pub status: Status,
    pub section: Section,
    pub message: String,
    /// The character of the formula that is at fault.
    pub position: Option<usize>,
    /// Each with the label of its button.
    pub offers: Vec<(String, Change)>,
}

impl Failure {
    pub fn new(status: Status, section: Section, message: impl Into<String>) -> Self {
        Self { status, section, message: message.into(), position: None, offers: Vec::new() }
    }

    pub fn invalid(section: Section, message: impl Into<String>) -> Self {
        Self::new(Status::Invalid, section, message)
    }

    pub fn offering(mut self, label: impl Into<String>, change: Change) -> Self {
        self.offers.push((label.into(), change));
        self
    }
}

impl From<Note> for Failure {
    fn from(note: Note) -> Self {
        let Remark { text, offers, .. } = note.into();
        Self { offers, ..Self::invalid(Section::Data, text) }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Remark {
    pub text: String,
    pub is_warning: bool,
    pub offers: Vec<(String, Change)>,
}

impl From<Note> for Remark {
    fn from(Note { text, is_warning, offers }: Note) -> Self {
        Self {
            text,
            is_warning,
            offers: offers.into_iter().map(|(label, change)| (label, Change::Data(change))).collect(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Change {
    Data(Override),
    Shrink(usize),
    Repair,
    RiskFree(f64),
    /// The objective's own target.
    Target(f64),
    Limit {
        estimate: usize,
        is_cap: bool,
        value: f64,
    },
    Floor(f64),
    Cap(f64),
    Group {
        index: usize,
        is_cap: bool,
        value: f64,
    },
    Gross(f64),
    Turnover(f64),
}

impl Change {
    pub fn apply(self, scenario: &mut Scenario) {
        let weights = &mut scenario.weights;
        match self {
            Self::Data(Override::Keep(assets)) => scenario.select_assets(assets),
            Self::Data(change) => change.apply(&mut scenario.data),
            Self::Shrink(index) => scenario
                .estimates
                .iter_mut()
                .skip(index)
                .take(1)
                .for_each(|e| e.covariance = CovarianceMethod::LedoitWolf),
            Self::Repair => scenario.repair = true,
            Self::RiskFree(rate) => scenario.set_risk_free(rate),
            Self::Target(value) => scenario.set_objective(scenario.objective.kind.with(value)),
            Self::Limit { estimate, is_cap, value } => scenario.set_limit(estimate, is_cap, Some(value)),
            Self::Floor(value) => weights.min = Some(value),
            Self::Cap(value) => weights.max = Some(value),
            Self::Group { index, is_cap, value } => {
                if let Some(group) = weights.groups.get_mut(index) {
                    *if is_cap { &mut group.max } else { &mut group.min } = Some(value);
                }
            }
            Self::Gross(value) => weights.max_gross = Some(value),
            Self::Turnover(value) => weights.max_turnover = Some(value),
        }
    }
}
