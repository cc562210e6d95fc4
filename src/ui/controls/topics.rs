//! The parts of a section. Each opens once it is in use, or when the user asks to change it.

use crate::ui::in_force::settings;
use crate::ui::state::{ScenarioStore, Topic, ViewState};
use crate::ui::widgets::Fold;
use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

/// Worked out once for all the folds.
#[derive(Clone, Copy)]
pub struct TopicsInUse(Memo<Vec<Topic>>);

impl TopicsInUse {
    pub fn new(store: ScenarioStore) -> Self {
        Self(Memo::new(move |_| settings(&store.scenario.read()).iter().map(|setting| setting.topic).collect()))
    }
}

#[component]
pub fn TopicFold(
    topic: Topic,
    title: &'static str,
    #[prop(optional)] is_open: RwSignal<bool>,
    children: ChildrenFn,
) -> impl IntoView {
    let TopicsInUse(in_use) = expect_context();
    let wanted = expect_context::<ViewState>().wanted_topic;
    let is_in_use = Memo::new(move |_| in_use.read().contains(&topic));
    let is_wanted = Memo::new(move |_| wanted.get() == Some(topic));
    Effect::new(move |_| {
        let should_open = is_wanted.get() || is_in_use.get();
        if should_open && !is_open.get_untracked() {
            is_open.set(true);
        }
    });
    let children = StoredValue::new(children);
    view! {
        <Fold title is_open class:topic=true>
            <TopicControls topic>{children.read_value()()}</TopicControls>
        </Fold>
    }
}

/// They come into view and take the focus when their topic is wanted.
#[component]
pub fn TopicControls(topic: Topic, children: Children) -> impl IntoView {
    let wanted = expect_context::<ViewState>().wanted_topic;
    let controls = NodeRef::<Div>::new();
    Effect::new(move |_| {
        if wanted.get() == Some(topic)
            && let Some(controls) = controls.get()
        {
            wanted.set(None);
            // The folds around them are open by then.
            request_animation_frame(move || focus_first(&controls));
        }
    });
    view! {
        <div class="stack" node_ref=controls>
            {children()}
        </div>
    }
}

/// A field that has a value goes before one that is empty.
fn focus_first(controls: &HtmlElement) {
    let selectors = ["input[type=text]:not(:placeholder-shown)", "select, input, textarea, button"];
    if let Some(control) = selectors.iter().find_map(|selector| controls.query_selector(selector).ok().flatten()) {
        // It is no fault if it cannot take the focus.
        let _ = control.unchecked_into::<HtmlElement>().focus();
    }
}
