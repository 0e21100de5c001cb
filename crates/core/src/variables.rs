//! The one table of variables. Their fields, defaults, TypeScript types and reference page all come from it.

use std::borrow::Cow;

use std::fmt;

use crate::input::{KeymapName, Mode};
use crate::render::Ambiguous;

/// A variable's value as a program sees it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Boolean(bool),
    Number(i32),
    Text(String),
    /// One of a few fixed words.
    Choice(&'static str),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Boolean(on) => f.write_str(if *on { "on" } else { "off" }),
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => f.write_str(text),
            Self::Choice(word) => f.write_str(word),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BellStyle {
    None,
    Visible,
    Audible,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditingMode {
    Emacs,
    Vi,
}

/// Whose vi decides where GNU Readline's and Vim differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ViDialect {
    #[default]
    Readline,
    Vim,
}

impl EditingMode {
    /// The mode in which a line starts.
    pub fn first_mode(self) -> Mode {
        if self == Self::Vi { Mode::ViInsert } else { Mode::Emacs }
    }
}

trait ToValue {
    fn to_value(&self) -> Value;
}

/// Most keep their default, which then takes no memory.
type Text = Cow<'static, str>;

macro_rules! to_value {
    ($($type:ty => |$this:ident| $value:expr;)*) => {
        $(impl ToValue for $type {
            fn to_value(&self) -> Value {
                let $this = self;
                $value
            }
        })*
    };
}

to_value! {
    bool => |on| Value::Boolean(*on);
    i32 => |number| Value::Number(*number);
    Text => |text| Value::Text(text.to_string());
    KeymapName => |keymap| Value::Choice(keymap.name);
    BellStyle => |style| Value::Choice(["none", "visible", "audible"][*style as usize]);
    EditingMode => |mode| Value::Choice(["emacs", "vi"][*mode as usize]);
    ViDialect => |dialect| Value::Choice(["readline", "vim"][*dialect as usize]);
}

/// Reads values as GNU Readline does. An error lists what would have been accepted.
mod parse {
    use super::{BellStyle, EditingMode, KeymapName, ViDialect};

    type Parsed<T> = Result<T, String>;

    pub fn boolean(text: &str) -> Parsed<bool> {
        Ok(text.is_empty() || text == "1" || text.eq_ignore_ascii_case("on"))
    }

    pub fn text(text: &str) -> Parsed<super::Text> {
        Ok(text.to_owned().into())
    }

    fn leading_integer(text: &str) -> Option<i32> {
        let digits = text.strip_prefix(['-', '+']).unwrap_or(text).bytes().take_while(u8::is_ascii_digit);
        let size = digits
            .map(|digit| i32::from(digit - b'0'))
            .reduce(|n, digit| n.saturating_mul(10).saturating_add(digit))?;
        Some(if text.starts_with('-') { -size } else { size })
    }

    pub fn integer(text: &str) -> Parsed<i32> {
        leading_integer(text).ok_or_else(|| "a number".to_owned())
    }

    pub fn count(text: &str) -> Parsed<i32> {
        integer(text).map(|number| number.max(0))
    }

    pub fn timeout(text: &str) -> Parsed<i32> {
        count(text).or(Ok(0))
    }

    pub fn history_size(text: &str) -> Parsed<i32> {
        Ok(leading_integer(text).map_or(500, |size| size.max(-1)))
    }

    pub fn bell_style(text: &str) -> Parsed<BellStyle> {
        match text.to_ascii_lowercase().as_str() {
            "none" | "off" => Ok(BellStyle::None),
            "visible" => Ok(BellStyle::Visible),
            "audible" | "on" | "" => Ok(BellStyle::Audible),
            _ => Err("none, visible or audible".to_owned()),
        }
    }

    /// Only the start counts, so `vim` is vi.
    pub fn editing_mode(text: &str) -> Parsed<EditingMode> {
        match text.to_ascii_lowercase() {
            name if name.starts_with("emacs") => Ok(EditingMode::Emacs),
            name if name.starts_with("vi") => Ok(EditingMode::Vi),
            _ => Err("emacs or vi".to_owned()),
        }
    }

    pub fn vi_dialect(text: &str) -> Parsed<ViDialect> {
        match text.to_ascii_lowercase().as_str() {
            "readline" => Ok(ViDialect::Readline),
            "vim" => Ok(ViDialect::Vim),
            _ => Err("readline or vim".to_owned()),
        }
    }

    pub fn keymap(text: &str) -> Parsed<KeymapName> {
        KeymapName::parse(text)
            .ok_or_else(|| format!("one of {}", KeymapName::ALL.map(|map| map.name).join(", ")))
    }
}

/// A row of the table.
pub struct Variable {
    pub name: &'static str,
    pub summary: &'static str,
    get: fn(&Variables) -> Value,
    set: fn(&mut Variables, &str) -> Result<(), String>,
}

impl Variable {
    pub fn named(name: &str) -> Option<&'static Self> {
        VARIABLES.iter().find(|variable| variable.name.eq_ignore_ascii_case(name))
    }
}

macro_rules! variables {
    ($($(#[doc = $summary:literal])+ $name:literal $field:ident: $type:ty = $default:expr, $parse:ident;)*) => {
        #[derive(Clone, Debug)]
        pub struct Variables {
            $($(#[doc = $summary])+ pub $field: $type,)*
        }

        impl Default for Variables {
            fn default() -> Self {
                Self { $($field: $default.into(),)* }
            }
        }

        pub static VARIABLES: &[Variable] = &[$(Variable {
            name: $name,
            summary: concat!($($summary),+).trim_ascii(),
            get: |variables| variables.$field.to_value(),
            set: |variables, text| parse::$parse(text).map(|value| variables.$field = value),
        }),*];
    };
}

variables! {
    /// The escape sequence that styles the plain text after the active region.
    "active-region-end-color" active_region_end_color: Text = "\x1b[27m", text;
    /// The escape sequence that styles the active region.
    "active-region-start-color" active_region_start_color: Text = "\x1b[7m", text;
    /// How to ring the bell: `none`, `visible` (a flash of the screen) or `audible`.
    "bell-style" bell_style: BellStyle = BellStyle::Audible, bell_style;
    /// No effect: keys never come from the tty's settings, so your bindings of `C-w`, `C-u` and `C-v` hold.
    "bind-tty-special-chars" bind_tty_special_chars: bool = true, boolean;
    /// After a closing bracket is typed, show the cursor on its partner for half a second.
    "blink-matching-paren" blink_matching_paren: bool = false, boolean;
    /// No effect: the line is always Unicode text.
    "byte-oriented" byte_oriented: bool = false, boolean;
    /// Colour the prefix that listed completions share, by `LS_COLORS`.
    "colored-completion-prefix" colored_completion_prefix: bool = false, boolean;
    /// Colour listed file names by their type, by `LS_COLORS`.
    "colored-stats" colored_stats: bool = false, boolean;
    /// What `insert-comment` puts before the line.
    "comment-begin" comment_begin: Text = "#", text;
    /// The columns that a list of completions may use. 0 lists one per row; negative is the whole width.
    "completion-display-width" completion_display_width: i32 = -1, integer;
    /// Complete without regard to case.
    "completion-ignore-case" completion_ignore_case: bool = false, boolean;
    /// With `completion-ignore-case`, also take `-` and `_` as the same.
    "completion-map-case" completion_map_case: bool = false, boolean;
    /// In a list of completions, a shared prefix longer than this becomes an ellipsis. 0 keeps it.
    "completion-prefix-display-length" completion_prefix_display_length: i32 = 0, count;
    /// Ask before listing this many completions or more. 0 never asks.
    "completion-query-items" completion_query_items: i32 = 100, count;
    /// Read a byte of 128 or more as ESC and its low seven bits. This rules out typing beyond ASCII.
    "convert-meta" convert_meta: bool = false, boolean;
    /// Make the completion keys insert themselves.
    "disable-completion" disable_completion: bool = false, boolean;
    /// Show `^C` and `^Z` when they interrupt or suspend.
    "echo-control-characters" echo_control_characters: bool = true, boolean;
    /// `emacs` or `vi`. Also sets `keymap`.
    "editing-mode" editing_mode: EditingMode = EditingMode::Emacs, editing_mode;
    /// What `show-mode-in-prompt` shows in emacs mode.
    "emacs-mode-string" emacs_mode_string: Text = "@", text;
    /// Mark pasted text and search matches.
    "enable-active-region" enable_active_region: bool = true, boolean;
    /// Ask the terminal to bracket pastes, so that nothing in them runs as a command.
    /// Also sets `enable-active-region`.
    "enable-bracketed-paste" enable_bracketed_paste: bool = true, boolean;
    /// Let a program ask the terminal for kitty and modifyOtherKeys codes, which tell Shift+Enter from Enter.
    "enable-extended-keys" enable_extended_keys: bool = true, boolean;
    /// Put the keypad and arrows in application mode while a line is read.
    "enable-keypad" enable_keypad: bool = false, boolean;
    /// No effect: a terminal's eight-bit Meta would be taken for UTF-8 text.
    "enable-meta-key" enable_meta_key: bool = true, boolean;
    /// Replace `~` with the home directory when completing a file name.
    "expand-tilde" expand_tilde: bool = false, boolean;
    /// No effect: Meta always means an ESC prefix.
    "force-meta-prefix" force_meta_prefix: bool = true, boolean;
    /// Keep the cursor's position when walking through history.
    "history-preserve-point" history_preserve_point: bool = false, boolean;
    /// How many history entries to keep. 0 keeps none, negative is unlimited, and anything but a number is 500.
    "history-size" history_size: i32 = -1, history_size;
    /// Scroll a long line sideways on one row instead of wrapping it.
    "horizontal-scroll-mode" horizontal_scroll_mode: bool = false, boolean;
    /// No effect: input is always read as UTF-8.
    "input-meta" input_meta: bool = true, boolean;
    /// The keys that end an incremental search without running as commands.
    "isearch-terminators" isearch_terminators: Text = "\x1b\n", text;
    /// The keymap that later bindings go to.
    "keymap" keymap: KeymapName = KeymapName::of(Mode::Emacs), keymap;
    /// Milliseconds to wait when the keys so far are both a binding and the start of a longer one.
    /// Zero, negative or not a number waits for the next key, but ESC then leaves vi's insert mode at once.
    "keyseq-timeout" keyseq_timeout: i32 = 500, timeout;
    /// Add a slash to a completed directory.
    "mark-directories" mark_directories: bool = true, boolean;
    /// Show `*` before a history line that has been changed.
    "mark-modified-lines" mark_modified_lines: bool = false, boolean;
    /// Add a slash to a completed link to a directory.
    "mark-symlinked-directories" mark_symlinked_directories: bool = false, boolean;
    /// Complete names that start with a dot even when the word does not.
    "match-hidden-files" match_hidden_files: bool = true, boolean;
    /// Make `menu-complete` offer the shared prefix before the first match.
    "menu-complete-display-prefix" menu_complete_display_prefix: bool = false, boolean;
    /// No effect: another name for `input-meta`.
    "meta-flag" meta_flag: bool = true, boolean;
    /// No effect: output is always UTF-8.
    "output-meta" output_meta: bool = true, boolean;
    /// Show a long list of completions a screen at a time.
    "page-completions" page_completions: bool = true, boolean;
    /// Setting it sets `bell-style`: to `visible` if on, to `audible` if off.
    "prefer-visible-bell" prefer_visible_bell: bool = true, boolean;
    /// List completions across the screen rather than down it.
    "print-completions-horizontally" print_completions_horizontally: bool = false, boolean;
    /// Forget all edits of history lines when a line is accepted.
    "revert-all-at-newline" revert_all_at_newline: bool = false, boolean;
    /// Search history without regard to case.
    "search-ignore-case" search_ignore_case: bool = false, boolean;
    /// List several completions at once instead of ringing the bell.
    "show-all-if-ambiguous" show_all_if_ambiguous: bool = false, boolean;
    /// List several completions at once when they add nothing to the word.
    "show-all-if-unmodified" show_all_if_unmodified: bool = false, boolean;
    /// Show the mode's string just before the prompt's last line.
    "show-mode-in-prompt" show_mode_in_prompt: bool = false, boolean;
    /// When completing inside a word, do not repeat the part that follows the cursor.
    "skip-completed-text" skip_completed_text: bool = false, boolean;
    /// What `show-mode-in-prompt` shows in vi command mode.
    "vi-cmd-mode-string" vi_cmd_mode_string: Text = "(cmd)", text;
    /// `readline` or `vim`: whose meaning a vi key has where the two differ.
    "vi-dialect" vi_dialect: ViDialect = ViDialect::Readline, vi_dialect;
    /// What `show-mode-in-prompt` shows in vi insert mode.
    "vi-ins-mode-string" vi_ins_mode_string: Text = "(ins)", text;
    /// How many spaces vi's `>` adds and `<` takes away.
    "vi-shift-width" vi_shift_width: i32 = 2, count;
    /// What `show-mode-in-prompt` shows in vi visual mode.
    "vi-visual-mode-string" vi_visual_mode_string: Text = "(vis)", text;
    /// Add a character that tells each listed file's type.
    "visible-stats" visible_stats: bool = false, boolean;
    /// Measure East Asian Ambiguous characters, such as `→`, `é` and `я`, as two cells, for a terminal that draws them so.
    "wide-ambiguous-characters" wide_ambiguous_characters: bool = false, boolean;
}

impl Variables {
    pub(crate) fn ambiguous(&self) -> Ambiguous {
        if self.wide_ambiguous_characters { Ambiguous::Wide } else { Ambiguous::Narrow }
    }

    pub fn get(&self, variable: &Variable) -> Value {
        (variable.get)(self)
    }

    /// An error says what values the variable takes.
    pub fn set(&mut self, variable: &Variable, text: &str) -> Result<(), String> {
        (variable.set)(self, text)?;
        match variable.name {
            "editing-mode" => self.keymap = KeymapName::of(self.editing_mode.first_mode()),
            "enable-bracketed-paste" => self.enable_active_region = self.enable_bracketed_paste,
            "prefer-visible-bell" => {
                self.bell_style =
                    if self.prefer_visible_bell { BellStyle::Visible } else { BellStyle::Audible };
            }
            _ => {}
        }
        Ok(())
    }
}
