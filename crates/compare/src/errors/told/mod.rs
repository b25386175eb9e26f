//! Finds the first error that a compiler tells of, amid whatever else it prints.

mod place;
mod wording;

use pl1_core::listing::OutputLine;
use pl1_core::{Phase, TokenClass, listing};

use self::wording::{Line, class, says_error};
use crate::Reference;
use crate::own_formats::Document;

/// An error as a file tells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Told {
    /// The line of the file that tells it.
    pub(crate) at: u32,
    pub(crate) phase: Option<Phase>,
    pub(crate) line: Option<u32>,
}

pub(crate) fn first(text: &str, reference: &Reference) -> Option<Told> {
    match Document::new(text, "diagnostics") {
        Document::Json(list) => of_json(&list),
        Document::Text(text) => {
            of_text(&text, &echoes(reference), |line| reference.frontend().read_output_line(line))
        }
    }
}

/// The program's own names and strings that say "error", which a trace may repeat. The longest is
/// first, since it may hold the others.
fn echoes<'a>(reference: &Reference<'a>) -> Vec<&'a str> {
    // Each is looked for in every line.
    const MOST: usize = 32;
    let texts = reference.analysis.tokens.iter().filter_map(|&token| {
        let text = reference.source().slice(token.span);
        match reference.kind(token).class {
            TokenClass::Name => Some(text),
            TokenClass::String => Some(text.trim_matches(['"', '\''])),
            _ => None,
        }
    });
    let mut echoes: Vec<&str> = texts.filter(|text| says_error(&text.to_lowercase())).collect();
    echoes.sort_unstable_by_key(|&text| (text.len(), text));
    echoes.dedup();
    echoes.truncate(MOST);
    echoes.reverse();
    echoes
}

fn of_json(list: &serde_json::Value) -> Option<Told> {
    let error = list.as_array()?.iter().find(|diagnostic| diagnostic["severity"] == "error")?;
    Some(Told {
        at: 1,
        phase: class(error["phase"].as_str()?),
        line: error["line"].as_u64().map(|line| line as u32),
    })
}

/// Free text. An error may spread its class and its line over a few lines.
fn of_text(
    text: &str,
    echoes: &[&str],
    in_course: impl Fn(&str) -> Option<OutputLine>,
) -> Option<Told> {
    const SPREAD: usize = 3;
    let course_class = |line: &Line| match in_course(&line.whole) {
        Some(OutputLine::Error(phase)) => Some(phase),
        _ => None,
    };
    let class = |line: &Line| course_class(line).or_else(|| line.class());
    let lines = listing::lines(text).map(|(at, line)| (at, Line::new(line, echoes)));
    let mut lines = lines.filter(|(_, line)| in_course(&line.whole) != Some(OutputLine::Listing));
    // Errors may be grouped under headings, such as "Errores léxicos:".
    let mut section = None;
    let (at, first) = lines.find(|(_, line)| {
        if line.is_heading() && !line.is_listing() {
            section = class(line);
        }
        let is_in_section = section.is_some() && !line.is_listing() && line.number().is_some();
        line.tells_of_error() || is_in_section || course_class(line).is_some()
    })?;
    let mut told = Told { at, phase: class(&first).or(section), line: first.number() };
    for (_, line) in lines.take(SPREAD).filter(|(_, line)| !line.is_listing()) {
        let is_next_error = told.phase.is_some() && class(&line).is_some() && line.tells_of_error();
        if is_next_error {
            break;
        }
        told.phase = told.phase.or(class(&line));
        // A bare number on a later line is more likely part of a trace.
        told.line = told.line.or(line.stated_number());
    }
    Some(told)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn free_text_gives_its_first_class_and_line() {
        let cases = [
            ("Error Léxico en la línea 12: símbolo no válido", Phase::Lexical, Some(12)),
            (
                "ERRORES\n-----\nLinea 3 - error sintáctico\nLinea 9 - error léxico",
                Phase::Syntax,
                Some(3),
            ),
            (
                "ERROR FOUND USING THE SEMANTIC ANALYZER\n####\nError #206 @ line 7: type",
                Phase::Semantic,
                Some(7),
            ),
            ("[SEMANTIC ERROR] - v (3) is wrong\n[SYNTAX ERROR] - line = 2", Phase::Semantic, None),
            (
                "[LEXICAL INFO] - Token - [lexema = 'error', line = 1]\n[SYNTAX FATAL] - [line = 4, column = 2]",
                Phase::Syntax,
                Some(4),
            ),
            ("error[E0101]: expected `;`\n --> a.js:5:2\n", Phase::Syntax, Some(5)),
            ("prog.js:8:1: syntax error", Phase::Syntax, Some(8)),
            ("Error Sintactico\n", Phase::Syntax, None),
            ("[SEMANTIC ERROR] - hay errores de tipos", Phase::Semantic, None),
            ("Errores léxicos:\nErrores semánticos:\nLínea 2: tipos", Phase::Semantic, Some(2)),
            ("Errores: 10\nERROR LÉXICO [L4]", Phase::Lexical, Some(4)),
            ("Error léxico. Nº de línea -> <6>", Phase::Lexical, Some(6)),
            ("Error semántico: 'linea9' ya existe; línea de código: 5", Phase::Semantic, Some(5)),
            ("Error semántico: linea9 ya existe (línea número 5)", Phase::Semantic, Some(5)),
            ("Error léxico: salto de línea en una cadena, 4ª línea", Phase::Lexical, Some(4)),
            ("Error semántico: 'lexico' no es entera (2)", Phase::Semantic, Some(2)),
            ("Error sint\u{fffd}ctico en la lÃ\u{ad}nea 8", Phase::Syntax, Some(8)),
            ("SyntaxError: can't go on at line 3, near 'x'", Phase::Syntax, Some(3)),
            ("Fallo semántico en la línea 7", Phase::Semantic, Some(7)),
            ("ADD t1, error, 1\nError semántico\n[MV t2, 7, null]", Phase::Semantic, None),
        ];
        for (text, phase, line) in cases {
            assert_eq!(
                of_text(text, &[], |_| None).map(|told| (told.phase, told.line)),
                Some((Some(phase), line)),
                "{text}"
            );
        }
    }

    #[test]
    fn saying_that_there_are_none_is_no_error() {
        for text in [
            "",
            "No hay errores.",
            "Análisis terminado sin errores",
            "0 errors",
            "Errores léxicos:\n",
            "Ningún error",
            "Error log:\nTotal errors = 0\nNúmero de errores léxicos: 0",
            "No se ha detectado error alguno",
            "<Cad,\"error léxico en la línea 3\">\n* LEXEMA : 'error'\n  + EtiqFuncion : 'Et1error'",
            "[SYNTAX DEBUG] - rule at line = 3",
            "cuádrupla: (SUMA, t1, error, 1)\nBR /error\nerror_div: DATA \"Error: división\"",
            "; salta si hay error\nerror = 0\nerror | 5",
            "Analizador léxico, línea 1: token ID",
            "1. Analizar  2. Ver errores\n3) Mostrar errores léxicos",
            "Generados tokens.txt y errores.txt",
        ] {
            assert_eq!(of_text(text, &[], |_| None), None, "{text}");
        }
    }

    #[test]
    fn the_words_of_the_program_are_no_error_but_do_not_hide_one() {
        let line =
            |text| of_text(text, &["Error semántico", "error"], |_| None).map(|told| told.line);
        for trace in ["Declaro error en la línea 2", "Valor de error: 3", "Error semántico"] {
            assert_eq!(line(trace), None, "{trace}");
        }
        for told in ["Error semántico en línea 2", "2:1: syntax error", "ERROR en error, línea 2"]
        {
            assert_eq!(line(told), Some(Some(2)), "{told}");
        }
    }
}
