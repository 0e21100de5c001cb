//! libedit's lines: a header, then entries with the escapes of vis(3), such as `\040` for a space.

use super::{encoding, lines, whole_lines};

/// libedit loads nothing from a file that does not start with this line.
pub const HEADER: &str = "_HiStOrY_V2_";

pub fn has_header(content: &[u8]) -> bool {
    lines(content).next() == Some(HEADER.as_bytes())
}

/// libedit escapes every blank.
pub fn may_have_written(line: &[u8]) -> bool {
    !line.iter().any(u8::is_ascii_whitespace)
}

pub fn wrote(head: &[u8]) -> bool {
    has_header(head) && whole_lines(head).all(may_have_written)
}

pub fn decode(line: &[u8]) -> String {
    const CONTROL: u8 = 0x40;
    const META: u8 = 0x80;
    let (mut bytes, mut rest) = (Vec::with_capacity(line.len()), line);
    loop {
        let (byte, after) = match rest {
            [b'\\', high @ b'0'..=b'3', middle @ b'0'..=b'7', low @ b'0'..=b'7', after @ ..] => {
                (((high & 7) << 6) | ((middle & 7) << 3) | (low & 7), after)
            }
            [b'\\', b'^', key, after @ ..] => (key ^ CONTROL, after),
            [b'\\', b'M', b'^', key, after @ ..] => ((key ^ CONTROL) | META, after),
            [b'\\', b'M', b'-', key, after @ ..] => (key | META, after),
            [b'\\', b'\\', after @ ..] => (b'\\', after),
            [b'\\', b'$', after @ ..] => {
                rest = after;
                continue;
            }
            [byte, after @ ..] => (*byte, after),
            [] => return encoding::decode(&bytes).into_owned(),
        };
        bytes.push(byte);
        rest = after;
    }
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
