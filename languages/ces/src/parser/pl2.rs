//! The productions that only dialect `pl2` has: `grammar-pl2.txt`.

use pl1_core::Tail::{Done, More};
use pl1_core::{Id, Ident};

use super::declarations::{
    declarators, function, principal, symbolic_constant, vector_type, vector_variables,
};
use super::expressions::{call, increment, index};
use super::statements::{assigned, block};
use super::{ITEMS, Parser, Rule, Tail, slips};
use crate::ast::{ExprId, Item, Program, Returns, Stmt, TypeName};
use crate::lexer::Kind::*;

/// Program → Constants Types Items
pub(super) fn program(p: &mut Parser) -> Program {
    p.apply(Rule::Program);
    p.list_from(&ITEMS, constants)
}

/// Constants → `#constante` id num `;` Constants | λ
fn constants(p: &mut Parser) -> Tail<Item> {
    if p.at(Constante) {
        return More(symbolic_constant(p), constants);
    }
    p.apply(Rule::NoConstants);
    slips::or_stray(p, types, constants)
}

/// Types → Type Types | λ
pub(super) fn types(p: &mut Parser) -> Tail<Item> {
    if p.at(Tipo) {
        p.apply(Rule::MoreTypes);
        return More(Item::Declaration(vector_type(p)), types);
    }
    p.apply(Rule::NoTypes);
    slips::or_stray(p, items, types)
}

/// Items → id Variables Items | `entero` id IntegerItem | `vacio` VoidItem
pub(super) fn items(p: &mut Parser) -> Tail<Item> {
    match p.peek() {
        Name if p.nth(1).kind == Name => {
            p.apply(Rule::ItemVector);
            More(Item::Declaration(vector_variables(p)), items)
        }
        Entero => {
            p.take(Rule::ItemInteger);
            let name = p.name();
            integer_item(p, name)
        }
        Vacio => {
            p.take(Rule::ItemVoid);
            void_item(p)
        }
        End => Done,
        Tipo => slips::out_of_order(p),
        _ => More(slips::stray_item(p), items),
    }
}

/// IntegerItem → Declarators Items | Function Functions
fn integer_item(p: &mut Parser, name: Ident) -> Tail<Item> {
    if p.at(OpenParen) {
        p.apply(Rule::IntegerFunction);
        More(function(p, Returns::Entero, name), functions)
    } else {
        p.apply(Rule::IntegerVariables);
        More(Item::Declaration(declarators(p, TypeName::Entero, name)), items)
    }
}

/// VoidItem → id Function Functions | `principal` `(` `)` Block
fn void_item(p: &mut Parser) -> Tail<Item> {
    if p.at(Principal) {
        return More(principal(p), slips::after_principal);
    }
    p.apply(Rule::VoidFunction);
    let name = p.name();
    More(function(p, Returns::Vacio, name), functions)
}

/// Functions → `entero` id Function Functions | `vacio` VoidItem
pub(super) fn functions(p: &mut Parser) -> Tail<Item> {
    match p.peek() {
        Entero if p.nth(2).kind == OpenParen => {
            p.take(Rule::FunctionsInteger);
            let name = p.name();
            More(function(p, Returns::Entero, name), functions)
        }
        Vacio => {
            p.take(Rule::FunctionsVoid);
            void_item(p)
        }
        End => Done,
        _ => slips::among_functions(p),
    }
}

/// NameStatement → `(` Arguments `)` `;` | Index Assignment `;`
pub(super) fn name_statement(p: &mut Parser, name: Ident) -> Stmt {
    let statement = if p.at(OpenParen) {
        p.apply(Rule::CallStatement);
        Stmt::Expr(call(p, name))
    } else {
        p.apply(Rule::UpdateStatement);
        let target = index(p, name);
        assignment(p, target)
    };
    p.terminate(Semicolon);
    statement
}

/// Assignment → `=` Expression | `+=` Expression | `++`
fn assignment(p: &mut Parser, target: ExprId) -> Stmt {
    match p.peek() {
        Assign | PlusAssign => assigned(p, target),
        PlusPlus => {
            p.take(Rule::IncrementStatement);
            Stmt::Expr(increment(p, target))
        }
        _ => slips::bare_expression(p, target),
    }
}

/// The Block of a case.
pub(super) fn case_body(p: &mut Parser) -> Id<Stmt> {
    if !p.at(OpenBrace) {
        return slips::case_without_block(p);
    }
    let body = Stmt::Block(block(p));
    p.add(body)
}
