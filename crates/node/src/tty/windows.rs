//! A Windows console. It sends keys as records, which under virtual-terminal input spell escape sequences.

use std::io::{self, Read, Write, stderr, stdin, stdout};
use std::thread::sleep;
use std::time::{Duration, Instant};

use crossterm_winapi::{ConsoleMode, Handle, InputRecord, KeyEventRecord};
use keyline_core::KeyRecord;

use super::Arrival;

const ENABLE_WINDOW_INPUT: u32 = 0x8;
const ENABLE_VIRTUAL_TERMINAL_INPUT: u32 = 0x200;
/// The console has no timed read, so it is asked this often while keyseq-timeout runs.
const TICK: Duration = Duration::from_millis(5);

pub struct Console {
    input: crossterm_winapi::Console,
    mode: ConsoleMode,
    original_mode: u32,
    output: Box<dyn Write>,
    /// UTF-16 units that are not yet a whole character.
    units: Vec<u16>,
    keys: String,
}

impl Console {
    pub fn open(_input: i32, output: i32) -> io::Result<Self> {
        let handle = Handle::current_in_handle()?;
        let mode = ConsoleMode::from(handle.clone());
        let original_mode = mode.mode()?;
        mode.set_mode(original_mode | ENABLE_WINDOW_INPUT)?;
        // Asking is also what switches escape sequences on for output.
        crossterm::ansi_support::supports_ansi();
        let output: Box<dyn Write> = if output == 2 { Box::new(stderr()) } else { Box::new(stdout()) };
        Ok(Self { input: handle.into(), mode, original_mode, output, units: Vec::new(), keys: String::new() })
    }

    pub fn watch(&mut self, _signal: &str) {}

    pub fn write(&mut self, text: &str) -> io::Result<()> {
        self.output.write_all(text.as_bytes())?;
        self.output.flush()
    }

    pub fn wait(&mut self, timeout: Option<Duration>) -> io::Result<Arrival<'_>> {
        let deadline = timeout.map(|timeout| Instant::now() + timeout);
        loop {
            if self.input.number_of_console_input_events()? == 0 {
                let is_whole = self.units.last().is_some_and(|last| !(0xd800..0xdc00).contains(last));
                if is_whole {
                    self.keys = String::from_utf16_lossy(&std::mem::take(&mut self.units));
                    return Ok(Arrival::Keys(self.keys.as_bytes()));
                }
                if let Some(deadline) = deadline {
                    if Instant::now() >= deadline {
                        return Ok(Arrival::Timeout);
                    }
                    sleep(TICK);
                    continue;
                }
            }
            match self.input.read_single_input_event()? {
                InputRecord::KeyEvent(key) => self.units.extend(record_of(&key).units()),
                InputRecord::WindowBufferSizeEvent(_) => return Ok(Arrival::Event("resize")),
                _ => {}
            }
        }
    }
}

impl Drop for Console {
    fn drop(&mut self) {
        _ = self.mode.set_mode(self.original_mode);
    }
}

fn record_of(key: &KeyEventRecord) -> KeyRecord {
    // Alt and Ctrl have a bit for each side.
    let [alt, ctrl, shift, is_enhanced] =
        [0x3, 0xc, 0x10, 0x100].map(|bits| key.control_key_state.has_state(bits));
    KeyRecord {
        is_down: key.key_down,
        repeat_count: key.repeat_count,
        virtual_key: key.virtual_key_code,
        unit: key.u_char,
        shift,
        alt,
        ctrl,
        is_enhanced,
    }
}

/// A legacy console refuses, and goes on sending plain keys.
pub fn set_virtual_terminal_input(is_on: bool) -> bool {
    let Ok(console) = Handle::current_in_handle().map(ConsoleMode::from) else { return false };
    let Ok(mode) = console.mode() else { return false };
    let others = mode & !ENABLE_VIRTUAL_TERMINAL_INPUT;
    _ = console.set_mode(if is_on { others | ENABLE_VIRTUAL_TERMINAL_INPUT } else { others });
    mode != others
}

pub fn read_input(_input: i32, bytes: &mut [u8]) -> io::Result<usize> {
    stdin().read(bytes)
}

/// A console's input queue does not depend on its mode, so nothing is gained by staying raw.
pub fn waiting_input(_input: i32) -> Option<u32> {
    None
}

pub fn echoes(_tty: i32) -> bool {
    true
}

pub fn is_controlling(_tty: i32) -> bool {
    false
}

pub fn wait_for_foreground(_tty: i32) -> bool {
    false
}
