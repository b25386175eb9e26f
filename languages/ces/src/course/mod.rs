//! The lines that the course's test harness prints.

mod read_symbols;

use std::fmt::Write;

use pl1_core::listing::{self, ListedToken, Listing};
use pl1_core::{
    Analysis, Artefact, CourseFile, Diagnostic, KindId, Locale, Phase, Position, Text, Token,
    TokenClass,
};

pub(crate) use self::read_symbols::read_symbols;
use crate::lexer::Kind;

pub(crate) fn write(file: CourseFile, analysis: &Analysis, locale: Locale) -> Option<String> {
    let path = analysis.source.name();
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let mut out = String::new();
    let last_line = match file {
        CourseFile::Artefact(Artefact::Tokens) => {
            _ = writeln!(out, "[LEXICAL INFO] - Input file > {name}");
            let is_valid =
                |token: &&Token| analysis.lexicon[token.kind].class != TokenClass::Invalid;
            for token in analysis.listed_tokens().iter().filter(is_valid) {
                _ = writeln!(out, "[LEXICAL INFO] - {}", show(*token, analysis));
            }
            "[LEXICAL INFO] - End of file.\n"
        }
        CourseFile::Summary => {
            _ = writeln!(out, "[SYNTAX INFO] - Input file > {name}");
            out += "[SYNTAX INFO] - Starting parsing...\n";
            "[SYNTAX INFO] - Parsing process ended.\n"
        }
        CourseFile::Errors => "",
        _ => return None,
    };
    if analysis.is_ok() {
        out += last_line;
    }
    for error in analysis.diagnostics.errors() {
        _ = writeln!(out, "{} - {}", heading(error, analysis), error.message.get(locale));
    }
    Some(out)
}

fn heading(error: &Diagnostic, analysis: &Analysis) -> String {
    let lexeme = analysis.source.slice(error.span);
    let at = analysis.source.position(error.span);
    match error.code.phase() {
        Phase::Lexical => {
            format!(
                "[LEXICAL ERROR] - [lexema = {lexeme}, line = {}, column = {}]",
                at.line, at.column
            )
        }
        Phase::Syntax => {
            let tokens = analysis.listed_tokens();
            let found = tokens.binary_search_by_key(&error.span.start, |token| token.span.start);
            let token = found.map_or("null".into(), |index| show(tokens[index], analysis));
            format!("[SYNTAX ERROR] - {token}")
        }
        _ => "[SEMANTIC ERROR]".into(),
    }
}

fn show(token: Token, analysis: &Analysis) -> String {
    const FIRST_ID: usize = 2;
    let is_bare = token.kind == KindId::of(Kind::BareConstante);
    let id = FIRST_ID + if is_bare { KindId::of(Kind::Constante) } else { token.kind }.index();
    let lexeme = analysis.source.slice(token.span);
    let at = analysis.source.position(token.span);
    format!("Token - [Id =  {id}, lexema = '{lexeme}', line = {}, column = {}]", at.line, at.column)
}

/// Reads the harness's token lines, among whatever else the build printed.
pub(crate) fn read_tokens(text: &str) -> Listing<ListedToken<'_>> {
    let mut listing = Listing::default();
    for (number, line) in listing::lines(text) {
        if !line.contains("[LEXICAL INFO]") || !line.contains("Token") {
            continue;
        }
        let Some(mut token) = read_token(number, line) else {
            listing.unreadable.push(number);
            continue;
        };
        if token
            .lexeme
            .is_some_and(|lexeme| lexeme != "#constante" && lexeme.trim() == "#constante")
        {
            listing.depart(
                number,
                Text::new("`#constante` includes a space", "`#constante` incluye un espacio"),
            );
            token.lexeme = Some("#constante");
        }
        listing.items.push(token);
    }
    listing
}

fn read_token(number: u32, line: &str) -> Option<ListedToken<'_>> {
    fn value(field: &str) -> Option<&str> {
        Some(field.split_once('=')?.1.trim())
    }
    let fields = &line[line.find("[Id")?..line.rfind(']')?.max(line.find("[Id")?)];
    let (id, rest) = fields.split_once(',')?;
    let (rest, column) = rest.rsplit_once(',')?;
    let (lexeme, row) = rest.rsplit_once(',')?;
    let mut token = ListedToken::new(number, value(id)?);
    token.lexeme = Some(value(lexeme)?.strip_prefix('\'')?.strip_suffix('\'')?);
    token.position =
        Some(Position { line: value(row)?.parse().ok()?, column: value(column)?.parse().ok()? });
    Some(token)
}
