//! Undoes what word processors and LaTeX do to the text that a student types.
//!
//! A grammar's reader has a table of its own, since it must know where each character came from.

use unicode_normalization::UnicodeNormalization;

/// What may stand between a head and its body. Where one starts another, the longer comes first.
pub(super) const ARROWS: [&str; 6] = ["::=", "-->", "->", "=>", "→", ":="];

const LATEX: [(&str, &str); 14] = [
    ("\\lambda", "λ"),
    ("\\varepsilon", "ε"),
    ("\\epsilon", "ε"),
    ("\\rightarrow", "→"),
    ("\\to ", "→ "),
    ("\\emptyset", "∅"),
    ("\\varnothing", "∅"),
    ("\\cup", "∪"),
    ("\\cap", "∩"),
    ("\\{", "{"),
    ("\\}", "}"),
    ("\\$", "$"),
    ("\\#", "#"),
    ("\\_", "_"),
];

/// `text` with one spelling for each character that has several.
pub(super) fn plain(text: &str) -> String {
    // NFKC turns the italics and subscripts of an equation editor into ordinary letters.
    let mut plain: String = text.chars().filter_map(plain_character).nfkc().collect();
    if plain.contains('\\') {
        for (command, meaning) in LATEX {
            plain = plain.replace(command, meaning);
        }
    }
    plain.replace('′', "'")
}

/// The characters from U+F000 on are those of Word's fonts Symbol and Wingdings.
fn plain_character(c: char) -> Option<char> {
    Some(match c {
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{feff}' => return None,
        '’' | '‘' | '´' | 'ʼ' | '\u{f0a2}' => '\'',
        '“' | '”' | '«' | '»' => '"',
        '‐' | '‑' | '–' | '—' | '−' => '-',
        '∗' => '*',
        '⟨' | '〈' => '<',
        '⟩' | '〉' => '>',
        '⟶' | '⇒' | '⟹' | '➔' | '➝' | '🡪' | '🡺' | '\u{f0e0}' | '\u{f0e8}' | '\u{f0ae}' => {
            '→'
        }
        'ʎ' | 'ƛ' | '\u{f06c}' => 'λ',
        '\u{f065}' => 'ε',
        'Ø' | 'ø' | '⌀' | '\u{f0c6}' => '∅',
        '⋃' | '\u{f0c8}' => '∪',
        '⋂' | '\u{f0c7}' => '∩',
        _ => c,
    })
}

/// What follows the arrow that `text` starts with.
pub(super) fn after_arrow(text: &str) -> Option<&str> {
    ARROWS.iter().find_map(|arrow| text.trim_start().strip_prefix(arrow))
}

/// What stands between `open` and `close`, if they enclose all of `text` and something more.
pub(super) fn between<'t>(text: &'t str, open: &str, close: &str) -> Option<&'t str> {
    text.strip_prefix(open)?.strip_suffix(close).filter(|inside| !inside.is_empty())
}
