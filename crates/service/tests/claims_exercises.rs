//! An exercise is solved from the figures shown, and each student's are possible, near the teacher's and their own.

use frontier_scenario::{Scenario, Session, answer, pose};
use frontier_service::{ExerciseReply, ExerciseRequest, Service, Sheet, SolveOptions, Student, stable_hash};
use nalgebra::{DMatrix, DVector};
use serde_json::{Value, json};

fn exercise(mut fields: Value, exercise: Value) -> Scenario {
    fields["version"] = json!(1);
    fields["view"]["exercise"] = exercise;
    Scenario::parse(fields.to_string().as_bytes()).unwrap()
}

/// Minimum variance, tangency and the complete portfolio, with unlimited shorts.
fn three_parts(asset: &str, varied: bool) -> Value {
    let part = |objective: Value, cash: Value| {
        let find = json!([{"weight": asset}, "return", "volatility"]);
        json!({"find": find, "objective": objective, "cash": cash, "weights": {"unbounded": true}})
    };
    let rate = 0.021_234_56;
    json!({"varied": varied, "parts": [
        part(json!({"kind": "min-variance"}), Value::Null),
        part(json!({"kind": "sharpe", "risk_free": rate}), Value::Null),
        part(json!({"kind": "markowitz", "alpha": 3.456_78}), json!({"lend": rate, "borrow": rate})),
    ]})
}

fn sheet(scenario: &Scenario, student: &str) -> Sheet {
    match Service::default().exercise(scenario, &ExerciseRequest::Sheet(student.into())) {
        Ok(ExerciseReply::Sheet(sheet)) => sheet,
        other => panic!("{:?}", other.err()),
    }
}

fn review(scenario: &Scenario) -> Result<Vec<String>, String> {
    let ExerciseReply::Review(warnings) = Service::default().exercise(scenario, &ExerciseRequest::Review)? else {
        panic!("not a review")
    };
    Ok(warnings)
}

fn number(text: &str) -> f64 {
    let word = text.split(' ').next().unwrap().trim_end_matches(['.', ',']).replace('−', "-");
    word.strip_suffix('%').map_or_else(|| word.parse().unwrap(), |digits| digits.parse::<f64>().unwrap() / 100.0)
}

fn column(sheet: &Sheet, index: usize) -> Vec<f64> {
    sheet.given.rows.iter().map(|row| number(&row[index])).collect()
}

fn values(sheet: &Sheet) -> Vec<f64> {
    sheet.parts.iter().flat_map(|part| &part.figures).map(|figure| figure.expected.as_ref().unwrap().value).collect()
}

/// The answers to [`three_parts`] about the first asset, from the page's text alone. They are annual.
fn closed_form(sheet: &Sheet, periods: f64) -> Vec<f64> {
    let mean = DVector::from_vec(column(sheet, 1));
    let volatility = column(sheet, 2);
    let n = mean.len();
    let covariance = DMatrix::from_fn(n, n, |i, j| number(&sheet.given.rows[i][3 + j]) * volatility[i] * volatility[j]);
    let factor = covariance.clone().cholesky().expect("a possible market");
    let after = |part: usize, words: &str| number(sheet.parts[part].conditions.split_once(words).unwrap().1);
    let calmest = factor.solve(&DVector::repeat(n, 1.0));
    let tangency = factor.solve(&mean.add_scalar(-after(1, "risk-free rate is ")));
    let rate = after(2, "lent at ");
    let complete = factor.solve(&mean.add_scalar(-rate)) / after(2, " = ");
    let figures = |w: DVector<f64>| {
        [w[0], periods * (w.dot(&mean) + (1.0 - w.sum()) * rate), (periods * w.dot(&(&covariance * &w))).sqrt()]
    };
    [&calmest / calmest.sum(), &tangency / tangency.sum(), complete].map(figures).concat()
}

#[test]
fn answers_follow_from_the_figures_shown_in_any_units() {
    for (example, asset) in [("industries", "Non-durables"), ("asset-classes", "US shares"), ("textbook", "Bonds")] {
        for (monthly, fractions) in [(false, false), (true, false), (true, true)] {
            let fields = json!({"example": example, "view": {"units": {"monthly": monthly, "fractions": fractions}}});
            for student in 0..12 {
                let sheet = sheet(&exercise(fields.clone(), three_parts(asset, student > 0)), &student.to_string());
                let expected = closed_form(&sheet, if monthly { 12.0 } else { 1.0 });
                for (ours, theirs) in expected.iter().zip(values(&sheet)) {
                    assert!((ours - theirs).abs() < 1e-7, "{fields} {student}: {ours} against {theirs}");
                }
            }
        }
    }
}

#[test]
fn the_explorer_has_each_part_s_answer() {
    for part in sheet(&exercise(json!({"example": "textbook"}), three_parts("Bonds", true)), "ada").parts {
        let scenario = Scenario::parse(part.scenario.as_bytes()).unwrap();
        let outcome = Service::default().solve(&scenario, &SolveOptions::default()).outcome.unwrap();
        let shown = [outcome.weights_by_name()["Bonds"], outcome.point[1], outcome.point[0]];
        assert!(part.figures.iter().zip(shown).all(|(figure, value)| figure.expected.as_ref().unwrap().value == value));
    }
}

#[test]
fn an_exercise_of_one_question_marks_as_the_unrounded_answer_would() {
    let find = json!(["return", "sharpe", {"weight": "Health"}, "cash"]);
    for unbounded in [false, true] {
        let objective = json!({"kind": "sharpe", "risk_free": 0.04});
        let fields = json!({"example": "industries", "objective": objective, "weights": {"unbounded": unbounded}});
        let scenario = exercise(fields, json!({"question": "Why?", "find": find}));
        let outcome = Service::default().solve(&scenario, &SolveOptions::default()).outcome.unwrap();
        let [volatility, mean] = outcome.point;
        let exact = [mean, (mean - 0.04) / volatility, outcome.weights_by_name()["Health"], 0.0];
        let sheet = sheet(&scenario, "");
        assert_eq!(sheet.parts.len(), 1);
        for ((figure, value), tolerance) in sheet.parts[0].figures.iter().zip(exact).zip([0.001, 0.01, 0.005, 0.005]) {
            let accepts = |share: f64| figure.expected.as_ref().unwrap().accepts(value + share * tolerance);
            assert_eq!([-1.3, -0.7, 0.7, 1.3].map(accepts), [false, true, true, false], "{}", figure.label);
        }
    }
}

#[test]
fn variants_keep_the_teacher_s_signs_and_order_and_stay_near() {
    for (example, asset) in [("asset-classes", "US shares"), ("textbook", "Bonds")] {
        let teacher = sheet(&exercise(json!({"example": example}), three_parts(asset, false)), "");
        let scenario = exercise(json!({"example": example}), three_parts(asset, true));
        for student in 0..60 {
            let own = sheet(&scenario, &format!("s{student}"));
            for index in 1..teacher.given.headings.len() {
                let (old, new) = (column(&teacher, index), column(&own, index));
                for i in 0..old.len() {
                    assert_eq!(old[i].partial_cmp(&0.0), new[i].partial_cmp(&0.0));
                    assert!((new[i] - old[i]).abs() <= if index < 3 { 0.25 * old[i].abs() + 6e-4 } else { 0.255 });
                    assert!(index > 2 || (0..i).all(|j| old[i].total_cmp(&old[j]) == new[i].total_cmp(&new[j])));
                }
            }
        }
    }
}

#[test]
fn an_index_model_stays_one() {
    let added = json!([{"name": "Market", "volatility": 0.2}, {"name": "A"}, {"name": "B"}]);
    let model = json!({"market": "Market", "premium": 0.06, "betas": {"A": 1.3, "B": 0.7},
        "residuals": {"A": 0.45, "B": 0.3}, "alphas": {"A": 0.02, "B": -0.01}});
    let fields = json!({"example": "blank", "added": added, "index_model": model,
        "objective": {"risk_free": 0.03}, "weights": {"unbounded": true}});
    let scenario = exercise(fields, json!({"varied": true, "find": [{"weight": "A"}, "beta", "return"]}));
    for student in 0..40 {
        let sheet = sheet(&scenario, &student.to_string());
        let cell = |row: usize, heading: &str| {
            number(&sheet.given.rows[row][sheet.given.headings.iter().position(|own| own == heading).unwrap()])
        };
        // Treynor and Black.
        let [a, b] = [1, 2].map(|row| cell(row, "Alpha") / cell(row, "Residual volatility").powi(2));
        let exposure = cell(0, "Excess return") / cell(0, "Volatility").powi(2);
        let total = exposure + a * (1.0 - cell(1, "Beta")) + b * (1.0 - cell(2, "Beta"));
        let rate = number(sheet.parts[0].conditions.split_once("rate is ").unwrap().1);
        let excess = exposure * cell(0, "Excess return") + a * cell(1, "Alpha") + b * cell(2, "Alpha");
        let expected = [a / total, exposure / total, rate + excess / total];
        assert!(expected.iter().zip(values(&sheet)).all(|(ours, theirs)| (ours - theirs).abs() < 1e-8));
        assert!(a > 0.0 && b < 0.0 && cell(1, "Beta") > 1.0 && cell(2, "Beta") < 1.0);
    }
}

/// Keys that teachers hold depend on these. If this fails, the code is wrong, and not the test.
#[test]
fn a_name_gives_the_same_numbers_in_every_release() {
    assert_eq!(stable_hash("foobar"), 0x8594_4171_f739_67e8);
    let scenario = exercise(json!({"example": "textbook"}), three_parts("Bonds", true));
    let given = ["ada lovelace", "zoë 李", "20260042"].map(|student| {
        let sheet = sheet(&scenario, student);
        let after = |words: &str| number(sheet.parts[2].conditions.split_once(words).unwrap().1);
        format!("{} {:.4} {}", sheet.given.rows.concat().join(" "), after("lent at "), after(" = "))
    });
    assert_eq!(
        given,
        [
            "Bonds 3.31% 7.90% 1.000 0.250 0.000 Property 5.73% 15.40% 0.250 1.000 0.290 Shares 10.88% 21.90% 0.000 0.290 1.000 0.0190 3.8",
            "Bonds 3.53% 6.70% 1.000 0.200 0.000 Property 6.41% 16.60% 0.200 1.000 0.310 Shares 8.25% 23.10% 0.000 0.310 1.000 0.0265 3",
            "Bonds 2.96% 6.90% 1.000 0.120 0.000 Property 6.12% 14.00% 0.120 1.000 0.430 Shares 7.66% 20.40% 0.000 0.430 1.000 0.0207 3.4"
        ]
    );
}

#[test]
fn the_teacher_hears_what_cannot_be_shown_varied_or_told_apart() {
    let one = |fields: Value, varied: bool| {
        review(&exercise(fields, json!({"find": ["return", "volatility"], "varied": varied})))
    };
    assert_eq!(one(json!({"example": "industries"}), true), Ok(Vec::new()));
    let large = json!({"example": "simulated"});
    assert!(one(large.clone(), false).unwrap()[0].contains("more than 20 assets"));
    assert!(one(large, true).unwrap_err().contains("cannot have numbers of their own"));
    assert!(
        one(json!({"example": "industries", "estimates": [{}, {"last": 60}]}), false).unwrap()[0].contains("several")
    );

    // Means are given to a hundredth of a point, at which these are nothing.
    let added = json!([{"name": "A", "mean": 3e-5, "volatility": 0.1}, {"name": "B", "mean": 0.05, "volatility": 0.2}]);
    let exact = json!({"kind": "target-return", "return": 3e-5, "exact": true});
    let tiny = json!({"example": "blank", "added": added, "objective": exact});
    assert_eq!(one(tiny.clone(), false), Ok(Vec::new()));
    assert!(one(tiny, true).unwrap_err().starts_with("No other numbers"));

    let textbook =
        |asked: Value| review(&exercise(json!({"example": "textbook"}), json!({"find": [asked], "varied": true})));
    assert!(textbook(json!("cash")).unwrap()[0].contains("about 100% of the time"));
    assert!(textbook(json!({"weight": "Gold"})).unwrap_err().contains("“Weight of Gold”"));
    let unreachable = json!({"example": "textbook", "objective": {"kind": "target-return", "return": 0.5}});
    assert!(one(unreachable, false).unwrap_err().contains("has no answer"));
}

#[test]
fn every_variant_with_limits_has_an_answer_that_meets_them() {
    let fields = json!({"example": "industries", "objective": {"kind": "target-return", "return": 0.13},
        "limits": [{"max_volatility": 0.14}], "weights": {"max": 0.4, "max_holdings": 4}});
    let scenario = exercise(fields, json!({"find": ["return", "volatility"], "varied": true}));
    for student in 0..20 {
        let own = Scenario::parse(sheet(&scenario, &student.to_string()).parts[0].scenario.as_bytes()).unwrap();
        let market = Session::default().market(&own).unwrap();
        let weights = answer(&own, &pose(&own, &market).unwrap()).unwrap().solution.weights;
        let (mean, variance) = market.moments(0).of_portfolio(&weights);
        assert!(
            mean > own.objective.mean.unwrap() - 1e-8 && variance.sqrt() < own.limits[0].max_volatility.unwrap() + 1e-8
        );
    }
}

#[test]
fn the_key_has_each_student_s_page_and_names_stay_text() {
    let scenario = exercise(json!({"example": "textbook"}), three_parts("Bonds", true));
    let names = ["Lovelace, Ada", "=1+1", "Zoë \"Z\" 李"];
    let students = names.map(|name| Student { listed: name.into(), understood: name.to_lowercase() });
    let mut text = String::new();
    for student in &students {
        let request = ExerciseRequest::Key(vec![student.clone()]);
        let Ok(ExerciseReply::Key(key)) = Service::default().exercise(&scenario, &request) else { panic!("no key") };
        text = if text.is_empty() { key.head } else { text } + &key.rows.concat();
    }
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let headings = reader.headers().unwrap().clone();
    let records: Vec<_> = reader.records().map(Result::unwrap).collect();
    assert_eq!(records.iter().map(|record| &record[0]).collect::<Vec<_>>(), [names[0], "'=1+1", names[2]]);
    for (record, student) in records.iter().zip(&students) {
        let sheet = sheet(&scenario, &student.understood);
        let cell = |heading: &str| &record[headings.iter().position(|own| own == heading).unwrap()];
        assert_eq!(cell("Mean of Shares"), sheet.given.rows[2][1]);
        assert_eq!(cell("Correlation of Property and Shares"), sheet.given.rows[2][4]);
        assert!(sheet.parts[2].conditions.contains(&format!(" = {}.", cell("Part 3 given: risk aversion"))));
        let weight = sheet.parts[1].figures[0].expected.as_ref().unwrap();
        assert!(weight.accepts(number(cell("Part 2 answer: Weight of Bonds"))));
    }
}

#[test]
fn a_large_class_all_get_numbers_and_answers_of_their_own() {
    for (example, asset) in [("industries", "Health"), ("textbook", "Bonds")] {
        let scenario = exercise(json!({"example": example}), three_parts(asset, true));
        let class: Vec<Sheet> = (0..120).map(|student| sheet(&scenario, &format!("2026{student:04}"))).collect();
        for (index, own) in class.iter().enumerate() {
            let expected = || own.parts.iter().flat_map(|part| &part.figures).flat_map(|figure| &figure.expected);
            let passes = |other: &Sheet| expected().zip(values(other)).all(|(own, theirs)| own.accepts(theirs));
            assert!(!class[..index].iter().any(passes), "{example} {index}");
        }
    }
}
