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

/// Gives the byte offsets of unit counts that never fall, in one pass. Within a character, that is its end.
pub fn rising_offsets(text: &str) -> impl FnMut(u32) -> usize {
    let (is_ascii, mut rest, mut passed) = (text.is_ascii(), text.chars(), 0);
    move |units| {
        if is_ascii {
            return text.len().min(units as usize);
        }
        while passed < units as usize
            && let Some(c) = rest.next()
        {
            passed += c.len_utf16();
        }
        text.len() - rest.as_str().len()
    }
}
