//! Reading a history file: its encoding, and where each entry lies.

use std::fs::File;
use std::io::{self, Read};

use keyline_core::history::format;
use memchr::{memchr_iter, memrchr};

/// Small enough to stay in the processor's cache while it is checked, split and copied.
const CHUNK: u64 = 128 << 10;

pub fn is_utf16(start: &[u8]) -> bool {
    matches!(start, [0xff, 0xfe, ..] | [0xfe, 0xff, ..])
}

fn from_utf16(bytes: &[u8]) -> String {
    let unit = if bytes.starts_with(&[0xff]) { u16::from_le_bytes } else { u16::from_be_bytes };
    let units: Vec<_> = bytes.as_chunks().0.iter().skip(1).map(|&pair| unit(pair)).collect();
    String::from_utf16_lossy(&units)
}

/// Passes `take` the rest of the file in pieces that end at line ends. UTF-16 is converted.
pub fn in_whole_lines(mut file: &File, mut take: impl FnMut(&[u8])) -> io::Result<()> {
    let mut pending = Vec::with_capacity(2 * CHUNK as usize);
    let mut fresh = file.take(CHUNK).read_to_end(&mut pending)?;
    if is_utf16(&pending) {
        file.read_to_end(&mut pending)?;
        take(from_utf16(&pending).as_bytes());
        return Ok(());
    }
    while fresh > 0 {
        let old = pending.len() - fresh;
        if let Some(newline) = memrchr(b'\n', &pending[old..]) {
            take(&pending[..=old + newline]);
            pending.drain(..=old + newline);
        }
        fresh = file.take(CHUNK).read_to_end(&mut pending)?;
    }
    take(&pending);
    Ok(())
}

/// An entry's line with the timestamp before it, byte for byte, so that a rewrite changes nothing it keeps.
pub struct Record<'a> {
    pub bytes: &'a [u8],
    line: &'a [u8],
}

impl Record<'_> {
    pub fn entry(&self) -> String {
        format::decode(&String::from_utf8_lossy(self.line)).unwrap_or_default().into_owned()
    }
}

pub fn records(content: &[u8]) -> Vec<Record<'_>> {
    let (mut records, mut record_start, mut line_start) = (Vec::new(), 0, 0);
    for line_end in memchr_iter(b'\n', content).chain([content.len()]) {
        let (line, next) = (&content[line_start..line_end], content.len().min(line_end + 1));
        if format::decode(&String::from_utf8_lossy(line)).is_some() {
            records.push(Record { bytes: &content[record_start..next], line });
            record_start = next;
        }
        line_start = next;
    }
    records
}
