//! Variables, bindings and options, as the init file and the program set them.

use super::{Editor, Hints, MenuMode, Options};
use crate::commands::Name;
use crate::input::{Binding, KeymapName, KeymapPool, Match, Mode};
use crate::variables::{Variable, Variables};

impl Editor {
    /// Whether a line is secret must not change while it is read.
    pub fn set_options(&mut self, options: Options) {
        self.options = options;
        if self.is_secret() {
            // Nothing may be asked about a secret.
            let options = &mut self.options;
            (options.completes, options.checks_completeness, options.indents, options.highlights) =
                Default::default();
            (options.filters_pastes, options.watches) = Default::default();
        }
        if self.is_secret() || self.options.is_hidden {
            (self.options.hints, self.options.menu) = (Hints::Off, MenuMode::Off);
        }
        if self.options.is_hidden && self.is_reading() {
            self.enter_hidden_line();
        }
    }

    pub fn variables(&self) -> &Variables {
        &self.variables
    }

    /// An error says what values the variable takes.
    pub fn set_variable(&mut self, variable: &Variable, value: &str) -> Result<(), String> {
        self.variables.set(variable, value)?;
        self.keymaps.set_dialect(self.variables.vi_dialect);
        self.walk.history.set_limit(usize::try_from(self.variables.history_size).ok());
        Ok(())
    }

    /// Ends a run of settings: `keymap` names the keymap in use again, and a new editing mode takes over.
    pub fn finish_settings(&mut self) {
        let first = self.variables.editing_mode.first_mode();
        self.set_mode(if self.is_vi() == (first != Mode::Emacs) { self.mode } else { first });
    }

    pub fn share_keymaps(&mut self, pool: &mut KeymapPool) {
        pool.share(&mut self.keymaps);
    }

    pub fn mode(&self) -> Mode {
        self.mode
    }

    pub(crate) fn set_mode(&mut self, mode: Mode) {
        self.mode = mode;
        self.variables.keymap = KeymapName::of(mode);
    }

    /// Makes `name` bindable. Its keys raise [`Event::Command`](super::Event::Command).
    pub fn define_command(&mut self, name: &str) {
        if !self.program_commands.iter().any(|known| **known == *name) {
            self.program_commands.push(name.into());
        }
    }

    /// The program's own commands come before built-in ones of the same name.
    pub fn command_named(&self, name: &str) -> Option<Binding> {
        let own = self.program_commands.iter().find(|known| known.eq_ignore_ascii_case(name));
        own.cloned().map(Binding::Program).or_else(|| Name::find(name).map(Binding::Builtin))
    }

    /// Binds `keys`, or with `None` unbinds them.
    pub fn bind(&mut self, keymap: KeymapName, keys: &[u8], binding: Option<Binding>) {
        self.keymaps.bind(keymap.mode, &keymap.qualify(keys), binding);
    }

    pub fn binding(&self, keymap: KeymapName, keys: &[u8]) -> Option<Binding> {
        self.keymaps[keymap.mode].binding(&keymap.qualify(keys))
    }

    /// Matches the next queued keys against `keymap`, without running them.
    pub fn identify_keys(&mut self, keymap: KeymapName) -> Option<(&[u8], Option<Binding>)> {
        self.matcher.reads_keypad = self.variables.enable_keypad;
        let binding = loop {
            match self.matcher.next(&mut self.queue, &self.keymaps[keymap.mode], true) {
                Match::Again | Match::CursorReport(_) => {}
                Match::Pending(_) => return None,
                Match::Bound(binding) => break Some(binding),
                Match::Unbound | Match::Ignored => break None,
            }
        };
        Some((self.matcher.keys(), binding))
    }

    pub fn bindings(&self, mode: Mode) -> Vec<(Vec<u8>, &Binding)> {
        self.keymaps[mode].entries()
    }
}
