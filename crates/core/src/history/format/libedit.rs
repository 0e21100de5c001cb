//! libedit's lines: a header, then entries with the escapes of vis(3), such as `\040` for a space.

use super::{encoding, lines, plain};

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
    let whole_lines = &head[..head.iter().rposition(|&byte| byte == b'\n').unwrap_or(0)];
    has_header(head)
        && lines(whole_lines).all(|line| may_have_written(line) || plain::is_quoted(&encoding::decode(line)))
}

pub fn decode(line: &str) -> String {
    const CONTROL: u8 = 0x40;
    const META: u8 = 0x80;
    let (mut bytes, mut rest) = (Vec::with_capacity(line.len()), line.as_bytes());
    loop {
        let (byte, after) = match rest {
            [b'\\', high @ b'0'..=b'3', middle @ b'0'..=b'7', low @ b'0'..=b'7', after @ ..] => {
                (((high & 7) << 6) | ((middle & 7) << 3) | (low & 7), after)
            }
            [b'\\', b'^', key, after @ ..] => (key ^ CONTROL, after),
            [b'\\', b'M', b'^', key, after @ ..] => ((key ^ CONTROL) | META, after),
            [b'\\', b'M', b'-', key, after @ ..] => (key | META, after),
            [b'\\', b'\\', after @ ..] => (b'\\', after),
            [byte, after @ ..] => (*byte, after),
            [] => return encoding::decode(&bytes).into_owned(),
        };
        bytes.push(byte);
        rest = after;
    }
}

pub fn encode(entry: &str) -> String {
    let mut line = String::with_capacity(entry.len());
    for c in entry.chars() {
        match c {
            '\0'..=' ' | '\\' | '\x7f' => line.push_str(&format!("\\{:03o}", u32::from(c))),
            _ => line.push(c),
        }
    }
    line
}
