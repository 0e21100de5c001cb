//! Arbitrary keys, resizes and timeouts into the core.

#![no_main]

#[path = "../crates/core/tests/host/mod.rs"]
mod host;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some((features, script)) = bytes.split_first_chunk() {
        host::Host::new(u32::from_le_bytes(*features)).play(script);
    }
});
