//! The file, held under an exclusive lock.

pub use std::fs::File;
use std::fs::{self, OpenOptions, TryLockError};
use std::io::{self, ErrorKind, Seek, Write};
use std::path::{Path, PathBuf};
use std::thread::sleep;
use std::time::{Duration, Instant, UNIX_EPOCH};

use keyline_core::history::format::Format;
use same_file::Handle;

use crate::PATIENCE;
use crate::reading::{bytes_at, ending_for};

pub struct Locked {
    file: File,
    path: PathBuf,
    /// Such as `/dev/null`, which is written to but never read or replaced.
    is_device: bool,
    /// How much of the file [`read`](Self::read) returned.
    read_length: u64,
}

/// `None` if there is nothing to read.
pub fn open_to_read(path: &Path) -> io::Result<Option<File>> {
    if is_device(path)? {
        return Ok(None);
    }
    match File::open(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        opened => opened.map(Some),
    }
}

/// Refuses what is neither a file nor a device, since opening a FIFO would block.
fn is_device(path: &Path) -> io::Result<bool> {
    if is_windows_null(path) {
        return Ok(true);
    }
    match fs::metadata(path).map(|metadata| metadata.file_type()) {
        #[cfg(unix)]
        Ok(kind) if std::os::unix::fs::FileTypeExt::is_char_device(&kind) => Ok(true),
        Ok(kind) if !kind.is_file() => Err(io::Error::other("it is not a regular file")),
        _ => Ok(false),
    }
}

/// `NUL` is in every folder, and has no metadata.
fn is_windows_null(path: &Path) -> bool {
    let is_null = |name: &str| name.eq_ignore_ascii_case("nul");
    cfg!(windows) && path.to_string_lossy().trim_end_matches('\\').rsplit('\\').next().is_some_and(is_null)
}

/// New files are for their owner alone.
fn private() -> OpenOptions {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    // On Windows a handle that appends cannot truncate, and the lock keeps all other writers out anyway.
    options.read(true).write(true).append(!cfg!(windows));
    options
}

/// Whether a call failed because it is not supported, and not because data was lost.
fn is_refusal(error: &io::Error) -> bool {
    const EIO: i32 = 5;
    !matches!(error.kind(), ErrorKind::StorageFull | ErrorKind::QuotaExceeded)
        && error.raw_os_error() != Some(EIO)
}

pub fn seconds_since_epoch() -> u64 {
    UNIX_EPOCH.elapsed().unwrap_or_default().as_secs()
}

pub fn length_of(file: &File) -> io::Result<u64> {
    Ok(file.metadata()?.len())
}

pub fn lock_to_read(file: &File, patience: Duration) -> io::Result<()> {
    lock(|| file.try_lock_shared(), patience)
}

fn lock(attempt: impl Fn() -> Result<(), TryLockError>, patience: Duration) -> io::Result<()> {
    let deadline = Instant::now() + patience;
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
        let path = if is_windows_null(path) { Path::new("NUL") } else { path };
        loop {
            let file = private().create(true).open(path).or_else(|error| match path.parent() {
                Some(folder) if error.kind() == ErrorKind::NotFound => {
                    fs::create_dir_all(folder)?;
                    private().create(true).open(path)
                }
                _ => Err(error),
            })?;
            lock(|| file.try_lock(), PATIENCE)?;
            // Whoever held the lock may have replaced the file meanwhile.
            if is_device || Handle::from_path(path).ok() == Some(Handle::from_file(file.try_clone()?)?) {
                return Ok(Self { file, path: path.to_owned(), is_device, read_length: 0 });
            }
        }
    }

    pub fn regular_file(&self) -> Option<&File> {
        (!self.is_device).then_some(&self.file)
    }

    pub fn read(&mut self) -> io::Result<Vec<u8>> {
        let content = if self.is_device { Vec::new() } else { bytes_at(&self.file, 0, u64::MAX)? };
        self.read_length = content.len() as u64;
        Ok(content)
    }

    /// Writes all of `lines` or, as far as can be helped, none. Returns how many bytes the file gained.
    pub fn append(&self, lines: &[u8], format: Format) -> io::Result<usize> {
        if lines.is_empty() {
            return Ok(0);
        }
        let length = if self.is_device { 0 } else { self.file.metadata()?.len() };
        // This also leaves the position at the end.
        let mut bytes = ending_for(&self.file, length, format)?;
        bytes.extend(lines);
        (&self.file).write_all(&bytes).inspect_err(|_| _ = self.file.set_len(length))?;
        Ok(bytes.len())
    }

    /// Puts `content` in the place of what was read.
    pub fn replace(self, content: &[u8]) -> io::Result<()> {
        if self.is_device {
            return Ok(());
        }
        // Renaming would part the file from its other names.
        #[cfg(unix)]
        if std::os::unix::fs::MetadataExt::nlink(&self.file.metadata()?) > 1 {
            return self.overwrite(content);
        }
        #[cfg(windows)]
        if winapi_util::file::information(&self.file)?.number_of_links() > 1 {
            return self.overwrite(content);
        }
        // A symbolic link stays one: it is its target that is replaced. Some Windows drives cannot say what that is.
        let Ok(target) = fs::canonicalize(&self.path) else { return self.overwrite(content) };
        let draft_path = target.with_added_extension("keyline-tmp");
        _ = fs::remove_file(&draft_path);
        let renamed = private().create_new(true).open(&draft_path).and_then(|draft| {
            self.fill(&draft, content)?;
            fs::rename(&draft_path, target)
        });
        // The folder may be read-only or full, or the file mounted by itself. On Windows, only some file systems
        // let an open file be replaced, and closing this one would let go of its lock.
        renamed.or_else(|_| {
            _ = fs::remove_file(&draft_path);
            self.overwrite(content)
        })
    }

    /// What a program that takes no lock, such as Bash, has appended since the file was read.
    fn late_lines(&self) -> io::Result<Vec<u8>> {
        bytes_at(&self.file, self.read_length, u64::MAX)
    }

    fn fill(&self, mut draft: &File, content: &[u8]) -> io::Result<()> {
        let original = self.file.metadata()?;
        draft.set_permissions(original.permissions())?;
        #[cfg(unix)]
        {
            // Under sudo the file must stay its owner's.
            use std::os::unix::fs::{MetadataExt, fchown};
            _ = fchown(draft, Some(original.uid()), Some(original.gid()));
        }
        draft.write_all(content)?;
        // On macOS this is F_FULLFSYNC, which a network volume may refuse. Renaming is still the safer way there.
        draft.sync_data().or_else(|error| if is_refusal(&error) { Ok(()) } else { Err(error) })?;
        draft.write_all(&self.late_lines()?)
    }

    /// One write covers all the old content, with blank lines, so a kill before the file is cut leaves it sound.
    fn overwrite(&self, content: &[u8]) -> io::Result<()> {
        // A handle that appends cannot write at the start.
        let mut file = if cfg!(windows) {
            self.file.try_clone()?
        } else {
            OpenOptions::new().write(true).open(&self.path)?
        };
        let late = self.late_lines()?;
        let mut content = [content, &late].concat();
        let length = content.len();
        content.resize(length.max(self.read_length as usize + late.len()), b'\n');
        file.rewind()?;
        file.write_all(&content)?;
        file.set_len(length as u64)
    }
}
