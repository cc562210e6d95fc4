//! Each lesson is swept from one end of its parameter to the other, and what it says is checked against the answer.

use super::exercise::ExpectedAnswer;
use super::*;
use crate::chart::plane::tests::SIZES;
use crate::chart::plane::tests::label_check::LabelCheck;
use crate::chart::plane::{Part, Plane};
use crate::chart::{Scheme, TextSize, Theme, security_line, svg};
use frontier_scenario::{Asked, Example, Failure, Kind, Scenario};
use frontier_service::{BacktestReport, CurveGeometry, Service, SolveOptions};
use frontier_text::significant;

const STEPS: u32 = 24;

fn templates(lesson: &Lesson) -> impl Iterator<Item = &'static str> {
    lesson.pages.iter().map(|page| page.text).chain([lesson.task])
}

/// Calls `check` at each setting that has an answer, and returns how many have none.
fn sweep(slug: &str, own: Option<&Scenario>, mut check: impl FnMut(&LiveValues)) -> usize {
    let start = LessonPosition::parse(&format!("lesson/{slug}")).unwrap();
    let lesson = start.lesson();
    let mut service = Service::default();
    let mut scene = None;
    let mut failures = 0;
    let [low, high] = lesson.parameter.ends;
    let at = |share: f64| {
        if lesson.parameter.is_logarithmic { low * (high / low).powf(share) } else { low + share * (high - low) }
    };
    for setting in
        (0..=STEPS).map(|k| lesson.parameter.nearest(at(f64::from(k) / f64::from(STEPS)))).chain([start.setting])
    {
        let scenario = lesson.scenario(setting, own);
        let options = SolveOptions {
            simulated_years: (lesson.figure == Figure::Simulated).then_some(setting),
            ..SolveOptions::default()
        };
        let update = loop {
            let update = service.solve(&scenario, &options);
            if update.scene.is_some() {
                scene = update.scene.clone();
            }
            if update.search_progress.is_none() {
                break update;
            }
        };
        let backtest = if lesson.figure == Figure::Backtest {
            finished_backtest(&mut service, &scenario).map(Some)
        } else {
            Ok(None)
        };
        let (Ok(outcome), Ok(backtest)) = (&update.outcome, backtest) else {
            failures += 1;
            continue;
        };
        let position = LessonPosition { setting, ..start };
        let scene = scene.as_ref().unwrap();
        let values = LiveValues {
            position,
            scenario: &scenario,
            scene,
            outcome,
            simulated: update.simulated_portfolios.as_deref(),
            backtest: backtest.as_ref(),
        };
        assert_text_is_complete(&values);
        check(&values);
    }
    failures
}

fn finished_backtest(service: &mut Service, scenario: &Scenario) -> Result<BacktestReport, Failure> {
    loop {
        let report = service.grow_backtest(scenario)?;
        if report.progress >= 1.0 {
            return Ok(report);
        }
    }
}

/// Every value in the lesson has its text, and none reads badly.
fn assert_text_is_complete(values: &LiveValues) {
    let lesson = values.position.lesson();
    let slug = lesson.slug;
    let setting = values.position.setting;
    for template in templates(lesson) {
        let write = |span| match span {
            Span::Value(name) => values
                .value(name)
                .filter(|text| !text.is_empty())
                .unwrap_or_else(|| panic!("{slug}: {name} at {setting}")),
            Span::Text(text) | Span::Term(text) => text.into(),
        };
        let text: String = spans(template).into_iter().map(write).collect();
        assert!([" 1 assets", " 1 holdings", "NaN", "inf%", "r = −"].iter().all(|slip| !text.contains(slip)), "{text}");
    }
}

fn always(slug: &str, claims: impl Fn(&LiveValues) -> bool) {
    let failures = sweep(slug, None, |values| assert!(claims(values), "{slug} at {}", values.position.setting));
    assert_eq!(failures, 0, "{slug}");
}

fn near(a: f64, b: f64) -> bool {
    (a - b).abs() < 1e-7
}

fn weight(values: &LiveValues, name: &str) -> f64 {
    values.outcome.weights_by_name().get(name).copied().unwrap_or(0.0)
}

fn number(values: &LiveValues, name: &str) -> f64 {
    values.value(name).unwrap().replace('−', "-").trim_end_matches('%').parse().unwrap()
}

#[test]
fn two_assets_mix_calmer_only_below_a_correlation_of_a_half() {
    always("two-assets", |values| {
        let is_calmer = values.outcome.point[0] < 0.1 - 1e-9;
        is_calmer == (values.position.setting < 0.5 - 1e-9)
            && is_calmer != values.value("calmest mix").unwrap().contains("no mix")
            && (values.position.setting > -1.0 || near(values.outcome.point[0], 0.0))
    });
}

#[test]
fn equal_weights_beat_the_average_asset_and_minimum_variance_beats_them() {
    always("diversification", |values| {
        number(values, "average volatility") > number(values, "equal volatility")
            && values.scene.equal_weights[0] > values.outcome.point[0]
    });
}

#[test]
fn two_funds_make_every_frontier_portfolio() {
    always("short-selling", |values| {
        let curve = values.scene.frontier.as_ref().unwrap();
        let [a, b] = values.scene.two_funds().unwrap();
        let share = (values.position.setting - a[1]) / (b[1] - a[1]);
        let [a, b] = [a, b].map(|fund| curve.weights(curve.at_mean(fund[1])));
        let is_mix = values
            .scene
            .assets
            .iter()
            .enumerate()
            .all(|(i, name)| near(weight(values, name), a[i] + share * (b[i] - a[i])));
        is_mix && (number(values, "share of B") - 100.0 * share).abs() <= 0.5 && curve.span().1.is_infinite()
    });
}

#[test]
fn the_line_touches_at_the_answer() {
    always("tangency", |values| {
        let tangency = Plane::new(values.scene, Some(values.outcome), values.scenario).tangency.unwrap();
        (0..2).all(|k| near(tangency[k], values.outcome.point[k]))
    });
}

#[test]
fn the_risky_share_follows_its_formula_and_all_three_stances_occur() {
    let mut stances = std::collections::BTreeSet::new();
    let failures = sweep("complete-portfolio", None, |values| {
        let cash = values.outcome.cash.as_ref().unwrap().weight;
        let curve = values.scene.risky_frontier.as_ref().unwrap();
        let rate = if cash > 0.0 { 0.02 } else { 0.035 };
        let (mean, variance) = curve.point(curve.tangency(rate).unwrap());
        assert!(cash == 0.0 || near(1.0 - cash, (mean - rate) / (values.position.setting * variance)));
        stances.insert(values.value("stance").unwrap()[..4].to_owned());
    });
    assert_eq!((failures, stances.len()), (0, 3));
}

#[test]
fn every_ring_is_on_the_frontier_and_has_its_name() {
    always("preferences", |values| {
        let curve = values.scene.frontier.as_ref().unwrap();
        let theme = Theme::new(Scheme::Light, TextSize::Usual);
        let plane = Plane { parts: &[], ..Plane::new(values.scene, Some(values.outcome), values.scenario) };
        let ruler = |text: &str, _| 0.55 * text.chars().count() as f64;
        let chart = svg(ruler, [640.0, 560.0], theme, |pen| plane.draw(pen, plane.axes(pen.size, theme.text)));
        values.scene.objectives.iter().all(|objective| curve.locate(objective.point).is_some())
            && [Kind::MinVariance, Kind::Sharpe, Kind::Kelly].iter().all(|kind| chart.contains(kind.label()))
    });
}

#[test]
fn every_label_of_every_lesson_is_on_what_it_names() {
    let mut check = LabelCheck::default();
    for lesson in &LESSONS {
        let (parts, answer_name) = match lesson.figure {
            Figure::Plane(parts, answer_name) => (parts, answer_name),
            Figure::SolverSteps => (Part::USUAL, "Best portfolio"),
            _ => continue,
        };
        let playhead = (lesson.figure == Figure::SolverSteps).then_some(f64::MAX);
        let mut step = 0;
        sweep(lesson.slug, None, |values| {
            let plane = Plane::new(values.scene, Some(values.outcome), values.scenario);
            let plane = Plane { parts, answer_name: Some(answer_name), playhead, ..plane };
            // The setting that the lesson opens on comes last, and is drawn at every size.
            let sizes = if step > STEPS as usize { &SIZES[..] } else { &SIZES[step % SIZES.len()..][..1] };
            for &size in sizes {
                check.add(&plane, size, &format!("{} {step}", lesson.slug));
            }
            step += 1;
        });
    }
    check.assert_true_and_labelled(&[
        ("answer", 1.0),
        ("asset", 0.9),
        ("portfolio", 0.95),
        ("frontier", 0.9),
        ("market line", 0.9),
        ("level curve", 0.9),
        ("without cash", 0.8),
        ("tracking", 0.95),
    ]);
}

#[test]
fn tilting_the_market_towards_alpha_raises_its_sharpe_ratio() {
    always("beta", |values| {
        let scene = values.scene;
        let rate = values.scenario.risk_free();
        let property = scene.assets.iter().position(|name| name == "Property").unwrap();
        let beta = security_line::alphas(scene, rate).into_iter().find(|row| row.asset == property).unwrap().beta;
        let [risk, mean] = scene.references.benchmark.as_ref().unwrap().point;
        let [own_risk, own_mean] = scene.points.0[property];
        let tilt: f64 = if values.value("more or less").unwrap() == "more" { 1e-5 } else { -1e-5 };
        let variance =
            ((1.0 - tilt) * risk).powi(2) + 2.0 * tilt * (1.0 - tilt) * beta * risk * risk + (tilt * own_risk).powi(2);
        (mean + tilt * (own_mean - mean) - rate) / variance.sqrt() > (mean - rate) / risk
    });
}

#[test]
fn the_manager_uses_her_whole_limit_and_takes_more_risk_than_the_benchmark() {
    always("benchmarks", |values| {
        let benchmark = values.scene.references.benchmark.as_ref().unwrap().point;
        near(values.outcome.tracking_error.unwrap(), values.position.setting)
            && (0..2).all(|k| values.outcome.point[k] > benchmark[k])
            && number(values, "efficient volatility") <= number(values, "volatility")
            && values.outcome.is_global
    });
}

#[test]
fn the_promise_flatters_at_every_length_of_history() {
    always("estimation-error", |values| {
        let simulated = values.simulated.unwrap();
        let curve = values.scene.frontier.as_ref().unwrap();
        let is_inside = |point: &[f64; 2]| {
            point[0] >= curve.point_at(curve.at_mean(point[1]))[0] - 1e-9 || point[1] < curve.span().0
        };
        simulated.average_promised_return() > simulated.average_earned_return()
            && simulated.earned.0.iter().all(is_inside)
            && values.scene.assets[0] == "US shares"
    });
}

#[test]
fn the_blend_follows_its_formula_and_the_weight_follows_the_view() {
    always("views", |values| {
        let [implied, believed, blended] =
            ["implied lead", "believed lead", "blended lead"].map(|name| number(values, name));
        (blended - implied - values.position.setting * (believed - implied)).abs() <= 0.011
            && weight(values, "European shares") > 0.14
            && near(weight(values, "European shares") + weight(values, "US shares"), 0.44)
            && near(weight(values, "Gold"), 0.04)
    });
}

#[test]
fn the_verdict_on_equal_weights_follows_the_figures() {
    always("equal-weights", |values| {
        let [own, equal] = values.backtest.unwrap().own_and_equal_weights().unwrap();
        let sharpe = own.sharpe.unwrap();
        let lead = sharpe.value - equal.sharpe.unwrap().value;
        equal.name == "Equal weights"
            && (lead.abs() < sharpe.standard_error) == (values.value("verdict").unwrap() == "less than")
    });
}

#[test]
fn few_weights_are_between_zero_and_the_cap() {
    always("sparsity", |values| {
        let free = values.outcome.holdings.iter().filter(|held| held.weight < values.position.setting - 1e-12).count();
        free < 30 && values.outcome.holdings.len() as f64 >= 1.0 / values.position.setting - 1e-9
    });
}

#[test]
fn a_limit_on_holdings_never_helps() {
    always("holdings-limit", |values| {
        values.outcome.is_global
            && values.outcome.holdings.len() as f64 <= values.position.setting
            && number(values, "best sharpe") <= number(values, "unlimited sharpe")
    });
}

#[test]
fn the_walk_keeps_to_the_frontier_takes_three_seconds_and_loses_its_inner_steps() {
    always("scqp", |values| {
        let curve = values.scene.frontier.as_ref().unwrap();
        let outcome = values.outcome;
        outcome.frames[1..].iter().all(|frame| curve.locate(frame.point).is_some())
            && (1.0..3.001).contains(&narration::step_durations(outcome).iter().sum::<f64>())
            && (values.position.setting < 0.15 || values.value("inner steps").unwrap() == "0 inner steps")
    });
}

#[test]
fn general_lessons_run_on_other_markets() {
    for lesson in LESSONS.iter().filter(|lesson| lesson.is_general) {
        let mut answered = 0;
        for example in [Example::Industries, Example::AssetClasses, Example::Textbook] {
            sweep(lesson.slug, Some(&Scenario::of(example)), |_| answered += 1);
        }
        assert!(answered > 20, "{}", lesson.slug);
    }
}

#[test]
fn terms_are_explained_symbols_defined_and_answers_shown() {
    for lesson in &LESSONS {
        for span in templates(lesson).flat_map(spans) {
            match span {
                Span::Term(term) => {
                    assert!(GLOSSARY.iter().any(|(known, _)| known.eq_ignore_ascii_case(term)), "{term}")
                }
                Span::Text(text) => assert!(!text.contains('%'), "a figure is written out in “{text}”"),
                Span::Value(_) => {}
            }
        }
        for (k, page) in lesson.pages.iter().enumerate() {
            let is_defined =
                |symbol: &str| lesson.pages[..=k].iter().flat_map(|page| page.symbols).any(|known| known.0 == symbol);
            let mut symbols = page.formula.split(' ').filter_map(|token| token.split(['_', '^']).next());
            let is_letter = |symbol: &str| symbol.chars().count() == 1 && symbol.chars().all(char::is_alphabetic);
            assert_eq!(symbols.find(|symbol| is_letter(symbol) && !is_defined(symbol)), None, "{}", lesson.slug);
        }
        let Question { key, why, .. } = lesson.question;
        let right = match key {
            AnswerKey::Number(right, _) => Some(right).filter(|&right| why.contains(&significant(right, 3))).unwrap(),
            AnswerKey::Choice(options, right) => Some(right).filter(|&right| right < options.len()).unwrap() as f64,
        };
        assert!(key.accepts(right) && !key.accepts(1.1 * right + 1.0), "{}", lesson.slug);
    }
}

#[test]
fn an_address_keeps_the_page_and_the_setting() {
    let pages: Vec<LessonPosition> =
        std::iter::successors(LessonPosition::start_of(0), |position| position.next()).collect();
    assert_eq!(pages.len(), LESSONS.iter().map(Lesson::page_count).sum::<usize>());
    assert!(pages.windows(2).all(|pair| pair[1].previous() == Some(pair[0])));
    for position in pages {
        let moved = LessonPosition {
            setting: position.lesson().parameter.ends[0],
            is_own: position.lesson().is_general,
            ..position
        };
        assert!(
            [position, moved].iter().all(|position| LessonPosition::parse(&position.fragment()) == Some(*position))
        );
    }
    let wild = LessonPosition::parse("lesson/two-assets/99?at=7&mine").unwrap();
    assert_eq!(wild.fragment(), "lesson/two-assets/5?at=1");
    for slug in ["two-assets", "diversification", "tangency", "preferences", "sparsity", "scqp", "estimation-error"] {
        assert_eq!(LessonPosition::parse(&format!("lesson/{slug}")).unwrap().fragment(), format!("lesson/{slug}"));
    }
}

#[test]
fn an_exercise_allows_for_rounding_and_no_more() {
    let scenario = Scenario::of(Example::Industries);
    let outcome = Service::default().solve(&scenario, &SolveOptions::default()).outcome.unwrap();
    let cases =
        [(Asked::Return, 0.128), (Asked::Sharpe, 0.71), (Asked::Weight("Health".into()), 0.26), (Asked::Cash, 0.0)];
    for (asked, rounded) in cases {
        let expected = ExpectedAnswer::of(&asked, &scenario, &outcome).unwrap();
        assert!(expected.accepts(rounded) && !expected.accepts(rounded + 0.02), "{asked:?}");
    }
}
