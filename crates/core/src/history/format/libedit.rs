//! libedit's lines: a header, then entries with the escapes of vis(3), such as `\040` for a space.

use super::{encoding, lines};

/// libedit loads nothing from a file that does not start with this line.
pub const HEADER: &str = "_HiStOrY_V2_";

pub fn has_header(content: &[u8]) -> bool {
    lines(content).next() == Some(HEADER.as_bytes())
}

pub fn has_no_blank(line: &[u8]) -> bool {
    !line.iter().any(u8::is_ascii_whitespace)
}

/// libedit escapes every blank, control character and backslash.
pub fn may_have_written(mut line: &[u8]) -> bool {
    while let [byte, rest @ ..] = line {
        line = match unescape(line) {
            Some((_, after)) => after,
            None if matches!(byte, 0..=b' ' | b'\\' | 0x7f) => return false,
            None => rest,
        };
    }
    true
}

/// The byte, if any, that the escape at the start of `line` stands for, and what follows that.
fn unescape(line: &[u8]) -> Option<(Option<u8>, &[u8])> {
    const CONTROL: u8 = 0x40;
    const META: u8 = 0x80;
    Some(match line.strip_prefix(b"\\")? {
        [high @ b'0'..=b'3', middle @ b'0'..=b'7', low @ b'0'..=b'7', after @ ..] => {
            (Some(((high & 7) << 6) | ((middle & 7) << 3) | (low & 7)), after)
        }
        [b'^', key, after @ ..] => (Some(key ^ CONTROL), after),
        [b'M', b'^', key, after @ ..] => (Some((key ^ CONTROL) | META), after),
        [b'M', b'-', key, after @ ..] => (Some(key | META), after),
        [b'\\', after @ ..] => (Some(b'\\'), after),
        [b'$', after @ ..] => (None, after),
        _ => return None,
    })
}

pub fn decode(mut line: &[u8]) -> String {
    let mut bytes = Vec::with_capacity(line.len());
    while let [first, rest @ ..] = line {
        let (byte, after) = unescape(line).unwrap_or((Some(*first), rest));
        bytes.extend(byte);
        line = after;
    }
    encoding::decode(&bytes).into_owned()
}

pub fn encode(entry: &str) -> String {
    // This escape stands for nothing, and sets the entry apart from a blank line or the header.
    let mut line = String::from(if matches!(entry, "" | HEADER) { r"\$" } else { "" });
    for c in entry.chars() {
        match c {
            '\0'..=' ' | '\\' | '\x7f' => line.push_str(&format!("\\{:03o}", u32::from(c))),
            _ => line.push(c),
        }
    }
    line
}
