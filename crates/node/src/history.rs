//! The history list, kept in step with its file. A method that throws has still changed the list.

use std::collections::HashSet;
use std::io;

use keyline_core::Known;
use keyline_core::history::History;
use keyline_history_file::HistoryFile;
use napi::bindgen_prelude::{Error, Result};
use napi_derive::napi;

use crate::editor::Core;

impl Core {
    /// The newest entries were split without what comes before them, so they serve only until the whole list is ready.
    pub(crate) fn notice_loaded_history(&mut self) {
        if self.history_file.as_ref().is_some_and(|file| file.is_loading() && !file.is_busy()) {
            self.editor.set_known_history(Known::Nothing);
        }
    }

    fn change_file(
        &mut self,
        change: impl FnOnce(&mut HistoryFile, Option<usize>, &mut History) -> io::Result<()>,
    ) -> Result<()> {
        let Some(file) = &mut self.history_file else { return Ok(()) };
        let limit = self.editor.history().limit().filter(|_| !self.is_history_size_misread);
        let history = self.editor.history_mut();
        let (loaded, changed) = (file.finish_loading(history), change(file, limit, history));
        let known = if file.is_loading() { Known::Newest } else { Known::All };
        self.editor.set_known_history(known);
        loaded.and(changed).map_err(|error| Error::from_reason(error.to_string()))
    }
}

#[napi]
impl Core {
    #[napi(catch_unwind)]
    pub fn open_history(&mut self, path: String, is_shared: bool, format: Option<String>) -> Result<()> {
        self.history_file = Some(HistoryFile::new(path.into(), format, is_shared));
        self.change_file(|file, _, history| file.load(history))
    }

    /// Waits for the older part of a large file.
    #[napi(catch_unwind)]
    pub fn finish_loading_history(&mut self) -> Result<()> {
        self.change_file(|_, _, _| Ok(()))
    }

    /// The program may have changed its list, which is asked for again before a key uses it.
    #[napi(catch_unwind)]
    pub fn doubt_history(&mut self) {
        self.editor.set_known_history(Known::Nothing);
    }

    /// Brings in what other processes have added to a shared file.
    #[napi(catch_unwind)]
    pub fn catch_up_history(&mut self) -> Result<()> {
        if self.history_file.as_ref().is_some_and(HistoryFile::is_busy) {
            return Ok(());
        }
        self.change_file(|file, _, history| file.catch_up(history))
    }

    #[napi(catch_unwind)]
    pub fn close_history(&mut self) -> Result<()> {
        self.change_file(HistoryFile::close)
    }

    #[napi(catch_unwind)]
    pub fn history(&self) -> Vec<&str> {
        self.editor.history().iter().collect()
    }

    /// Replaces the list, and leaves the file alone.
    #[napi(catch_unwind)]
    pub fn set_history(&mut self, entries: Vec<String>) {
        let history = self.editor.history_mut();
        history.clear();
        entries.iter().for_each(|entry| history.push(entry));
    }

    /// Adds `entries`, and then drops all but the `count` newest. It leaves the file alone.
    #[napi(catch_unwind)]
    pub fn extend_history(&mut self, entries: Vec<String>, count: u32) {
        self.editor.extend_history(&entries, count as usize);
    }

    #[napi(catch_unwind)]
    pub fn add_history(&mut self, entry: String, keep_duplicate: bool) -> Result<()> {
        let loaded = self.finish_loading_history();
        // Whether it is a repeat depends on what others have added. If the file fails, appending will say so.
        _ = self.catch_up_history();
        let history = self.editor.history();
        if history.limit() == Some(0) || (!keep_duplicate && history.iter().next_back() == Some(&entry)) {
            return loaded;
        }
        let written = self.change_file(|file, limit, history| file.append(&entry, limit, history));
        self.editor.history_mut().push(&entry);
        loaded.and(written)
    }

    #[napi(catch_unwind)]
    pub fn remove_history(&mut self, entries: Vec<String>) -> Result<()> {
        let unwanted: HashSet<_> = entries.iter().map(String::as_str).collect();
        let written = self.change_file(|file, _, history| file.remove(&unwanted, history));
        let kept = self.editor.history().iter().filter(|entry| !unwanted.contains(entry));
        self.set_history(kept.map(String::from).collect());
        written
    }

    #[napi(catch_unwind)]
    pub fn clear_history(&mut self) -> Result<()> {
        let written = self.change_file(|file, _, history| file.clear(history));
        self.editor.history_mut().clear();
        written
    }
}
