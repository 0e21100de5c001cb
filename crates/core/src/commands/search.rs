//! Searches of history that are not incremental: for a text that is read first, or taken from the line.

use super::minibuffer::{self, Purpose};
use super::{Bell, Call, Chain, Outcome, history, motion, require};
use crate::editor::Editor;
use crate::history::Pattern;
use crate::input::Mode;
use crate::text::Direction;

/// A search that can go on from the entry it last found.
#[derive(Clone, Debug)]
pub struct LineSearch {
    pattern: Pattern,
    position: usize,
    has_matched: bool,
}

/// How to read the text of a search: [`Pattern::new`] or [`Pattern::glob`].
pub type Syntax = fn(&str, bool, bool) -> Pattern;

impl LineSearch {
    fn new(editor: &Editor, pattern: Pattern) -> Self {
        Self { pattern, position: editor.walk.position(), has_matched: false }
    }
}

/// Goes to entry `number`, with the mark at its end.
fn recall(editor: &mut Editor, number: usize) {
    editor.go_to_entry(number);
    editor.buffer.set_mark(editor.buffer.len());
}

pub fn ask_backward(editor: &mut Editor, _: Call) -> Outcome {
    minibuffer::open(editor, ":", Purpose::Search(Direction::Backward, Pattern::new))
}

pub fn ask_forward(editor: &mut Editor, _: Call) -> Outcome {
    minibuffer::open(editor, ":", Purpose::Search(Direction::Forward, Pattern::new))
}

pub fn vi_ask(editor: &mut Editor, call: Call) -> Outcome {
    let (label, direction) =
        if call.key == '?' { ("?", Direction::Forward) } else { ("/", Direction::Backward) };
    minibuffer::open(editor, label, Purpose::Search(direction, Pattern::glob))
}

/// Searches for what was read, or if that is nothing for the last text again.
pub fn submit(editor: &mut Editor, text: &str, direction: Direction, syntax: Syntax) -> Outcome {
    if !text.is_empty() {
        let anchored = text.strip_prefix('^');
        let pattern =
            syntax(anchored.unwrap_or(text), anchored.is_some(), editor.variables.search_ignore_case);
        editor.last_search = Some(Box::new(LineSearch::new(editor, pattern)));
    }
    again(editor, direction)
}

fn again(editor: &mut Editor, direction: Direction) -> Outcome {
    let search = editor.last_search.as_mut().ok_or(Bell)?;
    let found = editor.walk.find(&search.pattern, search.position, direction, None, &editor.folds);
    let (number, found) = found.ok_or(Bell)?;
    search.position = number;
    recall(editor, number);
    if editor.variables.enable_active_region && editor.mode != Mode::ViCommand {
        let found = editor.folded_range(found);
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
    let typed = editor.unfolded_slice(0..editor.buffer.point());
    let pattern = || Pattern::new(&typed, anchored, editor.variables.search_ignore_case);
    let mut search = continued.unwrap_or_else(|| LineSearch::new(editor, pattern()).into());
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
    for _ in 0..call.times() {
        let (walk, folds, direction) = (&editor.walk, &editor.folds, call.direction(Direction::Forward));
        let shown = walk.entry(search.position, folds).filter(|_| search.has_matched);
        let next = walk.find(&search.pattern, search.position, direction, shown.as_deref(), folds);
        let Some((number, found)) = next else { break };
        (search.position, search.has_matched) = (number, true);
        point = Some(if search.pattern.is_anchored() { found.end } else { found.start });
    }
    if point.is_some() {
        recall(editor, search.position);
    }
    editor.buffer.set_point(editor.folded_offset(point.unwrap_or(search.pattern.needle().len())));
    require(point.is_some())
}
