//! Reading a history file's entries, and keeping up with those that other processes add.

use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

use keyline_core::history::format::{Format, SAMPLE, encoding};
use keyline_core::history::{History, Seen};

use crate::locked::{File, length_of};

/// Small enough to stay in the processor's cache while it is checked, split and copied.
const CHUNK: usize = 128 << 10;

/// Up to `length` bytes, from `start`.
pub fn bytes_at(mut file: &File, start: u64, length: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.seek(SeekFrom::Start(start))?;
    file.take(length).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// What goes before a new entry in a file of this `length`: its header, or the newlines that end its last entry.
pub fn ending_for(file: &File, length: u64, format: Format) -> io::Result<Vec<u8>> {
    if length == 0 {
        return Ok(format.header());
    }
    let mut bytes = bytes_at(file, length.saturating_sub(2), 2)?;
    let present = bytes.len();
    while !format.ends_entry(&bytes) {
        bytes.push(b'\n');
    }
    Ok(bytes.split_off(present))
}

fn sample_before(file: &File, end: u64) -> io::Result<Vec<u8>> {
    let length = end.min(SAMPLE as u64);
    bytes_at(file, end - length, length)
}

/// Tells the format of one file.
#[derive(Clone, Debug)]
pub struct Detector {
    pub name: String,
    /// The format that the program has chosen, if any.
    chosen: Option<String>,
    /// The last guess that was checked, and what came of it. Checking reads all of the file, and so is done once.
    checked: Option<(Format, Format)>,
}

impl Detector {
    pub fn new(path: &Path, chosen: Option<String>) -> Self {
        Self { name: path.file_name().unwrap_or_default().to_string_lossy().into(), chosen, checked: None }
    }

    /// `file`, as if it ended at `length`, in the format that its two ends suggest.
    pub fn guess<'a>(&self, file: &'a File, length: u64) -> io::Result<Source<'a>> {
        let (head, tail) = (sample_before(file, length.min(SAMPLE as u64))?, sample_before(file, length)?);
        let is_utf16 = encoding::is_utf16(&head);
        let head = encoding::without_utf16(head);
        let format = match &self.chosen {
            Some(chosen) => Format::chosen(chosen, &self.name, &head),
            None => Format::guess(&self.name, &head, if is_utf16 { &head } else { &tail }),
        };
        Ok(Source { file, length, format, is_utf16, tail })
    }

    /// `source`, in the format that all its content bears out.
    pub fn confirm<'a>(&mut self, source: Source<'a>) -> io::Result<Source<'a>> {
        let guess = source.format;
        let format = match self.checked {
            _ if self.chosen.is_some() || !guess.needs_confirming() => guess,
            Some((checked, format)) if checked == guess => format,
            _ => self.checked.insert((guess, guess.confirmed(&self.name, &source.content()?))).1,
        };
        Ok(Source { format, ..source })
    }

    pub fn open<'a>(&mut self, file: &'a File) -> io::Result<Source<'a>> {
        self.confirm(self.guess(file, length_of(file)?)?)
    }

    /// The file has been rewritten, and may have lost what ruled a guess out.
    pub fn forget(&mut self) {
        self.checked = None;
    }
}

/// A file that is open, and its format.
pub struct Source<'a> {
    file: &'a File,
    pub length: u64,
    pub format: Format,
    pub is_utf16: bool,
    tail: Vec<u8>,
}

impl Source<'_> {
    /// All of it, in UTF-8.
    fn content(&self) -> io::Result<Vec<u8>> {
        Ok(encoding::without_utf16(bytes_at(self.file, 0, self.length)?))
    }

    /// Passes `take` the entries from `start` on, oldest first, and returns where the last one ends.
    /// Unless `is_whole`, an entry that is still being written is left for later.
    pub fn read(&self, mut start: u64, is_whole: bool, mut take: impl FnMut(&str)) -> io::Result<u64> {
        if self.is_utf16 || self.format.is_newest_first() {
            let content = self.content()?;
            let mut records: Vec<_> = self.format.records(&content, true).collect();
            if self.format.is_newest_first() {
                records.reverse();
            }
            records.iter().for_each(|record| take(&record.entry));
            return Ok(self.length);
        }
        let (mut file, mut pending) = (self.file, Vec::new());
        file.seek(SeekFrom::Start(start))?;
        let mut rest = file.take(self.length.saturating_sub(start));
        loop {
            // Doubling keeps a huge entry from being gone over once for each chunk.
            let wanted = CHUNK.max(pending.len());
            pending.reserve(wanted);
            let is_last = rest.by_ref().take(wanted as u64).read_to_end(&mut pending)? < wanted;
            let mut used = 0;
            for record in
                self.format.records(&pending, is_last && (is_whole || self.format.ends_entry(&self.tail)))
            {
                take(&record.entry);
                used = record.span.end;
            }
            start += used as u64;
            if is_last {
                return Ok(start);
            }
            pending.drain(..used);
        }
    }
}

/// How far a shared file has been read.
#[derive(Debug, Default)]
pub struct Bookmark {
    offset: u64,
    /// The bytes just before `offset`. If others are there now, the file was rewritten.
    passed: Vec<u8>,
    seen: Seen,
    is_stale: bool,
}

impl Bookmark {
    /// Adds to `history` the entries that are new in the file, and returns how many it holds in all.
    pub fn catch_up(&mut self, source: &Source, is_whole: bool, history: &mut History) -> io::Result<usize> {
        let is_in_place = !self.is_stale && sample_before(source.file, self.offset)? == self.passed;
        if is_in_place && source.length == self.offset {
            return Ok(self.seen.count());
        }
        let follows_on = self.offset == 0
            || self.passed.ends_with(b"\n") && !source.is_utf16 && !source.format.is_newest_first();
        // If reading fails part way, the next attempt must not add the same entries again.
        self.is_stale = true;
        let end = if is_in_place && follows_on {
            source.read(self.offset, is_whole, |entry| {
                self.seen.push(entry);
                history.push(entry);
            })?
        } else {
            let mut is_new = self.seen.restart();
            source.read(0, is_whole, |entry| {
                if is_new(entry) {
                    history.push(entry);
                }
            })?
        };
        self.move_to(source.file, end)?;
        Ok(self.seen.count())
    }

    /// Passes over `entries`, which this process has just appended to `source` as `length` bytes.
    pub fn skip<'a>(
        &mut self,
        source: &Source,
        entries: impl Iterator<Item = &'a str>,
        length: usize,
    ) -> io::Result<()> {
        entries.for_each(|entry| self.seen.push(entry));
        let end = source.length + length as u64;
        // A program that takes no lock may have got in between.
        self.is_stale = true;
        if length_of(source.file)? == end { self.move_to(source.file, end) } else { Ok(()) }
    }

    fn move_to(&mut self, file: &File, offset: u64) -> io::Result<()> {
        (self.passed, self.offset, self.is_stale) = (sample_before(file, offset)?, offset, false);
        Ok(())
    }

    /// The place in a file to which this process has just given `content`.
    pub fn at_end_of(content: &[u8], format: Format) -> Self {
        let mut seen = Seen::default();
        format.records(content, true).for_each(|record| seen.push(&record.entry));
        let passed = content[content.len().saturating_sub(SAMPLE)..].to_vec();
        Self { offset: content.len() as u64, passed, seen, is_stale: false }
    }
}
