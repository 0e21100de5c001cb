//! Breaks text into rows, and decides how each cluster is shown.

use std::borrow::Cow;
use std::ops::Range;

use super::width::{Ambiguous, Certainty, Width, fitting_length};
use crate::text::Text;

const TAB_STOP: usize = 8;
/// ASCII is looked at this many bytes at a time, since a row that is never broken has room for all the text.
const MAX_RUN: usize = 256;
/// No terminal takes more cells for a cluster than this many times its usual width.
const WIDEST_RATIO: usize = 256;
const SPACES: &str = "        ";

/// Some text as the screen shows it: a run of ASCII, or one cluster.
pub struct Run<'a> {
    pub source: Range<usize>,
    pub shown: &'a str,
    /// Counted on the widest reading, like every column of a frame.
    pub column: usize,
    pub width: Width,
}

impl Run<'_> {
    /// Whether each byte of the source takes one column.
    pub fn is_bytewise(&self) -> bool {
        self.width == Width::sure(self.source.len()) && self.shown.len() == self.source.len()
    }

    /// The column of `offset`, if it is in this run. Typing can leave point inside a cluster, and it is then
    /// shown after it, if that is still in a row of `row_width`.
    pub fn column_of(&self, offset: usize, row_width: usize) -> Option<usize> {
        let within = self.source.contains(&offset).then(|| offset - self.source.start)?;
        let after = self.column + self.width.widest;
        Some(match within {
            _ if self.is_bytewise() => self.column + within,
            1.. if after < row_width => after,
            _ => self.column,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Break {
    Wrap,
    /// The next cluster may not fit, though some terminals would have room for it.
    DoubtfulWrap,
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
    pub ambiguous: Ambiguous,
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
                    (at + 1, Cow::Borrowed(&SPACES[..width]), Width::sure(width))
                }
                0 => {
                    let end = text.after(at);
                    let cluster = chunk.get(..end - at).map_or_else(|| text.slice(at..end), Cow::Borrowed);
                    let width = Width::of(&cluster, self.ambiguous);
                    if is_spelled(first, width) || width.widest > self.width {
                        let (length, shown, width) = self.substitute(&cluster, first, width);
                        (at + length, shown.into(), width)
                    } else {
                        (end, cluster, width)
                    }
                }
                length => (at + length, Cow::Borrowed(&chunk[..length]), Width::sure(length)),
            };
            if width.widest > room {
                let cause =
                    if width.certainty == Certainty::Doubtful { Break::DoubtfulWrap } else { Break::Wrap };
                return RowEnd { cause, next: at, column };
            }
            emit(Run { source: at..end, shown: &shown, column, width });
            (at, column) = (end, column + width.widest);
        }
        RowEnd { cause: Break::Wrap, next: at, column }
    }

    /// For a cluster that cannot be shown as it is: how many of its bytes are shown, as what, and how wide.
    #[cold]
    fn substitute(self, cluster: &str, first: char, width: Width) -> (usize, String, Width) {
        let (length, shown, width) = if is_spelled(first, width) {
            let spelled = spell(first);
            let width = Width::sure(spelled.len());
            (cluster.len(), spelled, width)
        } else {
            // It is wider than the window, and goes on in the next row.
            let start = &cluster[..fitting_length(cluster, self.width, self.ambiguous)];
            (
                start.len(),
                start.to_owned(),
                Width { certainty: Certainty::Doubtful, ..Width::of(start, self.ambiguous) },
            )
        };
        if (1..=self.width).contains(&width.widest) {
            (length, shown, width)
        } else {
            (cluster.len(), "?".into(), Width::sure(1))
        }
    }

    /// The offset that usually stands `column` columns on from `first_column`, in the row from `at`.
    pub fn offset_in_row(self, text: &Text, at: usize, first_column: usize, column: usize) -> usize {
        let (mut offset, mut passed) = (at, 0);
        self.row(text, at, first_column, |run| {
            if passed + run.width.usual <= column {
                offset = run.source.end;
            } else if run.is_bytewise() {
                offset += column.saturating_sub(passed);
            }
            passed += run.width.usual;
        });
        offset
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

/// Whatever would command the terminal or hide is spelled out.
fn is_spelled(first: char, width: Width) -> bool {
    first.is_control() || matches!(first, '\u{2028}' | '\u{2029}') || width.usual == 0
}

fn spell(c: char) -> String {
    if c.is_ascii() { format!("^{}", char::from(c as u8 ^ 0x40)) } else { format!("<{:x}>", u32::from(c)) }
}

fn unbroken(text: &str, ambiguous: Ambiguous, emit: impl FnMut(Run)) {
    Flow { width: usize::MAX, breaks_lines: false, ambiguous }.row(&text.to_owned().into(), 0, 0, emit);
}

/// `text` with its control characters spelled out, safe to send to a terminal.
pub fn visible(text: &str) -> Cow<'_, str> {
    if text.as_bytes().iter().all(is_printable) {
        return text.into();
    }
    let mut shown = String::with_capacity(text.len());
    unbroken(text, Ambiguous::Narrow, |run| shown.push_str(run.shown));
    shown.into()
}

/// The columns that `text` takes once made [`visible`].
pub fn width_of(text: &str, ambiguous: Ambiguous) -> Width {
    if text.as_bytes().iter().all(is_printable) {
        return Width::sure(text.len());
    }
    let mut total = Width::sure(0);
    unbroken(text, ambiguous, |run| total = total + run.width);
    total
}

/// The offset that usually stands `column` columns into the line that begins at `start`, or that line's end.
pub fn offset_at_column(text: &Text, start: usize, column: usize, ambiguous: Ambiguous) -> usize {
    let width = (column + TAB_STOP).saturating_mul(WIDEST_RATIO);
    Flow { width, breaks_lines: true, ambiguous }.offset_in_row(text, start, 0, column)
}
