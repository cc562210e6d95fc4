//! A dataset on its way between workers, as two typed arrays: its bulk, and all the rest.

use crate::import::{Content, Dataset};
use js_sys::{Array, Float64Array, Uint8Array};
use wasm_bindgen::prelude::*;

fn bulk(dataset: &mut Dataset) -> &mut Vec<f64> {
    match &mut dataset.content {
        Content::History(panel) => &mut panel.cells,
        Content::Moments(stated) => &mut stated.covariance,
    }
}

pub fn wrap(mut dataset: Dataset) -> Array {
    let cells = Float64Array::from(&std::mem::take(bulk(&mut dataset))[..]);
    Array::of2(&Uint8Array::from(&postcard::to_allocvec(&dataset).unwrap_throw()[..]), &cells)
}

/// None if the attachment is no parcel.
pub fn unwrap(parcel: &JsValue) -> Option<Dataset> {
    let parts: &Array = parcel.dyn_ref()?;
    let mut dataset = postcard::from_bytes(&parts.get(0).dyn_ref::<Uint8Array>()?.to_vec()).ok()?;
    *bulk(&mut dataset) = parts.get(1).dyn_ref::<Float64Array>()?.to_vec();
    Some(dataset)
}
