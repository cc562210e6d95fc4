//! The security market line, with each asset's beta and alpha.

use crate::chart::Pen;
use crate::chart::security_line::{self, AssetAlpha};
use crate::ui::overview::ChartModel;
use crate::ui::state::{Answers, ScenarioStore};
use crate::ui::widgets::{Chart, Table, TextRow};
use frontier_scenario::Measure;
use frontier_text::fixed;
use leptos::prelude::*;

#[component]
pub fn Betas() -> impl IntoView {
    let (scene, store, chart_model) =
        (expect_context::<Answers>().scene, expect_context::<ScenarioStore>(), ChartModel::from_context());
    let rate = Memo::new(move |_| store.scenario.read().risk_free());
    let draw =
        move |pen: &mut Pen| chart_model.with_plane(|plane| security_line::draw(pen, plane.scene, plane.scenario));
    let index = move || {
        if scene.read().references.benchmark.is_some() {
            "the benchmark"
        } else {
            "equal weights, since there is no benchmark"
        }
    };
    let rows = move || {
        let (scene, write) = (scene.get(), |mean: f64| store.units.get().fixed(Measure::Return, mean, 2));
        let row = |AssetAlpha { asset: i, beta, alpha }| {
            view! { <TextRow cells=[scene.assets[i].clone(), write(scene.points.0[i][1]), fixed(beta, 2), write(alpha)] /> }
        };
        security_line::alphas(&scene, rate.get()).into_iter().map(row).collect_view()
    };
    view! {
        <Show when=move || !scene.read().references.betas.is_empty()>
            <h2>"Beta and alpha"</h2>
            <p class="hint">
                "Betas are on " {index} ". The CAPM puts every asset on the line, and its alpha is how far above that it stands."
            </p>
            <div class="halves betas">
                <div class="plot">
                    <Chart name="beta" title="The security market line" description="The security market line. The table beside it has its figures." draw />
                </div>
                <Table name="Beta and alpha" headings=["Asset", "Return", "Beta", "Alpha"]>
                    {rows}
                </Table>
            </div>
        </Show>
    }
}
