//! Searches of history that are not incremental: for a text that is read first, or taken from the line.
//!
//! In emacs mode they copy the entry into the line, so that undo brings back what was typed.

use super::minibuffer::{self, Purpose};
use super::{Bell, Call, Chain, Outcome, history, motion, require};
use crate::editor::Editor;
use crate::history::Pattern;
use crate::text::Direction;

/// A search that can go on from the entry it last found.
#[derive(Clone, Debug)]
pub struct LineSearch {
    pattern: Pattern,
    position: usize,
    has_matched: bool,
}

impl LineSearch {
    fn new(editor: &Editor, needle: &str, anchored: bool) -> Self {
        let pattern = Pattern::new(needle, anchored, editor.variables.search_ignore_case);
        Self { pattern, position: editor.walk.position(), has_matched: false }
    }
}

/// Puts entry `number` in the buffer, with the mark at its end.
fn recall(editor: &mut Editor, number: usize) {
    if editor.is_vi() {
        editor.walk.go_to(number, &mut editor.buffer);
    } else if let Some(entry) = editor.walk.entry(number) {
        editor.buffer.replace(0..editor.buffer.len(), entry);
    }
    editor.walk.set_out_from = None;
    editor.buffer.set_mark(editor.buffer.len());
}

pub fn ask_backward(editor: &mut Editor, _: Call) -> Outcome {
    minibuffer::open(editor, ":", Purpose::Search(Direction::Backward))
}

pub fn ask_forward(editor: &mut Editor, _: Call) -> Outcome {
    minibuffer::open(editor, ":", Purpose::Search(Direction::Forward))
}

pub fn vi_ask(editor: &mut Editor, call: Call) -> Outcome {
    let (label, direction) =
        if call.key == '?' { ("?", Direction::Forward) } else { ("/", Direction::Backward) };
    editor.walk.set_out_from = None;
    minibuffer::open(editor, label, Purpose::Search(direction))
}

/// Searches for what was read, or if that is nothing for the last text again.
pub fn submit(editor: &mut Editor, text: &str, direction: Direction) -> Outcome {
    if !text.is_empty() {
        let anchored = text.strip_prefix('^');
        editor.last_search = Some(LineSearch::new(editor, anchored.unwrap_or(text), anchored.is_some()));
    }
    editor.buffer.set_point(0);
    again(editor, direction)
}

fn again(editor: &mut Editor, direction: Direction) -> Outcome {
    let search = editor.last_search.as_mut().ok_or(Bell)?;
    let Some((number, found)) = editor.walk.find(&search.pattern, search.position, direction, None) else {
        if let Some(text) = editor.walk.set_out_from.take() {
            let is_untouched_entry = !editor.walk.is_on_new_line() && !editor.buffer.is_modified();
            history::show(editor, &text);
            if is_untouched_entry {
                editor.buffer.forget_undo();
            }
            editor.buffer.set_point(0);
        }
        return Err(Bell);
    };
    search.position = number;
    recall(editor, number);
    if editor.variables.enable_active_region && !editor.is_vi() {
        editor.buffer.select(found.start, found.end);
    } else {
        editor.buffer.set_point(0);
    }
    Ok(())
}

pub fn again_backward(editor: &mut Editor, _: Call) -> Outcome {
    again(editor, Direction::Backward)
}

pub fn again_forward(editor: &mut Editor, _: Call) -> Outcome {
    again(editor, Direction::Forward)
}

pub fn vi_again(editor: &mut Editor, call: Call) -> Outcome {
    again(editor, editor.vi.search_direction.reversed_if(call.key == 'N'))
}

pub fn prefix(editor: &mut Editor, call: Call) -> Outcome {
    from_line(editor, call, true)
}

pub fn substring(editor: &mut Editor, call: Call) -> Outcome {
    from_line(editor, call, false)
}

fn from_line(editor: &mut Editor, call: Call, anchored: bool) -> Outcome {
    let continued = match &editor.previous {
        Chain::Search(search) if search.pattern.is_anchored() == anchored => Some(search.clone()),
        _ => None,
    };
    // These are the usual bindings of Up and Down, which move between lines first.
    if continued.is_none() && motion::next_line(editor, call) {
        return Ok(());
    }
    let typed = editor.buffer.text().slice(0..editor.buffer.point());
    let mut search = continued.unwrap_or_else(|| LineSearch::new(editor, &typed, anchored).into());
    let outcome = if search.pattern.needle().is_empty() {
        history::next(editor, call)
    } else {
        seek(editor, &mut search, call)
    };
    editor.chain = Chain::Search(search);
    outcome
}

fn seek(editor: &mut Editor, search: &mut LineSearch, call: Call) -> Outcome {
    let mut point = None;
    editor.walk.set_out_from = None;
    for _ in 0..call.times() {
        let shown = editor.walk.entry(search.position).filter(|_| search.has_matched);
        let next =
            editor.walk.find(&search.pattern, search.position, call.direction(Direction::Forward), shown);
        let Some((number, found)) = next else { break };
        (search.position, search.has_matched) = (number, true);
        point = Some(if search.pattern.is_anchored() { found.end } else { found.start });
    }
    if point.is_some() {
        recall(editor, search.position);
    }
    editor.buffer.set_point(point.unwrap_or(search.pattern.needle().len()));
    require(point.is_some())
}
