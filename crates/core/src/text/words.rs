//! Where words begin and end, by the rules of emacs, of vi and of the shell.

use std::ops::Range;

use super::Text;

/// An emacs word is made of letters and digits.
pub fn is_word(c: char) -> bool {
    c.is_alphanumeric()
}

pub fn is_blank(c: char) -> bool {
    matches!(c, ' ' | '\t')
}

pub fn is_space(c: char) -> bool {
    is_blank(c) || c == '\n'
}

/// The end of the current or next emacs word.
pub fn next_end(text: &Text, at: usize) -> usize {
    text.skip(text.skip(at, |c| !is_word(c)), is_word)
}

/// The start of the current or previous emacs word.
pub fn previous_start(text: &Text, at: usize) -> usize {
    text.skip_back(text.skip_back(at, |c| !is_word(c)), is_word)
}

/// How far back GNU Readline's `C-w` goes in vi mode: over letters and digits, or over anything else.
/// It takes a word only from within it, or from the end of the line, where it passes blanks first.
pub fn rubout_start(text: &Text, at: usize) -> usize {
    let from = if text.is_line_end(at) { text.skip_back(at, is_blank) } else { at };
    let takes_word = text.char_at(text.before(from)).is_some_and(is_word)
        && (text.is_line_end(at) || text.char_at(at).is_some_and(is_word));
    text.skip_back(from, |c| is_word(c) == takes_word)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Class {
    Space,
    Identifier,
    Punctuation,
}

/// The two kinds of word in vi.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ViWord {
    /// A run of identifier characters, or a run of punctuation.
    Small,
    /// A run of anything but white space.
    Big,
}

impl ViWord {
    fn class(self, c: char) -> Class {
        match c {
            _ if is_space(c) => Class::Space,
            _ if self == Self::Big || c == '_' || is_word(c) => Class::Identifier,
            _ => Class::Punctuation,
        }
    }

    fn run_end(self, text: &Text, at: usize) -> usize {
        text.char_at(at).map_or(at, |first| text.skip(at, |c| self.class(c) == self.class(first)))
    }

    fn run_start(self, text: &Text, at: usize) -> usize {
        text.char_at(at).map_or(at, |first| text.skip_back(at, |c| self.class(c) == self.class(first)))
    }

    /// The word, or the white space between words, that holds `at`.
    pub fn run(self, text: &Text, at: usize) -> Range<usize> {
        self.run_start(text, at)..self.run_end(text, at)
    }

    pub fn next_start(self, text: &Text, at: usize) -> usize {
        text.skip(self.run_end(text, at), is_space)
    }

    pub fn previous_start(self, text: &Text, at: usize) -> usize {
        self.run_start(text, text.before(text.skip_back(at, is_space)))
    }

    /// The last cluster of the first word that ends after `at`, or the end of the text.
    pub fn next_last(self, text: &Text, at: usize) -> usize {
        match text.skip(text.after(at), is_space) {
            start if start == text.len() => start,
            start => text.before(self.run_end(text, start)),
        }
    }
}

/// Splits a line as a shell would: quotes and `$(...)` hold a word together, and operators stand alone.
pub fn shell_words(line: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut rest = line.trim_start_matches(is_space);
    while !rest.is_empty() {
        let (word, after) = rest.split_at(operator_length(rest).unwrap_or_else(|| word_length(rest)));
        words.push(word);
        rest = after.trim_start_matches(is_space);
    }
    words
}

fn operator_length(text: &str) -> Option<usize> {
    const OPERATORS: [&str; 18] = [
        "<<<", "<<-", "&>>", "<<", ">>", "&&", "||", ";;", "&>", ">|", ">&", "<&", "<", ">", "&", "|", ";",
        ")",
    ];
    if text.starts_with("<(") || text.starts_with(">(") {
        return None;
    }
    if text.starts_with('(') {
        return Some(1);
    }
    // A redirection takes the descriptors on either side of it, as in `2>&1`.
    let after_digits = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let rest = if after_digits.starts_with(['<', '>']) { after_digits } else { text };
    let operator = OPERATORS.iter().find(|operator| rest.starts_with(**operator))?;
    let mut rest = &rest[operator.len()..];
    if matches!(*operator, ">&" | "<&") {
        rest = rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == '-');
    }
    Some(text.len() - rest.len())
}

fn word_length(text: &str) -> usize {
    let (mut quote, mut depth) = (None, 0_usize);
    let mut chars = text.char_indices().peekable();
    while let Some((at, c)) = chars.next() {
        match (quote, c) {
            (None | Some('"' | '`'), '\\') => _ = chars.next(),
            (Some(open), _) => quote = (c != open).then_some(open),
            (None, '"' | '\'' | '`') => quote = Some(c),
            (None, '$' | '<' | '>') if chars.next_if(|&(_, next)| next == '(').is_some() => depth += 1,
            (None, '(') if depth > 0 => depth += 1,
            (None, ')') if depth > 0 => depth -= 1,
            (None, _) if depth == 0 && at > 0 && (is_space(c) || ";&()|<>".contains(c)) => return at,
            (None, _) => {}
        }
    }
    text.len()
}

#[cfg(test)]
mod tests {
    use super::shell_words;

    #[test]
    fn shell_words_keep_quotes_together_and_operators_apart() {
        assert_eq!(
            shell_words(r#"a "b c"d\ e $(f (g) h)|i 2>&1 j(k)&&l"#),
            ["a", r#""b c"d\ e"#, "$(f (g) h)", "|", "i", "2>&1", "j", "(", "k", ")", "&&", "l"]
        );
    }
}
