//! The prompt as it is shown: with a mode string, or replaced by that of a search or an argument.

use super::Occasion;
use crate::commands::{history_list, vi};
use crate::editor::{Editor, Modal, State};
use crate::input::Mode;

impl Editor {
    pub(super) fn compose_prompt(&mut self, occasion: Occasion) {
        let (variables, recording) = (&self.variables, vi::recording::register(self));
        let transient = self.options.transient_prompt.as_ref().filter(|_| occasion == Occasion::Last);
        let prompt = transient.unwrap_or(&self.view.prompt);
        let (head, last_line) = prompt.split_at(prompt.rfind('\n').map_or(0, |newline| newline + 1));
        let shown = &mut self.view.shown_prompt;
        head.clone_into(shown);
        match (occasion, &self.state, &self.modal, self.argument) {
            (Occasion::Editing, State::Listing(listing), ..) => return *shown = listing.prompt(),
            (Occasion::Editing, _, Modal::Isearch(search), _) => return shown.push_str(&search.prompt()),
            (Occasion::Editing, _, Modal::HistoryList(_), _) => return shown.push_str(history_list::PROMPT),
            (Occasion::Editing, _, _, Some(argument)) => {
                return shown.push_str(&format!("(arg: {}) ", argument.count()));
            }
            _ => {}
        }
        if let Some(register) = recording.filter(|_| occasion == Occasion::Editing) {
            shown.push_str(&format!("(recording @{register}) "));
        }
        if variables.mark_modified_lines && !self.walk.is_on_new_line() && self.buffer.is_modified() {
            shown.push('*');
        }
        if variables.show_mode_in_prompt && transient.is_none() && !self.options.has_foreign_prompt {
            shown.push_str(match self.mode {
                Mode::Emacs => &variables.emacs_mode_string,
                Mode::ViInsert => &variables.vi_ins_mode_string,
                Mode::ViCommand if self.vi.is_selecting() => &variables.vi_visual_mode_string,
                Mode::ViCommand => &variables.vi_cmd_mode_string,
            });
            // A mode string that forgets its closing `\2` must not hide the prompt.
            shown.push('\x02');
        }
        shown.push_str(last_line);
        if let (Occasion::Editing, Modal::Minibuffer(open)) = (occasion, &self.modal) {
            shown.push_str(open.label);
        }
    }
}
