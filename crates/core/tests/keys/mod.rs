//! An editor that a test types into.

use std::mem;

use keyline_core::{Binding, Editor, Event, KeymapName, Options, Size, TerminalKind, Variable};

pub trait Keys {
    fn with(options: Options) -> Self;
    fn set(&mut self, variable: &str, value: &str);
    /// Binds `keys` in the keymap in use, to a command or to a macro in quotes.
    fn bind_to(&mut self, keys: &str, target: &str);
    /// Starts a line under other options.
    fn restart(&mut self, options: Options);
    /// Runs `keys` as far as the first event.
    fn keys(&mut self, keys: &str) -> Option<Event>;
    fn written(&mut self) -> String;
}

impl Keys for Editor {
    fn with(options: Options) -> Self {
        let mut editor = Self::new(TerminalKind::default(), Size::new(80, 24));
        editor.restart(options);
        editor
    }

    fn set(&mut self, variable: &str, value: &str) {
        assert_eq!(Variable::named(variable).map(|known| self.set_variable(known, value)), Some(Ok(())));
        self.finish_settings();
    }

    fn bind_to(&mut self, keys: &str, target: &str) {
        let played = target.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let binding =
            played.map(|keys| Binding::Macro(keys.as_bytes().into())).or(self.command_named(target));
        assert!(binding.is_some(), "no command is named {target}");
        self.bind(KeymapName::of(self.mode()), keys.as_bytes(), binding);
    }

    fn restart(&mut self, options: Options) {
        self.set_options(options);
        self.begin("> ", "");
    }

    fn keys(&mut self, keys: &str) -> Option<Event> {
        self.feed(keys.as_bytes());
        self.step().event
    }

    fn written(&mut self) -> String {
        mem::take(self.output())
    }
}

pub fn line(text: &str) -> Option<Event> {
    Some(Event::Line(text.into()))
}

pub fn secret() -> Options {
    Options { mask: Some("*".into()), ..Options::default() }
}
