//! Tilde expansion. The host looks the home directory up.

use std::ops::Range;

use super::{Bell, Call, Outcome, require, vi};
use crate::editor::{Editor, Event};
use crate::text::words::{ViWord, is_space};

/// The `~` or `~user` that starts the word at point.
fn prefix(editor: &Editor) -> Option<Range<usize>> {
    let (text, point) = (editor.buffer.text(), editor.buffer.point());
    let on_word = text.char_at(point).is_some_and(|c| !is_space(c));
    let start =
        if on_word { ViWord::Big.run(text, point).start } else { ViWord::Big.previous_start(text, point) };
    (text.char_at(start) == Some('~')).then(|| start..text.skip(start, |c| c != '/' && !is_space(c)))
}

pub fn expand(editor: &mut Editor, _: Call) -> Outcome {
    require(!editor.is_secret())?;
    let prefix = prefix(editor).ok_or(Bell)?;
    let user = editor.unfolded_slice(prefix.start + 1..prefix.end).into_owned();
    editor.emit(Event::FindHome { user })
}

pub fn vi_expand(editor: &mut Editor, call: Call) -> Outcome {
    vi::begin_insertion(editor);
    expand(editor, call)
}

/// Puts `home` in the prefix's place, and leaves point after the word.
pub fn resume(editor: &mut Editor, home: Option<&str>) -> Outcome {
    editor.buffer.replace(prefix(editor).ok_or(Bell)?, &editor.folds.escape(home.ok_or(Bell)?));
    editor.buffer.set_point(editor.buffer.text().skip(editor.buffer.point(), |c| !is_space(c)));
    Ok(())
}
