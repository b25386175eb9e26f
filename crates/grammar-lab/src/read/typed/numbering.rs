//! Drops the numbers that people write before their rules and after their bodies.

use std::ops::Range;

use pl1_core::{Diagnostics, text};

use super::rules::is_arrow;
use super::words::{Form, Gap, Word};
use crate::errors::GrammarError;

/// Drops the `1.`, `(2)` or `3, 4.` that starts the line of a rule or of an alternative.
pub(super) fn without_leading<'a>(words: &[Word<'a>]) -> Vec<Word<'a>> {
    const LONGEST: usize = 16;
    let is_numbering = |word: &&Word| {
        word.is_number() || [".", "(", ")", ":", ",", ".-", "-"].iter().any(|mark| word.is(mark))
    };
    let mut kept = Vec::new();
    for line in words.chunk_by(|_, next| !next.starts_line()) {
        let (numbering, rest) =
            line.split_at(line.iter().take(LONGEST).take_while(is_numbering).count());
        let is_numbered = match rest {
            [bar, ..] if bar.form == Form::Bar => numbering.last().is_some_and(|it| it.is(".")),
            [_, arrow, ..] => {
                arrow.form == Form::Arrow
                    || (kept.is_empty() || numbering.len() > 1) && is_arrow(arrow)
            }
            _ => false,
        };
        if is_numbered && numbering.iter().any(Word::is_number) {
            kept.push(Word { gap: line[0].gap, ..rest[0] });
            kept.extend(&rest[1..]);
        } else {
            kept.extend(line);
        }
    }
    kept
}

/// Drops the `(1)`, `[2]` or far `3` that ends a body, where there are several and they grow.
pub(super) fn without_trailing<'a>(
    words: Vec<Word<'a>>,
    diagnostics: &mut Diagnostics,
) -> Vec<Word<'a>> {
    let ends_body = |&end: &usize| {
        words.get(end).is_none_or(|next| next.starts_line() || next.form == Form::Bar)
    };
    let labels: Vec<Label> =
        (1..=words.len()).filter(ends_body).filter_map(|end| label(&words[..end])).collect();
    if labels.len() < 2 || !labels.is_sorted_by(|a, b| a.number < b.number) {
        return words;
    }
    if let Some((odd, _)) = labels.iter().zip(1..).find(|(label, due)| label.number != *due) {
        let span = words[odd.words.start].span.to(words[odd.words.end - 1].span);
        let what = text!("this number", "este número");
        diagnostics.report(span, GrammarError::LeftOut(what)).help(text!(
            "pl1 numbers the productions 1, 2, 3... as they stand; a number that is a terminal goes in quotes",
            "pl1 numera las producciones 1, 2, 3... según aparecen; un número que sea un terminal va entre comillas"
        ));
    }
    let mut is_kept = vec![true; words.len()];
    for label in labels {
        is_kept[label.words].fill(false);
    }
    words.into_iter().zip(is_kept).filter(|&(_, is_kept)| is_kept).map(|(word, _)| word).collect()
}

struct Label {
    number: usize,
    words: Range<usize>,
}

/// The number in which `words` end, if it stands apart from a body.
fn label(words: &[Word]) -> Option<Label> {
    let is_body = |word: &Word| !matches!(word.form, Form::Arrow | Form::Bar);
    let (number, length) = match words {
        [.., before, open, number, close]
            if (open.is("(") && close.is(")")) || (open.is("[") && close.is("]")) =>
        {
            let is_apart = matches!(open.gap, Gap::Space | Gap::Wide) && number.gap == Gap::Nothing;
            (is_apart && (is_body(before) || open.gap == Gap::Wide)).then_some((number, 3))?
        }
        [.., before, number] if is_body(before) && number.gap == Gap::Wide => (number, 1),
        _ => return None,
    };
    let number = number.text.parse().ok().filter(|_| number.is_number())?;
    Some(Label { number, words: words.len() - length..words.len() })
}
