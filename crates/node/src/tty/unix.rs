//! A Unix tty. Node may have made its descriptors non-blocking, so they are polled.

use std::io;
use std::os::fd::{AsFd, BorrowedFd, OwnedFd, RawFd};
use std::time::Duration;

use libc::{SIGCONT, SIGWINCH};
use rustix::io::{Errno, ioctl_fionread, read, write};
use rustix::process::getpgrp;
use rustix::termios::{tcdrain, tcgetpgrp};

use super::Arrival;
use super::mode::Mode;
use super::ready::{is_writable, readable};
use crate::signals::{self, wake::Waker};

pub fn borrow(descriptor: RawFd) -> BorrowedFd<'static> {
    // SAFETY: it is never -1, and belongs to a stream that is in use. Should that close, calls on it fail.
    unsafe { BorrowedFd::borrow_raw(if descriptor < 0 { RawFd::MAX } else { descriptor }) }
}

pub struct Console {
    input: OwnedFd,
    output: OwnedFd,
    waker: Waker,
    keys: Vec<u8>,
}

impl Console {
    pub fn open(input: RawFd, output: RawFd) -> io::Result<Self> {
        let (input, output) = (borrow(input).try_clone_to_owned()?, borrow(output).try_clone_to_owned()?);
        let mut waker = Waker::new()?;
        waker.watch(SIGWINCH);
        waker.watch(SIGCONT);
        // A resize or a stop may have come since the host last looked.
        waker.wake(SIGWINCH)?;
        Ok(Self { input, output, waker, keys: vec![0; 16 << 10] })
    }

    pub fn watch(&mut self, name: &str) {
        if let Some(signal) = signals::number(name) {
            self.waker.watch(signal);
        }
    }

    pub fn write(&self, text: &str) -> io::Result<()> {
        let mut rest = text.as_bytes();
        while !rest.is_empty() {
            match write(&self.output, rest) {
                Err(Errno::AGAIN | Errno::INTR) => _ = is_writable(self.output.as_fd(), None),
                written => rest = &rest[written?..],
            }
        }
        Ok(())
    }

    pub fn wait(&mut self, timeout: Option<Duration>) -> io::Result<Arrival<'_>> {
        loop {
            let [_, is_woken] = match readable([self.input.as_fd(), self.waker.as_fd()], timeout) {
                Err(Errno::INTR) => continue,
                Ok([false, false]) => return Ok(Arrival::Timeout),
                ready => ready?,
            };
            if is_woken {
                return Ok(Arrival::Event(match self.waker.next()? {
                    SIGWINCH => "resize",
                    SIGCONT => "continue",
                    _ => "signal",
                }));
            }
            match read(&self.input, &mut self.keys[..]) {
                Err(Errno::AGAIN | Errno::INTR) => {}
                Ok(0) => return Ok(Arrival::End),
                length => return Ok(Arrival::Keys(&self.keys[..length?])),
            }
        }
    }
}

pub fn read_input(input: RawFd, bytes: &mut [u8]) -> io::Result<usize> {
    let input = borrow(input);
    loop {
        match read(input, &mut *bytes) {
            Err(Errno::AGAIN) => _ = readable([input], None)?,
            length => return Ok(length?),
        }
    }
}

pub fn waiting_input(input: RawFd) -> Option<u32> {
    let input = borrow(input);
    let is_readable = readable([input], Some(Duration::ZERO)) == Ok([true]);
    is_readable.then(|| ioctl_fionread(input).map_or(0, |count| count.try_into().unwrap_or(u32::MAX)))
}

pub fn echoes(tty: RawFd) -> bool {
    Mode::of(tty).is_none_or(|mode| mode.echoes())
}

/// A Unix tty always does.
pub fn set_virtual_terminal_input(_is_on: bool) -> bool {
    true
}

pub fn is_controlling(tty: RawFd) -> bool {
    tcgetpgrp(borrow(tty)).is_ok()
}

pub fn is_in_background(tty: RawFd) -> bool {
    tcgetpgrp(borrow(tty)).is_ok_and(|foreground| foreground != getpgrp())
}

pub fn wait_for_foreground(tty: RawFd) -> bool {
    if !is_in_background(tty) {
        return false;
    }
    // The system stops a job in the background that tries this, and it changes nothing. Once the job is continued,
    // Linux tries again by itself, and macOS gives EINTR.
    while is_in_background(tty) && tcdrain(borrow(tty)) == Err(Errno::INTR) {}
    true
}
