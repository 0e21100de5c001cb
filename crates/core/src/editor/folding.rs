//! Pastes, and the text as the host knows it: with every folded paste written out.

use std::borrow::Cow;
use std::mem;
use std::ops::Range;

use super::{Editor, Modal};
use crate::commands::{selection, vi};
use crate::completion::{Candidate, Offer, common_prefix, word_start};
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
        let token = display.and_then(|display| self.folds.add(text, &visible(display)));
        let text = &*token.map_or_else(|| self.folds.escape(text), |token| String::from(token).into());
        let start = self.buffer.point();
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
        self.folds.text_of(self.buffer.text().slice(range))
    }

    pub(crate) fn unfolded_text(&self) -> Cow<'_, Text> {
        self.unfolded(Part::Text)
            .map_or(Cow::Borrowed(self.buffer.text()), |whole| Cow::Owned(whole.text.into()))
    }

    /// The host's offset for one of the buffer's.
    pub(crate) fn unfolded_offset(&self, offset: usize) -> usize {
        self.unfolded(Part::Text).map_or(offset, |unfolded| unfolded.offset(offset))
    }

    /// The buffer's range for one of the host's. It takes in all of each fold that it touches.
    pub(crate) fn folded_range(&self, range: Range<usize>) -> Range<usize> {
        match self.unfolded(Part::Text) {
            Some(unfolded) => unfolded.folded(range.start).start..unfolded.folded(range.end).end,
            None => range,
        }
    }

    /// The buffer's offset for one of the host's. Within a fold, that is the fold's end.
    pub(crate) fn folded_offset(&self, offset: usize) -> usize {
        self.folded_range(offset..offset).end
    }

    /// Brings history's line `number`, or the nearest there is, into the buffer.
    pub(crate) fn go_to_entry(&mut self, number: usize) {
        self.walk.go_to(number, &mut self.buffer, &mut self.folds);
    }

    /// The word that ends at point, which may start within a fold.
    pub(super) fn unfolded_word(&self) -> String {
        let point = self.buffer.point();
        let text = Text::from(self.unfolded_slice(word_start(self.buffer.text(), point)..point).into_owned());
        text.slice(word_start(&text, text.len())..text.len()).into_owned()
    }

    /// Puts an offer in the buffer's terms. A fold in the word stays, so candidates can only go on from it.
    pub(super) fn fold_offer(&mut self, offer: &mut Offer) {
        if let Some(unfolded) = self.unfolded(Part::Text) {
            self.start_after_folds(offer, &unfolded);
        }
        for Candidate { text, display, suffix, .. } in &mut offer.candidates {
            if let Cow::Owned(escaped) = self.folds.escape(text) {
                display.get_or_insert(mem::replace(text, escaped));
            }
            if let Some(Cow::Owned(escaped)) = suffix.as_deref().map(|suffix| self.folds.escape(suffix)) {
                *suffix = Some(escaped);
            }
        }
    }

    fn start_after_folds(&self, offer: &mut Offer, unfolded: &Unfolded) {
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

    /// Keeps the folds of a line that ends, for when history or the host brings its text back.
    pub(super) fn remember_folds(&mut self) {
        if !(self.folds.is_empty() || self.is_private()) {
            self.folds.remember(&self.buffer.text().whole());
        }
    }

    /// Inserts the rest of a line. If that makes it an earlier one, it gets that one's folds.
    pub(super) fn insert_rest(&mut self, rest: &str) {
        let recalled = (!self.folds.is_empty()).then(|| [&self.line(), rest].concat());
        match recalled.and_then(|line| self.folds.recall(&line)) {
            Some(folded) => self.buffer.replace(0..self.buffer.len(), folded),
            None => self.buffer.insert(&self.folds.escape(rest)),
        }
    }

    /// Makes the text `line`. Folds whose text is still there stay folded.
    pub(super) fn replace_line(&mut self, line: &str) {
        if line.is_empty() {
            // The program may be putting a draft aside.
            self.remember_folds();
        }
        if let Some(folded) = self.folds.recall(line).filter(|_| self.line() != line) {
            return self.buffer.replace(0..self.buffer.len(), folded);
        }
        let Some(old) = self.unfolded(Part::Text) else {
            let same = common_prefix([line, &self.buffer.text().whole()].into_iter(), |c| c).len();
            return self.buffer.replace(same..self.buffer.len(), &self.folds.escape(&line[same..]));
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
