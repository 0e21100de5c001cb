//! The file, held under an exclusive lock.

use std::fs::{self, File, OpenOptions, TryLockError};
use std::io::{self, BufWriter, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::thread::sleep;
use std::time::{Duration, Instant};

use same_file::Handle;

use crate::reading;

/// A process that was stopped while it held the lock must not freeze the others.
const PATIENCE: Duration = Duration::from_secs(3);

pub struct Locked {
    file: File,
    path: PathBuf,
    /// Such as `/dev/null`, which is written to but never read or replaced.
    is_device: bool,
}

/// `None` if there is nothing to read.
pub fn open_to_read(path: &Path) -> io::Result<Option<File>> {
    if is_device(path)? {
        return Ok(None);
    }
    match File::open(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        opened => {
            let file = opened?;
            // Locks are mandatory on Windows, so there a reader has to wait its turn.
            if cfg!(windows) {
                lock(|| file.try_lock_shared())?;
            }
            Ok(Some(file))
        }
    }
}

/// Refuses what is neither a file nor a device, since opening a FIFO would block.
fn is_device(path: &Path) -> io::Result<bool> {
    match fs::metadata(path).map(|metadata| metadata.file_type()) {
        #[cfg(unix)]
        Ok(kind) if std::os::unix::fs::FileTypeExt::is_char_device(&kind) => Ok(true),
        Ok(kind) if !kind.is_file() => Err(io::Error::other("it is not a regular file")),
        _ => Ok(false),
    }
}

/// New files are for their owner alone.
fn private() -> OpenOptions {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options.read(true).append(true);
    options
}

fn lock(attempt: impl Fn() -> Result<(), TryLockError>) -> io::Result<()> {
    let deadline = Instant::now() + PATIENCE;
    // Any other error means a file system without locks, where appending is still worth doing.
    while let Err(TryLockError::WouldBlock) = attempt() {
        if Instant::now() > deadline {
            return Err(io::Error::new(ErrorKind::TimedOut, "another process keeps it locked"));
        }
        sleep(Duration::from_micros(200));
    }
    Ok(())
}

impl Locked {
    pub fn open(path: &Path) -> io::Result<Self> {
        let is_device = is_device(path)?;
        loop {
            let file = private().create(true).open(path).or_else(|error| match path.parent() {
                Some(folder) if error.kind() == ErrorKind::NotFound => {
                    fs::create_dir_all(folder)?;
                    private().create(true).open(path)
                }
                _ => Err(error),
            })?;
            lock(|| file.try_lock())?;
            // Whoever held the lock may have replaced the file meanwhile.
            if is_device || Handle::from_path(path).ok() == Some(Handle::from_file(file.try_clone()?)?) {
                return Ok(Self { file, path: path.to_owned(), is_device });
            }
        }
    }

    fn bytes_at<const N: usize>(&mut self, position: SeekFrom) -> io::Result<Option<[u8; N]>> {
        if self.file.metadata()?.len() < N as u64 {
            return Ok(None);
        }
        let mut bytes = [0; N];
        self.file.seek(position)?;
        self.file.read_exact(&mut bytes)?;
        Ok(Some(bytes))
    }

    pub fn is_utf16(&mut self) -> io::Result<bool> {
        Ok(self.bytes_at::<2>(SeekFrom::Start(0))?.is_some_and(|start| reading::is_utf16(&start)))
    }

    pub fn read(&mut self) -> io::Result<Vec<u8>> {
        let mut content = Vec::new();
        if !self.is_device {
            self.file.rewind()?;
            reading::in_whole_lines(&self.file, |lines| content.extend_from_slice(lines))?;
        }
        Ok(content)
    }

    /// Writes all of `lines` or, as far as can be helped, none.
    pub fn append(&mut self, lines: &[u8]) -> io::Result<()> {
        if lines.is_empty() {
            return Ok(());
        }
        let length = self.file.metadata()?.len();
        let is_mid_line = self.bytes_at(SeekFrom::End(-1))?.is_some_and(|last| last != *b"\n");
        let separator: &[u8] = if is_mid_line { b"\n" } else { b"" };
        self.file.write_all(&[separator, lines].concat()).inspect_err(|_| _ = self.file.set_len(length))
    }

    /// Puts a new file in this one's place. The lock stays on the old one, so nothing may follow.
    pub fn replace<'a>(&mut self, pieces: impl IntoIterator<Item = &'a [u8]>) -> io::Result<()> {
        if self.is_device {
            return Ok(());
        }
        // A link stays a link: it is its target that is replaced.
        let target = fs::canonicalize(&self.path)?;
        let draft_path = target.with_added_extension("keyline-tmp");
        _ = fs::remove_file(&draft_path);
        let draft = private().create_new(true).open(&draft_path)?;
        self.fill(&draft, pieces)
            .and_then(|()| fs::rename(&draft_path, target))
            .inspect_err(|_| _ = fs::remove_file(&draft_path))
    }

    fn fill<'a>(&self, draft: &File, pieces: impl IntoIterator<Item = &'a [u8]>) -> io::Result<()> {
        let original = self.file.metadata()?;
        draft.set_permissions(original.permissions())?;
        #[cfg(unix)]
        {
            // Under sudo the file must stay its owner's.
            use std::os::unix::fs::{MetadataExt, fchown};
            _ = fchown(draft, Some(original.uid()), Some(original.gid()));
        }
        let mut writer = BufWriter::new(draft);
        pieces.into_iter().try_for_each(|piece| writer.write_all(piece))?;
        writer.flush()?;
        draft.sync_data()
    }
}
