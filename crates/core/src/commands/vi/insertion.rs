//! The ways into insert mode, and the way out.

use std::mem;

use super::change::{Change, Repeatable};
use super::{is_vim, lines, overstrike, step_back};
use crate::commands::{Call, Command, Outcome, edit, history, require};
use crate::editor::Editor;
use crate::input::Mode;
use crate::text::{Direction, Text};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Entry {
    #[default]
    Before,
    After,
    LineStart,
    LineEnd,
    /// On a new line, below or above.
    Open(Direction),
    Overstrike,
    /// After a word from history.
    YankArg,
}

/// The insertion under way.
#[derive(Clone, Copy, Debug, Default)]
pub struct Insertion {
    start: usize,
    entry: Entry,
    /// How many more times its text goes in when it ends.
    copies: usize,
    /// Whether it is part of the change that `.` repeats.
    pub is_repeatable: bool,
    /// The cursor has left a repeatable insertion, so what is typed next is a change of its own.
    is_interrupted: bool,
    /// Point and the text's revision after the last command.
    seen: Option<(usize, u64)>,
}

pub fn begin_insertion(editor: &mut Editor) {
    editor.vi.line.insertion = Insertion { start: editor.buffer.point(), ..Insertion::default() };
    editor.set_mode(Mode::ViInsert);
}

pub fn enter(editor: &mut Editor, entry: Entry, call: Call, is_repeat: bool) -> Outcome {
    let (text, point, vim) = (editor.buffer.text(), editor.buffer.point(), is_vim(editor));
    let at = match entry {
        Entry::YankArg => return append_word(editor, call),
        Entry::Before | Entry::Overstrike => point,
        Entry::After => text.after_in_line(point),
        Entry::LineStart if vim => text.indentation_end(point),
        Entry::LineStart => text.line_start(point),
        Entry::LineEnd | Entry::Open(Direction::Forward) => text.line_end(point),
        Entry::Open(Direction::Backward) => text.line_start(point).saturating_sub(1),
    };
    let is_above_all = entry == Entry::Open(Direction::Backward) && text.line_start(point) == 0;
    let opens = matches!(entry, Entry::Open(_));
    editor.buffer.set_point(at);
    begin_insertion(editor);
    // GNU Readline heeds a count only when the insertion is repeated.
    let counts = vim || opens || (is_repeat && entry != Entry::Overstrike);
    let copies = if counts { call.times().saturating_sub(1) } else { 0 };
    let start = at + usize::from(opens && !is_above_all);
    editor.vi.line.insertion = Insertion { start, entry, copies, ..Insertion::default() };
    if entry == Entry::Overstrike {
        overstrike::begin(editor);
    }
    if !opens {
        return Ok(());
    }
    editor.buffer.begin_group();
    if !is_above_all && !is_repeat {
        // The program's indentation counts as typed.
        return edit::insert_newline(editor, call);
    }
    editor.buffer.insert("\n");
    editor.buffer.set_point(start);
    Ok(())
}

/// Inserts a space after the cursor, for a word from history to follow.
fn append_space(editor: &mut Editor) -> Outcome {
    require(editor.walk.position() > editor.walk.history.numbers().start)?;
    editor.buffer.set_point(editor.buffer.ahead(1).end);
    editor.buffer.begin_group();
    editor.buffer.insert(" ");
    Ok(())
}

fn append_word(editor: &mut Editor, call: Call) -> Outcome {
    append_space(editor)?;
    let outcome = history::insert_word(editor, call.explicit.then_some(call.count - 1), 0);
    begin_insertion(editor);
    outcome
}

/// In command mode, emacs's commands that take a word from history append it as `_` does.
pub fn append_with(editor: &mut Editor, command: Command, call: Call) -> Outcome {
    append_space(editor)?;
    let outcome = command.run(editor, call);
    editor.buffer.end_group();
    begin_insertion(editor);
    outcome
}

/// Vim's `C-t` and `C-d`. The cursor and the start of the insertion stay with their text.
pub fn shift_line(editor: &mut Editor, steps: i32) -> Outcome {
    let (point, start) = (editor.buffer.point(), editor.vi.line.insertion.start);
    let (line_start, old_text) = (editor.buffer.line().start, editor.buffer.text().indentation_end(point));
    lines::shift(editor, point..point, steps)?;
    let new_text = editor.buffer.point();
    let moved = |at: usize| if at < line_start { at } else { new_text + at.saturating_sub(old_text) };
    editor.vi.line.insertion.start = moved(start);
    editor.buffer.set_point(moved(point));
    Ok(())
}

/// How far back `C-w` and `C-u` may go. In Vim they stop once where the insertion began, and at a line's start.
pub fn rubout_limit(editor: &Editor) -> usize {
    if !is_vim(editor) || editor.mode != Mode::ViInsert {
        return 0;
    }
    let (text, point) = (editor.buffer.text(), editor.buffer.point());
    let stops = [editor.vi.line.insertion.start, text.line_start(point)];
    text.floor(
        stops
            .into_iter()
            .filter(|&stop| stop < point)
            .fold(text.line_start(point).saturating_sub(1), usize::max),
    )
}

/// Adds `text` as if it was typed in the insertion under way.
fn type_in(editor: &mut Editor, text: &str) {
    let overwritten = match editor.vi.line.insertion.entry {
        Entry::Overstrike => Text::from(text.to_owned()).count_clusters(0..text.len()),
        _ => 0,
    };
    editor.buffer.replace(editor.buffer.ahead(overwritten), text);
}

fn add_copies(editor: &mut Editor) {
    let Insertion { start, entry, copies, .. } = editor.vi.line.insertion;
    if editor.mode == Mode::ViInsert && copies > 0 {
        let separator = if matches!(entry, Entry::Open(_)) { "\n" } else { "" };
        let copy = [separator, &editor.buffer.text().slice(start..editor.buffer.point())].concat();
        let text = editor.buffer.repeated(&copy, copies);
        type_in(editor, &text);
    }
}

/// Keeps what was typed, for `.` to repeat on this line or a later one.
pub fn remember_typing(editor: &mut Editor) {
    remember_typing_up_to(editor, editor.buffer.point());
}

fn remember_typing_up_to(editor: &mut Editor, end: usize) {
    if editor.mode != Mode::ViInsert || editor.buffer.is_secret() {
        return;
    }
    let (insertion, memory) = (&mut editor.vi.line.insertion, &mut editor.vi.memory);
    if mem::take(&mut insertion.is_repeatable) {
        memory.inserted = editor.buffer.text().slice(insertion.start..end).into();
    }
}

/// Makes the insertion under way the change that `.` repeats, as if `i` had begun it.
fn remember_as_insert(editor: &mut Editor) {
    let change = Change::Insert(Entry::Before);
    editor.vi.memory.last_change = Some(Repeatable { change, call: Call::once('i'), register: None });
    editor.vi.line.insertion.is_repeatable = true;
}

/// In Vim, moving the cursor in insert mode ends one insertion and begins another.
pub fn settle(editor: &mut Editor) {
    if editor.mode != Mode::ViInsert || !is_vim(editor) || editor.is_secret() {
        return;
    }
    let (point, revision) = (editor.buffer.point(), editor.buffer.revision());
    let Insertion { start, seen, is_repeatable, is_interrupted, .. } = editor.vi.line.insertion;
    match seen {
        Some((from, old)) if old == revision && from != point => {
            remember_typing_up_to(editor, from);
            let is_interrupted = is_repeatable || is_interrupted;
            editor.vi.line.insertion = Insertion { start: point, is_interrupted, ..Insertion::default() };
        }
        _ if is_interrupted && !is_repeatable && point > start => remember_as_insert(editor),
        _ => editor.vi.line.insertion.start = start.min(point),
    }
    editor.vi.line.insertion.seen = Some((point, revision));
}

pub fn end_insertion(editor: &mut Editor) {
    remember_typing(editor);
    add_copies(editor);
    (editor.vi.line.insertion, editor.vi.line.overstruck) = Default::default();
    editor.buffer.end_group();
}

pub fn movement_mode(editor: &mut Editor, _: Call) -> Outcome {
    let is_first = !mem::replace(&mut editor.vi.line.has_left_insert_mode, true);
    // A line begins as if with `i`. That does not push aside the last change, unless to GNU Readline it was an `i`.
    let gives_way =
        |last: Repeatable| matches!(last.change, Change::Insert(Entry::Before)) && !is_vim(editor);
    if is_first && !editor.is_secret() && editor.vi.memory.last_change.is_none_or(gives_way) {
        remember_as_insert(editor);
    }
    end_insertion(editor);
    editor.set_mode(Mode::ViCommand);
    step_back(editor);
    // In GNU Readline, `u` and `U` go back to the line as first typed, not to an empty one.
    if is_first && editor.walk.is_on_new_line() && !is_vim(editor) {
        editor.buffer.forget_undo();
    }
    Ok(())
}

/// Ends the insertion that `.` has begun, with the text of the last one.
pub fn retype(editor: &mut Editor, change: Change) {
    type_in(editor, &editor.vi.memory.inserted.clone());
    end_insertion(editor);
    editor.set_mode(Mode::ViCommand);
    // In GNU Readline, a repeated `c` leaves the cursor after its text.
    if is_vim(editor) || !matches!(change, Change::Operate(..)) {
        step_back(editor);
    }
}
