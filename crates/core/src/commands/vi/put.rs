//! Putting a register's text beside the cursor, or in place of the selection.

use super::change::{self, Change};
use super::range::Span;
use super::registers::{self, Cause, Register, Shape};
use super::{is_vim, step_back, visual};
use crate::commands::{Call, Chain, Outcome, kill};
use crate::editor::Editor;
use crate::text::Direction::{self, Backward, Forward};

pub fn put(editor: &mut Editor, call: Call) -> Outcome {
    let side = Forward.reversed_if(call.key.is_uppercase());
    match visual::span(editor) {
        Some(span) => over_selection(editor, &span, side, call),
        None => change::perform(editor, Change::Put(side), call),
    }
}

pub fn pop(editor: &mut Editor, call: Call) -> Outcome {
    kill::yank_pop(editor, call)?;
    step_back(editor);
    Ok(())
}

/// In the readline dialect, a text of one line grows no second one unless lines were taken from several.
fn goes_on_own_lines(editor: &Editor, register: &Register) -> bool {
    match register.shape {
        Shape::Characters => false,
        _ if is_vim(editor) => true,
        Shape::OnlyLine => editor.buffer.text().has_several_lines(),
        Shape::Lines => !editor.buffer.is_empty(),
    }
}

/// The count's copies of the register's text, with `separator` between them.
fn copies(editor: &mut Editor, register: &Register, separator: &str, call: Call) -> String {
    let mut text = editor.buffer.repeated(&[&register.text, separator].concat(), call.times());
    text.truncate(text.len().saturating_sub(separator.len()));
    text
}

pub fn beside_cursor(editor: &mut Editor, side: Direction, call: Call) -> Outcome {
    let at = editor.buffer.ahead(usize::from(side == Forward)).end;
    let register = registers::fetch(editor, editor.vi.line.register).inspect_err(|_| {
        if !is_vim(editor) {
            editor.buffer.set_point(at);
            editor.chain = Chain::NothingPut;
        }
    })?;
    if goes_on_own_lines(editor, &register) {
        let (line, text) =
            (editor.buffer.line(), editor.buffer.repeated(&format!("\n{}", register.text), call.times()));
        let Some(lines) = text.get(1..) else { return Ok(()) };
        match side {
            Forward => editor.buffer.replace(line.end..line.end, &text),
            Backward => editor.buffer.replace(line.start..line.start, &[lines, "\n"].concat()),
        }
        let first = if side == Forward { line.end + 1 } else { line.start };
        editor.buffer.set_point(editor.buffer.text().indentation_end(first));
        return Ok(());
    }
    let text = copies(editor, &register, if register.shape == Shape::Lines { "\n" } else { "" }, call);
    if text.is_empty() && is_vim(editor) {
        return Ok(());
    }
    editor.buffer.set_point(at);
    editor.buffer.insert(&text);
    editor.chain = Chain::Yank(at..editor.buffer.point());
    rest_on(editor, at, &text);
    Ok(())
}

/// Leaves the cursor on the last of the characters put at `start`, or in Vim on the first if they span lines.
fn rest_on(editor: &mut Editor, start: usize, text: &str) {
    if is_vim(editor) && text.contains('\n') { editor.buffer.set_point(start) } else { step_back(editor) }
}

/// `p` keeps what it replaces in the unnamed register, and `P` does not.
fn over_selection(editor: &mut Editor, span: &Span, side: Direction, call: Call) -> Outcome {
    let name = editor.vi.line.register.take();
    let register = registers::fetch(editor, name).inspect_err(|_| visual::leave(editor))?;
    visual::leave_for_put(editor, call);
    let has_lines = goes_on_own_lines(editor, &register);
    let text = copies(editor, &register, if has_lines || span.is_lines { "\n" } else { "" }, call);
    if text.len() < register.text.len() {
        // The line has no room for them.
        return Ok(());
    }
    if side == Forward {
        registers::store(editor, span, Cause::Delete)?;
    }
    let edge = if has_lines && !span.is_lines { "\n" } else { "" };
    editor.buffer.replace(span.range.clone(), &[edge, &text, edge].concat());
    if has_lines || span.is_lines {
        editor.buffer.set_point(editor.buffer.text().indentation_end(span.range.start + edge.len()));
    } else {
        rest_on(editor, span.range.start, &text);
    }
    Ok(())
}
