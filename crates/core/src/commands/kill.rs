//! Killing and yanking.

use std::ops::Range;

use super::motion::{WordMotion, over_words};
use super::{Call, Chain, Outcome, macros, require, vi};
use crate::editor::Editor;
use crate::text::words::{self, ViWord, is_space};
use crate::text::{Direction, Text, between};
use crate::variables::ViDialect;

/// Copies the text between two offsets to the kill ring. In emacs mode, kills in a row add up to one.
pub fn copy(editor: &mut Editor, from: usize, to: usize) {
    if editor.is_secret() {
        return;
    }
    let text = editor.buffer.text().slice(between(from, to));
    if matches!(editor.previous, Chain::Kill) && !editor.is_vi() {
        editor.kill_ring.extend(&text, Direction::Forward.reversed_if(to < from));
    } else {
        editor.kill_ring.push(&text);
    }
    editor.chain = Chain::Kill;
}

pub fn between_points(editor: &mut Editor, from: usize, to: usize) {
    copy(editor, from, to);
    editor.buffer.delete(between(from, to));
}

/// Kills from point to `target`, and leaves the mark where the text was.
fn up_to(editor: &mut Editor, target: usize) -> Outcome {
    let point = editor.buffer.point();
    if target != point {
        between_points(editor, point, target);
    }
    editor.buffer.set_mark(editor.buffer.point());
    Ok(())
}

/// Kills back over the call's count of `motion`.
fn back_over(editor: &mut Editor, call: Call, motion: fn(&Text, usize) -> usize) -> Outcome {
    require(editor.buffer.point() > 0)?;
    up_to(editor, editor.buffer.text().repeat(editor.buffer.point(), call.count.max(1) as usize, motion))
}

/// At either end of a line, takes the newline there.
pub fn line(editor: &mut Editor, call: Call) -> Outcome {
    let (text, point) = (editor.buffer.text(), editor.buffer.point());
    if call.count < 0 {
        require(point > 0)?;
        up_to(editor, text.line_start(point).min(point - 1).max(vi::insertion::rubout_limit(editor)))
    } else {
        up_to(editor, text.line_end(point).max(point + 1).min(text.len()))
    }
}

pub fn whole_line(editor: &mut Editor, _: Call) -> Outcome {
    let Range { start, end } = editor.buffer.line();
    between_points(editor, start, end);
    editor.buffer.set_mark(start);
    Ok(())
}

pub fn word(editor: &mut Editor, call: Call, over: WordMotion) -> Outcome {
    up_to(editor, over(editor.buffer.text(), editor.buffer.point(), call))
}

pub fn unix_word(editor: &mut Editor, call: Call) -> Outcome {
    back_over(editor, call, |text, at| ViWord::Big.previous_start(text, at))
}

pub fn unix_filename(editor: &mut Editor, call: Call) -> Outcome {
    back_over(editor, call, |text, at| {
        let is_separator = |c| c == '/' || is_space(c);
        text.skip_back(text.skip_back(at, is_separator), |c| !is_separator(c))
    })
}

pub fn vi_word(editor: &mut Editor, call: Call) -> Outcome {
    match editor.variables.vi_dialect {
        ViDialect::Readline => back_over(editor, call, words::rubout_start),
        ViDialect::Vim => {
            let (text, point) = (editor.buffer.text(), editor.buffer.point());
            require(point > 0)?;
            let start = text.repeat(point, call.times(), |text, at| ViWord::Small.previous_start(text, at));
            up_to(editor, start.max(vi::insertion::rubout_limit(editor)))
        }
    }
}

pub fn region(editor: &mut Editor, _: Call) -> Outcome {
    between_points(editor, editor.buffer.point(), editor.buffer.mark());
    Ok(())
}

pub fn copy_region(editor: &mut Editor, _: Call) -> Outcome {
    copy(editor, editor.buffer.point(), editor.buffer.mark());
    Ok(())
}

pub fn copy_word(editor: &mut Editor, call: Call) -> Outcome {
    let far = over_words(editor.buffer.text(), editor.buffer.point(), call);
    copy(editor, over_words(editor.buffer.text(), far, call.negated()), far);
    Ok(())
}

pub fn yank(editor: &mut Editor, _: Call) -> Outcome {
    let Some(text) = editor.kill_ring.top() else { return Err(macros::abort(editor)) };
    let start = editor.buffer.point();
    editor.buffer.set_mark(start);
    editor.buffer.insert(&text);
    editor.chain = Chain::Yank(start..editor.buffer.point());
    Ok(())
}

pub fn yank_pop(editor: &mut Editor, call: Call) -> Outcome {
    let Chain::Yank(yanked) = &editor.previous else { return Err(macros::abort(editor)) };
    editor.buffer.delete(yanked.clone());
    editor.kill_ring.rotate();
    yank(editor, call)
}
