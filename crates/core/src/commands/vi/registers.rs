//! vi's registers. The unnamed one is the top of the kill ring, so that `p` and `C-y` agree.

use super::range::Span;
use crate::commands::{Bell, Call, Outcome, kill, require};
use crate::editor::Editor;
use crate::limits::{Limit, MAX_LINE, MAX_REGISTERS};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    #[default]
    Characters,
    /// A whole text of one line, which to GNU Readline is only characters.
    OnlyLine,
    Lines,
}

#[derive(Clone, Debug, Default)]
pub struct Register {
    /// Lines come without the last one's newline.
    pub text: String,
    pub shape: Shape,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    Yank,
    Delete,
}

/// What vi knows of the newest kill, while the kill ring stays at that revision.
#[derive(Clone, Copy, Debug)]
struct Unnamed {
    revision: u64,
    shape: Shape,
    /// The register that it was added to, all of which it stands for.
    appended_to: Option<char>,
}

#[derive(Debug, Default)]
pub struct Registers {
    /// In the order they were written. Beyond [`MAX_REGISTERS`] bytes, the oldest are forgotten.
    named: Vec<(char, Register)>,
    unnamed: Option<Unnamed>,
}

impl Registers {
    fn get(&self, name: char) -> Option<&Register> {
        self.named.iter().find(|(known, _)| *known == name.to_ascii_lowercase()).map(|(_, register)| register)
    }

    /// A capital name adds to its register.
    pub fn write(&mut self, name: char, mut new: Register) -> Result<(), Limit> {
        let is_addition = name.is_ascii_uppercase();
        if is_addition && self.get(name).is_some_and(|old| old.text.len() + new.text.len() >= MAX_LINE) {
            return Err(Limit::Register);
        }
        let name = name.to_ascii_lowercase();
        let old = self.named.iter().position(|(known, _)| *known == name).map(|at| self.named.remove(at).1);
        if let Some(mut old) = old.filter(|_| is_addition) {
            let shape = if old.shape.max(new.shape) == Shape::Characters { old.shape } else { Shape::Lines };
            old.text.extend([if shape == Shape::Lines { "\n" } else { "" }, &new.text]);
            new = Register { text: old.text, shape };
        }
        self.named.push((name, new));
        while self.named.iter().map(|(_, register)| register.text.len()).sum::<usize>() > MAX_REGISTERS {
            self.named.remove(0);
        }
        Ok(())
    }

    /// Moves `"1` to `"8` up by one.
    fn make_room_for_lines(&mut self) {
        self.named.retain(|(name, _)| *name != '9');
        for (name, _) in self.named.iter_mut().filter(|(name, _)| matches!(name, '1'..='8')) {
            *name = char::from(*name as u8 + 1);
        }
    }
}

fn is_name(name: char) -> bool {
    name.is_ascii_alphanumeric() || matches!(name, '"' | '-' | '_')
}

pub fn choose(editor: &mut Editor, call: Call) -> Outcome {
    editor.read_char(call, |editor, call, name| {
        require(is_name(name))?;
        editor.vi.line.named = Some((name, call));
        Ok(())
    })
}

/// Keeps the span's text in the command's register and the unnamed one, and in those that Vim fills unasked.
pub fn store(editor: &mut Editor, span: &Span, cause: Cause) -> Outcome {
    let chosen = editor.vi.line.register.filter(|&name| name != '"');
    if editor.is_secret() || chosen == Some('_') {
        return Ok(());
    }
    let text = editor.buffer.text();
    let shape = match span.is_lines {
        false => Shape::Characters,
        true if text.has_several_lines() => Shape::Lines,
        true => Shape::OnlyLine,
    };
    let register = Register { text: text.slice(span.range.clone()).into(), shape };
    let unasked = match cause {
        Cause::Delete if span.is_lines || register.text.contains('\n') => Some('1'),
        _ if chosen.is_some() => None,
        Cause::Delete => Some('-'),
        Cause::Yank => Some('0'),
    };
    if unasked == Some('1') {
        editor.vi.memory.registers.make_room_for_lines();
    }
    for name in chosen.into_iter().chain(unasked) {
        editor.vi.memory.registers.write(name, register.clone()).or_else(|limit| editor.refuse(limit))?;
    }
    kill::copy(editor, span.range.start, span.range.end);
    let appended_to = chosen.filter(char::is_ascii_uppercase);
    editor.vi.memory.registers.unnamed =
        Some(Unnamed { revision: editor.kill_ring.revision(), shape, appended_to });
    Ok(())
}

pub fn fetch(editor: &Editor, name: Option<char>) -> Result<Register, Bell> {
    let registers = &editor.vi.memory.registers;
    let unnamed = registers.unnamed.filter(|unnamed| unnamed.revision == editor.kill_ring.revision());
    match name.filter(|&name| name != '"').or(unnamed.and_then(|unnamed| unnamed.appended_to)) {
        Some(name) => registers.get(name).cloned().ok_or(Bell),
        None => Ok(Register {
            text: editor.kill_ring.top().ok_or(Bell)?.into(),
            shape: unnamed.map_or(Shape::Characters, |unnamed| unnamed.shape),
        }),
    }
}
