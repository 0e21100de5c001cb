//! History files, as bytes in and entries out. A file is read and added to in the way of the program that made it.

mod bash;
mod detect;
pub mod encoding;
mod fish;
mod libedit;
mod plain;
mod records;
mod rewrite;
mod zsh;

pub use detect::SAMPLE;
pub use records::{Record, Records};
pub use rewrite::Rewrite;

const PSQL_NEWLINE: &str = "\x01";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Dialect {
    #[default]
    Plain,
    /// Plain, with one of Bash's timestamps before each entry.
    Stamped,
    /// Plain, but version 2 of the format took it for zsh's, and may have added to it so.
    PlainThenZsh,
    Libedit,
    Zsh,
    Fish,
    NodeRepl,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Format {
    dialect: Dialect,
    /// psql has its own mark for a newline, whichever library writes its file.
    is_psql: bool,
}

fn without_return(line: &[u8]) -> &[u8] {
    line.strip_suffix(b"\r").unwrap_or(line)
}

/// A crash can leave NULs where the last writes were. No entry is written with one, so they end a line.
fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split(|byte| matches!(byte, b'\n' | 0)).map(without_return)
}

impl Format {
    /// What a file must start with.
    pub fn header(self) -> Vec<u8> {
        if self.dialect == Dialect::Libedit { [libedit::HEADER, "\n"].concat().into() } else { Vec::new() }
    }

    /// Why a file of this format must be left as it is, if it must.
    pub fn why_read_only(self) -> Option<&'static str> {
        match self.dialect {
            Dialect::Fish => {
                Some("it is fish's, which is not a list of lines. Give the program its own file")
            }
            Dialect::NodeRepl => {
                Some("it is the Node REPL's, which has the newest entry first. Give the program its own file")
            }
            _ => None,
        }
    }

    pub fn is_newest_first(self) -> bool {
        self.dialect == Dialect::NodeRepl
    }

    /// Whether a writer that has got as far as the end of `bytes` may have finished its entry.
    pub fn ends_entry(self, bytes: &[u8]) -> bool {
        self.is_newest_first()
            || bytes.ends_with(b"\n") && !(self.dialect == Dialect::Zsh && bytes.ends_with(b"\\\n"))
    }

    /// The entries in `bytes`. Unless `is_whole`, one that more bytes could change is left out.
    pub fn records(self, bytes: &[u8], is_whole: bool) -> Records<'_> {
        Records::new(self, bytes, is_whole)
    }

    /// The entries in the last bytes of a file, without any that may have begun before those.
    pub fn records_of_tail(self, tail: &[u8]) -> impl Iterator<Item = Record<'_>> {
        let whole_lines = memchr::memchr(b'\n', tail).map_or(&[][..], |end| &tail[end + 1..]);
        self.records(whole_lines, true)
            .skip(1)
            .skip_while(move |record| self.dialect == Dialect::Stamped && record.stamp.is_none())
    }

    /// The lines that hold `entry`, which was added `time` seconds after 1970.
    pub fn spell(self, entry: &str, time: u64) -> Vec<u8> {
        let marked = self.is_psql.then(|| entry.replace('\n', PSQL_NEWLINE));
        let text = marked.as_deref().unwrap_or(entry);
        let mut bytes = match self.dialect {
            Dialect::Libedit => libedit::encode(text).into(),
            Dialect::Zsh => zsh::encode(text, time),
            Dialect::Stamped => self.plain_or_quoted(&format!("#{time}\n"), text, entry),
            _ => self.plain_or_quoted("", text, entry),
        };
        bytes.push(b'\n');
        bytes
    }

    /// `stamp` and then `text`, if that loads as `entry` and misleads no other program.
    fn plain_or_quoted(self, stamp: &str, text: &str, entry: &str) -> Vec<u8> {
        // At the start of a file, these would pass it off as another program's.
        let is_foreign =
            text == libedit::HEADER || text.starts_with(fish::ENTRY) || zsh::is_timed(text.as_bytes());
        let has_timestamp = !stamp.is_empty() && text.lines().any(bash::takes_for_timestamp);
        let unquoted = [stamp, text].concat().into_bytes();
        let is_safe = !(is_foreign || has_timestamp || text.contains(['\r', '\0']) || text.ends_with('\n'))
            && self.records(&unquoted, true).map(|record| record.entry).eq([entry]);
        if is_safe { unquoted } else { [stamp, &plain::quote(entry)].concat().into() }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::{Dialect, Format};

    const ENTRY: &str = r#"(\x{feff}|#|#keyline "|: 1700000000:0;|_HiStOrY_V2_|if |'|\\040|[0-9n"\\\r\n\x00\x01\x7făé ]){0,6}"#;

    fn formats() -> impl Strategy<Value = Format> {
        let dialects =
            [Dialect::Plain, Dialect::Stamped, Dialect::PlainThenZsh, Dialect::Libedit, Dialect::Zsh];
        let psql = Format { dialect: Dialect::Plain, is_psql: true };
        let others = dialects.map(|dialect| Format { dialect, is_psql: false });
        prop::sample::select([&others[..], &[psql]].concat())
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn entries_come_back_exactly_wherever_the_file_is_cut(
            format in formats(),
            entries in prop::collection::vec(ENTRY, 1..5),
            cut: prop::sample::Index,
        ) {
            let bytes: Vec<_> = entries.iter().flat_map(|entry| format.spell(entry, 1_700_000_000)).collect();
            let first: Vec<_> = format.records(&bytes[..cut.index(bytes.len())], false).collect();
            let rest = format.records(&bytes[first.last().map_or(0, |record| record.span.end)..], true);
            prop_assert_eq!(first.into_iter().chain(rest).map(|record| record.entry).collect::<Vec<_>>(), entries);
        }

        #[test]
        fn any_bytes_load(format in formats(), bytes in prop::collection::vec(prop::sample::select(&b"\0\\\n\x83\xc3#1:; M^-<'"[..]), 0..24)) {
            prop_assert!(format.records(&bytes, true).all(|record| record.span.end <= bytes.len()));
        }
    }

    #[test]
    fn plain_entries_stay_plain() {
        assert_eq!(Format::default().spell(r#"echo "a\nb" # c"#, 0), b"echo \"a\\nb\" # c\n");
    }
}
