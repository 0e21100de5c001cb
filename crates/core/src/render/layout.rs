//! Turns a scene into a frame. Only the rows in view are built, and row breaks are kept up to the
//! first change, so a key costs the same in a line of any length.

use std::mem;

use super::flow::{Break, Flow};
use super::frame::{Frame, Position, Row};
use super::palette::{Cell, Palette};
use super::{Ambiguous, Markup, Scene, Size, sideways};
use crate::text::Text;

/// A palette larger than this is started afresh between lines.
const PALETTE_LIMIT: usize = 4096;
/// One larger than this is started afresh at once, although the frame must then be painted whole.
const PALETTE_LIMIT_IN_LINE: usize = 1 << 16;

/// Small, since a line of nothing but newlines has one for each byte.
#[derive(Clone, Copy, Debug)]
struct RowStart(u32);

impl RowStart {
    fn new(at: usize, after_newline: bool) -> Self {
        Self((at as u32) << 1 | u32::from(after_newline))
    }

    fn at(self) -> usize {
        (self.0 >> 1) as usize
    }

    fn is_after_newline(self) -> bool {
        self.0 & 1 == 1
    }
}

/// The prompts, laid out for one width.
#[derive(Debug, Default)]
pub struct Prompts {
    sources: [String; 3],
    width: usize,
    ambiguous: Ambiguous,
    pub main: Markup,
    /// The main prompt's rows, but for the last.
    pub head: Vec<Row>,
    /// The main prompt's last row, which the text continues.
    pub lead: Row,
    continuation: Row,
    /// Each line's own continuation prompt, if they have them.
    numbered: Vec<Row>,
    pub right: Row,
}

impl Prompts {
    /// The prompt after the newline of this number, counted from 0.
    pub fn continuation(&self, index: usize) -> &Row {
        self.numbered.get(index).or(self.numbered.last()).unwrap_or(&self.continuation)
    }

    /// Most prompts are empty, and on some processors `memcmp` is at its slowest on those.
    fn are_for(&self, sources: [&str; 3]) -> bool {
        self.sources
            .iter()
            .zip(sources)
            .all(|(old, new)| old.len() == new.len() && (new.is_empty() || old == new))
    }

    /// All that the text's rows depend on.
    fn margins(&self) -> ([usize; 3], Ambiguous) {
        ([self.lead.cells.len(), self.continuation.cells.len(), self.width], self.ambiguous)
    }

    fn new(palette: &mut Palette, sources: [&str; 3], width: usize, ambiguous: Ambiguous) -> Self {
        let [main, continuation, right] = sources.map(Markup::parse);
        let mut frame = Frame::default();
        frame.new_row();
        frame.write(palette, &main, Flow { width, breaks_lines: false, ambiguous }, usize::MAX);
        if let Some(full) = frame.rows.last_mut().filter(|row| row.cells.len() == width) {
            full.wrap(width, Break::Wrap);
            frame.new_row();
        }
        Self {
            sources: sources.map(str::to_owned),
            width,
            ambiguous,
            main,
            lead: frame.rows.pop().unwrap_or_default(),
            head: frame.rows,
            continuation: Row::clipped(palette, &continuation.into_last_line(), width - 1, ambiguous),
            numbered: Vec::new(),
            right: Row::clipped(palette, &right, width, ambiguous),
        }
    }
}

#[derive(Debug, Default)]
pub struct Layout {
    pub palette: Palette,
    pub prompts: Prompts,
    /// The text's rows, as far as they have been measured.
    starts: Vec<RowStart>,
    /// The rows that follow a newline, while lines have prompts of their own.
    line_rows: Vec<usize>,
    measured_to_end: bool,
    /// The first row in view, counting the prompt's.
    top: usize,
    /// The first offset in view when scrolling sideways.
    left: usize,
}

impl Layout {
    /// Forgets the scroll position, for a new line. Earlier frames are void afterwards.
    pub fn restart(&mut self) {
        if self.palette.len() > PALETTE_LIMIT {
            *self = Self::default();
        }
        (self.top, self.left) = (0, 0);
        if !mem::take(&mut self.prompts.numbered).is_empty() {
            self.starts.clear();
        }
    }

    /// Whether so many styles and clusters have been shown that it must [`restart`](Self::restart).
    pub fn is_full(&self) -> bool {
        self.palette.len() > PALETTE_LIMIT_IN_LINE
    }

    /// Drops whatever `scene` has outdated.
    pub fn update(&mut self, scene: &Scene, width: usize) {
        let sources = [scene.prompt, scene.continuation, scene.right_prompt];
        if self.prompts.width != width
            || self.prompts.ambiguous != scene.ambiguous
            || !self.prompts.are_for(sources)
        {
            let new = Prompts::new(&mut self.palette, sources, width, scene.ambiguous);
            let old = mem::replace(&mut self.prompts, new);
            if old.margins() != self.prompts.margins() {
                self.starts.clear();
            }
        }
        if self.prompts.numbered.len() != scene.continuations.len() {
            self.lay_out_numbered(scene);
        }
        if let Some(changed) = scene.first_changed {
            // The cluster before the change may have grown or shrunk, which can move its own row's start.
            self.starts.truncate(self.starts.partition_point(|start| start.at() < changed).saturating_sub(1));
            self.measured_to_end = false;
        }
        if self.starts.is_empty() {
            self.starts.push(RowStart::new(0, false));
            self.measured_to_end = false;
        }
        self.line_rows.truncate(self.line_rows.partition_point(|&row| row < self.starts.len()));
    }

    fn lay_out_numbered(&mut self, scene: &Scene) {
        let Prompts { numbered, width, .. } = &mut self.prompts;
        numbered.truncate(scene.continuations.len());
        for prompt in &scene.continuations[numbered.len()..] {
            numbered.push(Row::clipped(
                &mut self.palette,
                &Markup::parse(prompt).into_last_line(),
                *width - 1,
                scene.ambiguous,
            ));
        }
        self.starts.clear();
    }

    pub fn flow(&self) -> Flow {
        Flow { width: self.prompts.width, breaks_lines: true, ambiguous: self.prompts.ambiguous }
    }

    /// The offset and the column at which one of the text's rows starts.
    fn start_of(&self, row: usize) -> (usize, usize) {
        (self.starts[row].at(), self.prompt_of(row).map_or(0, |prompt| prompt.cells.len()))
    }

    fn prompt_of(&self, row: usize) -> Option<&Row> {
        match row {
            0 => Some(&self.prompts.lead),
            _ => self.starts[row]
                .is_after_newline()
                .then(|| self.prompts.continuation(self.line_rows.partition_point(|&earlier| earlier < row))),
        }
    }

    fn measure_until(&mut self, text: &Text, enough: impl Fn(&[RowStart]) -> bool) {
        while !self.measured_to_end && !enough(&self.starts) {
            let (at, column) = self.start_of(self.starts.len() - 1);
            let end = self.flow().row(text, at, column, |_| {});
            match end.cause {
                Break::End => self.measured_to_end = true,
                cause => {
                    if cause == Break::Newline && !self.prompts.numbered.is_empty() {
                        self.line_rows.push(self.starts.len());
                    }
                    self.starts.push(RowStart::new(end.next, cause == Break::Newline));
                }
            }
        }
    }

    /// Which of the text's rows holds `point`.
    fn row_of(&mut self, text: &Text, point: usize) -> usize {
        self.measure_until(text, |starts| starts.last().is_some_and(|last| last.at() > point));
        self.starts.partition_point(|start| start.at() <= point).saturating_sub(1)
    }

    /// The columns that most terminals give to the prompt of one of the text's rows.
    fn usual_indent(&self, row: usize) -> usize {
        self.prompt_of(row).map_or(0, |prompt| prompt.cells.iter().filter(|cell| !cell.is_spare()).count())
    }

    /// The scene's point among the text's rows, in the column that most terminals give it.
    pub fn locate(&mut self, scene: &Scene) -> Position {
        let row = self.row_of(scene.text, scene.point);
        let ((at, first_column), mut column) = (self.start_of(row), self.usual_indent(row));
        self.flow().row(scene.text, at, first_column, |run| {
            column += match scene.point.saturating_sub(run.source.start) {
                0 => 0,
                within if run.is_bytewise() => within.min(run.width.usual),
                _ => run.width.usual,
            };
        });
        Position { row, column }
    }

    /// The offset `rows` rows below the scene's point, in the `goal` column or else in its own. With it comes
    /// that column, unless the text has no such row.
    pub fn offset_below(
        &mut self,
        scene: &Scene,
        rows: isize,
        goal: Option<usize>,
    ) -> (usize, Option<usize>) {
        let from = self.locate(scene);
        let (row, column) = (from.row.saturating_add_signed(rows), goal.unwrap_or(from.column));
        self.measure_until(scene.text, |starts| starts.len() > row + 1);
        if row >= self.starts.len() {
            return (scene.text.len(), (from.row + 1 < self.starts.len()).then_some(column));
        }
        let ((at, first_column), indent) = (self.start_of(row), self.usual_indent(row));
        let offset = self.flow().offset_in_row(scene.text, at, first_column, column.saturating_sub(indent));
        // The end of a row that wraps is shown at the start of the next.
        let is_past_row = self.starts.get(row + 1).is_some_and(|next| next.at() == offset) && offset > at;
        (if is_past_row { scene.text.before(offset) } else { offset }, (row != from.row).then_some(column))
    }

    /// Builds the frame, and tells whether it shows the whole text.
    pub fn build(&mut self, scene: &Scene, size: Size, frame: &mut Frame) -> bool {
        frame.clear();
        let below = &scene.below[..scene.below.len().min(size.rows - 1)];
        let height = size.rows - below.len();
        let is_whole = if scene.sideways {
            let size = Size { rows: height, ..size };
            self.left = sideways::build(scene, self.left, &self.prompts, &mut self.palette, size, frame);
            true
        } else {
            self.build_wrapped(scene, height, frame)
        };
        if let Some(last) = frame.rows.last_mut() {
            last.wraps = false;
        }
        for markup in below {
            frame.new_row().append(&Row::clipped(&mut self.palette, markup, size.columns, scene.ambiguous));
        }
        is_whole
    }

    fn build_wrapped(&mut self, scene: &Scene, height: usize, frame: &mut Frame) -> bool {
        let head = self.prompts.head.len();
        let caret = head + self.row_of(scene.text, scene.point);
        let top = self.top.clamp((caret + 1).saturating_sub(height), caret);
        self.measure_until(scene.text, |starts| head + starts.len() > top + height);
        let total = head + self.starts.len();
        self.top = top.min(total.saturating_sub(height));
        let bottom = total.min(self.top + height);
        for index in self.top..bottom {
            let row = frame.new_row();
            match index.checked_sub(head) {
                None => row.clone_from(&self.prompts.head[index]),
                Some(text_row) => {
                    let column = self.fill(scene, text_row, row);
                    if index == caret {
                        frame.caret = Position { row: index - self.top, column };
                    }
                }
            }
        }
        if let Some(hint) = scene.hint.filter(|_| bottom == total) {
            let flow = self.flow();
            frame.write(&mut self.palette, hint, flow, height);
        }
        // A terminal only wraps when it is given something to put in the next row.
        if let [.., Row { wraps: true, .. }, last] = frame.rows.as_mut_slice()
            && last.cells.is_empty()
        {
            last.cells.push(Cell::BLANK);
        }
        if let Some(first) = head.checked_sub(self.top).and_then(|index| frame.rows.get_mut(index)) {
            self.add_right_prompt(first);
        }
        total <= height
    }

    /// Fills in one of the text's rows, and returns the column that point would have in it.
    fn fill(&mut self, scene: &Scene, index: usize, row: &mut Row) -> usize {
        let ((at, first_column), flow) = (self.start_of(index), self.flow());
        if let Some(prompt) = self.prompt_of(index) {
            row.append(prompt);
        }
        let (base, palette) = (self.prompts.main.style, &mut self.palette);
        let mut caret = None;
        let end = flow.row(scene.text, at, first_column, |run| {
            caret = caret.or(run.column_of(scene.point, flow.width));
            scene
                .styling
                .split(&run, base, |style, shown, width| row.push(palette, style.into(), shown, width));
        });
        match end.cause {
            Break::Wrap | Break::DoubtfulWrap => row.wrap(flow.width, end.cause),
            Break::Newline if row.cells.is_empty() => row.cells.push(Cell::BLANK),
            Break::Newline | Break::End => {}
        }
        caret.unwrap_or(end.column)
    }

    /// The right prompt keeps a column free on either side, and gives way to the text.
    fn add_right_prompt(&self, row: &mut Row) {
        let right = &self.prompts.right;
        let start = self.prompts.width.saturating_sub(right.cells.len() + 1);
        if !right.cells.is_empty() && row.cells.len() < start && !row.breaks_early {
            row.gap = Some(row.cells.len()..start);
            row.cells.resize(start, Cell::BLANK);
            row.append(right);
        }
    }
}
