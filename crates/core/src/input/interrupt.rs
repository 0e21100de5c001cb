//! Finds a Ctrl+C among keys that are waiting, and looks at each byte only once however often it is asked.

use memchr::{memchr2_iter, memrchr2};

use super::extended::Key;
use super::token::{self, Token};
use super::{CTRL_C, ESC, PASTE_END, PASTE_START};

/// No code for Ctrl+C is longer.
pub const MAX_INTERRUPT: usize = 32;

fn is_interrupt(key: &[u8]) -> bool {
    let legacy = || Key::parse(key).filter(|key| !key.is_silent())?.legacy();
    key == [CTRL_C] || legacy().is_some_and(|legacy| legacy == [CTRL_C])
}

pub fn ends_with_interrupt(bytes: &[u8]) -> bool {
    let tail = &bytes[bytes.len().saturating_sub(MAX_INTERRUPT)..];
    memrchr2(ESC, CTRL_C, tail).is_some_and(|at| is_interrupt(&tail[at..]))
}

#[derive(Debug, Default)]
pub struct InterruptScan {
    /// How many bytes at the front of the queue are known to hold none.
    passed: usize,
    /// Whether those end inside a paste.
    in_paste: bool,
}

impl InterruptScan {
    /// `length` bytes have left the front of the queue.
    pub fn consumed(&mut self, length: usize) {
        self.passed = self.passed.saturating_sub(length);
        self.in_paste &= self.passed > 0;
    }

    /// `length` bytes have been put at the front of the queue.
    pub fn put_back(&mut self, length: usize) {
        if self.passed > 0 {
            self.passed += length;
        }
    }

    /// Whether `waiting` holds Ctrl+C outside any paste, or as the last of an unfinished one.
    pub fn finds_in(&mut self, waiting: &[u8]) -> bool {
        let new = &waiting[self.passed..];
        let mut rest: &[u8] = &[];
        for candidate in memchr2_iter(ESC, CTRL_C, new).map(|at| &new[at..]) {
            let token = token::scan(&candidate[..candidate.len().min(MAX_INTERRUPT)]);
            let length = if let Token::Sequence(length) = token { length } else { 1 };
            if !self.in_paste && is_interrupt(&candidate[..length]) {
                self.passed = waiting.len() - candidate.len();
                return true;
            } else if candidate.starts_with(if self.in_paste { PASTE_END } else { PASTE_START }) {
                self.in_paste = !self.in_paste;
            } else if token == Token::Incomplete && candidate.len() < MAX_INTERRUPT {
                // It may be torn, so it is looked at again once more has come.
                rest = candidate;
                break;
            }
        }
        self.passed = waiting.len() - rest.len();
        self.in_paste && ends_with_interrupt(waiting)
    }
}

#[cfg(test)]
mod tests {
    use super::InterruptScan;

    #[test]
    fn the_answer_does_not_depend_on_where_chunks_are_cut() {
        for (keys, holds_one) in [
            ("a\x1b[99;5ub", true),
            ("a\x1b[1089::99;197ub", true),
            ("a\x1b[99;7u\x1b[99;5:3u\x1b[A", false),
            ("\x1b[200~\x03\x1b[27;5;99~\x1b[201~a", false),
            ("\x1b[200~\x1b[200~\x1b[201~\x03a", true),
            ("\x1b[201~\x1b[200~a\x03", true),
            ("\x1b[200~\x03a", false),
        ] {
            for cut in 0..keys.len() {
                let mut scan = InterruptScan::default();
                scan.finds_in(&keys.as_bytes()[..cut]);
                assert_eq!(scan.finds_in(keys.as_bytes()), holds_one, "{keys:?} cut at {cut}");
            }
        }
    }
}
