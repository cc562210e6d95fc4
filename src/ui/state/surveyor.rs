//! The sheet that the Data view shows. A reader makes it only while that view is open.

use super::intake::Intake;
use super::reading::contents;
use super::shelf::names;
use crate::import::Survey;
use crate::scenario::Scenario;
use crate::ui::browser::Worker;
use crate::web::parcel;
use crate::web::reader::{Purpose, Reply, Request};
use leptos::prelude::*;
use leptos::task::spawn_local;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub struct Surveyor {
    /// None until the first has come, and if the files hold no sheet.
    pub survey: RwSignal<Option<Arc<Survey>>>,
    /// The sheet that the user turned to.
    pub wanted: RwSignal<Option<usize>>,
}

impl Surveyor {
    /// It works for as long as the calling component lives.
    pub fn new(intake: Intake) -> Self {
        let Self { survey, wanted } = Self { survey: RwSignal::default(), wanted: RwSignal::default() };
        let job = StoredValue::new_local((None, None::<Worker>));
        Effect::new(move |_| {
            let asked = intake.subject().map(|(files, selection)| (files, selection, wanted.get()));
            if job.read_value().0 == asked {
                return;
            }
            let show = move |reply, attachment| match reply {
                Reply::Progress(_) => {}
                _ => _ = survey.try_set(parcel::first(&attachment).map(Arc::new)),
            };
            job.set_value((asked.clone(), asked.is_some().then(|| Worker::start("reader", show, || ()))));
            spawn_local(async move {
                let Some((files, data, sheet)) = asked.clone() else { return };
                let request = Request {
                    names: names(&files),
                    scenario: Scenario { data, ..Scenario::default() },
                    purpose: Purpose::Survey(sheet),
                };
                if let (Ok(contents), Some(job)) = (contents(&files).await, job.try_read_value())
                    && let (true, Some(worker)) = (job.0 == asked, &job.1)
                {
                    worker.hand_over(&request, &contents);
                }
            });
        });
        Self { survey, wanted }
    }
}
