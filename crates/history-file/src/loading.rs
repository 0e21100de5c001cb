//! Loading a large file on another thread, so that the first prompt does not wait for it.

use std::fs::{self, File};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::{self, JoinHandle};
use std::time::Duration;
use std::{io, mem};

use keyline_core::history::History;

use crate::HistoryFile;
use crate::locked::length_of;
use crate::reading::{Source, bytes_at};

/// A smaller file takes about as long to load as a thread takes to start and be joined.
const LARGE: u64 = 256 << 10;
/// How many bytes at the end are read at once, for the first presses of Up.
const NEWEST: u64 = 8 << 10;
/// The number after the newest entry's. No file has more entries than this before it.
const END: usize = usize::MAX / 4;
/// Loading waits this long unless it is needed. Its page faults would hold up the thread that draws the first prompt.
const HEAD_START: Duration = Duration::from_millis(25);

type Loaded = (HistoryFile, History, io::Result<()>);

#[derive(Debug)]
pub struct Loading {
    thread: Option<JoinHandle<()>>,
    /// Dropping it ends the head start.
    give: Option<Sender<(HistoryFile, History)>>,
    loaded: Receiver<Loaded>,
    /// The file's length when loading began.
    length: u64,
}

/// The library must not be unloaded under the thread.
impl Drop for Loading {
    fn drop(&mut self) {
        self.give = None;
        _ = self.thread.take().map(JoinHandle::join);
    }
}

impl HistoryFile {
    /// Starts to load `file`, which stays locked meanwhile, and leaves only its newest entries in `history`.
    /// False if it is better loaded at once.
    pub(crate) fn start_loading(
        &mut self,
        file: &File,
        source: &Source,
        history: &mut History,
    ) -> io::Result<bool> {
        if source.length < LARGE || source.is_utf16 || source.format.is_newest_first() {
            return Ok(false);
        }
        let length = source.length;
        let tail = bytes_at(file, length - NEWEST, NEWEST)?;
        let mut newest = History::default();
        newest.set_limit(history.limit());
        source.format.records_of_tail(&tail).for_each(|record| newest.push(&record.entry));
        newest.renumber(END);

        let (file, (give, given), (send, loaded)) =
            (file.try_clone()?, channel::<(Self, History)>(), channel());
        let load = move || {
            let Ok((mut loader, mut history)) = given.recv() else { return };
            _ = given.recv_timeout(HEAD_START);
            // A shell takes no lock. What it has appended is left out, but a file that it overwrote is read as it is.
            let length = match bytes_at(&file, length - NEWEST, NEWEST) {
                Ok(now) if now == tail => Ok(length),
                _ => length_of(&file),
            };
            let source = length.and_then(|length| loader.detector.guess(&file, length));
            let outcome = source.and_then(|source| loader.load_from(source, &mut history));
            drop(file);
            _ = send.send((loader, history, outcome));
        };
        let Ok(thread) = thread::Builder::new().spawn(load) else { return Ok(false) };
        let loader = Self {
            detector: self.detector.clone(),
            ..Self::new(self.path.clone(), None, self.bookmark.is_some())
        };
        _ = give.send((loader, mem::replace(history, newest)));
        self.loading = Some(Loading { thread: Some(thread), give: Some(give), loaded, length });
        Ok(true)
    }

    /// Whether the history holds only the newest entries so far.
    pub fn is_loading(&self) -> bool {
        self.loading.is_some()
    }

    /// Whether the thread is still loading, and the file is as long as when it began. Only then are the newest
    /// entries worth using in place of the whole list.
    pub fn is_busy(&self) -> bool {
        self.loading.as_ref().is_some_and(|loading| {
            loading.thread.as_ref().is_some_and(|thread| !thread.is_finished())
                && fs::metadata(&self.path).is_ok_and(|now| now.len() == loading.length)
        })
    }

    /// Waits for the rest of the entries. It has to come before anything changes `history` or the file.
    pub fn finish_loading(&mut self, history: &mut History) -> io::Result<()> {
        let Some(mut loading) = self.loading.take() else { return Ok(()) };
        loading.give = None;
        let (loader, mut whole, outcome) = loading.loaded.recv().map_err(io::Error::other)?;
        whole.set_limit(history.limit());
        whole.renumber(END);
        (*self, *history) = (loader, whole);
        outcome
    }
}
