//! Finds the first error that a compiler tells of, amid whatever else it prints.

use pl1_core::listing::OutputLine;
use pl1_core::{Code, Frontend, Phase, listing};

use crate::own_formats::Document;
use crate::plain::plain;

/// An error as a file tells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Told {
    /// The line of the file that tells it.
    pub(crate) at: u32,
    pub(crate) phase: Option<Phase>,
    pub(crate) line: Option<u32>,
}

pub(crate) fn first(text: &str, frontend: &dyn Frontend) -> Option<Told> {
    match Document::new(text, "diagnostics") {
        Document::Json(list) => of_json(&list),
        Document::Text(text) => of_text(&text, |line| frontend.read_output_line(line)),
    }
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
fn of_text(text: &str, in_course: impl Fn(&str) -> Option<OutputLine>) -> Option<Told> {
    const SPREAD: usize = 3;
    let class = |line: &str| match in_course(line) {
        Some(OutputLine::Error(phase)) => Some(phase),
        _ => class(line),
    };
    let lines = listing::lines(text).map(|(at, line)| (at, plain(line)));
    let mut lines = lines.filter(|(_, line)| in_course(line) != Some(OutputLine::Listing));
    // Errors may be grouped under headings, such as "Errores léxicos:".
    let mut section = None;
    let (at, first) = lines.find(|(_, line)| {
        if is_heading(line) && !is_listing(line) {
            section = class(line);
        }
        tells_of_error(line) || (section.is_some() && line_number(line).is_some())
    })?;
    let mut told = Told { at, phase: class(&first).or(section), line: line_number(&first) };
    for (_, line) in lines.take(SPREAD) {
        let is_next_error = told.phase.is_some() && class(&line).is_some() && tells_of_error(&line);
        if is_next_error {
            break;
        }
        told.phase = told.phase.or(class(&line));
        told.line = told.line.or(line_number(&line));
    }
    Some(told)
}

fn tells_of_error(line: &str) -> bool {
    let says_so = line.contains("error") || line.contains("fatal");
    let has_line = line_number(line).is_some();
    let looks_like_one = says_so || (has_line && class(line).is_some());
    let is_warning = ["warning", "aviso"].iter().any(|word| line.starts_with(word));
    let is_something_else =
        is_listing(line) || is_warning || is_heading(line) || (is_denial(line) && !has_line);
    looks_like_one && !is_something_else
}

fn has_word(line: &str, wanted: &[&str]) -> bool {
    line.split(|c: char| !c.is_alphabetic()).any(|word| wanted.contains(&word))
}

fn is_about_several(line: &str) -> bool {
    has_word(line, &["errores", "errors"]) && !has_word(line, &["error"])
}

fn is_heading(line: &str) -> bool {
    let is_bare_title = line.contains("error") && line.ends_with(':') && class(line).is_none();
    (is_about_several(line) || is_bare_title) && !line.contains(|c: char| c.is_ascii_digit())
}

/// Whether a line says that there are no errors.
fn is_denial(line: &str) -> bool {
    const DENIALS: &[&str] =
        &["no hay error", "sin error", "ningun error", "no error", "without error"];
    let mut numbers = line.split(|c: char| !c.is_ascii_digit()).filter(|it| !it.is_empty());
    let counts_none = numbers.next() == Some("0") && numbers.all(|number| number == "0");
    DENIALS.iter().any(|denial| line.contains(denial))
        || (counts_none && (is_about_several(line) || line.contains("0 error")))
        || (line.starts_with("no se ") && class(line).is_none())
}

/// Whether a line shows the program or another artefact, where `error` may be a name or in a string.
fn is_listing(line: &str) -> bool {
    let is_log = [" info]", " debug]", " warn]"].iter().any(|level| line.contains(level));
    let is_quoted_source =
        line.contains(" | ") && line.starts_with(|c: char| c.is_ascii_digit() || c == '|');
    let is_own_heading = line.starts_with("== ") && line.ends_with(" ==");
    let is_bracketed = line.starts_with('<') && line.ends_with('>');
    let code = line.split_once(',').map(|(code, _)| code).filter(|_| is_bracketed);
    let is_token = code.is_some_and(|it| !it.contains("error"));
    let is_symbol = line.starts_with(['*', '+']) && line.ends_with('\'') && class(line).is_none();
    is_log || is_quoted_source || is_own_heading || is_token || is_symbol
}

/// The class that a line names first, in words or by one of pl1's codes.
fn class(line: &str) -> Option<Phase> {
    if let Some(number) = line.strip_prefix("error[e").and_then(|rest| rest.get(..4)?.parse().ok())
    {
        return Some(Code::error(number).phase());
    }
    let words = [
        ("lexic", Phase::Lexical),
        ("sintact", Phase::Syntax),
        ("sintax", Phase::Syntax),
        ("synta", Phase::Syntax),
        ("semant", Phase::Semantic),
    ];
    words
        .into_iter()
        .filter_map(|(word, phase)| Some((line.find(word)?, phase)))
        .min()
        .map(|(_, phase)| phase)
}

/// The number after "line", or the first of `LINE:COLUMN`, or one that stands alone in brackets.
fn line_number(line: &str) -> Option<u32> {
    let leading = |text: &str| {
        text[..text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len())].parse().ok()
    };
    let after = |mark: &str, filler: &[char]| {
        line.match_indices(mark)
            .find_map(|(at, _)| leading(line[at + mark.len()..].trim_start_matches(filler)))
    };
    let filler = [' ', ':', '=', '#', 'n', 'º', '°', '.', '(', '[', '<', '-', '>', '"', '\''];
    let by_word = ["linea", "line", "lin.", "fila", " ln"].iter().find_map(|it| after(it, &filler));
    let by_word = by_word.or_else(|| ["[l", "(l"].iter().find_map(|it| after(it, &[':', '.'])));
    let by_arrow = || line.strip_prefix("-->")?.rsplit(':').nth(1)?.parse().ok();
    let is_own_title = line.starts_with("error[e");
    let may_stand_alone = !is_own_title && !line.contains("error] -") && !is_about_several(line);
    by_arrow().or(by_word.filter(|_| !is_own_title)).or_else(|| {
        let head = line.split(['`', '\'', '"']).next().filter(|_| may_stand_alone)?;
        head.split([':', '(', ')', '[', ']', ','])
            .find_map(|part| part.trim().parse().ok().filter(|&line| line > 0))
    })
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
        ];
        for (text, phase, line) in cases {
            assert_eq!(
                of_text(text, |_| None).map(|told| (told.phase, told.line)),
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
        ] {
            assert_eq!(of_text(text, |_| None), None, "{text}");
        }
    }
}
