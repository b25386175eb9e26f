//! Writes the files of a hand-in in the course's official formats.

use std::fmt::Write;

use pl1_core::grammar::upm;
use pl1_core::{Analysis, Artefact, CourseFile, Entry, Locale, Phase, Tables, TokenClass};

pub(crate) fn write(file: CourseFile, analysis: &Analysis, locale: Locale) -> Option<String> {
    Some(match file {
        CourseFile::Artefact(Artefact::Tokens) => tokens(analysis, analysis.symbols.as_ref()?),
        CourseFile::Artefact(Artefact::Parse) => parse(&analysis.parse),
        CourseFile::Artefact(Artefact::Symbols) => symbols(analysis.symbols.as_ref()?),
        CourseFile::Artefact(Artefact::Grammar) => upm::write(analysis.frontend.grammar()?),
        CourseFile::Errors => errors(analysis, locale),
        CourseFile::Summary if !analysis.is_ok() => errors(analysis, locale),
        _ => return None,
    })
}

fn tokens(analysis: &Analysis, tables: &Tables) -> String {
    let mut out = String::new();
    for token in &analysis.tokens {
        let (kind, text) = (analysis.lexicon[token.kind], analysis.source.slice(token.span));
        let attribute = match kind.class {
            TokenClass::Invalid => continue,
            TokenClass::Name => {
                tables.reference_at(token.span).map_or(0, |it| it.entry).to_string()
            }
            TokenClass::Integer => text.parse::<u16>().unwrap_or_default().to_string(),
            TokenClass::Real => text.into(),
            TokenClass::String => format!("\"{}\"", &text[1..text.len() - 1]),
            _ => String::new(),
        };
        _ = writeln!(out, "<{},{attribute}>", kind.name);
    }
    out
}

fn parse(productions: &[u32]) -> String {
    productions.iter().fold("D".to_owned(), |line, number| line + " " + &number.to_string()) + "\n"
}

fn symbols(tables: &Tables) -> String {
    let (mut out, mut functions) = (String::new(), 0);
    for (number, table) in (1..).zip(&tables.tables) {
        // A title can hold only letters and digits.
        let title = table
            .owner
            .as_ref()
            .map_or("GLOBAL".into(), |name| format!("DE {}", name.replace('_', "")));
        _ = writeln!(out, "{}TABLA {title} #{number}:", if number > 1 { "\n" } else { "" });
        for entry in &table.entries {
            functions += usize::from(entry.parameters.is_some());
            _ = writeln!(out, "* LEXEMA : '{}'", entry.name);
            for (name, value) in attributes(entry, functions) {
                _ = writeln!(out, "  + {name} : {value}");
            }
        }
    }
    out
}

fn attributes(entry: &Entry, function_number: usize) -> Vec<(String, String)> {
    let quoted = |name: &str, value: &str| (name.to_owned(), format!("'{value}'"));
    let Some(parameters) = &entry.parameters else {
        let offset = entry.offset.map(|offset| ("Despl".into(), offset.to_string()));
        return entry.data_type.iter().map(|it| quoted("Tipo", it)).chain(offset).collect();
    };
    let mut attributes =
        vec![quoted("Tipo", "funcion"), ("numParam".into(), parameters.len().to_string())];
    attributes.extend(
        (1..).zip(parameters).map(|(number, it)| quoted(&format!("TipoParam{number}"), it)),
    );
    attributes.extend(entry.returns.iter().map(|it| quoted("TipoRetorno", it)));
    attributes.push(quoted("EtiqFuncion", &format!("Et{function_number}{}", entry.name)));
    attributes
}

fn errors(analysis: &Analysis, locale: Locale) -> String {
    let blocks = analysis.diagnostics.errors().map(|error| {
        let analyser = match error.code.phase() {
            Phase::Lexical => "LEXICAL",
            Phase::Syntax => "SINTACTIC",
            _ => "SEMANTIC",
        };
        let (number, line) = (error.code.number(), analysis.source.position(error.span).line);
        let (rule, message) = ("#".repeat(19), error.message.get(locale));
        format!("ERROR FOUND USING THE {analyser} ANALYZER\n{rule}\nError #{number} @ line {line}: {message}\n\n")
    });
    blocks.collect()
}
