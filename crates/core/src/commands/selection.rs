//! Selecting with Shift, as in a text field. The selection is the region, and what is typed replaces it.

use super::motion::{next_line, over_words};
use super::{Call, Chain, Command, Family, Outcome, kill, require};
use crate::editor::{Editor, Modal};
use crate::input::Binding;
use crate::text::Direction;

/// Moves the selection's free end to `target`.
fn extend_to(editor: &mut Editor, anchor: usize, target: usize) -> Outcome {
    editor.buffer.select(target, anchor);
    // Typing must not replace a selection that nobody can see.
    let is_selected = target != anchor && editor.shows_styled_line();
    editor.buffer.region_is_active = is_selected;
    editor.modal = if is_selected { Modal::Selection } else { Modal::None };
    Ok(())
}

fn anchor(editor: &Editor) -> usize {
    if matches!(editor.modal, Modal::Selection) { editor.buffer.mark() } else { editor.buffer.point() }
}

pub fn chars(editor: &mut Editor, call: Call) -> Outcome {
    let (text, point) = (editor.buffer.text(), editor.buffer.point());
    let target = text.step(point, call.direction(Direction::Forward), call.times());
    extend_to(editor, anchor(editor), target)?;
    require(target != point)
}

pub fn words(editor: &mut Editor, call: Call) -> Outcome {
    extend_to(editor, anchor(editor), over_words(editor.buffer.text(), editor.buffer.point(), call))
}

/// Past the first or last line it takes the rest of the text, and never walks into history.
pub fn lines(editor: &mut Editor, call: Call) -> Outcome {
    let (anchor, far_end) = (anchor(editor), if call.count < 0 { 0 } else { editor.buffer.len() });
    let target = if next_line(editor, call) { editor.buffer.point() } else { far_end };
    extend_to(editor, anchor, target)
}

pub fn to_line_start(editor: &mut Editor, _: Call) -> Outcome {
    extend_to(editor, anchor(editor), editor.buffer.line().start)
}

pub fn to_line_end(editor: &mut Editor, _: Call) -> Outcome {
    extend_to(editor, anchor(editor), editor.buffer.line().end)
}

pub fn replace(editor: &mut Editor, text: &str) {
    editor.buffer.replace(editor.buffer.region(), text);
    editor.buffer.region_is_active = false;
}

/// Handles the keys just matched. `None` if they should run as usual.
pub fn read_key(editor: &mut Editor, binding: Option<&Binding>) -> Option<Outcome> {
    use Command::*;
    let (command, region) = (binding.and_then(Binding::command), editor.buffer.region());
    let leads_on = |command: Command| {
        matches!(command.family(), Family::Selecting | Family::Arguments) || command == BracketedPasteBegin
    };
    if matches!(binding, Some(Binding::Macro(_))) || command.is_some_and(leads_on) {
        editor.modal = Modal::Selection;
        return None;
    }
    editor.buffer.region_is_active = false;
    match command? {
        Yank if editor.kill_ring.top().is_none() => return None,
        SelfInsert | TabInsert | InsertNewline | Yank => {
            editor.buffer.begin_group();
            editor.buffer.delete(region);
            let outcome = editor.run_keys(binding.cloned());
            editor.buffer.end_group();
            return Some(outcome);
        }
        QuotedInsert => {
            (editor.modal, editor.buffer.region_is_active) = (Modal::Selection, true);
            return Some(editor.quote_into_modal());
        }
        DeleteChar | BackwardDeleteChar | ForwardBackwardDeleteChar | DeleteCharOrList => {
            editor.buffer.delete(region);
        }
        UnixWordRubout => {
            editor.previous = Chain::None;
            kill::between_points(editor, region.start, region.end);
        }
        BackwardChar => editor.buffer.set_point(region.start),
        ForwardChar => editor.buffer.set_point(region.end),
        _ => return None,
    }
    editor.argument = None;
    Some(Ok(()))
}
