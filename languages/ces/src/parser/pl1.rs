//! The productions that only dialect `pl1` has: `grammar.txt`.

use pl1_core::Ident;
use pl1_core::Tail::{Done, More};

use super::declarations::{
    declarators, function, principal, symbolic_constant, vector_type, vector_variables,
};
use super::expressions::{after_id, atom, operators};
use super::statements::assigned;
use super::{ITEMS, Parser, Rule, Tail, slips};
use crate::ast::{ExprId, Item, Program, Returns, Stmt, TypeName};
use crate::lexer::Kind::*;

/// Program → Constants Items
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
    slips::or_stray(p, items, constants)
}

/// Items → Type Items | id Variables Items | `entero` id IntegerItem Items | `vacio` VoidItem Items | λ
fn items(p: &mut Parser) -> Tail<Item> {
    let item = match p.peek() {
        Tipo => {
            p.apply(Rule::ItemType);
            Item::Declaration(vector_type(p))
        }
        Name if p.nth(1).kind == Name => {
            p.apply(Rule::ItemVector);
            Item::Declaration(vector_variables(p))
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
        End => {
            p.apply(Rule::NoItems);
            return Done;
        }
        _ => slips::stray_item(p),
    };
    More(item, items)
}

/// IntegerItem → Declarators | Function
fn integer_item(p: &mut Parser, name: Ident) -> Item {
    if p.at(OpenParen) {
        p.apply(Rule::IntegerFunction);
        function(p, Returns::Entero, name)
    } else {
        p.apply(Rule::IntegerVariables);
        Item::Declaration(declarators(p, TypeName::Entero, name))
    }
}

/// VoidItem → id Function | `principal` `(` `)` Block
pub(super) fn void_item(p: &mut Parser) -> Item {
    if p.at(Principal) {
        return principal(p);
    }
    p.apply(Rule::VoidFunction);
    let name = p.name();
    function(p, Returns::Vacio, name)
}

/// NameStatement → AfterId Operators Assignment `;`
pub(super) fn name_statement(p: &mut Parser, name: Ident) -> Stmt {
    p.apply(Rule::NameStatement);
    let first = after_id(p, name);
    let left = operators(p, first, name.span);
    let statement = assignment(p, left);
    p.terminate(Semicolon);
    statement
}

/// Assignment → `=` Expression | `+=` Expression | λ
fn assignment(p: &mut Parser, left: ExprId) -> Stmt {
    if p.at_any(Assign | PlusAssign) {
        slips::check_assignable(p, left);
        return assigned(p, left);
    }
    p.apply(Rule::NoAssignment);
    Stmt::Expr(left)
}

/// Unnamed → Atom Operators `;`
pub(super) fn expression_statement(p: &mut Parser) -> Stmt {
    p.apply(Rule::ExpressionStatement);
    let start = p.span();
    let first = atom(p);
    let expression = operators(p, first, start);
    p.terminate(Semicolon);
    Stmt::Expr(expression)
}
