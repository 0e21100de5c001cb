//! What can be told of text that comes in one chunk, with no paste markers.

use memchr::{memchr2_iter, memmem};

use super::{PASTE_END, PASTE_START};

/// Whether a line of `chunk` after its first starts with a blank. Marked pastes do not count.
pub fn is_indented(chunk: &[u8]) -> bool {
    let has_indented_line = |text: &[u8]| {
        memchr2_iter(b'\r', b'\n', text)
            .any(|at| matches!(text[at + 1..], [b' ' | b'\t', ..] | [0, b' ' | b'\t', ..]))
    };
    has_indented_line(chunk) && {
        let rest = memmem::rfind(chunk, PASTE_END).map_or(chunk, |end| &chunk[end..]);
        has_indented_line(&rest[..memmem::find(rest, PASTE_START).unwrap_or(rest.len())])
    }
}
