//! Pastes, and the text as the host knows it: with every folded paste written out.

use std::borrow::Cow;
use std::ops::Range;

use super::{Editor, Modal};
use crate::commands::{selection, vi};
use crate::completion::common_prefix;
use crate::render::visible;
use crate::text::folds::{Part, Unfolded};

impl Editor {
    /// Inserts a paste as one step of undo, and with a `display` as one character.
    pub fn paste(&mut self, text: &str, display: Option<&str>) {
        if !self.is_reading() {
            return;
        }
        let display = display.filter(|display| !(display.is_empty() || text.is_empty()));
        let token = display.and_then(|display| self.folds.add(text, &visible(display))).map(String::from);
        let (text, start) = (token.as_deref().unwrap_or(text), self.buffer.point());
        if matches!(self.modal, Modal::Selection) {
            self.modal = Modal::None;
            selection::replace(self, text);
        } else if let Some(span) = vi::visual::span(self) {
            vi::visual::leave(self);
            self.buffer.replace(span.range, text);
        } else {
            self.buffer.insert(text);
            self.buffer.select(self.buffer.point(), start);
        }
        self.settle(Ok(()));
    }

    /// `None` if the line holds no fold.
    pub(super) fn unfolded(&self, part: Part) -> Option<Unfolded> {
        if self.folds.is_empty() { None } else { self.folds.unfold(&self.buffer.text().whole(), part) }
    }

    pub(crate) fn unfolded_slice(&self, range: Range<usize>) -> Cow<'_, str> {
        self.unfold(self.buffer.text().slice(range))
    }

    pub(super) fn unfold<'a>(&self, text: Cow<'a, str>) -> Cow<'a, str> {
        let unfolded = if self.folds.is_empty() { None } else { self.folds.unfold(&text, Part::Text) };
        unfolded.map_or(text, |unfolded| unfolded.text.into())
    }

    /// The buffer's offset for one of the host's. Within a fold, that is the fold's end.
    pub(super) fn fold_offset(&self, offset: usize) -> usize {
        self.unfolded(Part::Text).map_or(offset, |unfolded| unfolded.folded(offset).end)
    }

    /// Makes the text `line`. Folds whose text is still there stay folded.
    pub(super) fn replace_line(&mut self, line: &str) {
        let Some(old) = self.unfolded(Part::Text) else {
            let same = common_prefix([line, &self.buffer.text().whole()].into_iter(), |c| c).len();
            return self.buffer.replace(same..self.buffer.len(), &line[same..]);
        };
        let start = old.folded(common_prefix([line, &old.text].into_iter(), |c| c).len()).start;
        let rest = line.get(old.offset(start)..).unwrap_or_default();
        let old_rest = old.text.get(old.offset(start)..).unwrap_or_default();
        let same = rest.chars().rev().zip(old_rest.chars().rev()).take_while(|(new, old)| new == old);
        let end = old.folded(old.text.len() - same.map(|(c, _)| c.len_utf8()).sum::<usize>()).end.max(start);
        let kept = old.text.len().saturating_sub(old.offset(end));
        let changed = rest.get(..rest.len().saturating_sub(kept)).unwrap_or_default();
        let changed = self.folds.refold(changed, &self.buffer.text().slice(start..end));
        self.buffer.replace(start..end, &changed);
    }
}
