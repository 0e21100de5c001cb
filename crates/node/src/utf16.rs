//! JavaScript counts a string in UTF-16 units, and the core in bytes.

pub fn length(text: &str) -> u32 {
    text.bytes().map(|byte| u32::from(!(0x80..0xc0).contains(&byte)) + u32::from(byte >= 0xf0)).sum()
}

/// The byte offset that lies `units` into `text`, or its end.
pub fn to_offset(text: &str, units: u32) -> usize {
    let mut passed = 0;
    let beyond = text.char_indices().find(|(_, c)| {
        passed += c.len_utf16();
        passed > units as usize
    });
    beyond.map_or(text.len(), |(offset, _)| offset)
}
