//! What the course's scanner and compiler print.

use pl1_core::listing::{self, ListedInstruction, ListedToken, Listing, OutputLine};
use pl1_core::{Analysis, Artefact, CourseFile, KindId, Locale, Phase, Text, Token};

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

pub(crate) fn read_tokens(text: &str) -> Listing<ListedToken<'_>> {
    let mut listing = Listing::default();
    for (number, line) in listing::lines(text) {
        match line.split_once(':') {
            Some((lead, code)) if lead.trim_end().eq_ignore_ascii_case("el token fue") => {
                listing.items.push(ListedToken::new(number, code.trim()));
            }
            _ if line.eq_ignore_ascii_case("HUBO UN ERROR DE TOKEN") => {
                listing.items.push(ListedToken::new(number, line))
            }
            _ => listing.depart(number, OTHER_LINES),
        }
    }
    listing
}

pub(crate) fn read_output_line(line: &str) -> Option<OutputLine> {
    if line.starts_with("el token fue") {
        Some(OutputLine::Listing)
    } else {
        line.contains("error de token").then_some(OutputLine::Error(Phase::Lexical))
    }
}

/// Each operation, then the other ways in which students spell it.
const OPERATIONS: &[&[&str]] = &[
    &["Declara", "Declarar", "Declare"],
    &["Read", "Leer", "Lee"],
    &["Write", "Escribir", "Escribe"],
    &["Sumar", "Suma", "Add"],
    &["Restar", "Resta", "Sub"],
    &["Almacena", "Almacenar", "Store"],
    &["Detiene", "Detener", "Stop", "Halt"],
];

pub(crate) fn read_code(text: &str) -> Listing<ListedInstruction<'_>> {
    let mut listing = Listing::default();
    for (number, line) in listing::lines(text) {
        let mut words = line.split([' ', '\t', ',']).filter(|word| !word.is_empty());
        let written = words.next().unwrap_or_default();
        let spellings =
            OPERATIONS.iter().find(|all| all.iter().any(|it| it.eq_ignore_ascii_case(written)));
        let mut instruction = ListedInstruction::default();
        instruction.line = number;
        instruction.operands = words.collect();
        instruction.operation = match spellings {
            Some(spellings) => spellings[0],
            // An unknown operation with its fields is a wrong instruction, not a banner.
            None if line.matches(',').count() == 2 && instruction.operands.len() <= 3 => written,
            None => {
                listing.depart(number, OTHER_LINES);
                continue;
            }
        };
        let is_typed = matches!(instruction.operation, "Declara" | "Read" | "Write");
        if is_typed
            && matches!(instruction.operands[..], [_, last] if last.to_lowercase().starts_with("enter"))
        {
            instruction.operands.pop();
        }
        if written != instruction.operation || line.matches(',').count() != 2 {
            listing.depart(number, OTHER_SPELLING);
        }
        listing.items.push(instruction);
    }
    listing
}
