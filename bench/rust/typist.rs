//! Types into a program on a pty of 120x50, and prints a line of figures for each step.
//!
//! `typist STEP... -- COMMAND...`, where a step is one of:
//!
//! - `await:TEXT` prints the seconds from the program's start until the text is shown.
//! - `send:FILE:TEXT` writes the file, and prints the seconds until the text is shown.
//! - `keys:COUNT:MICROSECONDS` types `#` that often, each time waiting for that much silence after its
//!   echo. It prints the median seconds until the echo, and the mean bytes written.
//! - `rest:MILLISECONDS` waits for that much silence, and prints the program's CPU seconds meanwhile and
//!   its peak memory in bytes. Both come from Linux's `/proc`, and are 0 elsewhere.
//!
//! It exits with 3 if the steps take longer than [`PATIENCE`].

use std::error::Error;
use std::fs::{self, File};
use std::os::fd::OwnedFd;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, ExitCode};
use std::time::{Duration, Instant};

use memchr::memmem;
use rustix::event::{PollFd, PollFlags, poll};
use rustix::io::{Errno, ioctl_fionbio, read, write};
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{Winsize, tcsetwinsize};

const PATIENCE: Duration = Duration::from_secs(20);

type Result<T> = std::result::Result<T, Box<dyn Error>>;

struct Terminal {
    master: OwnedFd,
    program: Child,
    started: Instant,
    unsent: Vec<u8>,
    sent: usize,
    shown: Vec<u8>,
    chunk: Vec<u8>,
}

impl Terminal {
    fn open(program: &str, args: &[String]) -> Result<Self> {
        let master = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY)?;
        rustix::io::fcntl_setfd(&master, rustix::io::FdFlags::CLOEXEC)?;
        pty::grantpt(&master).and_then(|()| pty::unlockpt(&master))?;
        let slave = File::options().read(true).write(true).open(pty::ptsname(&master, [])?.to_str()?)?;
        tcsetwinsize(&slave, Winsize { ws_row: 50, ws_col: 120, ws_xpixel: 0, ws_ypixel: 0 })?;
        ioctl_fionbio(&master, true)?;

        let mut command = Command::new(program);
        command.args(args).stdin(slave.try_clone()?).stdout(slave.try_clone()?).stderr(slave);
        let take_terminal = || {
            rustix::process::setsid()?;
            Ok(rustix::process::ioctl_tiocsctty(rustix::stdio::stdin())?)
        };
        // SAFETY: the closure makes two system calls, and neither allocates nor locks.
        unsafe { command.pre_exec(take_terminal) };
        let started = Instant::now();
        Ok(Self {
            master,
            program: command.spawn()?,
            started,
            unsent: Vec::new(),
            sent: 0,
            shown: Vec::new(),
            chunk: vec![0; 1 << 16],
        })
    }

    /// Writes and reads what it can. False if nothing happened for `silence`.
    fn exchange(&mut self, silence: Duration) -> Result<bool> {
        if self.started.elapsed() > PATIENCE {
            return Err(Errno::TIMEDOUT.into());
        }
        let wanted =
            if self.sent < self.unsent.len() { PollFlags::IN | PollFlags::OUT } else { PollFlags::IN };
        let mut watched = [PollFd::new(&self.master, wanted)];
        poll(&mut watched, Some(&silence.try_into()?))?;
        let ready = watched[0].revents();
        if ready.contains(PollFlags::OUT) {
            self.sent += write(&self.master, &self.unsent[self.sent..]).unwrap_or(0);
        }
        if ready.intersects(!PollFlags::OUT) {
            let length = read(&self.master, &mut self.chunk[..])?;
            self.shown.extend_from_slice(&self.chunk[..length]);
            // reedline waits to be told where the cursor is, so the answer goes ahead of what is still to be typed.
            for _ in memmem::find_iter(&self.chunk[..length], b"\x1b[6n") {
                self.unsent.splice(self.sent..self.sent, *b"\x1b[1;1R");
            }
        }
        Ok(!ready.is_empty())
    }

    fn await_text(&mut self, text: &str, since: Instant) -> Result<f64> {
        let mut searched = 0;
        while memmem::find(&self.shown[searched..], text.as_bytes()).is_none() {
            searched = self.shown.len().saturating_sub(text.len());
            self.exchange(PATIENCE)?;
        }
        Ok(since.elapsed().as_secs_f64())
    }

    fn send(&mut self, keys: Vec<u8>, awaited: &str) -> Result<f64> {
        self.shown.clear();
        (self.unsent, self.sent) = (keys, 0);
        self.await_text(awaited, Instant::now())
    }

    fn rest(&mut self, silence: Duration) -> Result<()> {
        while self.exchange(silence)? {}
        Ok(())
    }

    fn cpu_seconds(&self) -> f64 {
        let threads =
            fs::read_dir(format!("/proc/{}/task", self.program.id())).into_iter().flatten().flatten();
        let stats = threads.filter_map(|thread| fs::read_to_string(thread.path().join("schedstat")).ok());
        stats.filter_map(|stat| first_number(&stat)).sum::<f64>() / 1e9
    }

    fn peak_memory(&self) -> Option<f64> {
        let status = fs::read_to_string(format!("/proc/{}/status", self.program.id())).ok()?;
        Some(first_number(status.split_once("VmHWM:")?.1)? * 1024.0)
    }

    fn perform(&mut self, step: &str) -> Result<Vec<f64>> {
        match step.splitn(3, ':').collect::<Vec<_>>()[..] {
            ["await", text] => Ok(vec![self.await_text(text, self.started)?]),
            ["send", file, awaited] => Ok(vec![self.send(fs::read(file)?, awaited)?]),
            ["keys", count, silence] => {
                let (mut seconds, mut bytes) = (Vec::new(), 0);
                for _ in 0..count.parse()? {
                    seconds.push(self.send(b"#".into(), "#")?);
                    self.rest(Duration::from_micros(silence.parse()?))?;
                    bytes += self.shown.len();
                }
                seconds.sort_by(f64::total_cmp);
                Ok(vec![seconds[seconds.len() / 2], bytes as f64 / seconds.len() as f64])
            }
            ["rest", silence] => {
                let before = self.cpu_seconds();
                self.rest(Duration::from_millis(silence.parse()?))?;
                Ok(vec![self.cpu_seconds() - before, self.peak_memory().unwrap_or(0.0)])
            }
            _ => Err(format!("unknown step {step}").into()),
        }
    }
}

fn first_number(text: &str) -> Option<f64> {
    text.split_whitespace().next()?.parse().ok()
}

fn main() -> Result<ExitCode> {
    let args: Vec<_> = std::env::args().skip(1).collect();
    let (steps, [_, program, args @ ..]) = args.split_at(args.iter().take_while(|arg| *arg != "--").count())
    else {
        return Err("usage: typist STEP... -- COMMAND...".into());
    };
    let mut terminal = Terminal::open(program, args)?;
    let outcome =
        steps.iter().try_for_each(|step| terminal.perform(step).map(|figures| println!("{figures:?}")));
    terminal.program.kill()?;
    terminal.program.wait()?;
    match outcome {
        Err(error) if error.downcast_ref() == Some(&Errno::TIMEDOUT) => Ok(ExitCode::from(3)),
        other => other.map(|()| ExitCode::SUCCESS),
    }
}
