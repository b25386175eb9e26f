//! Each name is declared once, before its use.

use pl1::toolkit::{Context, Id, List, Scopes};

use crate::parser::{Ast, Expr, Statement};

pub(crate) fn program(ast: &Ast, program: List<Statement>, context: &mut Context) -> Scopes<()> {
    let mut scopes = Scopes::new(context);
    for statement in &ast[program] {
        expression(ast, statement.value, &mut scopes, context);
        if let Some(name) = statement.name {
            scopes.declare(name, (), context);
        }
    }
    scopes
}

fn expression(ast: &Ast, id: Id<Expr>, scopes: &mut Scopes<()>, context: &mut Context) {
    match ast[id] {
        Expr::Variable(name) if scopes.resolve(name).is_none() => {
            scopes.undeclared(name, &[], context);
        }
        Expr::Chain(chain) => {
            expression(ast, chain.first, scopes, context);
            for link in &ast[chain.links] {
                expression(ast, link.operand, scopes, context);
            }
        }
        _ => {}
    }
}
