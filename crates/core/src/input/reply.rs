//! Tells a terminal's replies from keys that begin in the same way.

use super::ESC;
use super::token::{LONE_ESCAPE, Token};

/// A string with no known opening is a reply only if it ends within this many bytes.
const MAX_UNKNOWN_STRING: usize = 4096;

const DEVICE_CONTROL_OPENINGS: [&[u8]; 6] = [b">|", b"!|", b"0$r", b"1$r", b"0+r", b"1+r"];
/// Of kitty's graphics protocol.
const APPLICATION_OPENINGS: [&[u8]; 2] = [b"Gi=", b"GI="];

/// What ESC, `kind` and `rest` come to, where `kind` opens an OSC, DCS, APC, PM or SOS string.
pub fn control_string(kind: u8, rest: &[u8]) -> Token {
    let known = match kind {
        b']' => numbered_opening(rest),
        b'P' => listed_opening(rest, &DEVICE_CONTROL_OPENINGS),
        b'_' if !rest.is_empty() => listed_opening(rest, &APPLICATION_OPENINGS),
        _ => None,
    };
    known.unwrap_or_else(|| unknown_string(rest))
}

fn numbered_opening(rest: &[u8]) -> Option<Token> {
    let digits = rest.iter().take(5).take_while(|byte| byte.is_ascii_digit()).count();
    match rest.get(digits) {
        Some(b';') if digits > 0 => Some(Token::Reply(digits + 3)),
        Some(_) => None,
        None => Some(Token::MaybeReply),
    }
}

fn listed_opening(rest: &[u8], openings: &[&[u8]]) -> Option<Token> {
    match openings.iter().find(|opening| rest.starts_with(opening)) {
        Some(opening) => Some(Token::Reply(opening.len() + 2)),
        None => openings.iter().any(|opening| opening.starts_with(rest)).then_some(Token::MaybeReply),
    }
}

fn unknown_string(rest: &[u8]) -> Token {
    let length = rest.iter().take(MAX_UNKNOWN_STRING).take_while(|byte| !byte.is_ascii_control()).count();
    match (length, &rest[length..]) {
        (_, []) | (1.., [ESC]) => Token::UnendedString,
        (1.., [ESC, b'\\', ..]) => Token::Reply(2),
        _ => LONE_ESCAPE,
    }
}

/// How much of `bytes` belongs to a string that has begun, and whether the string ends there.
pub fn string_body(bytes: &[u8]) -> (usize, bool) {
    let body = bytes.iter().position(|&byte| byte < b' ').unwrap_or(bytes.len());
    match bytes[body..] {
        [] | [ESC] => (body, false),
        [0x07, ..] => (body + 1, true),
        [ESC, b'\\', ..] => (body + 2, true),
        // Any other control key is the user's, so a reply that was cut short cannot trap them.
        _ => (body, true),
    }
}

/// Whether a control sequence is one that no key sends.
pub fn is_report(sequence: &[u8]) -> bool {
    let [ESC, b'[', body @ ..] = sequence else { return false };
    match body {
        // A private marker, an intermediate byte, or a change of focus.
        [b'<'..=b'?', ..] | [.., b' '..=b'/', _] | [b'I' | b'O'] => true,
        // The mouse, in the X10 encoding and in urxvt's.
        [b'M', ..] | [.., b'M'] => true,
        // Device attributes, status, the window and the line's parameters.
        [_, .., b'c' | b'n' | b't' | b'x'] => true,
        // In the first row, a cursor report looks like F3 with Shift, Alt, Ctrl or a lock key.
        _ => cursor_position(sequence).is_some_and(|(row, column)| row > 0 || column == 0 || column % 64 > 7),
    }
}

/// The row and column, from 0, in a cursor position report.
pub fn cursor_position(sequence: &[u8]) -> Option<(usize, usize)> {
    let position = str::from_utf8(sequence).ok()?.strip_prefix("\x1b[")?.strip_suffix('R')?;
    let (row, column) = position.split_once(';')?;
    let from_zero = |number: &str| number.parse::<usize>().ok()?.checked_sub(1);
    Some((from_zero(row)?, from_zero(column)?))
}
