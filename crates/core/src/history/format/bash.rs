//! Bash's timestamps, and as much of its grammar as tells where a command of several lines ends.

use std::collections::VecDeque;
use std::mem;

/// Whether `line` is a timestamp that a clock gave, and so a sign that the file's owner writes them.
pub fn is_date(line: &[u8]) -> bool {
    matches!(line, [b'#', digits @ ..] if digits.len() >= 9 && digits.iter().all(u8::is_ascii_digit))
}

/// Bash looks no further than the first digit.
pub fn takes_for_timestamp(line: &str) -> bool {
    matches!(line.as_bytes(), [b'#', b'0'..=b'9', ..])
}

/// A command, read line by line.
#[derive(Default)]
pub struct Command {
    text: String,
    quote: Option<char>,
    /// How many of `if`, `for`, `{` and the like are open.
    blocks: usize,
    parentheses: usize,
    /// The words that end the here-documents still to come.
    documents: VecDeque<String>,
    /// Whether the last line ended in a backslash or an operator.
    goes_on: bool,
}

impl Command {
    pub fn new(first_line: &str) -> Self {
        let mut command = Self { text: first_line.into(), ..Self::default() };
        command.scan(first_line);
        command
    }

    pub fn add(&mut self, line: &str) {
        self.text.extend(["\n", line]);
        match self.documents.front() {
            Some(end) if end == line.trim_start_matches('\t') => _ = self.documents.pop_front(),
            Some(_) => {}
            None if line.trim().is_empty() => {}
            None => self.scan(line),
        }
    }

    pub fn is_finished(&self) -> bool {
        self.quote.is_none()
            && self.blocks + self.parentheses == 0
            && self.documents.is_empty()
            && !self.goes_on
    }

    pub fn take(&mut self) -> String {
        mem::take(&mut self.text)
    }

    fn scan(&mut self, line: &str) {
        let (mut word_start, mut starts_command, mut is_escaped) = (0, self.quote.is_none(), false);
        let mut code = line;
        for (at, c) in line.char_indices().chain([(line.len(), '\n')]) {
            match (self.quote, c) {
                _ if is_escaped => is_escaped = c == '\n',
                (None | Some('"' | '`'), '\\') => is_escaped = true,
                (Some(quote), _) => self.quote = (c != quote).then_some(quote),
                (None, '\'' | '"' | '`') => self.quote = Some(c),
                (None, '#') if at == word_start => {
                    code = &line[..at];
                    break;
                }
                (None, ' ' | '\t' | '\n' | ';' | '&' | '|' | '(' | ')') => {
                    if word_start < at {
                        starts_command = self.read_word(&line[word_start..at], starts_command);
                    }
                    starts_command |= !c.is_whitespace();
                    // A pattern of `case` has only the closing one.
                    self.parentheses =
                        (self.parentheses + usize::from(c == '(')).saturating_sub(usize::from(c == ')'));
                    word_start = at + 1;
                }
                (None, '<') if self.parentheses == 0 && !line[..at].ends_with('<') => {
                    self.documents.extend(document_end(&line[at..]));
                }
                _ => {}
            }
        }
        self.goes_on = is_escaped || ["|", "&&", "()"].iter().any(|end| code.trim_end().ends_with(end));
    }

    /// Returns whether a command may start after `word`.
    fn read_word(&mut self, word: &str, starts_command: bool) -> bool {
        match word {
            "{" => self.blocks += 1,
            _ if !starts_command => {}
            "if" | "while" | "until" | "for" | "case" | "select" => self.blocks += 1,
            "}" | "fi" | "done" | "esac" => self.blocks = self.blocks.saturating_sub(1),
            _ => {}
        }
        word == "{"
            || starts_command
                && matches!(word, "if" | "while" | "until" | "then" | "elif" | "else" | "do" | "!" | "time")
    }
}

/// The word that ends the here-document which `text` opens, as `<<'EOF'` does.
fn document_end(text: &str) -> Option<String> {
    let rest = text.strip_prefix("<<")?.trim_start_matches(['-', ' ']);
    let word = rest.split([' ', ';', '&', '|', '<', '>', ')']).next().filter(|word| !word.is_empty())?;
    Some(word.replace(['\'', '"', '\\'], ""))
}
