#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| frontier_explorer_fuzz::cells(bytes));
