//! The worker that writes a workbook. It is sent the engine's JSON of the contents, and the settings in words.
//! It replies with why there is no file, or else with nothing and the file's bytes as the attachment.

use frontier_messages::{reply, reply_with, serve};
use frontier_service::WorkbookContents;
use js_sys::{Array, Uint8Array};

fn main() {
    serve(|(json, settings): (String, Vec<(String, String)>), _| match write(&json, &settings) {
        Ok(bytes) => reply_with(&None::<String>, &Array::of1(&Uint8Array::from(bytes.as_slice()))),
        Err(message) => reply(&Some(message)),
    });
}

fn write(json: &str, settings: &[(String, String)]) -> Result<Vec<u8>, String> {
    let unwritten = |error: &dyn std::error::Error| {
        format!("The workbook could not be written ({error}). Export the CSV files instead.")
    };
    let contents: Result<WorkbookContents, String> = serde_json::from_str(json).map_err(|error| unwritten(&error))?;
    frontier_workbook::write(&contents?, settings).map_err(|error| unwritten(&error))
}
