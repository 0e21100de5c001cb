//! History files that are not UTF-8.

use std::borrow::Cow;

/// What Windows-1252 has at 0x80 to 0x9F. Its other bytes are their code points.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}', '\u{90}',
    '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

/// A line's text: UTF-8, or failing that Windows-1252.
pub(super) fn decode(line: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(line) {
        return text.into();
    }
    let sound = line.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii()).count();
    let broken = line.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    if sound > broken {
        // It is UTF-8 that was damaged, as by a write that stopped in mid-character.
        return String::from_utf8_lossy(line);
    }
    let special = |byte: u8| WINDOWS_1252.get(usize::from(byte.checked_sub(0x80)?)).copied();
    line.iter().map(|&byte| special(byte).unwrap_or(byte.into())).collect()
}

pub fn is_utf16(start: &[u8]) -> bool {
    matches!(start, [0xff, 0xfe, ..] | [0xfe, 0xff, ..])
}

/// A whole file's content, converted to UTF-8 if it is UTF-16.
pub fn without_utf16(content: Vec<u8>) -> Vec<u8> {
    if !is_utf16(&content) {
        return content;
    }
    let unit = if content.starts_with(&[0xff]) { u16::from_le_bytes } else { u16::from_be_bytes };
    let units: Vec<_> = content.as_chunks().0.iter().skip(1).map(|&pair| unit(pair)).collect();
    String::from_utf16_lossy(&units).into_bytes()
}
