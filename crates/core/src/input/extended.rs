//! Turns kitty and modifyOtherKeys codes into the legacy keys that bindings are written for.

use super::ESC;

const SHIFT: u32 = 1;
const ALT: u32 = 2;
const CTRL: u32 = 4;
const LOCKS: u32 = 64 | 128;
const RELEASE: u32 = 3;

/// Kitty's keypad keys, from its code for keypad 0 on.
const FIRST_KEYPAD_CODE: u32 = 57399;
const KEYPAD: [&str; 28] = [
    "0", "1", "2", "3", "4", "5", "6", "7", "8", "9", ".", "/", "*", "-", "+", "\r", "=", ",", "\x1b[D",
    "\x1b[C", "\x1b[A", "\x1b[B", "\x1b[5~", "\x1b[6~", "\x1b[H", "\x1b[F", "\x1b[2~", "\x1b[3~",
];

/// The legacy form of `sequence`, if it has another. Empty for a key that legacy terminals do not send.
pub fn legacy_form(sequence: &[u8]) -> Option<Vec<u8>> {
    let body = str::from_utf8(sequence).ok()?.strip_prefix("\x1b[")?;
    let (parameters, end) = body.split_at_checked(body.len().checked_sub(1)?)?;
    let number = |field: usize, part: usize| {
        parameters.split(';').nth(field)?.split(':').nth(part)?.parse::<u32>().ok()
    };
    let code = number(0, 0)?;
    let modifiers = number(1, 0).unwrap_or(1).saturating_sub(1) & !LOCKS;
    let legacy = match end {
        _ if number(1, 1) == Some(RELEASE) => Vec::new(),
        "u" => key(number(0, 1).filter(|_| modifiers & SHIFT != 0).unwrap_or(code), modifiers),
        "~" if code == 27 => key(number(2, 0)?, modifiers),
        "~" | "A" | "B" | "C" | "D" | "F" | "H" => match (modifiers, end) {
            (0, "~") => format!("\x1b[{code}~").into(),
            (0, _) if code == 1 => format!("\x1b[{end}").into(),
            _ => format!("\x1b[{code};{}{end}", modifiers + 1).into(),
        },
        _ => return None,
    };
    Some(legacy).filter(|legacy| legacy != sequence)
}

fn key(code: u32, modifiers: u32) -> Vec<u8> {
    let keypad = code.checked_sub(FIRST_KEYPAD_CODE).and_then(|index| KEYPAD.get(index as usize));
    let c = match keypad {
        Some(sequence) if sequence.len() > 1 => return sequence.as_bytes().to_vec(),
        Some(single) => single.chars().next(),
        // The private use area holds the other function keys and the modifiers themselves.
        None => char::from_u32(code).filter(|c| !('\u{e000}'..='\u{f8ff}').contains(c)),
    };
    let Some(c) = c.filter(|_| modifiers <= SHIFT | ALT | CTRL) else { return Vec::new() };
    let plain = match (c, modifiers & !ALT) {
        ('\r', SHIFT) => "\x1b[13;2u".to_owned(),
        ('\t', SHIFT) => "\x1b[Z".to_owned(),
        (_, 0) => c.into(),
        (_, SHIFT) => c.to_uppercase().collect(),
        _ => with_control(c).into(),
    };
    (modifiers & ALT != 0).then_some(ESC).into_iter().chain(plain.into_bytes()).collect()
}

fn with_control(c: char) -> char {
    match c {
        ' ' | '2' => '\0',
        '3'..='7' => char::from(c as u8 - b'3' + ESC),
        '/' | '-' => '\x1f',
        '?' | '8' => '\x7f',
        '\x7f' => '\x08',
        '@'..='~' => char::from(c as u8 & 0x1f),
        _ => c,
    }
}

#[cfg(test)]
mod tests {
    use super::legacy_form;

    #[test]
    fn extended_codes_become_legacy_keys() {
        for (sequence, legacy) in [
            ("\x1b[97;5u", Some("\x01")),
            ("\x1b[97;197u", Some("\x01")),
            ("\x1b[27;5;97~", Some("\x01")),
            ("\x1b[98;3u", Some("\x1bb")),
            ("\x1b[44:60;4u", Some("\x1b<")),
            ("\x1b[27u", Some("\x1b")),
            ("\x1b[9;2u", Some("\x1b[Z")),
            ("\x1b[13;130u", Some("\x1b[13;2u")),
            ("\x1b[57414u", Some("\r")),
            ("\x1b[1;129A", Some("\x1b[A")),
            ("\x1b[3;133~", Some("\x1b[3;5~")),
            ("\x1b[97;1:3u", Some("")),
            ("\x1b[97;9u", Some("")),
            ("\x1b[13;2u", None),
            ("\x1b[15~", None),
        ] {
            assert_eq!(
                legacy_form(sequence.as_bytes()).as_deref(),
                legacy.map(str::as_bytes),
                "{sequence:?}"
            );
        }
    }
}
