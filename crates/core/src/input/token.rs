//! Cuts the next key off a stream of bytes: a character or a whole escape sequence.

use super::ESC;

/// No key sends a longer control sequence.
const MAX_SEQUENCE: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Char(char),
    /// A CSI or SS3 sequence of this length.
    Sequence(usize),
    /// The opening of an OSC or DCS reply from the terminal, of this length.
    Reply(usize),
    /// This many bytes that are not UTF-8.
    Invalid(usize),
    /// Nothing yet, or the start of a character or sequence.
    Incomplete,
    /// Keys that can be typed, but may also be the start of a reply.
    MaybeReply,
}

const LONE_ESCAPE: Token = Token::Char(ESC as char);

pub fn scan(bytes: &[u8]) -> Token {
    match bytes {
        [] | [ESC] | [ESC, b'O'] | [ESC, b'[', b'['] => Token::Incomplete,
        // The Linux console's F1 to F5.
        [ESC, b'[', b'[', b'A'..=b'E', ..] => Token::Sequence(4),
        [ESC, b'[', rest @ ..] => control_sequence(rest),
        [ESC, b'O', rest @ ..] => single_shift(rest),
        [ESC, b']', rest @ ..] => operating_system_reply(rest),
        [ESC, b'P', rest @ ..] => device_control_reply(rest),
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

fn single_shift(rest: &[u8]) -> Token {
    let modifiers = rest.iter().take(4).take_while(|&&byte| byte.is_ascii_digit() || byte == b';').count();
    match rest.get(modifiers) {
        Some(0x40..=0x7e) => Token::Sequence(modifiers + 3),
        Some(_) => LONE_ESCAPE,
        None => Token::Incomplete,
    }
}

fn operating_system_reply(rest: &[u8]) -> Token {
    let digits = rest.iter().take(5).take_while(|byte| byte.is_ascii_digit()).count();
    match rest.get(digits) {
        Some(b';') if digits > 0 => Token::Reply(digits + 3),
        Some(_) => LONE_ESCAPE,
        None => Token::MaybeReply,
    }
}

fn device_control_reply(rest: &[u8]) -> Token {
    const OPENINGS: [&[u8]; 6] = [b">|", b"!|", b"0$r", b"1$r", b"0+r", b"1+r"];
    match OPENINGS.iter().find(|opening| rest.starts_with(opening)) {
        Some(opening) => Token::Reply(opening.len() + 2),
        None if OPENINGS.iter().any(|opening| opening.starts_with(rest)) => Token::MaybeReply,
        None => LONE_ESCAPE,
    }
}

/// How much of `bytes` belongs to a reply that has begun, and whether the reply ends there.
pub fn reply_body(bytes: &[u8]) -> (usize, bool) {
    let body = bytes.iter().position(|&byte| byte < b' ').unwrap_or(bytes.len());
    match bytes[body..] {
        [] | [ESC] => (body, false),
        [0x07, ..] => (body + 1, true),
        [ESC, b'\\', ..] => (body + 2, true),
        // Any other control key is the user's, so a reply that was cut short cannot trap them.
        _ => (body, true),
    }
}

/// The column, from 0, in a cursor position report.
pub fn reported_column(sequence: &[u8]) -> Option<usize> {
    let position = str::from_utf8(sequence).ok()?.strip_prefix("\x1b[")?.strip_suffix('R')?;
    position.split_once(';')?.1.parse::<usize>().ok()?.checked_sub(1)
}
