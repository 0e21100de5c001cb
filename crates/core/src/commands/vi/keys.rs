//! What a command means in command mode, where an operator may wait or text be selected.
//! This goes by command and not by key, so a user who moves `j` elsewhere moves `dj` with it.

use super::motion::{self, Motion};
use super::operator::{self, Case, Operator};
use super::range::Target;
use super::{change, insertion, is_vim, multiplied, objects, undo, visual};
use crate::commands::Command::{self, *};
use crate::commands::motion::by_rows;
use crate::commands::{Bell, Call, Family, Outcome};
use crate::editor::Editor;
use crate::text::Direction::{Backward, Forward};

pub fn run(editor: &mut Editor, command: Command, mut call: Call) -> Outcome {
    if let Some((operator, _)) = editor.vi.line.operator {
        return after_operator(editor, operator, command, call);
    }
    let named = editor.vi.line.named.take();
    editor.vi.line.register = named.map(|(register, _)| register);
    if let Some((_, earlier)) = named {
        call = multiplied(call, earlier);
    }
    // `gj` and `gk` share their commands with `j` and `k`.
    let goes_by_rows = editor.matcher.keys().len() > 1 && editor.matcher.keys().starts_with(b"g");
    match command {
        NextHistory if goes_by_rows && by_rows(editor, call) => Ok(()),
        PreviousHistory if goes_by_rows && by_rows(editor, call.negated()) => Ok(()),
        _ if editor.vi.is_selecting() => in_selection(editor, command, call),
        YankLastArg | YankNthArg => insertion::append_with(editor, command, call),
        // A recording stops at the first or last line, as `99@a` counts on, and does not run on into history.
        PreviousHistory | NextHistory if editor.vi.playback.is_some() => {
            aim(editor, command, call).unwrap_or(Err(Bell))
        }
        _ if is_vim(editor) => in_vim(editor, command, call),
        _ => command.run(editor, call),
    }
}

/// The motion that a command of all modes stands for.
fn borrowed_motion(command: Command, call: Call) -> Option<Motion> {
    Some(match command {
        BackwardChar if matches!(call.key, '\x08' | '\x7f') => Motion::CharAcrossLines(Backward),
        BackwardChar => Motion::Char(Backward),
        ForwardChar if call.key == ' ' => Motion::CharAcrossLines(Forward),
        ForwardChar => Motion::Char(Forward),
        BackwardWord => Motion::EmacsWord(Backward),
        ForwardWord => Motion::EmacsWord(Forward),
        BeginningOfLine => Motion::LineStart,
        EndOfLine => Motion::LineEnd,
        PreviousHistory if call.key == '-' => Motion::LineText(Backward),
        PreviousHistory => Motion::Line(Backward),
        NextHistory if call.key == '+' => Motion::LineText(Forward),
        NextHistory => Motion::Line(Forward),
        _ => return None,
    })
}

/// Runs `command` as a motion or a text object. `None` if it is neither.
fn aim(editor: &mut Editor, command: Command, call: Call) -> Option<Outcome> {
    Some(match command {
        ViInsertionMode => objects::read(editor, Call { key: 'i', ..call }),
        ViAppendMode => objects::read(editor, Call { key: 'a', ..call }),
        ViFetchHistory => motion::last_line(editor, call),
        ViNextWord | ViPrevWord | ViEndWord | ViPrevEndWord | ViFirstPrint | ViLastPrint | ViColumn
        | ViCharSearch | ViMatch | ViGotoMark | ViGotoMarkLine | ViFirstLine | ViLastLine | ViCurrentLine
        | ViNextParagraph | ViPrevParagraph => command.run(editor, call),
        _ => motion::travel(editor, borrowed_motion(command, call)?, call),
    })
}

/// The case that `u`, `U` and `~` stand for after `g`, and in a selection.
fn case_of(command: Command) -> Option<Operator> {
    match command {
        ViUndo => Some(Operator::Case(Case::Lower)),
        RevertLine => Some(Operator::Case(Case::Upper)),
        ViChangeCase => Some(Operator::Case(Case::Toggle)),
        _ => None,
    }
}

fn is_operator(command: Command) -> bool {
    matches!(
        command,
        ViDeleteTo
            | ViChangeTo
            | ViYankTo
            | ViDowncaseTo
            | ViUpcaseTo
            | ViChangeCaseTo
            | ViIndentTo
            | ViDedentTo
    )
}

fn after_operator(editor: &mut Editor, operator: Operator, command: Command, call: Call) -> Outcome {
    match command {
        _ if is_operator(command) => command.run(editor, call),
        _ if case_of(command) == Some(operator) => operator::complete(editor, Target::Lines, call),
        // The key is read again with no operator, since the program may have bound it.
        Interrupt => {
            editor.vi.cancel_operator();
            editor.reread_keys();
            Ok(())
        }
        BracketedPasteBegin | DoNothing => {
            editor.vi.cancel_operator();
            command.run(editor, call)
        }
        _ => aim(editor, command, call).unwrap_or(Err(Bell)),
    }
}

fn in_selection(editor: &mut Editor, command: Command, call: Call) -> Outcome {
    if let Some(outcome) = aim(editor, command, call) {
        return outcome;
    }
    if let Some(operator) = case_of(command) {
        return visual::operate(editor, operator, call);
    }
    match command {
        _ if is_operator(command) => command.run(editor, call),
        ViVisualMode | ViVisualLineMode | ViVisualOtherEnd | ViReselect | ViSetRegister | ViSetMark
        | ViPut | ViChangeChar | ViJoinLines | ViJoinLinesAsIs | ViRecordMacro | ViPlayMacro
        | ClearScreen | BracketedPasteBegin => command.run(editor, call),
        ViOpenLineBelow | ViOpenLineAbove => visual::other_end(editor, call),
        // The readline dialect's `v`.
        EditAndExecuteCommand if call.key == 'v' => visual::characters(editor, call),
        ViDelete | DeleteChar => visual::operate(editor, Operator::Delete, call),
        ViRubout => visual::operate_on_lines(editor, Operator::Delete, call),
        ViSubst if call.key != 'S' => visual::operate(editor, Operator::Change, call),
        ViSubst | ViReplace => visual::operate_on_lines(editor, Operator::Change, call),
        ViInsertBeg => visual::insert_beside(editor, Backward, call),
        ViAppendEol => visual::insert_beside(editor, Forward, call),
        ViMovementMode | DoNothing => {
            visual::leave(editor);
            Ok(())
        }
        _ if command.family() == Family::Vi => Err(Bell),
        _ => {
            visual::leave(editor);
            command.run(editor, call)
        }
    }
}

fn in_vim(editor: &mut Editor, command: Command, call: Call) -> Outcome {
    match (command, borrowed_motion(command, call)) {
        (RevertLine, _) => undo::restore_line(editor),
        (Redo, _) => undo::revisit(editor, Forward, call),
        (Undo, _) => undo::revisit(editor, Backward, call),
        (DeleteChar, _) => change::delete(editor, call),
        // Past the first or last line lies history.
        (PreviousHistory | NextHistory, Some(motion)) => {
            motion::travel(editor, motion, call).or_else(|_| command.run(editor, call))
        }
        (_, Some(motion)) => motion::travel(editor, motion, call),
        (_, None) => command.run(editor, call),
    }
}
