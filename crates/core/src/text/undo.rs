//! Undo and redo as lists of range replacements.

use std::mem;

use super::Text;

/// Typed text is undone in pieces of at most this many bytes, as in GNU Readline.
const TYPED_PIECE: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Typing, however much of it. It is cut into pieces only if it is ever undone.
    Typed,
    /// An insertion that typing may extend.
    Inserted,
    /// Any other edit.
    Edited,
}

/// The text `at..at + inserted` took the place of `removed`.
#[derive(Clone, Debug)]
struct Change {
    at: usize,
    removed: String,
    inserted: usize,
    kind: Kind,
    /// Undone in one step with the change before it.
    joined: bool,
}

/// What a step of undo or redo did to the text.
pub struct Reverted {
    pub point: usize,
    pub first_changed: usize,
}

#[derive(Clone, Debug, Default)]
pub struct UndoList {
    done: Vec<Change>,
    undone: Vec<Change>,
    open_groups: usize,
    group_has_change: bool,
}

impl UndoList {
    /// How many changes can be undone.
    pub fn depth(&self) -> usize {
        self.done.len()
    }

    pub fn clear(&mut self) {
        self.done.clear();
        self.undone.clear();
        self.open_groups = 0;
    }

    pub fn begin_group(&mut self) {
        self.group_has_change &= self.open_groups > 0;
        self.open_groups += 1;
    }

    pub fn end_group(&mut self) {
        self.open_groups = self.open_groups.saturating_sub(1);
    }

    pub fn record(&mut self, mut at: usize, removed: String, mut inserted: &str, kind: Kind) {
        self.undone.clear();
        if kind == Kind::Typed && self.open_groups == 0 {
            let absorbed = self.extend_last(at, inserted);
            (at, inserted) = (at + absorbed, &inserted[absorbed..]);
            if inserted.is_empty() {
                return;
            }
        }
        let grouped = self.open_groups > 0;
        let joined = grouped && mem::replace(&mut self.group_has_change, true);
        let kind = if grouped { Kind::Edited } else { kind };
        self.done.push(Change { at, removed, inserted: inserted.len(), kind, joined });
    }

    /// Adds as much of `typed` as belongs to the last change, and returns its length.
    fn extend_last(&mut self, at: usize, typed: &str) -> usize {
        let Some(last) = self.done.last_mut().filter(|last| last.at + last.inserted == at) else { return 0 };
        let absorbed = match last.kind {
            Kind::Typed => typed.len(),
            Kind::Inserted => ascii_prefix(typed, TYPED_PIECE.saturating_sub(last.inserted)),
            Kind::Edited => 0,
        };
        last.inserted += absorbed;
        absorbed
    }

    pub fn undo(&mut self, text: &mut Text) -> Option<Reverted> {
        self.open_groups = 0;
        self.cut_typing(text);
        revert(&mut self.done, &mut self.undone, text)
    }

    pub fn redo(&mut self, text: &mut Text) -> Option<Reverted> {
        revert(&mut self.undone, &mut self.done, text)
    }

    fn cut_typing(&mut self, text: &Text) {
        let Some(typing) = self.done.pop_if(|last| last.kind == Kind::Typed) else { return };
        let typed = text.slice(typing.at..typing.at + typing.inserted);
        let mut offset = 0;
        while let Some(first) = typed[offset..].chars().next().map(char::len_utf8) {
            let inserted = first + ascii_prefix(&typed[offset + first..], TYPED_PIECE - first);
            self.done.push(Change {
                at: typing.at + offset,
                inserted,
                kind: Kind::Inserted,
                ..typing.clone()
            });
            offset += inserted;
        }
    }
}

fn ascii_prefix(text: &str, most: usize) -> usize {
    text.bytes().take(most).take_while(u8::is_ascii).count()
}

/// Reverts the last step of `from`, and puts its inverse on `to`.
fn revert(from: &mut Vec<Change>, to: &mut Vec<Change>, text: &mut Text) -> Option<Reverted> {
    let mut reverted: Option<Reverted> = None;
    while let Some(Change { at, removed, inserted, joined, .. }) = from.pop() {
        to.push(Change {
            at,
            removed: text.slice(at..at + inserted).into_owned(),
            inserted: removed.len(),
            kind: Kind::Edited,
            joined: reverted.is_some(),
        });
        text.splice(at..at + inserted, &removed);
        let first_changed = reverted.map_or(at, |so_far| so_far.first_changed.min(at));
        reverted = Some(Reverted { point: at + removed.len(), first_changed });
        if !joined {
            break;
        }
    }
    reverted
}
