//! Completions: choosing among what the program offers, and showing the choice as a list or a menu.

#[allow(dead_code)]
pub mod fuzzy;
mod listing;
mod matches;
mod menu;

pub use listing::Listing;
pub use matches::{Candidate, Matches, Offer, common_prefix, word_start};
pub use menu::Menu;
