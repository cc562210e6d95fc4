//! Bulk data on its way between the page and the workers, as the typed arrays of a message's attachment.

use frontier_data::{Content, Dataset};
use js_sys::{Array, Float64Array, Uint8Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

/// An attachment of one array: the value's bytes.
pub fn encode_value(value: &impl Serialize) -> Array {
    Array::of1(&to_bytes(value))
}

/// The value whose bytes are an attachment's first array.
pub fn decode_value<T: DeserializeOwned>(attachment: &JsValue) -> Option<T> {
    let arrays: &Array = attachment.dyn_ref()?;
    let bytes = arrays.get(0).dyn_ref::<Uint8Array>()?.to_vec();
    postcard::from_bytes(&bytes).ok()
}

/// An attachment of two arrays: the bytes of the dataset without its matrix, and the matrix as it is.
pub fn encode_dataset(mut dataset: Dataset) -> Array {
    let matrix = Float64Array::from(std::mem::take(matrix_mut(&mut dataset)).as_slice());
    Array::of2(&to_bytes(&dataset), &matrix)
}

/// The reverse of [`encode_dataset`]. None if the attachment is no dataset.
pub fn decode_dataset(attachment: &JsValue) -> Option<Dataset> {
    let arrays: &Array = attachment.dyn_ref()?;
    let mut dataset = decode_value(attachment)?;
    *matrix_mut(&mut dataset) = arrays.get(1).dyn_ref::<Float64Array>()?.to_vec();
    Some(dataset)
}

fn to_bytes(value: &impl Serialize) -> Uint8Array {
    let bytes = postcard::to_allocvec(value).unwrap_throw();
    Uint8Array::from(bytes.as_slice())
}

/// Nearly all of a dataset's size.
fn matrix_mut(dataset: &mut Dataset) -> &mut Vec<f64> {
    match &mut dataset.content {
        Content::History(panel) => &mut panel.cells,
        Content::Moments(stated) => &mut stated.covariance,
    }
}
