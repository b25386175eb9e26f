//! The course's token listing: one name a line.

use pl1_core::{Analysis, Artefact, CourseFile, TokenClass};

pub(crate) fn write(file: CourseFile, analysis: &Analysis) -> Option<String> {
    let kinds = analysis.listed_tokens().iter().map(|token| analysis.lexicon[token.kind]);
    let lines =
        kinds.filter(|kind| kind.class != TokenClass::Invalid).flat_map(|kind| [kind.name, "\n"]);
    (file == CourseFile::Artefact(Artefact::Tokens)).then(|| lines.collect())
}
