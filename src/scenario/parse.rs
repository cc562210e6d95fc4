//! Reading a scenario's JSON.

use super::estimates::Estimate;
use super::failure::{Failure, Section};
use super::format::{Scenario, VERSION};
use serde::Deserialize;

pub const MAX_SCENARIO_BYTES: usize = 8 << 20;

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
