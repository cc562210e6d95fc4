//! From a scenario's names and numbers to indices.

use super::failure::{Failure, Section};
use crate::text::list;

pub fn index_of(assets: &[String], name: &str, section: Section) -> Result<usize, Failure> {
    assets.iter().position(|asset| asset == name).ok_or_else(|| {
        Failure::invalid(
            section,
            format!("“{name}” is not among the assets, which are {}. Correct the name, or remove it.", list(assets, 6)),
        )
    })
}

pub fn estimate_index(number: Option<usize>, estimates: usize, section: Section) -> Result<usize, Failure> {
    match number.unwrap_or(1) {
        number if (1..=estimates).contains(&number) => Ok(number - 1),
        number => Err(Failure::invalid(
            section,
            format!("There is no estimate {number}: they are numbered from 1 to {estimates}. Add it, or use another."),
        )),
    }
}
