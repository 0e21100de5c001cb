//! Taking entries out of a history file. What stays is kept byte for byte, and in the file's format.

use super::{Dialect, Format, Record, libedit, plain};

/// Bash takes all lines between two timestamps for one command. Trimming keeps up to this many more to leave it whole.
const MAX_COMMAND_LINES: usize = 1000;

/// A file's new content.
#[derive(Debug)]
pub struct Rewrite {
    pub content: Vec<u8>,
    /// How many entries it holds.
    pub count: usize,
}

impl Format {
    /// `content` with only its newest `limit` entries. `Err` has how many there are, if none need go.
    pub fn trim(self, name: &str, content: &[u8], limit: usize) -> Result<Rewrite, usize> {
        let stamps: Vec<_> = self.records(content, true).map(|record| record.stamp.is_some()).collect();
        let excess = stamps.len().saturating_sub(limit);
        let mut nearby = (excess.saturating_sub(MAX_COMMAND_LINES)..=excess).rev();
        match nearby.find(|&index| stamps.get(index) == Some(&true)).unwrap_or(excess) {
            0 => Err(stamps.len()),
            first => {
                // If another program has added plain lines to libedit's file, the header counts as an entry.
                let is_header =
                    |index| index == 0 && self.dialect != Dialect::Libedit && libedit::has_header(content);
                Ok(self.retain(name, content, |index, _| index >= first || is_header(index)))
            }
        }
    }

    /// The `content` of the file called `name`, with only the entries, given by index and text, that pass `keep`.
    pub fn retain(self, name: &str, content: &[u8], mut keep: impl FnMut(usize, &str) -> bool) -> Rewrite {
        let (mut kept, mut count) = (self.header(), 0);
        // A timestamp passes to the next line that has none, which Bash would otherwise join to the entry before.
        let mut waiting_stamp: &[u8] = &[];
        for (index, Record { entry, span, stamp }) in self.records(content, true).enumerate() {
            if stamp.is_some() || self.dialect != Dialect::Stamped {
                waiting_stamp = &content[stamp.unwrap_or(span.start)..span.start];
            }
            if keep(index, &entry) {
                kept.extend(std::mem::take(&mut waiting_stamp));
                kept.extend(&content[span]);
                count += 1;
            }
        }
        // What stays of a plain file must not pass for another program's, and a quoted entry settles that.
        let is_misread = || {
            let entries = |format: Self| format.records(&kept, true).map(|record| record.entry);
            let later = Self::of_whole(name, &kept);
            later != self && !entries(later).eq(entries(self))
        };
        if !(self.needs_confirming() || libedit::has_header(content))
            && is_misread()
            && let Some(Record { entry, span, .. }) = self.records(&kept, true).next()
        {
            let quoted = plain::quote(&entry) + "\n";
            kept.splice(span, quoted.into_bytes());
        }
        Rewrite { content: kept, count }
    }
}
