//! Each ready exercise, solved in closed form from the text that a student sees.

use crate::lessons::{LESSONS, READY_EXERCISES, ReadyExercise};
use frontier_service::{ExerciseReply, ExerciseRequest, Service, Sheet, SheetPart};

const STUDENTS: usize = 80;

fn sheet_of(exercise: &ReadyExercise, student: impl ToString) -> Sheet {
    let request = ExerciseRequest::Sheet(student.to_string());
    match Service::default().exercise(&exercise.scenario().unwrap(), &request) {
        Ok(ExerciseReply::Sheet(sheet)) => sheet,
        other => panic!("{}: {:?}", exercise.slug, other.err()),
    }
}

/// The number that a text begins with.
fn number(text: &str) -> f64 {
    let word = text.split(' ').next().unwrap().trim_end_matches(['.', ',']).replace('−', "-");
    word.strip_suffix('%').map_or_else(|| word.parse().unwrap(), |digits| digits.parse::<f64>().unwrap() / 100.0)
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn scaled_to_one(weights: Vec<f64>) -> Vec<f64> {
    let total: f64 = weights.iter().sum();
    weights.iter().map(|weight| weight / total).collect()
}

/// One part, as a student reads it.
struct Reading<'a> {
    names: Vec<&'a str>,
    mean: Vec<f64>,
    covariance: Vec<Vec<f64>>,
    text: &'a str,
}

impl<'a> Reading<'a> {
    fn of(sheet: &'a Sheet, part: &'a SheetPart) -> Self {
        let rows = &sheet.given.rows;
        let covariances = |row: &Vec<String>| {
            rows.iter().zip(&row[3..]).map(|(other, rho)| number(rho) * number(&row[2]) * number(&other[2])).collect()
        };
        Self {
            names: rows.iter().map(|row| row[0].as_str()).collect(),
            mean: rows.iter().map(|row| number(&row[1])).collect(),
            covariance: rows.iter().map(covariances).collect(),
            text: &part.conditions,
        }
    }

    fn after(&self, words: &str) -> f64 {
        number(self.text.split_once(words).unwrap_or_else(|| panic!("no “{words}” in {}", self.text)).1)
    }

    fn rate(&self) -> f64 {
        self.after("risk-free rate is ")
    }

    fn shares(&self, opening: &str) -> Vec<f64> {
        let sentence = self.text.split_once(opening).unwrap().1.split(". ").next().unwrap();
        let share = |name: &&str| sentence.split_once(&format!("{name} ")).map_or(0.0, |(_, rest)| number(rest));
        self.names.iter().map(share).collect()
    }

    fn between(&self, a: &[f64], b: &[f64]) -> f64 {
        self.covariance.iter().zip(a).map(|(row, weight)| weight * dot(row, b)).sum()
    }

    fn only(&self, name: &str) -> Vec<f64> {
        self.names.iter().map(|own| f64::from(*own == name)).collect()
    }

    fn sharpe(&self, weights: &[f64]) -> f64 {
        (dot(weights, &self.mean) - self.rate()) / self.between(weights, weights).sqrt()
    }

    /// Σ⁻¹(μ − r) over the held assets, by Gauss–Seidel.
    fn direction(&self, is_held: impl Fn(usize) -> bool) -> Vec<f64> {
        let rate = self.rate();
        let mut weights = vec![0.0; self.mean.len()];
        for _ in 0..300 {
            for i in (0..weights.len()).filter(|&i| is_held(i)) {
                weights[i] += (self.mean[i] - rate - dot(&self.covariance[i], &weights)) / self.covariance[i][i];
            }
        }
        weights
    }

    /// The best of the tangency portfolios of every allowed choice of holdings.
    fn tangency(&self) -> Vec<f64> {
        if self.text.contains("Short selling is unlimited") {
            return scaled_to_one(self.direction(|_| true));
        }
        let most = if self.text.contains("At most 2 holdings") { 2 } else { u32::MAX };
        let choices = (1..1_u32 << self.mean.len()).filter(|choice| choice.count_ones() <= most);
        let directions = choices.map(|choice| self.direction(|i| choice >> i & 1 == 1));
        let long = directions.filter(|weights| weights.iter().all(|&weight| weight >= 0.0)).map(scaled_to_one);
        long.max_by(|a, b| self.sharpe(a).total_cmp(&self.sharpe(b))).unwrap()
    }

    fn weights(&self) -> Vec<f64> {
        let Some((_, objective)) = self.text.split_once("Objective: ") else {
            return if self.text.contains("The mix: ") { self.shares("The mix: ") } else { Vec::new() };
        };
        let is = |name: &str| objective.starts_with(name);
        if is("Best Sharpe") {
            return self.tangency();
        }
        if self.text.contains("Cash can be lent") {
            return self.direction(|_| true).iter().map(|weight| weight / self.after(" = ")).collect();
        }
        // The rest have two assets. With a weight w in the second, the variance is least + spread·(w − calmest)².
        assert_eq!(self.mean.len(), 2);
        let spread = self.between(&[-1.0, 1.0], &[-1.0, 1.0]);
        let calmest = (self.covariance[0][0] - self.covariance[0][1]) / spread;
        let least = self.covariance[0][0] - spread * calmest * calmest;
        let gain = self.mean[1] - self.mean[0];
        let second = if is("Minimum variance") {
            calmest
        } else if is("Markowitz") {
            calmest + gain / (self.after(" = ") * spread)
        } else if is("Target return") {
            (self.after(" = ") - self.mean[0]) / gain
        } else if is("Target volatility") {
            calmest + ((self.after(" = ").powi(2) - least) / spread).sqrt()
        } else {
            self.shares("The benchmark: ")[1] + self.after("Tracking error is at most ") / spread.sqrt()
        };
        vec![1.0 - second, second]
    }

    fn figure(&self, label: &str, weights: &[f64]) -> f64 {
        let (mean, variance) = (dot(weights, &self.mean), self.between(weights, weights));
        let log_variance = (1.0 + variance / (1.0 + mean).powi(2)).ln();
        let log_mean = (1.0 + mean).ln() - log_variance / 2.0;
        let market = || self.shares("The benchmark: ");
        let beta = |weights: &[f64]| self.between(weights, &market()) / self.between(&market(), &market());
        match label.split_once(" of ").or(label.split_once(", from ")).unwrap_or((label, "")) {
            ("Expected return", _) if self.text.contains("lent") => {
                mean + self.figure("Share in cash", weights) * self.after("lent at ")
            }
            ("Expected return", _) => mean,
            ("Volatility", _) => variance.sqrt(),
            ("Sharpe ratio", _) => self.sharpe(weights),
            ("Share in cash", _) => 1.0 - weights.iter().sum::<f64>(),
            ("Weight", name) => dot(weights, &self.only(name)),
            ("Beta", "") => beta(weights),
            ("Beta", name) => beta(&self.only(name)),
            ("CAPM return", name) => self.rate() + beta(&self.only(name)) * (dot(&market(), &self.mean) - self.rate()),
            ("Tracking error", _) => {
                (variance - 2.0 * self.between(weights, &market()) + self.between(&market(), &market())).sqrt()
            }
            ("Compound return a year", _) => log_mean.exp() - 1.0,
            ("Return in a bad year", _) => (log_mean - 1.644_853_6 * log_variance.sqrt()).exp() - 1.0,
            ("Standard error", years) => (variance / number(years)).sqrt(),
            ("Covariance", pair) => {
                let (first, second) = pair.split_once(" and ").unwrap();
                self.between(&self.only(first), &self.only(second))
            }
            _ => panic!("no closed form for {label}"),
        }
    }
}

#[test]
fn every_ready_exercise_follows_from_what_each_student_sees() {
    for exercise in READY_EXERCISES {
        for student in 0..STUDENTS {
            let sheet = sheet_of(exercise, student);
            for part in &sheet.parts {
                let reading = Reading::of(&sheet, part);
                let weights = reading.weights();
                for figure in &part.figures {
                    let (ours, theirs) = (reading.figure(&figure.label, &weights), figure.expected.as_ref().unwrap());
                    let place = format!("{}, student {student}, {}", exercise.slug, figure.label);
                    assert!((ours - theirs.value).abs() < 1e-6, "{place}: {ours} against {theirs:?}");
                }
            }
        }
    }
}

/// The share of pairs of students in which one's answers to these parts are all right for the other.
fn copying_share(class: &[Sheet], parts: std::ops::Range<usize>) -> f64 {
    let answers = |student: usize| {
        let figures = class[student].parts[parts.clone()].iter().flat_map(|part| &part.figures);
        figures.map(|figure| figure.expected.as_ref().unwrap())
    };
    let pairs: Vec<(usize, usize)> = (0..class.len()).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
    let passes =
        pairs.iter().filter(|&&(a, b)| answers(a).zip(answers(b)).all(|(own, other)| own.accepts(other.value)));
    passes.count() as f64 / pairs.len() as f64
}

#[test]
fn a_neighbour_s_answers_to_a_ready_exercise_are_marked_wrong() {
    for exercise in READY_EXERCISES {
        assert!(LESSONS.iter().any(|lesson| lesson.slug == exercise.slug));
        let class: Vec<Sheet> = (0..STUDENTS).map(|student| sheet_of(exercise, student)).collect();
        let parts = class[0].parts.len();
        let whole = copying_share(&class, 0..parts);
        let worst_part = (0..parts).map(|part| copying_share(&class, part..part + 1)).fold(0.0, f64::max);
        println!("{}: {whole:.4} in all, {worst_part:.4} of a part", exercise.slug);
        assert!(whole < 0.005 && worst_part < 0.05, "{}", exercise.slug);
    }
}

/// A browser test pins the same figures, so the two platforms agree.
#[test]
fn a_student_keeps_their_numbers() {
    let sheet = sheet_of(ReadyExercise::of_lesson("tangency").unwrap(), "ada");
    assert_eq!(sheet.given.rows[1], ["Shares", "10.20%", "21.10%", "0.210", "1.000"]);
}
