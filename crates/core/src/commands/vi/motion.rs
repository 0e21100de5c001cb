//! vi's motions, as data: the same value moves the cursor, feeds an operator and is repeated by `.`.

use super::find::Find;
use super::operator::{self, Operator};
use super::range::{Reach, Target};
use super::{is_vim, marks};
use crate::commands::motion::over_words;
use crate::commands::{Bell, Call, Outcome, require};
use crate::editor::Editor;
use crate::render::{offset_at_column, width_of};
use crate::text::Direction::{self, Backward, Forward};
use crate::text::brackets::{self, Pair};
use crate::text::vim_words::VimWords;
use crate::text::words::{ViWord, is_blank};
use crate::text::{Text, paragraphs};

#[derive(Clone, Copy, Debug)]
pub enum Motion {
    Char(Direction),
    /// Space and Backspace, which in Vim pass the ends of a line.
    CharAcrossLines(Direction),
    LineStart,
    LineEnd,
    FirstPrint,
    LastPrint,
    Column,
    NextWord(ViWord),
    PreviousWord(ViWord),
    EndOfWord(ViWord),
    PreviousEndOfWord(ViWord),
    EmacsWord(Direction),
    Find(Find),
    /// `;`, or reversed `,`.
    FindAgain {
        reversed: bool,
    },
    MatchingBracket,
    Mark(usize),
    MarkLine(usize),
    Paragraph(Direction),
    /// `j` and `k`, which keep the column.
    Line(Direction),
    /// `+` and `-`, which go to where the line's text starts.
    LineText(Direction),
    /// `_`: the last of the count's lines.
    CurrentLine,
    /// The line that the count numbers, or else the farthest this way.
    NumberedLine(Direction),
}

/// The column that `j` and `k` aim for. It holds while the cursor and the text stay as they were.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    column: usize,
    point: usize,
    revision: u64,
}

/// The column that `$` aims for.
pub const LAST_COLUMN: usize = usize::MAX;

pub fn column_of(editor: &Editor, at: usize) -> usize {
    let text = editor.buffer.text();
    width_of(&text.slice(text.line_start(at)..at), editor.variables.ambiguous()).usual
}

pub fn goal_column(editor: &Editor) -> usize {
    let (point, revision) = (editor.buffer.point(), editor.buffer.revision());
    let goal = editor.vi.line.goal.filter(|goal| (goal.point, goal.revision) == (point, revision));
    goal.map_or_else(|| column_of(editor, point), |goal| goal.column)
}

/// What is at `column` of the line that starts at `start`, or that line's end.
pub fn at_column(editor: &Editor, start: usize, column: usize) -> usize {
    match column {
        LAST_COLUMN => editor.buffer.text().line_end(start),
        _ => offset_at_column(editor.buffer.text(), start, column, editor.variables.ambiguous()),
    }
}

impl Motion {
    fn is_jump(self) -> bool {
        use Motion::*;
        matches!(self, MatchingBracket | Mark(_) | MarkLine(_) | Paragraph(_) | NumberedLine(_))
    }

    /// Where the motion leads from point, and how much of that an operator takes. `None` if it cannot go.
    pub fn destination(
        self,
        editor: &Editor,
        operator: Option<Operator>,
        call: Call,
    ) -> Option<(usize, Reach)> {
        use Reach::{Exclusive, Inclusive, Lines};
        let (text, point, count) = (editor.buffer.text(), editor.buffer.point(), call.times());
        let (vim, further) = (is_vim(editor), count.saturating_sub(1));
        let clusters = |from, direction, count| text.within_line(from, text.step(from, direction, count));
        let line_text = |at| Some((text.on_text(text.indentation_end(at)), Lines));
        let mark = |index: usize| editor.vi.line.marks.get(&index).map(|place| place.within(text));
        Some(match self {
            Self::CharAcrossLines(direction) if vim && operator.is_none() => {
                let step = |text: &Text, at| match text.step(at, direction, 1) {
                    next if direction == Backward => text.on_text(next),
                    next if text.is_line_end(next) && !text.is_line_start(next) => text.after(next),
                    next => next,
                };
                (text.repeat(point, count, step), Exclusive)
            }
            Self::Char(direction) | Self::CharAcrossLines(direction) => {
                (clusters(point, direction, count), Exclusive)
            }
            Self::LineStart => (text.line_start(point), Exclusive),
            Self::LineEnd if vim => (text.line_end(text.nth_line(point, Forward, further)?), Inclusive),
            Self::LineEnd => (text.line_end(point), Exclusive),
            Self::FirstPrint if vim => (text.on_text(text.indentation_end(point)), Exclusive),
            Self::FirstPrint => (text.indentation_end(point), Exclusive),
            Self::LastPrint => {
                let end = text.line_end(text.nth_line(point, Forward, further)?);
                (text.before_in_line(text.skip_back(end, is_blank)), Inclusive)
            }
            Self::Column if vim => {
                (text.on_text(at_column(editor, text.line_start(point), further)), Exclusive)
            }
            Self::Column => (clusters(text.line_start(point), Forward, further), Exclusive),
            Self::NextWord(size) if vim => next_vim_word(VimWords { text, size }, point, count, operator),
            Self::NextWord(size) => {
                (text.repeat(point, count, |text, at| size.next_start(text, at)), Exclusive)
            }
            Self::PreviousWord(size) if vim => {
                require(point > 0).ok()?;
                (text.repeat(point, count, |text, at| VimWords { text, size }.previous_start(at)), Exclusive)
            }
            Self::PreviousWord(size) => {
                (text.repeat(point, count, |text, at| size.previous_start(text, at)), Exclusive)
            }
            Self::EndOfWord(size) if vim => {
                (text.repeat(point, count, |text, at| VimWords { text, size }.next_last(at)), Inclusive)
            }
            Self::EndOfWord(size) => {
                (text.repeat(point, count, |text, at| size.next_last(text, at)), Inclusive)
            }
            Self::PreviousEndOfWord(size) => {
                require(point > 0).ok()?;
                (text.repeat(point, count, |text, at| VimWords { text, size }.previous_last(at)), Inclusive)
            }
            Self::EmacsWord(Forward) => (over_words(text, point, call), Exclusive),
            Self::EmacsWord(Backward) => (over_words(text, point, call.negated()), Exclusive),
            Self::Find(find) => find.destination(editor, point, count)?,
            Self::FindAgain { reversed } => editor.vi.memory.last_find?.again(editor, reversed, count)?,
            // In Vim a count makes it a percentage of the lines.
            Self::MatchingBracket if vim && call.explicit => {
                require(count <= 100).ok()?;
                let line = (count * (text.count_newlines() + 1)).div_ceil(100);
                line_text(text.nth_line(0, Forward, line.saturating_sub(1)).unwrap_or(0))?
            }
            Self::MatchingBracket => (matching_bracket(text, point, vim)?, Inclusive),
            Self::Mark(index) => (mark(index)?, Exclusive),
            Self::MarkLine(index) => line_text(mark(index)?)?,
            Self::Paragraph(direction) => {
                match text.repeat(point, count, |text, at| paragraphs::boundary(text, at, direction)) {
                    end if end == text.len() && !text.is_line_start(end) => (text.before(end), Inclusive),
                    at => (at, Exclusive),
                }
            }
            Self::Line(direction) => {
                let at = at_column(editor, text.nth_line(point, direction, count)?, goal_column(editor));
                (if editor.vi.is_selecting() { at } else { text.on_text(at) }, Lines)
            }
            Self::LineText(direction) => line_text(text.nth_line(point, direction, count)?)?,
            Self::CurrentLine => line_text(text.nth_line(point, Forward, further)?)?,
            Self::NumberedLine(Forward) if !call.explicit => line_text(text.len())?,
            Self::NumberedLine(_) => line_text(text.nth_line(0, Forward, further).unwrap_or(0))?,
        })
    }
}

fn next_vim_word(words: VimWords, point: usize, count: usize, operator: Option<Operator>) -> (usize, Reach) {
    let (text, further) = (words.text, count.saturating_sub(1));
    match operator {
        None => (text.repeat(point, count, |_, at| words.next_start(at)), Reach::Exclusive),
        // `cw` leaves the space after the word.
        Some(Operator::Change) if !words.is_space(point) => {
            (text.repeat(words.last(point), further, |_, at| words.next_last(at)), Reach::Inclusive)
        }
        Some(_) => {
            let last_word = text.repeat(point, further, |_, at| words.next_start(at));
            (words.next_start_in_line(last_word), Reach::Exclusive)
        }
    }
}

fn matching_bracket(text: &Text, point: usize, vim: bool) -> Option<usize> {
    let bracket = text.skip(point, |c| c != '\n' && Pair::of(c).is_none());
    let c = text.char_at(bracket)?;
    let opens = Pair::of(c)?.open == c;
    if vim {
        return brackets::partner_in_code(text, bracket);
    }
    // From elsewhere, GNU Readline takes the first bracket ahead only if that opens a pair.
    brackets::partner(text, bracket).filter(|_| opens || bracket == point)
}

/// Moves the cursor, or completes the operator that waits for a motion.
pub fn travel(editor: &mut Editor, motion: Motion, call: Call) -> Outcome {
    if editor.vi.awaits_motion() {
        return operator::complete(editor, Target::Motion(motion), call);
    }
    let (mut at, _) = motion.destination(editor, None, call).ok_or(Bell)?;
    let from = editor.buffer.point();
    if is_vim(editor) && !editor.vi.is_selecting() {
        at = editor.buffer.text().on_text(at);
    }
    let (column, must_move) = match motion {
        Motion::Line(_) => (Some(goal_column(editor)), false),
        Motion::LineEnd => (Some(LAST_COLUMN), false),
        Motion::Column => (Some(call.times().saturating_sub(1)), false),
        Motion::Char(_) | Motion::CharAcrossLines(_) => (None, true),
        Motion::NextWord(_) | Motion::EndOfWord(_) => (None, is_vim(editor)),
        _ => (None, false),
    };
    require(at != from || !must_move)?;
    if motion.is_jump() {
        marks::set_at_point(editor, marks::BEFORE_JUMP);
    }
    editor.buffer.set_point(at);
    editor.vi.line.goal = column.map(|column| Goal { column, point: at, revision: editor.buffer.revision() });
    Ok(())
}

fn word_size(call: Call) -> ViWord {
    if call.key.is_uppercase() { ViWord::Big } else { ViWord::Small }
}

macro_rules! travellers {
    ($($name:ident => $motion:expr;)*) => {
        $(pub fn $name(editor: &mut Editor, call: Call) -> Outcome {
            let motion: fn(Call) -> Motion = $motion;
            travel(editor, motion(call), call)
        })*
    };
}

travellers! {
    next_word => |call| Motion::NextWord(word_size(call));
    previous_word => |call| Motion::PreviousWord(word_size(call));
    end_of_word => |call| Motion::EndOfWord(word_size(call));
    previous_end_of_word => |call| Motion::PreviousEndOfWord(word_size(call));
    first_print => |_| Motion::FirstPrint;
    last_print => |_| Motion::LastPrint;
    column => |_| Motion::Column;
    bracket => |_| Motion::MatchingBracket;
    first_line => |_| Motion::NumberedLine(Backward);
    last_line => |_| Motion::NumberedLine(Forward);
    current_line => |_| Motion::CurrentLine;
    next_paragraph => |_| Motion::Paragraph(Forward);
    previous_paragraph => |_| Motion::Paragraph(Backward);
}
