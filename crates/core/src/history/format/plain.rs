//! Keyline's own lines: an entry per line, as GNU Readline writes it. An entry that a plain line would not
//! bring back exactly is written as `#keyline "..."`, with backslash escapes.

use std::borrow::Cow;

const QUOTED: &str = "#keyline \"";
const BYTE_ORDER_MARK: char = '\u{feff}';

/// Whether `line` is the `#1700000000` that Bash writes before an entry.
#[inline]
pub fn is_timestamp(line: &str) -> bool {
    bare(line)
        .strip_prefix('#')
        .is_some_and(|digits| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))
}

/// Whether `line` surely holds itself.
#[inline]
pub fn is_ordinary(line: &str) -> bool {
    !(line.is_empty() || line.starts_with('#') || line.starts_with(BYTE_ORDER_MARK) || line.ends_with('\r'))
}

pub fn is_quoted(line: &str) -> bool {
    line.starts_with(QUOTED)
}

/// The entry that `line` holds, if that is quoted and well formed.
pub fn quoted_entry(line: &str) -> Option<String> {
    unquote(bare(line).strip_prefix(QUOTED)?)
}

/// `line` without what an editor on Windows adds.
#[inline]
pub fn bare(line: &str) -> &str {
    let line = line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line);
    line.strip_suffix('\r').unwrap_or(line)
}

/// The entry that a line holds, if any.
#[inline]
pub fn decode(line: Cow<'_, str>) -> Option<Cow<'_, str>> {
    let text = bare(&line);
    if text.is_empty() || is_timestamp(&line) {
        return None;
    }
    Some(match (quoted_entry(&line), &line) {
        (Some(entry), _) => entry.into(),
        (None, Cow::Borrowed(line)) => bare(line).into(),
        (None, Cow::Owned(_)) => text.to_owned().into(),
    })
}

fn unquote(quoted: &str) -> Option<String> {
    let (mut entry, mut chars) = (String::new(), quoted.chars());
    loop {
        entry.push(match chars.next()? {
            '"' => return chars.next().is_none().then_some(entry),
            '\\' => match chars.next()? {
                'n' => '\n',
                'r' => '\r',
                '0' => '\0',
                escaped => escaped,
            },
            c => c,
        });
    }
}

/// The line, without its newline, that holds `entry` in any file.
pub fn quote(entry: &str) -> String {
    let mut line = QUOTED.to_owned();
    for c in entry.chars() {
        match c {
            '\n' => line.push_str("\\n"),
            '\r' => line.push_str("\\r"),
            '\0' => line.push_str("\\0"),
            '"' | '\\' => line.extend(['\\', c]),
            _ => line.push(c),
        }
    }
    line.push('"');
    line
}
