//! Signal handlers that work while JavaScript cannot run. Each stands in front of the action that it found.

pub mod restore;
pub mod wake;

use std::{mem, ptr};

use libc::{
    SA_RESETHAND, SA_RESTART, SIG_DFL, SIG_IGN, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGUSR2, c_int,
    sigaction, sighandler_t,
};

type Handler = extern "C" fn(c_int);

pub fn number(name: &str) -> Option<c_int> {
    Some(match name {
        "SIGHUP" => SIGHUP,
        "SIGINT" => SIGINT,
        "SIGQUIT" => SIGQUIT,
        "SIGTERM" => SIGTERM,
        "SIGTSTP" => SIGTSTP,
        "SIGUSR2" => SIGUSR2,
        _ => return None,
    })
}

fn blank_action() -> sigaction {
    // SAFETY: all zeros is a valid `sigaction`, with an empty mask.
    unsafe { mem::zeroed() }
}

fn action_of(signal: c_int) -> sigaction {
    let mut action = blank_action();
    // SAFETY: the pointer is valid, and a null action only asks.
    unsafe { sigaction(signal, ptr::null(), &raw mut action) };
    if is_nodes_exit_handler(signal, &action) {
        action.sa_flags |= SA_RESETHAND;
    }
    action
}

/// Node's own handler raises the signal again, and counts on `SA_RESETHAND` to die of it. macOS keeps that flag but
/// never reports it, so the handler is known by the rest: it blocks every signal and, unlike libuv's, restarts no call.
fn is_nodes_exit_handler(signal: c_int, action: &sigaction) -> bool {
    // SAFETY: the pointer is valid.
    let blocks = |other| unsafe { libc::sigismember(&raw const action.sa_mask, other) == 1 };
    matches!(signal, SIGINT | SIGTERM)
        && has_handler(action)
        && action.sa_flags & SA_RESTART == 0
        && [SIGHUP, SIGTSTP, SIGUSR2].into_iter().all(blocks)
}

fn has_handler(action: &sigaction) -> bool {
    ![SIG_DFL, SIG_IGN].contains(&action.sa_sigaction)
}

fn set_action(signal: c_int, action: &sigaction) {
    // SAFETY: the pointer is valid, and the handler is one of this module's or one that was installed before.
    unsafe { sigaction(signal, action, ptr::null_mut()) };
}

fn runs(action: &sigaction, handler: Handler) -> bool {
    action.sa_sigaction == handler as sighandler_t
}

fn raise(signal: c_int) {
    // SAFETY: raising a signal has no memory preconditions.
    unsafe { libc::raise(signal) };
}

/// The code that a handler interrupts may be about to read `errno`.
fn keeping_errno(work: impl FnOnce()) {
    let interrupted = errno::errno();
    work();
    errno::set_errno(interrupted);
}
