//! What Node cannot ask of a tty, or cannot wait for. Each function takes a file descriptor.

#[cfg(unix)]
pub(crate) mod mode;
#[cfg(unix)]
pub(crate) mod ready;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
pub(crate) mod system;

use std::io;

use napi::bindgen_prelude::{BufferSlice, Env, Result};
use napi_derive::napi;

/// What ended a wait on the tty.
pub(crate) enum Arrival<'a> {
    Keys(&'a [u8]),
    Timeout,
    /// Something that the host must see to, by the name of its event.
    Event(&'static str),
    End,
}

/// Blocks until there are bytes. None means that input has ended.
#[napi(catch_unwind, ts_return_type = "Uint8Array")]
pub fn read_input(env: &Env, input: i32) -> Result<BufferSlice<'_>> {
    let mut bytes = vec![0; 64 << 10];
    let length = loop {
        match system::read_input(input, &mut bytes) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            read => break read?,
        }
    };
    BufferSlice::copy_from(env, &bytes[..length])
}

/// The bytes that the system holds, or none if a read would wait. An end of input is 0 bytes.
#[napi(catch_unwind)]
pub fn waiting_input(input: i32) -> Option<u32> {
    system::waiting_input(input)
}

/// Whether the tty shows what is typed.
#[napi(catch_unwind)]
pub fn echoes(tty: i32) -> bool {
    system::echoes(tty)
}

/// Has a Windows console pass on a terminal's escape sequences, or stop. Returns whether it did so before.
#[napi(catch_unwind)]
pub fn set_virtual_terminal_input(is_on: bool) -> bool {
    system::set_virtual_terminal_input(is_on)
}

/// Whether this is the terminal that the process runs in.
#[napi(catch_unwind)]
pub fn is_controlling_tty(tty: i32) -> bool {
    system::is_controlling(tty)
}

/// Stops a job in the background until it is in the foreground. True if it was in the background.
#[napi(catch_unwind)]
pub fn wait_for_foreground(tty: i32) -> bool {
    system::wait_for_foreground(tty)
}
