//! Paragraphs: runs of lines with empty ones between them.

use super::{Direction, Text};

/// The start of the farthest line that is reached from that of `at` over lines that pass `test`.
fn over_lines(text: &Text, at: usize, direction: Direction, test: impl Fn(usize) -> bool) -> usize {
    text.repeat(text.line_start(at), usize::MAX, |text, start| {
        text.next_line(start, direction).filter(|&next| test(next)).unwrap_or(start)
    })
}

/// The next empty line beyond some text, or else that end of the text.
pub fn boundary(text: &Text, at: usize, direction: Direction) -> usize {
    let is_empty = |start| text.is_empty_line(start);
    let last_empty = if is_empty(at) { over_lines(text, at, direction, is_empty) } else { at };
    let last_line = over_lines(text, last_empty, direction, |start| !is_empty(start));
    text.next_line(last_line, direction).unwrap_or(if direction == Direction::Forward {
        text.len()
    } else {
        0
    })
}

pub fn is_blank_line(text: &Text, at: usize) -> bool {
    text.is_line_end(text.indentation_end(at))
}

/// The start of the farthest line in the paragraph at `at`, or in the blank lines there.
pub fn edge(text: &Text, at: usize, direction: Direction) -> usize {
    let is_blank = is_blank_line(text, at);
    over_lines(text, at, direction, |start| is_blank_line(text, start) == is_blank)
}
