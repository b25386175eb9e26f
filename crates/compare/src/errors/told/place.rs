//! Finds the line of the program that a message is about.

/// What a message calls a line.
const LINE_WORDS: &[&str] =
    &["linea", "lineas", "line", "lines", "lineno", "lin", "ln", "fila", "row", "renglon"];
/// What may stand between that word and its number, as in "línea de código número 3".
const FILLERS: &[&str] = &[
    "de", "del", "of", "codigo", "code", "fuente", "source", "programa", "fichero", "archivo",
    "numero", "number", "num", "nro", "no", "n", "nº", "actual", "es", "y", "columna", "column",
];

/// The number that goes with the word "line", or with the arrow of pl1's own messages.
pub(super) fn stated(message: &str) -> Option<u32> {
    // pl1's own title may name the line of an earlier declaration. Its place comes after an arrow.
    if message.starts_with("error[e") {
        return None;
    }
    if let Some(place) = message.strip_prefix("-->").and_then(|it| it.rsplit(':').nth(1)) {
        return place.parse().ok();
    }
    let words: Vec<&str> =
        message.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let mentions = || (0..words.len()).filter(|&at| is_line_word(words[at]));
    let after = |at: usize| words[at + 1..].iter().find(|it| !FILLERS.contains(it))?.parse().ok();
    let ordinal_before =
        |at: usize| words[..at].last()?.strip_suffix(['ª', 'º', 'a'])?.parse().ok();
    // A word such as `linea3` comes late, because it may be a name of the program.
    let glued = |word: &&str| {
        let (name, number) = word.split_at(word.find(|c: char| c.is_ascii_digit())?);
        number.parse().ok().filter(|_| is_line_word(name))
    };
    (mentions().find_map(after))
        .or_else(|| mentions().find_map(ordinal_before))
        .or_else(|| after_initial(message))
        .or_else(|| words.iter().find_map(glued))
}

/// It may end a longer word, as in `numLinea`.
fn is_line_word(word: &str) -> bool {
    LINE_WORDS.contains(&word) || word.ends_with("linea")
}

/// The number of `[L3]`, `(l. 3)` or `L:3`.
fn after_initial(message: &str) -> Option<u32> {
    let marks = ["[l", "(l", " l:", " l."];
    let mut rests = marks.iter().flat_map(|mark| message.split(mark).skip(1));
    rests.find_map(|rest| {
        rest.trim_start_matches([':', '.', ' '])
            .split(|c: char| !c.is_ascii_digit())
            .next()?
            .parse()
            .ok()
    })
}

/// A number that stands alone between colons, commas or brackets, as in `a.js:3:1` or `error (3)`.
pub(super) fn bare(message: &str) -> Option<u32> {
    if message.starts_with("error[e") {
        return None;
    }
    let mut parts = message.split([':', '(', ')', '[', ']', ',', '|', '@']);
    parts.find_map(|part| part.trim().parse().ok().filter(|&line| line > 0))
}
