//! Turns a scene into a frame. Only the rows in view are built, and row breaks are kept up to the
//! first change, so a key costs the same in a line of any length.

use super::flow::{Break, Flow};
use super::frame::{Cell, Frame, Palette, Position, Row};
use super::{Markup, Scene, Size, sideways};
use crate::text::Text;

/// A palette larger than this is started afresh between lines.
const PALETTE_LIMIT: usize = 4096;

#[derive(Clone, Copy, Debug)]
struct RowStart {
    at: usize,
    column: usize,
    after_newline: bool,
}

/// The prompts, laid out for one width.
#[derive(Debug, Default)]
pub struct Prompts {
    sources: [String; 3],
    width: usize,
    pub main: Markup,
    /// The main prompt's rows, but for the last.
    pub head: Vec<Row>,
    /// The main prompt's last row, which the text continues.
    pub lead: Row,
    pub continuation: Row,
    pub right: Row,
}

impl Prompts {
    /// Most prompts are empty, and on some processors `memcmp` is at its slowest on those.
    fn are_for(&self, sources: [&str; 3]) -> bool {
        self.sources
            .iter()
            .zip(sources)
            .all(|(old, new)| old.len() == new.len() && (new.is_empty() || old == new))
    }

    fn new(palette: &mut Palette, sources: [&str; 3], width: usize) -> Self {
        let [main, continuation, right] = sources.map(Markup::parse);
        let mut frame = Frame::default();
        frame.new_row();
        frame.write(palette, &main, width, usize::MAX);
        if let Some(full) = frame.rows.last_mut().filter(|row| row.cells.len() == width) {
            full.wraps = true;
            frame.new_row();
        }
        Self {
            sources: sources.map(str::to_owned),
            width,
            main,
            lead: frame.rows.pop().unwrap_or_default(),
            head: frame.rows,
            continuation: Row::clipped(palette, &continuation, width - 1),
            right: Row::clipped(palette, &right, width),
        }
    }
}

#[derive(Debug, Default)]
pub struct Layout {
    pub palette: Palette,
    pub prompts: Prompts,
    /// The text's rows, as far as they have been measured.
    starts: Vec<RowStart>,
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
    }

    /// Drops whatever `scene` has outdated.
    pub fn update(&mut self, scene: &Scene, width: usize) {
        let sources = [scene.prompt, scene.continuation, scene.right_prompt];
        if self.prompts.width != width || !self.prompts.are_for(sources) {
            self.prompts = Prompts::new(&mut self.palette, sources, width);
            self.starts.clear();
        }
        if let Some(changed) = scene.first_changed {
            // The cluster before the change may have grown or shrunk, which can move its own row's start.
            self.starts.truncate(self.starts.partition_point(|start| start.at < changed).saturating_sub(1));
            self.measured_to_end = false;
        }
        if self.starts.is_empty() {
            self.starts.push(RowStart { at: 0, column: self.prompts.lead.cells.len(), after_newline: false });
            self.measured_to_end = false;
        }
    }

    pub fn flow(&self) -> Flow {
        Flow { width: self.prompts.width, breaks_lines: true }
    }

    fn measure_until(&mut self, text: &Text, enough: impl Fn(&[RowStart]) -> bool) {
        while !self.measured_to_end
            && !enough(&self.starts)
            && let Some(last) = self.starts.last()
        {
            let end = self.flow().row(text, last.at, last.column, |_| {});
            let after_newline = end.cause == Break::Newline;
            let column = if after_newline { self.prompts.continuation.cells.len() } else { 0 };
            self.measured_to_end = end.cause == Break::End;
            self.starts.extend((!self.measured_to_end).then_some(RowStart {
                at: end.next,
                column,
                after_newline,
            }));
        }
    }

    /// Which of the text's rows holds `point`.
    fn row_of(&mut self, text: &Text, point: usize) -> usize {
        self.measure_until(text, |starts| starts.last().is_some_and(|last| last.at > point));
        self.starts.partition_point(|start| start.at <= point).saturating_sub(1)
    }

    /// The scene's point among the text's rows.
    pub fn locate(&mut self, scene: &Scene) -> Position {
        let row = self.row_of(scene.text, scene.point);
        let (start, mut caret) = (self.starts[row], None);
        let end = self
            .flow()
            .row(scene.text, start.at, start.column, |run| caret = caret.or(run.column_of(scene.point)));
        Position { row, column: caret.unwrap_or(end.column) }
    }

    /// The offset in the same column as the scene's point, `rows` rows further down.
    pub fn offset_below(&mut self, scene: &Scene, rows: isize) -> usize {
        let Position { row, column } = self.locate(scene);
        let row = row.saturating_add_signed(rows);
        self.measure_until(scene.text, |starts| starts.len() > row);
        let Some(start) = self.starts.get(row) else { return scene.text.len() };
        let end = Flow { width: column, ..self.flow() }.row(scene.text, start.at, start.column, |_| {});
        end.next - usize::from(end.cause == Break::Newline)
    }

    /// Builds the frame, and tells whether it shows the whole text.
    pub fn build(&mut self, scene: &Scene, size: Size, frame: &mut Frame) -> bool {
        frame.clear();
        let below = &scene.below[..scene.below.len().min(size.rows - 1)];
        let height = size.rows - below.len();
        let is_whole = if scene.sideways {
            self.left = sideways::build(scene, self.left, &self.prompts, &mut self.palette, size, frame);
            true
        } else {
            self.build_wrapped(scene, height, frame)
        };
        if let Some(last) = frame.rows.last_mut() {
            last.wraps = false;
        }
        for markup in below {
            frame.new_row().append(&Row::clipped(&mut self.palette, markup, size.columns));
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
            frame.write(&mut self.palette, hint, self.prompts.width, height);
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
        let (start, flow) = (self.starts[index], self.flow());
        if index == 0 {
            row.append(&self.prompts.lead);
        } else if start.after_newline {
            row.append(&self.prompts.continuation);
        }
        let (base, palette) = (self.prompts.main.style, &mut self.palette);
        let mut caret = None;
        let end = flow.row(scene.text, start.at, start.column, |run| {
            caret = caret.or(run.column_of(scene.point));
            scene.styling.split(&run, base, |style, shown, width| row.push(palette, style, shown, width));
        });
        match end.cause {
            Break::Wrap => row.wrap(flow.width),
            Break::Newline if row.cells.is_empty() => row.cells.push(Cell::BLANK),
            Break::Newline | Break::End => {}
        }
        caret.unwrap_or(end.column)
    }

    /// The right prompt keeps a column free on either side, and gives way to the text.
    fn add_right_prompt(&self, row: &mut Row) {
        let right = &self.prompts.right;
        let start = self.prompts.width.saturating_sub(right.cells.len() + 1);
        if !right.cells.is_empty() && row.cells.len() < start {
            row.cells.resize(start, Cell::BLANK);
            row.append(right);
        }
    }
}
