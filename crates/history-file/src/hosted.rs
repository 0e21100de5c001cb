//! What `locked.rs` is, for WebAssembly. A module has no files, so its host opens, locks and replaces them.

use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use keyline_core::history::format::Format;

use crate::reading::{bytes_at, ending_for};

/// A negative result is a failure, and `history_failure` gives its message.
mod host {
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        /// 0 if there is nothing to read. To write, the file is created and locked.
        pub fn history_open(path: *const u8, length: usize, is_to_write: bool) -> f64;
        pub safe fn history_is_device(file: u32) -> bool;
        pub safe fn history_is_locked(file: u32) -> bool;
        pub safe fn history_close(file: u32);
        pub safe fn history_length(file: u32) -> f64;
        pub fn history_read(file: u32, bytes: *mut u8, length: usize, start: f64) -> f64;
        pub fn history_append(file: u32, bytes: *const u8, length: usize) -> f64;
        pub fn history_replace(file: u32, bytes: *const u8, length: usize, read_length: f64) -> f64;
        pub fn history_failure(message: *mut u8, room: usize) -> usize;
        pub safe fn history_time() -> f64;
    }
}

fn checked(result: f64) -> io::Result<u64> {
    if result >= 0.0 {
        return Ok(result as u64);
    }
    let mut message = vec![0; 4096];
    // SAFETY: the host writes no more than there is room for.
    let length = unsafe { host::history_failure(message.as_mut_ptr(), message.len()) };
    message.truncate(length);
    Err(io::Error::other(String::from_utf8_lossy(&message)))
}

pub fn seconds_since_epoch() -> u64 {
    host::history_time() as u64
}

pub struct File {
    handle: u32,
    position: AtomicU64,
}

impl File {
    fn open(path: &Path, is_to_write: bool) -> io::Result<Option<Self>> {
        let path = path.as_os_str().as_encoded_bytes();
        // SAFETY: the host only reads the slice.
        let handle = checked(unsafe { host::history_open(path.as_ptr(), path.len(), is_to_write) })? as u32;
        Ok((handle != 0).then(|| Self { handle, position: AtomicU64::new(0) }))
    }
}

impl Drop for File {
    fn drop(&mut self) {
        host::history_close(self.handle);
    }
}

impl Read for &File {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let start = self.position.load(Relaxed) as f64;
        // SAFETY: the host writes only within the slice.
        let count =
            checked(unsafe { host::history_read(self.handle, bytes.as_mut_ptr(), bytes.len(), start) })?;
        self.position.fetch_add(count, Relaxed);
        Ok(count as usize)
    }
}

impl Seek for &File {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let SeekFrom::Start(position) = to else { return Err(io::ErrorKind::Unsupported.into()) };
        self.position.store(position, Relaxed);
        Ok(position)
    }
}

pub fn length_of(file: &File) -> io::Result<u64> {
    checked(host::history_length(file.handle))
}

/// `None` if there is nothing to read.
pub fn open_to_read(path: &Path) -> io::Result<Option<File>> {
    File::open(path, false)
}

/// A lock costs the host too much to take before each prompt. A half-written entry is left for later anyway.
pub fn lock_to_read(_: &File, _: Duration) -> io::Result<()> {
    Ok(())
}

pub struct Locked {
    file: File,
    read_length: usize,
}

impl Locked {
    pub fn open(path: &Path) -> io::Result<Self> {
        Ok(Self { file: File::open(path, true)?.ok_or(io::ErrorKind::NotFound)?, read_length: 0 })
    }

    /// False where the host has no way to lock a file.
    pub fn keeps_others_out(&self) -> bool {
        host::history_is_locked(self.file.handle)
    }

    pub fn regular_file(&self) -> Option<&File> {
        (!host::history_is_device(self.file.handle)).then_some(&self.file)
    }

    pub fn read(&mut self) -> io::Result<Vec<u8>> {
        let content = self.regular_file().map_or(Ok(Vec::new()), |file| bytes_at(file, 0, u64::MAX))?;
        self.read_length = content.len();
        Ok(content)
    }

    pub fn append(&self, lines: &[u8], format: Format) -> io::Result<usize> {
        if lines.is_empty() {
            return Ok(0);
        }
        let file = &self.file;
        let bytes = [&ending_for(file, length_of(file)?, format)?, lines].concat();
        // SAFETY: the host only reads the slice.
        checked(unsafe { host::history_append(file.handle, bytes.as_ptr(), bytes.len()) })?;
        Ok(bytes.len())
    }

    pub fn replace(self, content: &[u8]) -> io::Result<()> {
        let Some(file) = self.regular_file() else { return Ok(()) };
        let read_length = self.read_length as f64;
        // SAFETY: the host only reads the slice.
        checked(unsafe { host::history_replace(file.handle, content.as_ptr(), content.len(), read_length) })?;
        Ok(())
    }
}
