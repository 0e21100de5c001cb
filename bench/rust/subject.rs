//! What every subject does with its editor. `bench/subjects.mts` describes it.

use std::error::Error;
use std::{env, fs};

pub type Result<T> = std::result::Result<T, Box<dyn Error>>;

pub fn run(mut read_line: impl FnMut() -> Result<String>) -> Result<()> {
    let lines = (0..env::var("COUNT")?.parse()?).map(|_| read_line()).collect::<Result<Vec<_>>>()?;
    println!("<read>");
    fs::write(env::var("RESULT")?, lines.join("\n"))?;
    println!("<saved>");
    Ok(())
}
