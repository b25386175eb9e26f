//! The C standard's style: a head on its own line, and then an alternative on each line.

use pl1_core::{Diagnostics, Text, text};

use super::ebnf::after_one_of;
use super::naming::Naming;
use super::parts::Parts;
use super::rules::{self, Stretch, is_arrow};
use super::words::{Form, Gap, Word};
use crate::Notation;
use crate::errors::GrammarError;
use crate::read::draft::Mention;

fn lines<'w, 'a>(words: &'w [Word<'a>]) -> impl Iterator<Item = &'w [Word<'a>]> + Clone {
    words.chunk_by(|_, next| !next.starts_line())
}

/// Whether `line` has a head and its arrow, with no body after them.
fn is_heading(line: &[Word]) -> bool {
    let [head, arrow, rest @ ..] = line else { return false };
    let has_no_body = rest.is_empty() || after_one_of(rest).is_some();
    head.could_be_head() && is_arrow(arrow) && has_no_body
}

/// Whether the text shows this notation: each head stands alone, and no line leans on a bar.
pub(super) fn is_shown(words: &[Word]) -> bool {
    let own_arrow = words.get(1).map(|arrow| arrow.text);
    let (mut is_list, mut bodies, mut has_several) = (false, 0, false);
    for line in lines(words) {
        if is_heading(line) {
            (is_list, bodies) = (line.len() > 2, 0);
            has_several |= is_list;
            continue;
        }
        let is_rule = matches!(line, [head, arrow, ..]
            if head.gap == Gap::Margin && arrow.gap == Gap::Nothing && Some(arrow.text) == own_arrow);
        let leans_on_bar = line[0].form == Form::Bar || line[line.len() - 1].form == Form::Bar;
        let has_action = line.iter().any(|word| word.is("$"));
        if !is_list && (leans_on_bar || has_action || is_rule) {
            return false;
        }
        bodies += 1;
        has_several |= bodies > 1;
    }
    let stretches = stretches(words, &mut Diagnostics::default());
    let all_end_in = |mark| stretches.iter().all(|it| it.rest.last().is_some_and(|it| it.is(mark)));
    lines(words).next().is_some_and(is_heading)
        && has_several
        && !all_end_in(";")
        && !all_end_in(".")
}

/// In a body, `name : x` and `name -> x` are three symbols. So a head either stands alone, or is
/// at the margin with its arrow glued to it.
pub(super) fn stretches<'w, 'a>(
    words: &'w [Word<'a>],
    diagnostics: &mut Diagnostics,
) -> Vec<Stretch<'w, 'a>> {
    let is_indented = words.iter().any(|word| word.gap == Gap::Indent);
    let (mut starts, mut at) = (Vec::new(), 0);
    for line in lines(words) {
        if let [head, arrow, ..] = line {
            let is_plain_head =
                head.gap == Gap::Margin && (is_indented || arrow.gap == Gap::Nothing);
            if is_heading(line) || (is_plain_head && head.could_be_head() && is_arrow(arrow)) {
                starts.push(at);
            }
        }
        at += line.len();
    }
    rules::cut(words, &starts, diagnostics)
}

pub(super) fn bodies(rest: &[Word], naming: &Naming, parts: &mut Parts) -> Vec<Vec<Mention>> {
    if let Some(choices) = after_one_of(rest) {
        return choices.iter().map(|word| naming.symbols(word)).collect();
    }
    if rest.is_empty() {
        return vec![Vec::new()];
    }
    lines(rest).map(|line| body(line, naming, parts)).collect()
}

/// The subscript that makes a symbol optional comes out of a PDF as `x opt`, `xopt` or `x_opt`.
fn body(line: &[Word], naming: &Naming, parts: &mut Parts) -> Vec<Mention> {
    let mut symbols: Vec<Mention> = Vec::new();
    for word in line {
        let is_subscript = word.is_name("opt") || (word.is("?") && word.gap == Gap::Nothing);
        let stem = word.text.strip_suffix("opt").filter(|_| word.form == Form::Name);
        let stem = stem
            .filter(|_| !naming.heads.contains(word.text))
            .and_then(|stem| stem.strip_suffix(['_', '-']).or(naming.heads.get(stem).copied()));
        let optional = match stem {
            _ if is_subscript && !naming.heads.contains(word.text) => symbols.pop(),
            Some(text) if !text.is_empty() => Some(naming.mention(&Word { text, ..*word })),
            _ => None,
        };
        match optional {
            Some(symbol) => symbols.push(parts.optional(vec![vec![symbol]], word.span)),
            None => symbols.extend(naming.symbols(word)),
        }
    }
    symbols
}

/// Warns about the first bar, which this notation takes for a terminal.
pub(super) fn doubt_bars(stretches: &[Stretch], diagnostics: &mut Diagnostics) {
    let bodies = stretches.iter().filter(|it| after_one_of(it.rest).is_none());
    if let Some(bar) = bodies.flat_map(|it| it.rest).find(|word| word.form == Form::Bar) {
        let taken_as = text!(
            "a terminal, since each line is an alternative",
            "un terminal, porque cada línea es una alternativa"
        );
        let if_bnf =
            text!("if bars separate the alternatives", "si las barras separan las alternativas");
        diagnostics
            .report(bar.span, GrammarError::Doubtful { what: Text::code("|"), taken_as })
            .help(Notation::Bnf.offer(if_bnf));
    }
}

/// Warns about the first rule that has several lines and no bar, in a grammar that has none at all.
pub(super) fn doubt_joining(stretches: &[Stretch], diagnostics: &mut Diagnostics) {
    let mut words = stretches.iter().flat_map(|it| it.rest);
    let mut later_words = stretches.iter().flat_map(|it| it.rest.iter().skip(1));
    if words.all(|word| word.form != Form::Bar)
        && let Some(word) = later_words.find(|word| word.starts_line())
    {
        let what = text!("this line", "esta línea");
        let taken_as = text!("more of the same body", "continuación del mismo cuerpo");
        let if_lines = text!("if each line is an alternative", "si cada línea es una alternativa");
        diagnostics
            .report(word.span, GrammarError::Doubtful { what, taken_as })
            .help(Notation::Lines.offer(if_lines));
    }
}
