//! Spanish text as it is compared.

/// In lower case and with no accents, whether they are part of a letter or, as macOS has it, follow one.
#[doc(hidden)]
pub fn plain(text: &str) -> String {
    let bare = |letter: char| match letter {
        'á' | 'à' => Some('a'),
        'é' | 'è' => Some('e'),
        'í' | 'ì' => Some('i'),
        'ó' | 'ò' => Some('o'),
        'ú' | 'ù' | 'ü' => Some('u'),
        'ñ' => Some('n'),
        '\u{300}'..='\u{36f}' => None,
        other => Some(other),
    };
    text.chars().flat_map(char::to_lowercase).filter_map(bare).collect()
}
