//! A Windows console's key records, as the text that a terminal would send.

const VK_BACK: u16 = 0x08;
const VK_TAB: u16 = 0x09;
const VK_RETURN: u16 = 0x0d;
const VK_MENU: u16 = 0x12;
const VK_SPACE: u16 = 0x20;
const VK_2: u16 = 0x32;

/// A `KEY_EVENT_RECORD`. Under virtual-terminal input, most hold one unit of a sequence and name no key.
#[derive(Clone, Copy, Debug, Default)]
pub struct KeyRecord {
    pub is_down: bool,
    pub repeat_count: u16,
    pub virtual_key: u16,
    /// A UTF-16 unit, or 0.
    pub unit: u16,
    pub shift: bool,
    pub alt: bool,
    pub ctrl: bool,
    /// The key is not the numeric keypad's, but its twin.
    pub is_enhanced: bool,
}

impl KeyRecord {
    /// In UTF-16, since a character may take two records.
    pub fn units(self) -> Vec<u16> {
        // A character that is typed by its number, or pasted and not on the keyboard, comes as Alt is released.
        if self.virtual_key == VK_MENU && !self.is_down && self.unit != 0 {
            return vec![self.unit];
        }
        let once = match self.sequence() {
            _ if !self.is_down => Vec::new(),
            Some(sequence) => sequence.encode_utf16().collect(),
            None => self.character(),
        };
        once.repeat(self.repeat_count.max(1).into())
    }

    fn character(self) -> Vec<u16> {
        let unit = match (self.virtual_key, self.unit) {
            (VK_SPACE, 0 | 0x20) | (VK_2, 0) if self.ctrl && !self.alt => 0,
            (VK_BACK, 0x08) if !self.ctrl => 0x7f,
            (VK_BACK, 0x7f) if self.ctrl => 0x08,
            (key @ 0x41..=0x5a, 0) if self.ctrl && self.alt => key & 0x1f,
            (1.., 0) => return Vec::new(),
            (_, unit) => unit,
        };
        // AltGr counts as Ctrl and Alt, and types a character of its own.
        let is_meta = self.alt && (!self.ctrl || unit < 0x20);
        if is_meta { vec![0x1b, unit] } else { vec![unit] }
    }

    fn sequence(self) -> Option<String> {
        let (number, last) = match self.virtual_key {
            VK_TAB if self.shift => return Some("\x1b[Z".into()),
            VK_RETURN if self.shift => (13, 'u'),
            // These are the digits of a character's number.
            0x21..=0x28 | 0x2d if self.alt && !self.is_enhanced => return None,
            0x21 => (5, '~'),
            0x22 => (6, '~'),
            key @ 0x23..=0x28 => (1, ['F', 'H', 'D', 'A', 'C', 'B'][usize::from(key - 0x23)]),
            0x2d => (2, '~'),
            0x2e => (3, '~'),
            key @ 0x70..=0x73 => (1, ['P', 'Q', 'R', 'S'][usize::from(key - 0x70)]),
            key @ 0x74..=0x7b => ([15, 17, 18, 19, 20, 21, 23, 24][usize::from(key - 0x74)], '~'),
            _ => return None,
        };
        let modifiers = 1 + u8::from(self.shift) + 2 * u8::from(self.alt) + 4 * u8::from(self.ctrl);
        Some(match (modifiers, last) {
            (1, '~') => format!("\x1b[{number}~"),
            (1, 'P'..='S') => format!("\x1bO{last}"),
            (1, _) => format!("\x1b[{last}"),
            _ => format!("\x1b[{number};{modifiers}{last}"),
        })
    }
}
