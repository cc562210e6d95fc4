//! The three things that estimates are taken from: a history, a file of moments, or moments that a scenario carries.

use super::model_warnings::shrinkage_warning;
use super::moments::EstimatedMoments;
use super::{models, whole_warnings};
use crate::failure::{Failure, Remark, Section};
use crate::fix::Fix;
use crate::format::{Estimate, Scenario, Snapshot};
use frontier_data::{Coverage, History, Impact, Note, Override, Selection, StatedMoments, rows_between};
use frontier_estimate::{BayesStein, CovarianceMethod, MeanMethod, select};
use frontier_text::{count, list};
use nalgebra::{DMatrix, DVector};
use scqp::Moments;
use std::ops::Range;
use std::rc::Rc;

/// The doubt that having too few rows casts. Gaps that cause it say more, and go first.
const TOO_FEW_ROWS_DOUBT: f64 = 0.95;
/// An asset with less volatility than this is riskless, and says nothing of the figures' unit.
const RISKLESS_VOLATILITY: f64 = 1e-12;
/// If no risky asset has less volatility than this, the figures are probably percentages.
const IMPLAUSIBLE_VOLATILITY: f64 = 2.0;
/// In rows.
const MIN_HALF_LIFE: f64 = 0.5;

#[derive(Clone, Copy)]
pub enum Source<'a> {
    History(&'a Rc<History>),
    Stated(&'a [String], &'a StatedMoments),
    Carried(&'a Snapshot),
}

impl Source<'_> {
    /// The selected assets.
    pub fn assets(&self, selection: &Selection) -> Result<Vec<String>, Failure> {
        if let Self::History(history) = self {
            return Ok(history.assets.clone());
        }
        let names = self.names();
        let indices = self.selected_indices(selection)?;
        Ok(indices.into_iter().map(|i| names[i].clone()).collect())
    }

    fn names(&self) -> &[String] {
        match self {
            Self::History(history) => &history.assets,
            Self::Stated(names, _) => names,
            Self::Carried(snapshot) => &snapshot.assets,
        }
    }

    fn selected_indices(&self, selection: &Selection) -> Result<Vec<usize>, Failure> {
        let names = self.names();
        let all = (0..names.len()).collect();
        selection.choose(names, all).map_err(|message| Failure::invalid(Section::Data, message))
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
    pub fn estimate(&self, scenario: &Scenario, index: usize) -> Result<EstimatedMoments, Failure> {
        let recipe = scenario.estimates[index].recipe();
        let name = scenario.estimate_name(index);
        let moments = match self {
            Self::History(history) => {
                let rows = window(history, &recipe, &name)?;
                if history.coverage == Coverage::Whole {
                    whole_warnings::check_returns(history, rows.clone(), &name)?;
                }
                if recipe.mean == MeanMethod::BayesStein {
                    let average_rows = BayesStein::rows_of(history.returns().window(rows.clone()));
                    models::check_rows(scenario, index, history.assets.len(), average_rows)?;
                }
                return Ok(EstimatedMoments::of_rows(history, rows, &recipe));
            }
            Self::Stated(_, stated) => stated_moments(stated, &scenario.data, &recipe, &name)?,
            Self::Carried(snapshot) => snapshot
                .moments(&recipe)?
                .ok_or_else(|| Failure { section: Section::Estimates, ..needs_files(scenario, &name) })?,
        };
        Ok(select(&moments, &self.selected_indices(&scenario.data)?).into())
    }

    /// What is doubtful about one estimate.
    pub fn remark(&self, scenario: &Scenario, index: usize, plain: &EstimatedMoments) -> Option<Remark> {
        match self {
            Self::History(history) if scenario.estimates[index].covariance == CovarianceMethod::LedoitWolf => {
                let rows = window(history, &scenario.estimates[index], &scenario.estimate_name(index)).ok()?;
                shrinkage_warning(scenario, index, history, rows, plain)
            }
            Self::History(history) => too_few_rows_warning(history, scenario, index),
            Self::Stated(_, stated) if index == 0 && scenario.data.percent.is_none() => unit_warning(stated, plain),
            _ => None,
        }
    }
}

fn too_few_rows_warning(history: &History, scenario: &Scenario, index: usize) -> Option<Remark> {
    let estimate = &scenario.estimates[index];
    let name = scenario.estimate_name(index);
    let assets = history.assets.len();
    let rows = window(history, estimate, &name).ok()?.len();
    // Two rows show no noise in a correlation, so nothing is shrunk.
    let is_shrunk = estimate.covariance == CovarianceMethod::LedoitWolfCorrelation && rows > 2;
    if rows > assets || is_shrunk || estimate.covariance.is_model() {
        return None;
    }
    let text = format!(
        "{name} has {} but only {}, so some portfolios look riskless when they are not.",
        count(assets, "asset"),
        count(rows, "row")
    );
    let offers = vec![("Use Ledoit-Wolf shrinkage".into(), Fix::Shrink(index))];
    Some(Remark { text, impact: Impact::Share(TOO_FEW_ROWS_DOUBT), offers })
}

/// A warning, if stated moments were guessed to be percentages or look as if they should have been.
fn unit_warning(stated: &StatedMoments, plain: &EstimatedMoments) -> Option<Remark> {
    if stated.seems_percent {
        let note = Note::warning("The figures are read as percentages: 5 is 5%.");
        return Some(note.offering("Read as fractions", Override::Percent(false)).into());
    }
    let volatilities = plain.variance.iter().map(|variance| variance.sqrt());
    let least_risky = volatilities.filter(|&volatility| volatility >= RISKLESS_VOLATILITY).reduce(f64::min)?;
    if least_risky < IMPLAUSIBLE_VOLATILITY {
        return None;
    }
    let note = Note::warning("Figures are read as fractions, so every volatility here is above 200%.");
    Some(note.offering("Read as percentages", Override::Percent(true)).into())
}

pub fn needs_files(scenario: &Scenario, subject: &str) -> Failure {
    let message = if scenario.files.is_empty() {
        format!("{subject} needs a file of prices, returns or moments. Load one.")
    } else {
        format!("{subject} needs its data. Drop in {}.", list(&scenario.files, 6))
    };
    Failure::invalid(Section::Data, message)
}

fn stated_moments(
    stated: &StatedMoments,
    selection: &Selection,
    recipe: &Estimate,
    name: &str,
) -> Result<Moments, Failure> {
    if selection.from.is_some() || selection.to.is_some() {
        let message = "A file of moments has no dates to choose from. Clear the date range.";
        return Err(Failure::invalid(Section::Data, message));
    }
    if let Some(adjustment) = selection.adjust.first() {
        let message = "A file of moments has no rows to adjust. Load a history, or do not adjust.";
        let fix = Fix::Data(Override::Unadjust(adjustment.by.clone()));
        return Err(Failure::invalid(Section::Data, message).offering("Do not adjust", fix));
    }
    if *recipe != Estimate::default() {
        let message = format!(
            "{name} needs a history of returns, and this data holds only moments. Load a history, or use the plain estimate."
        );
        return Err(Failure::invalid(Section::Estimates, message));
    }
    let n = stated.mean.len();
    let is_percent = selection.percent.unwrap_or(stated.seems_percent);
    let unit = if is_percent { 100.0 } else { 1.0 };
    Ok(Moments {
        mean: DVector::from_column_slice(&stated.mean) / unit,
        covariance: DMatrix::from_column_slice(n, n, &stated.covariance) / (unit * unit),
    })
}

/// The rows of returns that an estimate uses.
fn window(history: &History, recipe: &Estimate, name: &str) -> Result<Range<usize>, Failure> {
    let invalid = |message: String| Failure::invalid(Section::Estimates, format!("{name}: {message}"));
    let from = recipe.from.as_deref();
    let to = recipe.to.as_deref();
    let mut rows = rows_between(&history.dates, history.returns().len(), from, to).map_err(invalid)?;
    if let Some(last) = recipe.last {
        rows.start = rows.start.max(rows.end.saturating_sub(last));
    }
    if rows.len() < 2 {
        let covered = count(rows.len(), "row");
        return Err(invalid(format!("it covers {covered} of returns, and a covariance needs at least 2. Widen it.")));
    }
    if recipe.half_life.is_some_and(|half_life| half_life < MIN_HALF_LIFE) {
        return Err(invalid("the half-life must be at least half a row. Raise it.".into()));
    }
    Ok(rows)
}
