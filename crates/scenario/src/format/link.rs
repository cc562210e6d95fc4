//! A scenario in a URL's fragment, alone or with a history. docs/formats.md has the layouts.

use super::scenario::Scenario;
use crate::failure::{Failure, Section};
use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};

/// With usual settings, a link then stays under the 8,000 characters that HTTP asks every system to pass.
pub const MAX_LINKED_HISTORY_LENGTH: usize = 7_500;
/// The releases that lack it take any number but 1 for a newer release's.
pub(super) const WITH_HISTORY: &str = "s2.data.";
const FNV_OFFSET_BASIS: u32 = 0x811c_9dc5;
const FNV_PRIME: u32 = 0x0100_0193;

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub scenario: Scenario,
    /// As the reader packs it.
    pub history: Option<Vec<u8>>,
}

impl Link {
    pub fn to_fragment(&self) -> String {
        let Some(history) = &self.history else { return to_fragment(&self.scenario) };
        let json = self.scenario.to_json().into_bytes();
        let checksum = checksum(&[&json[..], history].concat());
        let [json, history] = [&json, history].map(|bytes| BASE64_URL_SAFE_NO_PAD.encode(bytes));
        format!("{WITH_HISTORY}{checksum}.{json}.{history}")
    }

    /// None if the fragment is not a scenario's at all.
    pub fn parse(fragment: &str) -> Option<Result<Self, Failure>> {
        match fragment.strip_prefix(WITH_HISTORY) {
            Some(payload) => Some(parse_with_history(payload)),
            None => Some(from_fragment(fragment)?.map(|scenario| Self { scenario, history: None })),
        }
    }

    pub fn damaged() -> Failure {
        let message = "This link is damaged, perhaps cut short in a message. Ask for it again, or for a scenario file.";
        Failure::invalid(Section::Data, message)
    }
}

/// FNV-1a. A changed digit would otherwise still be a valid scenario, and a wrong one.
fn checksum(bytes: &[u8]) -> String {
    let mut hash = FNV_OFFSET_BASIS;
    for &byte in bytes {
        hash = (hash ^ u32::from(byte)).wrapping_mul(FNV_PRIME);
    }
    format!("{hash:08x}")
}

pub fn to_fragment(scenario: &Scenario) -> String {
    let json = scenario.to_json();
    format!("s1.{}.{}", checksum(json.as_bytes()), BASE64_URL_SAFE_NO_PAD.encode(&json))
}

/// Of a link without a history. None if the fragment is not a scenario's at all.
pub fn from_fragment(fragment: &str) -> Option<Result<Scenario, Failure>> {
    let (version, payload) = fragment.strip_prefix('s')?.split_once('.')?;
    if version.parse::<u32>().is_err() {
        return None;
    }
    Some(parse_payload(version, payload))
}

fn parse_payload(version: &str, payload: &str) -> Result<Scenario, Failure> {
    if version != "1" {
        return Err(Failure::invalid(Section::Data, "This link was made by a newer release. Open it there."));
    }
    Scenario::parse(&verified_json(payload).ok_or_else(Link::damaged)?)
}

/// None unless it decodes, and matches its checksum.
fn verified_json(payload: &str) -> Option<Vec<u8>> {
    let (stated_checksum, encoded) = payload.split_once('.')?;
    let json = BASE64_URL_SAFE_NO_PAD.decode(encoded).ok()?;
    (checksum(&json) == stated_checksum).then_some(json)
}

fn parse_with_history(payload: &str) -> Result<Link, Failure> {
    let parts: Vec<&str> = payload.splitn(3, '.').collect();
    let [stated_checksum, json, history] = parts[..] else { return Err(Link::damaged()) };
    if history.len() > MAX_LINKED_HISTORY_LENGTH {
        return Err(Failure::invalid(
            Section::Data,
            "This link holds more data than a link may. Ask for the data file.",
        ));
    }
    let [Ok(json), Ok(history)] = [json, history].map(|text| BASE64_URL_SAFE_NO_PAD.decode(text)) else {
        return Err(Link::damaged());
    };
    if checksum(&[&json[..], &history].concat()) != stated_checksum {
        return Err(Link::damaged());
    }
    Ok(Link { scenario: Scenario::parse(&json)?, history: Some(history) })
}
