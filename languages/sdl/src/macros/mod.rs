//! The preprocessor. It writes the text out with its macros expanded, and remembers where each token came from.

mod origins;

use std::borrow::Cow;
use std::collections::HashMap;

use indexmap::IndexSet;
use pl1_core::{Diagnostics, Scanner, SharedError, Source, Span, Text, spelling, text};

pub(crate) use self::origins::Expansion;
use crate::errors::{DEEPEST_MACRO, MOST_EXPANDED, SdlError};
use crate::lexer::{Kind, Lexer};

/// A token, with the white space and notes before it.
#[derive(Clone)]
struct Piece<'a> {
    kind: Kind,
    text: Cow<'a, str>,
    gap: &'a str,
    span: Span,
    /// The call whose body it comes from.
    call: Option<u32>,
}

struct Macro<'a> {
    name: Span,
    parameters: IndexSet<String>,
    body: Vec<Piece<'a>>,
}

struct Expander<'e, 'a> {
    macros: &'e HashMap<String, Macro<'a>>,
    /// What the names that MACROID makes start with. The text has no such word.
    prefix: String,
    depth: usize,
    work: usize,
    expansion: Expansion,
    diagnostics: &'e mut Diagnostics,
}

/// The text with its macros expanded, unless it has none.
pub(crate) fn expand(source: &Source, diagnostics: &mut Diagnostics) -> Option<Expansion> {
    let lower = source.text().to_ascii_lowercase();
    let pieces = lower.contains("macro").then(|| pieces(source))?;
    let (macros, rest) = definitions(&pieces, diagnostics);
    let is_whole = !diagnostics.has_errors();
    let underscores = |rest: &str| rest.bytes().take_while(|&byte| byte == b'_').count();
    let most = lower.split("macro").skip(1).map(underscores).max()?;
    let mut expander = Expander {
        macros: &macros,
        prefix: format!("macro{}", "_".repeat(most + 1)),
        depth: 0,
        work: 0,
        expansion: Expansion::default(),
        diagnostics,
    };
    // A call of a broken definition would repeat its error.
    if is_whole {
        expander.expand(&rest);
    }
    Some(expander.expansion.finish(source))
}

fn pieces(source: &Source) -> Vec<Piece<'_>> {
    let (mut lexer, mut ignored, mut end) = (Lexer::new(source.text()), Diagnostics::default(), 0);
    let tokens = std::iter::from_fn(|| lexer.next_token(&mut ignored));
    let piece = |token: pl1_core::Token<Kind>| {
        let gap = &source.text()
            [std::mem::replace(&mut end, token.span.range().end)..token.span.range().start];
        Piece {
            kind: token.kind,
            text: source.slice(token.span).into(),
            gap,
            span: token.span,
            call: None,
        }
    };
    tokens.map(piece).collect()
}

fn eat<'p, 'a>(rest: &mut &'p [Piece<'a>], kind: Kind) -> Option<&'p Piece<'a>> {
    rest.first().filter(|first| first.kind == kind).and_then(|_| rest.split_off_first())
}

fn expected(what: Text, after: &Piece, rest: &[Piece], diagnostics: &mut Diagnostics) {
    let (span, found) =
        rest.first().map_or((after.span.after(), Kind::End.describe().describe()), |it| {
            (it.span, Text::code(&it.text))
        });
    diagnostics.report(span, SharedError::Unexpected { expected: what, found });
}

/// Takes out the definitions, wherever they stand, and gives them with what is left.
fn definitions<'a>(
    mut rest: &[Piece<'a>],
    diagnostics: &mut Diagnostics,
) -> (HashMap<String, Macro<'a>>, Vec<Piece<'a>>) {
    let (mut macros, mut left) = (HashMap::<String, Macro>::new(), Vec::new());
    while let Some(piece) = rest.split_off_first() {
        if piece.kind != Kind::MACRODEFINITION {
            left.push(piece.clone());
        } else if let Some((name, defined)) = definition(piece, &mut rest, diagnostics) {
            let span = defined.name;
            if let Some(first) = macros.insert(name.to_ascii_lowercase(), defined) {
                diagnostics
                    .report(span, SharedError::Redeclared(Text::code(name)))
                    .declared_at(first.name);
            }
        }
    }
    (macros, left)
}

/// `MACRODEFINITION` name [`FPAR` names] `;` tokens `ENDMACRO` [name] `;`
fn definition<'p, 'a>(
    keyword: &Piece,
    rest: &mut &'p [Piece<'a>],
    diagnostics: &mut Diagnostics,
) -> Option<(&'p str, Macro<'a>)> {
    let Some(name) = eat(rest, Kind::Name) else {
        expected(text!("the macro's name", "el nombre de la macro"), keyword, rest, diagnostics);
        return None;
    };
    let (mut has_end, mut parameters) = (eat(rest, Kind::Semicolon).is_some(), IndexSet::new());
    if eat(rest, Kind::FPAR).is_some() {
        while (parameters.is_empty() || eat(rest, Kind::Comma).is_some())
            && let Some(parameter) = eat(rest, Kind::Name)
        {
            if !parameters.insert(parameter.text.to_ascii_lowercase()) {
                diagnostics
                    .report(parameter.span, SharedError::Redeclared(Text::code(&parameter.text)));
            }
        }
        has_end = eat(rest, Kind::Semicolon).is_some();
    }
    if !has_end {
        expected(Text::code(";"), name, rest, diagnostics);
    }
    let length = rest
        .iter()
        .position(|it| matches!(it.kind, Kind::ENDMACRO | Kind::MACRODEFINITION))
        .unwrap_or(rest.len());
    let body = rest.split_off(..length)?.to_vec();
    if eat(rest, Kind::ENDMACRO).is_none() {
        expected(Text::code("ENDMACRO"), body.last().unwrap_or(name), rest, diagnostics);
    }
    if let Some(end) =
        eat(rest, Kind::Name).filter(|end| !end.text.eq_ignore_ascii_case(&name.text))
    {
        diagnostics
            .report(end.span, SdlError::WrongEndName(Text::code(&name.text)))
            .declared_at(name.span);
    }
    eat(rest, Kind::Semicolon);
    Some((&name.text, Macro { name: name.span, parameters, body }))
}

impl<'a> Expander<'_, 'a> {
    /// Writes `rest` out. Gives `None` when it is not worth going on.
    fn expand(&mut self, mut rest: &[Piece<'a>]) -> Option<()> {
        while let Some(piece) = rest.split_off_first() {
            if piece.kind == Kind::MACRO {
                self.call(piece, &mut rest)?;
            } else {
                self.expansion.push(piece.gap, &piece.text, piece.span, piece.call);
            }
        }
        Some(())
    }

    /// `MACRO` name [`(` arguments `)`] `;`
    fn call(&mut self, keyword: &Piece<'a>, rest: &mut &[Piece<'a>]) -> Option<()> {
        let Some(name) = eat(rest, Kind::Name) else {
            expected(
                text!("a macro's name", "el nombre de una macro"),
                keyword,
                rest,
                self.diagnostics,
            );
            return Some(());
        };
        let after_name = *rest;
        let mut arguments = self.arguments(name, rest)?;
        let shown = Text::code(&name.text);
        eat(rest, Kind::Semicolon);
        let last = after_name[..after_name.len() - rest.len()].last().unwrap_or(name);
        let enclosing = self.expansion.outermost;
        let outermost = enclosing.unwrap_or_else(|| keyword.span.to(last.span));
        let Some(defined) = self.macros.get(&name.text.to_ascii_lowercase()) else {
            let mut known: Vec<&str> = self.macros.keys().map(String::as_str).collect();
            known.sort_unstable();
            self.diagnostics
                .report(name.span, SharedError::Undeclared(shown))
                .help_with(|| spelling::suggest(&name.text, known));
            return None;
        };
        // `()` is one empty argument, unless the macro takes none.
        if defined.parameters.is_empty() && matches!(arguments[..], [[]]) {
            arguments.clear();
        }
        let (takes, given) = (defined.parameters.len(), arguments.len());
        if takes != given {
            self.diagnostics
                .report(name.span, SharedError::ArgumentCount { name: shown, takes, given })
                .declared_at(defined.name);
            return None;
        }
        // A call in an argument belongs to the caller, so it is no recursion.
        if self.expansion.is_inside(keyword.call, defined.name) {
            self.diagnostics
                .report(name.span, SdlError::RecursiveMacro(shown))
                .declared_at(defined.name);
            return None;
        }
        let call = self.expansion.open_call(keyword.span.to(name.span), defined.name, keyword.call);
        let Some(mut body) =
            self.substitute(defined, &arguments, call).filter(|_| self.depth < DEEPEST_MACRO)
        else {
            self.diagnostics.report(outermost, SdlError::HugeExpansion);
            return None;
        };
        body.first_mut()
            .into_iter()
            .for_each(|first| first.gap = if keyword.gap.is_empty() { " " } else { keyword.gap });
        (self.depth, self.expansion.outermost) = (self.depth + 1, Some(outermost));
        self.expand(&body)?;
        (self.depth, self.expansion.outermost) = (self.depth - 1, enclosing);
        Some(())
    }

    /// Arguments are any tokens, parted by the commas that no parentheses enclose.
    fn arguments<'p>(
        &mut self,
        name: &Piece,
        rest: &mut &'p [Piece<'a>],
    ) -> Option<Vec<&'p [Piece<'a>]>> {
        if eat(rest, Kind::OpenParen).is_none() {
            return Some(Vec::new());
        }
        let (mut arguments, mut start, mut depth) = (Vec::new(), 0, 0);
        for (at, piece) in rest.iter().enumerate() {
            match piece.kind {
                Kind::Comma | Kind::CloseParen if depth == 0 => {
                    arguments.push(&rest[std::mem::replace(&mut start, at + 1)..at])
                }
                Kind::OpenParen | Kind::OpenStruct => depth += 1,
                Kind::CloseParen | Kind::CloseStruct => depth -= 1,
                _ => {}
            }
            if piece.kind == Kind::CloseParen && start == at + 1 {
                *rest = &rest[start..];
                return Some(arguments);
            }
        }
        expected(Text::code(")"), name, &[], self.diagnostics);
        None
    }

    /// The body with its parameters and MACROID replaced, and its `%` glued, unless that is too much.
    fn substitute(
        &mut self,
        defined: &Macro<'a>,
        arguments: &[&[Piece<'a>]],
        call: u32,
    ) -> Option<Vec<Piece<'a>>> {
        let mut body: Vec<Piece> = Vec::new();
        self.work += 16;
        for piece in &defined.body {
            let own = match piece.kind {
                Kind::MACROID => Piece {
                    kind: Kind::Name,
                    text: format!("{}{call}", self.prefix).into(),
                    call: Some(call),
                    ..piece.clone()
                },
                _ => Piece { call: Some(call), ..piece.clone() },
            };
            let parameter = defined.parameters.get_index_of(&piece.text.to_ascii_lowercase());
            // An empty argument holds its place, so that a `%` beside it glues nothing else.
            let blank = [Piece { text: "".into(), call: Some(call), ..*piece }];
            let replacement = match parameter.map(|it| arguments[it]) {
                None => std::slice::from_ref(&own),
                Some([]) => &blank,
                Some(argument) => argument,
            };
            self.work += 1;
            for (index, next) in replacement.iter().enumerate() {
                self.work += 1 + next.text.len() + next.gap.len().max(piece.gap.len());
                (self.work <= MOST_EXPANDED).then_some(())?;
                if let [.., left, Piece { kind: Kind::Percent, .. }] = &mut body[..] {
                    left.text.to_mut().push_str(&next.text);
                    left.kind = Kind::of_word(&left.text);
                    body.pop();
                } else {
                    body.push(Piece {
                        gap: if index == 0 { piece.gap } else { next.gap },
                        ..next.clone()
                    });
                }
            }
        }
        body.retain(|piece| !piece.text.is_empty());
        (self.work <= MOST_EXPANDED).then_some(body)
    }
}
