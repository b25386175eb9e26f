//! Grammars as people type them: BNF, Grammophone's notation, EBNF, letters and lines.

mod ebnf;
mod empties;
mod evidence;
mod letters;
mod lines;
mod naming;
mod numbering;
mod oddities;
mod parts;
mod rules;
mod typography;
mod words;

use pl1_core::{Diagnostics, Source};

use self::ebnf::Punctuation;
use self::evidence::Evidence;
pub(crate) use self::letters::is_glued;
pub(super) use self::letters::letters;
use self::naming::Naming;
use self::parts::Parts;
use self::rules::Stretch;
use self::typography::Retyped;
pub(super) use self::typography::is_empty_sign;
pub(crate) use self::words::is_plain_word;
use self::words::words;
use super::Notation;
use super::draft::{Draft, Rule};
use crate::errors::{GrammarError, LONGEST_HEAD};

pub(super) fn is_in_lines(source: &Source) -> bool {
    lines::is_shown(&words(&Retyped::new(source.text()), &mut Diagnostics::default()))
}

/// Reads in the notation that was `said`, or else in the one that the text shows.
pub(super) fn read(
    source: &Source,
    said: Option<Notation>,
    diagnostics: &mut Diagnostics,
) -> (Draft, Notation) {
    let retyped = Retyped::new(source.text());
    let words = numbering::without_leading(&words(&retyped, diagnostics));
    let words = oddities::without_iso_commas(numbering::without_trailing(words, diagnostics));
    if said.map_or_else(|| lines::is_shown(&words), |it| it == Notation::Lines) {
        let stretches = lines::stretches(&words, diagnostics);
        if said.is_none() {
            lines::doubt_bars(&stretches, diagnostics);
        }
        return (draft(&stretches, Notation::Lines, diagnostics), Notation::Lines);
    }
    let mut stretches = rules::stretches(&words, diagnostics);
    let has_full_stops = rules::strip_terminators(&mut stretches, said, diagnostics);
    for stretch in &stretches {
        rules::check(stretch, has_full_stops, diagnostics);
    }
    // What is left of a broken rule would raise doubts of its own.
    let mut unheard = Diagnostics::default();
    let doubts = if diagnostics.has_errors() { &mut unheard } else { &mut *diagnostics };
    let notation = said.unwrap_or_else(|| guess(&stretches, has_full_stops, doubts));
    (draft(&stretches, notation, diagnostics), notation)
}

/// Chooses among the notations that have bars, and warns where another is plausible.
fn guess(stretches: &[Stretch], has_full_stops: bool, diagnostics: &mut Diagnostics) -> Notation {
    oddities::doubt(stretches, diagnostics);
    if !has_full_stops && letters::is_shown(stretches) {
        letters::doubt_splitting(stretches, diagnostics);
        return Notation::Letters;
    }
    let evidence = Evidence::of(stretches);
    let notation = if evidence.as_ref().is_some_and(Evidence::is_enough) {
        Notation::Ebnf
    } else if has_full_stops {
        Notation::Grammophone
    } else {
        letters::doubt_keeping(stretches, diagnostics);
        lines::doubt_joining(stretches, diagnostics);
        Notation::Bnf
    };
    if let Some(evidence) = evidence {
        evidence.doubt(notation, diagnostics);
    }
    notation
}

fn draft(stretches: &[Stretch], notation: Notation, diagnostics: &mut Diagnostics) -> Draft {
    let naming = Naming::new(stretches, notation);
    let punctuation = Punctuation::of(stretches);
    let (mut draft, mut parts, mut idle_mark) = (Draft::default(), Parts::default(), None);
    for stretch @ &Stretch { head, rest, .. } in stretches {
        if head.text.len() > LONGEST_HEAD {
            diagnostics.report(head.span, GrammarError::HeadTooLong);
            continue;
        }
        let (naming, parts, idle_mark) = (&naming, &mut parts, &mut idle_mark);
        let bodies = match notation {
            Notation::Lines => lines::bodies(rest, naming, parts),
            Notation::Ebnf => {
                ebnf::Reader { rest, punctuation, naming, parts, idle_mark, diagnostics }
                    .bodies()
                    .unwrap_or_default()
            }
            _ => stretch
                .alternatives()
                .map(|body| body.iter().flat_map(|word| naming.symbols(word)).collect())
                .collect(),
        };
        draft.rules.extend(bodies.into_iter().map(|body| Rule::new(naming.mention(&head), body)));
    }
    parts.add_to(&mut draft);
    if let Some(mark) = idle_mark {
        ebnf::doubt_idle_mark(&mark, diagnostics);
    }
    if !matches!(notation, Notation::Grammophone | Notation::Lines) {
        empties::doubt(stretches, &naming, diagnostics);
    }
    declare_terminals(&mut draft, stretches, &naming);
    draft
}

/// These notations declare nothing, so every symbol counts as declared unless it promises a rule.
fn declare_terminals(draft: &mut Draft, stretches: &[Stretch], naming: &Naming) {
    let used = draft.rules.iter().flat_map(|rule| &rule.body);
    let terminals = draft.terminals.insert(used.map(|it| it.name.clone()).collect());
    for word in stretches.iter().flat_map(|it| it.rest).filter(|it| naming.promises_a_rule(it)) {
        terminals.remove(&naming.mention(word).name);
    }
}
