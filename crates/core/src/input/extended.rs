//! Reads kitty's and modifyOtherKeys' codes, and gives the other ways in which the same key is sent.

use super::ESC;

const SHIFT: u32 = 1;
const ALT: u32 = 2;
const CTRL: u32 = 4;
const CAPS_LOCK: u32 = 64;
const NUM_LOCK: u32 = 128;
const RELEASE: u32 = 3;

const MENU: u32 = 57363;
const KEYPAD_0: u32 = 57399;
const KEYPAD_BEGIN: u32 = 57427;

/// What the keys from keypad 0 on stand for.
const KEYPAD_CHARACTERS: &[u8; 18] = b"0123456789./*-+\r=,";
/// Likewise those after them: the arrows, Page Up, Page Down, Home, End, Insert, Delete and Begin.
const KEYPAD_FUNCTIONS: [(u32, char); 11] = [
    (1, 'D'),
    (1, 'C'),
    (1, 'A'),
    (1, 'B'),
    (5, '~'),
    (6, '~'),
    (1, 'H'),
    (1, 'F'),
    (2, '~'),
    (3, '~'),
    (1, 'E'),
];

/// A key event, as a control sequence reports it.
#[derive(Clone, Copy, Debug)]
pub struct Key<'a> {
    code: u32,
    /// The sequence's last character, which is `u` if `code` is a code point.
    end: char,
    shifted: Option<char>,
    /// The key in the same place on a US keyboard.
    base: Option<char>,
    /// Without the lock keys.
    modifiers: u32,
    has_caps_lock: bool,
    is_release: bool,
    is_modify_other_keys: bool,
    /// The code points that the key types, with colons between them.
    text: &'a str,
}

impl<'a> Key<'a> {
    pub fn parse(sequence: &'a [u8]) -> Option<Self> {
        let body = str::from_utf8(sequence).ok()?.strip_prefix("\x1b[")?;
        let (parameters, end) = (body.get(..body.len().checked_sub(1)?)?, body.chars().next_back()?);
        if !parameters.bytes().all(|byte| matches!(byte, b'0'..=b';')) {
            return None;
        }
        let field = |index| parameters.split(';').nth(index).unwrap_or_default();
        let number = |index, part| field(index).split(':').nth(part)?.parse::<u32>().ok();
        let modifiers = number(1, 0).unwrap_or(1).saturating_sub(1);
        let key = Self {
            code: number(0, 0).unwrap_or(1),
            end,
            shifted: number(0, 1).and_then(char::from_u32),
            base: number(0, 2).and_then(char::from_u32),
            modifiers: modifiers & !(CAPS_LOCK | NUM_LOCK),
            has_caps_lock: modifiers & CAPS_LOCK != 0,
            is_release: number(1, 1) == Some(RELEASE),
            is_modify_other_keys: (number(0, 0), end) == (Some(27), '~'),
            text: "",
        };
        match (number(0, 0), end) {
            (Some(_), 'u') => Some(Self { text: field(2), ..key }.unshifted()),
            (Some(27), '~') => Some(Self { code: number(2, 0)?, end: 'u', ..key }.already_shifted()),
            (Some(_), '~') | (None | Some(1), 'A'..='F' | 'H' | 'P'..='S') => Some(key),
            _ => None,
        }
    }

    /// xterm and tmux name a letter by its capital, and kitty by its small form.
    fn unshifted(self) -> Self {
        let capital = self.character().filter(|c| c.is_uppercase() && self.has(SHIFT));
        match capital.and_then(|c| c.to_lowercase().next()) {
            Some(small) => Self { code: small.into(), shifted: capital, ..self },
            None => self,
        }
    }

    /// xterm names the character that the key types, which is a small letter if Shift undoes Caps Lock.
    fn already_shifted(self) -> Self {
        Self { shifted: self.character().filter(|_| !self.has(CTRL)), ..self }.unshifted()
    }

    fn has(self, modifiers: u32) -> bool {
        self.modifiers & modifiers != 0
    }

    /// The private use area holds function keys.
    pub fn character(self) -> Option<char> {
        char::from_u32(self.code).filter(|c| self.end == 'u' && !matches!(c, '\0' | '\u{e000}'..='\u{f8ff}'))
    }

    /// The character with Shift applied.
    fn shown(self) -> Option<char> {
        let c = self.character()?;
        Some(if self.has(SHIFT) { self.shifted.unwrap_or_else(|| capital(c)) } else { c })
    }

    /// Whether legacy terminals send nothing for it: a release, or a lock or modifier key by itself.
    pub fn is_silent(self) -> bool {
        self.is_release || (self.end == 'u' && matches!(self.code, 57358..=57360 | 57441..=57454))
    }

    /// The key that legacy terminals do not tell this one from.
    fn equivalent(self) -> Self {
        let (code, end) = match (self.code, self.end) {
            (MENU, 'u') => (29, '~'),
            (code @ KEYPAD_0..=KEYPAD_BEGIN, 'u' | '~') => {
                let index = (code - KEYPAD_0) as usize;
                match KEYPAD_CHARACTERS.get(index) {
                    Some(&byte) => (byte.into(), 'u'),
                    None => KEYPAD_FUNCTIONS[index - KEYPAD_CHARACTERS.len()],
                }
            }
            (code @ 11..=14, '~') => (1, char::from(b'P' + (code - 11) as u8)),
            other => other,
        };
        Self { code, end, ..self }
    }

    /// The US key, for a chord on a key beyond ASCII. So Ctrl+С is Ctrl+C, and AZERTY's Ctrl+A stays Ctrl+A.
    fn in_base_layout(self) -> Self {
        match self.base {
            Some(base) if self.code > 0x7f && self.has(CTRL | ALT) && !self.has(SHIFT) => {
                Self { code: base.into(), ..self }
            }
            _ => self,
        }
    }

    /// Its shortest code, with no lock keys, alternate keys, event type or text.
    fn spelling(self) -> Vec<u8> {
        let Self { code, end, modifiers, .. } = self;
        match (modifiers, end) {
            (0, 'u' | '~') => format!("\x1b[{code}{end}"),
            (0, _) => format!("\x1b[{end}"),
            _ => format!("\x1b[{code};{}{end}", modifiers + 1),
        }
        .into()
    }

    /// Its codes as kitty, xterm and tmux send them.
    fn spellings(self) -> impl Iterator<Item = Vec<u8>> {
        let shown = self.shown().map(u32::from);
        let xterm = shown.map(|code| format!("\x1b[27;{};{code}~", self.modifiers + 1).into());
        let tmux = shown.map(|code| Self { code, ..self }.spelling());
        [Some(self.spelling()), xterm, tmux].into_iter().flatten()
    }

    /// All that a binding of this key may be written as, the most exact first.
    pub fn names(self) -> impl Iterator<Item = Vec<u8>> {
        let plain = self.equivalent();
        let meta = plain.legacy_in_layout().filter(|_| self.modifiers == ALT);
        [self, plain, plain.in_base_layout()].into_iter().flat_map(Self::spellings).chain(meta)
    }

    /// What a legacy terminal sends. `None` if it has no such key, or would send a chord as text.
    pub fn legacy(self) -> Option<Vec<u8>> {
        self.equivalent().in_base_layout().legacy_in_layout()
    }

    fn legacy_in_layout(self) -> Option<Vec<u8>> {
        match (self.end, self.modifiers) {
            ('P'..='S', 0) => return Some(format!("\x1bO{}", self.end).into()),
            ('u', ..=0b111) => {}
            // Enter, Tab, Backspace and Escape take no notice of Super, Hyper and Meta.
            ('u', _) if matches!(self.code, 9 | 13 | 27 | 127) => {}
            ('u', _) => return None,
            _ => return Some(self.spelling()),
        }
        if !self.has(CTRL | ALT) && !self.text.is_empty() {
            let points = self.text.split(':').filter_map(|point| char::from_u32(point.parse().ok()?));
            let text: String = points.filter(|c| !c.is_control()).collect();
            if !text.is_empty() {
                return Some(text.into());
            }
        }
        let key = match self.shown()? {
            '\t' if self.has(SHIFT) => "\x1b[Z".into(),
            c if self.has(CTRL) => self.with_control(c)?.into(),
            // The micro sign's capital is Greek, and no keyboard types that for it.
            c if self.has_caps_lock && self.modifiers == 0 && c != 'µ' => capital(c).into(),
            c => String::from(c),
        };
        Some(self.has(ALT).then_some(ESC).into_iter().chain(key.into_bytes()).collect())
    }

    fn with_control(self, c: char) -> Option<char> {
        Some(match c {
            ' ' | '2' => '\0',
            '3'..='7' => char::from(c as u8 - b'3' + ESC),
            '~' => '\x1e',
            '/' => '\x1f',
            '?' | '8' => '\x7f',
            '\x7f' => '\x08',
            '@'..='_' | 'a'..='z' => char::from(c as u8 & 0x1f),
            // xterm has control codes for these, and kitty has none.
            '`' | '{'..='}' if self.is_modify_other_keys => char::from(c as u8 & 0x1f),
            // Ctrl changes no other key. With Alt it is still a Meta key, and without it would be text.
            _ if c.is_ascii_control() || self.has(ALT) => c,
            // Most terminals send C-_ for it.
            '-' => '\x1f',
            _ => return None,
        })
    }
}

fn capital(c: char) -> char {
    let mut capitals = c.to_uppercase();
    capitals.next().filter(|_| capitals.next().is_none()).unwrap_or(c)
}

/// If `keys` are one terminal's code for a key, the codes that other terminals have for it.
pub fn other_codes(keys: &[u8]) -> Vec<Vec<u8>> {
    let codes = Key::parse(keys).into_iter().flat_map(Key::spellings);
    let (same, others): (Vec<_>, _) = codes.partition(|code| code == keys);
    if same.is_empty() { Vec::new() } else { others }
}

/// The character of a keypad key in application mode.
pub fn application_keypad(sequence: &[u8]) -> Option<u8> {
    match sequence {
        [ESC, b'O', key @ (b'M' | b'j'..=b'y')] => Some(key - 0x40),
        [ESC, b'O', b'X'] => Some(b'='),
        _ => None,
    }
}
