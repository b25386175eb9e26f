//! Guessing what a misspelt word was meant to be.

use crate::{Text, text};

/// The candidate that `word` most looks like a slip for, if any does.
///
/// ```
/// use pl1_core::spelling::closest;
///
/// assert_eq!(closest("wihle", ["for", "while"]), Some("while"));
/// assert_eq!(closest("x", ["y"]), None);
/// ```
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_COMPARED: usize = 64;
    let allowed = match word.len() {
        0..=2 => 0,
        3..=6 => 1,
        7..=LONGEST_COMPARED => 2,
        _ => return None,
    };
    let lower = word.to_lowercase();
    candidates
        .into_iter()
        .filter(|&candidate| candidate != word && candidate.len().abs_diff(word.len()) <= allowed)
        .map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// "did you mean ...?", if some candidate is close to `word`.
pub fn suggest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<Text> {
    closest(word, candidates).map(|meant| did_you_mean(word, meant))
}

/// The advice for someone who wrote `word` for `meant`.
pub fn did_you_mean(word: &str, meant: &str) -> Text {
    let (written, shown) = (Text::code(word), Text::code(meant));
    if word.eq_ignore_ascii_case(meant) {
        text!(
            "letter case matters: write {shown}, not {written}",
            "las mayúsculas importan: escribe {shown}, no {written}"
        )
    } else {
        text!(
            "did you mean {shown} instead of {written}?",
            "¿querías escribir {shown} en lugar de {written}?"
        )
    }
}
