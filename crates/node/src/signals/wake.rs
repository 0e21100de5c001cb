//! Wakes the blocking loop when a signal comes that JavaScript listens for. Node's own handler still gets it.

use std::io::{self, PipeReader, PipeWriter, Read, Write};
use std::mem;
use std::os::fd::{AsFd, AsRawFd, BorrowedFd};
use std::sync::atomic::{AtomicI32, AtomicUsize, Ordering::SeqCst};

use libc::{SA_SIGINFO, SIG_DFL, c_int, sighandler_t};

use super::{Handler, action_of, has_handler, keeping_errno, runs, set_action};
use crate::tty::system::borrow;

/// Where the handler writes each signal's number, since any thread may be the one to run it.
static PIPE: AtomicI32 = AtomicI32::new(-1);
/// The handler that each signal is passed on to, by its number.
static NEXT: [AtomicUsize; 32] = [const { AtomicUsize::new(SIG_DFL) }; 32];

fn next_of(signal: c_int) -> Option<&'static AtomicUsize> {
    NEXT.get(usize::try_from(signal).ok()?)
}

extern "C" fn handle(signal: c_int) {
    keeping_errno(|| {
        if let pipe @ 0.. = PIPE.load(SeqCst) {
            _ = rustix::io::write(borrow(pipe), &[signal as u8]);
        }
        if let Some(next) = next_of(signal) {
            // SAFETY: `watch` stored a handler of this type before it installed this one.
            unsafe { mem::transmute::<sighandler_t, Handler>(next.load(SeqCst))(signal) };
        }
    });
}

pub struct Waker {
    reader: PipeReader,
    writer: PipeWriter,
    watched: Vec<c_int>,
}

impl Waker {
    pub fn new() -> io::Result<Self> {
        let (reader, writer) = io::pipe()?;
        rustix::io::ioctl_fionbio(&writer, true)?;
        if PIPE.compare_exchange(-1, writer.as_raw_fd(), SeqCst, SeqCst).is_err() {
            return Err(io::Error::other("another readLineSync is already reading a terminal"));
        }
        Ok(Self { reader, writer, watched: Vec::new() })
    }

    /// It may be asked again, since Node replaces a handler when a signal gets its first listener.
    pub fn watch(&mut self, signal: c_int) {
        let mut action = action_of(signal);
        let is_plain = action.sa_flags & SA_SIGINFO == 0 && has_handler(&action);
        let Some(next) = next_of(signal).filter(|_| is_plain && !runs(&action, handle)) else { return };
        next.store(mem::replace(&mut action.sa_sigaction, handle as Handler as sighandler_t), SeqCst);
        set_action(signal, &action);
        self.watched.push(signal);
    }

    /// Wakes the loop as `signal` would, and tells no other handler.
    pub fn wake(&mut self, signal: c_int) -> io::Result<()> {
        self.writer.write_all(&[signal as u8])
    }

    pub fn next(&mut self) -> io::Result<c_int> {
        let mut number = [0];
        self.reader.read_exact(&mut number)?;
        Ok(number[0].into())
    }
}

impl AsFd for Waker {
    fn as_fd(&self) -> BorrowedFd<'_> {
        self.reader.as_fd()
    }
}

impl Drop for Waker {
    fn drop(&mut self) {
        for &signal in &self.watched {
            let mut action = action_of(signal);
            if let Some(next) = next_of(signal).filter(|_| runs(&action, handle)) {
                action.sa_sigaction = next.load(SeqCst);
                set_action(signal, &action);
            }
        }
        PIPE.store(-1, SeqCst);
    }
}
