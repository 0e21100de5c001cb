//! From a scene to bytes: lay out the wanted frame, diff it against the last one, write the change.

mod control;
mod diff;
mod dumb;
mod flow;
mod frame;
mod highlight;
mod layout;
mod markup;
mod modes;
mod palette;
mod pen;
mod reflow;
mod rendition;
mod scene;
mod screen;
mod sideways;
mod style;
mod tail;
mod transcript;
mod width;

pub use control::Control;
pub use flow::{offset_at_column, visible, width_of};
pub use highlight::highlight_spans;
pub use markup::{Markup, strip_escapes};
pub use modes::Modes;
pub use scene::{Scene, Span, Styling};
pub use screen::{Screen, Size, TerminalKind, Wipe};
pub use style::{ColorDepth, Style};
pub use width::{Ambiguous, Certainty, Width};
