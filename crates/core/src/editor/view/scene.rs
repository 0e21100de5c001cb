//! Describes the editor's state as a scene, for the screen to paint.

use std::borrow::Cow;
use std::mem;
use std::ops::Range;

use super::{Effect, Occasion};
use crate::commands::vi;
use crate::editor::{Editor, Modal, State};
use crate::render::{Markup, Scene, Screen, Size, Style, Styling};
use crate::text::Text;
use crate::text::folds::Part;

impl Editor {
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

    pub(super) fn with_scene<T>(
        &mut self,
        occasion: Occasion,
        use_scene: impl FnOnce(&mut Screen, &Scene) -> T,
    ) -> T {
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
