//! A scenario in a URL's fragment: `s1.`, a checksum, a point, and the JSON in URL-safe base 64.

use super::scenario::Scenario;
use crate::failure::{Failure, Section};
use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};

/// FNV-1a. A changed digit would otherwise still be a valid scenario, and a wrong one.
fn checksum(bytes: &[u8]) -> String {
    format!(
        "{:08x}",
        bytes.iter().fold(0x811c_9dc5_u32, |hash, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
    )
}

pub fn to_fragment(scenario: &Scenario) -> String {
    let json = scenario.to_json();
    format!("s1.{}.{}", checksum(json.as_bytes()), BASE64_URL_SAFE_NO_PAD.encode(&json))
}

/// None if the fragment is not a scenario's at all.
pub fn from_fragment(fragment: &str) -> Option<Result<Scenario, Failure>> {
    let (format, rest) =
        fragment.strip_prefix('s')?.split_once('.').filter(|(format, _)| format.parse::<u32>().is_ok())?;
    let refuse = |message: &str| Err(Failure::invalid(Section::Data, message));
    let json = rest
        .split_once('.')
        .and_then(|(sum, text)| BASE64_URL_SAFE_NO_PAD.decode(text).ok().filter(|json| checksum(json) == sum));
    Some(match json {
        _ if format != "1" => refuse("This link was made by a newer release. Open it there."),
        Some(json) => Scenario::parse(&json),
        None => {
            refuse("This link is damaged, perhaps cut short in a message. Ask for it again, or for a scenario file.")
        }
    })
}
