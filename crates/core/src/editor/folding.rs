//! Pastes, and the text as the host knows it: with every folded paste written out.

use std::borrow::Cow;
use std::mem;
use std::ops::Range;

use super::{Editor, Modal};
use crate::commands::{selection, vi};
use crate::completion::{Offer, common_prefix, word_start};
use crate::render::visible;
use crate::text::Text;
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

    /// The word that ends at point, which may start within a fold.
    pub(super) fn unfolded_word(&self) -> String {
        let point = self.buffer.point();
        let text = Text::from(self.unfolded_slice(word_start(self.buffer.text(), point)..point).into_owned());
        text.slice(word_start(&text, text.len())..text.len()).into_owned()
    }

    /// Puts an offer in the buffer's terms. A fold in the word stays, so candidates can only go on from it.
    pub(super) fn fold_offer(&self, offer: &mut Offer) {
        let Some(unfolded) = self.unfolded(Part::Text) else { return };
        let cursor = unfolded.offset(self.buffer.point());
        let start = offer.start.unwrap_or_else(|| cursor.saturating_sub(self.unfolded_word().len()));
        let kept = unfolded.text.get(start..unfolded.end_of_fold_before(cursor)).unwrap_or_default();
        if !kept.is_empty() {
            offer.candidates.retain(|candidate| candidate.text.starts_with(kept));
            for candidate in &mut offer.candidates {
                let rest = candidate.text[kept.len()..].to_owned();
                candidate.display.get_or_insert(mem::replace(&mut candidate.text, rest));
            }
        }
        offer.start = Some(unfolded.folded(start + kept.len()).end);
        offer.end = offer.end.map(|at| unfolded.folded(at).end);
    }

    /// Keeps the folds of a line that is given up, in case the host resumes it.
    pub(super) fn remember_folds(&mut self) {
        if self.unfolded(Part::Display).is_some() && !self.is_secret() {
            self.given_up = Some(self.buffer.text().whole().into_owned());
        }
    }

    /// Makes the text `line`. Folds whose text is still there stay folded.
    pub(super) fn replace_line(&mut self, line: &str) {
        if let Some(folded) = self.given_up.take().filter(|folded| self.unfold(folded.into()) == line) {
            return self.buffer.replace(0..self.buffer.len(), &folded);
        }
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
