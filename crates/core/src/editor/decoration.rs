//! Highlighting, hints and the menu that follows typing. Each is worked out at most once per frame,
//! and only for text that has changed.

use super::{Editor, Event, Hints, MenuMode, Modal, State};
use crate::commands::{Chain, Outcome};
use crate::completion::Filter;
use crate::history::Pattern;
use crate::input::Mode;
use crate::render::{Span, highlight_spans};
use crate::text::folds::Part;
use crate::text::{Direction, Text};

/// Each part is kept with the revision of the buffer that it is for.
#[derive(Debug, Default)]
pub(super) struct Decoration {
    spans: Vec<Span>,
    spans_revision: Option<u64>,
    hint: String,
    hint_revision: Option<u64>,
    /// A text, and the number below which the entries that start with it lie.
    searched: Option<(String, usize)>,
    menu_revision: Option<u64>,
}

impl Decoration {
    pub fn forget_hint(&mut self) {
        (self.hint_revision, self.searched) = (None, None);
    }

    pub fn spans(&self, revision: u64) -> &[Span] {
        if self.spans_revision == Some(revision) { &self.spans } else { &[] }
    }
}

impl Editor {
    pub(crate) fn is_colored(&self) -> bool {
        self.options.colored && !self.screen.is_dumb()
    }

    /// Whether the user sees the line's own text, and any region in it.
    pub(crate) fn shows_styled_line(&self) -> bool {
        !(self.is_secret() || self.options.is_hidden || self.screen.is_dumb())
    }

    pub(crate) fn has_menus(&self) -> bool {
        self.options.menu != MenuMode::Off && self.screen.has_rows_below()
    }

    pub(super) fn is_decorated(&self) -> bool {
        self.options.highlights
            || self.options.watches
            || self.options.numbers_lines
            || self.options.hints != Hints::Off
            || self.options.menu == MenuMode::WhileTyping
    }

    /// True if the host has to be asked.
    pub(super) fn ask_for_highlight(&mut self) -> bool {
        let revision = Some(self.buffer.revision());
        if !self.options.highlights
            || !self.is_colored()
            || self.buffer.is_empty()
            || self.decoration.spans_revision == revision
        {
            return false;
        }
        self.decoration.spans.clear();
        self.decoration.spans_revision = revision;
        self.emit(Event::Highlight).is_ok()
    }

    /// Takes the line as a highlighter has styled it with escape sequences.
    pub fn set_highlight(&mut self, highlighted: &str) {
        self.set_spans(highlight_spans(&self.line(), highlighted));
    }

    /// Takes the styles of [`line`](Self::line), sorted and not overlapping.
    pub fn set_spans(&mut self, mut spans: Vec<Span>) {
        if let Some(unfolded) = self.unfolded(Part::Text) {
            // A fold takes a style only from a span that covers all of it.
            spans.retain_mut(|Span { range, .. }| {
                *range = unfolded.folded(range.start).end..unfolded.folded(range.end).start;
                range.start < range.end
            });
        }
        self.decoration.spans = spans;
    }

    fn can_hint(&self) -> bool {
        self.options.hints != Hints::Off
            && self.buffer.is_at_end()
            && !self.buffer.is_empty()
            && self.mode != Mode::ViCommand
            && matches!(self.state, State::Editing)
            && (self.modal.is_none() || self.modal.menu().is_some_and(|menu| !menu.is_engaged()))
            && !self.screen.is_dumb()
    }

    /// Brings the hint up to date. True if the host has to be asked.
    pub(super) fn ask_for_hint(&mut self) -> bool {
        let revision = Some(self.buffer.revision());
        if !self.can_hint() || self.decoration.hint_revision == revision {
            return false;
        }
        if self.options.hints == Hints::FromHistory && self.ask_for_history() {
            return true;
        }
        self.decoration.hint.clear();
        self.decoration.hint_revision = revision;
        if self.options.hints == Hints::FromHost {
            return self.emit(Event::Hint).is_ok();
        }
        if self.buffer.len() < self.walk.history.longest() {
            self.hint_from_history();
        }
        false
    }

    fn hint_from_history(&mut self) {
        let (typed, history) = (self.folds.text_of(self.buffer.text().whole()), &self.walk.history);
        // Typing on can only rule entries out, so the search goes on from where it stopped.
        let searched = self.decoration.searched.take().filter(|(earlier, _)| typed.starts_with(earlier));
        let pattern = Pattern::new(&typed, true, false);
        let found = history
            .matches(&pattern, 0..searched.map_or(usize::MAX, |(_, end)| end), Direction::Backward)
            .find_map(|number| {
                Some((number, history.get(number)?.get(typed.len()..).filter(|rest| !rest.is_empty())?))
            });
        self.decoration.hint.extend(found.map(|(_, rest)| rest));
        self.decoration.searched = Some((typed.into_owned(), found.map_or(0, |(number, _)| number + 1)));
    }

    pub fn set_hint(&mut self, hint: &str) {
        hint.clone_into(&mut self.decoration.hint);
    }

    pub(super) fn hint(&self) -> &str {
        let is_current = self.can_hint() && self.decoration.hint_revision == Some(self.buffer.revision());
        if is_current { &self.decoration.hint } else { "" }
    }

    /// Inserts the hint as far as `end` says. False if there is none.
    pub(crate) fn accept_hint(&mut self, end: impl Fn(&Text) -> usize) -> bool {
        let hint = Text::from(self.hint().to_owned());
        if !hint.is_empty() {
            self.insert_rest(&hint.slice(0..end(&hint)));
        }
        !hint.is_empty()
    }

    pub(crate) fn ask_for_completions(&mut self, background: bool) -> Outcome {
        let word = self.unfolded_word();
        self.decoration.menu_revision = background.then(|| self.buffer.revision());
        self.emit(Event::Complete { word, background })
    }

    /// The `texts` that match `word`, in the order that candidates would have.
    pub fn rank(&self, word: &str, texts: Vec<String>) -> Vec<String> {
        Filter::new(self.options.matching, &self.variables).rank(word, texts, String::as_str)
    }

    fn is_typing(&self) -> bool {
        matches!(self.chain, Chain::Typing | Chain::Erasing)
            && self.mode != Mode::ViCommand
            && matches!(self.modal, Modal::None | Modal::Menu(_))
    }

    /// Whether candidates asked for in the background are still wanted.
    pub(super) fn awaits_menu(&self) -> bool {
        self.decoration.menu_revision == Some(self.buffer.revision()) && self.is_typing()
    }

    /// Keeps the menu in step with typing, and closes it on anything else. True if the host has to be asked.
    pub(super) fn ask_for_menu(&mut self) -> bool {
        let (awaits_menu, point) = (self.awaits_menu(), self.buffer.point());
        let is_in_menus_word = match &mut self.modal {
            Modal::Menu(menu) if awaits_menu || menu.is_for(&self.buffer) => {
                menu.narrow(&self.buffer);
                return false;
            }
            Modal::Menu(menu) => menu.start() == point || (menu.start() < point && !menu.is_empty()),
            _ if self.options.menu == MenuMode::WhileTyping && !awaits_menu => false,
            _ => return false,
        };
        let before = self.buffer.text().char_before(point);
        let may_open =
            before.is_some_and(|c| self.options.menu == MenuMode::WhileTyping || !c.is_whitespace());
        let can_complete = self.options.completes && self.has_menus() && !self.variables.disable_completion;
        if (may_open || is_in_menus_word)
            && can_complete
            && self.is_typing()
            && matches!(self.state, State::Editing)
        {
            return self.ask_for_completions(true).is_ok();
        }
        self.modal.close_menu();
        false
    }
}
