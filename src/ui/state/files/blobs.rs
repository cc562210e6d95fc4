//! The names and bytes of the browser's files.

use frontier_data::names::short_file_name;
use frontier_scenario::{Failure, Section};
use js_sys::{Array, Uint8Array};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, File};

pub const READING_STOPPED: &str =
    "Reading stopped: the file is damaged, or too large for this browser. Save it as CSV, or keep fewer assets.";

pub fn data_failure(message: impl Into<String>) -> Failure {
    Failure::invalid(Section::Data, message)
}

pub fn file_names(files: &[File]) -> Vec<String> {
    files.iter().map(|file| short_file_name(&file.name())).collect()
}

/// A chosen file is only a pointer to the disk, and fails once that is saved over.
pub async fn copy_into_memory(files: &[File]) -> Result<Vec<File>, Failure> {
    let total_size = files.iter().map(|file| file.size() as u64).sum();
    frontier_data::check_size(total_size).map_err(data_failure)?;
    let contents = read_contents(files).await?;
    let mut copies = Vec::new();
    for (bytes, file) in contents.iter().zip(files) {
        let copy = File::new_with_u8_array_sequence(&Array::of1(&bytes), &file.name());
        copies.push(copy.map_err(|_| data_failure(READING_STOPPED))?);
    }
    Ok(copies)
}

/// Each file's bytes. They are fetched here, not in the worker, which in WebKit may not read them from file://.
pub async fn read_contents(files: &[File]) -> Result<Array, Failure> {
    let contents = Array::new();
    for file in files {
        let bytes = read_bytes(file, &file.name()).await?;
        contents.push(&bytes);
    }
    Ok(contents)
}

pub async fn read_bytes(blob: &Blob, name: &str) -> Result<Uint8Array, Failure> {
    match JsFuture::from(blob.array_buffer()).await {
        Ok(buffer) => Ok(Uint8Array::new(&buffer)),
        Err(_) => Err(data_failure(format!(
            "{name} cannot be opened: it is a folder, or it has moved or changed. Choose it again."
        ))),
    }
}
