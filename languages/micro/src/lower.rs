//! What a Micro program means.

use pl1_core::ir::{self, Builder, Failure, InputUnit, Module, Width};
use pl1_core::{Scopes, Source};

use crate::ast::{Ast, Expr, ExprId, Program, Stmt};
use crate::check::Value;

pub(crate) fn program(
    ast: &Ast,
    program: Program,
    scopes: &Scopes<Value>,
    source: &Source,
) -> Module {
    let (mut builder, mut main) = (Builder::new(scopes, source, Width::Bits32), Vec::new());
    for statement in program.items(ast) {
        match statement {
            // Every variable is global, and starts at 0.
            Stmt::Declare(_) => {}
            Stmt::Assign { target, value } => {
                let target = builder.place(target, None, target.span);
                main.push(ir::Stmt::Assign {
                    target,
                    operator: None,
                    value: expression(ast, value, &mut builder),
                });
            }
            Stmt::Read(names) => main.extend(ast[names].iter().map(|&name| ir::Stmt::Read {
                target: builder.place(name, None, name.span),
                unit: InputUnit::Word,
            })),
            Stmt::Write(values) => main.extend(ast[values].iter().map(|&value| ir::Stmt::Print {
                span: start(ast, value),
                value: expression(ast, value, &mut builder),
                ends_line: true,
            })),
        }
    }
    builder.module.main = main;
    builder.module
}

fn start(ast: &Ast, id: ExprId) -> pl1_core::Span {
    match ast[id] {
        Expr::Variable(name) => name.span,
        Expr::Constant(digits) => digits,
        Expr::Negative { sign, .. } => sign,
        Expr::Chain(chain) => start(ast, chain.first),
        Expr::Error => pl1_core::Span::default(),
    }
}

fn expression(ast: &Ast, id: ExprId, builder: &mut Builder<Value>) -> ir::Expr {
    match ast[id] {
        Expr::Variable(name) => ir::Expr::Load(builder.place(name, None, name.span)),
        Expr::Constant(digits) => builder
            .source
            .slice(digits)
            .parse()
            .map_or(ir::Expr::Fail(Failure::NumberTooLarge, digits), ir::Expr::Integer),
        Expr::Negative { operand, .. } => {
            ir::Expr::Negate(Box::new(expression(ast, operand, builder)))
        }
        Expr::Chain(chain) => {
            ir::Expr::chain(chain.first, &ast[chain.links], std::convert::identity, |it| {
                expression(ast, it, builder)
            })
        }
        Expr::Error => ir::Expr::Integer(0),
    }
}
