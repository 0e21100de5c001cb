//! fish's records: `- cmd: ls`, then indented lines about that command.

use super::lines;

pub const ENTRY: &str = "- cmd: ";

fn is_time(line: &[u8]) -> bool {
    let digits = line.strip_prefix(b"  when: ").or_else(|| line.strip_prefix(b"  added_when: "));
    digits.is_some_and(|digits| !digits.is_empty() && digits.iter().all(u8::is_ascii_digit))
}

pub fn starts(head: &[u8]) -> bool {
    head.starts_with(ENTRY.as_bytes()) && lines(head).nth(1).is_some_and(is_time)
}

/// Each command has its time after it, and perhaps the paths that it named.
pub fn may_have_written(content: &[u8]) -> bool {
    lines(content).zip(lines(content).skip(1).chain([&[][..]])).all(|(line, next)| match line {
        _ if line.starts_with(ENTRY.as_bytes()) => is_time(next),
        b"" | b"  paths:" => true,
        _ => is_time(line) || line.starts_with(b"    - "),
    })
}

pub fn decode(line: &str) -> Option<String> {
    let parts = line.strip_prefix(ENTRY)?.split(r"\\").map(|part| part.replace(r"\n", "\n"));
    Some(parts.collect::<Vec<_>>().join(r"\"))
}
