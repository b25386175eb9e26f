//! Compares intermediate code, up to spelling and the names of temporaries.

use foldhash::{HashMap, HashSet};
use pl1_core::listing::ListedInstruction;
use pl1_core::{Source, Span, Text, text};

use crate::align::{Extent, Hunk, align, out_of_step};
use crate::own_formats::Document;
use crate::tokens::list;
use crate::verdict::{mismatch, unrecognised};
use crate::{Reference, Subject, Verdict};

/// Lining up looks at an operand many times, so a huge one must be refused at a glance.
const LONGEST_TEMPORARY: usize = 256;

pub(crate) fn compare(reference: &Reference, file: &Source) -> Result<Verdict, Text> {
    let (frontend, document) = (reference.analysis.frontend, Document::new(file.text(), "code"));
    let Some(right) = reference.analysis.code.as_deref().filter(|_| reference.is_right()) else {
        return Ok(Verdict::new(Subject::Code).skip(text!(
            "the program has errors, so its code is not compared",
            "el programa tiene errores, así que su código no se compara"
        )));
    };
    let (Some(expected), Some(listing)) =
        (frontend.read_code(right), frontend.read_code(document.text()))
    else {
        return Err(unrecognised(file.text()));
    };
    let mut verdict = Verdict::of_listing(Subject::Code, &listing, file.text(), true)?;
    let (expected, found) = (expected.items, listing.items);

    // Whatever the program does not mention is a temporary.
    let words: HashSet<&str> =
        reference.tokens.iter().map(|token| reference.source().slice(token.span)).collect();
    let folded: HashSet<String> = words.iter().map(|word| word.to_lowercase()).collect();
    let is_temporary = |operand: &str| {
        operand.len() <= LONGEST_TEMPORARY
            && !folded.contains(&operand.to_lowercase())
            && operand.parse::<i128>().is_err()
    };
    let is_alike = |ours: &str, theirs: &str| {
        let is_in_other_case = ours.eq_ignore_ascii_case(theirs) && !words.contains(theirs);
        let are_temporaries = || !words.contains(ours) && is_temporary(theirs);
        let is_same_number = || ours.parse::<u128>().is_ok_and(|value| theirs.parse() == Ok(value));
        ours == theirs || is_in_other_case || are_temporaries() || is_same_number()
    };
    let alignment = align(Extent::whole(expected.len(), found.len()), |ours, theirs| {
        let (ours, theirs) = (&expected[ours], &found[theirs]);
        let mut operands = ours.operands.iter().zip(&theirs.operands);
        ours.operation == theirs.operation
            && ours.operands.len() == theirs.operands.len()
            && operands.all(|(a, b)| is_alike(a, b))
    });

    let places = places(reference, &expected);
    let describe = |hunk: &Hunk| {
        mismatch(
            list(expected[hunk.expected.clone()].iter().map(show)),
            list(found[hunk.found.clone()].iter().map(show)),
        )
    };
    let is_chance = alignment.is_chance();
    for hunk in &alignment.hunks {
        let span = places.get(hunk.expected.start).copied();
        let line = found.get(hunk.found.start).or(found.last()).map(|instruction| instruction.line);
        if is_chance {
            verdict.differ(span, line, || out_of_step(&describe(hunk)));
            return Ok(verdict);
        }
        verdict.differ(span, line, || describe(hunk));
    }
    let (mut theirs_for, mut ours_for) = (HashMap::default(), HashMap::default());
    for (index, ours, theirs) in
        alignment.pairs.into_iter().map(|(a, b)| (a, &expected[a], &found[b]))
    {
        let mut temporaries =
            ours.operands.iter().zip(&theirs.operands).filter(|(it, _)| !words.contains(*it));
        let is_renamed = temporaries.all(|(&a, b)| {
            let b = b.to_lowercase();
            *theirs_for.entry(a).or_insert_with(|| b.clone()) == b
                && *ours_for.entry(b).or_insert(a) == a
        });
        if !is_renamed {
            let message = mismatch(Some(show(ours)), Some(show(theirs)));
            verdict.differ(Some(places[index]), Some(theirs.line), || {
                text!("{message}: that is another temporary", "{message}: es otro temporal")
            });
        }
    }
    verdict.differences.sort_by_key(|difference| difference.line);
    Ok(verdict)
}

fn show(instruction: &ListedInstruction) -> Text {
    Text::code(format!("{} {}", instruction.operation, instruction.operands.join(",")).trim_end())
}

fn places(reference: &Reference, code: &[ListedInstruction]) -> Vec<Span> {
    let place = |instruction: &ListedInstruction| {
        reference.analysis.code_origins.get(instruction.line as usize - 1).copied()
    };
    code.iter().map(|instruction| place(instruction).unwrap_or_default()).collect()
}
