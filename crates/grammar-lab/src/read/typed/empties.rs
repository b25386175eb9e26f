//! Warns about the bodies that may or may not have been meant as empty.

use pl1_core::{Diagnostics, Text, text};

use super::naming::Naming;
use super::rules::Stretch;
use super::words::{Form, Word};
use crate::errors::GrammarError;

/// What people type for the empty word when the keyboard has no λ, and could also be a terminal.
const LOOKALIKES: [&str; 14] =
    ["e", "∈", "€", "Є", "є", "Ɛ", "ξ", "Λ", "∅", "Ø", "landa", "empty", "vacío", "vacio"];
/// The stems of the words with which a comment says that a body is empty.
const EMPTINESS: [&str; 9] = ["empty", "noth", "nada", "vac", "lambda", "eps", "nul", "λ", "ε"];

pub(super) fn doubt(stretches: &[Stretch], naming: &Naming, diagnostics: &mut Diagnostics) {
    lookalike(stretches, naming, diagnostics);
    for stretch in stretches {
        let openers = std::iter::once(&stretch.arrow)
            .chain(stretch.rest.iter().filter(|word| word.form == Form::Bar));
        let mut bodies = openers.zip(stretch.alternatives()).peekable();
        while let Some((opener, body)) = bodies.next() {
            if body.is_empty() {
                empty_body(opener, bodies.peek().map(|&(next, _)| next), diagnostics);
            }
        }
    }
}

/// A lone `e` is doubtful unless the grammar spells the empty word otherwise, or has `e` in a body.
fn lookalike(stretches: &[Stretch], naming: &Naming, diagnostics: &mut Diagnostics) {
    let bodies = || stretches.iter().flat_map(Stretch::alternatives);
    if bodies().flatten().any(|word| naming.is_empty(word)) {
        return;
    }
    for sign in LOOKALIKES.iter().filter(|&sign| !naming.heads.contains(sign)) {
        let is_sign = |word: &&Word| word.form != Form::Quoted && word.text == *sign;
        let is_in_company =
            bodies().any(|body| body.len() > 1 && body.iter().any(|it| is_sign(&it)));
        // In `c | d | e` it is the next letter.
        let is_in_a_row = *sign == "e"
            && bodies()
                .zip(bodies().skip(1))
                .any(|pair| matches!(pair, ([d], [e]) if d.is_name("d") && e.is_name("e")));
        if let Some(word) =
            bodies().flatten().find(is_sign).filter(|_| !is_in_company && !is_in_a_row)
        {
            diagnostics.report(word.span, GrammarError::PerhapsEmpty(Text::code(sign))).help(
                text!(
                    "for an empty body write `λ` or `lambda`; for the terminal, `'{sign}'`",
                    "para un cuerpo vacío escribe `λ` o `lambda`; para el terminal, `'{sign}'`"
                ),
            );
        }
    }
}

/// `opener` is the arrow or the bar before the body, and `next` the bar after it.
fn empty_body(opener: &Word, next: Option<&Word>, diagnostics: &mut Diagnostics) {
    if let Some(remark) = opener.remark {
        let said = remark.text.to_lowercase();
        if !EMPTINESS.iter().any(|stem| said.contains(stem)) && said.contains(char::is_alphanumeric)
        {
            let what = text!(
                "this comment, which leaves its body empty,",
                "este comentario, que deja vacío su cuerpo,"
            );
            diagnostics.report(remark.span, GrammarError::LeftOut(what)).help(text!(
                "a `#` or `//` that is a terminal goes in quotes; an empty body can be written `λ`",
                "un `#` o `//` que sea un terminal va entre comillas; un cuerpo vacío se puede escribir `λ`"
            ));
        }
    } else if let Some(bar) =
        next.filter(|it| opener.form == Form::Bar && !opener.starts_line() && it.starts_line())
    {
        let what = text!("the gap between these two bars", "el hueco entre estas dos barras");
        let taken_as = text!("an empty body", "un cuerpo vacío");
        diagnostics.report(bar.span, GrammarError::Doubtful { what, taken_as }).help(text!(
            "remove one of the bars, or write `λ` between them",
            "quita una de las barras, o escribe `λ` entre ellas"
        ));
    }
}
