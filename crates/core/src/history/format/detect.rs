//! Whose file it is. A plain file may hold any entry unquoted, and have any name. So a file is another program's only
//! if it looks so, and that program could have written every line of it.

use super::{Dialect, Format, bash, fish, libedit, lines, plain, zsh};

/// How many bytes from each end of a file suggest its format.
pub const SAMPLE: usize = 4096;

/// The lines of a file's start, but for the last, which may be cut short.
fn whole_lines(head: &[u8]) -> &[u8] {
    &head[..head.iter().rposition(|&byte| byte == b'\n').unwrap_or(0)]
}

fn is_psqls(name: &str) -> bool {
    name.starts_with(".psql_history") || name == "psql_history"
}

impl Format {
    /// The format that the program has chosen for the file called `name`, which starts with `head`.
    pub fn chosen(format: &str, name: &str, head: &[u8]) -> Self {
        let (dialect, is_psql) = match format {
            "zsh" => (Dialect::Zsh, false),
            "libedit" => (Dialect::Libedit, is_psqls(name)),
            "psql" => (if libedit::has_header(head) { Dialect::Libedit } else { Dialect::Plain }, true),
            _ => (Dialect::Plain, false),
        };
        Self { dialect, is_psql }
    }

    /// What the file called `name` looks like, from up to [`SAMPLE`] bytes at each of its ends.
    pub fn guess(name: &str, head: &[u8], tail: &[u8]) -> Self {
        let start = whole_lines(head);
        let dialect = if libedit::has_header(head) && lines(start).all(libedit::has_no_blank) {
            Dialect::Libedit
        } else if zsh::is_timed(head) && zsh::first_lines(start).all(zsh::is_timed)
            || zsh::FILE_NAMES.contains(&name)
        {
            Dialect::Zsh
        } else if fish::starts(head) {
            Dialect::Fish
        } else if name == ".node_repl_history" && tail.iter().rfind(|&&byte| byte != 0) != Some(&b'\n') {
            // Node ends its file without a newline, and Keyline never does.
            Dialect::NodeRepl
        } else if lines(head).chain(lines(tail).skip(1)).any(bash::is_date) {
            Dialect::Stamped
        } else {
            Dialect::Plain
        };
        Self { dialect, is_psql: is_psqls(name) }
    }

    /// Whether a plain file could look like one of this format. Keyline quotes what looks like Bash's timestamp.
    pub fn needs_confirming(self) -> bool {
        self.is_psql || !matches!(self.dialect, Dialect::Plain | Dialect::Stamped | Dialect::PlainThenZsh)
    }

    /// This guess, unless something in the file's whole `content` rules it out.
    #[must_use]
    pub fn confirmed(self, name: &str, content: &[u8]) -> Self {
        let quoted = || lines(content).filter_map(|line| plain::quoted_entry(str::from_utf8(line).ok()?));
        let dialect = match self.dialect {
            Dialect::Zsh if quoted().next().is_some() || !zsh::may_have_written(name, content) => {
                Dialect::PlainThenZsh
            }
            Dialect::Libedit if !lines(content).all(libedit::may_have_written) => Dialect::Plain,
            Dialect::Fish if !fish::may_have_written(content) => Dialect::Plain,
            Dialect::NodeRepl if quoted().next().is_some() => Dialect::Plain,
            dialect => dialect,
        };
        let format = Self { dialect, ..self };
        // Keyline quotes a few entries in psql's file too, but never one that psql's own mark would have served.
        let is_needed = |entry: String| {
            format.spell(&entry, 0).ends_with(format!("{}\n", plain::quote(&entry)).as_bytes())
        };
        Self { dialect, is_psql: self.is_psql && quoted().all(is_needed) }
    }

    pub fn of_whole(name: &str, content: &[u8]) -> Self {
        let length = content.len().min(SAMPLE);
        Self::guess(name, &content[..length], &content[content.len() - length..]).confirmed(name, content)
    }
}
