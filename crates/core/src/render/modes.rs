//! The terminal modes that are on while a line is read.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Modes {
    pub bracketed_paste: bool,
    pub keypad: bool,
    /// Kitty's keyboard protocol and xterm's modifyOtherKeys, which tell Shift+Enter from Enter.
    /// Kitty is also asked for alternate keys, without which a chord depends on the layout.
    /// Its request comes last, since in iTerm2 the other one undoes it.
    pub extended_keys: bool,
    /// Reverse video, for the visible bell.
    pub flash: bool,
}

impl Modes {
    /// One bit for each mode, from the lowest.
    pub(super) fn bits(self) -> u8 {
        let Self { bracketed_paste, keypad, extended_keys, flash } = self;
        [flash, extended_keys, keypad, bracketed_paste]
            .into_iter()
            .fold(0, |bits, on| bits << 1 | u8::from(on))
    }

    /// Writes what it takes to get from these modes to `wanted`.
    pub(super) fn switch(&mut self, wanted: Self, output: &mut String) {
        for (is, wanted, on, off) in [
            (self.bracketed_paste, wanted.bracketed_paste, "\x1b[?2004h", "\x1b[?2004l"),
            (self.keypad, wanted.keypad, "\x1b[?1h\x1b=", "\x1b[?1l\x1b>"),
            (self.extended_keys, wanted.extended_keys, "\x1b[>4;2m\x1b[>5u", "\x1b[>4m\x1b[<u"),
            (self.flash, wanted.flash, "\x1b[?5h", "\x1b[?5l"),
        ] {
            if is != wanted {
                output.push_str(if wanted { on } else { off });
            }
        }
        *self = wanted;
    }
}
