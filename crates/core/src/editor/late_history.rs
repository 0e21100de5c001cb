//! History that the host brings only when a key needs it, so that a first prompt and plain typing never wait for it.

use std::mem;

use super::{Editor, Event, State};
use crate::commands::{Call, Command, Family, Outcome};

/// How much of its history the host has given the editor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Known {
    #[default]
    All,
    /// The newest entries, under the numbers that they will keep.
    Newest,
    /// Any entry may have changed.
    Nothing,
}

impl Editor {
    /// Unless it is all, [`Event::History`] comes before the history is next used.
    pub fn set_known_history(&mut self, known: Known) {
        self.known_history = known;
    }

    /// Adds `entries`, and then drops all but the `count` newest. The user stays as many steps from the new line.
    pub fn extend_history(&mut self, entries: &[String], count: usize) {
        let history = self.history_mut();
        entries.iter().for_each(|entry| history.push(entry));
        history.keep_newest(count);
        self.walk.pass_over(entries.len());
    }

    pub(super) fn lacks_history_for(&self, command: Command, call: Call) -> bool {
        let steps_back = self.walk.position().saturating_sub(self.walk.history.numbers().start);
        match (self.known_history, command) {
            (Known::All, _) => false,
            (Known::Newest, Command::PreviousHistory) => call.times() > steps_back,
            (Known::Newest, Command::NextHistory) => call.count < 0,
            _ => command.family() == Family::History,
        }
    }

    /// True if the host has to be asked.
    pub(super) fn ask_for_history(&mut self) -> bool {
        mem::take(&mut self.known_history) != Known::All && self.emit(Event::History).is_ok()
    }

    /// Runs `command` once the host has answered.
    pub(super) fn defer(&mut self, command: Command, call: Call) -> Outcome {
        self.ask_for_history();
        self.state = State::Deferred(command, call);
        Ok(())
    }
}
