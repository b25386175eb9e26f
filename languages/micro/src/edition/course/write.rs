//! Writes the token listing, the error lines and the summary.

use pl1_core::grammar::Ll1Table;
use pl1_core::{
    Analysis, Artefact, CourseFile, Diagnostic, Fault, KindId, Phase, SharedError, Text, Token,
    TokenClass,
};

use crate::edition::dialect::{ConstantErrors, Dialect, Feature};
use crate::edition::tokens::Kind;

pub(in crate::edition) fn write(
    file: CourseFile,
    analysis: &Analysis,
    dialect: &Dialect,
) -> Option<String> {
    match file {
        CourseFile::Artefact(Artefact::Tokens) => Some(
            analysis.tokens.iter().map(|&token| token_line(token, analysis, dialect)).collect(),
        ),
        CourseFile::Summary if dialect.allows(Feature::Summary) => {
            Some(errors(analysis, dialect) + &summary(analysis))
        }
        CourseFile::Summary if analysis.is_ok() => None,
        CourseFile::Summary | CourseFile::Errors => Some(errors(analysis, dialect)),
        _ => None,
    }
}

fn token_line(token: Token, analysis: &Analysis, dialect: &Dialect) -> String {
    let lexeme = analysis.source.slice(token.span);
    let name = token_name(token.kind, analysis);
    match analysis.lexicon[token.kind].class {
        TokenClass::Invalid => format!("{}\n", lexical_error(lexeme, dialect)),
        TokenClass::Name | TokenClass::Integer => format!("Token: {name}\tlexema: {lexeme}\n"),
        _ => format!("Token: {name}\n"),
    }
}

fn token_name(kind: KindId, analysis: &Analysis) -> String {
    let info = analysis.lexicon[kind];
    match info.class {
        TokenClass::Name => "Identificador".into(),
        TokenClass::Integer => "Constante".into(),
        TokenClass::End => "Fin de Archivo".into(),
        TokenClass::Keyword if info.terminal == "codigo" => "Código".into(),
        TokenClass::Keyword => info.terminal.split_inclusive('-').map(capitalised).collect(),
        _ if kind == KindId::of(Kind::Asignacion) => "Asignación".into(),
        _ => format!("'{}'", info.terminal),
    }
}

fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect()
}

fn lexical_error(lexeme: &str, dialect: &Dialect) -> String {
    let suffix = lexeme.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_called_suffix = match dialect.constant_errors {
        ConstantErrors::Invalid => false,
        ConstantErrors::Suffix => true,
        ConstantErrors::Both => suffix.chars().all(|c| c.is_ascii_alphabetic()),
    };
    let kind = match lexeme.chars().next() {
        Some('0'..='9') if is_called_suffix => "constante con sufijo inválido",
        Some('0'..='9') => "constante inválida",
        Some('A'..='Z' | 'a'..='z') => "identificador inválido",
        _ => "cadena desconocida",
    };
    // A control character of the program must not drive the terminal.
    let lexeme = lexeme.replace(char::is_control, "\u{fffd}");
    format!("Error léxico: {kind}: {lexeme}")
}

fn errors(analysis: &Analysis, dialect: &Dialect) -> String {
    let mut lines = String::new();
    for error in analysis.diagnostics.errors() {
        let place = token_at(error, analysis);
        let Some(&token) = analysis.tokens.get(place) else { continue };
        let lexeme = analysis.source.slice(token.span);
        let told = match error.code.phase() {
            Phase::Lexical => lexical_error(lexeme, dialect),
            Phase::Syntax => {
                // Past the first error, what may come next depends on how a parser recovers.
                let expected = if lines.is_empty() { expecting(place, analysis) } else { None };
                let found = token_name(token.kind, analysis);
                format!("syntax error, unexpected {found}{}", expected.unwrap_or_default())
            }
            _ if error.code == SharedError::Redeclared(Text::new("", "")).code() => {
                format!("Error semántico: identificador {lexeme} ya declarado")
            }
            _ => format!("Error semántico: identificador {lexeme} NO declarado"),
        };
        lines += &format!("línea #{}: {told}\n", analysis.source.position(error.span).line);
    }
    lines
}

/// The index of the token that `error` points into.
fn token_at(error: &Diagnostic, analysis: &Analysis) -> usize {
    let passed = analysis.tokens.partition_point(|token| token.span.end <= error.span.start);
    passed.min(analysis.tokens.len().saturating_sub(1))
}

/// The tokens that the grammar takes at `place`. Like bison, it names them only if they are few.
fn expecting(place: usize, analysis: &Analysis) -> Option<String> {
    const MOST_NAMED: usize = 4;
    let grammar = analysis.frontend.grammar()?;
    let table = Ll1Table::new(grammar);
    let mut words = analysis.words();
    words.truncate(place + 1);
    let mut names = Vec::new();
    for (kind, info) in analysis.lexicon.iter().filter(|(_, it)| it.class != TokenClass::Invalid) {
        words.last_mut()?.terminal = grammar.terminal(info.terminal);
        if table.parse(&words).error.is_none_or(|at| at > place) {
            names.push(token_name(kind, analysis));
        }
    }
    (1..=MOST_NAMED).contains(&names.len()).then(|| format!(", expecting {}", names.join(" or ")))
}

/// The misspelt `Errors` is the course's.
fn summary(analysis: &Analysis) -> String {
    let count = |phase| analysis.diagnostics.errors().filter(|it| it.code.phase() == phase).count();
    let verdict = if analysis.is_ok() {
        "Compilación terminada con éxito"
    } else {
        "Errores de compilación"
    };
    format!(
        "{verdict}\nErrors sintácticos: {} - Errores léxicos: {} - Errores Semánticos: {}\n",
        count(Phase::Syntax),
        count(Phase::Lexical),
        count(Phase::Semantic)
    )
}
