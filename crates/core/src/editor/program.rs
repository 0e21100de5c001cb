//! The program's own commands. One may take its time, run built-in commands, and pass its key on.

use std::mem;

use super::{Editor, Event, Modal};
use crate::commands::argument::Argument;
use crate::commands::{Call, Chain, Family, Name, Outcome, require};
use crate::input::{Binding, ESC};
use crate::limits::MAX_COUNT;

#[derive(Debug)]
pub(super) struct Running {
    /// The keys that are bound to it. It may also have been called by name, and then has none to pass on.
    keys: Option<Vec<u8>>,
    call: Call,
    has_run_builtin: bool,
    pub is_awaited: bool,
}

/// How far a key has come that a command has passed on. Until it is over, keys are matched without the program's
/// commands, or a key that is read again would call the same command for ever.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Passing {
    No,
    Running,
    Rereading,
}

impl Editor {
    pub(super) fn begin_command(&mut self, name: &str, call: Call) -> Outcome {
        require(!self.vi.awaits_motion())?;
        if self.matcher.keys() == [ESC] && self.vi.is_selecting() {
            // The program cannot see the selection, and so cannot know to pass Escape on.
            return self.pass(&[ESC], call);
        }
        self.running = Some(Running { keys: None, call, has_run_builtin: false, is_awaited: false });
        // A built-in that it runs, or passes its key to, follows the command before it.
        self.chain = mem::take(&mut self.previous);
        self.buffer.begin_group();
        self.emit(Event::Command { name: name.to_owned(), count: call.count })
    }

    /// The keys just matched have called the command that has just begun.
    pub(super) fn keep_keys_to_pass(&mut self) {
        if let Some(running) = &mut self.running {
            running.keys = Some(self.matcher.keys().to_vec());
        }
    }

    /// Has keys wait until [`end_command`](Self::end_command), rather than until the next step.
    pub fn await_command(&mut self) {
        if let Some(running) = &mut self.running {
            running.is_awaited = true;
        }
    }

    /// Runs a built-in as part of the program's command. What it asks of the program is returned, to be
    /// answered at once. Any other event comes with the next step.
    pub fn run_builtin(&mut self, name: &'static Name, count: Option<i32>) -> Option<Event> {
        let running = self.running.as_mut()?;
        running.has_run_builtin = true;
        let call = Call {
            count: count.unwrap_or(1).clamp(-MAX_COUNT, MAX_COUNT),
            explicit: count.is_some(),
            ..running.call
        };
        if !self.modal.is_none() {
            // What is open knows some keys by themselves and has others read again, and this is not about the key.
            self.matcher.assume(&[]);
        }
        // Each history entry has an undo list of its own, in which no group may be left open.
        let may_leave_line = name.command.family() == Family::History;
        if may_leave_line {
            self.buffer.end_group();
        }
        let (binding, earlier) = (Binding::Builtin(name), self.step.event.take());
        let outcome = self.offer_keys(Some(&binding)).unwrap_or_else(|| self.run_binding(&binding, call));
        if may_leave_line {
            self.buffer.begin_group();
        }
        self.settle(outcome);
        let question = self
            .step
            .event
            .take_if(|event| matches!(event, Event::Enter | Event::Newline | Event::Complete { .. }));
        self.step.event = earlier.or(self.step.event.take());
        question
    }

    /// With `passes`, the key then does what it would do without the program's binding.
    pub fn end_command(&mut self, passes: bool) {
        let Some(Running { keys, call, has_run_builtin, .. }) = self.running.take() else { return };
        self.buffer.end_group();
        let outcome = match keys.filter(|_| passes && self.is_editing() && self.step.event.is_none()) {
            Some(keys) => self.pass(&keys, call),
            None if has_run_builtin => Ok(()),
            None => {
                (self.chain, self.modal) = (Chain::None, Modal::None);
                Ok(())
            }
        };
        self.settle(outcome);
    }

    fn pass(&mut self, keys: &[u8], call: Call) -> Outcome {
        self.matcher.assume(keys);
        self.argument = call.explicit.then(|| Argument::of(call.count));
        self.passing = Passing::Running;
        let binding = self.keymaps.get(self.keymap_mode(), self.layers()).binding(keys);
        let outcome = if binding.is_some() || (keys == [ESC] && !self.modal.is_none()) {
            self.offer_keys(binding.as_ref()).unwrap_or_else(|| self.run_keys(binding))
        } else {
            // They are several keys, or the start of one.
            self.reread_keys();
            Ok(())
        };
        if self.passing == Passing::Running {
            self.passing = Passing::No;
        }
        outcome
    }

    pub fn is_menu_open(&self) -> bool {
        self.modal.menu().is_some()
    }
}
