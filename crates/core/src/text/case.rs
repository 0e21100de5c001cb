//! Changing and ignoring case one character at a time, so that a text keeps its length in characters.

fn single(original: char, mut mapped: impl ExactSizeIterator<Item = char>) -> char {
    if mapped.len() == 1 { mapped.next().unwrap_or(original) } else { original }
}

pub fn upper(c: char) -> char {
    single(c, c.to_uppercase())
}

pub fn lower(c: char) -> char {
    single(c, c.to_lowercase())
}

pub fn toggle(c: char) -> char {
    if c.is_uppercase() { lower(c) } else { upper(c) }
}

/// The length of the start of `text` that equals `prefix` once both pass through `fold`.
pub fn folded_prefix(text: &str, prefix: &str, fold: impl Fn(char) -> char) -> Option<usize> {
    let mut chars = text.chars();
    prefix
        .chars()
        .all(|wanted| chars.next().map(&fold) == Some(fold(wanted)))
        .then(|| text.len() - chars.as_str().len())
}
