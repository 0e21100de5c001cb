//! Holds signals back while JavaScript cannot run, so that the terminal is restored before they act.

use std::io::{self, PipeReader, PipeWriter, Read};
use std::os::fd::{AsFd, AsRawFd, BorrowedFd};
use std::sync::atomic::{AtomicI32, AtomicU32, Ordering::SeqCst};
use std::{mem, ptr};

use libc::{SIGHUP, SIGINT, SIGTERM, SIGWINCH, c_int, sigaction};

/// Where the handler writes each signal's number, since any thread may be the one to run it.
static WAKER: AtomicI32 = AtomicI32::new(-1);
/// A bit for each signal that has come.
static CAUGHT: AtomicU32 = AtomicU32::new(0);

extern "C" fn note(signal: c_int) {
    CAUGHT.fetch_or(1 << signal, SeqCst);
    // SAFETY: `write` is async-signal-safe, and reads one byte that outlives the call.
    unsafe { libc::write(WAKER.load(SeqCst), ptr::from_ref(&(signal as u8)).cast(), 1) };
}

/// Installs `action`, and returns the one it replaces.
fn swap_action(signal: c_int, action: &sigaction) -> sigaction {
    let mut previous = *action;
    // SAFETY: both pointers are valid, and the handler is `note` or one that was installed before.
    unsafe { sigaction(signal, action, &raw mut previous) };
    previous
}

pub struct Signals {
    reader: PipeReader,
    _writer: PipeWriter,
    previous: [(c_int, sigaction); 4],
}

impl Signals {
    pub fn hold() -> io::Result<Self> {
        let (reader, writer) = io::pipe()?;
        rustix::io::ioctl_fionbio(&writer, true)?;
        if WAKER.compare_exchange(-1, writer.as_raw_fd(), SeqCst, SeqCst).is_err() {
            return Err(io::Error::other("another readLineSync is already reading the terminal"));
        }
        // SAFETY: all zeros is a valid `sigaction`, with an empty mask.
        let mut action: sigaction = unsafe { mem::zeroed() };
        (action.sa_sigaction, action.sa_flags) = (note as extern "C" fn(c_int) as usize, libc::SA_RESTART);
        let previous =
            [SIGHUP, SIGINT, SIGTERM, SIGWINCH].map(|signal| (signal, swap_action(signal, &action)));
        Ok(Self { reader, _writer: writer, previous })
    }

    pub fn next(&mut self) -> io::Result<c_int> {
        let mut number = [0];
        self.reader.read_exact(&mut number)?;
        Ok(number[0].into())
    }
}

impl AsFd for Signals {
    fn as_fd(&self) -> BorrowedFd<'_> {
        self.reader.as_fd()
    }
}

impl Drop for Signals {
    fn drop(&mut self) {
        self.previous.iter().for_each(|(signal, action)| _ = swap_action(*signal, action));
        WAKER.store(-1, SeqCst);
        let caught = CAUGHT.swap(0, SeqCst);
        for (signal, _) in self.previous.iter().filter(|(signal, _)| caught & (1 << signal) != 0) {
            // SAFETY: raising a signal has no memory preconditions.
            unsafe { libc::raise(*signal) };
        }
    }
}
