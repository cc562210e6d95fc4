//! How sure the answer is.

use leptos::prelude::*;

#[component]
pub fn HowSureView() -> impl IntoView {}
