//! From a scenario's names and numbers to indices.

use crate::failure::{Failure, Section};
use crate::fix::Fix;
use frontier_text::list;
use std::collections::HashMap;

pub fn index_of(assets: &[String], name: &str, section: Section) -> Result<usize, Failure> {
    assets.iter().position(|asset| asset == name).ok_or_else(|| unknown_asset(assets, name, section))
}

fn unknown_asset(assets: &[String], name: &str, section: Section) -> Failure {
    let known = list(assets, 6);
    let message = format!("“{name}” is not among the assets, which are {known}. Correct the name, or remove it.");
    Failure::invalid(section, message)
        .offering("Remove what is said of absent assets", Fix::ForgetAllBut(assets.to_vec()))
}

/// A scenario numbers its estimates from 1, and means the first where it names none.
pub fn estimate_index(number: Option<usize>, estimates: usize, section: Section) -> Result<usize, Failure> {
    let number = number.unwrap_or(1);
    if (1..=estimates).contains(&number) {
        return Ok(number - 1);
    }
    let message =
        format!("There is no estimate {number}: they are numbered from 1 to {estimates}. Add it, or use another.");
    Err(Failure::invalid(section, message))
}

/// A figure for each asset, which is 0 for those that are not named.
pub fn by_asset<'a>(
    assets: &[String],
    named: impl IntoIterator<Item = (&'a String, &'a f64)>,
    section: Section,
) -> Result<Vec<f64>, Failure> {
    let mut figures = vec![0.0; assets.len()];
    let mut named = named.into_iter().peekable();
    if named.peek().is_none() {
        return Ok(figures);
    }
    let indices: HashMap<&String, usize> = assets.iter().zip(0..).collect();
    for (name, &figure) in named {
        let Some(&index) = indices.get(name) else {
            return Err(unknown_asset(assets, name, section));
        };
        figures[index] = figure;
    }
    Ok(figures)
}
