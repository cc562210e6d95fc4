//! From a scenario's names and numbers to indices.

use crate::failure::{Failure, Section};
use frontier_text::list;
use std::collections::HashMap;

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

/// A figure for each asset, which is 0 for those that are not named.
pub fn by_asset<'a>(
    assets: &[String],
    named: impl IntoIterator<Item = (&'a String, &'a f64)>,
    section: Section,
) -> Result<Vec<f64>, Failure> {
    let (mut figures, mut named) = (vec![0.0; assets.len()], named.into_iter().peekable());
    let places: HashMap<&String, usize> = named.peek().map(|_| assets.iter().zip(0..).collect()).unwrap_or_default();
    for (name, &figure) in named {
        figures[places.get(name).map_or_else(|| index_of(assets, name, section), |&place| Ok(place))?] = figure;
    }
    Ok(figures)
}
