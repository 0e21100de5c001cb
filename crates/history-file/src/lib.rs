//! A history file that many processes share. Entries are appended under a lock, and any other change
//! replaces the file by renaming where it can, so a kill at any moment leaves a file that loads.

#![cfg_attr(not(target_family = "wasm"), forbid(unsafe_code))]

#[cfg_attr(target_family = "wasm", path = "no_thread.rs")]
mod loading;
#[cfg_attr(target_family = "wasm", path = "hosted.rs")]
mod locked;
mod reading;

use std::collections::HashSet;
use std::io;
use std::path::PathBuf;
use std::time::Duration;

use keyline_core::history::History;
use keyline_core::history::format::{Format, Rewrite, encoding};
use locked::Locked;
use reading::{Bookmark, Detector, Source};

/// A process that was stopped while it held the lock must not freeze the others.
const PATIENCE: Duration = Duration::from_secs(3);
/// How long a prompt waits for another process to finish writing. What it misses comes before the next line.
const MOMENT: Duration = Duration::from_millis(50);

#[derive(Debug)]
pub struct HistoryFile {
    path: PathBuf,
    detector: Detector,
    /// How many entries the file holds, not counting what others have added since it was last read.
    count: usize,
    has_appended: bool,
    /// Entries that are not written yet, each with its time.
    unsaved: Vec<(String, u64)>,
    /// Only if other processes' entries are to be brought in.
    bookmark: Option<Bookmark>,
    loading: Option<loading::Loading>,
}

impl HistoryFile {
    /// With no `format`, that is told from the file.
    pub fn new(path: PathBuf, format: Option<String>, is_shared: bool) -> Self {
        let (detector, bookmark) = (Detector::new(&path, format), is_shared.then(Bookmark::default));
        Self { path, detector, count: 0, has_appended: false, unsaved: Vec::new(), bookmark, loading: None }
    }

    /// Adds the file's entries to `history`. A missing file has none, and a large one may be left [loading](Self::is_loading).
    pub fn load(&mut self, history: &mut History) -> io::Result<()> {
        let Some(file) = locked::open_to_read(&self.path)? else { return Ok(()) };
        // A file that stays locked is still worth reading, where the system allows that.
        _ = locked::lock_to_read(&file, PATIENCE);
        let source = self.detector.guess(&file, locked::length_of(&file)?)?;
        if self.start_loading(&file, &source, history)? { Ok(()) } else { self.load_from(source, history) }
    }

    fn load_from(&mut self, guess: Source, history: &mut History) -> io::Result<()> {
        let source = self.detector.confirm(guess)?;
        if self.bookmark.is_some() {
            return self.take_new(&source, true, history);
        }
        let take = |entry: &str| {
            history.push(entry);
            self.count += 1;
        };
        source.read(0, true, take).map(drop)
    }

    /// Adds to `history` what other processes have added, if the file is shared.
    pub fn catch_up(&mut self, history: &mut History) -> io::Result<()> {
        if self.bookmark.is_some()
            && let Some(file) = locked::open_to_read(&self.path)?
            && locked::lock_to_read(&file, MOMENT).is_ok()
        {
            let source = self.detector.open(&file)?;
            self.take_new(&source, false, history)?;
        }
        Ok(())
    }

    fn take_new(&mut self, source: &Source, is_whole: bool, history: &mut History) -> io::Result<()> {
        if let Some(bookmark) = &mut self.bookmark {
            self.count = bookmark.catch_up(source, is_whole, history)? + self.unsaved.len();
        }
        Ok(())
    }

    /// Writes `entry`, which the caller then adds to `history`: in a shared file, others' entries may come first.
    pub fn append(&mut self, entry: &str, limit: Option<usize>, history: &mut History) -> io::Result<()> {
        self.unsaved.push((entry.into(), locked::seconds_since_epoch()));
        self.count += 1;
        self.has_appended = true;
        let (file, format) = self.lock_and_flush(history)?;
        // Trimming rewrites the file, so it waits until there is a tenth too much.
        self.trim(file, format, limit.filter(|limit| self.count > limit + limit / 10))
    }

    /// Writes what is unsaved, and trims the file to `limit` if this process has grown it past that.
    pub fn close(&mut self, limit: Option<usize>, history: &mut History) -> io::Result<()> {
        let limit = limit.filter(|&limit| self.has_appended && limit > 0);
        if self.unsaved.is_empty() && limit.is_none() {
            return Ok(());
        }
        let (file, format) = self.lock_and_flush(history)?;
        self.trim(file, format, limit)
    }

    fn trim(&mut self, mut file: Locked, format: Format, limit: Option<usize>) -> io::Result<()> {
        let Some(limit) = limit else { return Ok(()) };
        #[cfg(target_family = "wasm")]
        if !file.keeps_others_out() {
            return Ok(());
        }
        match format.trim(&self.detector.name, &file.read()?, limit) {
            Ok(rewrite) => return self.replace(file, format, &rewrite),
            Err(count) => self.count = count,
        }
        Ok(())
    }

    /// Removes every occurrence of `entries` from the file, whoever wrote it.
    pub fn remove(&mut self, entries: &HashSet<&str>, history: &mut History) -> io::Result<()> {
        self.unsaved.retain(|(entry, _)| !entries.contains(entry.as_str()));
        self.retain(history, |entry| !entries.contains(entry))
    }

    pub fn clear(&mut self, history: &mut History) -> io::Result<()> {
        self.unsaved.clear();
        self.retain(history, |_| false)
    }

    fn retain(&mut self, history: &mut History, keep: impl Fn(&str) -> bool) -> io::Result<()> {
        let (mut file, format) = self.lock_and_flush(history)?;
        let rewrite = format.retain(&self.detector.name, &file.read()?, |_, entry| keep(entry));
        self.replace(file, format, &rewrite)
    }

    fn replace(&mut self, file: Locked, format: Format, rewrite: &Rewrite) -> io::Result<()> {
        file.replace(&rewrite.content)?;
        self.detector.forget();
        self.count = rewrite.count;
        if let Some(bookmark) = &mut self.bookmark {
            *bookmark = Bookmark::at_end_of(&rewrite.content, format);
        }
        Ok(())
    }

    fn lock_and_flush(&mut self, history: &mut History) -> io::Result<(Locked, Format)> {
        let mut locked = Locked::open(&self.path)?;
        let Some(file) = locked.regular_file() else {
            self.flush(&locked, Format::default())?;
            self.unsaved.clear();
            return Ok((locked, Format::default()));
        };
        let source = self.detector.open(file)?;
        let format = source.format;
        if let Some(cause) = format.why_read_only() {
            self.unsaved.clear();
            return Err(io::Error::other(cause));
        }
        if source.is_utf16 {
            let converted = encoding::without_utf16(locked.read()?);
            locked.replace(&converted)?;
            return self.lock_and_flush(history);
        }
        // An unfinished last entry is about to be ended, and so is all that it will be.
        self.take_new(&source, !self.unsaved.is_empty(), history)?;
        let length = self.flush(&locked, format)?;
        let saved = std::mem::take(&mut self.unsaved);
        if let Some(bookmark) = self.bookmark.as_mut().filter(|_| length > 0) {
            bookmark.skip(&source, saved.iter().map(|(entry, _)| entry.as_str()), length)?;
        }
        Ok((locked, format))
    }

    /// Returns how many bytes it wrote.
    fn flush(&self, file: &Locked, format: Format) -> io::Result<usize> {
        let lines: Vec<_> = self.unsaved.iter().map(|(entry, time)| format.spell(entry, *time)).collect();
        file.append(&lines.concat(), format)
    }
}
