//! Bash's words, for the `shell-*-word` commands: what lies between metacharacters that are not quoted.

use std::ops::Range;

use super::words::is_space;

#[derive(Debug, Default)]
pub struct ShellWords {
    words: Vec<Range<usize>>,
    /// Each quoted stretch, with its quotes.
    quotes: Vec<Range<usize>>,
    length: usize,
}

impl ShellWords {
    /// Quoting can only be told from the start, so the whole text is read once.
    pub fn of(text: &str) -> Self {
        let (mut found, mut at) = (Self { length: text.len(), ..Self::default() }, 0);
        while let Some(c) = text[at..].chars().next() {
            let quoted = quoted_length(&text[at..]);
            let end = at + quoted.unwrap_or_else(|| escaped_length(&text[at..]));
            found.quotes.extend(quoted.map(|_| at..end));
            match found.words.last_mut() {
                _ if is_space(c) || "|&;()<>".contains(c) => {}
                Some(word) if word.end == at => word.end = end,
                _ => found.words.push(at..end),
            }
            at = end;
        }
        found
    }

    /// The end of the quotes that `at` is within, or else of the current or next word.
    pub fn next_end(&self, at: usize) -> usize {
        let next =
            |ranges: &[Range<usize>]| ranges.get(ranges.partition_point(|range| range.end <= at)).cloned();
        let within = next(&self.quotes).filter(|quote| quote.start < at);
        within.or_else(|| next(&self.words)).map_or(self.length, |range| range.end)
    }

    /// The start of the current or previous word.
    pub fn previous_start(&self, at: usize) -> usize {
        self.words[..self.words.partition_point(|word| word.start < at)].last().map_or(0, |word| word.start)
    }
}

/// The first character, and after a backslash the next one too.
fn escaped_length(text: &str) -> usize {
    text.chars().take(if text.starts_with('\\') { 2 } else { 1 }).map(char::len_utf8).sum()
}

/// The quoted stretch that `text` starts with. One that is never closed takes all the rest.
fn quoted_length(text: &str) -> Option<usize> {
    let first = ["'", "\"", "$'"].into_iter().find(|opener| text.starts_with(opener))?;
    // A command within double quotes may have quotes of its own.
    let (mut open, mut at) = (vec![first], first.len());
    while let Some(&innermost) = open.last().filter(|_| at < text.len()) {
        let (closer, openers): (char, &[&str]) = match innermost {
            "\"" => ('"', &["$("]),
            "$(" | "(" => (')', &["'", "\"", "$'", "("]),
            _ => ('\'', &[]),
        };
        let rest = &text[at..];
        if let Some(opener) = openers.iter().find(|&opener| rest.starts_with(opener)) {
            open.push(opener);
            at += opener.len();
        } else {
            open.pop_if(|_| rest.starts_with(closer));
            at += if innermost == "'" && rest.starts_with('\\') { 1 } else { escaped_length(rest) };
        }
    }
    Some(at)
}
