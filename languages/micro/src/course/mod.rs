//! What the course's scanner and compiler print.

mod read_tokens;

use pl1_core::listing::{self, ListedInstruction, Listing, OutputLine};
use pl1_core::{Analysis, Artefact, CourseFile, KindId, Locale, Phase, Text, Token};

pub(crate) use self::read_tokens::read_tokens;
use crate::edition;
use crate::lexer::Kind;

pub(crate) fn write(file: CourseFile, analysis: &Analysis, locale: Locale) -> Option<String> {
    match file {
        CourseFile::Artefact(Artefact::Tokens) => {
            Some(analysis.tokens.iter().map(|it| token(it, analysis)).collect())
        }
        CourseFile::Summary if analysis.is_ok() => None,
        CourseFile::Summary | CourseFile::Errors => Some(errors(analysis, locale)),
        _ => None,
    }
}

fn token(token: &Token, analysis: &Analysis) -> String {
    let is = |kind: Kind| token.kind == KindId::of(kind);
    if is(Kind::Fdt) {
        String::new()
    } else if is(Kind::ErrorLexico) {
        "HUBO UN ERROR DE TOKEN\n".into()
    } else {
        let name = if is(Kind::Asignacion) { "ASIGNAR" } else { analysis.lexicon[token.kind].name };
        format!("el token fue: {name}\n")
    }
}

fn errors(analysis: &Analysis, locale: Locale) -> String {
    let lines = analysis.diagnostics.errors().map(|error| {
        let class = match error.code.phase() {
            Phase::Lexical => "Lexico",
            Phase::Syntax => "Sintactico",
            _ => "Semantico",
        };
        let line = analysis.source.position(error.span).line;
        format!("Error {class} en la linea {line}: {}\n", error.message.get(locale))
    });
    lines.collect()
}

pub(crate) const OTHER_SPELLING: Text = Text::new(
    "instructions are spelt in another way",
    "las instrucciones se escriben de otra forma",
);

pub(crate) const OTHER_LINES: Text =
    Text::new("other text stands among the lines", "hay otro texto entre las líneas");

pub(crate) fn read_output_line(line: &str) -> Option<OutputLine> {
    if line.starts_with("el token fue") || line.starts_with("token:") {
        Some(OutputLine::Listing)
    } else {
        read_tokens::is_error_token(line).then_some(OutputLine::Error(Phase::Lexical))
    }
}

/// The book's code is read as an edition's is, but its lines have all three fields.
pub(crate) fn read_code(text: &str) -> Listing<ListedInstruction<'_>> {
    let mut listing = edition::read_book_code(text);
    let is_instruction = |number| listing.items.binary_search_by_key(&number, |it| it.line).is_ok();
    let lacks_fields =
        |&(number, line): &(u32, &str)| is_instruction(number) && line.matches(',').count() != 2;
    if let Some((number, _)) = listing::lines(text).find(lacks_fields) {
        listing.depart(number, OTHER_SPELLING);
    }
    listing
}
