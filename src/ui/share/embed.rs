//! The code that puts a figure in another page.

use super::link::{LinkField, fragment_of, history_for};
use crate::lessons::LessonPosition;
use crate::ui::binding::Binding;
use crate::ui::browser::page_address;
use crate::ui::embed::{FigureLink, Part};
use crate::ui::state::{Answers, Route, data_name};
use crate::ui::widgets::{Checkbox, Fold};
use frontier_scenario::Scenario;
use leptos::prelude::*;

/// The figures of single assets are offered in a market of up to so many.
const MAX_EDITED_ASSETS: usize = 6;
const WHAT_VISITORS_GET: &str = "Paste it into a page’s HTML, at any size from 320 × 240. It reveals what the link above does, and never touches a visitor’s own work.";
const NEEDS_DATA: &str = "A figure takes no files, and this market is too large for a plain link. Put the data in the link, above, or keep fewer assets.";

/// The parts that the teacher has ticked. It outlives the dialog.
#[derive(Clone, Copy)]
pub struct EmbedDraft(RwSignal<Vec<Part>>);

impl Default for EmbedDraft {
    fn default() -> Self {
        Self(RwSignal::new(vec![Part::Slider, Part::Figures]))
    }
}

#[component]
pub fn EmbedEditor(linked: ReadSignal<Option<Scenario>>) -> impl IntoView {
    let route = expect_context::<Route>();
    let EmbedDraft(ticked) = expect_context();
    let asset_count = expect_context::<Answers>().scene.read_untracked().assets.len();
    let position = untrack(|| route.lesson_position());
    let offered = move || Part::ALL.into_iter().filter(move |&part| is_offered(part, position, asset_count));
    // With its title.
    let figure = move || {
        let parts = offered().filter(|part| ticked.read().contains(part)).collect();
        if let Some(position) = position {
            let subject = LessonPosition { is_own: false, ..position }.fragment();
            return Some((FigureLink { parts, subject }, position.lesson().title.to_owned()));
        }
        let scenario = linked.get()?;
        let subject = fragment_of(&scenario);
        let has_data = scenario.example.is_some() || scenario.market.is_some() || history_for(&scenario).is_some();
        has_data.then(|| (FigureLink { parts, subject }, format!("Risk and return: {}", data_name(&scenario))))
    };
    let preview = move || Some(format!("{}#{}", page_address(), figure()?.0.to_fragment()));
    let address = move || Some(iframe_code(&preview()?, &figure()?.1));
    let about = move || {
        let lacks_data = linked.read().is_some() && figure().is_none();
        Some(if lacks_data { NEEDS_DATA } else { WHAT_VISITORS_GET }.to_owned())
    };
    let checkbox = move |part: Part| {
        let set = move |is_on: bool| {
            let mut ticked = ticked.write();
            ticked.retain(|&other| other != part);
            ticked.extend(is_on.then_some(part));
        };
        view! { <Checkbox label=part.label() value=Binding::new(move || ticked.read().contains(&part), set) /> }
    };
    view! {
        <Fold title="Embed this figure">
            <div class="ticks" role="group" aria-label="With the chart">
                {offered().map(checkbox).collect_view()}
            </div>
            <LinkField label="Code of the figure" button="Copy the code" address about />
            <a class="preview" target="_blank" href=preview hidden=move || preview().is_none()>"Preview the figure"</a>
        </Fold>
    }
}

fn is_offered(part: Part, lesson_page: Option<LessonPosition>, asset_count: usize) -> bool {
    match (part, lesson_page) {
        (Part::Slider, _) => true,
        (Part::Figures | Part::Weights, Some(position)) => position.lesson().shows_weights,
        (Part::Player, Some(position)) => position.playhead() > 0.0,
        (_, Some(_)) => false,
        (Part::Asset, None) => asset_count <= MAX_EDITED_ASSETS,
        (Part::Correlation, None) => (2..=MAX_EDITED_ASSETS).contains(&asset_count),
        (_, None) => true,
    }
}

/// The two kinds of pop-up are for the link to the full page.
fn iframe_code(address: &str, title: &str) -> String {
    format!(
        "<iframe src=\"{}\" title=\"{}\" width=\"720\" height=\"450\" style=\"max-width: 100%; border: 0\" loading=\"lazy\" \
         sandbox=\"allow-scripts allow-same-origin allow-popups allow-popups-to-escape-sandbox\"></iframe>",
        escaped(address),
        escaped(title)
    )
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('"', "&quot;").replace('<', "&lt;").replace('>', "&gt;")
}
