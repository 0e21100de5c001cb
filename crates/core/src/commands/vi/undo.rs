//! Undo and redo, which in the vim dialect go by whole changes.

use super::is_vim;
use super::operator::rewrite;
use crate::commands::{Bell, Call, Outcome, edit, require};
use crate::editor::Editor;
use crate::input::Mode;
use crate::text::Direction;

pub fn undo(editor: &mut Editor, call: Call) -> Outcome {
    if is_vim(editor) && editor.mode == Mode::ViCommand {
        revisit(editor, Direction::Backward, call)
    } else {
        edit::undo(editor, call)
    }
}

/// Undoes or redoes whole changes, and leaves the cursor where the last of them began.
pub fn revisit(editor: &mut Editor, direction: Direction, call: Call) -> Outcome {
    editor.buffer.close_undo_step(editor.vi.line.undo_cursor.take());
    (0..call.count).try_for_each(|_| require(editor.buffer.revisit(direction)))
}

/// Vim's `U`: takes back the latest run of changes within one line. That is itself a change, for `u` to undo.
pub fn restore_line(editor: &mut Editor) -> Outcome {
    let (line, earlier) = editor.buffer.last_changed_line().ok_or(Bell)?;
    rewrite(editor, line.clone(), &earlier);
    editor.buffer.set_point(line.start);
    Ok(())
}
