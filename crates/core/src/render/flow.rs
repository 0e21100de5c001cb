//! Breaks text into rows, and decides how each cluster is shown.

use std::borrow::Cow;
use std::ops::Range;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::text::Text;

const TAB_STOP: usize = 8;
/// ASCII is looked at this many bytes at a time, since a row that is never broken has room for all the text.
const MAX_RUN: usize = 256;
const SPACES: &str = "        ";

/// Some text as the screen shows it: a run of ASCII, or one cluster.
pub struct Run<'a> {
    pub source: Range<usize>,
    pub shown: &'a str,
    pub column: usize,
    pub width: usize,
}

impl Run<'_> {
    /// Whether each byte of the source takes one column.
    pub fn is_bytewise(&self) -> bool {
        self.source.len() == self.width && self.shown.len() == self.width
    }

    /// The column of the cluster at `offset`, if it is in this run.
    pub fn column_of(&self, offset: usize) -> Option<usize> {
        let within = self.source.contains(&offset).then(|| offset - self.source.start)?;
        Some(self.column + if self.is_bytewise() { within } else { 0 })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Break {
    Wrap,
    Newline,
    End,
}

pub struct RowEnd {
    pub cause: Break,
    /// Where the next row starts in the text.
    pub next: usize,
    /// The first free column.
    pub column: usize,
}

/// The room that a row offers.
#[derive(Clone, Copy)]
pub struct Flow {
    pub width: usize,
    /// If not, a newline is shown as `^J`.
    pub breaks_lines: bool,
}

impl Flow {
    /// Passes `emit` as much of the text from `at` as fits in a row from `column` on.
    pub fn row(self, text: &Text, mut at: usize, mut column: usize, mut emit: impl FnMut(Run)) -> RowEnd {
        while column < self.width {
            let room = self.width - column;
            let chunk = text.chunk(at);
            let Some(first) = chunk.chars().next() else {
                return RowEnd { cause: Break::End, next: at, column };
            };
            if first == '\n' && self.breaks_lines {
                return RowEnd { cause: Break::Newline, next: at + 1, column };
            }
            let (end, shown, width) = match printable_run(chunk, room.min(MAX_RUN)) {
                0 if first == '\t' => {
                    let width = (TAB_STOP - column % TAB_STOP).min(room);
                    (at + 1, Cow::Borrowed(&SPACES[..width]), width)
                }
                0 => {
                    let end = text.after(at);
                    let (shown, width) =
                        show(chunk.get(..end - at).map_or_else(|| text.slice(at..end), Cow::Borrowed));
                    if width > self.width { (end, "?".into(), 1) } else { (end, shown, width) }
                }
                length => (at + length, Cow::Borrowed(&chunk[..length]), length),
            };
            if width > room {
                break;
            }
            emit(Run { source: at..end, shown: &shown, column, width });
            (at, column) = (end, column + width);
        }
        RowEnd { cause: Break::Wrap, next: at, column }
    }
}

fn is_printable(byte: &u8) -> bool {
    matches!(byte, b' '..=b'~')
}

/// How many bytes at the start of `chunk`, up to `most`, are printable ASCII that nothing combines with.
fn printable_run(chunk: &str, most: usize) -> usize {
    let bytes = chunk.as_bytes();
    if !bytes.first().is_some_and(is_printable) {
        return 0;
    }
    let window = &bytes[..most.min(bytes.len())];
    // A fold has no early exit, so the compiler vectorises the usual case.
    let all = window.iter().fold(true, |all, byte| all & is_printable(byte));
    let length = if all { window.len() } else { window.iter().take_while(|byte| is_printable(byte)).count() };
    if bytes.get(length).is_some_and(u8::is_ascii) { length } else { length - 1 }
}

/// A cluster's form on screen, and its width. Whatever would command the terminal or hide is spelled out.
fn show(cluster: Cow<'_, str>) -> (Cow<'_, str>, usize) {
    let Some(first) = cluster.chars().next() else { return (cluster, 0) };
    let width =
        if first.len_utf8() == cluster.len() { first.width().unwrap_or(0) } else { cluster.width().min(2) };
    let spelled = match first {
        '\0'..' ' | '\x7f' => format!("^{}", char::from(first as u8 ^ 0x40)),
        '\u{80}'..'\u{a0}' | '\u{2028}' | '\u{2029}' => format!("<{:x}>", u32::from(first)),
        _ if width == 0 => format!("<{:x}>", u32::from(first)),
        _ => return (cluster, width.min(2)),
    };
    let width = spelled.len();
    (spelled.into(), width)
}

fn unbroken(text: &str, emit: impl FnMut(Run)) -> usize {
    Flow { width: usize::MAX, breaks_lines: false }.row(&text.to_owned().into(), 0, 0, emit).column
}

/// `text` with its control characters spelled out, safe to send to a terminal.
pub fn visible(text: &str) -> Cow<'_, str> {
    if text.as_bytes().iter().all(is_printable) {
        return text.into();
    }
    let mut shown = String::with_capacity(text.len());
    unbroken(text, |run| shown.push_str(run.shown));
    shown.into()
}

/// The columns that `text` takes once made [`visible`].
pub fn width_of(text: &str) -> usize {
    if text.as_bytes().iter().all(is_printable) { text.len() } else { unbroken(text, |_| {}) }
}

/// The offset `column` columns into the line that begins at `start`, or that line's end.
pub fn offset_at_column(text: &Text, start: usize, column: usize) -> usize {
    let mut offset = start;
    Flow { width: column + TAB_STOP, breaks_lines: true }.row(text, start, 0, |run| {
        if run.column + run.width <= column {
            offset = run.source.end;
        } else if run.is_bytewise() {
            offset += column.saturating_sub(run.column);
        }
    });
    offset
}
