//! What the parser does with a program that leaves the grammar. Each function reports one slip, and
//! then reads on as its writer most likely meant. A right program needs none of this.

use pl1_core::Tail::{Done, More};
use pl1_core::{Id, Text, text};

use super::declarations::{function, symbolic_constant, variables, vector_type};
use super::statements::{self, BODY, KEYWORDS, governed};
use super::{ITEMS, Parser, Rule, Tail, expressions, pl1, pl2};
use crate::ast::{Case, Expr, ExprId, Item, Program, Returns, Stmt, TypeName};
use crate::errors::CesError;
use crate::lexer::Kind::*;

type Nonterminal<T> = fn(&mut Parser) -> Tail<T>;

// The top level.

pub(super) fn check_has_principal(p: &mut Parser, program: Program) {
    let is_principal =
        |item: &Item| matches!(item, Item::Function(it) if p.text(it.name.span) == "principal");
    if p.failures() == 0 && !p.ast[program].iter().rev().any(is_principal) {
        p.error(CesError::NoPrincipal);
    }
}

fn starts_declaration(p: &Parser) -> bool {
    p.at_any(Tipo | Entero | Vacio) || (p.at(Name) && p.nth(1).kind == Name)
}

fn starts_function(p: &Parser) -> bool {
    p.at_any(Vacio | Entero)
        && matches!(p.nth(1).kind, Name | Principal)
        && p.nth(2).kind == OpenParen
}

/// Goes on to the `next` part of the program. Text that is no declaration does not end `this` one.
pub(super) fn or_stray(
    p: &mut Parser,
    next: Nonterminal<Item>,
    this: Nonterminal<Item>,
) -> Tail<Item> {
    let is_stray = !starts_declaration(p);
    match next(p) {
        More(item, _) if is_stray => More(item, this),
        tail => tail,
    }
}

/// What cannot start an item, where variables may still be declared.
pub(super) fn stray_item(p: &mut Parser) -> Item {
    if p.at(Name) {
        p.take(Rule::ItemVector);
        skip_stray_text(p, text!("a name", "un nombre"))
    } else {
        no_item(p)
    }
}

fn no_item(p: &mut Parser) -> Item {
    if p.at(Constante) { late_constant(p) } else { skip_stray_text(p, ITEMS.item) }
}

/// Most often this is the statements after a `}` too many, so they are skipped as one.
fn skip_stray_text(p: &mut Parser, expected: Text) -> Item {
    let help = if starts_function(p) && !p.starts_line() {
        text!(
            "a function starts with its type, with no word before it",
            "una función empieza por su tipo, sin ninguna palabra delante"
        )
    } else {
        text!(
            "this stands outside every function: check the braces before it",
            "esto queda fuera de toda función: revisa las llaves anteriores"
        )
    };
    p.expected(expected).or_help(help);
    p.skip_until(|p| {
        starts_function(p) || (p.is_unindented() && p.at_any(Tipo | Entero | Constante))
    });
    Item::Error
}

fn late_constant(p: &mut Parser) -> Item {
    p.complain(p.span(), CesError::LateConstant);
    symbolic_constant(p)
}

/// In `pl2`, a declaration that belongs to an earlier part. The program goes on from that part.
pub(super) fn out_of_order(p: &mut Parser) -> Tail<Item> {
    p.complain(p.span(), CesError::OutOfOrder);
    pl2::types(p)
}

/// In `pl2`, what follows a function and is no function.
pub(super) fn among_functions(p: &mut Parser) -> Tail<Item> {
    if p.at(Entero) {
        // Up to the token after its name, this could still have been a function.
        p.apply(Rule::FunctionsInteger);
        if p.nth(1).kind == Name {
            let name = p.nth(1).span;
            p.complain(p.nth(2).span, CesError::OutOfOrder)
                .label(name, text!("a variable after a function", "una variable tras una función"));
        }
        pl2::items(p)
    } else if starts_declaration(p) {
        out_of_order(p)
    } else {
        More(no_item(p), pl2::functions)
    }
}

/// In `pl2`, `principal` ends the program.
pub(super) fn after_principal(p: &mut Parser) -> Tail<Item> {
    if p.at(End) {
        Done
    } else if starts_declaration(p) {
        out_of_order(p)
    } else {
        More(no_item(p), after_principal)
    }
}

// Declarations.

/// Reports a `;` after a function's header, and tells whether no body follows it.
pub(super) fn is_prototype(p: &mut Parser) -> bool {
    if !p.at(Semicolon) {
        return false;
    }
    p.expected(Text::code("{")).help(text!(
        "cES has no prototypes: the body comes right after the header",
        "cES no tiene prototipos: el cuerpo va justo después de la cabecera"
    ));
    p.bump();
    !p.at(OpenBrace)
}

/// In `(entero a, b)`, the `b` has just been taken for a type.
pub(super) fn check_parameter_has_type(p: &mut Parser) {
    if p.at_any(Comma | CloseParen) {
        p.expected(text!("a name", "un nombre")).help(text!(
            "each parameter has its own type: `(entero a, entero b)`",
            "cada parámetro lleva su propio tipo: `(entero a, entero b)`"
        ));
    }
}

pub(super) fn check_initialiser_ends(p: &mut Parser) {
    if p.at_any(Plus | Star | OpenParen | OpenBracket) {
        p.expected(Text::either([",", ";"].map(Text::code))).help(text!(
            "an initialiser is one number or constant: assign anything else in a statement",
            "un valor inicial es un número o una constante: asigna lo demás en una sentencia"
        ));
    }
}

// Blocks.

/// The first `statement` of a block ends its declarations, and the block goes on at `next`.
/// But a broken one may have been meant as a declaration, so more of those may follow it.
pub(super) fn first_statement(
    p: &mut Parser,
    statement: impl FnOnce(&mut Parser) -> Stmt,
    next: Nonterminal<Stmt>,
) -> Tail<Stmt> {
    let failures_before = p.failures();
    let statement = statement(p);
    More(statement, if p.failures() == failures_before { next } else { statements::types })
}

/// A declaration that a block cannot have here. It is read all the same, and then comes `next`.
pub(super) fn misplaced_declaration(p: &mut Parser, next: Nonterminal<Stmt>) -> Tail<Stmt> {
    if starts_function(p) && p.is_unindented() {
        // The next function has begun, so it is this block's `}` that is missing.
        return Done;
    }
    if starts_function(p) {
        nested_function(p);
    } else if p.at(Constante) {
        late_constant(p);
    } else if p.at(Vacio) {
        p.expected(BODY.item);
    } else {
        return More(late_declaration(p), next);
    }
    More(Stmt::Error, next)
}

fn nested_function(p: &mut Parser) {
    p.complain(p.span(), CesError::NestedFunction);
    if p.eat(Vacio) {
        pl1::void_item(p);
    } else {
        p.bump();
        let name = p.name();
        function(p, Returns::Entero, name);
    }
}

fn late_declaration(p: &mut Parser) -> Stmt {
    p.complain(p.span(), CesError::LateDeclaration);
    if p.eat(Entero) { variables(p, TypeName::Entero) } else { vector_type(p) }
}

// Statements.

pub(super) fn no_statement(p: &mut Parser) -> Stmt {
    let hint = if p.at(Semicolon) {
        Some(text!(
            "cES has no empty statement: remove the `;`, or write `{{}}` to do nothing",
            "cES no tiene sentencia vacía: quita el `;`, o escribe `{{}}` para no hacer nada"
        ))
    } else {
        p.at_any(expressions::FIRST).then(only_in_pl1)
    };
    p.expected(BODY.item).help_with(|| hint);
    p.terminate(Semicolon);
    Stmt::Error
}

/// The grammar of `pl1` lets any expression stand before `=`, since it cannot see that far ahead.
pub(super) fn check_assignable(p: &mut Parser, left: ExprId) {
    if !matches!(p.ast[left], Expr::Name(_) | Expr::Element(..)) {
        let left = p.ast[left].span();
        p.apply(if p.at(Assign) { Rule::Assign } else { Rule::PlusAssign });
        p.complain(p.span(), CesError::NotAssignable)
            .label(left, text!("this is a value", "esto es un valor"));
    }
}

/// In `pl2`, a variable or an element that nothing is done to.
pub(super) fn bare_expression(p: &mut Parser, expression: ExprId) -> Stmt {
    p.expected(Text::either(["=", "+=", "++"].map(Text::code))).or_help(only_in_pl1());
    Stmt::Expr(expression)
}

fn only_in_pl1() -> Text {
    text!(
        "in dialect `pl2` the only expressions that are statements are a call and `x++`",
        "en el dialecto `pl2` las únicas expresiones que son sentencias son una llamada y `x++`"
    )
}

// Cases.

/// A name is left to the list of cases, which tries it as a misspelt `caso`.
pub(super) fn check_first_case(p: &mut Parser) {
    if !p.at_any(Caso | Name) {
        p.expected(Text::code("caso"));
    }
}

pub(super) fn after_default(p: &mut Parser) -> Tail<Case> {
    if !p.at_any(Caso | Pordefecto) {
        return Done;
    }
    p.expected(Text::code("}")).help(text!("`pordefecto` comes last", "`pordefecto` va al final"));
    statements::cases(p)
}

pub(super) fn case_without_block(p: &mut Parser) -> Id<Stmt> {
    p.expected(Text::code("{")).or_help(text!(
        "in dialect `pl2` the body of a case is a block",
        "en el dialecto `pl2` el cuerpo de un caso es un bloque"
    ));
    governed(p)
}

/// No `corte` follows the body of a case, before which there were `failures_before`.
pub(super) fn missing_corte(p: &mut Parser, failures_before: usize) {
    if p.failures() > failures_before && p.nth(-3).kind == Corte {
        // It stands at the end of the block, as C has it, and was reported there.
        return;
    }
    if p.at(Name) && p.nth(1).kind == Semicolon {
        p.expect(Corte);
    } else {
        p.missing(Text::code("corte")).or_help(text!(
            "a case is one statement and then `corte;`: put several between `{{` and `}}`",
            "un caso es una sentencia y después `corte;`: pon varias entre `{{` y `}}`"
        ));
    }
    while p.at_any(KEYWORDS | Name) {
        governed(p);
    }
    p.eat(Corte);
    p.eat(Semicolon);
}
