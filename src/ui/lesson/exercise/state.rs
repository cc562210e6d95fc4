//! The open exercise: who is doing it, what the engine gave them, and what they have typed.

use crate::lessons::exercise::{Attempt, Reply, understood_name};
use crate::ui::state::{Answers, Engine, KeptAnswers, ScenarioStore};
use frontier_service::{ExerciseReply, ExerciseRequest, Sheet};
use js_sys::JsString;
use leptos::prelude::*;

/// The name that seeds a student's numbers.
pub fn understand_name(text: &str) -> String {
    understood_name(&String::from(JsString::from(text).normalize("NFKC")))
}

#[derive(Clone, Copy)]
pub struct ExerciseState {
    store: ScenarioStore,
    kept: KeptAnswers,
    pub attempt: RwSignal<Attempt>,
    /// None until the engine has replied, and while a name is wanted.
    pub sheet: RwSignal<Option<Result<Sheet, String>>>,
    /// Counts the requests, so that only the last one's reply is taken.
    request_count: StoredValue<u64>,
}

impl ExerciseState {
    pub fn new() -> Self {
        let state = Self {
            store: expect_context(),
            kept: expect_context(),
            attempt: RwSignal::default(),
            sheet: RwSignal::default(),
            request_count: StoredValue::default(),
        };
        let engine = expect_context::<Engine>();
        let is_cancelled = expect_context::<Answers>().is_cancelled;
        Effect::new(move |_| {
            state.store.revision();
            if !is_cancelled.get() {
                untrack(|| state.open(engine));
            }
        });
        state
    }

    /// Goes on with the last attempt at the store's exercise, whoever made it.
    fn open(self, engine: Engine) {
        let scenario = self.store.scenario.get();
        if scenario.view.exercise.is_none() {
            return;
        }
        let exercise = KeptAnswers::id_of(&scenario);
        let last = self.kept.all().find(&exercise, None).cloned();
        self.attempt.set(last.unwrap_or(Attempt { exercise, ..Attempt::default() }));
        self.fetch_sheet(engine);
    }

    fn fetch_sheet(self, engine: Engine) {
        self.sheet.set(None);
        *self.request_count.write_value() += 1;
        if self.wants_name() {
            return;
        }
        let number = self.request_count.get_value();
        let request = ExerciseRequest::Sheet(self.attempt.read().student.clone());
        engine.fetch_exercise(self.store.scenario.get(), request, move |reply| {
            if self.request_count.try_get_value() != Some(number) {
                return;
            }
            match reply {
                Ok(ExerciseReply::Sheet(sheet)) => self.sheet.set(Some(Ok(sheet))),
                Err(reason) => self.sheet.set(Some(Err(reason))),
                Ok(_) => {}
            }
        });
    }

    pub fn is_varied(self) -> bool {
        self.store.scenario.read().view.exercise.as_ref().is_some_and(|exercise| exercise.varied)
    }

    pub fn wants_name(self) -> bool {
        self.is_varied() && self.attempt.read().student.is_empty()
    }

    /// Goes to the attempt of the student of that name.
    pub fn sign(self, name: &str, engine: Engine) {
        let before = self.attempt.get();
        let student = understand_name(name);
        let replies = match self.kept.all().find(&before.exercise, Some(&student)) {
            Some(own) => own.replies.clone(),
            // What was typed before any name was given is this student's.
            None if before.student.is_empty() => before.replies,
            None => Vec::new(),
        };
        let has_other_numbers = self.is_varied() && student != before.student;
        self.attempt.set(Attempt { exercise: before.exercise, student, name: name.trim().into(), replies });
        self.kept.keep(self.attempt.get());
        if has_other_numbers {
            self.fetch_sheet(engine);
        }
    }

    /// By the figure's place among those of all the parts.
    pub fn reply(self, index: usize) -> Reply {
        self.attempt.read().replies.get(index).cloned().unwrap_or_default()
    }

    pub fn set_reply(self, index: usize, reply: Reply) {
        self.attempt.update(|attempt| {
            attempt.replies.resize(attempt.replies.len().max(index + 1), Reply::default());
            attempt.replies[index] = reply;
        });
        self.kept.keep(self.attempt.get());
    }
}
