//! Describes the editor's state as a scene, and has the screen paint it.

use std::borrow::Cow;
use std::mem;
use std::ops::Range;

use super::{Editor, Modal, State};
use crate::commands::history_list;
use crate::commands::{Chain, vi};
use crate::input::Mode;
use crate::render::{Markup, Modes, Scene, Screen, Size, Style, Styling};
use crate::text::Text;
use crate::text::brackets::{self, Pair};
use crate::text::folds::Part;
use crate::variables::BellStyle;

const FLASH_MILLISECONDS: u64 = 100;
const BLINK_MILLISECONDS: u64 = 500;
const FLOOD_MILLISECONDS: u64 = 20;
/// A chunk of this many bytes, into a text of that many, is a paste without markers.
const FLOOD_CHUNK: usize = 64;
const FLOOD_LINE: usize = 8 << 10;

/// Something shown until the next key, or for a moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Effect {
    Flash,
    /// The cursor stands on the bracket at this offset.
    Blink(usize),
    /// No frame is painted. Going over all the text for each chunk of a long paste would take quadratic time.
    Flood,
}

#[derive(Debug, Default)]
pub(super) struct View {
    prompt: String,
    /// The prompt with a mode string, or with whatever has taken its last line's place.
    shown_prompt: String,
    /// What is shown in place of the buffer, if anything: a mask, the minibuffer, nothing.
    stand_in: Option<Text>,
    effect: Option<Effect>,
    blinked_revision: u64,
    rings: bool,
}

impl View {
    /// False if there was none.
    pub fn end_effect(&mut self) -> bool {
        self.effect.take().is_some()
    }
}

/// Which frame of a line is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Occasion {
    Editing,
    /// The frame stays behind while the line goes on below.
    Interlude,
    Last,
}

impl Editor {
    pub fn set_prompt(&mut self, prompt: &str) {
        prompt.clone_into(&mut self.view.prompt);
    }

    /// Input ends any effect, unless it is a flood.
    pub(super) fn note_input(&mut self, length: usize) {
        let is_flood = length >= FLOOD_CHUNK && self.text_read_per_frame() >= FLOOD_LINE;
        self.view.effect = is_flood.then_some(Effect::Flood);
    }

    /// How many bytes a frame has to go over, whether or not they are in view.
    fn text_read_per_frame(&self) -> usize {
        match &self.modal {
            Modal::Isearch(search) => search.query().len(),
            Modal::Minibuffer(open) => open.buffer.len(),
            Modal::HistoryList(list) => list.query.len(),
            _ if self.is_decorated() || self.is_secret() || self.variables.blink_matching_paren => {
                self.buffer.len()
            }
            _ => 0,
        }
    }

    pub(super) fn ring(&mut self) {
        match self.variables.bell_style {
            _ if self.screen.holds_frames || self.options.is_hidden => {}
            BellStyle::None => {}
            BellStyle::Visible => self.view.effect = Some(Effect::Flash),
            BellStyle::Audible => self.view.rings = true,
        }
    }

    /// `text`, unless control characters are not to be echoed.
    pub(crate) fn echo(&self, text: &'static str) -> &'static str {
        if self.variables.echo_control_characters { text } else { "" }
    }

    /// Paints the frame, unless the host must first be asked what goes in it.
    pub(super) fn present(&mut self) {
        let is_pasting = matches!(self.state, State::Pasting(_)) && self.screen.is_showing();
        if matches!(self.state, State::Idle) || is_pasting {
            return;
        }
        if self.view.effect == Some(Effect::Flood) {
            return self.wait_for(FLOOD_MILLISECONDS);
        }
        if self.ask_for_menu()
            || self.ask_for_highlight()
            || self.ask_for_hint()
            || self.ask_for_continuations()
            || self.tell_of_change()
        {
            return;
        }
        self.blink_matching_bracket();
        self.screen.set_modes(if self.options.leaves_modes_alone { Modes::default() } else { self.modes() });
        // A dumb terminal cannot go back to a row of output, so an empty line waits for its end.
        let awaits_output = self.screen.is_dumb() && self.screen.is_in_tail() && self.buffer.is_empty();
        if self.screen.holds_frames || awaits_output {
            return;
        }
        if self.options.starts_in_place {
            self.screen.assume_fresh_row();
        }
        self.with_scene(Occasion::Editing, Screen::paint);
        if mem::take(&mut self.view.rings) {
            self.output().push('\x07');
        }
        match self.view.effect {
            Some(Effect::Flash) => self.wait_for(FLASH_MILLISECONDS),
            Some(Effect::Blink(_)) => self.wait_for(BLINK_MILLISECONDS),
            Some(Effect::Flood) | None => {}
        }
    }

    fn modes(&self) -> Modes {
        Modes {
            bracketed_paste: self.variables.enable_bracketed_paste,
            keypad: self.variables.enable_keypad,
            extended_keys: self.options.extended_keys && self.variables.enable_extended_keys,
            flash: self.view.effect == Some(Effect::Flash) && !self.screen.holds_frames,
        }
    }

    fn blink_matching_bracket(&mut self) {
        let (text, point, revision) = (self.buffer.text(), self.buffer.point(), self.buffer.revision());
        if self.variables.blink_matching_paren
            && !self.is_secret()
            && matches!(self.chain, Chain::Typing)
            && mem::replace(&mut self.view.blinked_revision, revision) != revision
            && text.char_before(point).is_some_and(|c| Pair::of(c).is_some_and(|pair| pair.close == c))
        {
            self.view.effect = brackets::partner(text, point - 1).map(Effect::Blink);
        }
    }

    /// Leaves the line on screen as it is, and goes to the row below. The next frame starts there.
    pub(crate) fn leave_frame(&mut self, suffix: &str) {
        self.with_scene(Occasion::Interlude, |screen, scene| screen.leave(scene, suffix));
    }

    pub(super) fn leave_line(&mut self, suffix: &str) {
        self.with_scene(Occasion::Last, |screen, scene| screen.leave(scene, suffix));
    }

    pub(crate) fn print_below(&mut self, text: &str) {
        self.leave_frame("");
        self.screen.print(text);
    }

    /// The offset that many rows down in the `goal` column, and the column if there is such a row.
    pub(crate) fn offset_below(&mut self, rows: isize, goal: Option<usize>) -> (usize, Option<usize>) {
        let (offset, column) =
            self.with_scene(Occasion::Editing, |screen, scene| screen.offset_below(scene, rows, goal));
        // A fold may fill several rows, and is passed in one move.
        let ends = self.unfolded(Part::Display).map_or(offset..offset, |shown| shown.folded(offset));
        (if rows < 0 { ends.start } else { ends.end }, column)
    }

    pub(crate) fn scrolls_sideways(&self) -> bool {
        self.variables.horizontal_scroll_mode || self.screen.size().rows == 1 || self.screen.is_dumb()
    }

    /// The cursor's row and column, counted from the start of the prompt.
    pub fn cursor_position(&mut self) -> (usize, usize) {
        self.with_scene(Occasion::Editing, Screen::locate_point)
    }

    fn compose_prompt(&mut self, occasion: Occasion) {
        let (variables, recording) = (&self.variables, vi::recording::register(self));
        let transient = self.options.transient_prompt.as_ref().filter(|_| occasion == Occasion::Last);
        let prompt = transient.unwrap_or(&self.view.prompt);
        let (head, last_line) = prompt.split_at(prompt.rfind('\n').map_or(0, |newline| newline + 1));
        let shown = &mut self.view.shown_prompt;
        head.clone_into(shown);
        match (occasion, &self.state, &self.modal, self.argument) {
            (Occasion::Editing, State::Listing(listing), ..) => return *shown = listing.prompt(),
            (Occasion::Editing, _, Modal::Isearch(search), _) => return shown.push_str(&search.prompt()),
            (Occasion::Editing, _, Modal::HistoryList(_), _) => return shown.push_str(history_list::PROMPT),
            (Occasion::Editing, _, _, Some(argument)) => {
                return shown.push_str(&format!("(arg: {}) ", argument.count()));
            }
            _ => {}
        }
        if let Some(register) = recording.filter(|_| occasion == Occasion::Editing) {
            shown.push_str(&format!("(recording @{register}) "));
        }
        if variables.mark_modified_lines && !self.walk.is_on_new_line() && self.buffer.is_modified() {
            shown.push('*');
        }
        if variables.show_mode_in_prompt && transient.is_none() && !self.options.has_foreign_prompt {
            shown.push_str(match self.mode {
                Mode::Emacs => &variables.emacs_mode_string,
                Mode::ViInsert => &variables.vi_ins_mode_string,
                Mode::ViCommand if self.vi.is_selecting() => &variables.vi_visual_mode_string,
                Mode::ViCommand => &variables.vi_cmd_mode_string,
            });
            // A mode string that forgets its closing `\2` must not hide the prompt.
            shown.push('\x02');
        }
        shown.push_str(last_line);
        if let (Occasion::Editing, Modal::Minibuffer(open)) = (occasion, &self.modal) {
            shown.push_str(open.label);
        }
    }

    /// The text to show in place of the buffer, if any, and the point in it.
    fn stand_in(&self, occasion: Occasion) -> Option<(String, usize)> {
        let text = self.buffer.text();
        match (&self.options.mask, &self.modal, &self.state) {
            (Some(mask), ..) if mask.is_empty() => Some((String::new(), 0)),
            (Some(mask), ..) => {
                let point = mask.len() * text.count_clusters(0..self.buffer.point());
                Some((mask.repeat(text.count_clusters(0..text.len())), point))
            }
            _ if occasion != Occasion::Editing => None,
            (_, Modal::Minibuffer(open), _) => {
                Some((open.buffer.text().whole().into_owned(), open.buffer.point()))
            }
            (_, Modal::HistoryList(list), _) => {
                Some((list.query.text().whole().into_owned(), list.query.point()))
            }
            (_, _, State::Listing(_)) => Some((String::new(), 0)),
            _ => None,
        }
    }

    fn shown_hint(&self) -> Option<Markup> {
        if self.buffer.is_empty() {
            let has_place = self.is_editing() && !(self.modal.reads_text() || self.screen.is_dumb());
            let placeholder = Some(&self.options.placeholder).filter(|text| has_place && !text.is_empty())?;
            return Some(Markup::styled_text(Style::faint(false), placeholder));
        }
        let hint = Some(self.hint()).filter(|hint| !hint.is_empty())?;
        let mut markup = Markup::default();
        let shown = hint.split_once('\n').map_or(hint.into(), |(first_line, _)| format!("{first_line}…"));
        markup.push(Style::faint(self.is_colored()), &shown);
        Some(markup)
    }

    fn with_scene<T>(&mut self, occasion: Occasion, use_scene: impl FnOnce(&mut Screen, &Scene) -> T) -> T {
        let (is_editing, size, colored) =
            (occasion == Occasion::Editing, self.screen.size(), self.is_colored());
        self.compose_prompt(occasion);
        let (stand_in, stand_in_point) = self.stand_in(occasion).unzip();
        let mut unfolded = self.unfolded(Part::Display).filter(|_| stand_in.is_none());
        let stand_in = stand_in.or_else(|| unfolded.as_mut().map(|unfolded| mem::take(&mut unfolded.text)));
        let shown = |offset| unfolded.as_ref().map_or(offset, |unfolded| unfolded.offset(offset));
        let shown_range = |range: Range<usize>| shown(range.start)..shown(range.end);
        let had_stand_in = mem::replace(&mut self.view.stand_in, stand_in.map(Text::from)).is_some();
        let bottom_rows = if is_editing { self.bottom_rows() } else { Vec::new() };
        let sideways = self.scrolls_sideways();
        let first_changed = self.buffer.take_first_changed();
        let selection = vi::visual::span(self).filter(|_| is_editing).map(|span| span.range);
        let hint = self.shown_hint().filter(|_| is_editing);
        let text = self.view.stand_in.as_ref().unwrap_or(self.buffer.text());
        let is_marked = self.buffer.region_is_active && self.variables.enable_active_region;
        let shows_region = is_editing && (is_marked || matches!(self.modal, Modal::Selection));
        let has_own_prompt = is_editing
            && !matches!(self.modal, Modal::Isearch(_) | Modal::HistoryList(_))
            && !matches!(self.state, State::Listing(_));
        let mut spans = Cow::Borrowed(self.decoration.spans(self.buffer.revision()));
        if unfolded.is_some() {
            spans.to_mut().iter_mut().for_each(|span| span.range = shown_range(span.range.clone()));
        }
        let mut scene = Scene {
            prompt: &self.view.shown_prompt,
            continuation: &self.options.continuation_prompt,
            continuations: &self.surroundings.continuations,
            right_prompt: if has_own_prompt { &self.options.right_prompt } else { "" },
            text,
            first_changed: if had_stand_in || self.view.stand_in.is_some() { Some(0) } else { first_changed },
            point: match self.view.effect {
                _ if !is_editing => text.len(),
                Some(Effect::Blink(bracket)) => shown(bracket),
                _ => stand_in_point.unwrap_or_else(|| shown(self.buffer.point())),
            },
            styling: match stand_in_point {
                Some(_) => Styling::default(),
                None => Styling {
                    spans: &spans,
                    region: shown_range(
                        selection.unwrap_or_else(|| if shows_region { self.buffer.region() } else { 0..0 }),
                    ),
                    region_start: &self.variables.active_region_start_color,
                    region_end: &self.variables.active_region_end_color,
                },
            },
            hint: hint.as_ref(),
            below: &[],
            sideways,
            ambiguous: self.variables.ambiguous(),
        };
        let size = Size { rows: self.screen.rows_for_frame().saturating_sub(bottom_rows.len()), ..size };
        let mut rows_below = match &mut self.modal {
            Modal::Menu(menu) if is_editing => {
                let at_word = Scene { point: shown(menu.start()), styling: Styling::default(), ..scene };
                menu.rows(size, self.screen.locate_point(&at_word).1, colored)
            }
            Modal::HistoryList(list) if is_editing => {
                list.rows(&self.walk.history, size, scene.ambiguous, colored)
            }
            _ => Vec::new(),
        };
        rows_below.extend(bottom_rows);
        scene.below = &rows_below;
        use_scene(&mut self.screen, &scene)
    }
}
