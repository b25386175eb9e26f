//! Refuses the files of tools whose grammars pl1 would misread.

use pl1_core::{Diagnostics, Source, text};

use crate::errors::GrammarError;

/// Reports a file of JFLAP or ANTLR.
pub(super) fn is_refused(source: &Source, diagnostics: &mut Diagnostics) -> bool {
    let mut lines = source.text().lines().map(str::trim);
    let is_xml = source.text().trim_start().starts_with('<');
    if let Some(line) = lines.clone().find(|line| is_xml && line.contains("<structure>")) {
        diagnostics.report(source.span_of(line), GrammarError::Foreign("JFLAP")).help(text!(
            "type its productions in a text file, one on each line, as in `S -> aSb`",
            "escribe sus producciones en un fichero de texto, una por línea, como en `S -> aSb`"
        ));
        return true;
    }
    if let Some(line) = lines.find(|line| opens_antlr_grammar(line)) {
        diagnostics.report(source.span_of(line), GrammarError::Foreign("ANTLR")).help(text!(
            "copy its parser rules alone, with no actions or labels, and use `--notation ebnf`",
            "copia solo sus reglas sintácticas, sin acciones ni etiquetas, y usa `--notation ebnf`"
        ));
        return true;
    }
    false
}

/// Whether `line` is like `grammar Name;` or `parser grammar Name;`.
fn opens_antlr_grammar(line: &str) -> bool {
    let Some((declaration, _)) = line.split_once(';') else { return false };
    match declaration.split_whitespace().take(4).collect::<Vec<_>>()[..] {
        ["grammar", name] | ["parser" | "lexer" | "tree", "grammar", name] => {
            name.chars().all(|c| c.is_alphanumeric() || c == '_')
        }
        _ => false,
    }
}
