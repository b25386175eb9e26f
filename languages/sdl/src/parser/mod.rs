//! The recursive-descent parser. SDL's grammar is not LL(1), so it looks a few tokens ahead.

mod data;
mod expressions;
mod later;
mod structure;
mod transitions;

use enumset::{EnumSet, enum_set};
use pl1_core::{Fault, KindInfo, Scanner, Span, Syntax, Text, text};

pub(crate) use self::structure::specification;
use crate::Sdl;
use crate::ast::{Ast, Path};
use crate::lexer::Kind::{self, *};
use crate::lexer::Lexer;

type Parser<'a> = pl1_core::Parser<'a, Sdl>;

const PARENS: (Kind, Kind) = (OpenParen, CloseParen);
const SCOPE_WORDS: EnumSet<Kind> =
    enum_set!(SYSTEM | BLOCK | PROCESS | PROCEDURE | SERVICE | SUBSTRUCTURE | SIGNAL | TYPE);
const UNIT_ENDS: EnumSet<Kind> =
    enum_set!(ENDSYSTEM | ENDBLOCK | ENDPROCESS | ENDPROCEDURE | ENDENVIRONMENT);
/// What can follow the name of a unit, a signal, a channel, a sort or a state.
const AFTER_NAME: EnumSet<Kind> = enum_set!(
    Semicolon
        | Comma
        | OpenParen
        | CloseParen
        | COMMENT
        | TO
        | FROM
        | WITH
        | VIA
        | AND
        | REFERENCED
        | LITERALS
        | STRUCT
        | Assign
        | Equal
);

impl Syntax for Sdl {
    type Kind = Kind;
    type Rule = ();
    type Ast = Ast;

    const END: Kind = End;
    const INVALID: Kind = Invalid;
    const NAME: Kind = Name;
    const BOUNDARIES: EnumSet<Kind> = enum_set!(Semicolon | UNIT_ENDS | ENDDECISION);
    const ANCHORS: EnumSet<Kind> = enum_set!(
        structure::DEFINITIONS | transitions::LANDMARKS | UNIT_ENDS | ENDCHANNEL | ENDNEWTYPE
    );
    const BLOCKS: &[(Kind, Kind)] = &[(DECISION, ENDDECISION), (ALTERNATIVE, ENDALTERNATIVE)];
    const FOREIGN_WORDS: &[(&str, Kind)] =
        &[("send", OUTPUT), ("enviar", OUTPUT), ("receive", INPUT), ("recibir", INPUT)];
    const UNRESERVED_KEYWORDS: &[&str] = &["write"];

    fn describe(&self, kind: Kind) -> KindInfo<'_> {
        kind.describe()
    }

    fn scanner<'a>(&'a self, text: &'a str) -> Box<dyn Scanner<Kind> + 'a> {
        Box::new(Lexer::new(text))
    }

    fn diagnose(p: &Parser) -> Option<Box<dyn Fault>> {
        Some(Box::new(later::construct(p)?))
    }

    fn hint(p: &Parser) -> Option<Text> {
        Some(match (p.nth(-2).kind, p.nth(-1).kind, p.peek()) {
            (_, Name, Assign) if p.item_start().is_some_and(|first| first.kind == Name) => {
                text!("an assignment starts with `TASK`", "una asignación empieza por `TASK`")
            }
            (TASK, _, Equal) => {
                text!("an assignment is written `:=`", "la asignación se escribe `:=`")
            }
            (_, Equal, Equal) => text!("equality is written `=`", "la igualdad se escribe `=`"),
            (_, Bang, Equal) | (_, Less, Greater) => {
                text!("inequality is written `/=`", "la desigualdad se escribe `/=`")
            }
            (_, Quote, _) | (_, _, Quote) => {
                text!("a string goes in single quotes", "una cadena va entre comillas simples")
            }
            (_, Name | Real, CloseParen) if p.text(p.nth(-1).span).ends_with('.') => text!(
                "a point can be part of a name or a number: put a space before `.)`",
                "un punto puede ser parte de un nombre o de un número: pon un espacio antes de `.)`"
            ),
            (DCL, Name, Colon) => text!(
                "no `:` stands before the sort: `DCL n Integer;`",
                "no va `:` antes del tipo: `DCL n Integer;`"
            ),
            (_, _, FPAR | SIGNALSET) => text!(
                "the heading and its `;` come first, then `FPAR`, then `SIGNALSET`, then the definitions",
                "primero va la cabecera con su `;`, luego `FPAR`, luego `SIGNALSET` y luego las definiciones"
            ),
            (VIA, _, TO) => text!("`TO` comes before `VIA`", "`TO` va antes de `VIA`"),
            (_, OpenParen, ELSE) => {
                text!("`ELSE:` takes no parentheses", "`ELSE:` no lleva paréntesis")
            }
            (_, previous, Assign) | (_, _, previous)
                if previous.is_reserved()
                    && !p.starts_line()
                    && !(Self::ANCHORS | AFTER_NAME | ELSE | PRIORITY).contains(previous) =>
            {
                let word = previous.describe().name;
                text!(
                    "`{word}` is reserved, in any letter case",
                    "`{word}` está reservada, en mayúsculas o en minúsculas"
                )
            }
            _ => return None,
        })
    }
}

/// end → [`COMMENT` string] `;`
fn end(p: &mut Parser) {
    if p.eat(COMMENT) {
        p.expect(String);
    }
    p.terminate(Semicolon);
}

fn optional_end(p: &mut Parser) {
    if p.at_any(COMMENT | Semicolon) {
        end(p);
    }
}

/// `kind` item
fn after<T>(p: &mut Parser, kind: Kind, item: impl FnOnce(&mut Parser) -> T) -> T {
    p.expect(kind);
    item(p)
}

fn commas<T>(p: &mut Parser, mut item: impl FnMut(&mut Parser) -> T) -> Vec<T> {
    let mut items = vec![item(p)];
    while p.eat(Comma) {
        items.push(item(p));
    }
    items
}

fn at_word(p: &Parser, word: &str) -> bool {
    p.at(Name) && p.text(p.span()).eq_ignore_ascii_case(word)
}

/// Whether a name stands here. A reserved word is one where what follows shows it to be.
fn at_name(p: &Parser) -> bool {
    let is_listed = || {
        matches!(p.nth(-1).kind, Comma | WITH | SIGNAL)
            && !p.peek().describe().name.starts_with("END")
    };
    p.at(Name)
        || (p.peek().is_reserved()
            && !p.at_any(ENV | NONE | AFTER_NAME)
            && (!p.starts_line() || is_listed())
            && AFTER_NAME.contains(p.nth(1).kind))
}

/// The name of anything but a value: no expression has it, so it may be a reserved word.
fn name(p: &mut Parser) -> Span {
    if at_name(p) || is_last_word(p) { p.bump() } else { p.expect(Name) }
}

/// A reserved word that ends its line is a name too. What is missing is the `;` after it.
fn is_last_word(p: &Parser) -> bool {
    p.peek().is_reserved()
        && !p.at_any(ENV | NONE | AFTER_NAME)
        && !p.starts_line()
        && Sdl::ANCHORS.contains(p.nth(1).kind)
        && p.text(p.span().to(p.nth(1).span)).contains('\n')
}

/// A state or a label may also be named by a number.
fn name_or_number(p: &mut Parser) -> Span {
    if p.at_any(Integer | Real) { p.bump() } else { name(p) }
}

fn at_qualifier(p: &Parser) -> bool {
    let is_word = |kind: Kind| kind == Name || (kind.is_reserved() && !AFTER_NAME.contains(kind));
    p.at_any(SCOPE_WORDS)
        && is_word(p.nth(1).kind)
        && (p.nth(2).kind == Slash || is_word(p.nth(2).kind))
}

/// path → [unit name {`/` unit name}] name
fn path_to(p: &mut Parser, last: fn(&mut Parser) -> Span) -> Path {
    let mut qualifiers = Vec::new();
    while at_qualifier(p) {
        let kind = p.peek();
        p.bump();
        qualifiers.push((kind, p.bump()));
        p.eat(Slash);
    }
    Path { qualifiers, name: last(p) }
}

fn path(p: &mut Parser) -> Path {
    path_to(p, name)
}

/// The path of a variable, a synonym or a literal, whose name cannot be reserved.
fn value_path(p: &mut Parser) -> Path {
    path_to(p, |p| p.expect(Name))
}

/// Passes over a construct that is not translated, up to the word that `closes` it.
fn pass_over(p: &mut Parser, opens: Kind, closes: Kind) {
    let mut depth = 1;
    while !p.at(End) {
        let is_opener = p.at(opens) && p.nth(-1).kind == Semicolon && p.nth(2).kind != REFERENCED;
        depth += i32::from(is_opener) - i32::from(p.at(closes));
        if depth == 0 {
            break;
        }
        p.bump();
    }
    p.expect(closes);
}
