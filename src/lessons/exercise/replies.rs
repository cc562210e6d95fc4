//! What students have typed into exercises, as it is stored. docs/formats.md is its reference.

use serde::{Deserialize, Serialize};

const VERSION: u32 = 1;
pub const MAX_REPLY_LENGTH: usize = 24;
/// Beyond so many attempts, or so many replies in all, the oldest attempts go.
const MAX_ATTEMPTS: usize = 100;
const MAX_REPLIES: usize = 2_000;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reply {
    pub text: String,
    /// Whether any number has been checked.
    pub tried: bool,
    /// Whether this text has.
    pub checked: bool,
}

/// One student's replies to one exercise.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Attempt {
    pub exercise: String,
    /// The name as it was understood, and as it was typed.
    pub student: String,
    pub name: String,
    /// In the order of the exercise's figures, through all its parts.
    pub replies: Vec<Reply>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Attempts {
    version: u32,
    /// The latest first.
    attempts: Vec<Attempt>,
}

impl Default for Attempts {
    fn default() -> Self {
        Self { version: VERSION, attempts: Vec::new() }
    }
}

impl Attempts {
    /// None if it is damaged, or of another version.
    pub fn parse(json: &str) -> Option<Self> {
        serde_json::from_str::<Self>(json).ok().filter(|attempts| attempts.version == VERSION)
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    /// The latest at an exercise, by this student or else by anyone.
    pub fn find(&self, exercise: &str, student: Option<&str>) -> Option<&Attempt> {
        let is_by_student = |attempt: &Attempt| student.is_none_or(|student| attempt.student == student);
        self.attempts.iter().find(|attempt| attempt.exercise == exercise && is_by_student(attempt))
    }

    /// The last that was typed, in any exercise.
    pub fn last_name(&self) -> &str {
        self.attempts.iter().map(|attempt| attempt.name.as_str()).find(|name| !name.is_empty()).unwrap_or_default()
    }

    pub fn keep(&mut self, attempt: Attempt) {
        self.attempts.retain(|other| other.exercise != attempt.exercise || other.student != attempt.student);
        self.attempts.insert(0, attempt);
        self.attempts.truncate(MAX_ATTEMPTS);
        let mut replies = 0;
        self.attempts.retain(|attempt| {
            let has_room = replies < MAX_REPLIES;
            replies += attempt.replies.len();
            has_room
        });
    }
}

#[test]
fn attempts_are_kept_apart_and_the_oldest_go() {
    let attempt = |exercise: &str, student: usize, replies: usize| Attempt {
        exercise: exercise.into(),
        student: student.to_string(),
        name: student.to_string(),
        replies: vec![Reply { text: "9".repeat(MAX_REPLY_LENGTH), tried: true, checked: true }; replies],
    };
    let mut kept = Attempts::default();
    for latest in [attempt("a", 1, 1), attempt("a", 2, 2), attempt("b", 1, 3), attempt("a", 1, 4)] {
        kept.keep(latest);
    }
    let found = [("a", Some("1")), ("a", Some("2")), ("b", None), ("a", None), ("b", Some("2"))]
        .map(|(exercise, student)| kept.find(exercise, student).map(|attempt| attempt.replies.len()));
    assert_eq!(found, [Some(4), Some(2), Some(3), Some(4), None]);
    assert_eq!(Attempts::parse(&kept.to_json()).as_ref(), Some(&kept));

    for student in 0..500 {
        kept.keep(attempt("c", student, 100));
    }
    assert!(kept.to_json().len() < 200_000 && kept.find("c", Some("499")).is_some() && kept.find("a", None).is_none());
    assert!(["", "[]", r#"{"version":2,"attempts":[]}"#].iter().all(|json| Attempts::parse(json).is_none()));
}
