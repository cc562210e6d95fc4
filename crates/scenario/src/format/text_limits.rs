//! Shortening the names and other texts of a scenario that are too long, alike wherever they are referred to.

use super::fields::estimates::Estimate;
use super::fields::exercise::{Asked, Exercise};
use super::fields::view::View;
use super::fields::weights::Weights;
use super::scenario::Scenario;
use frontier_data::names::{MAX_NAME_LENGTH, is_too_long, short_file_name, short_name, shortened_note};
use frontier_data::{Note, Selection};
use frontier_text::clipped;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::Arc;

/// Of a formula, or of what a table, a sheet or a column is called. None that works comes near it, so one that is cut
/// short is still refused for what it is.
pub const MAX_SETTING_LENGTH: usize = 1_000;
/// Of an exercise's question, or a list of ranges.
pub const MAX_PROSE_LENGTH: usize = 20_000;

impl Scenario {
    /// An asset's name is shortened as the reader shortens it, so that it still names the same column.
    pub fn shorten_texts(&mut self) {
        let mut assets = ShortNames::among(self.declared_assets());
        self.shorten_with(&mut assets);
    }

    /// A warning, if a name that the scenario gives has been shortened.
    pub(crate) fn shortened_names_note(&self) -> Option<Note> {
        let groups = self.weights.groups.iter().map(|group| &group.name);
        let rows = self.weights.rows.iter().map(|row| &row.name);
        let estimates = self.estimates.iter().map(|estimate| &estimate.name);
        let pins = self.view.pins.iter().map(|pin| &pin.name);
        shortened_note(self.declared_assets().chain(groups).chain(rows).chain(estimates).chain(pins))
    }

    /// Those that the scenario itself brings, where others only refer to the data's.
    fn declared_assets(&self) -> impl Iterator<Item = &String> {
        let carried = self.market.iter().flat_map(|market| &market.assets);
        carried.chain(self.added.iter().map(|asset| &asset.name))
    }

    /// The lists that have the assets in the data's order go first, since repeats are numbered as they are met.
    fn shorten_with(&mut self, assets: &mut ShortNames) {
        if let Some(market) = &mut self.market
            && market.assets.iter().any(|name| is_too_long(name))
        {
            assets.shorten_all(&mut Arc::make_mut(market).assets);
        }
        assets.shorten_all(self.data.assets.iter_mut().flatten());
        for adjustment in &mut self.data.adjust {
            assets.shorten(&mut adjustment.by);
            assets.shorten_all(adjustment.assets.iter_mut().flatten());
        }
        assets.shorten_all(self.added.iter_mut().map(|asset| &mut asset.name));
        if let Some(model) = &mut self.index_model {
            assets.shorten(&mut model.market);
            for figures in model.figures_mut() {
                assets.shorten_keys(figures);
            }
        }
        assets.shorten_keys(&mut self.benchmark);
        shorten_weights(&mut self.weights, assets);
        shorten_labels(self.estimates.iter_mut().map(|estimate| &mut estimate.name));
        for estimate in &mut self.estimates {
            shorten_estimate(estimate, assets);
        }
        shorten_view(&mut self.view, assets);
        shorten_selection(&mut self.data);
        clip_all([&mut self.objective.formula], MAX_SETTING_LENGTH);
        for file in &mut self.files {
            *file = short_file_name(file);
        }
    }
}

/// Gives each long name of one kind a short one that no other has.
struct ShortNames {
    of_long: HashMap<String, String>,
    taken: HashSet<String>,
    /// For each shortened text, the last number that a repeat of it got.
    repeats: HashMap<String, usize>,
}

impl ShortNames {
    fn among<'a>(names: impl Iterator<Item = &'a String>) -> Self {
        let taken = names.filter(|name| !is_too_long(name)).cloned().collect();
        Self { of_long: HashMap::new(), taken, repeats: HashMap::new() }
    }

    fn shorten(&mut self, name: &mut String) {
        if !is_too_long(name) {
            return;
        }
        if let Some(short) = self.of_long.get(name) {
            *name = short.clone();
            return;
        }
        let stem = short_name(name);
        let mut short = stem.clone();
        let repeat = self.repeats.entry(stem.clone()).or_insert(1);
        while !self.taken.insert(short.clone()) {
            *repeat += 1;
            short = format!("{stem} ({repeat})");
        }
        let long = std::mem::replace(name, short.clone());
        self.of_long.insert(long, short);
    }

    fn shorten_all<'a>(&mut self, names: impl IntoIterator<Item = &'a mut String>) {
        for name in names {
            self.shorten(name);
        }
    }

    fn shorten_keys<T>(&mut self, map: &mut BTreeMap<String, T>) {
        if !map.keys().any(|name| is_too_long(name)) {
            return;
        }
        for (mut name, value) in std::mem::take(map) {
            self.shorten(&mut name);
            map.insert(name, value);
        }
    }
}

/// For names that nothing refers to.
fn shorten_labels<'a>(labels: impl Iterator<Item = &'a mut String>) {
    let labels: Vec<&mut String> = labels.collect();
    ShortNames::among(labels.iter().map(|label| &**label)).shorten_all(labels);
}

fn clip(text: &mut String, most: usize) {
    if text.len() > most {
        *text = clipped(text, most);
    }
}

fn clip_all<const N: usize>(texts: [&mut Option<String>; N], most: usize) {
    for text in texts.into_iter().flatten() {
        clip(text, most);
    }
}

fn shorten_weights(weights: &mut Weights, assets: &mut ShortNames) {
    assets.shorten_keys(&mut weights.bounds);
    assets.shorten_keys(&mut weights.current);
    assets.shorten_keys(&mut weights.costs);
    for group in &mut weights.groups {
        assets.shorten_all(&mut group.assets);
    }
    for row in &mut weights.rows {
        assets.shorten_keys(&mut row.coefficients);
    }
    shorten_labels(weights.groups.iter_mut().map(|group| &mut group.name));
    shorten_labels(weights.rows.iter_mut().map(|row| &mut row.name));
}

fn shorten_estimate(estimate: &mut Estimate, assets: &mut ShortNames) {
    assets.shorten_keys(&mut estimate.means);
    assets.shorten_keys(&mut estimate.volatilities);
    for view in &mut estimate.views {
        assets.shorten_keys(&mut view.assets);
    }
    for (first, second, _) in estimate.correlations.iter_mut().chain(&mut estimate.covariances) {
        assets.shorten_all([first, second]);
    }
    clip_all([&mut estimate.from, &mut estimate.to], MAX_NAME_LENGTH);
}

fn shorten_view(view: &mut View, assets: &mut ShortNames) {
    assets.shorten_keys(&mut view.prices);
    assets.shorten_keys(&mut view.quantities);
    shorten_labels(view.pins.iter_mut().map(|pin| &mut pin.name));
    shorten_labels(view.left_out.iter_mut());
    shorten_labels(view.currencies.iter_mut());
    for pin in &mut view.pins {
        assets.shorten_keys(&mut pin.weights);
        if let Some(settings) = &mut pin.scenario {
            settings.shorten_with(assets);
        }
    }
    if let Some(exercise) = &mut view.exercise {
        shorten_exercise(exercise, assets);
    }
}

fn shorten_exercise(exercise: &mut Exercise, assets: &mut ShortNames) {
    clip(&mut exercise.title, MAX_NAME_LENGTH);
    clip(&mut exercise.question, MAX_PROSE_LENGTH);
    assets.shorten_all(exercise.find.iter_mut().flat_map(Asked::assets_mut));
    for part in &mut exercise.parts {
        clip(&mut part.question, MAX_PROSE_LENGTH);
        clip_all([&mut part.objective.formula], MAX_SETTING_LENGTH);
        assets.shorten_all(part.find.iter_mut().flat_map(Asked::assets_mut));
        shorten_weights(&mut part.weights, assets);
    }
}

fn shorten_selection(data: &mut Selection) {
    clip_all([&mut data.from, &mut data.to, &mut data.encoding, &mut data.dates, &mut data.names], MAX_NAME_LENGTH);
    clip_all([&mut data.table, &mut data.sheet, &mut data.column], MAX_SETTING_LENGTH);
    clip_all([&mut data.range], MAX_PROSE_LENGTH);
}
