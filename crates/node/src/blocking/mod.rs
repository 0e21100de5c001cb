//! The blocking loop of `readLineSync`. Keys go from the tty to the core and back with no JavaScript between.

#[cfg(unix)]
mod signals;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;

use std::io;

use crossterm::terminal;
use keyline_core::Size;
use napi::bindgen_prelude::{BufferSlice, Env, Error, Result};
use napi_derive::napi;

use crate::editor::Core;
use crate::protocol::Step;

/// What ended a wait on the tty.
enum Arrival<'a> {
    Keys(&'a [u8]),
    Timeout,
    Resize,
    /// A signal that asks the process to end.
    #[cfg(unix)]
    Signal,
    End,
}

/// The terminal on standard input, in raw mode until closed.
#[napi]
pub struct BlockingTty {
    console: Option<system::Console>,
}

#[napi]
impl BlockingTty {
    #[napi(constructor, catch_unwind)]
    pub fn new(writes_to_standard_error: bool) -> Result<Self> {
        let console = system::Console::open(writes_to_standard_error)?;
        terminal::enable_raw_mode()?;
        Ok(Self { console: Some(console) })
    }

    /// Restores the tty, then raises the signals that came meanwhile.
    #[napi(catch_unwind)]
    pub fn close(&mut self) {
        if let Some(console) = self.console.take() {
            // A tty that has hung up cannot be restored, and need not be.
            _ = terminal::disable_raw_mode();
            drop(console);
        }
    }

    /// Edits until the host is needed.
    #[napi(catch_unwind)]
    pub fn run<'env>(&mut self, env: &'env Env, core: &mut Core) -> Result<Step<'env>> {
        let console = self.console.as_mut().ok_or_else(|| Error::from_reason("the tty is closed"))?;
        let mut arrival = Arrival::Resize;
        loop {
            match arrival {
                Arrival::Keys(bytes) => core.editor.feed(bytes),
                Arrival::Timeout => core.editor.time_out(),
                Arrival::Resize => {
                    let (columns, rows) = terminal::size().unwrap_or_default();
                    core.editor.resize(Size::new(columns, rows));
                }
                #[cfg(unix)]
                Arrival::Signal => {
                    let step = Step::new(core.take_output(env)?, keyline_core::Step::default());
                    return Ok(Step { event: Some("signal"), ..step });
                }
                Arrival::End => core.editor.end_input(false),
            }
            let step = core.editor.step();
            if step.event.is_some() || step.refusal.is_some() {
                return Ok(Step::new(core.take_output(env)?, step));
            }
            let written = console.write(core.editor.output());
            core.editor.output().clear();
            arrival = written.and_then(|()| console.wait(step.wait)).unwrap_or(Arrival::End);
        }
    }
}

/// Blocks until standard input has bytes. None means that it has ended.
#[napi(catch_unwind, ts_return_type = "Uint8Array")]
pub fn read_standard_input(env: &Env) -> Result<BufferSlice<'_>> {
    let mut bytes = vec![0; 64 << 10];
    let length = loop {
        match system::read_standard_input(&mut bytes) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            read => break read?,
        }
    };
    BufferSlice::copy_from(env, &bytes[..length])
}

/// The bytes that the system holds for standard input, or none if a read would wait. An end of input is 0 bytes.
#[napi(catch_unwind)]
pub fn waiting_input() -> Option<u32> {
    system::waiting_input()
}
