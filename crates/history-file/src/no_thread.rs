//! What `loading.rs` is, for WebAssembly. A module has no threads, so every file is loaded at once.

use std::io;

use keyline_core::history::History;

use crate::HistoryFile;
use crate::locked::File;
use crate::reading::Source;

#[derive(Debug)]
pub enum Loading {}

impl HistoryFile {
    pub(crate) fn start_loading(&mut self, _: &File, _: &Source, _: &mut History) -> io::Result<bool> {
        Ok(false)
    }

    pub fn is_loading(&self) -> bool {
        self.loading.is_some()
    }

    pub fn is_busy(&self) -> bool {
        false
    }

    pub fn finish_loading(&mut self, _: &mut History) -> io::Result<()> {
        Ok(())
    }
}
