//! Cuts the next key off a stream of bytes: a character or a whole escape sequence.

use super::{ESC, reply};

/// No key sends a longer control sequence.
const MAX_SEQUENCE: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Char(char),
    /// An ESC that is known to be the whole of its key.
    Escape,
    /// A CSI or SS3 sequence of this length.
    Sequence(usize),
    /// The opening of a control string, which is a reply from the terminal, of this length.
    Reply(usize),
    /// This many bytes that are not UTF-8.
    Invalid(usize),
    /// Nothing yet, or the start of a character or sequence.
    Incomplete,
    /// Keys that can be typed, but may also be the start of a reply.
    MaybeReply,
    /// Keys that can be typed, and are a reply only if a string terminator follows at once.
    UnendedString,
}

pub const LONE_ESCAPE: Token = Token::Char(ESC as char);

pub fn scan(bytes: &[u8]) -> Token {
    match bytes {
        [] | [ESC] | [ESC, b'O'] | [ESC, b'[', b'['] => Token::Incomplete,
        // The Linux console's F1 to F5.
        [ESC, b'[', b'[', b'A'..=b'E', ..] => Token::Sequence(4),
        [ESC, b'[', b'M', rest @ ..] => mouse_report(rest),
        [ESC, b'[', rest @ ..] => control_sequence(rest),
        [ESC, b'O', rest @ ..] => single_shift(rest),
        [ESC, kind @ (b']' | b'P' | b'_' | b'^' | b'X'), rest @ ..] => reply::control_string(*kind, rest),
        [byte @ 0..0x80, ..] => Token::Char(char::from(*byte)),
        _ => character(&bytes[..bytes.len().min(4)]),
    }
}

fn character(bytes: &[u8]) -> Token {
    let first = bytes.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
    match (first, str::from_utf8(bytes).err().and_then(|error| error.error_len())) {
        (Some(c), _) => Token::Char(c),
        (None, Some(length)) => Token::Invalid(length),
        (None, None) => Token::Incomplete,
    }
}

fn control_sequence(rest: &[u8]) -> Token {
    for (index, byte) in rest.iter().enumerate() {
        match byte {
            _ if index == MAX_SEQUENCE => return LONE_ESCAPE,
            0x40..=0x7e => return Token::Sequence(index + 3),
            // rxvt ends shifted keys with `$`, which is otherwise an intermediate byte.
            b'$' if rest[..index].iter().all(u8::is_ascii_digit) => return Token::Sequence(index + 3),
            0x20..=0x3f => {}
            _ => return LONE_ESCAPE,
        }
    }
    Token::Incomplete
}

/// In the X10 encoding the button, column and row follow the `M`: each a byte, or under mode 1005 a character.
fn mouse_report(rest: &[u8]) -> Token {
    let mut length = 0;
    for _ in 0..3 {
        length += match character(&rest[length..rest.len().min(length + 4)]) {
            Token::Incomplete => return Token::Incomplete,
            // A NUL stands for a cell out of range. Any other control key is the user's.
            Token::Char('\x01'..' ') => break,
            Token::Char(c) => c.len_utf8(),
            _ => 1,
        };
    }
    Token::Sequence(length + 3)
}

fn single_shift(rest: &[u8]) -> Token {
    let modifiers = rest.iter().take(4).take_while(|&&byte| byte.is_ascii_digit() || byte == b';').count();
    match rest.get(modifiers) {
        Some(0x40..=0x7e) => Token::Sequence(modifiers + 3),
        Some(_) => LONE_ESCAPE,
        None => Token::Incomplete,
    }
}
