//! A course as the teacher puts it together.

use super::link::LinkField;
use crate::lessons::{Entry, LESSONS, READY_EXERCISES, Subject, Syllabus};
use crate::ui::binding::Binding;
use crate::ui::browser::page_address;
use crate::ui::state::Route;
use crate::ui::widgets::{Choice, Fold, IconButton, RemoveButton, Select, TextField};
use frontier_scenario::MAX_SCENARIO_BYTES;
use leptos::ev::SubmitEvent;
use leptos::prelude::*;

const WHAT_STUDENTS_SEE: &str = "Students see this list, and what they have done. It holds all that your exercises’ links do. To change it later, open it and come back here.";

/// What the teacher has put together so far. It outlives the dialog, and starts afresh from each course that is opened.
#[derive(Clone, Copy)]
pub struct CourseDraft(RwSignal<Syllabus>);

impl CourseDraft {
    pub fn new(route: Route) -> Self {
        let draft = RwSignal::new(Syllabus::default());
        Effect::new(move |_| {
            if let Some(syllabus) = route.course.syllabus.get() {
                draft.set(syllabus);
            }
        });
        Self(draft)
    }
}

#[component]
pub fn CourseEditor() -> impl IntoView {
    view! {
        <Fold title="Make a course">
            <CourseFields />
        </Fold>
    }
}

#[component]
fn CourseFields() -> impl IntoView {
    let CourseDraft(draft) = expect_context();
    let title = Binding::new(move || draft.read().title.clone(), move |title| draft.write().title = title);
    let pasted = RwSignal::new(String::new());
    let complaint = RwSignal::new(String::new());
    let add = move |address: String| {
        let outcome = draft.write().add(&address);
        complaint.set(outcome.err().unwrap_or_default());
    };
    let add_pasted = move |event: SubmitEvent| {
        event.prevent_default();
        add(pasted.get());
        if complaint.read().is_empty() {
            pasted.set(String::new());
        }
    };
    let address = move || {
        let syllabus = Syllabus { is_cut: false, ..draft.get() };
        (!syllabus.entries.is_empty()).then(|| format!("{}#{}", page_address(), syllabus.to_fragment()))
    };
    let about = move || Some(describe_link(&draft.read()));
    let row = move |(place, entry): (usize, &Entry)| entry_row(draft, place, entry);
    view! {
        <TextField label="Title of the course" value=title />
        <ol class="entries">{move || draft.read().entries.iter().enumerate().map(row).collect_view()}</ol>
        <Select label="Add a lesson or a ready exercise" choices=move || choices(&draft.read()) value=Binding::new(String::new, add) />
        <form class="row pasted" on:submit=add_pasted>
            <TextField label="Or paste the address of your own exercise" value=pasted max_length=MAX_SCENARIO_BYTES />
            <button type="submit" disabled=move || pasted.read().is_empty()>"Add it"</button>
        </form>
        <div role="alert" class="alert complaint">{move || Some(complaint.get()).filter(|text| !text.is_empty())}</div>
        <LinkField label="Address of the course" button="Copy the course" address about />
    }
}

fn entry_row(draft: RwSignal<Syllabus>, place: usize, entry: &Entry) -> impl IntoView + use<> {
    let is_exercise = matches!(entry.subject, Subject::Exercise(_));
    let title = if is_exercise { format!("Exercise: {}", entry.title) } else { entry.title.clone() };
    let remove = format!("Remove {title}");
    let is_last = move || place + 1 >= draft.read().entries.len();
    view! {
        <li class="asset-row">
            <span class="name">{format!("{}. {title}", place + 1)}</span>
            <IconButton icon="up" name="Move up" attr:disabled={place == 0} on:click=move |_| draft.write().entries.swap(place - 1, place) />
            <IconButton icon="down" name="Move down" attr:disabled=is_last on:click=move |_| draft.write().entries.swap(place, place + 1) />
            <RemoveButton name=remove on:click=move |_| drop(draft.write().entries.remove(place)) />
        </li>
    }
}

/// A prompt, and then the addresses of what is not in the course yet, each exercise after its lesson.
fn choices(syllabus: &Syllabus) -> Vec<Choice<String>> {
    let mut choices = vec![(String::new(), "Choose…".to_owned())];
    for (index, lesson) in LESSONS.iter().enumerate() {
        choices.push((Entry::of_lesson(index).fragment, format!("{}. {}", index + 1, lesson.title)));
        for ready in READY_EXERCISES.iter().filter(|ready| ready.slug == lesson.slug) {
            choices.push((ready.link().replace('#', ""), format!("Exercise: {}", ready.title)));
        }
    }
    choices.retain(|(fragment, _)| syllabus.entries.iter().all(|entry| entry.fragment != *fragment));
    choices
}

fn describe_link(syllabus: &Syllabus) -> String {
    if syllabus.entries.is_empty() {
        return "Add at least one lesson or exercise.".into();
    }
    let mut text = WHAT_STUDENTS_SEE.to_owned();
    if syllabus.is_cut {
        text += " The link that you opened was cut short, so check that nothing is missing.";
    }
    text
}
