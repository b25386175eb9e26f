//! Telling that a program is in another dialect than the one that it was analysed in.

use super::fit::{Confidence, Fit, Sample};
use super::{Candidates, dialect_name};
use crate::{Analysis, Phase, Text, text};

/// By how much another dialect must score better: about two slips.
const MARGIN: isize = 6;
/// The longest program of which it is found out whether another dialect accepts it.
const LONGEST_RETRIED: usize = 1 << 18;

/// How the dialect of an analysis was chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Chosen {
    /// Nobody named one. Its advice is dropped if the program is in another.
    ByDefault,
    /// The user named it, and so wants to hear what it says.
    ByName,
}

/// What there is to say of another dialect.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Advice {
    /// The sentence.
    pub text: Text,
    /// The dialect was taken by default and is plainly the wrong one, so its errors say little.
    pub is_wrong_dialect: bool,
}

/// If a built-in dialect fits a wrong program better, says so in the first error's help.
pub fn advise(analysis: &mut Analysis, chosen: Chosen) -> Option<Advice> {
    let advice = better_dialect(analysis, chosen)?;
    if advice.is_wrong_dialect {
        // Its hints would tell how to turn a right program of one dialect into a program of another.
        for error in analysis.diagnostics.iter_mut().filter(|it| it.code.phase() != Phase::Lexical)
        {
            error.help = None;
            error.labels.clear();
        }
    }
    analysis.diagnostics.first_error().more_help(advice.text.clone());
    Some(advice)
}

/// What [`advise`] would say.
#[doc(hidden)]
pub fn better_dialect(analysis: &Analysis, chosen: Chosen) -> Option<Advice> {
    let (language, source) = (analysis.frontend.language(), analysis.source);
    if analysis.is_ok() || language.dialects.is_empty() {
        return None;
    }
    let is_short = source.text().len() <= LONGEST_RETRIED;
    let sample = [if is_short { Sample::Whole(source) } else { Sample::of(source) }];
    let ours = Fit::of(analysis.frontend, &sample);
    let candidates = Candidates::of(&[language]).0;
    let fits = candidates.iter().map(|it| (Fit::of(&**it, &sample), it));
    let (theirs, best) = fits.rev().max_by_key(|(fit, _)| fit.rank(1))?;
    let name = dialect_name(&**best)?;
    let has_more_words = theirs.keywords > ours.keywords && theirs.score() > ours.score();
    let is_far_better = has_more_words || theirs.score() >= ours.score() + MARGIN;
    let is_default = chosen == Chosen::ByDefault;
    let is_accepted = theirs.is_accepted() && !ours.is_accepted() && is_short;
    let text = if is_accepted && (is_far_better || is_default) {
        text!(
            "another dialect accepts this: try `--dialect {name}`",
            "otro dialecto lo admite: prueba `--dialect {name}`"
        )
    } else if is_far_better && theirs.confidence() == Confidence::Clear {
        text!(
            "this looks like another dialect: try `--dialect {name}`",
            "esto parece de otro dialecto: prueba `--dialect {name}`"
        )
    } else {
        return None;
    };
    Some(Advice { text, is_wrong_dialect: is_default && is_far_better })
}
