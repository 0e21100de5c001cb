//! A handler that stands in front of the runtime's own, and passes each signal on to it.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::{mem, ptr};

use libc::{SA_SIGINFO, SIG_DFL, SIG_IGN, SIGHUP, SIGINT, SIGTERM, c_int, sigaction, sighandler_t};

type Handler = extern "C" fn(c_int);

struct Watch {
    signal: c_int,
    name: &'static str,
    has_come: AtomicBool,
    runtime_handler: AtomicUsize,
}

const fn watch(signal: c_int, name: &'static str) -> Watch {
    Watch { signal, name, has_come: AtomicBool::new(false), runtime_handler: AtomicUsize::new(SIG_DFL) }
}

static WATCHES: [Watch; 3] = [watch(SIGHUP, "SIGHUP"), watch(SIGINT, "SIGINT"), watch(SIGTERM, "SIGTERM")];

extern "C" fn note(signal: c_int) {
    let Some(watch) = WATCHES.iter().find(|watch| watch.signal == signal) else { return };
    watch.has_come.store(true, SeqCst);
    // SAFETY: `start` stored a handler of this type before it installed this one.
    let pass_on = unsafe { mem::transmute::<sighandler_t, Handler>(watch.runtime_handler.load(SeqCst)) };
    pass_on(signal);
}

fn witness() -> sighandler_t {
    note as Handler as sighandler_t
}

/// Gives `signal` the handler that `choose` returns, if any, with its mask and flags as they are.
fn replace_handler(signal: c_int, choose: impl FnOnce(&sigaction) -> Option<sighandler_t>) {
    // SAFETY: all zeros is a valid `sigaction`.
    let mut action: sigaction = unsafe { mem::zeroed() };
    // SAFETY: the pointer is valid, and a null action only asks.
    unsafe { sigaction(signal, ptr::null(), &raw mut action) };
    let Some(handler) = choose(&action) else { return };
    action.sa_sigaction = handler;
    // SAFETY: the pointer is valid, and the handler is `note` or the one that it replaced.
    unsafe { sigaction(signal, &raw const action, ptr::null_mut()) };
}

pub fn start() {
    for watch in &WATCHES {
        replace_handler(watch.signal, |&sigaction { sa_sigaction: handler, sa_flags, .. }| {
            let is_plain = sa_flags & SA_SIGINFO == 0 && ![SIG_DFL, SIG_IGN, witness()].contains(&handler);
            is_plain.then(|| {
                watch.runtime_handler.store(handler, SeqCst);
                witness()
            })
        });
    }
}

pub fn stop() -> Vec<&'static str> {
    for watch in &WATCHES {
        // With its last listener gone, the runtime has already put the default action back.
        replace_handler(watch.signal, |action| {
            (action.sa_sigaction == witness()).then(|| watch.runtime_handler.load(SeqCst))
        });
    }
    WATCHES.iter().filter(|watch| watch.has_come.swap(false, SeqCst)).map(|watch| watch.name).collect()
}
