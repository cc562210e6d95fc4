//! The risk-return chart, which can be dragged and zoomed.

use super::chart_model::ChartModel;
use super::dragging::Drag;
use super::zoom::Zoom;
use crate::chart::plane::Plane;
use crate::chart::walk::Detail;
use crate::chart::{Axes, Medium, Pen, Point};
use crate::ui::state::{Answers, ViewState};
use crate::ui::widgets::{Chart, Gallery, Surface};
use frontier_service::CurveGeometry;
use leptos::prelude::*;

/// A playhead past the last frame, at which all of the solver's steps are drawn.
const AFTER_LAST_FRAME: f64 = f64::MAX;

/// It sets `has_moved_answer` when the answer is moved along the frontier.
#[component]
pub fn FrontierChart(has_moved_answer: RwSignal<bool>, #[prop(optional)] hides_walk: bool) -> impl IntoView {
    let answers = expect_context::<Answers>();
    let view_state = expect_context::<ViewState>();
    let exports_steps = expect_context::<Gallery>().has_steps;
    let chart_model = ChartModel::from_context();
    let surface = Surface::default();
    let zoom = Zoom::new(surface);
    let drag = Drag::new(surface, zoom, has_moved_answer);

    let draw = move |pen: &mut Pen| {
        chart_model.with_walk(|mut plane| {
            if pen.medium == Medium::Paper {
                plane.playhead = exports_steps.get().then_some(AFTER_LAST_FRAME);
                plane.walk_detail = Detail::Steps;
            }
            if hides_walk {
                plane.playhead = None;
            }
            let frozen_axes = drag.frozen_axes();
            let axes = frozen_axes.unwrap_or_else(|| zoom.apply_to(plane.axes(pen.size, pen.theme.text)));
            let linked_pointer = view_state.pointed_return.get().and_then(|mean| frontier_pixel(&plane, &axes, mean));
            let pointer = surface.pointer.get().or(linked_pointer);
            // During a drag, nothing is read out at the pointer.
            let pointer = if frozen_axes.is_some() { None } else { pointer };
            Plane { pointer, ..plane }.draw(pen, axes);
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
            on:pointerdown=move |event| drag.on_pointer_down(&event)
            attr:aria-busy=move || answers.is_scene_due.get().then_some("true")
            on:touchstart=move |event| drag.on_touch(&event)
            on:touchmove=move |event| drag.on_touch(&event)
            on:touchend=move |event| _ = zoom.on_touch(&event)
            on:wheel=move |event| zoom.on_wheel(&event)
            on:pointermove=move |event| drag.on_pointer_move(&event)
            on:pointerup=move |_| drag.release()
            on:pointercancel=move |_| drag.release()
            on:pointerleave=move |_| drag.release()
            on:keydown=move |event| drag.on_key(&event)
        />
        <Show when=move || zoom.is_zoomed()>
            <button type="button" class="unzoom" on:click=move |_| zoom.reset()>
                "Reset the view"
            </button>
        </Show>
    }
}

/// Where the frontier has this return.
fn frontier_pixel(plane: &Plane, axes: &Axes, mean: f64) -> Option<Point> {
    let curve = plane.scene.frontier.as_ref()?;
    Some(axes.pixel(curve.point_at(curve.at_mean(mean))))
}
