//! Undoes what word processors and PDFs do to a grammar.

use pl1_core::Span;
use unicode_normalization::char::{compose, decompose_compatible};

/// A text in the characters of a keyboard, which knows where each of them came from.
pub(super) struct Retyped {
    pub(super) text: String,
    /// For each byte of `text`, and for its end, the offset in the original.
    origins: Vec<u32>,
}

impl Retyped {
    pub(super) fn new(original: &str) -> Retyped {
        let (mut text, mut origins) = (String::new(), Vec::new());
        let mut starts_line = true;
        for (offset, c) in original.char_indices() {
            let is_bullet =
                starts_line && matches!(c, '•' | '◦' | '▪' | '●' | '\u{F0B7}' | '\u{F0A7}');
            // macOS and PDFs write an accent as a character of its own, after its letter.
            if let Some(accented) = text.chars().next_back().and_then(|last| compose(last, c)) {
                text.pop();
                let letter = origins[text.len()];
                origins.truncate(text.len());
                text.push(accented);
                origins.resize(text.len(), letter);
                continue;
            }
            retype(if is_bullet { ' ' } else { c }, &mut text);
            origins.resize(text.len(), offset as u32);
            starts_line = c == '\n' || (starts_line && c.is_whitespace());
        }
        origins.push(original.len() as u32);
        Retyped { text, origins }
    }

    /// The place in the original of the first `length` bytes of `rest`, which ends this text.
    pub(super) fn span(&self, rest: &str, length: usize) -> Span {
        let start = self.text.len() - rest.len();
        Span { start: self.origins[start], end: self.origins[start + length] }
    }
}

fn retype(c: char, text: &mut String) {
    // Those from U+F000 on are the glyphs of the fonts Wingdings and Symbol.
    match c {
        '\u{F0E0}' | '\u{F0E8}' | '\u{F0AE}' | '\u{F0DE}' => text.push('→'),
        '⟶' | '⟹' | '↦' | '⇾' | '⇨' | '⭢' | '➔' | '➙'..='➞' | '➡' | '🡒' | '🡢' | '🡪' | '🡺' => {
            text.push('→')
        }
        '\u{2010}'..='\u{2015}' | '−' => text.push('-'),
        '‘' | '’' | '′' | '´' | 'ʼ' => text.push('\''),
        '″' => text.push_str("''"),
        '“' | '”' => text.push('"'),
        '∣' | '│' | '¦' | 'ǀ' => text.push('|'),
        '∗' => text.push('*'),
        '∷' => text.push_str("::"),
        '\u{F06C}' | 'ƛ' => text.push('λ'),
        '\u{F065}' | 'ϵ' | 'ɛ' => text.push('ε'),
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}'..='\u{2064}' | '\u{FE0F}' | '\u{FEFF}' => {}
        // Mathematical letters, ligatures and wide forms.
        '\u{1D400}'..='\u{1D7FF}'
        | 'ℎ'
        | '⩴'
        | '\u{FB00}'..='\u{FB04}'
        | '\u{FF01}'..='\u{FF5E}' => {
            decompose_compatible(c, |plain| text.push(plain));
        }
        _ => text.push(c),
    }
}

/// Whether `name` is λ or ε, in any typeface.
pub(in crate::read) fn is_empty_sign(name: &str) -> bool {
    !name.is_ascii() && matches!(Retyped::new(name).text.as_str(), "λ" | "ε")
}

/// Whether retyping leaves `name` as it is.
pub(super) fn is_retyped(name: &str) -> bool {
    name.is_ascii() || Retyped::new(name).text == name
}
