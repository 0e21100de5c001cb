//! Text styles, read from and written as SGR escape sequences.

use std::fmt::Write;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum Color {
    #[default]
    Default,
    /// One of the sixteen, as the SGR code that sets it.
    Basic(u8),
    Indexed(u8),
    Rgb(u8, u8, u8),
}

impl Color {
    /// The nearest of xterm's 256: one of its cube of 6 by 6 by 6, or of its 24 greys.
    fn indexed(self) -> Self {
        let Self::Rgb(red, green, blue) = self else { return self };
        let channels = |index: u8| match index - 16 {
            cube @ ..216 => {
                [cube / 36, cube / 6 % 6, cube % 6].map(|step| if step == 0 { 0 } else { 55 + 40 * step })
            }
            grey => [8 + 10 * (grey - 216); 3],
        };
        let distance = |&index: &u8| -> u32 {
            let pairs = channels(index).into_iter().zip([red, green, blue]);
            pairs.map(|(one, other)| u32::from(one.abs_diff(other)).pow(2)).sum()
        };
        (16..=255).min_by_key(distance).map_or(self, Self::Indexed)
    }
}

/// How many colours a terminal has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ColorDepth {
    Indexed,
    #[default]
    Full,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Style {
    foreground: Color,
    background: Color,
    /// Bit `n` is SGR attribute `n`: 1 bold, 2 dim, 3 italic, 4 underline and so on to 9.
    attributes: u16,
}

impl Style {
    pub const PLAIN: Self = Self { foreground: Color::Default, background: Color::Default, attributes: 0 };
    pub const INVERSE: Self = Self { attributes: 1 << 7, ..Self::PLAIN };

    /// Grey, or where colour is unwanted dim.
    pub fn faint(colored: bool) -> Self {
        Self::PLAIN.with(if colored { "90" } else { "2" })
    }

    /// This style after the SGR sequences in `escapes`.
    #[must_use]
    pub fn after(self, escapes: &str) -> Self {
        escapes.split("\x1b[").skip(1).filter_map(|rest| Some(rest.split_once('m')?.0)).fold(self, Self::with)
    }

    /// This style after one sequence's `parameters`, such as `1;31`.
    #[must_use]
    pub fn with(mut self, parameters: &str) -> Self {
        let mut fields = parameters.split(';');
        while let Some(field) = fields.next() {
            let (code, details) = field.split_once(':').unwrap_or((field, ""));
            let Ok(code) = (if code.is_empty() { Ok(0) } else { code.parse::<u8>() }) else { continue };
            let mut color = || match details {
                "" => extended_color(&mut fields),
                _ => extended_color(&mut details.split(':').filter(|part| !part.is_empty())),
            };
            match code {
                0 => self = Self::PLAIN,
                4 if details == "0" => self.attributes &= !(1 << 4),
                1..=9 => self.attributes |= 1 << code,
                22 => self.attributes &= !0b110,
                23..=29 => self.attributes &= !(1 << (code - 20)),
                30..=37 | 90..=97 => self.foreground = Color::Basic(code),
                40..=47 | 100..=107 => self.background = Color::Basic(code),
                38 => self.foreground = color().unwrap_or_default(),
                48 => self.background = color().unwrap_or_default(),
                58 => _ = color(),
                39 => self.foreground = Color::Default,
                49 => self.background = Color::Default,
                _ => {}
            }
        }
        self
    }

    #[must_use]
    pub fn reduced_to(self, depth: ColorDepth) -> Self {
        match depth {
            ColorDepth::Full => self,
            ColorDepth::Indexed => {
                Self { foreground: self.foreground.indexed(), background: self.background.indexed(), ..self }
            }
        }
    }

    /// Writes the sequence that sets exactly this style, whatever came before.
    pub fn write(self, output: &mut String) {
        output.push_str("\x1b[0");
        for attribute in (1..=9).filter(|bit| self.attributes & (1 << bit) != 0) {
            _ = write!(output, ";{attribute}");
        }
        for (color, layer) in [(self.foreground, 38), (self.background, 48)] {
            _ = match color {
                Color::Default => Ok(()),
                Color::Basic(code) => write!(output, ";{code}"),
                Color::Indexed(index) => write!(output, ";{layer};5;{index}"),
                Color::Rgb(red, green, blue) => write!(output, ";{layer};2;{red};{green};{blue}"),
            };
        }
        output.push('m');
    }
}

fn extended_color<'a>(parts: &mut impl Iterator<Item = &'a str>) -> Option<Color> {
    let mut number = || parts.next()?.parse().ok();
    match number()? {
        5 => Some(Color::Indexed(number()?)),
        2 => Some(Color::Rgb(number()?, number()?, number()?)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::Style;

    #[test]
    fn sequences_fold_into_one() {
        for (escapes, folded) in [
            ("\x1b[01;31m\x1b[4m", "\x1b[0;1;4;31m"),
            ("\x1b[1;2;32m\x1b[22;39m", "\x1b[0m"),
            ("\x1b[38;5;208;48:2::1:2:3m", "\x1b[0;38;5;208;48;2;1;2;3m"),
            ("\x1b[7m\x1b[m\x1b[58;5;1;3m", "\x1b[0;3m"),
        ] {
            let mut output = String::new();
            Style::PLAIN.after(escapes).write(&mut output);
            assert_eq!(output, folded);
        }
    }
}
