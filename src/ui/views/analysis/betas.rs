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
    let scene = expect_context::<Answers>().scene;
    let store = expect_context::<ScenarioStore>();
    let chart_model = ChartModel::from_context();
    let rate = Memo::new(move |_| store.scenario.read().risk_free());
    let draw =
        move |pen: &mut Pen| chart_model.with_plane(|plane| security_line::draw(pen, plane.scene, plane.scenario));
    let market_name = move || match scene.read().references.benchmark {
        Some(_) => "the benchmark",
        None => "equal weights, since there is no benchmark",
    };
    let format_return = move |mean: f64| store.units.get().fixed(Measure::Return, mean, 2);
    let rows = move || {
        let scene = scene.get();
        let row = |AssetAlpha { asset, beta, alpha }| {
            let [_, mean] = scene.points.0[asset];
            let cells = [scene.assets[asset].clone(), format_return(mean), fixed(beta, 2), format_return(alpha)];
            view! { <TextRow cells /> }
        };
        security_line::alphas(&scene, rate.get()).into_iter().map(row).collect_view()
    };
    view! {
        <Show when=move || !scene.read().references.betas.is_empty()>
            <h2>"Beta and alpha"</h2>
            <p class="hint">
                "Betas are on " {market_name}
                ". The CAPM puts every asset on the line, and its alpha is how far above that it stands."
            </p>
            <div class="halves betas">
                <div class="plot">
                    <Chart
                        name="beta"
                        title="The security market line"
                        description="The security market line. The table beside it has its figures."
                        draw
                    />
                </div>
                <Table name="Beta and alpha" headings=["Asset", "Return", "Beta", "Alpha"] has_period=true>
                    {rows}
                </Table>
            </div>
        </Show>
    }
}
