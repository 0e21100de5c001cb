//! What holds for any input.

mod host;

use host::{Host, INCIDENT, keys_of_command};
use keyline_core::COMMANDS;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

const TEXTS: [&str; 10] =
    ["ab", " ", "(", ")", "日", "e\u{301}", "🇯🇵", "\x1b[D", "\x1b[200~x\r\x1b]y\x1b[201~", "\x1b[97;5u"];
/// Commands that change the line in place, and neither end it nor leave it for another.
const EDITS: [&str; 24] = [
    "\x01",
    "\x02",
    "\x05",
    "\x06",
    "\x08",
    "\x0b",
    "\x14",
    "\x15",
    "\x17",
    "\x19",
    "\x1e",
    "\x1f",
    "\x1b[3~",
    "\x1b[2~",
    "\x1b[13;2u",
    "\x1b2",
    "\x1b-",
    "\x1bc",
    "\x1bd",
    "\x1bt",
    "\x1by",
    "\x1b\\",
    "\x1b.",
    "\x1b*",
];

/// vi's keys that change the line in place or lead to a change.
const VI_KEYS: &str = "d c y gu gU g~ > < . p P J gJ x X r ~ D C S R o O i a A I v V gv \"a \"A \"1 \"_ qa q @a u \x12 \
    2 0 $ ^ w b e ge W h l gg dj dk dG yj { } % f( t) ; , iw aw ip ap i( a( i' a' ma `a 'a \x1b[27u \x1b[27u \x1b[27u";

fn vi_key() -> impl Strategy<Value = Vec<u8>> {
    select(VI_KEYS.split(' ').collect::<Vec<_>>()).prop_map(Vec::from)
}

fn one_of(keys: &'static [&str]) -> impl Strategy<Value = Vec<u8>> {
    select(keys).prop_map(Vec::from)
}

/// Bytes of any kind, but often enough ones that mean something.
fn keys() -> impl Strategy<Value = Vec<u8>> {
    let command = (0..COMMANDS.len() as u8).prop_map(keys_of_command);
    let key = prop_oneof![vec(any::<u8>(), 1..3), one_of(&TEXTS), one_of(&EDITS), vi_key(), command];
    vec(key, 0..40).prop_map(|keys| keys.concat())
}

#[test]
fn a_hint_is_accepted_before_it_is_shown_by_every_key_that_goes_forward() {
    for keys in ["\x06", "\x1b-\x02", "\x1bF", "\x1b-\x1bb"] {
        let mut host = Host::new(1 << 8);
        host.feed(format!("(a[b]{keys}").as_bytes());
        assert!(host.editor.line().starts_with("(a[b]c"), "{keys:?}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases: 1000, ..ProptestConfig::default() })]

    #[test]
    fn no_input_panics_or_reaches_the_terminal_raw(features: u32, scenes in vec((keys(), any::<u8>()), 1..6)) {
        let mut host = Host::new(features);
        for (keys, incident) in scenes {
            host.play(&[keys, vec![INCIDENT, incident]].concat());
        }
    }

    #[test]
    fn the_outcome_does_not_depend_on_where_chunks_are_cut(features: u32, keys in keys(), length in 1..5_usize) {
        // A menu that follows typing is left out, since it opens only once input pauses.
        let features = features & !(1 << 11);
        // So are an LF, a NUL and indentation that come in one burst with the line break before them.
        let mut keys = keys;
        keys.dedup_by(|next, last| matches!((*last, *next), (b'\r', b'\n' | 0) | (b'\r' | b'\n', b' ' | b'\t')));
        let (mut whole, mut cut) = (Host::new(features), Host::new(features));
        whole.feed(&keys);
        keys.chunks(length).for_each(|chunk| cut.feed(chunk));
        prop_assert_eq!(whole.editor.line(), cut.editor.line());
        prop_assert_eq!(whole.editor.before_cursor(), cut.editor.before_cursor());
        prop_assert_eq!(whole.lines, cut.lines);
    }

    #[test]
    fn in_vi_undo_leads_back_to_the_start(is_vim: bool, keys in vec(prop_oneof![9 => vi_key(), 1 => one_of(&TEXTS)], 0..60)) {
        let start = "a (b 'c')\n\n  日本 e\u{301}\n";
        let mut host = Host::new(1 << 12 | u32::from(is_vim) << 15);
        host.editor.history_mut().clear();
        host.begin("> ", start);
        host.feed(&[b"\x1b[27u".into(), keys.concat(), b"\x1b[27u\x1b[27u\x079999u".into()].concat());
        prop_assert_eq!(host.editor.line(), start);
    }

    #[test]
    fn undo_leads_back_to_the_start(edits in vec(prop_oneof![one_of(&TEXTS), one_of(&EDITS)], 0..40)) {
        let mut host = Host::new(0);
        host.begin("> ", "the start");
        // C-g drops a numeric argument that is left over.
        host.feed(&[edits.concat(), b"\x07\x1b9999\x1f".into()].concat());
        prop_assert_eq!(host.editor.line(), "the start");
    }
}
