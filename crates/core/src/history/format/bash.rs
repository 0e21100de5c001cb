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

#[derive(Clone, Copy, PartialEq, Eq)]
enum Parenthesis {
    Plain,
    /// The second of `((`, after which `<<` is a shift.
    Arithmetic,
    /// A `$(` within double quotes, which go on after it.
    Quoted,
    /// A `${` or a `$[`, with the character that ends it.
    Expansion(char),
}

/// A command, read line by line.
#[derive(Default)]
pub struct Command {
    text: String,
    /// The open quote, with `$` for `$'`.
    quote: Option<char>,
    /// How many of `if`, `for`, `{` and the like are open.
    blocks: usize,
    /// Each with the number of blocks around it.
    parentheses: Vec<(Parenthesis, usize)>,
    /// Whether a `[[` is open.
    is_in_test: bool,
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
            && self.blocks == 0
            && self.parentheses.is_empty()
            && self.documents.is_empty()
            && !(self.is_in_test || self.goes_on)
    }

    pub fn take(&mut self) -> String {
        mem::take(&mut self.text)
    }

    fn scan(&mut self, line: &str) {
        let (mut word_start, mut starts_command, mut is_escaped) = (0, self.quote.is_none(), false);
        let (mut code, mut last) = (line, None);
        for (at, c) in line.char_indices().chain([(line.len(), '\n')]) {
            let before = mem::replace(&mut last, Some(c).filter(|_| !is_escaped));
            match (self.quote, c) {
                _ if is_escaped => is_escaped = c == '\n',
                (None | Some('"' | '`' | '$'), '\\') => is_escaped = true,
                (Some('"'), '(') if before == Some('$') => {
                    self.parentheses.push((Parenthesis::Quoted, self.blocks));
                    (self.quote, word_start, starts_command) = (None, at + 1, true);
                }
                (Some('$'), _) => self.quote = (c != '\'').then_some('$'),
                (Some(quote), _) => self.quote = (c != quote).then_some(quote),
                (None, '\'') if before == Some('$') => self.quote = before,
                (None, '\'' | '"' | '`') => self.quote = Some(c),
                (None, '{' | '[') if before == Some('$') => {
                    self.parentheses
                        .push((Parenthesis::Expansion(if c == '{' { '}' } else { ']' }), self.blocks));
                }
                (None, _) if self.innermost() == Some(Parenthesis::Expansion(c)) => {
                    _ = self.parentheses.pop()
                }
                // Within an expansion, nothing starts a word, a comment or a here-document.
                _ if matches!(self.innermost(), Some(Parenthesis::Expansion(_))) => {}
                (None, '#') if at == word_start => {
                    code = &line[..at];
                    break;
                }
                (None, ' ' | '\t' | '\n' | ';' | '&' | '|' | '(' | ')') => {
                    if word_start < at {
                        starts_command = self.read_word(&line[word_start..at], starts_command);
                    }
                    starts_command |= !c.is_whitespace();
                    self.nest(c, before);
                    word_start = at + 1;
                }
                (None, '<') if before != Some('<') && !self.is_in_arithmetic() => {
                    self.documents.extend(document_end(&line[at..]));
                }
                _ => {}
            }
        }
        self.goes_on = is_escaped
            || ["|", "|&", "&&", "()"].iter().any(|end| code.trim_end().ends_with(end))
            || code.trim().strip_prefix("function ").is_some_and(|name| !name.contains([' ', ';']));
    }

    fn innermost(&self) -> Option<Parenthesis> {
        self.parentheses.last().map(|(kind, _)| *kind)
    }

    fn is_in_arithmetic(&self) -> bool {
        self.innermost() == Some(Parenthesis::Arithmetic)
    }

    fn nest(&mut self, c: char, before: Option<char>) {
        if c == '(' {
            let is_arithmetic = before == Some('(') || self.is_in_arithmetic();
            let kind = if is_arithmetic { Parenthesis::Arithmetic } else { Parenthesis::Plain };
            self.parentheses.push((kind, self.blocks));
        }
        // A pattern of `case` has only the closing one, which ends nothing outside its block.
        let closed = self.parentheses.pop_if(|(_, blocks)| c == ')' && *blocks >= self.blocks);
        if matches!(closed, Some((Parenthesis::Quoted, _))) {
            self.quote = Some('"');
        }
    }

    /// Returns whether a command may start after `word`.
    fn read_word(&mut self, word: &str, starts_command: bool) -> bool {
        match word {
            "{" => self.blocks += 1,
            "]]" => self.is_in_test = false,
            _ if !starts_command => {}
            "[[" => self.is_in_test = true,
            "if" | "while" | "until" | "for" | "case" | "select" => self.blocks += 1,
            "}" | "fi" | "done" | "esac" => self.blocks = self.blocks.saturating_sub(1),
            _ => {}
        }
        word == "{"
            || starts_command
                && matches!(
                    word,
                    "if" | "while" | "until" | "then" | "elif" | "else" | "do" | "!" | "time" | "coproc"
                )
    }
}

/// The word that ends the here-document which `text` opens, as `<<'EOF'` does.
fn document_end(text: &str) -> Option<String> {
    let rest = text.strip_prefix("<<")?.trim_start_matches(['-', ' ']);
    let word = rest.split([' ', ';', '&', '|', '<', '>', ')']).next().filter(|word| !word.is_empty())?;
    Some(word.replace(['\'', '"', '\\'], ""))
}
