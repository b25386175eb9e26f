//! Finds where each rule starts and ends.

use pl1_core::grammar::upm::FormError;
use pl1_core::{Diagnostics, Text, text};

use super::words::{Form, Gap, Word};
use crate::Notation;

/// What serves as the arrow where the first rule has it. The last two are Word's, with the font lost.
const OTHER_ARROWS: [&str; 7] = [":", "=", ":=", "=>", "::", "à", "®"];

/// A head, its arrow, and all the words up to the next rule.
pub(super) struct Stretch<'w, 'a> {
    pub(super) head: Word<'a>,
    pub(super) arrow: Word<'a>,
    pub(super) rest: &'w [Word<'a>],
}

impl<'w, 'a> Stretch<'w, 'a> {
    /// Its words between bars, whatever brackets they stand in.
    pub(super) fn alternatives(&self) -> impl Iterator<Item = &'w [Word<'a>]> + use<'w, 'a> {
        self.rest.split(|word| word.form == Form::Bar)
    }
}

/// Whether `word` could stand between a head and its bodies.
pub(super) fn is_arrow(word: &Word) -> bool {
    word.form == Form::Arrow || (word.form != Form::Quoted && OTHER_ARROWS.contains(&word.text))
}

/// A rule starts with a name and an arrow, at the start of a line or after a `;` or a `.`.
pub(super) fn stretches<'w, 'a>(
    words: &'w [Word<'a>],
    diagnostics: &mut Diagnostics,
) -> Vec<Stretch<'w, 'a>> {
    let own_arrow = words.get(1).filter(|it| is_arrow(it));
    let starts_rule = |&at: &usize| {
        let is_placed = words[at].starts_line() || words[at - 1].is(";") || words[at - 1].is(".");
        let is_arrow = |next: &Word| {
            next.form == Form::Arrow
                || own_arrow.is_some_and(|own| (own.form, own.text) == (next.form, next.text))
        };
        words[at].could_be_head() && is_placed && words.get(at + 1).is_some_and(is_arrow)
    };
    cut(words, &(0..words.len()).filter(starts_rule).collect::<Vec<_>>(), diagnostics)
}

/// Cuts `words` into the rules whose heads are at `starts`.
pub(super) fn cut<'w, 'a>(
    words: &'w [Word<'a>],
    starts: &[usize],
    diagnostics: &mut Diagnostics,
) -> Vec<Stretch<'w, 'a>> {
    if let Some(first) = words.first().filter(|_| starts.first() != Some(&0)) {
        diagnostics.report(first.span, FormError::Expected(a_rule())).help(shape_of_a_rule());
    }
    let ends = starts.iter().copied().skip(1).chain([words.len()]);
    let stretch = |(&start, end): (&usize, usize)| {
        let is_separated =
            words.get(end).is_some_and(|next| !next.starts_line()) && words[end - 1].is(";");
        let rest = words.get(start + 2..end - usize::from(is_separated)).unwrap_or_default();
        Stretch { head: words[start], arrow: words[start + 1], rest }
    };
    starts.iter().zip(ends).map(stretch).collect()
}

fn a_rule() -> Text {
    text!("a rule such as `A -> x B | y`", "una regla como `A -> x B | y`")
}

fn shape_of_a_rule() -> Text {
    text!(
        "a rule has one name, then `->`, `→` or `::=`; a line that goes on with one starts with `|` or is indented",
        "una regla lleva un nombre y luego `->`, `→` o `::=`; la línea que la continúa empieza por `|` o va sangrada"
    )
}

/// A `.` or `;` that ends every rule, and stands nowhere else, is no terminal. Tells if it is `.`.
pub(super) fn strip_terminators(
    stretches: &mut [Stretch],
    said: Option<Notation>,
    diagnostics: &mut Diagnostics,
) -> bool {
    let ends_with =
        |stretch: &Stretch, mark: &str| stretch.rest.last().is_some_and(|last| last.is(mark));
    let count = |mark| stretches.iter().filter(|it| ends_with(it, mark)).count();
    let is_inside = |mark| {
        stretches.iter().flat_map(|it| it.rest).filter(|word| word.is(mark)).count() > count(mark)
    };
    let most_have_full_stops = count(".") * 3 >= stretches.len() * 2 && !is_inside(".");
    let has_full_stops = match said {
        Some(Notation::Grammophone) => true,
        Some(Notation::Bnf | Notation::Letters) => false,
        _ => count(".") == stretches.len() || most_have_full_stops,
    };
    // One rule alone shows no habit, unless its arrow is yacc's or ISO's.
    let is_habit = !matches!(&*stretches, [only] if only.arrow.form == Form::Arrow);
    let has_semicolons = count(";") == stretches.len() && is_habit && !is_inside(";");
    for stretch in stretches.iter_mut().filter(|_| has_full_stops || has_semicolons) {
        if has_semicolons || ends_with(stretch, ".") {
            stretch.rest = &stretch.rest[..stretch.rest.len() - 1];
        } else {
            let last = stretch.rest.last().unwrap_or(&stretch.head);
            let what = text!(
                "a `.` to end this rule, as the others have",
                "un `.` que termine esta regla, como las demás"
            );
            diagnostics.report(last.span.after(), FormError::Expected(what));
        }
    }
    has_full_stops
}

/// Finds what is left of a rule that was not recognised as one.
pub(super) fn check(stretch: &Stretch, has_full_stops: bool, diagnostics: &mut Diagnostics) {
    let rest = stretch.rest;
    let mut is_reported = false;
    for (index, word) in rest.iter().enumerate() {
        let is_continued = index == 0
            || word.form == Form::Bar
            || rest[index - 1].form == Form::Bar
            || has_full_stops;
        is_reported &= !word.starts_line();
        let has_wrong_arrow = rest.get(index + 1).is_some_and(|it| it.is("=") || it.is("=>"));
        if word.starts_line() && !is_continued && (word.gap == Gap::Margin || has_wrong_arrow) {
            diagnostics.report(word.span, FormError::Expected(a_rule())).help(shape_of_a_rule());
            is_reported = true;
        } else if word.form == Form::Arrow && !is_reported {
            let what = text!("a symbol, and found an arrow", "un símbolo, y hay una flecha");
            diagnostics.report(word.span, FormError::Expected(what)).help(text!(
                "start each rule on its own line; an arrow that is a terminal goes in quotes",
                "empieza cada regla en su propia línea; una flecha que sea un terminal va entre comillas"
            ));
        }
    }
}
