//! Reading and writing a scenario's JSON.

use super::fields::estimates::Estimate;
use super::scenario::{Scenario, VERSION};
use crate::failure::{Failure, Section};
use frontier_text::clipped;
use serde::Deserialize;

pub const MAX_SCENARIO_BYTES: usize = 8 << 20;
/// An error quotes the field or the text that is at fault, and is cut short at this many characters.
const MAX_ERROR_LENGTH: usize = 600;
const NO_SCENARIO: &str = "This JSON is no scenario, since it has no “version”. If it is meant as one, add \"version\": 1. If it is data, save it as CSV.";

impl Scenario {
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    /// Whether any field, of it or of a pin, has this very name.
    pub fn mentions(&self, name: &str) -> bool {
        self.to_json().contains(&serde_json::to_string(name).unwrap_or_default())
    }

    pub fn parse(bytes: &[u8]) -> Result<Self, Failure> {
        if bytes.len() > MAX_SCENARIO_BYTES {
            let megabytes = MAX_SCENARIO_BYTES >> 20;
            return Err(unreadable(&format!("it is larger than {megabytes} MB. Load data as CSV, not as JSON.")));
        }
        let Some(text) = decode(bytes) else {
            return Err(unreadable("its text is not Unicode. Save it again, with the encoding UTF-8."));
        };
        check_version(&text)?;
        let mut scenario: Self = serde_json::from_str(&text)
            .map_err(|error| unreadable(&format!("{}. Correct that field, or remove it.", in_words(&error))))?;
        if scenario.estimates.is_empty() {
            scenario.estimates.push(Estimate::default());
        }
        scenario.shorten_texts();
        Ok(scenario)
    }
}

fn unreadable(reason: &str) -> Failure {
    Failure::invalid(Section::Data, format!("The scenario cannot be read: {reason}"))
}

/// The version is read on its own first, so that a newer scenario is not refused for a field that is unknown here.
fn check_version(text: &str) -> Result<(), Failure> {
    #[derive(Deserialize)]
    struct Versioned {
        version: Option<f64>,
    }

    if text.trim_start().starts_with('[') {
        return Err(Failure::invalid(Section::Data, NO_SCENARIO));
    }
    let versioned: Versioned = serde_json::from_str(text).map_err(|error| {
        unreadable(&format!("{}. It must be a JSON object such as {{\"version\": 1}}.", in_words(&error)))
    })?;
    let Some(version) = versioned.version else {
        return Err(Failure::invalid(Section::Data, NO_SCENARIO));
    };
    if version != f64::from(VERSION) {
        let reason =
            format!("it has version {version}, and this release reads version {VERSION}. Use a newer release.");
        return Err(unreadable(&reason));
    }
    Ok(())
}

/// The error in a user's words, where serde names Rust's types.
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
    let mut text = error.to_string();
    if text.len() > MAX_ERROR_LENGTH {
        text = format!("{} at line {} column {}", clipped(&text, MAX_ERROR_LENGTH), error.line(), error.column());
    }
    for (theirs, ours) in WORDS {
        text = text.replace(theirs, ours);
    }
    match text.split_once("expected struct ").or(text.split_once("expected a map")) {
        Some((before, _)) => {
            format!("{before}expected fields in {{ }} at line {} column {}", error.line(), error.column())
        }
        None => text,
    }
}

/// Windows editors save JSON with a byte-order mark, or as UTF-16.
fn decode(bytes: &[u8]) -> Option<String> {
    match bytes {
        [0xff, 0xfe, rest @ ..] => decode_utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => decode_utf16(rest, u16::from_be_bytes),
        _ => {
            let text = std::str::from_utf8(bytes).ok()?;
            Some(text.trim_start_matches('\u{feff}').to_owned())
        }
    }
}

fn decode_utf16(bytes: &[u8], code_unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (pairs, _) = bytes.as_chunks();
    let code_units: Vec<u16> = pairs.iter().map(|&pair| code_unit(pair)).collect();
    String::from_utf16(&code_units).ok()
}
