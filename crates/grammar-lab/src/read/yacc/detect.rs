//! Tells the files of yacc and CUP from grammars that only look like them.

use pl1_core::Diagnostics;

use super::tokens::{Kind, Token, tokens};
use crate::Notation;

/// The tool whose declarations `text` has.
pub(in crate::read) fn tool_of(text: &str) -> Option<Notation> {
    let lines_starting = |words: &'static [&str]| {
        text.lines()
            .map(str::trim)
            .filter(move |line| words.iter().any(|word| line.starts_with(word)))
    };
    let has_directive = lines_starting(&["%%", "%token", "%left", "%start"]).next().is_some();
    let declares_as_cup = lines_starting(&["terminal ", "non terminal ", "nonterminal "])
        .any(|line| line.contains([';', ',']) && !line.contains("::="));
    let is_declared = has_directive || declares_as_cup || text.contains("{:");
    let defines_as_cup =
        || tokens(text, &mut Diagnostics::default()).iter().any(|it| it.kind == Kind::Defines);
    let is_cup = is_declared && text.contains("::=") && (!has_directive || defines_as_cup());
    if is_cup { Some(Notation::Cup) } else { has_directive.then_some(Notation::Yacc) }
}

/// Whether `text` starts like `name :` and either has code, or has nothing that yacc would not take.
pub(in crate::read) fn could_be_rules(text: &str) -> bool {
    let mut diagnostics = Diagnostics::default();
    let tokens = tokens(text, &mut diagnostics);
    let [name, colon, next, ..] = tokens[..] else { return false };
    let has_code = tokens.iter().any(|it| it.kind == Kind::Action && is_code(it.text));
    let is_foreign = |token: &Token| match token.kind {
        Kind::Tag | Kind::Other | Kind::Comma | Kind::Number => true,
        Kind::Action => token.text.contains(char::is_alphanumeric),
        _ => false,
    };
    let is_yacc = has_code || !(diagnostics.has_errors() || tokens.iter().any(is_foreign));
    (name.kind, colon.kind) == (Kind::Name, Kind::Colon) && next.text != "=" && is_yacc
}

/// Whether the inside of some braces is C or Java, rather than symbols of a grammar.
pub(super) fn is_code(action: &str) -> bool {
    let last = action.trim_end_matches(|c: char| c == '}' || c.is_whitespace());
    let is_statement = last.ends_with(';') && action.contains(['=', '(', '+', '-']);
    is_statement || action.contains('$') || action.contains("/*") || action.starts_with("{:")
}
