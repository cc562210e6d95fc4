//! The class list, and its key.

use super::draft::ExerciseDraft;
use super::parts::TextArea;
use crate::lessons::exercise::{MAX_CLASS, class_list, describe_class};
use crate::ui::browser::download_text;
use crate::ui::lesson::understand_name;
use crate::ui::state::Engine;
use crate::ui::widgets::Progress;
use frontier_scenario::Scenario;
use frontier_service::{ExerciseReply, ExerciseRequest, KeyRows, Student};
use frontier_text::grouped;
use leptos::prelude::*;

/// No more are sent with one request. The engine does as many of them as fit in its slice of time.
const STUDENTS_PER_REQUEST: usize = 100;

/// A key that is being made.
#[derive(Clone)]
struct KeyJob {
    scenario: Scenario,
    students: Vec<Student>,
    rows: Vec<String>,
}

#[derive(Clone, Copy)]
struct KeyMaker {
    engine: Engine,
    job: RwSignal<Option<KeyJob>>,
    /// Counts the jobs, so that a reply to a cancelled one is not taken for the next one's.
    job_count: StoredValue<u64>,
    failure: RwSignal<Option<String>>,
}

impl KeyMaker {
    fn start(self, scenario: Scenario, students: Vec<Student>) {
        *self.job_count.write_value() += 1;
        self.failure.set(None);
        self.go_on(KeyJob { scenario, students, rows: Vec::new() });
    }

    fn go_on(self, job: KeyJob) {
        let next = job.students.iter().skip(job.rows.len()).take(STUDENTS_PER_REQUEST).cloned().collect();
        let scenario = job.scenario.clone();
        let number = self.job_count.get_value();
        self.job.set(Some(job));
        self.engine.fetch_exercise(scenario, ExerciseRequest::Key(next), move |reply| {
            if self.job_count.try_get_value() == Some(number) {
                self.receive(reply);
            }
        });
    }

    fn receive(self, reply: Result<ExerciseReply, String>) {
        let Some(mut job) = self.job.try_update(Option::take).flatten() else { return };
        match reply {
            Ok(ExerciseReply::Key(KeyRows { head, rows })) => {
                job.rows.extend(rows);
                if job.rows.len() < job.students.len() {
                    self.go_on(job);
                } else {
                    download_text("key.csv", "text/csv", &(head + &job.rows.concat()));
                }
            }
            other => self.failure.set(other.err()),
        }
    }

    fn progress(self) -> f64 {
        self.job.read().as_ref().map_or(0.0, |job| job.rows.len() as f64 / job.students.len() as f64)
    }
}

/// `shared` is the exercise, while it can be shared.
#[component]
pub fn ClassKey(shared: Signal<Option<Scenario>>) -> impl IntoView {
    let text = expect_context::<ExerciseDraft>().class_list;
    let maker = KeyMaker {
        engine: expect_context(),
        job: RwSignal::default(),
        job_count: StoredValue::default(),
        failure: RwSignal::default(),
    };
    let students = Memo::new(move |_| class_list(&text.read(), understand_name));
    let summary = move || describe_class(&students.read());
    let is_disabled = move || shared.read().is_none() || students.read().is_empty() || summary().is_err();
    let start = move |_| {
        if let Some(scenario) = shared.get() {
            maker.start(scenario, students.get());
        }
    };
    let about = format!(
        "Paste a column of up to {} names or numbers, as students will type them. “Surname, Given” is the same as “Given Surname”. The list is not stored. Any change to the market or the settings needs a new link and a new key.",
        grouped(MAX_CLASS)
    );
    view! {
        <TextArea label="Class list" value=text max_length=None />
        <p class="hint">{about}</p>
        <div class="row">
            <button type="button" disabled=is_disabled on:click=start>"Download the key"</button>
            <span class="grow key-summary" role="status">
                {move || maker.failure.get().unwrap_or_else(|| summary().unwrap_or_else(|reason| reason))}
            </span>
        </div>
        <Show when=move || maker.job.read().is_some()>
            <Progress name="Making the key" share=move || maker.progress() on_cancel=move || maker.job.set(None) />
        </Show>
    }
}
