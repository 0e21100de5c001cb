//! What is open on the line, and is offered each key before the keymap's command runs.

use std::mem;

use super::Editor;
use crate::commands::history_list::{self, HistoryList};
use crate::commands::isearch::{self, Isearch};
use crate::commands::minibuffer::{self, Minibuffer};
use crate::commands::{Bell, Call, Command, Outcome, edit, menu, selection};
use crate::completion::Menu;
use crate::input::{Binding, Layers};

/// It outlasts a [`State`](super::State): a search stays open through a paste or a quoted key.
#[derive(Debug, Default)]
pub(crate) enum Modal {
    #[default]
    None,
    Isearch(Isearch),
    Minibuffer(Box<Minibuffer>),
    HistoryList(Box<HistoryList>),
    Menu(Box<Menu>),
    /// The region was selected with Shift.
    Selection,
}

impl Modal {
    pub fn is_none(&self) -> bool {
        matches!(self, Self::None)
    }

    pub fn take(&mut self) -> Self {
        mem::take(self)
    }

    /// Whether typed text goes here instead of into the line.
    pub fn reads_text(&self) -> bool {
        matches!(self, Self::Isearch(_) | Self::Minibuffer(_) | Self::HistoryList(_))
    }

    pub fn menu(&self) -> Option<&Menu> {
        match self {
            Self::Menu(menu) if !menu.is_empty() => Some(menu),
            _ => None,
        }
    }

    pub fn close_menu(&mut self) {
        if matches!(self, Self::Menu(_)) {
            *self = Self::None;
        }
    }
}

impl Editor {
    /// Offers the keys just matched to what is open. `None` if they should run as usual.
    pub(super) fn offer_keys(&mut self, binding: Option<&Binding>) -> Option<Outcome> {
        let is_programs = matches!(binding, Some(Binding::Program(_)));
        let command =
            if is_programs { self.command_under_programs() } else { binding.and_then(Binding::command) };
        let outcome = match self.modal.take() {
            Modal::None => return None,
            // The program's command may pass the key on to them.
            open @ (Modal::Menu(_) | Modal::Selection) if is_programs => {
                self.modal = open;
                return None;
            }
            Modal::Selection => return selection::read_key(self, binding),
            Modal::Menu(open) => return menu::read_key(self, open, command).then_some(Ok(())),
            Modal::Isearch(search) => match isearch::read_key(self, search, command) {
                // The key has ended the search, and may mean something else in the line's keymap.
                None if !is_programs => {
                    self.reread_keys();
                    Some(Ok(()))
                }
                outcome => outcome,
            },
            Modal::Minibuffer(open) => minibuffer::read_key(self, open, command),
            Modal::HistoryList(list) => history_list::read_key(self, list, command),
        };
        match outcome {
            None if is_programs => None,
            // With no keys, it is a built-in that the program's command runs.
            None if self.matcher.keys().is_empty() => {
                self.modal = Modal::None;
                None
            }
            outcome => outcome.or(Some(Err(Bell))),
        }
    }

    /// What the keys just matched would run without the program's binding. A search keeps the keys that it has a
    /// use for, since the program cannot see it. Interrupting, suspending and clearing are not the search's own.
    fn command_under_programs(&self) -> Option<Command> {
        let keymap =
            self.keymaps.get(self.keymap_mode(), Layers { program_commands: false, ..self.layers() });
        let command = keymap.binding(self.matcher.keys())?.command();
        command.filter(|command| {
            !matches!(command, Command::Interrupt | Command::Suspend | Command::ClearScreen)
        })
    }

    /// Adds pasted or quoted text to what is open. `None` if that reads no text.
    pub(crate) fn offer_text(&mut self, text: &str) -> Option<Outcome> {
        let mut modal = self.modal.take();
        let outcome = match &mut modal {
            Modal::Isearch(search) => Some(search.add(self, text)),
            Modal::Minibuffer(open) => Some(minibuffer::type_into(self, &mut open.buffer, text)),
            Modal::HistoryList(list) => Some(minibuffer::type_into(self, &mut list.query, text)),
            Modal::Selection => {
                let text = self.folds.escape(text);
                selection::replace(self, &text);
                return Some(Ok(()));
            }
            Modal::None | Modal::Menu(_) => None,
        };
        self.modal = modal;
        outcome
    }

    /// Has the next character, whatever it is, added to what is open.
    pub(crate) fn quote_into_modal(&mut self) -> Outcome {
        self.read_quoted(Call::once('\0'), |editor, _, c| {
            let outcome = editor.offer_text(c.encode_utf8(&mut [0; 4]));
            outcome.unwrap_or_else(|| edit::insert_key(editor, Call::once(c)))
        })
    }
}
