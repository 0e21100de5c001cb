//! vi's changes, as data, so that `.` can perform the last one again.

use std::mem;

use super::operator::{self, Operator, Target};
use super::{begin_insertion, movement_mode, overstrike, step_back};
use crate::commands::{Bell, Call, Chain, Outcome, history, kill, require};
use crate::editor::Editor;
use crate::input::Mode;
use crate::text::words::is_blank;
use crate::text::{Direction, case};

#[derive(Clone, Copy, Debug)]
pub enum Change {
    Insert,
    Append,
    InsertAtStart,
    AppendAtEnd,
    Overstrike,
    YankArg,
    Operate(Operator, Target),
    Delete(Direction),
    Put { after: bool },
    ReplaceChar(char),
    ToggleCase,
    Join,
}

macro_rules! performers {
    ($($name:ident => $change:expr;)*) => {
        $(pub fn $name(editor: &mut Editor, call: Call) -> Outcome {
            perform(editor, $change, call)
        })*
    };
}

performers! {
    insert => Change::Insert;
    append => Change::Append;
    insert_at_start => Change::InsertAtStart;
    append_at_end => Change::AppendAtEnd;
    replace => Change::Overstrike;
    yank_arg => Change::YankArg;
    delete => Change::Delete(Direction::Forward);
    rubout => Change::Delete(Direction::Backward);
    toggle_case => Change::ToggleCase;
    join => Change::Join;
}

pub fn put(editor: &mut Editor, call: Call) -> Outcome {
    perform(editor, Change::Put { after: !call.key.is_uppercase() }, call)
}

pub fn put_pop(editor: &mut Editor, call: Call) -> Outcome {
    kill::yank_pop(editor, call)?;
    step_back(editor);
    Ok(())
}

pub fn replace_char(editor: &mut Editor, call: Call) -> Outcome {
    editor.read_char(call, |editor, call, c| match c {
        '\x1b' => Ok(()),
        _ => perform(editor, Change::ReplaceChar(if c == '\r' { '\n' } else { c }), call),
    })
}

pub fn perform(editor: &mut Editor, change: Change, call: Call) -> Outcome {
    if !editor.is_secret() {
        editor.vi.last_change = Some((change, call));
    }
    let (text, point) = (editor.buffer.text(), editor.buffer.point());
    match change {
        Change::Insert => insert_at(editor, point),
        Change::Append => insert_at(editor, editor.buffer.ahead(1).end),
        Change::InsertAtStart => insert_at(editor, text.line_start(point)),
        Change::AppendAtEnd => insert_at(editor, text.line_end(point)),
        Change::Overstrike => overstrike::begin(editor),
        Change::YankArg => append_word(editor, call),
        Change::Operate(operator, target) => operator::apply(editor, operator, target, call),
        Change::Delete(direction) => {
            let target = text.within_line(point, text.step(point, call.direction(direction), call.times()));
            require(target != point)?;
            kill::between_points(editor, point, target);
            Ok(())
        }
        Change::Put { after } => put_kill(editor, after, call),
        Change::ReplaceChar(c) => {
            editor.buffer.begin_group();
            let outcome = convert_clusters(editor, call, |_| Some(c.into()));
            editor.buffer.end_group();
            outcome.map(|()| step_back(editor))
        }
        Change::ToggleCase => convert_clusters(editor, call, |cluster| {
            Some(cluster.chars().map(case::toggle).collect()).filter(|toggled| toggled != cluster)
        }),
        Change::Join => (0..(call.count - 1).max(1)).try_for_each(|_| join_next_line(editor)),
    }
}

fn insert_at(editor: &mut Editor, at: usize) -> Outcome {
    editor.buffer.set_point(at);
    begin_insertion(editor);
    Ok(())
}

/// Changes the call's count of clusters one by one. As in GNU Readline, each that changes is killed.
fn convert_clusters(editor: &mut Editor, call: Call, convert: impl Fn(&str) -> Option<String>) -> Outcome {
    require(!editor.buffer.ahead(1).is_empty())?;
    for _ in 0..call.times() {
        let range = editor.buffer.ahead(1);
        match convert(&editor.buffer.text().slice(range.clone())) {
            _ if range.is_empty() => break,
            None => editor.buffer.set_point(range.end),
            Some(converted) => {
                kill::copy(editor, range.start, range.end);
                editor.buffer.replace(range, &converted);
            }
        }
    }
    Ok(())
}

fn append_word(editor: &mut Editor, call: Call) -> Outcome {
    require(editor.walk.position() > editor.walk.history.numbers().start)?;
    editor.buffer.set_point(editor.buffer.ahead(1).end);
    editor.buffer.begin_group();
    editor.buffer.insert(" ");
    let outcome = history::insert_word(editor, call.explicit.then_some(call.count - 1), 0);
    begin_insertion(editor);
    outcome
}

fn put_kill(editor: &mut Editor, after: bool, call: Call) -> Outcome {
    let start = editor.buffer.ahead(usize::from(after)).end;
    editor.buffer.set_point(start);
    editor.chain = Chain::NothingPut;
    let text = editor.buffer.repeated(&editor.kill_ring.top().ok_or(Bell)?, call.times());
    editor.buffer.insert(&text);
    editor.chain = Chain::Yank(start..editor.buffer.point());
    step_back(editor);
    Ok(())
}

fn join_next_line(editor: &mut Editor) -> Outcome {
    let text = editor.buffer.text();
    let newline = text.line_end(editor.buffer.point());
    require(newline < text.len())?;
    editor.buffer.replace(newline..text.skip(newline + 1, is_blank), " ");
    editor.buffer.set_point(newline);
    Ok(())
}

pub fn repeat(editor: &mut Editor, call: Call) -> Outcome {
    let (change, last) = editor.vi.last_change.ok_or(Bell)?;
    let call = if call.explicit { Call { key: last.key, ..call } } else { last };
    perform(editor, change, call)?;
    if editor.mode != Mode::ViInsert {
        return Ok(());
    }
    let typed = mem::take(&mut editor.vi.memory.inserted);
    let repeats = !matches!(change, Change::Operate(..) | Change::YankArg | Change::Overstrike);
    let text = editor.buffer.repeated(&typed, if repeats { call.times() } else { 1 });
    let overwritten = if matches!(change, Change::Overstrike) { text.chars().count() } else { 0 };
    editor.buffer.replace(editor.buffer.ahead(overwritten), &text);
    let end = editor.buffer.point();
    movement_mode(editor, call)?;
    editor.vi.memory.inserted = typed;
    // As in GNU Readline, a repeated `c` leaves the cursor after its text.
    if matches!(change, Change::Operate(..)) {
        editor.buffer.set_point(end);
    }
    Ok(())
}
