//! Completions: choosing among what the program offers, and showing the choice as a list or a menu.

mod filter;
pub mod fuzzy;
mod grid;
mod line;
mod listing;
mod matches;
mod menu;

pub use filter::{Filter, Matching};
pub use line::Line;
pub use listing::Listing;
pub use matches::{Candidate, Matches, Offer, PrefixRule, common_prefix, word_start};
pub use menu::Menu;
