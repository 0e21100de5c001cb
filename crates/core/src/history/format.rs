//! The history file format: an entry per line, as Bash writes it. An entry that a plain line would not
//! bring back exactly is written as `#keyline "..."`, with backslash escapes.

use std::borrow::Cow;

use memchr::memchr_iter;

const QUOTED: &str = "#keyline \"";
const BYTE_ORDER_MARK: char = '\u{feff}';

/// The lines of `text`, without their newlines.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut start = 0;
    let ends = memchr_iter(b'\n', text.as_bytes()).chain([text.len()]);
    ends.map(move |end| &text[std::mem::replace(&mut start, end + 1)..end])
}

/// Whether `line` is the `#1700000000` that Bash writes before an entry.
pub fn is_timestamp(line: &str) -> bool {
    line.strip_prefix('#')
        .is_some_and(|digits| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))
}

/// The entry that a line holds, if any.
#[inline]
pub fn decode(line: &str) -> Option<Cow<'_, str>> {
    let line = line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line);
    let line = line.strip_suffix('\r').unwrap_or(line);
    if line.is_empty() || is_timestamp(line) {
        return None;
    }
    Some(line.strip_prefix(QUOTED).and_then(unquote).map_or(line.into(), Cow::Owned))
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

/// The line, without its newline, that holds `entry`.
pub fn encode(entry: &str) -> Cow<'_, str> {
    if !entry.contains(['\n', '\r', '\0']) && decode(entry).as_deref() == Some(entry) {
        return entry.into();
    }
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
    line.into()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::{decode, encode};

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn any_entry_comes_back_exactly(entry in r#"(\x{feff}|#|#keyline ")?[0-9n"\\\r\n\x00é ]{0,8}"#) {
            let line = encode(&entry);
            prop_assert!(!line.contains('\n'));
            prop_assert_eq!(decode(&line), Some(entry.as_str().into()));
        }
    }

    #[test]
    fn plain_entries_stay_plain() {
        assert_eq!(encode(r#"echo "a\nb" # c"#), r#"echo "a\nb" # c"#);
    }
}
