//! zsh's lines: `: 1700000000:0;command`, with a backslash before each newline in the command.

use std::ops::RangeInclusive;

use super::{encoding, lines, plain};

/// Without `EXTENDED_HISTORY`, only its name tells that a file is zsh's.
pub const FILE_NAMES: [&str; 3] = [".zsh_history", ".zhistory", ".histfile"];

/// zsh keeps these bytes for itself. Each is written as the first of them, and then itself with one bit flipped.
const RESERVED: RangeInclusive<u8> = 0x83..=0xa2;
const ESCAPE: u8 = *RESERVED.start();
const FLIPPED: u8 = 0x20;

/// What follows the time and the duration.
fn after_times(line: &[u8]) -> Option<&[u8]> {
    fn after_number(bytes: &[u8], end: u8) -> Option<&[u8]> {
        let digits = bytes.iter().take_while(|byte| byte.is_ascii_digit()).count();
        bytes[digits..].strip_prefix(&[end]).filter(|_| digits > 0)
    }
    after_number(after_number(line.strip_prefix(b": ")?, b':')?, b';')
}

/// Whether every command that starts in `head` has the times before it.
pub fn wrote(head: &[u8]) -> bool {
    // The last line may be cut short, and one that Keyline quoted says nothing.
    let whole_lines = &head[..head.iter().rposition(|&byte| byte == b'\n').unwrap_or(0)];
    let mut pairs = lines(whole_lines).zip(lines(whole_lines).skip(1));
    after_times(head).is_some()
        && pairs.all(|(before, line)| {
            before.ends_with(b"\\")
                || after_times(line).is_some()
                || plain::is_quoted(&encoding::decode(line))
        })
}

/// A space keeps a command's last backslash from joining it to the next.
fn needs_guard(command: &str) -> bool {
    command.trim_end_matches(' ').ends_with('\\')
}

pub fn decode(record: &[u8]) -> String {
    let timed = after_times(record);
    let bytes = timed.unwrap_or_else(|| if record.starts_with(b"\\:") { &record[1..] } else { record });
    let (mut restored, mut rest) = (Vec::with_capacity(bytes.len()), bytes.iter().copied());
    while let Some(byte) = rest.next() {
        restored.push(if byte == ESCAPE { rest.next().map_or(byte, |next| next ^ FLIPPED) } else { byte });
    }
    // Another program's line has no such escapes.
    let is_foreign = timed.is_none() && str::from_utf8(bytes).is_ok();
    let mut command = encoding::decode(if is_foreign { bytes } else { &restored }).replace("\\\n", "\n");
    if command.ends_with('\r') || command.ends_with(' ') && needs_guard(&command) {
        command.pop();
    }
    command
}

pub fn encode(command: &str, time: u64) -> Vec<u8> {
    let mut record = format!(": {time}:0;").into_bytes();
    for byte in command.bytes() {
        match byte {
            b'\n' => record.extend(b"\\\n"),
            _ if RESERVED.contains(&byte) => record.extend([ESCAPE, byte ^ FLIPPED]),
            _ => record.push(byte),
        }
    }
    record.extend(needs_guard(command).then_some(b' '));
    record
}
