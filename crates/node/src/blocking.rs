//! The blocking loop of `readLineSync`. Keys go from the tty to the core and back with no JavaScript between.

use napi::bindgen_prelude::{BufferSlice, Env, Error, Result};
use napi_derive::napi;

use crate::editor::Core;
use crate::protocol::Step;
use crate::tty::{Arrival, system};

/// An input that is waited for together with signals. To be edited on, it has to be a tty that the host has made raw.
#[napi]
pub struct BlockingTty {
    console: Option<system::Console>,
}

#[napi]
impl BlockingTty {
    #[napi(constructor, catch_unwind)]
    pub fn new(input: i32, output: i32) -> Result<Self> {
        Ok(Self { console: Some(system::Console::open(input, output)?) })
    }

    #[napi(catch_unwind)]
    pub fn close(&mut self) {
        self.console = None;
    }

    /// From now on, each of `signals` ends a run, even one that starts after it came.
    #[napi(catch_unwind)]
    pub fn watch(&mut self, signals: Vec<String>) {
        if let Some(console) = &mut self.console {
            signals.iter().for_each(|signal| console.watch(signal));
        }
    }

    /// Blocks until there are bytes, and none once input has ended. Null if a watched signal comes first.
    #[napi(catch_unwind, ts_return_type = "Uint8Array | null")]
    pub fn read<'env>(&mut self, env: &'env Env) -> Result<Option<BufferSlice<'env>>> {
        let console = self.console.as_mut().ok_or_else(|| Error::from_reason("the tty is closed"))?;
        loop {
            match console.wait(None)? {
                Arrival::Keys(bytes) => return BufferSlice::copy_from(env, bytes).map(Some),
                Arrival::End => return BufferSlice::copy_from(env, []).map(Some),
                Arrival::Event("signal") => return Ok(None),
                Arrival::Event(_) | Arrival::Timeout => {}
            }
        }
    }

    /// Edits until the host is needed: for an event, for a signal, or to guard another reset sequence.
    #[napi(catch_unwind)]
    pub fn run<'env>(&mut self, env: &'env Env, core: &mut Core) -> Result<Step<'env>> {
        let console = self.console.as_mut().ok_or_else(|| Error::from_reason("the tty is closed"))?;
        let stamp = |core: &Core| (core.editor.modes_stamp(), core.editor.rows_below_cursor());
        let guarded = stamp(core);
        loop {
            let step = core.editor.step();
            if step.event.is_some() || step.refusal.is_some() || stamp(core) != guarded {
                return Ok(Step::new(core.take_output(env)?, step));
            }
            let written = console.write(core.editor.output());
            core.editor.output().clear();
            match written.and_then(|()| console.wait(step.wait)).unwrap_or(Arrival::End) {
                Arrival::Keys(bytes) => core.queue(bytes),
                Arrival::Timeout => core.editor.time_out(),
                Arrival::End => core.editor.end_input(false),
                Arrival::Event(event) => {
                    let step = Step::new(core.take_output(env)?, keyline_core::Step::default());
                    return Ok(Step { event: Some(event), ..step });
                }
            }
        }
    }
}
