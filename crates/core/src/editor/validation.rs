//! Asking the program whether a line may be accepted.

use super::{Editor, Ending, Event, State};
use crate::commands::Bell;
use crate::limits::Limit;
use crate::render::{Markup, Style, visible};
use crate::text::folds::Part;

#[derive(Debug, Default)]
pub(super) enum Verdict {
    #[default]
    None,
    /// Each holds for one revision of the buffer.
    Valid(u64),
    Refused(u64, Markup),
}

impl Editor {
    /// False if the line has to wait for the program's verdict, or stays open.
    pub(super) fn may_accept(&mut self) -> bool {
        let revision = self.buffer.revision();
        self.is_interrupt_due = self.is_interrupt_due && self.queue.holds_interrupt();
        if self.is_interrupt_due {
            // This Enter was meant for the line with the program's answer in it.
            self.reopen("");
        } else if self.unfolded(Part::Text).is_some_and(|unfolded| !unfolded.is_whole) {
            _ = self.refuse(Limit::Line);
            self.reopen("");
        } else if self.options.validates
            && !matches!(self.verdict, Verdict::Valid(valid) if valid == revision)
        {
            self.state = State::AwaitingVerdict(revision);
            _ = self.emit(Event::Validate(self.unfolded_slice(0..self.buffer.len()).into_owned()));
        } else {
            return true;
        }
        false
    }

    /// Answers [`Event::Validate`]: `None` accepts the line. An empty message refuses it without a word.
    pub fn set_verdict(&mut self, message: Option<&str>) {
        let State::AwaitingVerdict(revision) = self.state else { return };
        match message {
            // The program has changed the text, which is then not what the user accepted.
            _ if revision != self.buffer.revision() => self.reopen(""),
            Some(message) => self.reopen(message),
            None => (self.verdict, self.state) = (Verdict::Valid(revision), State::Finishing(Ending::Accept)),
        }
    }

    fn reopen(&mut self, message: &str) {
        let style = if self.is_colored() { Style::PLAIN.with("31") } else { Style::PLAIN };
        if self.screen.is_dumb() && !message.is_empty() {
            self.screen.print(&message.lines().map(visible).collect::<Vec<_>>().join("\n"));
        }
        self.verdict = Verdict::Refused(self.buffer.revision(), Markup::styled_text(style, message));
        (self.state, self.next_entry) = (State::Editing, None);
        self.queue.stop_macros();
        self.settle(Err(Bell));
    }

    /// Why the text as it stands was refused.
    pub(super) fn refusal(&self) -> Option<&Markup> {
        match &self.verdict {
            Verdict::Refused(revision, message) if *revision == self.buffer.revision() => Some(message),
            _ => None,
        }
    }
}
