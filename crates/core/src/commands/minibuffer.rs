//! A short text read in place of the line: what to search for, or a command's name.

use super::{ALIASES, Bell, COMMANDS, Call, Command, Outcome, require, search};
use crate::completion::common_prefix;
use crate::editor::{Editor, Modal};
use crate::limits::{Limit, MAX_QUERY};
use crate::text::words::ViWord;
use crate::text::{Buffer, Direction};

#[derive(Clone, Copy, Debug)]
pub enum Purpose {
    Search(Direction, search::Syntax),
    /// The command will be called like this.
    Command(Call),
}

#[derive(Debug)]
pub struct Minibuffer {
    pub label: &'static str,
    pub buffer: Buffer,
    purpose: Purpose,
}

pub fn open(editor: &mut Editor, label: &'static str, purpose: Purpose) -> Outcome {
    editor.modal = Modal::Minibuffer(Box::new(Minibuffer { label, buffer: Buffer::default(), purpose }));
    Ok(())
}

pub fn type_into(editor: &mut Editor, buffer: &mut Buffer, text: &str) -> Outcome {
    if buffer.len() + text.len() > MAX_QUERY {
        return editor.refuse(Limit::Query);
    }
    buffer.type_text(text);
    // No key undoes here.
    buffer.forget_undo();
    Ok(())
}

/// Handles the keys just matched, which are bound to `command`. `None` if it has no use for them.
pub fn read_key(
    editor: &mut Editor,
    mut minibuffer: Box<Minibuffer>,
    command: Option<Command>,
) -> Option<Outcome> {
    let keys = String::from_utf8_lossy(editor.matcher.keys()).into_owned();
    let buffer = &mut minibuffer.buffer;
    let outcome = match (keys.as_str(), command) {
        ("\r" | "\n", _) => return Some(submit(editor, &minibuffer)),
        ("\x1b" | "\x07", _) | (_, Some(Command::Abort)) => return Some(Ok(())),
        (_, Some(Command::Interrupt)) => {
            editor.reread_keys();
            return Some(Ok(()));
        }
        ("\x08" | "\x7f", _) if buffer.is_empty() => return Some(Ok(())),
        ("\t" | " ", _) if matches!(minibuffer.purpose, Purpose::Command(_)) => {
            Some(complete_name(editor, buffer))
        }
        _ => edit(editor, buffer, &keys, command),
    };
    editor.modal = Modal::Minibuffer(minibuffer);
    outcome
}

/// A letter is text whatever it is bound to.
pub fn is_text(keys: &str) -> bool {
    !(keys.is_empty() || keys.contains(char::is_control))
}

/// Types `keys` at the end of a short text, or rubs out what they ask for. `None` if they do neither.
pub fn edit(
    editor: &mut Editor,
    buffer: &mut Buffer,
    keys: &str,
    command: Option<Command>,
) -> Option<Outcome> {
    let end = buffer.len();
    let start = match (keys, command) {
        ("\x08" | "\x7f", _) => buffer.text().before_backspace(end),
        ("\x17", _) => ViWord::Big.previous_start(buffer.text(), end),
        ("\x15", _) => 0,
        _ if is_text(keys) => return Some(type_into(editor, buffer, keys)),
        (_, Some(Command::QuotedInsert)) => return Some(editor.quote_into_modal()),
        (_, Some(paste @ Command::BracketedPasteBegin)) => return Some(paste.run(editor, Call::once('~'))),
        _ => return None,
    };
    buffer.delete(start..end);
    Some(Ok(()))
}

fn submit(editor: &mut Editor, minibuffer: &Minibuffer) -> Outcome {
    let text = minibuffer.buffer.text().whole();
    match minibuffer.purpose {
        Purpose::Search(direction, syntax) => {
            editor.vi.search_direction = direction;
            search::submit(editor, &text, direction, syntax)
        }
        Purpose::Command(call) => {
            let binding = editor.command_named(&text).ok_or(Bell)?;
            editor.run_binding(&binding, call)
        }
    }
}

/// Extends the name as far as it is certain, or else lists the names it could be.
fn complete_name(editor: &mut Editor, buffer: &mut Buffer) -> Outcome {
    let typed = buffer.text().whole().into_owned();
    let builtin = COMMANDS.iter().chain(ALIASES).map(|known| known.name);
    let all = builtin.chain(editor.program_commands.iter().map(|name| &**name));
    let mut names: Vec<_> = all.filter(|name| name.starts_with(&typed)).collect();
    names.sort_unstable();
    require(!names.is_empty())?;
    let certain = common_prefix(names.iter().copied(), |c| c);
    if certain.len() > typed.len() || names.len() == 1 {
        buffer.replace(0..typed.len(), certain);
    } else {
        let listed = names.join("  ");
        editor.print_below(&listed);
    }
    Ok(())
}
