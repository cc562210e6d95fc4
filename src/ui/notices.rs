//! What the page says in any mode: that it is slow and can be cancelled, or that work was set aside.

use super::browser::download_text;
use super::state::{Answers, Autosave, Direction, Engine, Route, ScenarioStore, ScenarioWithFiles, data_name};
use leptos::prelude::*;

/// It floats over the page, so that its coming and going moves no control.
#[component]
pub fn SolvingNotice() -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let engine = expect_context::<Engine>();
    let is_cancelled = expect_context::<Answers>().is_cancelled;
    view! {
        <div class="solving-notice" role="region" aria-label="Long work" aria-live="polite">
            <Show when=move || engine.is_slow()>
                <div class="row">
                    <span>"Still working…"</span>
                    <button type="button" on:click=move |_| engine.cancel()>"Cancel"</button>
                </div>
            </Show>
            <Show when=move || is_cancelled.get() && !engine.is_slow()>
                <div class="row">
                    <span>"Cancelled. Your data and settings are kept, but not solved."</span>
                    <button type="button" class="primary" on:click=move |_| engine.go_on()>"Solve them"</button>
                    <Show when=move || store.can_undo_or_redo(Direction::Back)>
                        <button type="button" on:click=move |_| store.undo_or_redo(Direction::Back)>
                            "Undo the change"
                        </button>
                    </Show>
                </div>
            </Show>
        </div>
    }
}

/// The offer of each piece of work that froze or crashed a tab.
#[component]
pub fn SetAsideOffers() -> impl IntoView {
    let set_aside = expect_context::<Autosave>().set_aside;
    move || set_aside.get().into_iter().map(|work| view! { <SetAsideOffer work /> }).collect_view()
}

#[component]
fn SetAsideOffer(work: ScenarioWithFiles) -> impl IntoView {
    let store = expect_context::<ScenarioStore>();
    let route = expect_context::<Route>();
    let set_aside = expect_context::<Autosave>().set_aside;
    let name = data_name(&work.scenario);
    let work = StoredValue::new(work);
    let remove = move || set_aside.write().retain(|other| *other != *work.read_value());
    let open = move |_| {
        route.leave_lesson();
        store.open(work.get_value());
        remove();
    };
    let save = move |_| download_text("scenario.json", "application/json", &work.read_value().scenario.to_json());
    view! {
        <section class="set-aside message warning" aria-label=format!("Set aside: {name}")>
            <p role="alert">"The page froze or crashed over your work on “" {name.clone()} "”, so it was kept but not opened."</p>
            <div class="row">
                <button type="button" on:click=open>"Open it anyway"</button>
                <button type="button" on:click=save>"Save it as a file"</button>
                <button type="button" class="quiet" on:click=move |_| remove()>"Discard it"</button>
            </div>
        </section>
    }
}
