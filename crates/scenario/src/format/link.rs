//! A scenario in a URL's fragment: `s1.`, a checksum, a point, and the JSON in URL-safe base 64.

use super::scenario::Scenario;
use crate::failure::{Failure, Section};
use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};

const FNV_OFFSET_BASIS: u32 = 0x811c_9dc5;
const FNV_PRIME: u32 = 0x0100_0193;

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

/// None if the fragment is not a scenario's at all.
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
    let Some(json) = verified_json(payload) else {
        let message = "This link is damaged, perhaps cut short in a message. Ask for it again, or for a scenario file.";
        return Err(Failure::invalid(Section::Data, message));
    };
    Scenario::parse(&json)
}

/// None unless it decodes, and matches its checksum.
fn verified_json(payload: &str) -> Option<Vec<u8>> {
    let (stated_checksum, encoded) = payload.split_once('.')?;
    let json = BASE64_URL_SAFE_NO_PAD.decode(encoded).ok()?;
    (checksum(&json) == stated_checksum).then_some(json)
}
