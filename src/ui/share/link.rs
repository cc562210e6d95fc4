//! A link to copy.

use super::history::{LinkedHistory, PackedHistory, Packing};
use crate::ui::browser::{copy_text, page_address};
use crate::ui::state::Engine;
use frontier_scenario::{Link, Scenario};
use frontier_service::Request;
use frontier_text::{grouped, list};
use leptos::prelude::*;
use leptos::task::spawn_local;

/// A link of this many assets is about 7 KB an estimate, which mail and chat programs pass on whole.
const MAX_LINK_ASSETS: usize = 20;
/// What HTTP asks every system to pass.
const SAFE_LINK_LENGTH: usize = 8_000;
/// How many of the files to drop in are named.
const NAMED_FILES: usize = 4;

/// The scenario as a link carries it, once the engine has made that, and the reader has packed any history.
pub fn linked_scenario() -> ReadSignal<Option<Scenario>> {
    let (linked, set_linked) = signal(None);
    let with_moments = RwSignal::new(None);
    let history = expect_context::<LinkedHistory>();
    Effect::new(move |_| {
        set_linked.set(match history.packing.get() {
            Packing::Pending => None,
            Packing::Packed(packed) => with_moments.get().map(|scenario| packed.adapt(scenario)),
            Packing::Off | Packing::Refused(_) => with_moments.get(),
        });
    });
    let request = |scenario| Request::WithSnapshot { scenario, max_assets: MAX_LINK_ASSETS };
    expect_context::<Engine>().revise(request, move |scenario| {
        // The dialog may have closed by now.
        with_moments.try_set(Some(scenario));
    });
    linked
}

/// None unless the user has put the data in the link, and the scenario stands on that.
pub fn history_for(scenario: &Scenario) -> Option<PackedHistory> {
    let has_own_market = scenario.example.is_some() || scenario.market.is_some();
    expect_context::<LinkedHistory>().packed().filter(|_| !has_own_market)
}

pub fn fragment_of(scenario: &Scenario) -> String {
    Link { scenario: scenario.clone(), history: history_for(scenario).map(|packed| packed.bytes) }.to_fragment()
}

pub fn link_to(scenario: &Scenario) -> String {
    format!("{}#{}", page_address(), fragment_of(scenario))
}

#[component]
pub fn LinkField(
    label: &'static str,
    button: &'static str,
    #[prop(into)] address: Signal<Option<String>>,
    #[prop(into)] about: Signal<Option<String>>,
) -> impl IntoView {
    let warning = move || length_warning(address.read().as_deref()?);
    let copy_status = RwSignal::new("");
    Effect::watch(move || address.track(), move |(), _, _| copy_status.set(""), false);
    let copy = move |_| {
        let address = address.get().unwrap_or_default();
        spawn_local(async move {
            let is_copied = copy_text(&address).await.is_ok();
            copy_status.try_set(if is_copied { "Copied. " } else { "Select the link and copy it. " });
        });
    };
    view! {
        <div class="row link">
            <input
                type="text"
                readonly
                aria-label=label
                prop:value=move || address.get().unwrap_or_default()
                on:focus:target=|event| event.target().select()
            />
            <button type="button" class="primary" disabled=move || address.read().is_none() on:click=copy>
                {button}
            </button>
        </div>
        <p class="hint">{copy_status} {about} {warning}</p>
    }
}

fn length_warning(address: &str) -> Option<String> {
    let length = grouped(address.len());
    let warning = format!(" At {length} characters, some mail programs will cut it: post it on a page.");
    (address.len() > SAFE_LINK_LENGTH).then_some(warning)
}

pub fn what_link_reveals(scenario: &Scenario) -> String {
    let rest = if let Some(PackedHistory { contents, .. }) = history_for(scenario) {
        format!(" and holdings, and the data itself is in the link: {contents}.")
    } else if scenario.example.is_some() {
        ", and any figures, holdings and pins that you typed. The data is a built-in example.".into()
    } else if scenario.market.is_some() {
        " and holdings, the file and asset names, and the assets’ means and covariances. It does not hold the rows of your file.".into()
    } else {
        let files = list(&scenario.files, NAMED_FILES);
        format!(
            " and holdings, and the file and asset names in them. The data is too large for a link, so they will be asked to drop in {files}."
        )
    };
    format!("Anyone with the link sees your settings{rest}")
}
