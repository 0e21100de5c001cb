//! A host that arbitrary bytes drive, for the property tests and the fuzzer.

use keyline_core::{
    Binding, COMMANDS, Candidate, Editor, Event, Hints, KeymapName, MenuMode, Offer, Options, Size,
    TerminalKind, VARIABLES, Value, Variable,
};

/// In a script, the byte after this one is something that happens rather than a key.
pub const INCIDENT: u8 = 0xff;

/// Longer lines only make a run slow.
const LONG_ENOUGH: usize = 1 << 14;

const TOKENS: [&str; 12] = [
    "a b",
    "日本語",
    "\n",
    "\r",
    "\x08",
    "\x1b[3",
    "1m",
    "\x1b[K",
    "\x1b[9G",
    "👍",
    "\u{301}",
    "a longer run of text",
];

/// The keys that run the command with this index, in any keymap.
pub fn keys_of_command(index: u8) -> Vec<u8> {
    format!("\x1c{}", char::from(index)).into()
}

pub struct Host {
    pub editor: Editor,
    pub lines: Vec<String>,
    /// The text, as kept from what the editor says was appended.
    copy: String,
}

impl Host {
    /// Each bit of `features` switches one on.
    pub fn new(features: u32) -> Self {
        let has = |bit: u32| features & (1 << bit) != 0;
        let kind = if has(0) && has(1) { TerminalKind::Dumb } else { TerminalKind::Rewrapping };
        let mut editor = Editor::new(kind, Size::new(12, 4));
        editor.set_options(Options {
            continuation_prompt: "\x1b[2m日".into(),
            right_prompt: if has(2) { "r" } else { "" }.into(),
            transient_prompt: has(3).then(String::new),
            mask: (has(4) && has(5)).then(|| "•".into()),
            checks_completeness: has(6),
            indents: has(6),
            highlights: has(7),
            hints: [Hints::Off, Hints::FromHistory, Hints::FromHost]
                [usize::from(has(8)) + usize::from(has(9))],
            menu: [MenuMode::Off, MenuMode::OnTab, MenuMode::WhileTyping]
                [usize::from(has(10)) + usize::from(has(11))],
            is_hidden: has(13) && has(14),
            validates: has(16),
            filters_pastes: has(17),
            numbers_lines: has(18),
            watches: has(19),
            placeholder: if has(19) { "ask 日本 anything" } else { "" }.into(),
            completes: true,
            colored: true,
            ..Options::default()
        });
        for keymap in &KeymapName::ALL[..3] {
            for (key, name) in (0..).zip(COMMANDS) {
                editor.bind(*keymap, &keys_of_command(key), Some(Binding::Builtin(name)));
            }
            editor.bind(*keymap, b"\x1e", Some(Binding::Macro(b"\x1bb(\x1bf)".as_slice().into())));
            for keys in ["\x1b", "\r", "ab", "\x1d"].iter().filter(|_| has(20)) {
                editor.bind(*keymap, keys.as_bytes(), Some(Binding::Program("own".into())));
            }
        }
        editor.set_footer(if has(21) { "\x1b[1mone 😀\ntwo" } else { "" });
        for entry in ["ab 'c d' ~/e|f", "日本 e\u{301}😀", "a\n  b\n", "(a[b]c)"] {
            editor.history_mut().push(entry);
        }
        let mut host = Self { editor, lines: Vec::new(), copy: String::new() };
        host.set("editing-mode", if has(12) { "vi" } else { "emacs" });
        host.set("vi-dialect", if has(15) { "vim" } else { "readline" });
        host.begin("\x1b[1mtwo\n> ", "");
        host
    }

    pub fn begin(&mut self, prompt: &str, initial: &str) {
        self.editor.begin(prompt, initial);
        self.copy.clear();
    }

    fn set(&mut self, name: &str, value: &str) {
        assert_eq!(
            Variable::named(name).map(|variable| self.editor.set_variable(variable, value)),
            Some(Ok(()))
        );
    }

    /// Plays keys and incidents.
    pub fn play(&mut self, script: &[u8]) {
        let mut bytes = script.iter().copied();
        while self.editor.line().len() < LONG_ENOUGH {
            let keys: Vec<_> = bytes.by_ref().take_while(|&byte| byte != INCIDENT).collect();
            self.feed(&keys);
            let Some(incident) = bytes.next() else { return };
            self.undergo(incident);
        }
    }

    fn undergo(&mut self, incident: u8) {
        let (editor, detail) = (&mut self.editor, incident >> 3);
        match incident & 7 {
            0 | 1 => editor.time_out(),
            2 => editor.resize(Size::new(detail.into(), (detail % 5).into()), false),
            3 if detail == 0 => editor.print("note"),
            3 => editor.write(TOKENS[usize::from(detail) % TOKENS.len()]),
            4 if detail == 0 => editor.history_mut().clear(),
            4 => editor.set_line(&format!("{}é", editor.line()), detail.into()),
            5 => match detail % 4 {
                0 => editor.step_aside(),
                1 => {
                    let typed_ahead = editor.take_typed_ahead();
                    assert!(!editor.has_typed_ahead());
                    editor.feed(&typed_ahead);
                }
                other => editor.hold_frames(other == 2),
            },
            _ => {
                let variable = &VARIABLES[usize::from(detail * 2 + (incident & 1)) % VARIABLES.len()];
                match editor.variables().get(variable) {
                    Value::Boolean(on) => self.set(variable.name, if on { "off" } else { "on" }),
                    Value::Number(_) => self.set(variable.name, "2"),
                    Value::Text(_) | Value::Choice(_) => {}
                }
            }
        }
    }

    /// Runs `keys`, answering every event.
    pub fn feed(&mut self, keys: &[u8]) {
        self.editor.feed(keys);
        while let Some(event) = self.editor.step().event {
            self.answer(event);
        }
        match self.editor.take_appended() {
            Some(appended) => self.copy.push_str(&appended),
            None => self.copy = self.editor.line().into(),
        }
        assert_eq!(self.copy, self.editor.line());
        let output = std::mem::take(self.editor.output());
        assert!(!output.contains(|c: char| c.is_control() && !"\x07\x08\n\r\x1b".contains(c)), "{output:?}");
        assert!(!output.contains("\x1b]") && !output.contains("\x1bP"), "{output:?}");
    }

    fn answer(&mut self, event: Event) {
        let (line, editor) = (self.editor.line().into_owned(), &mut self.editor);
        match event {
            Event::Line(line) => {
                self.lines.push(line);
                self.begin("> ", "");
            }
            Event::Interrupt | Event::EndOfInput => self.begin("", ""),
            Event::Enter if line.len().is_multiple_of(2) => editor.accept(),
            Event::Enter | Event::Newline => editor.insert_newline(" "),
            Event::Complete { .. } => {
                let candidates = ["ab", "abc", "Aé", "日本", "日\x1b]"]
                    .map(|text| Candidate { text: text.into(), ..Candidate::default() });
                editor.offer(Offer { candidates: candidates.into(), ..Offer::default() });
            }
            Event::Highlight => editor.set_highlight(&line.replace('a', "\x1b[31ma\x1b[m")),
            Event::Hint => editor.set_hint("\u{301} hint\x01"),
            Event::Validate(text) => {
                editor.set_verdict(text.len().is_multiple_of(3).then_some("no \x1b] 日\nno"))
            }
            Event::Paste(text) => editor.paste(&text, Some("[a 日\x1b] paste]")),
            Event::Continuations(_) => editor.add_continuations(vec!["|".repeat(line.len() % 20)]),
            Event::Command { .. } => {
                let question = editor.run_builtin(&COMMANDS[line.len() * 7 % COMMANDS.len()], None);
                question.into_iter().for_each(|question| self.answer(question));
                self.editor.end_command(line.len() % 4 != 1);
            }
            Event::FindHome { .. } => editor.expand_tilde(Some("/é")),
            _ => {}
        }
    }
}
