//! Guards ttys against signals that the program does not listen for. Windows has none, so there it does nothing.

use napi_derive::napi;

#[cfg(unix)]
use crate::signals::{self, restore};

/// A tty that is restored if a signal ends or stops the process.
#[napi]
pub struct TtyGuard {
    #[cfg(unix)]
    guard: Option<restore::Guard>,
}

#[cfg_attr(windows, allow(unused_variables))]
#[napi]
impl TtyGuard {
    /// The mode to go back to is the one that `input` has now.
    #[napi(constructor, catch_unwind)]
    pub fn new(input: Option<i32>) -> Self {
        Self {
            #[cfg(unix)]
            guard: Some(restore::Guard::new(input)),
        }
    }

    /// What to write to `output` besides.
    #[napi(catch_unwind)]
    pub fn set_reset(&self, output: i32, reset: String) {
        #[cfg(unix)]
        if let Some(guard) = &self.guard {
            guard.set_reset(output, reset);
        }
    }

    /// Whether the tty has been restored since this was last asked.
    #[napi(catch_unwind)]
    pub fn take_is_restored(&self) -> bool {
        #[cfg(unix)]
        return self.guard.as_ref().is_some_and(restore::Guard::take_is_restored);
        #[cfg(windows)]
        false
    }

    #[napi(catch_unwind)]
    pub fn close(&mut self) {
        #[cfg(unix)]
        drop(self.guard.take());
    }
}

/// Guards against these signals and no others.
#[cfg_attr(windows, allow(unused_variables))]
#[napi(catch_unwind)]
pub fn guard_against(names: Vec<String>) {
    #[cfg(unix)]
    restore::catch_only(&names.iter().filter_map(|name| signals::number(name)).collect::<Vec<_>>());
}
