//! A Unix tty's settings. They come from the C library, since rustix asks by `TCGETS2`, which qemu 7 refuses.

use std::mem::MaybeUninit;
use std::os::fd::RawFd;

#[derive(Clone)]
pub struct Mode(libc::termios);

impl Mode {
    pub fn of(tty: RawFd) -> Option<Self> {
        let mut settings = MaybeUninit::zeroed();
        // SAFETY: the pointer is valid, and so is a `termios` of zeros where the call leaves any.
        unsafe { (libc::tcgetattr(tty, settings.as_mut_ptr()) == 0).then(|| Self(settings.assume_init())) }
    }

    /// A tty that has hung up takes none, and needs none.
    pub fn apply(&self, tty: RawFd) {
        // SAFETY: the pointer is valid.
        unsafe { libc::tcsetattr(tty, libc::TCSANOW, &raw const self.0) };
    }

    /// On macOS, Ctrl+O between lines has the tty discard all output. That must not hide the prompt, nor be restored.
    pub fn with_output_resumed(mut self, tty: RawFd) -> Self {
        if self.0.c_lflag & libc::FLUSHO != 0 {
            self.0.c_lflag &= !libc::FLUSHO;
            self.apply(tty);
        }
        self
    }

    pub fn echoes(&self) -> bool {
        self.0.c_lflag & libc::ECHO != 0
    }
}
