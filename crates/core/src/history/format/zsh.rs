//! zsh's lines: `: 1700000000:0;command`, with a backslash before each newline in the command.

use std::iter;
use std::ops::RangeInclusive;

use super::{encoding, lines, without_return};

/// Without `EXTENDED_HISTORY`, only its name tells that a file is zsh's.
pub const FILE_NAMES: [&str; 3] = [".zsh_history", ".zhistory", ".histfile"];

/// zsh keeps these bytes for itself. Each is written as the first of them, and then itself with one bit flipped.
const RESERVED: RangeInclusive<u8> = 0x83..=0xa2;
const ESCAPE: u8 = *RESERVED.start();
const FLIPPED: u8 = 0x20;

/// In seconds after 1970.
const FORMAT_2_BEGAN: u64 = 1_797_800_000;

/// What follows the time and the duration.
fn after_times(line: &[u8]) -> Option<&[u8]> {
    fn after_number(bytes: &[u8], end: u8) -> Option<&[u8]> {
        let digits = bytes.iter().take_while(|byte| byte.is_ascii_digit()).count();
        bytes[digits..].strip_prefix(&[end]).filter(|_| digits > 0)
    }
    after_number(after_number(line.strip_prefix(b": ")?, b':')?, b';')
}

pub fn is_timed(line: &[u8]) -> bool {
    after_times(line).is_some()
}

/// Whether version 2 of Keyline's format, and no earlier one, may have given `line` its time.
pub fn is_timed_by_keyline(line: &str) -> bool {
    let time = line.strip_prefix(": ").and_then(|rest| rest.split_once(":0;")?.0.parse::<u64>().ok());
    is_timed(line.as_bytes()) && time.is_some_and(|time| time >= FORMAT_2_BEGAN)
}

/// The first line of each command.
pub fn first_lines(content: &[u8]) -> impl Iterator<Item = &[u8]> {
    let pairs = iter::once(&[][..]).chain(lines(content)).zip(lines(content));
    pairs.filter(|(before, line)| !(goes_on(before) || line.is_empty())).map(|(_, line)| line)
}

fn is_escaped(line: &[u8]) -> bool {
    // An escaped byte is never a reserved one itself.
    !line.iter().any(|byte| *byte != ESCAPE && RESERVED.contains(byte))
}

/// In a file that has zsh's name, commands may lack their times, and scripts add timed ones that are not escaped.
pub fn may_have_written(name: &str, content: &[u8]) -> bool {
    if FILE_NAMES.contains(&name) {
        lines(content).all(|line| is_timed(line) || is_escaped(line))
    } else {
        first_lines(content).all(is_timed) && is_escaped(content)
    }
}

pub fn goes_on(line: &[u8]) -> bool {
    without_return(line).ends_with(b"\\")
}

/// A space keeps a command's last backslash from joining it to the next.
fn needs_guard(command: &str) -> bool {
    command.trim_end_matches(' ').ends_with('\\')
}

pub fn decode(record: &[u8]) -> String {
    let timed = after_times(record);
    let bytes = timed.unwrap_or_else(|| if record.starts_with(b"\\:") { &record[1..] } else { record });
    let mut joined = lines(bytes).collect::<Vec<_>>();
    for line in joined.iter_mut().rev().skip(1) {
        *line = line.strip_suffix(b"\\").unwrap_or(line);
    }
    let joined = joined.join(&b'\n');
    // Another program's line has no escaped bytes.
    let is_foreign = timed.is_none() && str::from_utf8(&joined).is_ok();
    let mut command = encoding::decode(&if is_foreign { joined } else { restore(&joined) }).into_owned();
    if command.ends_with(' ') && needs_guard(&command) {
        command.pop();
    }
    command
}

fn restore(escaped: &[u8]) -> Vec<u8> {
    let (mut bytes, mut rest) = (Vec::with_capacity(escaped.len()), escaped.iter().copied());
    while let Some(byte) = rest.next() {
        bytes.push(if byte == ESCAPE { rest.next().map_or(byte, |next| next ^ FLIPPED) } else { byte });
    }
    bytes
}

pub fn encode(command: &str, time: u64) -> Vec<u8> {
    let mut record = format!(": {time}:0;").into_bytes();
    for byte in command.bytes() {
        match byte {
            b'\n' => record.extend(b"\\\n"),
            _ if RESERVED.contains(&byte) || matches!(byte, b'\0' | b'\r') => {
                record.extend([ESCAPE, byte ^ FLIPPED])
            }
            _ => record.push(byte),
        }
    }
    record.extend(needs_guard(command).then_some(b' '));
    record
}
