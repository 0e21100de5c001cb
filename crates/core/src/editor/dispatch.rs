//! The way of a key: from the queue, through the keymap, to a command.

use std::mem;

use super::{Editor, Ending, Event, Modal, Passing, State};
use crate::commands::{Bell, Call, Chain, Command, Family, Outcome, argument, macros, require, vi};
use crate::input::{Binding, CTRL_D, Match, Mode, Wait};
use crate::limits::{Limit, MAX_WAITING_KEYS};

/// Within a macro, a command costs one more key for each this many bytes of line it may have to cross.
const BYTES_PER_KEY: usize = 4096;
/// How many milliseconds a key such as `M-_` waits for the rest of a reply that it may be the start of.
const REPLY_WAIT: u64 = 150;
/// Long enough to read input that has already come.
const SHORTEST_WAIT: u64 = 1;

impl Editor {
    /// Does the next piece of work. False if that takes input, time or the host.
    pub(super) fn advance(&mut self) -> bool {
        self.matcher.reads_keypad = self.variables.enable_keypad;
        self.matcher.expects_cursor_report = self.screen.awaits_cursor_report();
        if let Some(running) = &self.running {
            if running.is_awaited {
                return self.stop_waiting();
            }
            self.end_command(false);
        }
        match mem::replace(&mut self.state, State::Editing) {
            State::Editing => self.read_key() || self.end_if_input_has(),
            State::ReadingChar { call, reader, quoted } => {
                self.read_char_for(call, reader, quoted) || self.end_if_input_has()
            }
            State::Deferred(command, call) => {
                let outcome = self.run(command, call);
                self.settle(outcome);
                true
            }
            State::Pasting(paste) => self.read_paste(paste),
            State::Listing(listing) => self.read_answer(listing) || self.end_if_input_has(),
            waiting @ (State::AwaitingCompletions(_) | State::AwaitingVerdict(_)) => {
                self.state = waiting;
                self.stop_waiting()
            }
            State::Finishing(ending) => {
                self.state = State::Finishing(ending);
                self.finish(ending);
                true
            }
            State::Idle => {
                self.state = State::Idle;
                false
            }
        }
    }

    /// Gives up on the program's answer for Ctrl+C, or rather than on any key. False if the wait goes on.
    fn stop_waiting(&mut self) -> bool {
        self.is_interrupt_due = self.queue.holds_interrupt();
        if !self.is_interrupt_due {
            if self.queue.peek().len() <= MAX_WAITING_KEYS {
                return false;
            }
            _ = self.refuse(Limit::WaitingKeys);
        }
        self.end_command(false);
        self.state = State::Editing;
        self.emit(Event::WaitCancelled).is_ok()
    }

    fn end_if_input_has(&mut self) -> bool {
        let Some(ending) = self.last_ending else { return false };
        let has_line = !self.buffer.is_empty() && self.refusal().is_none();
        self.state = State::Finishing(if has_line { ending } else { Ending::EndOfInput });
        true
    }

    /// Always false, for the caller to return.
    pub(super) fn need_input(&mut self, wait: Wait) -> bool {
        let timeout = u64::try_from(self.variables.keyseq_timeout).ok().filter(|&timeout| timeout > 0);
        match (wait, timeout) {
            (Wait::KeyseqTimeout, Some(timeout)) => self.wait_for(timeout),
            (Wait::Moment, _) => self.wait_for(timeout.unwrap_or(REPLY_WAIT).min(REPLY_WAIT)),
            _ => {}
        }
        false
    }

    /// The mode whose keymap reads the keys. A search takes text, even in vi's command mode.
    pub(super) fn keymap_mode(&self) -> Mode {
        if self.modal.reads_text() && self.mode == Mode::ViCommand { Mode::ViInsert } else { self.mode }
    }

    fn read_key(&mut self) -> bool {
        if self.matcher.is_idle() {
            self.queue.retire_macros();
            if self.type_plain_text() || self.type_into_search() || self.continue_argument() {
                return true;
            }
        }
        let (reads_text, mode) = (self.modal.reads_text(), self.keymap_mode());
        self.matcher.convert_meta = self.variables.convert_meta;
        self.matcher.drops_stray_prefix = self.options.is_hidden;
        let escape_is_key = reads_text || self.modal.menu().is_some() || self.options.is_hidden;
        let keymap = self.keymaps.get(mode, self.layers());
        match self.matcher.next(&mut self.queue, keymap, escape_is_key) {
            Match::Bound(_) if self.is_pasted_tab() => self.dispatch(Some(Command::SelfInsert.into())),
            Match::Bound(binding) => self.dispatch(Some(binding)),
            Match::Unbound => self.dispatch(None),
            Match::Ignored => {
                self.passing = Passing::No;
                self.queue.stop_macros();
                self.vi.cancel_operator();
            }
            Match::Again => {}
            Match::CursorReport(column) => self.screen.cursor_reported(column),
            // This is what people set keyseq-timeout to 0 for, and the one case in which that does not mean forever.
            Match::Pending(Wait::KeyseqTimeout)
                if self.variables.keyseq_timeout == 0
                    && (mode == Mode::ViInsert || reads_text)
                    && self.matcher.holds_lone_escape(&self.queue) =>
            {
                self.wait_for(SHORTEST_WAIT);
                return false;
            }
            Match::Pending(wait) => return self.need_input(wait),
        }
        true
    }

    /// Whether the key is a tab in the middle of a chunk, where nothing else would tell a paste from typing.
    fn is_pasted_tab(&self) -> bool {
        let marks_pastes = self.variables.enable_bracketed_paste
            && !(self.options.leaves_modes_alone || self.screen.is_dumb());
        self.options.keeps_pasted_tabs
            && self.matcher.keys() == b"\t"
            && self.mode != Mode::ViCommand
            && !(marks_pastes || self.queue.is_empty() || self.queue.is_playing())
    }

    /// Inserts a run of ordinary text at once, where that is all its keys would do one by one.
    fn type_plain_text(&mut self) -> bool {
        let is_ordinary = self.argument.is_none()
            && self.passing == Passing::No
            && self.modal.is_none()
            && !(self.overwrites || self.vi.is_overstriking() || self.vi.awaits_motion())
            && !(self.variables.convert_meta || self.queue.is_in_reply());
        let keymap = self.keymaps.get(self.mode, self.layers());
        let text = if is_ordinary { keymap.plain_text(self.queue.peek()) } else { "" };
        if text.is_empty() {
            return false;
        }
        self.recorder.record(text.as_bytes());
        self.buffer.type_text(&self.folds.escape(text));
        self.queue.consume(text.len());
        (self.chain, self.buffer.region_is_active) = (Chain::Typing, false);
        self.settle(Ok(()));
        true
    }

    /// Likewise for an incremental search, which would otherwise go over its whole text again for each key.
    fn type_into_search(&mut self) -> bool {
        let is_ordinary =
            self.passing == Passing::No && !(self.variables.convert_meta || self.queue.is_in_reply());
        if !(is_ordinary && matches!(self.modal, Modal::Isearch(_))) {
            return false;
        }
        let run = self.keymaps.get(self.keymap_mode(), self.layers()).plain_text(self.queue.peek());
        let is_text = |c: &char| !(c.is_control() || self.variables.isearch_terminators.contains(*c));
        let text: String = run.chars().take_while(is_text).collect();
        if !text.is_empty()
            && let Modal::Isearch(mut search) = self.modal.take()
        {
            self.recorder.record(text.as_bytes());
            self.queue.consume(text.len());
            let outcome = search.add_typed(self, &text);
            self.modal = Modal::Isearch(search);
            self.settle(outcome);
        }
        !text.is_empty()
    }

    fn continue_argument(&mut self) -> bool {
        let next = self.queue.peek().first().filter(|_| !self.queue.is_in_reply());
        let Some(&key) = next.filter(|&&key| self.argument.is_some_and(|argument| argument.takes(key)))
        else {
            return false;
        };
        self.queue.consume(1);
        self.recorder.record(&[key]);
        let outcome = argument::digit(self, Call::once(key.into()));
        self.settle(outcome);
        true
    }

    pub(super) fn dispatch(&mut self, binding: Option<Binding>) {
        self.passing = Passing::No;
        self.recorder.record(self.matcher.keys());
        let outcome = self.offer_keys(binding.as_ref()).unwrap_or_else(|| self.run_keys(binding));
        self.settle(outcome);
    }

    pub(crate) fn run_keys(&mut self, binding: Option<Binding>) -> Outcome {
        // A program's command for Ctrl+D ends input by passing the key on.
        let may_end_input = !(matches!(binding, Some(Binding::Program(_)))
            || self.argument.is_some()
            || self.vi.awaits_motion());
        if self.matcher.keys() == [CTRL_D] && self.buffer.is_empty() && may_end_input {
            self.state = State::Finishing(Ending::EndOfInput);
            return Ok(());
        }
        let key = self.matcher.last_char();
        let Some(binding) = binding else {
            (self.argument, self.chain) = (None, Chain::None);
            return Err(if self.vi.awaits_motion() { Bell } else { macros::abort(self) });
        };
        // A macro and an argument are both only the way to a command, and leave the rest to it.
        match &binding {
            Binding::Builtin(name) if name.command.family() == Family::Arguments => {
                name.command.run(self, Call::once(key))
            }
            Binding::Macro(_) => self.run_binding(&binding, Call::once(key)),
            _ if binding.command().is_some_and(|command| self.may_accept_hint(command))
                && self.ask_for_hint() =>
            {
                self.reread_keys();
                Ok(())
            }
            _ => {
                let count = self.argument.take().map(|argument| argument.count());
                let call = Call { count: count.unwrap_or(1), explicit: count.is_some(), key };
                let outcome = self.run_binding(&binding, call);
                if matches!(binding, Binding::Program(_)) {
                    self.keep_keys_to_pass();
                }
                outcome
            }
        }
    }

    fn may_accept_hint(&self, command: Command) -> bool {
        use Command::*;
        match command {
            ForwardChar | ForwardWord | ShellForwardWord | EndOfLine | DoLowercaseVersion
            | ArrowKeyPrefix => true,
            BackwardChar | BackwardWord | ShellBackwardWord => {
                self.argument.is_some_and(|argument| argument.count() < 0)
            }
            _ => false,
        }
    }

    pub(crate) fn run_binding(&mut self, binding: &Binding, call: Call) -> Outcome {
        if !matches!(binding, Binding::Macro(_)) {
            self.previous = mem::take(&mut self.chain);
            self.buffer.region_is_active = false;
        }
        match binding {
            Binding::Builtin(name) => {
                self.run(name.command, Call { key: name.key.unwrap_or(call.key), ..call })
            }
            Binding::Program(name) => self.begin_command(name, call),
            Binding::Macro(keys) => {
                self.recorder.unrecord(self.matcher.keys().len());
                self.play(keys, 1)
            }
        }
    }

    pub(crate) fn run(&mut self, command: Command, call: Call) -> Outcome {
        require(self.allows(command))?;
        if self.lacks_history_for(command, call) {
            return self.defer(command, call);
        }
        self.queue.charge(self.buffer.len() / BYTES_PER_KEY).or_else(|limit| self.refuse(limit))?;
        if self.mode == Mode::ViCommand || self.vi.awaits_motion() {
            vi::run(self, command, call)
        } else {
            command.run(self, call)
        }
    }

    /// What follows every command.
    pub(super) fn settle(&mut self, mut outcome: Outcome) {
        if self.buffer.take_overflow() {
            outcome = self.refuse(Limit::Line);
        }
        if self.recorder.take_overflow() {
            outcome = self.refuse(Limit::Recording);
        }
        if outcome.is_err() {
            self.ring();
        }
        vi::settle(self, outcome);
    }

    /// Puts the keys just matched back, to be matched again.
    pub(crate) fn reread_keys(&mut self) {
        self.recorder.unrecord(self.matcher.keys().len());
        self.matcher.reread(&mut self.queue);
        if self.passing == Passing::Running {
            self.passing = Passing::Rereading;
        }
    }

    pub(crate) fn play(&mut self, keys: &[u8], count: usize) -> Outcome {
        self.queue.play(keys, count).or_else(|limit| self.refuse(limit))
    }

    pub(crate) fn emit(&mut self, event: Event) -> Outcome {
        self.step.event = Some(event);
        Ok(())
    }

    /// Stops whatever ran into `limit`, and tells the user and the host why.
    pub(crate) fn refuse(&mut self, limit: Limit) -> Outcome {
        self.queue.stop_macros();
        if self.last_refusal.replace(limit) != Some(limit) {
            self.screen.print(&format!("keyline: {limit}"));
            self.step.refusal = Some(limit);
        }
        Err(Bell)
    }
}
