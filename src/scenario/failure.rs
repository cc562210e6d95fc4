//! Why there is no answer, and things worth knowing about one.

use super::change::Change;
use crate::import::Note;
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
    Cash,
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
