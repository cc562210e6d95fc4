//! What the store promises: nothing changes untold, and undo, reset and the offer back do what they say.

use super::portable::portable_settings;
use super::store::ScenarioStore;
use super::undo::Direction;
use super::with_files::{FileSetId, ScenarioWithFiles};
use frontier_scenario::{Example, Kind, Layer, Pin, Scenario, Schedule};
use frontier_test_problems::scenario;
use leptos::prelude::*;

fn with_store(test: impl FnOnce(ScenarioStore)) {
    Owner::new().with(|| test(ScenarioStore::new()));
}

fn upload(store: ScenarioStore, name: &str) {
    let scenario = Scenario { files: vec![name.into()], ..portable_settings(&store.work().scenario) };
    store.open(ScenarioWithFiles { scenario, files: Some(FileSetId(name.into())) });
}

fn pin(name: String) -> Pin {
    Pin { name, mean: 0.1, volatility: 0.1, weights: Default::default(), scenario: None, own: false }
}

#[test]
fn the_first_upload_keeps_the_rate_that_is_on_show() {
    for example in Example::ALL {
        with_store(|store| {
            store.open(Scenario::of(example));
            upload(store, "a.csv");
            assert_eq!(store.work().scenario.risk_free(), Scenario::of(example).risk_free());
            assert_eq!(store.cleared_summary(), None);
        });
    }
}

/// The words for a setting, and its value as text.
type Setting = (&'static str, fn(&Scenario) -> String);

const SETTINGS: [Setting; 13] = [
    ("risk-free rate", |scenario| scenario.risk_free().to_string()),
    ("objective", |scenario| format!("{:?}", (scenario.objective.kind, scenario.objective.mean))),
    ("typed asset", |scenario| format!("{:?}", scenario.added)),
    ("estimates", |scenario| format!("{:?}", scenario.estimates)),
    ("goals", |scenario| format!("{:?}", scenario.limits)),
    ("rates for cash", |scenario| format!("{:?}", scenario.cash)),
    ("holding", |scenario| format!("{:?}", scenario.weights.current)),
    ("trading costs", |scenario| format!("{:?}", scenario.weights.cost)),
    ("benchmark", |scenario| format!("{:?}", scenario.benchmark)),
    ("pin", |scenario| scenario.view.pins.len().to_string()),
    ("backtest", |scenario| format!("{:?}", scenario.backtest)),
    ("layers", |scenario| format!("{:?}", scenario.view.layers)),
    ("units", |scenario| format!("{:?}", scenario.view.units)),
];

#[test]
fn new_data_names_each_setting_that_it_changes_and_no_other_and_brings_all_back() {
    let mut times_named = [0; SETTINGS.len()];
    for seed in 0..300 {
        let mut before = scenario(seed);
        before.set_risk_free(0.031);
        if seed % 3 == 0 {
            before.backtest = Some(Schedule::default());
            before.view.layers.push(Layer::Cloud);
        }
        if seed % 5 == 0 {
            before.view.pins.push(pin("Mine".into()));
        }
        with_store(|store| {
            store.open(before.clone());
            if seed % 2 == 0 {
                upload(store, "a.csv");
                assert_eq!(store.work().scenario.risk_free(), 0.031, "seed {seed}");
            } else {
                store.open(Scenario::of(Example::Textbook));
            }
            let after = store.work().scenario;
            let summary = store.cleared_summary().unwrap();
            let (_, cleared) = summary.split_once("and cleared").unwrap();
            for ((words, value), times) in SETTINGS.iter().zip(&mut times_named) {
                let is_named = cleared.contains(words);
                assert_eq!(is_named, value(&before) != value(&after), "seed {seed}: {words} in {summary}");
                *times += usize::from(is_named);
            }
            store.restore_cleared();
            assert_eq!(store.work(), before.into(), "seed {seed}");
        });
    }
    assert!(times_named.iter().all(|&times| times >= 10), "{times_named:?}");
}

#[test]
fn a_target_that_new_data_drops_is_named_even_alone() {
    with_store(|store| {
        store.edit(|scenario| scenario.set_objective(Kind::TargetReturn.with(0.12)));
        upload(store, "a.csv");
        assert!(store.cleared_summary().unwrap().ends_with("and cleared the objective."));
    });
}

#[test]
fn undo_and_redo_retrace_every_kind_of_change() {
    for seed in 0..40 {
        with_store(|store| {
            let mut states = vec![store.work()];
            for step in 0..12 {
                match (seed + step + step / 3) % 4 {
                    0 => store.open(scenario(seed + step)),
                    1 => upload(store, &format!("{step}.csv")),
                    2 => store.edit(|scenario| scenario.weights.max = Some(0.5 + step as f64)),
                    _ => store.reset(),
                }
                if states.last() != Some(&store.work()) {
                    states.push(store.work());
                }
            }
            assert!(states.len() > 4, "seed {seed}");
            for state in states.iter().rev().skip(1) {
                store.undo_or_redo(Direction::Back);
                assert_eq!(store.work(), *state, "seed {seed}");
            }
            assert!(!store.can_undo_or_redo(Direction::Back));
            for state in &states[1..] {
                store.undo_or_redo(Direction::Forward);
                assert_eq!(store.work(), *state, "seed {seed}");
            }
        });
    }
}

#[test]
fn reset_keeps_own_data_and_its_rate() {
    with_store(|store| {
        upload(store, "a.csv");
        let plain = store.work();
        store.edit(|scenario| scenario.set_objective(Kind::Markowitz.with(3.0)));
        store.edit(|scenario| scenario.weights.max = Some(0.5));
        store.reset();
        assert_eq!(store.work(), plain);
    });
}

#[test]
fn a_link_with_thousands_of_pins_waits_to_be_asked_for() {
    with_store(|store| {
        let before = store.work();
        let mut linked = Scenario::of(Example::Textbook);
        linked.view.pins = (0..5_000).map(|k| pin(k.to_string())).collect();
        store.open_linked(linked.clone());
        assert_eq!(store.work(), before);
        assert!(store.refusal.get_untracked().unwrap().message.contains("5,000 pins"));
        assert_eq!(store.oversized.get_untracked(), Some(linked.into()));
    });
}
