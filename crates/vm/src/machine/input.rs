//! Reading a program's input.

use std::io::{BufRead, Read};

use pl1_core::ir::{InputUnit, Scalar, Width};
use pl1_core::{Source, Text, text};

use super::{Machine, World};
use crate::errors::RunError;

/// No value is longer, so no more of a line is kept.
const LONGEST: u64 = 4096;

impl Machine<'_> {
    pub(super) fn read(
        &mut self,
        scalar: Scalar,
        unit: InputUnit,
        world: &mut dyn World,
    ) -> Result<i32, RunError> {
        let range = if self.program.width == Width::Bits16 {
            i16::MIN.into()..=i16::MAX.into()
        } else {
            i32::MIN..=i32::MAX
        };
        let longest =
            if let InputUnit::Line(longest) = unit { longest.into() } else { LONGEST as usize };
        let written = world.input().and_then(|input| take(input, unit));
        let word = match (scalar, written.as_deref()) {
            (_, None) => None,
            (Scalar::Text, Some(text)) if text.chars().count() <= longest => {
                Some(self.intern(text)?)
            }
            (Scalar::Text, _) => None,
            (Scalar::Real, Some(text)) => text
                .trim()
                .parse::<f32>()
                .ok()
                .filter(|it| it.is_finite())
                .map(|it| it.to_bits().cast_signed()),
            (_, Some(text)) => text.trim().parse().ok().filter(|value| range.contains(value)),
        };
        word.ok_or_else(|| RunError::BadInput {
            expected: match scalar {
                Scalar::Text => text!(
                    "a line of at most {longest} characters",
                    "una línea de {longest} caracteres como mucho"
                ),
                Scalar::Real => text!("a number", "un número"),
                _ => text!(
                    "an integer from {} to {}",
                    "un entero entre {} y {}",
                    range.start(),
                    range.end()
                ),
            },
            found: written.map_or_else(|| text!("its end", "su final"), |text| Text::code(&text)),
        })
    }

    /// Equal texts have equal numbers.
    fn intern(&mut self, text: &str) -> Result<i32, RunError> {
        if let Some(own) = self.program.texts.get_index_of(text) {
            return Ok(own as i32);
        }
        let (index, is_new) = self.texts.insert_full(text.to_owned());
        self.memory.claim(if is_new { text.len() / 4 + 2 * super::memory::OVERHEAD } else { 0 })?;
        Ok((self.program.texts.len() + index) as i32)
    }
}

fn take(input: &mut dyn BufRead, unit: InputUnit) -> Option<String> {
    let bytes = if unit == InputUnit::Word { read_word(input) } else { read_line(input) };
    let decoded = Source::new("", &bytes[..])
        .map_or_else(|_| String::from_utf8_lossy(&bytes).into(), |it| it.text().to_owned());
    (!bytes.is_empty()).then(|| decoded.trim_end_matches('\n').to_owned())
}

fn read_word(input: &mut dyn BufRead) -> Vec<u8> {
    let letters = input.bytes().map_while(Result::ok).skip_while(u8::is_ascii_whitespace);
    letters.take_while(|byte| !byte.is_ascii_whitespace()).take(LONGEST as usize).collect()
}

/// The next line, which is empty only at the end of the input. A CR, an LF or both end it, and are
/// given as one LF.
#[doc(hidden)]
pub fn read_line(input: &mut dyn BufRead) -> Vec<u8> {
    let mut line = Vec::new();
    for byte in input.take(LONGEST).bytes().map_while(Result::ok) {
        line.push(byte);
        if matches!(byte, b'\r' | b'\n') {
            break;
        }
    }
    if line.pop_if(|last| *last == b'\r').is_some() {
        line.push(b'\n');
        if input.fill_buf().is_ok_and(|rest| rest.starts_with(b"\n")) {
            input.consume(1);
        }
    }
    line
}
