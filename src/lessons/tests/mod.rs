//! Each lesson is swept from one end of its parameter to the other, and what it says and draws is checked.

mod claims;
mod compounding;
mod figures;
mod flat_optimum;
mod own_data;
mod ready_exercises;
mod structure;
mod syllabus;

use super::*;
use crate::chart::Point;
use crate::chart::recording::Recording;
use crate::chart::walk::Detail;
use frontier_scenario::Scenario;
use frontier_service::{BacktestReport, HoldingsStudy, Service, WalkPlan};

const STEPS: u32 = 12;
/// The figure's sizes in windows of 390 × 844 and 1280 × 720.
const SIZES: [Point; 2] = [[350.0, 390.0], [865.0, 605.0]];

fn start_of(slug: &str) -> LessonPosition {
    LessonPosition::parse(&format!("lesson/{slug}")).unwrap()
}

fn templates(lesson: &Lesson) -> impl Iterator<Item = &'static str> {
    lesson.pages.iter().map(|page| page.text).chain([lesson.task.ask, lesson.task.answer])
}

/// From one end to the other, with none twice.
fn settings(lesson: &Lesson) -> Vec<f64> {
    let [low, high] = lesson.parameter.ends;
    let at = |share: f64| {
        if lesson.parameter.is_logarithmic { low * (high / low).powf(share) } else { low + share * (high - low) }
    };
    let mut settings: Vec<f64> =
        (0..=STEPS).map(|k| lesson.parameter.rounded(at(f64::from(k) / f64::from(STEPS)))).collect();
    settings.dedup();
    settings
}

/// Calls `check` at each setting that has an answer, on the lesson's last page of prose. Returns how many have none.
fn visit(
    slug: &str,
    own: Option<&Scenario>,
    settings: &[f64],
    plan: WalkPlan,
    mut check: impl FnMut(&LiveValues),
) -> usize {
    let lesson = start_of(slug).lesson();
    let mut service = Service::default();
    let mut scene = None;
    let mut failures = 0;
    for &setting in settings {
        let scenario = lesson.scenario(setting, own);
        let update = loop {
            let update = service.solve(&scenario, &lesson.solve_options(setting, plan));
            scene = update.scene.clone().or(scene);
            if update.search_progress.is_none() {
                break update;
            }
        };
        let backtest = if lesson.needs == Needs::Backtest { finished_backtest(&mut service, &scenario) } else { None };
        let Some(outcome) =
            update.outcome.as_ref().ok().filter(|_| backtest.is_some() || lesson.needs != Needs::Backtest)
        else {
            failures += 1;
            continue;
        };
        let position = LessonPosition { setting, page: lesson.pages.len() - 1, ..start_of(slug) };
        let values = LiveValues {
            position,
            share: lesson.first_share(),
            scenario: &scenario,
            scene: scene.as_ref().unwrap(),
            outcome,
            holdings_study: &finished_study(&mut service, &scenario),
            simulated: update.simulated_portfolios.as_deref(),
            backtest: backtest.as_ref(),
            playhead: position.playhead(),
            walk_detail: Detail::Magnified,
        };
        assert_text_is_complete(&values);
        check(&values);
    }
    failures
}

fn finished_backtest(service: &mut Service, scenario: &Scenario) -> Option<BacktestReport> {
    std::iter::repeat_with(|| service.grow_backtest(scenario).ok())
        .find(|report| report.as_ref().is_none_or(|report| report.progress >= 1.0))?
}

fn finished_study(service: &mut Service, scenario: &Scenario) -> HoldingsStudy {
    std::iter::repeat_with(|| service.grow_holdings_study(scenario)).find(|study| !study.is_growing).unwrap()
}

/// Every value in the lesson has its text, and none reads badly.
fn assert_text_is_complete(values: &LiveValues) {
    let lesson = values.position.lesson();
    for template in templates(lesson) {
        let write = |span| match span {
            Span::Value(name) => values
                .value(name)
                .filter(|text| !text.is_empty())
                .unwrap_or_else(|| panic!("{}: {name} at {}", lesson.slug, values.setting())),
            Span::Text(words) | Span::Term(words) | Span::Pointer { words, .. } => words.into(),
        };
        let text: String = spans(template).into_iter().map(write).collect();
        let slips = [" 1 assets", " 1 holdings", " 1 stocks", "NaN", "inf%", " rows"];
        assert!(slips.iter().all(|slip| !text.contains(slip)), "{text}");
    }
}

fn sweep(slug: &str, check: impl FnMut(&LiveValues)) {
    assert_eq!(visit(slug, None, &settings(start_of(slug).lesson()), WalkPlan::default(), check), 0, "{slug}");
}

fn at_setting(slug: &str, setting: f64, check: impl FnMut(&LiveValues)) {
    assert_eq!(visit(slug, None, &[setting], WalkPlan::default(), check), 0, "{slug}");
}

/// Where "Show me" puts the slider.
fn at_task(slug: &str, check: impl FnMut(&LiveValues)) {
    at_setting(slug, start_of(slug).lesson().task.setting, check);
}

fn on_page<'a>(values: &LiveValues<'a>, page: usize) -> LiveValues<'a> {
    let position = LessonPosition { page, ..values.position };
    LiveValues { position, playhead: position.playhead(), ..*values }
}

fn record(values: &LiveValues, size: Point, lit: Option<&'static str>) -> (Recording, Grip) {
    let lesson = values.position.lesson();
    let mut grip = None;
    let recording =
        Recording::of(size, |pen| grip = (lesson.draw)(pen, values, Marks { position: values.position, lit }));
    (recording, grip.unwrap_or_else(|| panic!("{} has no figure at {}", lesson.slug, values.setting())))
}

fn near(a: f64, b: f64) -> bool {
    (a - b).abs() < 1e-7
}

/// The first figure in a value's text, as it is written.
fn number(values: &LiveValues, name: &str) -> f64 {
    let text = values.value(name).unwrap().replace('−', "-").replace([',', '%'], "");
    text.split(' ').find_map(|word| word.parse().ok()).unwrap_or_else(|| panic!("{name}: {text}"))
}
