//! What the risk-return chart draws, against what is true.

mod compounding;
mod curves;
mod holdings;
mod label_check;
mod labels;
mod own_portfolio;
mod pins;
mod portfolios;
mod projector;
mod subjects;
mod textbook;

use super::Plane;
use crate::chart::drawing::recording::Recording;
use crate::chart::drawing::{Axes, Point};
use frontier_scenario::Scenario;
use frontier_service::{Outcome, PlacedPin, Scene, Service, SolveOptions};
use std::sync::Arc;

/// The chart's sizes in windows from 390 to 1,440 pixels wide.
const SIZES: [Point; 4] = [[342.0, 320.0], [500.0, 400.0], [586.0, 560.0], [746.0, 680.0]];
const USUAL_SIZE: Point = SIZES[2];

struct Solved {
    scenario: Scenario,
    scene: Arc<Scene>,
    outcome: Option<Arc<Outcome>>,
    pins: Vec<PlacedPin>,
}

impl Solved {
    /// None if there is no market.
    fn new(scenario: Scenario) -> Option<Self> {
        let update = Service::default().solve(&scenario, &SolveOptions::default());
        Some(Self { scenario, scene: update.scene?, outcome: update.outcome.ok(), pins: update.pins? })
    }

    fn plane(&self) -> Plane<'_> {
        Plane { pins: &self.pins, ..Plane::new(&self.scene, self.outcome.as_deref(), &self.scenario) }
    }
}

/// The seeded scenarios that have an answer.
fn answered(seeds: u64) -> impl Iterator<Item = (u64, Solved)> {
    let solved = (0..seeds).filter_map(|seed| Some((seed, Solved::new(frontier_test_problems::scenario(seed))?)));
    solved.filter(|(_, solved)| solved.outcome.is_some())
}

fn record(plane: &Plane, size: Point) -> (Recording, Axes) {
    let axes = plane.axes(size, 12.0);
    (Recording::of(size, |pen| plane.draw(pen, axes)), axes)
}
