//! The order in which people list names.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Piece {
    /// Spaces and punctuation between two words.
    Gap,
    /// With no leading zeros, so the longer of two is the greater.
    Number {
        length: usize,
        digits: String,
    },
    Letter(char),
}

/// Sorts after every `n` and before `o`, as `ñ` does.
const AFTER_N: [Piece; 2] = [Piece::Letter('n'), Piece::Letter(char::MAX)];

/// A key in which case and accents do not count, and numbers go by their value.
pub(super) fn key(name: &str) -> Vec<Piece> {
    let mut key = Vec::new();
    let mut rest = name.nfd().flat_map(char::to_lowercase).peekable();
    while let Some(c) = rest.next() {
        if c.is_ascii_digit() {
            let others = std::iter::from_fn(|| rest.next_if(char::is_ascii_digit));
            let digits: String = [c].into_iter().chain(others).skip_while(|&c| c == '0').collect();
            // `grupo 7` and `grupo7` go together.
            key.pop_if(|last| *last == Piece::Gap);
            key.push(Piece::Number { length: digits.len(), digits });
        } else if c == 'n' && rest.next_if_eq(&'\u{303}').is_some() {
            key.extend(AFTER_N);
        } else if is_combining_mark(c) {
            continue;
        } else if c.is_alphanumeric() {
            key.push(Piece::Letter(c));
        } else if key.last().is_some_and(|last| *last != Piece::Gap) {
            key.push(Piece::Gap);
        }
    }
    key
}

#[cfg(test)]
mod tests {
    #[test]
    fn names_sort_as_in_a_class_list() {
        let list = [
            "Álvaro",
            "ana Gil",
            "Anabel",
            "Çelik",
            "E\u{301}rica",
            "Eva",
            "grupo 2",
            "Grupo07",
            "grupo_10",
            "grupo 99999999999999999999999",
            "Munuera",
            "Muñoz",
            "Muro",
            "Zoe",
        ];
        for pair in list.windows(2) {
            assert!(super::key(pair[0]) < super::key(pair[1]), "{pair:?}");
        }
    }
}
