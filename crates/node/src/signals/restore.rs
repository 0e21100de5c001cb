//! Restores ttys when a signal is about to end or stop the process, and then lets the signal act.

use std::os::fd::RawFd;
use std::ptr;
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::yield_now;
use std::time::Duration;

use libc::{SA_NODEFER, SA_RESTART, SIG_IGN, SIGWINCH, c_int, sigaction, sighandler_t};

use super::{Handler, action_of, blank_action, keeping_errno, raise, runs, set_action};
use crate::tty::mode::Mode;
use crate::tty::ready::is_writable;
use crate::tty::system::{borrow, is_controlling, is_in_background};

/// A terminal that takes no output must not keep the process from ending.
const WRITE_PATIENCE: Duration = Duration::from_millis(100);

/// How to put one tty back.
#[derive(Clone)]
struct Tty {
    mode: Option<(RawFd, Mode)>,
    reset: Option<(RawFd, String)>,
    is_restored: Arc<AtomicBool>,
}

impl Tty {
    /// The mode now, if this is the terminal that the process runs in and the mode is the process's.
    fn own_mode(&self) -> Option<(RawFd, Mode)> {
        let input = self.mode.as_ref()?.0;
        let is_own = is_controlling(input) && !is_in_background(input);
        Some((input, Mode::of(input).filter(|_| is_own)?))
    }

    fn restore(&self) {
        if self.is_restored.swap(true, SeqCst) {
            return;
        }
        if let Some((output, reset)) = &self.reset {
            let output = borrow(*output);
            if is_writable(output, Some(WRITE_PATIENCE)) {
                _ = rustix::io::write(output, reset.as_bytes());
            }
        }
        // In the background the mode is the shell's.
        if let Some((input, mode)) = self.mode.as_ref().filter(|(input, _)| !is_in_background(*input)) {
            mode.apply(*input);
        }
    }
}

#[derive(Clone)]
struct State {
    ttys: Vec<Tty>,
    /// The signals that are caught, each with the action that it had.
    previous: Vec<(c_int, sigaction)>,
}

impl State {
    fn previous_of(&self, signal: c_int) -> Option<sigaction> {
        self.previous.iter().find(|(caught, _)| *caught == signal).map(|(_, action)| *action)
    }
}

static STATE: Mutex<State> = Mutex::new(State { ttys: Vec::new(), previous: Vec::new() });
/// A copy of the state for the handler, which may run on any thread and can take no lock.
static PUBLISHED: AtomicPtr<State> = AtomicPtr::new(ptr::null_mut());
static READERS: AtomicUsize = AtomicUsize::new(0);

fn update<T>(change: impl FnOnce(&mut State) -> T) -> T {
    let mut state = STATE.lock().unwrap_or_else(PoisonError::into_inner);
    let result = change(&mut state);
    let old = PUBLISHED.swap(Box::into_raw(Box::new(state.clone())), SeqCst);
    while READERS.load(SeqCst) > 0 {
        yield_now();
    }
    if !old.is_null() {
        // SAFETY: it came from `Box::into_raw`, is no longer published, and has no reader left.
        drop(unsafe { Box::from_raw(old) });
    }
    result
}

extern "C" fn handle(signal: c_int) {
    keeping_errno(|| {
        READERS.fetch_add(1, SeqCst);
        // SAFETY: `update` frees no copy while a reader is counted.
        let state = unsafe { PUBLISHED.load(SeqCst).as_ref() };
        let ttys = state.map_or(&[][..], |state| &state.ttys);
        let raw = ttys.iter().find_map(Tty::own_mode);
        ttys.iter().for_each(Tty::restore);
        let previous = state.and_then(|state| state.previous_of(signal));
        READERS.fetch_sub(1, SeqCst);
        // With none, the signal was let go just now and has its own action again.
        let Some(previous) = previous else { return raise(signal) };
        set_action(signal, &previous);
        raise(signal);
        install(signal);
        // A busy program takes its tty back late, and meanwhile a secret would be echoed.
        if let Some((input, mode)) = raw.filter(|(input, _)| !is_in_background(*input)) {
            mode.apply(input);
        }
        // The process goes on, and not always by SIGCONT. This wakes the host to take its ttys back.
        raise(SIGWINCH);
    });
}

fn install(signal: c_int) {
    let mut action = blank_action();
    // Unblocked within the handler, the signal acts as soon as it is raised again.
    (action.sa_sigaction, action.sa_flags) = (handle as Handler as sighandler_t, SA_RESTART | SA_NODEFER);
    set_action(signal, &action);
}

/// Catches these signals and no others. One whose action has since been replaced keeps the new one.
pub fn catch_only(signals: &[c_int]) {
    let caught = update(|state| {
        state.previous.retain(|(signal, previous)| {
            let is_caught = runs(&action_of(*signal), handle);
            if is_caught && !signals.contains(signal) {
                set_action(*signal, previous);
            }
            is_caught && signals.contains(signal)
        });
        let actions = signals.iter().map(|&signal| (signal, action_of(signal)));
        let new: Vec<_> =
            actions.filter(|(_, action)| action.sa_sigaction != SIG_IGN && !runs(action, handle)).collect();
        state.previous.extend(&new);
        new
    });
    caught.into_iter().for_each(|(signal, _)| install(signal));
}

/// Keeps a tty among those to restore, until it is dropped.
pub struct Guard {
    is_restored: Arc<AtomicBool>,
}

impl Guard {
    /// The mode to go back to is the one that `input` has now.
    pub fn new(input: Option<RawFd>) -> Self {
        let mode = input.and_then(|input| Some((input, Mode::of(input)?.with_output_resumed(input))));
        let is_restored = Arc::default();
        update(|state| state.ttys.push(Tty { mode, reset: None, is_restored: Arc::clone(&is_restored) }));
        Self { is_restored }
    }

    fn guards(&self, tty: &Tty) -> bool {
        Arc::ptr_eq(&tty.is_restored, &self.is_restored)
    }

    pub fn set_reset(&self, output: RawFd, reset: String) {
        update(|state| {
            if let Some(tty) = state.ttys.iter_mut().find(|tty| self.guards(tty)) {
                tty.reset = Some((output, reset));
            }
        });
    }

    pub fn take_is_restored(&self) -> bool {
        self.is_restored.swap(false, SeqCst)
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        update(|state| state.ttys.retain(|tty| !self.guards(tty)));
    }
}
