//! A dataset on its way between workers. Its bulk is a `Blob`, so the page passes it on without ever copying it.

use crate::import::Dataset;
use js_sys::{Array, Float64Array};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, FileReaderSync};

pub fn wrap(mut dataset: Dataset) -> Result<JsValue, JsValue> {
    let bulk = Float64Array::from(&std::mem::take(dataset.bulk())[..]);
    Ok(super::pack(&dataset, &Blob::new_with_buffer_source_sequence(&Array::of1(&bulk))?.into()).into())
}

/// None if the attachment is no parcel.
pub fn unwrap(parcel: &JsValue) -> Option<Dataset> {
    let (mut dataset, bulk): (Dataset, _) = super::unpack(parcel)?;
    let bytes =
        FileReaderSync::new().and_then(|reader| reader.read_as_array_buffer(bulk.unchecked_ref())).unwrap_throw();
    *dataset.bulk() = Float64Array::new(&bytes).to_vec();
    Some(dataset)
}
