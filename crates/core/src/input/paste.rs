//! Collects a bracketed paste, however it is cut into chunks.

use memchr::{memchr, memchr_iter, memmem};

use super::extended::Key;
use super::token::{self, Token};
use super::{ESC, Queue, interrupt};
use crate::limits::MAX_LINE;

pub const PASTE_START: &[u8] = b"\x1b[200~";
pub const PASTE_END: &[u8] = b"\x1b[201~";

#[derive(Debug, PartialEq, Eq)]
pub enum Pasted {
    Text(String),
    TooLong,
    /// The end marker has not come yet.
    Pending,
}

#[derive(Debug, Default)]
pub struct Paste {
    bytes: Vec<u8>,
    too_long: bool,
    /// While extended keys are on, tmux sends a paste's control characters as the codes of their keys.
    pub may_hold_key_codes: bool,
}

impl Paste {
    pub fn read(&mut self, queue: &mut Queue) -> Pasted {
        let waiting = queue.peek();
        let end = memmem::find(waiting, PASTE_END);
        let torn_marker = || (1..PASTE_END.len()).rfind(|&length| waiting.ends_with(&PASTE_END[..length]));
        let length = end.unwrap_or_else(|| waiting.len() - torn_marker().unwrap_or(0));
        self.bytes.extend_from_slice(&waiting[..length]);
        queue.consume(length + end.map_or(0, |_| PASTE_END.len()));
        if self.bytes.len() > MAX_LINE {
            // The last few bytes stay, since they may be a Ctrl+C.
            self.bytes = self.bytes.split_off(self.bytes.len() - interrupt::MAX_INTERRUPT);
            self.too_long = true;
        }
        if end.is_some() { self.finish() } else { Pasted::Pending }
    }

    /// What has arrived so far.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Whether the last thing to arrive was Ctrl+C. If nothing follows, the user pressed it.
    pub fn ends_with_interrupt(&self) -> bool {
        interrupt::ends_with_interrupt(&self.bytes)
    }

    /// Ends the paste with what has arrived.
    pub fn finish(&mut self) -> Pasted {
        let Self { bytes, too_long: false, may_hold_key_codes } = std::mem::take(self) else {
            return Pasted::TooLong;
        };
        let bytes = if may_hold_key_codes { without_key_codes(bytes) } else { bytes };
        let text =
            String::from_utf8(bytes).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into());
        let has_return = memchr(b'\r', text.as_bytes()).is_some();
        Pasted::Text(if has_return { text.replace("\r\n", "\n").replace('\r', "\n") } else { text })
    }
}

/// `bytes`, with the characters that each kitty or modifyOtherKeys code stands for in its place.
fn without_key_codes(bytes: Vec<u8>) -> Vec<u8> {
    let (mut plain, mut copied) = (Vec::new(), 0);
    for at in memchr_iter(ESC, &bytes) {
        if let Token::Sequence(length) = token::scan(&bytes[at..])
            && let Some(key) = Key::parse(&bytes[at..at + length]).filter(|key| key.character().is_some())
            && let Some(legacy) = key.legacy()
        {
            plain.extend_from_slice(&bytes[copied..at]);
            plain.extend(legacy);
            copied = at + length;
        }
    }
    if copied == 0 { bytes } else { [&plain, &bytes[copied..]].concat() }
}
