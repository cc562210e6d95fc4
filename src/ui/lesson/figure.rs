//! A lesson's figure, and dragging in it.

use super::state::LessonState;
use crate::chart::{Pen, Point, distance};
use crate::lessons::{Drag, Grip};
use crate::ui::state::{Answers, Route, WalkStudy};
use crate::ui::widgets::{Chart, position};
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent, PointerEvent, TouchEvent};

/// A finger takes hold within this many pixels of the handle, and elsewhere scrolls the page. A mouse does so anywhere.
const FINGER_REACH: f64 = 32.0;
/// An arrow key moves a handle this share of its whole way.
const KEY_STEP: f64 = 0.05;

#[derive(Clone, Copy)]
struct Dragging {
    route: Route,
    state: LessonState,
    answers: Answers,
    walk_study: WalkStudy,
    /// Of the last drawing.
    grip: StoredValue<Option<Grip>>,
    /// Of the drawing that was taken hold of.
    held: StoredValue<Option<Grip>>,
    has_handle: RwSignal<bool>,
}

#[component]
pub fn LessonFigure() -> impl IntoView {
    let route = expect_context::<Route>();
    let state = expect_context::<LessonState>();
    let dragging = Dragging {
        route,
        state,
        answers: expect_context(),
        walk_study: expect_context(),
        grip: StoredValue::default(),
        held: StoredValue::default(),
        has_handle: RwSignal::default(),
    };
    let draw = move |pen: &mut Pen| {
        let grip = state.with_values(|values| (values.position.lesson().draw)(pen, values, state.marks()?));
        dragging.grip.set_value(grip);
        dragging.has_handle.set(grip.is_some_and(|grip| grip.handle.is_some()));
    };
    let description = move || {
        let Some(lesson) = route.lesson() else { return String::new() };
        let takes_keys = matches!(lesson.drag, Drag::Share(..) | Drag::WalkStart);
        format!("{}{}", lesson.summary, if takes_keys { " Arrow keys move what can be dragged." } else { "" })
    };
    view! {
        <Chart
            name="frontier"
            title="The lesson’s figure"
            description
            draw
            attr:tabindex="0"
            class:grabbable=move || dragging.has_handle.get()
            on:pointerdown=move |event| dragging.on_pointer_down(&event)
            on:pointermove=move |event| dragging.move_to(position(&event))
            on:pointerup=move |_| dragging.held.set_value(None)
            on:pointercancel=move |_| dragging.held.set_value(None)
            on:touchstart=move |event| dragging.on_touch(&event)
            on:touchmove=move |event| dragging.on_touch(&event)
            on:keydown=move |event| dragging.on_key(&event)
        />
    }
}

impl Dragging {
    fn on_pointer_down(self, event: &PointerEvent) {
        let pixel = position(event);
        let Some(grip) = self.grip.get_value() else { return };
        let Some(handle) = grip.handle else { return };
        let is_near = distance(handle, pixel) <= FINGER_REACH;
        let takes_hold = is_near || (event.pointer_type() != "touch" && grip.axes.contains(pixel));
        if event.button() != 0 || !takes_hold {
            return;
        }
        self.held.set_value(Some(grip));
        event_target::<Element>(event).set_pointer_capture(event.pointer_id()).ok();
        if !is_near {
            self.move_to(pixel);
        }
    }

    fn on_touch(self, event: &TouchEvent) {
        if self.held.read_value().is_some() && event.cancelable() {
            event.prevent_default();
        }
    }

    fn move_to(self, pixel: Point) {
        let Some(Grip { axes, .. }) = self.held.get_value() else { return };
        let Some(lesson) = self.route.lesson() else { return };
        match lesson.drag {
            Drag::Nothing => {}
            Drag::Setting(locate) => {
                if let Some(setting) = self.state.with_values(|values| locate(values, &axes, pixel)) {
                    self.route.adjust_lesson(|position| position.setting = lesson.parameter.rounded(setting));
                }
            }
            Drag::Share(locate, _) => {
                if let Some(share) =
                    self.state.with_values(|values| locate(values, &axes, pixel)).filter(|share| !share.is_nan())
                {
                    self.state.share.set(Some(share.clamp(0.0, 1.0)));
                }
            }
            Drag::WalkStart => self.walk_study.move_start(&self.answers.scene.read(), &axes, pixel),
        }
    }

    /// A setting has its slider.
    fn on_key(self, event: &KeyboardEvent) {
        let step = match event.key().as_str() {
            "ArrowRight" | "ArrowUp" => KEY_STEP,
            "ArrowLeft" | "ArrowDown" => -KEY_STEP,
            _ => return,
        };
        let Some(lesson) = self.route.lesson() else { return };
        let (signal, share) = match lesson.drag {
            Drag::Share(..) => (self.state.share, self.state.with_values(|values| Some(values.share))),
            Drag::WalkStart => {
                let share =
                    self.state.with_values(|values| Some(self.walk_study.start_share(values.scene, values.outcome)));
                (self.walk_study.start, share)
            }
            Drag::Nothing | Drag::Setting(_) => return,
        };
        event.prevent_default();
        signal.set(share.map(|share| (share + step).clamp(0.0, 1.0)));
    }
}
