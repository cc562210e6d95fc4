//! Why there is no answer, and things worth knowing about one.

use crate::fix::Fix;
use frontier_data::{Impact, Note};
use serde::{Deserialize, Serialize};

/// The doubt that each unit of weight in bad data casts: a tenth of a portfolio undermines it.
const DOUBT_PER_WEIGHT: f64 = 5.0;
/// The most doubt that bad data in some assets can cast.
const MAX_DOUBT_FROM_ASSETS: f64 = 0.9;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Status {
    Infeasible,
    Undefined,
    Invalid,
    NotConverged,
}

impl Status {
    pub fn name(self) -> &'static str {
        match self {
            Self::Infeasible => "infeasible",
            Self::Undefined => "undefined",
            Self::Invalid => "invalid",
            Self::NotConverged => "not-converged",
        }
    }
}

/// The controls that a message belongs beside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Section {
    Data,
    Objective,
    Weights,
    Cash,
    Holdings,
    Benchmark,
    Estimates,
    WhatIf,
    /// A market that is still to be typed.
    Market,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Failure {
    pub status: Status,
    pub section: Section,
    pub message: String,
    /// The character of the formula that is at fault.
    pub position: Option<usize>,
    /// Each with the label of its button. A stage that fails only proposes them: a user is shown those of an
    /// [`OfferSearch`](crate::OfferSearch), which have been solved.
    pub offers: Vec<(String, Fix)>,
}

impl Failure {
    pub fn new(status: Status, section: Section, message: impl Into<String>) -> Self {
        Self { status, section, message: message.into(), position: None, offers: Vec::new() }
    }

    pub fn invalid(section: Section, message: impl Into<String>) -> Self {
        Self::new(Status::Invalid, section, message)
    }

    pub(crate) fn infeasible(section: Section, message: impl Into<String>) -> Self {
        Self::new(Status::Infeasible, section, message)
    }

    /// The objective has no optimum.
    pub(crate) fn undefined(message: impl Into<String>) -> Self {
        Self::new(Status::Undefined, Section::Objective, message)
    }

    pub(crate) fn with_offer(self, (label, fix): (String, Fix)) -> Self {
        self.offering(label, fix)
    }

    pub fn offering(mut self, label: impl Into<String>, fix: Fix) -> Self {
        self.offers.push((label.into(), fix));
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
    pub impact: Impact,
    pub offers: Vec<(String, Fix)>,
}

impl From<Note> for Remark {
    fn from(Note { text, impact, offers, .. }: Note) -> Self {
        let offers = offers.into_iter().map(|(label, offer)| (label, Fix::from(offer))).collect();
        Self { text, impact, offers }
    }
}

impl Remark {
    pub fn is_warning(&self) -> bool {
        self.impact != Impact::None
    }

    /// How much of an answer it puts in doubt, given what that holds of each asset.
    pub fn effect(&self, weight: impl Fn(&str) -> f64) -> f64 {
        match &self.impact {
            Impact::None => -1.0,
            Impact::Share(share) => *share,
            Impact::Assets(names) => {
                let held: f64 = names.iter().map(|name| weight(name).abs()).sum();
                (DOUBT_PER_WEIGHT * held).min(MAX_DOUBT_FROM_ASSETS)
            }
        }
    }
}
