//! The risk-return chart with its figures and player, and the weights beside it.

use super::chart_model::ChartModel;
use super::dragging::Drag;
use super::figures::Figures;
use super::holdings::Holdings;
use super::lesson_figure::LessonFigure;
use super::player::Player;
use super::zoom::Zoom;
use crate::chart::plane::Plane;
use crate::chart::{Medium, Pen};
use crate::lessons::Figure;
use crate::ui::state::{Answers, Playback, Route, ScenarioStore, ViewState};
use crate::ui::widgets::{Chart, Gallery, RemarkMessage, Surface};
use frontier_scenario::Layer;
use frontier_service::CurveGeometry;
use leptos::prelude::*;

#[component]
pub fn Overview() -> impl IntoView {
    let (store, answers, route) =
        (expect_context::<ScenarioStore>(), expect_context::<Answers>(), expect_context::<Route>());
    let is_dimmed = move || answers.failure.read().is_some();
    let (has_slid, doubt) =
        (RwSignal::new(false), Memo::new(move |_| answers.warnings().0.filter(|_| route.lesson().is_none())));
    let is_plane = move || matches!(route.figure(), None | Some(Figure::Plane(..) | Figure::Walk));
    view! {
        <section class="card hero" aria-label="Risk and return" class:dimmed=is_dimmed class:alone=move || !is_plane()>
            <div class="picture">
                <Figures />
                <Show when=is_plane fallback=LessonFigure>
                    <div class="plot">
                        <FrontierChart has_slid />
                    </div>
                </Show>
            </div>
            {move || doubt.get().map(|remark| view! { <RemarkMessage remark /> })}
            <Show when=move || route.shows_solver_steps()>
                <Player has_slid />
            </Show>
            <Show when=move || store.scenario.read().view.layers.contains(&Layer::Cloud)>
                <p class="hint">
                    "Random weights never reach the frontier: it is an edge with no area, "
                    "and most of it needs some weights to be exactly 0."
                </p>
            </Show>
        </section>
        <section class="card holdings" aria-label="Weights" class:dimmed=is_dimmed>
            <Holdings />
        </section>
    }
}

/// It sets `has_slid` when the answer is moved along the frontier.
#[component]
fn FrontierChart(has_slid: RwSignal<bool>) -> impl IntoView {
    let (answers, route, view_state) =
        (expect_context::<Answers>(), expect_context::<Route>(), expect_context::<ViewState>());
    let (playback, chart_model, surface) =
        (expect_context::<Playback>(), ChartModel::from_context(), Surface::default());
    let (zoom, has_steps) = (Zoom::new(surface), expect_context::<Gallery>().has_steps);
    let drag = Drag::new(surface, zoom, has_slid);
    let draw = move |pen: &mut Pen| {
        let playhead = match pen.medium {
            Medium::Screen => route.shows_solver_steps().then(|| playback.playhead.get()),
            Medium::Paper => has_steps.get().then_some(f64::MAX),
        };
        chart_model.with_plane(|plane| {
            let axes = drag.frozen().unwrap_or_else(|| zoom.applied(plane.axes(pen.size, pen.theme.text)));
            let linked = view_state.pointed_return.get().zip(plane.scene.frontier.as_ref());
            let linked = linked.map(|(mean, curve)| axes.pixel(curve.point_at(curve.at_mean(mean))));
            let pointer = surface.pointer.get().or(linked).filter(|_| drag.frozen().is_none());
            Plane { playhead, pointer, ..plane }.draw(pen, axes);
        });
    };
    view! {
        <Chart
            name="frontier"
            title="Risk and return"
            description=move || chart_model.description()
            draw
            surface
            attr:tabindex="0"
            class:grabbable=move || drag.is_over_handle.get()
            on:pointerdown=move |event| drag.press(&event)
            attr:aria-busy=move || answers.is_scene_due.get().then_some("true")
            on:touchstart=move |event| drag.touch(&event)
            on:touchmove=move |event| drag.touch(&event)
            on:touchend=move |event| _ = zoom.touch(&event)
            on:wheel=move |event| zoom.wheel(&event)
            on:pointermove=move |event| drag.follow(&event)
            on:pointerup=move |_| drag.release()
            on:pointercancel=move |_| drag.release()
            on:pointerleave=move |_| drag.release()
            on:keydown=move |event| drag.nudge(&event)
        />
        <Show when=move || zoom.is_on()>
            <button type="button" class="unzoom" on:click=move |_| zoom.reset()>
                "Reset the view"
            </button>
        </Show>
    }
}
