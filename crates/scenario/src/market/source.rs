//! The three things that estimates are taken from: a history, a file of moments, or moments that a scenario carries.

use super::estimated::Estimated;
use crate::failure::{Failure, Remark, Section};
use crate::fix::Fix;
use crate::format::estimates::Estimate;
use crate::format::scenario::Scenario;
use crate::format::snapshot::Snapshot;
use frontier_data::{History, Impact, Note, Override, Selection};
use frontier_estimate::{CovarianceMethod, select};
use frontier_text::{count, list};
use nalgebra::{DMatrix, DVector};
use scqp::Moments;
use std::rc::Rc;

pub enum Source<'a> {
    History(&'a Rc<History>),
    Stated(&'a [String], &'a frontier_data::StatedMoments),
    Carried(&'a Snapshot),
}

impl Source<'_> {
    /// The selected assets.
    pub fn assets(&self, selection: &Selection) -> Result<Vec<String>, Failure> {
        Ok(self.chosen(selection)?.into_iter().map(|i| self.names()[i].clone()).collect())
    }

    fn names(&self) -> &[String] {
        match self {
            Self::History(history) => &history.assets,
            Self::Stated(names, _) => names,
            Self::Carried(snapshot) => &snapshot.assets,
        }
    }

    fn chosen(&self, selection: &Selection) -> Result<Vec<usize>, Failure> {
        selection
            .choose(self.names(), (0..self.names().len()).collect())
            .map_err(|message| Failure::invalid(Section::Data, message))
    }

    pub fn periods_per_year(&self, selection: &Selection) -> f64 {
        match self {
            Self::History(history) => history.periods_per_year,
            Self::Carried(snapshot) if snapshot.periods_per_year > 0.0 => {
                selection.periods_per_year.unwrap_or(snapshot.periods_per_year)
            }
            _ => selection.periods_per_year.unwrap_or(1.0),
        }
    }

    /// One of a scenario's estimates, before anything is typed over it.
    pub fn estimate(&self, scenario: &Scenario, index: usize) -> Result<Estimated, Failure> {
        let (recipe, name) = (scenario.estimates[index].recipe(), scenario.estimate_name(index));
        let moments = match self {
            Self::History(history) => {
                return Ok(Estimated::of_rows(history, window(history, &recipe, &name)?, &recipe));
            }
            Self::Stated(_, stated) => stated_moments(stated, &scenario.data, &recipe, &name)?,
            Self::Carried(snapshot) => snapshot
                .moments(&recipe)?
                .ok_or_else(|| Failure { section: Section::Estimates, ..needs_files(scenario, &name) })?,
        };
        Ok(select(&moments, &self.chosen(&scenario.data)?).into())
    }

    /// What is doubtful about one estimate.
    pub fn remark(&self, scenario: &Scenario, index: usize, plain: &Estimated) -> Option<Remark> {
        match self {
            Self::History(history) => too_few_rows(history, scenario, index),
            Self::Stated(_, stated) if index == 0 && scenario.data.percent.is_none() => unit_of(stated, plain),
            _ => None,
        }
    }
}

fn too_few_rows(history: &History, scenario: &Scenario, index: usize) -> Option<Remark> {
    let (estimate, name, assets) = (&scenario.estimates[index], scenario.estimate_name(index), history.assets.len());
    let rows = window(history, estimate, &name).ok()?.len();
    (rows <= assets && estimate.covariance != CovarianceMethod::LedoitWolf && !estimate.covariance.is_model()).then(
        || Remark {
            text: format!(
                "{name} has {} but only {}, so some portfolios look riskless when they are not.",
                count(assets, "asset"),
                count(rows, "row")
            ),
            // Gaps that cause this say more, and go first.
            impact: Impact::Share(0.95),
            offers: vec![("Use Ledoit-Wolf shrinkage".into(), Fix::Shrink(index))],
        },
    )
}

fn unit_of(stated: &frontier_data::StatedMoments, plain: &Estimated) -> Option<Remark> {
    if stated.seems_percent {
        let note = Note::warning("The figures are read as percentages: 5 is 5%.");
        return Some(note.offering("Read as fractions", Override::Percent(false)).into());
    }
    let mut risky =
        plain.variance.iter().map(|variance| variance.sqrt()).filter(|&volatility| volatility >= 1e-12).peekable();
    (risky.peek().is_some() && risky.all(|volatility| volatility >= 2.0)).then(|| {
        let note = Note::warning("Figures are read as fractions, so every volatility here is above 200%.");
        note.offering("Read as percentages", Override::Percent(true)).into()
    })
}

pub fn needs_files(scenario: &Scenario, subject: &str) -> Failure {
    let message = match scenario.files.is_empty() {
        true => format!("{subject} needs a file of prices, returns or moments. Load one."),
        false => format!("{subject} needs its data. Drop in {}.", list(&scenario.files, 6)),
    };
    Failure::invalid(Section::Data, message)
}

fn stated_moments(
    stated: &frontier_data::StatedMoments,
    selection: &Selection,
    recipe: &Estimate,
    name: &str,
) -> Result<Moments, Failure> {
    if selection.from.is_some() || selection.to.is_some() {
        return Err(Failure::invalid(
            Section::Data,
            "A file of moments has no dates to choose from. Clear the date range.",
        ));
    } else if *recipe != Estimate::default() {
        let message = format!(
            "{name} needs a history of returns, and this data holds only moments. Load a history, or use the plain estimate."
        );
        return Err(Failure::invalid(Section::Estimates, message));
    }
    let (n, unit) = (stated.mean.len(), if selection.percent.unwrap_or(stated.seems_percent) { 100.0 } else { 1.0 });
    Ok(Moments {
        mean: DVector::from_column_slice(&stated.mean) / unit,
        covariance: DMatrix::from_column_slice(n, n, &stated.covariance) / (unit * unit),
    })
}

/// The returns that an estimate uses.
fn window(history: &History, recipe: &Estimate, name: &str) -> Result<std::ops::Range<usize>, Failure> {
    let invalid = |message: String| Failure::invalid(Section::Estimates, format!("{name}: {message}"));
    let mut rows = frontier_data::rows_between(
        &history.dates,
        history.returns().len(),
        recipe.from.as_deref(),
        recipe.to.as_deref(),
    )
    .map_err(invalid)?;
    rows.start = rows.start.max(rows.end.saturating_sub(recipe.last.unwrap_or(usize::MAX)));
    if rows.len() < 2 {
        Err(invalid(format!(
            "it covers {} of returns, and a covariance needs at least 2. Widen it.",
            count(rows.len(), "row")
        )))
    } else if recipe.half_life.is_some_and(|half_life| half_life < 0.5) {
        Err(invalid("the half-life must be at least half a row. Raise it.".into()))
    } else {
        Ok(rows)
    }
}
