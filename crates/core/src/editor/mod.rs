//! The editor's state, and the life of a line: begin, feed, step, finish.

mod answers;
mod decoration;
mod dispatch;
mod folding;
mod late_history;
mod literal;
mod modal;
mod privacy;
mod program;
mod protocol;
mod settings;
mod sharing;
mod surroundings;
mod typed_ahead;
mod validation;
mod view;

use std::borrow::Cow;
use std::mem;
use std::sync::Arc;
use std::time::Duration;

pub use late_history::Known;
pub(crate) use modal::Modal;
use program::Passing;
pub use protocol::{Event, Hints, MenuMode, Options, Step};

use crate::commands::argument::Argument;
use crate::commands::macros::Recorder;
use crate::commands::search::LineSearch;
use crate::commands::vi::{self, Vi};
use crate::commands::{Call, Chain, Command, Outcome, complete, history};
use crate::completion::Listing;
use crate::history::{History, Walk};
use crate::input::{Keymaps, Matcher, Mode, Paste, Queue};
use crate::limits::{Limit, MAX_OUTPUT};
use crate::render::{Markup, Screen, Size, TerminalKind};
use crate::text::folds::Folds;
use crate::text::{Buffer, KillRing};
use crate::variables::Variables;

/// What a command does with the character that it asked for.
pub(crate) type CharReader = fn(&mut Editor, Call, char) -> Outcome;

/// What the next input is for. No command blocks: one that needs more leaves a state behind.
#[derive(Debug, Default)]
pub(crate) enum State {
    /// No line is being read, so input waits.
    #[default]
    Idle,
    Editing,
    ReadingChar {
        call: Call,
        reader: CharReader,
        quoted: bool,
    },
    /// A command waits for the host to bring the history.
    Deferred(Command, Call),
    Pasting(Paste),
    AwaitingCompletions(complete::Purpose),
    /// Of this revision of the buffer.
    AwaitingVerdict(u64),
    Listing(Listing),
    /// The line is over but for its last frame.
    Finishing(Ending),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Accept,
    Interrupt,
    EndOfInput,
}

#[derive(Debug)]
pub struct Editor {
    pub(crate) variables: Variables,
    pub(crate) keymaps: Keymaps,
    pub(crate) program_commands: Vec<Arc<str>>,
    pub(crate) options: Options,

    pub(crate) queue: Queue,
    pub(crate) matcher: Matcher,
    pub(crate) recorder: Recorder,
    /// Set once input has ended: how a line that is unfinished then ends.
    last_ending: Option<Ending>,

    pub(crate) state: State,
    pub(crate) mode: Mode,
    pub(crate) overwrites: bool,
    pub(crate) argument: Option<Argument>,
    /// What the command before the running one left to be continued.
    pub(crate) previous: Chain,
    /// What the running command leaves.
    pub(crate) chain: Chain,
    pub(crate) vi: Vi,
    pub(crate) modal: Modal,
    running: Option<program::Running>,
    passing: Passing,

    pub(crate) buffer: Buffer,
    pub(crate) folds: Folds,
    pub(crate) kill_ring: KillRing,
    pub(crate) walk: Walk,
    known_history: Known,
    /// The history entry that the next line starts with.
    pub(crate) next_entry: Option<usize>,
    pub(crate) last_isearch: String,
    pub(crate) last_search: Option<Box<LineSearch>>,
    /// What other lines remember, while a hidden one is read.
    set_aside: Option<Box<privacy::Memory>>,

    pub(crate) screen: Screen,
    view: view::View,
    decoration: decoration::Decoration,
    surroundings: surroundings::Surroundings,
    footer: Vec<Markup>,
    verdict: validation::Verdict,
    /// Whether a Ctrl+C further on in the queue has ended a wait for the program.
    is_interrupt_due: bool,
    /// Whether Ctrl+C has broken off the paste of a secret or hidden line, and no input has come since.
    has_interrupted_private_paste: bool,
    step: Step,
    /// The limit last shown, so that a flood of input shows it once.
    last_refusal: Option<Limit>,
}

impl Editor {
    pub fn new(kind: TerminalKind, size: Size) -> Self {
        Self {
            variables: Variables::default(),
            keymaps: Keymaps::default(),
            program_commands: Vec::new(),
            options: Options::default(),
            queue: Queue::default(),
            matcher: Matcher::default(),
            recorder: Recorder::default(),
            last_ending: None,
            state: State::Idle,
            mode: Mode::Emacs,
            overwrites: false,
            argument: None,
            previous: Chain::None,
            chain: Chain::None,
            vi: Vi::default(),
            modal: Modal::None,
            running: None,
            passing: Passing::No,
            buffer: Buffer::default(),
            folds: Folds::default(),
            kill_ring: KillRing::default(),
            walk: Walk::default(),
            known_history: Known::All,
            next_entry: None,
            last_isearch: String::new(),
            last_search: None,
            set_aside: None,
            screen: Screen::new(kind, size),
            view: view::View::default(),
            decoration: decoration::Decoration::default(),
            surroundings: surroundings::Surroundings::default(),
            footer: Vec::new(),
            verdict: validation::Verdict::None,
            is_interrupt_due: false,
            has_interrupted_private_paste: false,
            step: Step::default(),
            last_refusal: None,
        }
    }

    /// Starts a line that holds `initial`.
    pub fn begin(&mut self, prompt: &str, initial: &str) {
        self.drop_line();
        self.folds.make_room();
        self.set_prompt(prompt);
        self.set_mode(self.variables.editing_mode.first_mode());
        self.walk.restart(self.variables.revert_all_at_newline);
        self.vi.begin_line();
        if self.options.is_hidden {
            self.enter_hidden_line();
        }
        // The host's copy of the text starts empty.
        self.buffer.take_appended();
        self.buffer.insert(&self.folds.fold(initial));
        self.buffer.forget_undo();
        if self.is_secret() {
            self.recorder.cancel();
        } else if let Some(number) = self.next_entry.take() {
            self.go_to_entry(number);
            history::place_cursor(self);
        }
        self.screen.expect_foreign_output();
        self.state = State::Editing;
    }

    /// Queues input. Nothing runs before [`step`](Self::step).
    pub fn feed(&mut self, bytes: &[u8]) {
        self.queue.push(bytes);
        self.matcher.expired = false;
        self.has_interrupted_private_paste = false;
        self.note_input(bytes.len());
    }

    /// The last step's wait ran out.
    pub fn time_out(&mut self) {
        self.matcher.expired |= !self.view.end_effect();
    }

    /// No more input will come. What is queued still runs.
    pub fn end_input(&mut self, accept_unfinished_line: bool) {
        self.last_ending = Some(if accept_unfinished_line { Ending::Accept } else { Ending::EndOfInput });
        self.matcher.expired = true;
    }

    /// Runs queued keys until they run out or the host is needed. In the first case it paints one frame.
    pub fn step(&mut self) -> Step {
        let full = self.output().len() + MAX_OUTPUT;
        while self.step.event.is_none() && self.advance() {
            if self.output().len() >= full {
                self.step.event.get_or_insert(Event::Flush);
            }
        }
        if self.step.event.is_none() {
            self.present();
        }
        mem::take(&mut self.step)
    }

    /// The bytes to write to the terminal. The host clears them once it has.
    pub fn output(&mut self) -> &mut String {
        self.screen.output()
    }

    /// Gives the line up, and leaves it on screen.
    pub fn cancel(&mut self) {
        if !matches!(self.state, State::Idle) {
            self.leave_line("");
            self.drop_line();
        }
    }

    /// Frees all that only editing needs. The variables and the history stay.
    pub fn retire(&mut self) {
        let retired = mem::replace(self, Self::new(TerminalKind::Dumb, self.screen.size()));
        (self.variables, self.walk.history) = (retired.variables, retired.walk.history);
    }

    /// The text being edited. A secret is not given out before it is accepted.
    pub fn line(&self) -> Cow<'_, str> {
        self.text_up_to(self.buffer.len())
    }

    /// What has been added to the end of the text since the last call, or since the line began empty.
    /// `None` if any of the earlier text has changed, and for a secret.
    pub fn take_appended(&mut self) -> Option<String> {
        let appended = if self.is_secret() { None } else { self.buffer.take_appended() }?.into_owned();
        Some(self.folds.text_of(appended.into()).into_owned())
    }

    pub fn before_cursor(&self) -> Cow<'_, str> {
        self.text_up_to(self.buffer.point())
    }

    fn text_up_to(&self, end: usize) -> Cow<'_, str> {
        self.unfolded_slice(0..if self.is_secret() { 0 } else { end })
    }

    pub fn history(&self) -> &History {
        &self.walk.history
    }

    pub fn history_mut(&mut self) -> &mut History {
        self.decoration.forget_hint();
        &mut self.walk.history
    }

    /// Paints the last frame and tells the host. A highlighter gets its turn first.
    fn finish(&mut self, ending: Ending) {
        if (ending == Ending::Accept && !self.may_accept())
            || self.ask_for_highlight()
            || self.ask_for_continuations()
        {
            return;
        }
        match ending {
            Ending::EndOfInput if self.options.passes_signal_keys => self.present(),
            Ending::Interrupt => self.leave_line(self.echo("^C")),
            _ => self.leave_line(""),
        }
        self.walk.keep_point(&self.buffer);
        self.step.event = Some(match ending {
            Ending::Accept => Event::Line(self.unfolded_slice(0..self.buffer.len()).into_owned()),
            Ending::Interrupt => Event::Interrupt,
            Ending::EndOfInput => Event::EndOfInput,
        });
        self.drop_line();
        if !self.has_typed_ahead() {
            self.release_terminal();
        }
    }

    fn drop_line(&mut self) {
        self.unread_paste();
        self.remember_folds();
        vi::insertion::remember_typing(self);
        if self.buffer.is_secret() && self.is_reading() {
            // Half-matched keys are part of the secret.
            self.matcher.assume(&[]);
        }
        self.leave_hidden_line();
        self.buffer.reset(self.is_secret());
        self.decoration = decoration::Decoration::default();
        self.surroundings = surroundings::Surroundings::default();
        (self.running, self.passing, self.verdict) = (None, Passing::No, validation::Verdict::None);
        self.is_interrupt_due = false;
        self.view.end_effect();
        (self.state, self.chain, self.overwrites) = (State::Idle, Chain::None, false);
        (self.argument, self.modal, self.last_refusal) = (None, Modal::None, None);
    }

    pub(crate) fn is_vi(&self) -> bool {
        self.mode != Mode::Emacs
    }

    fn wait_for(&mut self, milliseconds: u64) {
        self.step.wait = Some(Duration::from_millis(milliseconds));
    }
}
