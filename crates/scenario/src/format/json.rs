//! Reading a scenario's JSON.

use super::estimates::Estimate;
use super::scenario::{Scenario, VERSION};
use crate::failure::{Failure, Section};
use serde::Deserialize;

pub const MAX_SCENARIO_BYTES: usize = 8 << 20;
const NO_SCENARIO: &str = "This JSON is no scenario, since it has no “version”. If it is meant as one, add \"version\": 1. If it is data, save it as CSV.";

impl Scenario {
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
        let text = decode(bytes)
            .ok_or_else(|| refuse("its text is not Unicode. Save it again, with the encoding UTF-8.".into()))?;
        let not_one = || Failure::invalid(Section::Data, NO_SCENARIO);
        if text.trim_start().starts_with('[') {
            return Err(not_one());
        }
        let versioned: Versioned = serde_json::from_str(&text).map_err(|error| {
            refuse(format!("{}. It must be a JSON object such as {{\"version\": 1}}.", in_words(&error)))
        })?;
        match versioned.version {
            Some(version) if version == f64::from(VERSION) => {}
            Some(version) => {
                return Err(refuse(format!(
                    "it has version {version}, and this release reads version {VERSION}. Use a newer release."
                )));
            }
            None => return Err(not_one()),
        }
        let mut scenario: Self = serde_json::from_str(&text)
            .map_err(|error| refuse(format!("{}. Correct that field, or remove it.", in_words(&error))))?;
        if scenario.estimates.is_empty() {
            scenario.estimates.push(Estimate::default());
        }
        Ok(scenario)
    }
}

/// serde names Rust's types.
fn in_words(error: &serde_json::Error) -> String {
    const WORDS: [(&str, &str); 13] = [
        ("invalid type: ", "there is "),
        ("invalid value: ", "there is "),
        ("floating point", "the number"),
        ("integer `", "the number `"),
        ("expected f64", "expected a number"),
        ("expected usize", "expected a whole number"),
        ("expected u32", "expected a whole number"),
        ("is string", "is the text"),
        ("a string", "text in quotes"),
        ("a boolean", "true or false"),
        ("is sequence", "is a list"),
        ("a sequence", "a list in [ ]"),
        ("unknown variant", "unknown choice"),
    ];
    let text = WORDS.iter().fold(error.to_string(), |text, (theirs, ours)| text.replace(theirs, ours));
    match text.split_once("expected struct ").or(text.split_once("expected a map")) {
        Some((before, _)) => {
            format!("{before}expected fields in {{ }} at line {} column {}", error.line(), error.column())
        }
        None => text,
    }
}

/// Windows editors save JSON with a byte-order mark, or as UTF-16.
fn decode(bytes: &[u8]) -> Option<String> {
    let wide = |unit: fn([u8; 2]) -> u16| {
        String::from_utf16(&bytes[2..].as_chunks().0.iter().map(|&pair| unit(pair)).collect::<Vec<_>>()).ok()
    };
    match bytes {
        [0xff, 0xfe, ..] => wide(u16::from_le_bytes),
        [0xfe, 0xff, ..] => wide(u16::from_be_bytes),
        _ => Some(std::str::from_utf8(bytes).ok()?.trim_start_matches('\u{feff}').to_owned()),
    }
}
