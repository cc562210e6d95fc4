//! What reading has to say: decisions, doubts and refusals.

use super::selection::Override;
use serde::{Deserialize, Serialize};

/// A refusal gives the cause and the way out.
pub type Read<T> = Result<T, Note>;

/// A cell of one of the sheets, which are numbered through all the files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Spot {
    pub sheet: u32,
    pub row: u32,
    pub column: u32,
}

/// How much of the answer a note puts in doubt.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Stake {
    None,
    /// From 0 to 1.
    Share(f64),
    /// As much as the answer holds of these.
    Assets(Vec<String>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Note {
    pub text: String,
    pub stake: Stake,
    /// Each with the label of its button, the most helpful first.
    pub offers: Vec<(String, Override)>,
    pub spot: Option<Spot>,
}

/// A warning's stake, unless it knows better: something was left out or assumed, most likely rightly.
const USUAL_STAKE: f64 = 0.1;

impl Note {
    pub fn info(text: impl Into<String>) -> Self {
        Self { text: text.into(), stake: Stake::None, offers: Vec::new(), spot: None }
    }

    pub fn warning(text: impl Into<String>) -> Self {
        Self::info(text).staking(Stake::Share(USUAL_STAKE))
    }

    pub fn staking(self, stake: Stake) -> Self {
        Self { stake, ..self }
    }

    pub fn offering(mut self, label: impl Into<String>, change: Override) -> Self {
        self.offers.push((label.into(), change));
        self
    }

    /// Says which file or sheet it is about.
    pub fn of(self, name: &str) -> Self {
        Self { text: format!("{name}: {}", self.text), ..self }
    }

    pub fn is_warning(&self) -> bool {
        self.stake != Stake::None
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
