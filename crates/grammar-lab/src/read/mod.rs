//! Reads a grammar in any of the notations, telling them apart by content.

mod definition;
mod draft;
mod foreign;
mod notation;
mod typed;
mod warnings;
mod yacc;

use pl1_core::grammar::upm::{self, FormError};
use pl1_core::{Diagnostics, Source, Span, Text, spelling};

pub use self::definition::Definition;
pub(crate) use self::definition::{Grouping, Helper};
use self::draft::Draft;
pub use self::notation::Notation;
pub(crate) use self::typed::{is_glued, is_plain_word};
use crate::errors::{GrammarError, LONGEST_BODY, MOST_MEBIBYTES, MOST_SYMBOLS};

/// Reads a grammar in the [`Notation`] that its text shows.
/// Gives what could be read, unless that is nothing.
pub fn read(source: &Source, diagnostics: &mut Diagnostics) -> Option<Definition> {
    read_as(source, None, diagnostics)
}

/// Like [`read`], but a notation that is `said` is taken without question.
pub fn read_as(
    source: &Source,
    said: Option<Notation>,
    diagnostics: &mut Diagnostics,
) -> Option<Definition> {
    if source.text().len() > MOST_MEBIBYTES << 20 {
        diagnostics.report(Span::default(), GrammarError::FileTooLarge);
        return None;
    }
    if said.is_none() && foreign::is_refused(source, diagnostics) {
        return None;
    }
    let (draft, notation) = match said.or_else(|| notation_of_tool(source)) {
        Some(Notation::Upm) => (Draft::of_upm(source, diagnostics), Notation::Upm),
        Some(tool @ (Notation::Yacc | Notation::Cup)) => {
            (yacc::read(source.text(), tool, diagnostics), tool)
        }
        _ => typed::read(source, said, diagnostics),
    };
    finish(&draft, notation, source, diagnostics)
}

/// The notation of a file that was written for a tool, and not only for people.
fn notation_of_tool(source: &Source) -> Option<Notation> {
    if upm::is_upm(source.text()) {
        return Some(Notation::Upm);
    }
    let has_rules_alone = || yacc::could_be_rules(source.text()) && !typed::is_in_lines(source);
    yacc::tool_of(source.text()).or_else(|| has_rules_alone().then_some(Notation::Yacc))
}

fn finish(
    draft: &Draft,
    notation: Notation,
    source: &Source,
    diagnostics: &mut Diagnostics,
) -> Option<Definition> {
    let Some(first) = draft.rules.first() else {
        if !diagnostics.has_errors() {
            diagnostics.report(source.end(), FormError::NoProductions);
        }
        return None;
    };
    if let Some(long) = draft.rules.iter().find(|rule| rule.body.len() > LONGEST_BODY) {
        diagnostics.report(long.head.span, GrammarError::TooLong);
        return None;
    }
    let start = draft.start.as_ref().unwrap_or(&first.head);
    let definition = draft.define(&start.name, notation);
    let grammar = &definition.grammar;
    let symbols = grammar.terminals().len() - 1 + grammar.nonterminals().len();
    if draft.rules.len().max(symbols) > MOST_SYMBOLS {
        diagnostics.report(first.head.span, GrammarError::TooLarge);
        return None;
    }
    // A rule that could not be read would make others seem to be missing or out of reach.
    if diagnostics.has_errors() {
        return Some(definition);
    }
    if grammar.alternatives(grammar.start()).is_empty() {
        let heads = draft.rules.iter().map(|rule| rule.head.name.as_str());
        diagnostics
            .report(start.span, GrammarError::BarrenStart(Text::code(&start.name)))
            .help_with(|| spelling::suggest(&start.name, heads));
    } else {
        draft.warn(grammar, diagnostics);
    }
    Some(definition)
}
