//! Past lines: the list, its file format, and the user's place in it.

mod drafts;
pub mod format;
mod glob;
mod list;
mod needle;
mod pattern;
mod ranking;
mod seen;
mod walk;

pub use drafts::Drafts;
pub use list::History;
pub use pattern::Pattern;
pub use ranking::Ranking;
pub use seen::Seen;
pub use walk::Walk;
