//! What the engine last said.

use frontier_scenario::{BindingLine, Failure, Remark, Scenario, Section};
use frontier_service::{
    CorrelationBlock, DataReport, DeferredScene, FollowUp, HoldingsStudy, Holdout, Outcome, PlacedPin, RangeReport,
    Scene, SimulatedPortfolios, StepTable, Update, Working,
};
use leptos::prelude::*;
use std::sync::Arc;

/// A warning that puts this much of the answer in doubt stands beside it.
const GRAVE_EFFECT: f64 = 0.5;
const RANGES_STOPPED: &str = "The search for the ranges was stopped. Change the leeway to start it again.";

#[derive(Clone, Copy, Default)]
pub struct Answers {
    /// The store's count of opened scenarios, for the scenario that these are of.
    pub open_count: RwSignal<u64>,
    pub report: RwSignal<Arc<DataReport>>,
    pub scene: RwSignal<Arc<Scene>>,
    /// Whether the scene is still that of earlier limits.
    pub is_scene_due: RwSignal<bool>,
    /// The last good answer in the scene's market.
    pub outcome: RwSignal<Option<Arc<Outcome>>>,
    /// Why the present scenario has no answer. Every reply sets it.
    pub failure: RwSignal<Option<Failure>>,
    /// Whether that is because the user cancelled the solving.
    pub is_cancelled: RwSignal<bool>,
    /// The constraints that bind at the answer.
    pub binding: RwSignal<Vec<BindingLine>>,
    /// Whether their figures, or the failure's offers, are still to come.
    pub is_follow_up_due: RwSignal<bool>,
    /// The pins, in the scene's market.
    pub pins: RwSignal<Vec<PlacedPin>>,
    pub holdout: RwSignal<Option<Result<Arc<Holdout>, String>>>,
    pub simulated_portfolios: RwSignal<Option<Arc<SimulatedPortfolios>>>,
    /// Of the pair that the what-if controls edit.
    pub correlation: RwSignal<Option<f64>>,
    /// The last that was sent for the grid.
    pub correlation_block: RwSignal<CorrelationBlock>,
    pub working: RwSignal<Option<Working>>,
    pub steps: RwSignal<Option<Result<StepTable, String>>>,
    pub holdings_study: RwSignal<Arc<HoldingsStudy>>,
    /// While a search over holdings goes on: the share of its time that it has used.
    pub search_progress: RwSignal<Option<f64>>,
}

impl Answers {
    pub fn show_update(self, update: Update, scenario: &Scenario) {
        if let Some(report) = update.report {
            self.report.set(report);
        }
        let is_market_empty = self.report.read_untracked().assets.is_empty()
            && scenario.incomplete_assets().count() == scenario.added.len();
        let mut new_scene = update.scene;
        if new_scene.is_none() && is_market_empty {
            new_scene = Some(Arc::default());
        }
        if let Some(scene) = new_scene {
            // The last good answer has no place on the chart of another market.
            if update.outcome.is_err() && !scene.has_market_of(&self.scene.read_untracked()) {
                self.outcome.set(None);
            }
            self.scene.set(scene);
        }
        match update.pins {
            Some(pins) => self.pins.set(pins),
            None if is_market_empty => self.pins.set(Vec::new()),
            None => {}
        }
        self.is_scene_due.set(update.is_scene_due);
        self.simulated_portfolios.set(update.simulated_portfolios);
        self.holdout.set(update.holdout);
        self.correlation.set(update.correlation);
        self.working.set(update.working);
        self.steps.set(update.steps);
        self.holdings_study.set(Arc::new(update.holdings_study));
        self.search_progress.set(update.search_progress);
        if let Some(block) = update.correlation_block {
            self.correlation_block.set(block);
        }
        self.binding.set(update.follow_up.binding);
        self.is_follow_up_due.set(update.follow_up.is_due);
        match update.outcome {
            Ok(outcome) => {
                self.outcome.set(Some(outcome));
                self.failure.set(None);
            }
            Err(failure) => self.failure.set(Some(failure)),
        }
    }

    /// For a failure that comes with no update, after which nothing more is on its way.
    pub fn show_failure(self, failure: Failure) {
        self.failure.set(Some(failure));
        self.search_progress.set(None);
        self.is_scene_due.set(false);
        self.stop_additions();
    }

    /// Gives up what was still to be added to the answer.
    pub fn stop_additions(self) {
        self.is_follow_up_due.set(false);
        if untrack(|| self.unfinished_leeway()).is_some() {
            self.show_ranges(Err(RANGES_STOPPED.into()));
        }
        if self.holdings_study.read_untracked().is_growing {
            self.holdings_study.set(Arc::default());
        }
    }

    pub fn show_deferred_scene(self, DeferredScene { scene, region_extensions }: DeferredScene) {
        self.is_scene_due.set(false);
        if let Some(scene) = scene {
            self.scene.set(scene);
        }
        if let Some(outcome) = &mut *self.outcome.write() {
            Arc::make_mut(outcome).region_extensions = region_extensions;
        }
    }

    /// The leeway of the answer's ranges, if some are still to come.
    pub fn unfinished_leeway(self) -> Option<f64> {
        let outcome = self.current()?;
        let report = outcome.ranges.as_ref()?.as_ref().ok()?;
        (!report.is_finished).then_some(report.leeway)
    }

    pub fn show_ranges(self, ranges: Result<RangeReport, String>) {
        if let Some(outcome) = &mut *self.outcome.write() {
            Arc::make_mut(outcome).ranges = Some(ranges);
        }
    }

    pub fn show_follow_up(self, FollowUp { binding, failure, is_due }: FollowUp) {
        self.binding.set(binding);
        self.is_follow_up_due.set(is_due);
        if failure.is_some() {
            self.failure.set(failure);
        }
    }

    /// The answer, unless it is only the last good one.
    pub fn current(self) -> Option<Arc<Outcome>> {
        let outcome = self.outcome.get()?;
        if self.failure.read().is_some() { None } else { Some(outcome) }
    }

    /// A cancelled solve is no section's fault.
    pub fn failure_in(self, section: Section) -> Option<Failure> {
        self.failure.get().filter(|failure| failure.section == section && !self.is_cancelled.get())
    }

    /// The warnings, by their effect on the answer: the one that undermines it if any does, and the rest.
    pub fn warnings(self) -> (Option<Remark>, Vec<Remark>) {
        let report = self.report.get();
        let outcome = self.current();
        let weight = |name: &str| outcome.as_deref().map_or(0.0, |outcome| weight_of(outcome, name));
        let mut warnings: Vec<Remark> = report.remarks.iter().filter(|remark| remark.is_warning()).cloned().collect();
        warnings.sort_by(|a, b| b.effect(weight).total_cmp(&a.effect(weight)));
        let is_grave = warnings.first().is_some_and(|first| first.effect(weight) >= GRAVE_EFFECT);
        let grave = if is_grave { Some(warnings.remove(0)) } else { None };
        (grave, warnings)
    }

    /// The warning that undermines the answer, if any does.
    pub fn grave_warning(self) -> Option<Remark> {
        let (grave, _) = self.warnings();
        grave
    }

    pub fn successful_holdout(self) -> Option<Arc<Holdout>> {
        self.holdout.get()?.ok()
    }

    pub fn is_history(self) -> bool {
        self.report.read().is_history
    }

    /// The number of the animation's last frame.
    pub fn last_frame(self) -> usize {
        self.outcome.read().as_ref().map_or(0, |outcome| outcome.frames.len() - 1)
    }
}

fn weight_of(outcome: &Outcome, asset: &str) -> f64 {
    outcome.holdings.iter().find(|holding| holding.name == asset).map_or(0.0, |holding| holding.weight)
}
