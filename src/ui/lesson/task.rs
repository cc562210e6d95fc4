//! The one thing to try, and what comes of it.

use super::prose::Prose;
use crate::lessons::Task;
use crate::ui::state::{Route, WalkStudy};
use leptos::prelude::*;

#[component]
pub fn TaskPage(task: &'static Task) -> impl IntoView {
    let route = expect_context::<Route>();
    let walk_study = expect_context::<WalkStudy>();
    let is_asked_for = RwSignal::new(false);
    // The answer speaks of one setting, so it goes once the student slides on.
    let is_at_setting = move || route.lesson_position().is_some_and(|position| position.setting == task.setting);
    let show = move |_| {
        route.adjust_lesson(|position| position.setting = task.setting);
        walk_study.start.set(task.walk_start);
        is_asked_for.set(true);
    };
    view! {
        <h3>"Try this"</h3>
        <Prose template=task.ask />
        <div class="row">
            <button type="button" on:click=show>"Show me"</button>
        </div>
        <Show when=move || is_asked_for.get() && is_at_setting()>
            <div class="verdict right">
                <Prose template=task.answer />
            </div>
        </Show>
    }
}
