//! A history file that many processes share. Entries are appended under a lock, and any other change
//! replaces the file by renaming, so a kill at any moment leaves a file that loads.

#![forbid(unsafe_code)]

mod locked;
mod reading;

use std::collections::HashSet;
use std::io;
use std::path::PathBuf;

use keyline_core::history::{History, format};
use locked::Locked;

#[derive(Debug)]
pub struct HistoryFile {
    path: PathBuf,
    /// How many entries the file holds, not counting what others have added since it was last read.
    count: usize,
    has_appended: bool,
    /// Lines that could not be written yet. They go in ahead of the next entry.
    unsaved: String,
}

impl HistoryFile {
    pub fn new(path: PathBuf) -> Self {
        Self { path, count: 0, has_appended: false, unsaved: String::new() }
    }

    /// Adds the file's entries to `history`. A missing file has none.
    pub fn load(&mut self, history: &mut History) -> io::Result<()> {
        let Some(file) = locked::open_to_read(&self.path)? else { return Ok(()) };
        reading::in_whole_lines(&file, |lines| self.count += history.load(lines))
    }

    pub fn append(&mut self, entry: &str, limit: Option<usize>) -> io::Result<()> {
        self.unsaved.extend([&format::encode(entry), "\n"]);
        self.count += 1;
        self.has_appended = true;
        // Trimming rewrites the file, so it waits until there is a tenth too much.
        self.save(limit.filter(|limit| self.count > limit + limit / 10))
    }

    /// Writes what is unsaved, and trims the file to `limit` if this process has grown it past that.
    pub fn close(&mut self, limit: Option<usize>) -> io::Result<()> {
        let limit = limit.filter(|&limit| self.has_appended && limit > 0);
        if self.unsaved.is_empty() && limit.is_none() { Ok(()) } else { self.save(limit) }
    }

    fn save(&mut self, limit: Option<usize>) -> io::Result<()> {
        let mut file = self.lock_and_flush()?;
        let Some(limit) = limit else { return Ok(()) };
        let content = file.read()?;
        let records = reading::records(&content);
        let excess = records.len().saturating_sub(limit);
        if excess > 0 {
            file.replace(records[excess..].iter().map(|record| record.bytes))?;
        }
        self.count = records.len() - excess;
        Ok(())
    }

    /// Removes every occurrence of `entries`, whoever wrote it.
    pub fn remove(&mut self, entries: &HashSet<&str>) -> io::Result<()> {
        let mut file = self.lock_and_flush()?;
        let content = file.read()?;
        let mut records = reading::records(&content);
        records.retain(|record| !entries.contains(record.entry().as_str()));
        self.count = records.len();
        file.replace(records.iter().map(|record| record.bytes))
    }

    pub fn clear(&mut self) -> io::Result<()> {
        self.unsaved.clear();
        self.count = 0;
        Locked::open(&self.path)?.replace([])
    }

    fn lock_and_flush(&mut self) -> io::Result<Locked> {
        let mut file = Locked::open(&self.path)?;
        if file.is_utf16()? {
            let converted = file.read()?;
            file.replace([converted.as_slice()])?;
            drop(file);
            file = Locked::open(&self.path)?;
        }
        file.append(self.unsaved.as_bytes())?;
        self.unsaved.clear();
        Ok(file)
    }
}
