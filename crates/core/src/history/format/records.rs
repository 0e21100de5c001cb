//! Splitting a history file into its entries.

use std::borrow::Cow;
use std::ops::Range;

use memchr::memchr2;

use super::{Dialect, Format, PSQL_NEWLINE, bash, encoding, fish, libedit, plain, without_return, zsh};

/// An entry and where it lies, so that a rewrite changes nothing that it keeps.
#[derive(Debug)]
pub struct Record<'a> {
    pub entry: Cow<'a, str>,
    /// Its own lines, after any timestamp or header.
    pub span: Range<usize>,
    /// Where its timestamp starts, if it has one. That reaches to its lines.
    pub stamp: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Records<'a> {
    format: Format,
    bytes: &'a [u8],
    /// The start of `bytes` that is UTF-8. Checking it in one pass is much faster than line by line.
    text: &'a str,
    is_whole: bool,
    at: usize,
}

impl<'a> Records<'a> {
    pub(super) fn new(format: Format, bytes: &'a [u8], is_whole: bool) -> Self {
        let text = str::from_utf8(bytes).or_else(|error| str::from_utf8(&bytes[..error.valid_up_to()]));
        Self { format, bytes, text: text.unwrap_or_default(), is_whole, at: 0 }
    }

    #[inline]
    fn next_line(&mut self) -> Option<Range<usize>> {
        let (start, length) = (self.at, self.bytes.len());
        let end = match memchr2(b'\n', 0, &self.bytes[start..]) {
            Some(offset) => start + offset,
            None if self.is_whole && start < length => length,
            None => return None,
        };
        self.at = length.min(end + 1);
        Some(start..end)
    }

    /// Whether a crash has cut the last line short. No command goes on past that.
    fn is_after_nul(&self) -> bool {
        self.bytes[..self.at].ends_with(&[0])
    }

    #[inline]
    fn text_of(&self, line: Range<usize>) -> Cow<'a, str> {
        self.text.get(line.clone()).map_or_else(|| encoding::decode(&self.bytes[line]), Cow::Borrowed)
    }

    /// The command that starts with the line after a timestamp. `None` if it takes more bytes to tell.
    ///
    /// Not all lines up to the next timestamp belong to it: a program that writes none may have added some.
    fn bash_command(&mut self, first: Cow<'a, str>) -> Option<Cow<'a, str>> {
        let (mut ahead, mut command) = (self.clone(), None);
        loop {
            let line = match ahead.next_line().map(|line| self.text_of(line)) {
                Some(line) if !(plain::is_timestamp(&line) || ahead.is_after_nul()) => line,
                None if !self.is_whole => return None,
                _ => return Some(first),
            };
            let command = command.get_or_insert_with(|| bash::Command::new(&first));
            if command.is_finished() {
                return Some(first);
            }
            command.add(plain::bare(&line));
            if command.is_finished() {
                self.at = ahead.at;
                return Some(command.take().into());
            }
        }
    }

    /// The command that starts at `line`. `None` if it goes on beyond the bytes.
    fn zsh_command(&mut self, mut line: Range<usize>) -> Option<Cow<'a, str>> {
        let start = line.start;
        while zsh::goes_on(&self.bytes[line.clone()]) && !self.is_after_nul() {
            match self.next_line() {
                Some(next) => line = next,
                None if self.is_whole => break,
                None => return None,
            }
        }
        Some(zsh::decode(&self.bytes[start..line.end]).into())
    }

    /// The first entry from `line` on.
    fn record_from(&mut self, mut line: Range<usize>) -> Option<Record<'a>> {
        let mut stamp = None;
        loop {
            let (start, text) = (line.start, self.text_of(line.clone()));
            let is_quoted = plain::is_quoted(&text);
            let entry = match self.format.dialect {
                _ if matches!(&*text, "" | "\r") => None,
                _ if is_quoted => plain::decode(text),
                Dialect::Zsh => Some(self.zsh_command(line)?),
                Dialect::PlainThenZsh if zsh::is_timed_by_keyline(&text) => Some(self.zsh_command(line)?),
                // Node stores an entry's lines last first, with a CR between them.
                Dialect::NodeRepl => {
                    Some(plain::bare(&text).rsplit('\r').collect::<Vec<_>>().join("\n").into())
                }
                Dialect::Libedit if libedit::has_header(text.as_bytes()) => None,
                Dialect::Libedit if libedit::has_no_blank(without_return(text.as_bytes())) => {
                    Some(libedit::decode(without_return(text.as_bytes())).into())
                }
                Dialect::Fish => fish::decode(plain::bare(&text)).map(Cow::Owned),
                _ if plain::is_timestamp(&text) => {
                    stamp = Some(start);
                    None
                }
                _ => match plain::decode(text) {
                    Some(first) if stamp.is_some() => Some(self.bash_command(first)?),
                    entry => entry,
                },
            };
            if let Some(mut entry) = entry {
                if self.format.is_psql && !is_quoted {
                    entry = entry.replace(PSQL_NEWLINE, "\n").into();
                }
                return Some(Record { entry, span: start..self.at, stamp });
            }
            line = self.next_line()?;
        }
    }
}

impl<'a> Iterator for Records<'a> {
    type Item = Record<'a>;

    #[inline]
    fn next(&mut self) -> Option<Record<'a>> {
        let line = self.next_line()?;
        // Most lines of most files are their own entries.
        match self.text.get(line.clone()) {
            Some(text) if self.format == Format::default() && plain::is_ordinary(text) => {
                Some(Record { entry: text.into(), span: line.start..self.at, stamp: None })
            }
            _ => self.record_from(line),
        }
    }
}
