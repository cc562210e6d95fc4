//! The page's state. The scenario is the only part of substance: the rest is derived from it, or is how it is shown.

pub mod engine;
pub mod files;
mod history;
pub mod navigation;
pub mod playback;
pub mod race;

pub use navigation::Mode;

use super::browser;
use crate::chart::Theme;
use crate::scenario::{Change, Example, Failure, Scenario, Section};
use crate::service::{DataReport, Extras, Holdout, Outcome, Outline, Scene};
use leptos::prelude::*;
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq)]
pub enum Tab {
    Composition,
    Risk,
    Compare,
    Error,
    Solver,
    Data,
}

#[derive(Clone, Copy)]
pub struct App {
    pub scenario: RwSignal<Scenario>,
    history: RwSignal<history::History>,
    pub report: RwSignal<Arc<DataReport>>,
    pub scene: RwSignal<Arc<Scene>>,
    /// The last good answer in the scene's market.
    pub outcome: RwSignal<Option<Arc<Outcome>>>,
    pub holdout: RwSignal<Option<Result<Arc<Holdout>, String>>>,
    /// Why the present scenario has no answer.
    pub failure: RwSignal<Option<Failure>>,
    /// Why a file or a link was not taken. The scenario is as it was before.
    pub refusal: RwSignal<Option<Failure>>,
    pub is_solving: RwSignal<bool>,
    /// The share of the files that has been read, while they are being read.
    pub reading: RwSignal<Option<f64>>,
    pub mode: RwSignal<Mode>,
    pub tab: RwSignal<Tab>,
    pub playback: playback::Playback,
    /// The share of the rows that the holdout fits on.
    pub split: RwSignal<f64>,
    pub fan: RwSignal<Vec<Outline>>,
    pub is_fanning: RwSignal<bool>,
    /// The asset, and the pair of assets, that the what-if controls edit.
    pub pair: RwSignal<[String; 2]>,
    pub correlation: RwSignal<Option<f64>>,
    pub is_what_if_open: RwSignal<bool>,
    /// A return on the frontier that one chart points at, for the others to show.
    pub pointed_return: RwSignal<Option<f64>>,
    pub is_presenting: RwSignal<bool>,
    is_dark: RwSignal<bool>,
}

impl App {
    pub fn start() -> Self {
        const DARK: &str = "(prefers-color-scheme: dark)";
        let app = Self {
            scenario: RwSignal::new(Scenario::of(Example::Industries)),
            history: RwSignal::default(),
            report: RwSignal::default(),
            scene: RwSignal::default(),
            outcome: RwSignal::default(),
            holdout: RwSignal::default(),
            failure: RwSignal::default(),
            refusal: RwSignal::default(),
            is_solving: RwSignal::new(true),
            reading: RwSignal::default(),
            mode: RwSignal::new(Mode::Explore),
            tab: RwSignal::new(Tab::Composition),
            playback: playback::Playback::new(),
            split: RwSignal::new(0.5),
            fan: RwSignal::default(),
            is_fanning: RwSignal::default(),
            pair: RwSignal::default(),
            correlation: RwSignal::default(),
            is_what_if_open: RwSignal::default(),
            pointed_return: RwSignal::default(),
            is_presenting: RwSignal::default(),
            is_dark: RwSignal::new(browser::matches_media(DARK)),
        };
        if let Ok(Some(media)) = window().match_media(DARK) {
            browser::listen(&media, "change", move |_: web_sys::Event| app.is_dark.set(browser::matches_media(DARK)));
        }
        navigation::start(app);
        let extras = Memo::new(move |_| {
            let is_tested = app.tab.get() == Tab::Error
                || app.mode.get().lesson().is_some_and(|lesson| lesson.control == crate::lessons::Control::Split);
            Extras {
                holdout: is_tested.then(|| app.split.get()),
                pair: app.is_what_if_open.get().then(|| app.pair.get().into()),
            }
        });
        Effect::new(move |_| {
            app.scenario.track();
            engine::solve(app, extras.get());
        });
        app
    }

    pub fn theme(self) -> Theme {
        Theme::new(self.is_dark.get(), self.is_presenting.get())
    }

    /// Changes the scenario, as a step that can be undone. Changes in quick succession by one `control` are one step.
    pub fn edit_as(self, control: &str, change: &dyn Fn(&mut Scenario)) {
        let before = self.scenario.get_untracked();
        let mut after = before.clone();
        change(&mut after);
        self.refusal.set(None);
        if after != before {
            self.history.update(|history| history.record(before, control));
            self.show(after);
        }
    }

    pub fn edit(self, change: impl Fn(&mut Scenario)) {
        self.edit_as("", &change);
    }

    pub fn accept(self, change: &Change) {
        self.edit(|scenario| change.clone().apply(scenario));
    }

    /// Goes to another scenario altogether, and plays the solver's walk when its answer comes.
    pub fn open(self, scenario: &Scenario) {
        self.playback.replay_next();
        self.edit(|current| current.clone_from(scenario));
    }

    fn show(self, scenario: Scenario) {
        self.is_solving.set(true);
        self.is_fanning.set(false);
        if !self.fan.read_untracked().is_empty() {
            self.fan.set(Vec::new());
        }
        self.scenario.set(scenario);
    }

    /// Undoes a step, or redoes one.
    pub fn travel(self, is_back: bool) {
        let now = self.scenario.get_untracked();
        if let Some(scenario) = self.history.try_update(|history| history.travel(now, is_back)).flatten() {
            self.refusal.set(None);
            self.show(scenario);
        }
    }

    pub fn can_travel(self, is_back: bool) -> bool {
        self.history.read().can_travel(is_back)
    }

    /// Keeps the data and how it is read, and clears everything else.
    pub fn reset(self) {
        let now = self.scenario.get_untracked();
        let lesson = self.mode.get_untracked().lesson().map(|lesson| (lesson.scenario)());
        let recipe = now.estimates.iter().take(usize::from(now.market.is_some())).map(|estimate| estimate.recipe());
        let estimates = vec![recipe.into_iter().next().unwrap_or_default()];
        self.open(&lesson.or(now.example.map(Scenario::of)).unwrap_or(Scenario {
            files: now.files,
            data: now.data,
            market: now.market,
            estimates,
            ..Scenario::default()
        }));
    }

    /// What the `status` hook reports.
    pub fn status(self) -> &'static str {
        if self.is_solving.get() || self.reading.get().is_some() {
            return "busy";
        }
        let status = |failure: RwSignal<Option<Failure>>| failure.read().as_ref().map(|failure| failure.status.name());
        status(self.refusal).or(status(self.failure)).unwrap_or("optimal")
    }

    pub fn failure_in(self, section: Section) -> Option<Failure> {
        self.failure.get().filter(|failure| failure.section == section)
    }
}
