//! Names of students, groups and files, compared as people compare them.

use pl1_compare::plain;

/// The words and numbers of a name, with no case, accents or leading zeros: `Grupo07` is `grupo 7`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Words(Vec<String>);

impl Words {
    pub(crate) fn of(name: &str) -> Words {
        let mut spaced = String::new();
        let mut last = ' ';
        for c in name.chars().filter(|c| !('\u{300}'..'\u{370}').contains(c)) {
            if c.is_ascii_digit() != last.is_ascii_digit()
                || (c.is_uppercase() && last.is_lowercase())
            {
                spaced.push(' ');
            }
            spaced.push(c);
            last = c;
        }
        let spaced = plain(&spaced);
        let words = spaced.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        Words(words.map(|word| word.trim_start_matches('0').to_owned()).collect())
    }

    /// Whether the words of `part` are among these, together. Where they are split does not matter
    /// between letters: `McCoy` is in `ana mccoy`.
    pub(crate) fn has(&self, part: &Words) -> bool {
        let wanted = part.joined();
        let runs =
            (1..=self.0.len().min(part.0.len() + 3)).flat_map(|length| self.0.windows(length));
        runs.into_iter().any(|run| Words(run.to_vec()).joined() == wanted)
    }

    pub(crate) fn length(&self) -> usize {
        self.joined().len()
    }

    /// One string for all the ways of writing the name.
    pub(crate) fn joined(&self) -> String {
        let marked = |word: &String| {
            if word.starts_with(char::is_alphabetic) { word.clone() } else { format!("#{word}") }
        };
        self.0.iter().map(marked).collect()
    }
}

/// Among `keys`, the index of the longest that is part of `name`.
pub(crate) fn longest_in<'k>(name: &str, keys: impl Iterator<Item = &'k str>) -> Option<usize> {
    let name = Words::of(name);
    let found = keys.map(Words::of).enumerate().filter(|(_, key)| name.has(key));
    found.max_by_key(|(_, key)| key.length()).map(|(index, _)| index)
}

/// Like [`longest_in`], for a `path`. Its file's name counts before its folders' do.
pub(crate) fn innermost_in<'k>(
    path: &str,
    keys: impl Iterator<Item = &'k str> + Clone,
) -> Option<usize> {
    path.rsplit('/').find_map(|part| longest_in(part, keys.clone()))
}

/// `name` without the `(1)` that a browser or Windows adds to a second copy.
pub(crate) fn without_copy_mark(name: &str) -> String {
    let is_mark =
        |inside: &str| !inside.is_empty() && inside.bytes().all(|byte| byte.is_ascii_digit());
    let parts = name.split('(').map(|part| match part.split_once(')') {
        Some((inside, rest)) if is_mark(inside) => rest,
        _ => part,
    });
    parts.collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_is_found_however_it_is_written() {
        let has = |name, key| Words::of(name).has(&Words::of(key));
        assert!(has("Grupo07 (tarde)", "grupo 7"));
        assert!(has("tokensEj1", "ej1"));
        assert!(has("funcio\u{301}n", "Función"));
        assert!(has("ana mccoy", "McCoy"));
        assert!(!has("grupo 17", "grupo 1"));
        assert!(!has("grupo 1 7", "grupo 17"));
        assert!(!has("mariana", "ana"));
    }
}
