//! What reading has to say: decisions, doubts and refusals.

use crate::selection::Override;
use serde::{Deserialize, Serialize};

/// A refusal gives the cause and the way out.
pub type ReadResult<T> = Result<T, Note>;

/// A cell of one of the sheets, which are numbered through all the files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CellAddress {
    pub sheet: u32,
    pub row: u32,
    pub column: u32,
}

/// How much of the answer a note puts in doubt.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Impact {
    None,
    /// From 0 to 1.
    Share(f64),
    /// As much as the answer holds of these.
    Assets(Vec<String>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Note {
    pub text: String,
    pub impact: Impact,
    /// Each with the label of its button, the most helpful first.
    pub offers: Vec<(String, Override)>,
    pub address: Option<CellAddress>,
}

/// A warning's impact, unless it knows better: something was left out or assumed, most likely rightly.
const USUAL_IMPACT: f64 = 0.1;

impl Note {
    pub fn info(text: impl Into<String>) -> Self {
        Self { text: text.into(), impact: Impact::None, offers: Vec::new(), address: None }
    }

    pub fn warning(text: impl Into<String>) -> Self {
        Self::info(text).with_impact(Impact::Share(USUAL_IMPACT))
    }

    pub fn with_impact(self, impact: Impact) -> Self {
        Self { impact, ..self }
    }

    pub fn offering(mut self, label: impl Into<String>, correction: Override) -> Self {
        self.offers.push((label.into(), correction));
        self
    }

    /// Says which file or sheet it is about.
    pub fn of(self, name: &str) -> Self {
        Self { text: format!("{name}: {}", self.text), ..self }
    }

    pub fn is_warning(&self) -> bool {
        self.impact != Impact::None
    }
}

impl From<String> for Note {
    fn from(text: String) -> Self {
        Self::warning(text)
    }
}

impl From<&str> for Note {
    fn from(text: &str) -> Self {
        Self::warning(text)
    }
}
