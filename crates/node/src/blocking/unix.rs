//! Waiting on a Unix tty. Node may have made the standard streams non-blocking, so both are polled.

use std::io::{self, stderr, stdin, stdout};
use std::os::fd::{AsFd, OwnedFd};
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::{Errno, ioctl_fionread, read, write};

use super::Arrival;
use super::signals::Signals;

pub struct Console {
    output: OwnedFd,
    signals: Signals,
    keys: Vec<u8>,
}

impl Console {
    pub fn open(writes_to_standard_error: bool) -> io::Result<Self> {
        let output = match writes_to_standard_error {
            true => stderr().as_fd().try_clone_to_owned()?,
            false => stdout().as_fd().try_clone_to_owned()?,
        };
        Ok(Self { output, signals: Signals::hold()?, keys: vec![0; 16 << 10] })
    }

    pub fn write(&self, text: &str) -> io::Result<()> {
        let mut rest = text.as_bytes();
        while !rest.is_empty() {
            match write(&self.output, rest) {
                Err(Errno::AGAIN | Errno::INTR) => {
                    _ = poll(&mut [PollFd::new(&self.output, PollFlags::OUT)], None)
                }
                written => rest = &rest[written?..],
            }
        }
        Ok(())
    }

    pub fn wait(&mut self, timeout: Option<Duration>) -> io::Result<Arrival<'_>> {
        let (input, timeout) = (stdin(), timeout.and_then(|timeout| Timespec::try_from(timeout).ok()));
        loop {
            let mut watched = [PollFd::new(&input, PollFlags::IN), PollFd::new(&self.signals, PollFlags::IN)];
            match poll(&mut watched, timeout.as_ref()) {
                Err(Errno::INTR) => continue,
                ready if ready? == 0 => return Ok(Arrival::Timeout),
                _ => {}
            }
            if !watched[1].revents().is_empty() {
                return Ok(if self.signals.next()? == libc::SIGWINCH {
                    Arrival::Resize
                } else {
                    Arrival::Signal
                });
            }
            match read(&input, &mut self.keys[..]) {
                Err(Errno::AGAIN | Errno::INTR) => {}
                Ok(0) => return Ok(Arrival::End),
                length => return Ok(Arrival::Keys(&self.keys[..length?])),
            }
        }
    }
}

pub fn read_standard_input(bytes: &mut [u8]) -> io::Result<usize> {
    loop {
        match read(stdin(), &mut *bytes) {
            Err(Errno::AGAIN) => _ = poll(&mut [PollFd::new(&stdin(), PollFlags::IN)], None)?,
            length => return Ok(length?),
        }
    }
}

pub fn waiting_input() -> Option<u32> {
    let is_readable = poll(&mut [PollFd::new(&stdin(), PollFlags::IN)], Some(&Timespec::default())) == Ok(1);
    is_readable.then(|| ioctl_fionread(stdin()).map_or(0, |count| count.try_into().unwrap_or(u32::MAX)))
}
