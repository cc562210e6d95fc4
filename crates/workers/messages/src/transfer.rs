//! A dataset on its way between workers, as two typed arrays: its bulk, and all the rest.

use frontier_data::{Content, Dataset};
use js_sys::{Array, Float64Array, Uint8Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

fn bulk(dataset: &mut Dataset) -> &mut Vec<f64> {
    match &mut dataset.content {
        Content::History(panel) => &mut panel.cells,
        Content::Moments(stated) => &mut stated.covariance,
    }
}

pub fn bytes(value: &impl Serialize) -> Uint8Array {
    Uint8Array::from(&postcard::to_allocvec(value).unwrap_throw()[..])
}

/// The value whose [`bytes`] are a parcel's first part.
pub fn decode_value<T: DeserializeOwned>(parcel: &JsValue) -> Option<T> {
    postcard::from_bytes(&parcel.dyn_ref::<Array>()?.get(0).dyn_ref::<Uint8Array>()?.to_vec()).ok()
}

pub fn wrap(mut dataset: Dataset) -> Array {
    let cells = Float64Array::from(&std::mem::take(bulk(&mut dataset))[..]);
    Array::of2(&bytes(&dataset), &cells)
}

/// None if the attachment is no parcel.
pub fn unwrap(parcel: &JsValue) -> Option<Dataset> {
    let parts: &Array = parcel.dyn_ref()?;
    let mut dataset = decode_value(parcel)?;
    *bulk(&mut dataset) = parts.get(1).dyn_ref::<Float64Array>()?.to_vec();
    Some(dataset)
}
