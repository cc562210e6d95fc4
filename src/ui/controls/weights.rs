//! Limits on the weights: bounds, short selling, groups and turnover.

use super::assets::{AssetPicker, AssetRow};
use super::groups::Groups;
use super::holdings::CurrentHoldings;
use crate::scenario::{Scenario, Setting, Side};
use crate::ui::binding::Binding;
use crate::ui::state::{Answers, Work};
use crate::ui::widgets::{Checkbox, NumberField, Range, Slider, Unit};
use leptos::prelude::*;

/// How many limits are set.
pub fn count(scenario: &Scenario) -> usize {
    let weights = &scenario.weights;
    let single = [weights.min, weights.max, weights.max_gross, weights.max_turnover].iter().flatten().count();
    single + weights.bounds.len() + weights.groups.len()
}

fn bind(setting: Setting) -> Binding<Option<f64>> {
    expect_context::<Work>().bind(
        move |scenario| scenario.weights.get(setting),
        move |scenario, value| scenario.weights.set(setting, value),
    )
}

#[component]
pub fn WeightLimits() -> impl IntoView {
    let work = expect_context::<Work>();
    // The gross limit keeps the first picture of a large market readable.
    let shorts = work.bind(
        |scenario| scenario.weights.min.is_some_and(|floor| floor < 0.0),
        |scenario, is_on| (scenario.weights.min, scenario.weights.max_gross) = is_on.then_some((-0.3, 1.6)).unzip(),
    );
    let bounded = move || work.scenario.read().weights.bounds.keys().cloned().collect::<Vec<_>>();
    view! {
        <CapSlider />
        <NumberField label="Floor on each weight" unit=Unit::Percent empty="0%" value=bind(Setting::Floor) />
        <Checkbox label="Allow short selling" value=shorts />
        <NumberField label="Gross exposure at most" unit=Unit::Percent empty="any" value=bind(Setting::Gross) />
        <h3>"Single assets"</h3>
        <div class="asset-rows">
            <For each=bounded key=String::clone let:name>
                <Bounds name />
            </For>
        </div>
        <AssetPicker prompt="Bound an asset" add=|scenario, name| _ = scenario.weights.bounds.entry(name).or_default() />
        <h3>"Groups"</h3>
        <Groups />
        <h3>"Trading from current holdings"</h3>
        <CurrentHoldings />
        <NumberField label="Turnover at most" unit=Unit::Percent empty="any" value=bind(Setting::Turnover) />
        <p class="hint">"Turnover adds up what is bought and what is sold."</p>
    }
}

#[component]
pub fn CapSlider() -> impl IntoView {
    let answers = expect_context::<Answers>();
    let range = move || Range::Logarithmic((1.02 / answers.scene.read().assets.len().max(2) as f64).max(0.005), 1.0);
    view! { <Slider label="Cap on each weight" unit=Unit::Percent empty="100%" range value=bind(Setting::Cap) /> }
}

#[component]
fn Bounds(name: String) -> impl IntoView {
    let (work, asset) = (expect_context::<Work>(), StoredValue::new(name.clone()));
    let end = move |side: Side| {
        let value = work.bind(
            move |scenario| scenario.weights.bounds.get(&*asset.read_value())?[side.of(0, 1)],
            move |scenario, value| scenario.weights.bounds.entry(asset.get_value()).or_default()[side.of(0, 1)] = value,
        );
        let label = format!("{} on {}", side.of("Floor", "Cap"), asset.get_value());
        view! { <NumberField label unit=Unit::Percent empty=side.of("floor", "cap") value /> }
    };
    view! {
        <AssetRow name remove=|scenario, name| _ = scenario.weights.bounds.remove(name)>
            {Side::BOTH.map(end)}
        </AssetRow>
    }
}
