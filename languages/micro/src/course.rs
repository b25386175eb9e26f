//! What the course's scanner and compiler print.

use pl1_core::{Analysis, Artefact, CourseFile, KindId, Locale, Phase, Token};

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
