//! The text that an operator works on: the one place where a motion, an object or a selection becomes a range.

use std::ops::Range;

use super::is_vim;
use super::motion::{self, Motion};
use super::objects::Object;
use super::operator::Operator;
use crate::commands::Call;
use crate::editor::Editor;
use crate::text::words::{is_blank, is_space};
use crate::text::{Direction, Text, between};

#[derive(Clone, Copy, Debug)]
pub enum Target {
    Motion(Motion),
    Object(Object),
    /// The count's lines: the operator's key typed twice.
    Lines,
    /// As much from point on as a selection held.
    Extent(Extent),
}

/// The size of a selection, by which `.` takes as much again.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    pub further_lines: usize,
    pub end: End,
}

#[derive(Clone, Copy, Debug)]
pub enum End {
    WholeLine,
    /// This many clusters beyond the first.
    Further(usize),
    Column(usize),
}

/// How much is taken at the far end of a motion or object.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    Exclusive,
    Inclusive,
    Lines,
}

#[derive(Clone, Debug)]
pub struct Span {
    /// Whole lines come without the last one's newline.
    pub range: Range<usize>,
    pub is_lines: bool,
    /// Where an operator that deletes nothing leaves the cursor.
    pub origin: usize,
}

impl Span {
    fn characters(range: Range<usize>) -> Self {
        Self { origin: range.start, range, is_lines: false }
    }

    fn lines(text: &Text, range: Range<usize>) -> Self {
        Self { origin: range.start, range: text.whole_lines(range), is_lines: true }
    }

    /// A selection holds what is at both its ends, even a newline.
    pub fn selected(text: &Text, anchor: usize, point: usize, is_lines: bool) -> Self {
        if is_lines {
            return Self::lines(text, between(text.line_start(anchor), point));
        }
        let Range { start, end } = between(anchor, point);
        Self::characters(start..text.after(end))
    }
}

pub fn resolve(editor: &Editor, operator: Operator, target: Target, call: Call) -> Option<Span> {
    let (text, point, vim) = (editor.buffer.text(), editor.buffer.point(), is_vim(editor));
    let (ends, reach) = match target {
        Target::Extent(extent) => return Some(extent.span(editor)),
        Target::Object(object) => object.around(editor, call.times())?,
        Target::Lines => {
            let last = text.nth_line(point, Direction::Forward, call.times().saturating_sub(1));
            let last = if vim { last? } else { last.unwrap_or(point) };
            let far = if operator == Operator::Yank { last.max(point) } else { text.indentation_end(last) };
            (between(point, far), Reach::Lines)
        }
        Target::Motion(motion) => {
            let (destination, reach) = motion.destination(editor, Some(operator), call)?;
            let ends = between(point, destination);
            if matches!(motion, Motion::NextWord(_)) && !vim {
                return Some(Span::characters(readline_words(text, ends, operator, call)));
            }
            (ends, reach)
        }
    };
    let Range { start, end } = ends;
    let follows_vim = vim || matches!(target, Target::Motion(Motion::Paragraph(_)));
    let end = match reach {
        Reach::Lines => return Some(Span::lines(text, start..end)),
        Reach::Inclusive => text.after_in_line(end),
        // To stop at the start of a line is to stop at the end of the one before.
        Reach::Exclusive if follows_vim && start < end && text.is_line_start(end) => {
            if text.is_in_indentation(start) {
                return Some(Span::lines(text, start..end - 1));
            }
            end - 1
        }
        Reach::Exclusive => end,
    };
    // Deleting across lines does not leave a line with only blanks.
    let takes_lines = follows_vim
        && operator == Operator::Delete
        && text.within_line(start, end) < end
        && text.is_line_end(text.skip(end, is_blank))
        && text.is_in_indentation(start);
    Some(if takes_lines { Span::lines(text, start..end) } else { Span::characters(start..end) })
}

/// What `w` gives an operator in GNU Readline.
fn readline_words(
    text: &Text,
    Range { start, end }: Range<usize>,
    operator: Operator,
    call: Call,
) -> Range<usize> {
    match operator {
        // `cw` leaves the space after the word, unless it began on space or no word follows.
        Operator::Change if end == text.len() && text.within_line(start, end) == end => start..end,
        Operator::Change => start..text.skip_back(end, is_space).max(text.after_in_line(start)),
        _ if call.count == 1 => start..text.within_line(start, end),
        _ => start..end,
    }
}

impl Extent {
    fn span(self, editor: &Editor) -> Span {
        let (text, point) = (editor.buffer.text(), editor.buffer.point());
        let last = text.nth_line(point, Direction::Forward, self.further_lines);
        let last = last.unwrap_or_else(|| text.line_start(point));
        let far = match self.end {
            End::WholeLine => return Span::lines(text, point..last.max(point)),
            End::Further(count) => text.within_line(point, text.step(point, Direction::Forward, count)),
            End::Column(column) => motion::at_column(editor, last, column),
        };
        Span::selected(text, point, far, false)
    }
}
