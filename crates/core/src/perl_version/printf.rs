//! The printf formats in which Perl::Version records a spelling.
//!
//! Perl programs may edit them, so they are interpreted here as data, and
//! never reach a real printf.

use super::Error;
use crate::text::{self, Text};
use crate::{MAX_TEXT, digits};

/// A format as the scanner writes one: `%d` or `%0Nd`, perhaps after a `.` or `_`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Field {
    pub(crate) bytes: [u8; 11],
    pub(crate) length: u8,
}

impl Field {
    /// A `width` of 0 means no padding.
    #[inline(always)]
    pub(super) fn new(separator: Option<u8>, width: usize) -> Self {
        let mut field = Self::default();
        if let Some(separator) = separator {
            field.push(separator);
        }
        field.push(b'%');
        if width > 0 {
            field.push(b'0');
            field.push_number(width);
        }
        field.push(b'd');
        field
    }

    fn push_number(&mut self, number: usize) {
        if number >= 10 {
            self.push_number(number / 10);
        }
        self.push(b'0' + (number % 10) as u8);
    }

    #[inline]
    fn push(&mut self, byte: u8) {
        self.bytes[usize::from(self.length)] = byte;
        self.length += 1;
    }
}

impl AsRef<[u8]> for Field {
    fn as_ref(&self) -> &[u8] {
        &self.bytes[..usize::from(self.length)]
    }
}

/// Appends `value` in `format`, which has one directive amid literal text.
#[inline(always)]
pub(super) fn print(out: &mut Text, format: &[u8], value: i64) -> Result<(), Error> {
    let (separator, directive) = match format {
        [b'.' | b'_', ..] => format.split_at(1),
        _ => format.split_at(0),
    };
    let width = match *directive {
        [b'%', b'd'] => 0,
        [b'%', b'0', width @ b'1'..=b'9', b'd'] => width - b'0',
        _ => return print_any(out, format, value),
    };
    text::append(out, separator);
    digits::print(out, value, width.into());
    Ok(())
}

#[cold]
fn print_any(out: &mut Text, format: &[u8], value: i64) -> Result<(), Error> {
    let [b'%', directive @ ..] = copy_literal(out, format) else {
        return Err(Error::Format);
    };
    let (directive, rest) = Directive::parse(directive).ok_or(Error::Format)?;
    directive.print(out, value).ok_or(Error::Format)?;
    if copy_literal(out, rest).is_empty() { Ok(()) } else { Err(Error::Format) }
}

/// Copies text up to the next directive, and returns the rest.
fn copy_literal<'a>(out: &mut Text, mut format: &'a [u8]) -> &'a [u8] {
    loop {
        let (byte, rest) = match format {
            [b'%', b'%', rest @ ..] => (b'%', rest),
            [] | [b'%', ..] => return format,
            [byte, rest @ ..] => (*byte, rest),
        };
        out.push(byte);
        format = rest;
    }
}

struct Directive<'a> {
    flags: &'a [u8],
    width: usize,
    precision: Option<usize>,
    conversion: u8,
}

impl<'a> Directive<'a> {
    /// Reads what follows a `%`.
    fn parse(text: &'a [u8]) -> Option<(Self, &'a [u8])> {
        let size = |text| {
            let (number, rest) = digits::split(text);
            let size = usize::try_from(digits::value(number)?).ok();
            Some((size.filter(|&size| size <= MAX_TEXT)?, rest))
        };
        let (flags, text) =
            text.split_at(text.iter().take_while(|byte| b"0-+ ".contains(byte)).count());
        let (width, text) = size(text)?;
        let (precision, text) = match text.strip_prefix(b".") {
            Some(text) => size(text).map(|(precision, rest)| (Some(precision), rest))?,
            None => (None, text),
        };
        let (&conversion, rest) = text.split_first()?;
        Some((Self { flags, width, precision, conversion }, rest))
    }

    fn print(&self, out: &mut Text, value: i64) -> Option<()> {
        let has = |flag| self.flags.contains(&flag);
        let mut number = match self.conversion {
            b'd' | b'i' => value.unsigned_abs().to_string(),
            b's' if self.precision.is_none() => value.unsigned_abs().to_string(),
            b'u' => (value as u64).to_string(),
            b'x' => format!("{value:x}"),
            b'X' => format!("{value:X}"),
            b'o' => format!("{value:o}"),
            b'b' => format!("{value:b}"),
            _ => return None,
        };
        let sign = match self.conversion {
            b'd' | b'i' | b's' if value < 0 => "-",
            b'd' | b'i' if has(b'+') => "+",
            b'd' | b'i' if has(b' ') => " ",
            _ => "",
        };
        if self.precision == Some(0) && value == 0 {
            number.clear();
        }
        let fills_with_zeros = has(b'0') && !has(b'-');
        let unsigned_width =
            if fills_with_zeros { self.width.saturating_sub(sign.len()) } else { 0 };
        let zeros =
            "0".repeat(self.precision.unwrap_or(unsigned_width).saturating_sub(number.len()));
        let spaces = " ".repeat(self.width.saturating_sub(sign.len() + zeros.len() + number.len()));
        let pieces: [&str; 4] = if has(b'-') {
            [sign, &zeros, &number, &spaces]
        } else {
            [&spaces, sign, &zeros, &number]
        };
        out.extend_from_slice(pieces.concat().as_bytes());
        Some(())
    }
}
