//! Walking through history, and taking words from it.

use super::{Bell, Call, Chain, Outcome, motion, require, session};
use crate::editor::Editor;
use crate::input::Mode;
use crate::text::words::shell_words;

/// Rings if there is no line that way.
fn go_to(editor: &mut Editor, number: usize) -> Outcome {
    if editor.walk.kept_point.is_none() {
        editor.walk.keep_point(&editor.buffer);
    }
    let from = editor.walk.position();
    editor.go_to_entry(number);
    require(editor.walk.position() != from)?;
    place_cursor(editor);
    Ok(())
}

/// Puts the cursor where it starts in an entry that has just been brought into the buffer.
pub fn place_cursor(editor: &mut Editor) {
    let buffer = &mut editor.buffer;
    if editor.walk.is_on_new_line() {
        return;
    }
    if editor.mode == Mode::ViCommand {
        buffer.set_point(0);
    } else if let Some(point) = editor.walk.kept_point.filter(|_| editor.variables.history_preserve_point) {
        buffer.set_point(point);
    }
    buffer.set_mark(if buffer.is_at_end() { 0 } else { buffer.len() });
}

pub fn next(editor: &mut Editor, call: Call) -> Outcome {
    if call.count == 0 || motion::next_row(editor, call) {
        return Ok(());
    }
    go_to(editor, editor.walk.position().saturating_add_signed(call.count as isize))
}

pub fn beginning(editor: &mut Editor, _: Call) -> Outcome {
    go_to(editor, 0)
}

pub fn end(editor: &mut Editor, _: Call) -> Outcome {
    editor.go_to_entry(usize::MAX);
    Ok(())
}

/// The entry that a count numbers: from 1 for the oldest, or from -1 for the newest.
fn numbered(editor: &Editor, call: Call) -> Result<usize, Bell> {
    let mut numbers = editor.walk.history.numbers();
    let index = call.times().checked_sub(1).ok_or(Bell)?;
    (if call.count < 0 { numbers.nth_back(index) } else { numbers.nth(index) }).ok_or(Bell)
}

/// A negative count goes back from the line shown.
pub fn fetch(editor: &mut Editor, call: Call) -> Outcome {
    if call.count < 0 {
        return go_to(editor, editor.walk.position().saturating_sub(call.times()));
    }
    go_to(editor, numbered(editor, call)?)
}

pub fn operate_and_get_next(editor: &mut Editor, call: Call) -> Outcome {
    editor.next_entry =
        Some(if call.explicit { numbered(editor, call)? } else { editor.walk.position() + 1 });
    session::accept_line(editor, call)
}

/// Which word of an entry: counted from 0, or if negative back from the last. `None` is the last.
pub type WordNumber = Option<i32>;

/// Inserts a word of the entry `skipped` entries before the previous one.
pub fn insert_word(editor: &mut Editor, number: WordNumber, skipped: usize) -> Outcome {
    let earlier = editor.walk.position().checked_sub(skipped + 1).ok_or(Bell)?;
    let entry = editor.walk.entry(earlier, &editor.folds).ok_or(Bell)?;
    let words = shell_words(&entry);
    let word = match number {
        Some(number @ 0..) => words.get(number as usize),
        from_end => words.iter().nth_back(from_end.map_or(0, i32::unsigned_abs) as usize),
    };
    let (word, point) = (word.ok_or(Bell)?, editor.buffer.point());
    editor.buffer.set_mark(point);
    editor.buffer.replace(point..point, &editor.folds.escape(word));
    Ok(())
}

pub fn yank_nth_arg(editor: &mut Editor, call: Call) -> Outcome {
    insert_word(editor, Some(call.count), 0)
}

/// Where a run of yank-last-arg has got to.
#[derive(Debug)]
pub struct ArgYank {
    word: WordNumber,
    skipped: usize,
    step: isize,
    inserted: bool,
}

pub fn yank_last_arg(editor: &mut Editor, call: Call) -> Outcome {
    let (word, skipped, step) = match &editor.previous {
        Chain::YankArg(last) => {
            if last.inserted {
                editor.buffer.undo();
            }
            let step = if call.count < 0 { -last.step } else { last.step };
            (last.word, last.skipped.saturating_add_signed(step), step)
        }
        _ => (call.explicit.then_some(call.count), 0, 1),
    };
    let outcome = insert_word(editor, word, skipped);
    editor.chain = Chain::YankArg(ArgYank { word, skipped, step, inserted: outcome.is_ok() });
    outcome
}
