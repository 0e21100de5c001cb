//! Undo and redo as lists of range replacements.

use std::collections::VecDeque;
use std::mem;
use std::ops::Range;

use super::Text;
use crate::limits::MAX_UNDO;

/// Typed text is undone in pieces of at most this many bytes, as in GNU Readline.
const TYPED_PIECE: usize = 20;
/// Long typing is first cut into runs of this many pieces, so that undoing one piece does not list them all.
const PIECES_PER_RUN: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Typing, however much of it. It is cut into pieces only if it is ever undone.
    Typed,
    /// An insertion that typing may extend.
    Inserted,
    /// Any other edit.
    Edited,
    /// Part of a step that has been closed.
    Closed,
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
    /// Where the cursor was when its step began. Any offset in a line fits, and so it takes no more room.
    origin: u32,
}

impl Change {
    fn size(&self) -> usize {
        size_of::<Self>() + self.removed.len()
    }
}

/// Changes in the order they were made. Beyond [`MAX_UNDO`] bytes, the oldest steps are forgotten.
#[derive(Clone, Debug, Default)]
struct Stack {
    changes: VecDeque<Change>,
    size: usize,
    has_forgotten: bool,
}

impl Stack {
    fn push(&mut self, change: Change) {
        self.size += change.size();
        // Most lines are typed in one change, and a server has many editors.
        self.changes.reserve_exact(usize::from(self.changes.is_empty()));
        self.changes.push_back(change);
        while self.size > MAX_UNDO {
            let length = 1 + self.changes.iter().skip(1).take_while(|change| change.joined).count();
            self.size -= self.changes.drain(..length).map(|change| change.size()).sum::<usize>();
            self.has_forgotten = true;
        }
    }

    fn pop(&mut self) -> Option<Change> {
        self.changes.pop_back().inspect(|change| self.size -= change.size())
    }

    fn clear(&mut self) {
        self.changes.clear();
        (self.size, self.has_forgotten) = (0, false);
    }
}

/// What a step of undo or redo did to the text.
pub struct Reverted {
    pub point: usize,
    pub first_changed: usize,
    pub origin: usize,
}

#[derive(Clone, Debug, Default)]
pub struct UndoList {
    done: Stack,
    undone: Stack,
    open_groups: usize,
    group_has_change: bool,
}

impl UndoList {
    /// Whether any change stands, even one too old to undo.
    pub fn has_changes(&self) -> bool {
        !self.done.changes.is_empty() || self.done.has_forgotten
    }

    /// The bytes that it takes.
    pub fn size(&self) -> usize {
        self.done.size + self.undone.size
    }

    pub fn clear(&mut self) {
        self.done.clear();
        self.undone.clear();
        self.open_groups = 0;
    }

    pub fn shrink_to_fit(&mut self) {
        self.done.changes.shrink_to_fit();
        self.undone.changes.shrink_to_fit();
    }

    pub fn begin_group(&mut self) {
        self.group_has_change &= self.open_groups > 0;
        self.open_groups += 1;
    }

    pub fn end_group(&mut self) {
        self.open_groups = self.open_groups.saturating_sub(1);
    }

    /// Makes one step of all the changes since the last call. It starts at `origin`, or else where the first did.
    pub fn close_step(&mut self, origin: Option<usize>) {
        let changes = &mut self.done.changes;
        let first = changes.iter().rposition(|change| change.kind == Kind::Closed).map_or(0, |last| last + 1);
        let Some(origin) = changes.get(first).map(|change| origin.unwrap_or(change.at)) else { return };
        for (index, change) in changes.range_mut(first..).enumerate() {
            (change.kind, change.joined, change.origin) = (Kind::Closed, index > 0, origin as u32);
        }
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
        self.done.push(Change { at, removed, inserted: inserted.len(), kind, joined, origin: at as u32 });
    }

    /// Adds as much of `typed` as belongs to the last change, and returns its length.
    fn extend_last(&mut self, at: usize, typed: &str) -> usize {
        let Some(last) = self.done.changes.back_mut().filter(|last| last.at + last.inserted == at) else {
            return 0;
        };
        let absorbed = match last.kind {
            Kind::Typed => typed.len(),
            Kind::Inserted => ascii_prefix(typed, TYPED_PIECE.saturating_sub(last.inserted)),
            Kind::Edited | Kind::Closed => 0,
        };
        last.inserted += absorbed;
        absorbed
    }

    pub fn undo(&mut self, text: &mut Text) -> Option<Reverted> {
        self.open_groups = 0;
        self.cut_typing(text);
        revert(&mut self.done, &mut self.undone, text)
    }

    /// Takes back the last change, even within a group, and leaves nothing to redo.
    pub fn retract(&mut self, text: &mut Text) -> Option<usize> {
        let Change { at, removed, inserted, joined, .. } = self.done.pop()?;
        self.group_has_change &= joined;
        text.splice(at..at + inserted, &removed);
        Some(at)
    }

    pub fn redo(&mut self, text: &mut Text) -> Option<Reverted> {
        revert(&mut self.undone, &mut self.done, text)
    }

    pub fn last_changed_line(&self, text: &Text) -> Option<(Range<usize>, String)> {
        let last = self.done.changes.back()?.at;
        let line = text.whole_lines(last..last);
        let mut earlier = Text::from(text.slice(line.clone()).into_owned());
        for Change { at, removed, inserted, .. } in self.done.changes.iter().rev() {
            match at.checked_sub(line.start) {
                Some(at) if at + inserted <= earlier.len() && !removed.contains('\n') => {
                    earlier.splice(at..at + inserted, removed);
                }
                _ => break,
            }
        }
        Some((line, earlier.slice(0..earlier.len()).into_owned()))
    }

    /// Cuts the last change into pieces, if it is typing.
    fn cut_typing(&mut self, text: &Text) {
        for (pieces, kind) in [(PIECES_PER_RUN, Kind::Typed), (1, Kind::Inserted)] {
            let Some(typing) = self.done.changes.back().filter(|last| last.kind == Kind::Typed).cloned()
            else {
                return;
            };
            self.done.pop();
            let typed = text.slice(typing.at..typing.at + typing.inserted);
            let mut start = 0;
            while start < typed.len() {
                let inserted = length_of_pieces(&typed[start..], pieces);
                self.done.push(Change { at: typing.at + start, inserted, kind, ..typing.clone() });
                start += inserted;
            }
        }
    }
}

/// The length of the first `count` pieces of `typed`. A piece is any character, and ASCII after it.
fn length_of_pieces(typed: &str, count: usize) -> usize {
    let mut length = 0;
    for _ in 0..count {
        let Some(first) = typed[length..].chars().next().map(char::len_utf8) else { break };
        length += first + ascii_prefix(&typed[length + first..], TYPED_PIECE - first);
    }
    length
}

fn ascii_prefix(text: &str, most: usize) -> usize {
    text.bytes().take(most).take_while(u8::is_ascii).count()
}

/// Reverts the last step of `from`, and puts its inverse on `to`.
fn revert(from: &mut Stack, to: &mut Stack, text: &mut Text) -> Option<Reverted> {
    let mut reverted: Option<Reverted> = None;
    while let Some(Change { at, removed, inserted, joined, kind, origin }) = from.pop() {
        to.push(Change {
            at,
            removed: text.slice(at..at + inserted).into_owned(),
            inserted: removed.len(),
            kind: if kind == Kind::Closed { kind } else { Kind::Edited },
            joined: reverted.is_some(),
            origin,
        });
        text.splice(at..at + inserted, &removed);
        let first_changed = reverted.map_or(at, |so_far| so_far.first_changed.min(at));
        reverted = Some(Reverted { point: at + removed.len(), first_changed, origin: origin as usize });
        if !joined {
            break;
        }
    }
    reverted
}
