//! What the answer might become.

use leptos::prelude::*;

#[component]
pub fn OutlookView() -> impl IntoView {}
