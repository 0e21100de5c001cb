//! vi's operators: how one is given its target, and what it does to the text.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use super::change::{self, Change};
use super::motion::Motion;
use super::range::{Span, Target};
use super::registers::{self, Cause};
use super::{begin_insertion, insertion, is_vim, lines, multiplied, visual};
use crate::commands::{Bell, Call, Outcome, require};
use crate::editor::Editor;
use crate::input::Mode;
use crate::text::{Direction, case};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Delete,
    Change,
    Yank,
    Case(Case),
    /// Indents by this many shift widths, or if negative takes them away.
    Shift(i32),
    Join {
        adds_space: bool,
    },
    /// Puts this character in place of each.
    Fill(char),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    Lower,
    Upper,
    Toggle,
}

/// Works on the selection, or waits for a target.
fn begin(editor: &mut Editor, operator: Operator, call: Call) -> Outcome {
    match editor.vi.line.operator {
        Some((waiting, _)) if waiting == operator => complete(editor, Target::Lines, call),
        Some(_) => Err(Bell),
        None if editor.vi.is_selecting() => visual::operate(editor, operator, call),
        None => {
            editor.vi.line.operator = Some((operator, call));
            Ok(())
        }
    }
}

/// `D`, `C` and `Y` need no target.
fn begin_by_case(editor: &mut Editor, operator: Operator, call: Call) -> Outcome {
    let target = match operator {
        _ if !call.key.is_uppercase() || editor.vi.awaits_motion() => return begin(editor, operator, call),
        _ if editor.vi.is_selecting() => return visual::operate_on_lines(editor, operator, call),
        Operator::Yank if is_vim(editor) => Target::Lines,
        _ => Target::Motion(Motion::LineEnd),
    };
    change::perform(editor, Change::Operate(operator, target), call)
}

/// In insert mode the target is the cursor's line.
fn begin_shift(editor: &mut Editor, steps: i32, call: Call) -> Outcome {
    if editor.mode == Mode::ViInsert && !editor.vi.awaits_motion() {
        return insertion::shift_line(editor, steps);
    }
    begin(editor, Operator::Shift(steps), call)
}

macro_rules! operators {
    ($($name:ident => $begin:ident($operator:expr);)*) => {
        $(pub fn $name(editor: &mut Editor, call: Call) -> Outcome {
            $begin(editor, $operator, call)
        })*
    };
}

operators! {
    delete => begin_by_case(Operator::Delete);
    change => begin_by_case(Operator::Change);
    yank => begin_by_case(Operator::Yank);
    downcase => begin(Operator::Case(Case::Lower));
    upcase => begin(Operator::Case(Case::Upper));
    toggle_case => begin(Operator::Case(Case::Toggle));
    indent => begin_shift(1);
    dedent => begin_shift(-1);
}

pub fn substitute(editor: &mut Editor, call: Call) -> Outcome {
    let target =
        if call.key == 'S' { Target::Lines } else { Target::Motion(Motion::Char(Direction::Forward)) };
    change::perform(editor, Change::Operate(Operator::Change, target), call)
}

/// Gives the waiting operator its target.
pub fn complete(editor: &mut Editor, target: Target, call: Call) -> Outcome {
    let (operator, first) = editor.vi.line.operator.take().ok_or(Bell)?;
    change::perform(editor, Change::Operate(operator, target), multiplied(call, first))
}

pub fn apply(editor: &mut Editor, operator: Operator, span: &Span) -> Outcome {
    let range = span.range.clone();
    let has_text = !range.is_empty() || (span.is_lines && !editor.buffer.is_empty());
    if operator != Operator::Yank {
        editor.vi.line.undo_cursor.get_or_insert(span.origin);
    }
    match operator {
        Operator::Yank => {
            if has_text || is_vim(editor) {
                registers::store(editor, span, Cause::Yank)?;
            }
            editor.buffer.set_point(span.origin);
        }
        Operator::Delete if has_text => {
            registers::store(editor, span, Cause::Delete)?;
            remove(editor, span);
        }
        Operator::Delete => {
            editor.buffer.set_point(span.origin);
            require(span.is_lines || is_vim(editor))?;
        }
        Operator::Change => {
            if has_text {
                registers::store(editor, span, Cause::Delete)?;
            }
            editor.buffer.begin_group();
            editor.buffer.delete(range);
            begin_insertion(editor);
        }
        Operator::Case(case) => {
            let converted = case.convert(&editor.buffer.text().slice(range.clone()));
            rewrite(editor, range, &converted);
            editor.buffer.set_point(span.origin);
        }
        Operator::Fill(c) => {
            let old = editor.buffer.text().slice(range.clone()).into_owned();
            let filled: String =
                old.graphemes(true).map(|cluster| if cluster.ends_with('\n') { '\n' } else { c }).collect();
            rewrite(editor, range.clone(), &filled);
            editor.buffer.set_point(range.start);
        }
        Operator::Shift(steps) => lines::shift(editor, range, steps)?,
        Operator::Join { adds_space } => lines::join(editor, range, adds_space)?,
    }
    Ok(())
}

fn remove(editor: &mut Editor, span: &Span) {
    let Range { start, end } = span.range;
    if !span.is_lines {
        return editor.buffer.delete(start..end);
    }
    // One newline goes with the lines: the one after them, or else the one before.
    let is_last = end == editor.buffer.len();
    editor.buffer.delete(if is_last { start.saturating_sub(1)..end } else { start..end + 1 });
    editor.buffer.set_point(editor.buffer.text().indentation_end(editor.buffer.point()));
}

/// Replaces `range`, unless that would leave a step of undo that does nothing.
pub fn rewrite(editor: &mut Editor, range: Range<usize>, text: &str) {
    if editor.buffer.text().slice(range.clone()) == text {
        editor.buffer.set_point(range.end);
    } else {
        editor.buffer.replace(range, text);
    }
}

impl Case {
    pub fn convert(self, text: &str) -> String {
        let convert = match self {
            Self::Lower => case::lower,
            Self::Upper => case::upper,
            Self::Toggle => case::toggle,
        };
        text.chars().map(convert).collect()
    }
}
