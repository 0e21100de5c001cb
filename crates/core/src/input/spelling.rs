//! Spells keys as an init file does.

use std::fmt::Write;

/// The text to put between double quotes so that it reads back as `keys`.
pub fn spell(keys: &[u8]) -> String {
    let mut spelled = String::new();
    for chunk in keys.utf8_chunks() {
        for c in chunk.valid().chars() {
            match c {
                '\x1b' => spelled.push_str("\\e"),
                '\x7f' => spelled.push_str("\\C-?"),
                '\x1c' => spelled.push_str("\\C-\\\\"),
                '\0'..' ' => {
                    spelled.extend(['\\', 'C', '-', char::from(c as u8 + 0x40).to_ascii_lowercase()])
                }
                '\\' | '"' => spelled.extend(['\\', c]),
                _ if c.is_control() => octal(&mut spelled, c.encode_utf8(&mut [0; 4]).as_bytes()),
                _ => spelled.push(c),
            }
        }
        octal(&mut spelled, chunk.invalid());
    }
    spelled
}

fn octal(spelled: &mut String, bytes: &[u8]) {
    for byte in bytes {
        _ = write!(spelled, "\\{byte:03o}");
    }
}
