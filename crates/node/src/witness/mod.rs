//! Notes the ending signals that Node catches. Node drops one whose last listener goes before it is delivered.

#[cfg(unix)]
mod unix;

use napi_derive::napi;

/// Starts noting. The host must be listening for the signals already, on the main thread.
#[napi(catch_unwind)]
pub fn start_witness() {
    #[cfg(unix)]
    unix::start();
}

/// Stops noting, and names the signals that came.
#[napi(catch_unwind)]
pub fn stop_witness() -> Vec<&'static str> {
    #[cfg(unix)]
    return unix::stop();
    #[cfg(windows)]
    Vec::new()
}
