//! vi's operators, and the stretch of text that a motion or object gives them.

use std::ops::Range;

use super::change::{self, Change};
use super::motion::{self, Motion};
use super::objects::Object;
use crate::commands::{Bell, Call, Command, Outcome, kill, require};
use crate::editor::Editor;
use crate::limits::MAX_COUNT;
use crate::text::words::is_space;
use crate::text::{Direction, between};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Delete,
    Change,
    Yank,
}

#[derive(Clone, Copy, Debug)]
pub enum Target {
    Motion(Motion),
    Object(Object),
    /// The operator's key typed twice.
    Line,
}

/// A capital operator works to the end of the line. Any other waits for its target.
fn begin(editor: &mut Editor, operator: Operator, call: Call) -> Outcome {
    match editor.vi.line.operator {
        Some((waiting, _)) if waiting == operator => complete(editor, Target::Line, call),
        Some(_) => Err(Bell),
        None if call.key.is_uppercase() => {
            change::perform(editor, Change::Operate(operator, Target::Motion(Motion::LineEnd)), call)
        }
        None => {
            editor.vi.line.operator = Some((operator, call));
            Ok(())
        }
    }
}

pub fn delete(editor: &mut Editor, call: Call) -> Outcome {
    begin(editor, Operator::Delete, call)
}

pub fn change(editor: &mut Editor, call: Call) -> Outcome {
    begin(editor, Operator::Change, call)
}

pub fn yank(editor: &mut Editor, call: Call) -> Outcome {
    begin(editor, Operator::Yank, call)
}

pub fn substitute(editor: &mut Editor, call: Call) -> Outcome {
    let target =
        if call.key == 'S' { Target::Line } else { Target::Motion(Motion::Char(Direction::Forward)) };
    change::perform(editor, Change::Operate(Operator::Change, target), call)
}

/// Runs `command` while an operator waits, if it can name a target.
pub fn supply(editor: &mut Editor, command: Command, call: Call) -> Outcome {
    use Command::*;
    let motion = match command {
        BackwardChar => Motion::Char(Direction::Backward),
        ForwardChar => Motion::Char(Direction::Forward),
        BackwardWord => Motion::EmacsWord(Direction::Backward),
        ForwardWord => Motion::EmacsWord(Direction::Forward),
        BeginningOfLine => Motion::LineStart,
        EndOfLine => Motion::LineEnd,
        ViInsertionMode | ViAppendMode => {
            let key = if command == ViInsertionMode { 'i' } else { 'a' };
            return editor.read_char(Call { key, ..call }, |editor, call, name| {
                complete(editor, Target::Object(Object { name, inner: call.key == 'i' }), call)
            });
        }
        ViNextWord | ViPrevWord | ViEndWord | ViFirstPrint | ViColumn | ViCharSearch | ViMatch
        | ViGotoMark | ViDeleteTo | ViChangeTo | ViYankTo => return command.run(editor, call),
        Interrupt | BracketedPasteBegin | DoNothing => {
            editor.vi.cancel_operator();
            return command.run(editor, call);
        }
        _ => return Err(Bell),
    };
    motion::travel(editor, motion, call)
}

/// Gives the waiting operator its target. Their counts multiply.
pub fn complete(editor: &mut Editor, target: Target, call: Call) -> Outcome {
    let (operator, first) = editor.vi.line.operator.take().ok_or(Bell)?;
    let count = first.count.saturating_mul(call.count).clamp(-MAX_COUNT, MAX_COUNT);
    change::perform(editor, Change::Operate(operator, target), Call { count, ..call })
}

fn range(editor: &Editor, operator: Operator, target: Target, call: Call) -> Option<Range<usize>> {
    let (text, point) = (editor.buffer.text(), editor.buffer.point());
    match target {
        Target::Object(object) => object.range(text, point, call.times()),
        Target::Line => {
            let start = text.line_start(point);
            let further = call.times().saturating_sub(1);
            Some(start..text.repeat(text.line_end(point), further, |text, end| text.line_end(end + 1)))
        }
        Target::Motion(motion) => {
            let destination = motion.destination(editor, call)?;
            let Range { start, end } = between(point, destination);
            Some(match motion {
                // `cw` leaves the space after the word, unless it began on space.
                Motion::NextWord(_) if operator == Operator::Change => {
                    start..text.skip_back(end, is_space).max(text.after(start))
                }
                Motion::NextWord(_) if call.count == 1 => start..text.within_line(start, end),
                Motion::Find(_) | Motion::FindAgain { .. } if destination == point => start..end,
                _ if motion.is_inclusive(destination > point) => start..text.after(end),
                _ => start..end,
            })
        }
    }
}

pub fn apply(editor: &mut Editor, operator: Operator, target: Target, call: Call) -> Outcome {
    let Range { start, end } = range(editor, operator, target, call).ok_or(Bell)?;
    match operator {
        Operator::Change => {
            editor.buffer.begin_group();
            if start < end {
                kill::between_points(editor, start, end);
            }
            super::begin_insertion(editor);
        }
        Operator::Delete if matches!(target, Target::Line) => {
            kill::copy(editor, start, end);
            // One newline goes with the lines: the one after them, or else the one before.
            let is_last = end == editor.buffer.len();
            editor.buffer.delete(if is_last { start.saturating_sub(1)..end } else { start..end + 1 });
            editor.buffer.set_point(editor.buffer.line().start);
        }
        Operator::Delete => {
            require(start < end)?;
            kill::between_points(editor, start, end);
        }
        Operator::Yank => {
            require(start < end)?;
            kill::copy(editor, start, end);
        }
    }
    Ok(())
}
