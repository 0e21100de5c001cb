//! What a secret or a hidden line may not do, and how it is kept from the lines after it.

use std::mem;

use super::{Editor, Modal, Passing, State};
use crate::commands::macros::Recorder;
use crate::commands::{Command, Family, vi};
use crate::history::Drafts;
use crate::input::{Defaults, Layers};
use crate::text::KillRing;

/// All that carries typed text from one line to the next. A hidden line has its own, which ends with it.
#[derive(Debug, Default)]
pub(super) struct Memory {
    kill_ring: KillRing,
    recorder: Recorder,
    vi: vi::Memory,
    drafts: Drafts,
}

impl Editor {
    pub(crate) fn is_secret(&self) -> bool {
        self.options.mask.is_some()
    }

    /// Whether the line in the buffer is a secret or hidden, even if the options are already the next line's.
    pub(super) fn is_private(&self) -> bool {
        self.buffer.is_secret() || self.set_aside.is_some()
    }

    pub(crate) fn layers(&self) -> Layers {
        Layers {
            defaults: if self.options.is_hidden { Defaults::Basic } else { Defaults::All },
            // A program's command is no motion, so after a vi operator its key is what it was.
            program_commands: self.passing == Passing::No && !(self.is_secret() || self.vi.awaits_motion()),
            command_mode_keys: self.keymap_mode() != self.mode,
        }
    }

    /// Whether `command` may run in this line, whatever key it is bound to.
    pub(super) fn allows(&self, command: Command) -> bool {
        !(self.is_secret() && could_reveal(command) || self.options.is_hidden && needs_display(command))
    }

    /// Sets aside what other lines remember, and closes whatever only the editor could show.
    pub(super) fn enter_hidden_line(&mut self) {
        if self.set_aside.is_none() {
            self.recorder.cancel();
            self.set_aside = Some(Box::new(self.replace_memory(Memory::default())));
        }
        self.modal = Modal::None;
        if matches!(self.state, State::Listing(_)) {
            self.state = State::Editing;
        }
    }

    pub(super) fn leave_hidden_line(&mut self) {
        if let Some(memory) = self.set_aside.take() {
            self.replace_memory(*memory);
        }
    }

    fn replace_memory(&mut self, memory: Memory) -> Memory {
        Memory {
            kill_ring: mem::replace(&mut self.kill_ring, memory.kill_ring),
            recorder: mem::replace(&mut self.recorder, memory.recorder),
            vi: mem::replace(&mut self.vi.memory, memory.vi),
            drafts: mem::replace(&mut self.walk.drafts, memory.drafts),
        }
    }
}

/// Whether the command could keep the line's text, or pass it on.
fn could_reveal(command: Command) -> bool {
    use Command::*;
    matches!(command.family(), Family::History | Family::Macros)
        || matches!(command, EditAndExecuteCommand | ExecuteNamedCommand)
}

/// Whether the command is of use only to someone who sees what the editor draws.
fn needs_display(command: Command) -> bool {
    use Command::*;
    matches!(
        command,
        ReverseSearchHistory
            | ForwardSearchHistory
            | SearchHistoryList
            | NonIncrementalReverseSearchHistory
            | NonIncrementalForwardSearchHistory
            | NonIncrementalReverseSearchHistoryAgain
            | NonIncrementalForwardSearchHistoryAgain
            | ViSearch
            | ViSearchAgain
            | ViVisualMode
            | ViVisualLineMode
            | ViOpenLineBelow
            | ViOpenLineAbove
            | ViRecordMacro
            | ExecuteNamedCommand
            | EditAndExecuteCommand
            | ExportCompletions
            | PrintLastKbdMacro
            | DumpFunctions
            | DumpVariables
            | DumpMacros
    )
}
