//! The course's token listing: one name a line.

use pl1_core::listing::{self, ListedToken, Listing};
use pl1_core::{Analysis, Artefact, CourseFile, TokenClass};

pub(crate) fn write(file: CourseFile, analysis: &Analysis) -> Option<String> {
    let kinds = analysis.listed_tokens().iter().map(|token| analysis.lexicon[token.kind]);
    let lines =
        kinds.filter(|kind| kind.class != TokenClass::Invalid).flat_map(|kind| [kind.name, "\n"]);
    (file == CourseFile::Artefact(Artefact::Tokens)).then(|| lines.collect())
}

pub(crate) fn read_tokens(text: &str) -> Listing<ListedToken<'_>> {
    let mut listing = Listing::default();
    for (number, line) in listing::lines(text) {
        if line.chars().all(|c| c.is_alphanumeric() || c == '_') {
            listing.items.push(ListedToken::new(number, line));
        } else {
            listing.unreadable.push(number);
        }
    }
    listing
}
