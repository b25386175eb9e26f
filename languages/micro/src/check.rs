//! The symbol table. A name is declared by its first mention.

use pl1_core::{Context, Ident, Scopes, Span, spelling};

use crate::ast::{Ast, Expr, ExprId, Program, Stmt};
use crate::errors::{LONGEST_NAME, MicroError};

/// What is known of a variable's value at some point of the program.
#[derive(PartialEq, Eq)]
pub(crate) enum Value {
    Unset,
    /// Given, or already warned about.
    Set,
}

struct Checker<'c, 'a> {
    ast: &'c Ast,
    context: &'c mut Context<'a>,
    scopes: Scopes<Value>,
    /// The first mention of each variable, to suggest one for a misspelt name.
    declared: Vec<Span>,
}

pub(crate) fn program(ast: &Ast, program: Program, context: &mut Context) -> Scopes<Value> {
    let mut checker = Checker { ast, scopes: Scopes::new(context), declared: Vec::new(), context };
    for &statement in &ast[program] {
        match statement {
            Stmt::Assign { target, value } => {
                checker.mention(target);
                checker.expression(value);
                *checker.mention(target) = Value::Set;
            }
            Stmt::Read(names) => {
                for &name in &ast[names] {
                    *checker.mention(name) = Value::Set;
                }
            }
            Stmt::Write(values) => ast[values].iter().for_each(|&value| checker.expression(value)),
        }
    }
    checker.scopes
}

impl Checker<'_, '_> {
    fn expression(&mut self, id: ExprId) {
        match self.ast[id] {
            Expr::Variable(name) => {
                if std::mem::replace(self.mention(name), Value::Set) == Value::Unset {
                    let fault = MicroError::NeverSet(self.context.quote(name.span));
                    let source = self.context.source;
                    let known = self.declared.iter().map(|&span| source.slice(span));
                    (self.context.diagnostics.report(name.span, fault))
                        .help_with(|| spelling::suggest(source.slice(name.span), known));
                }
            }
            Expr::Chain(chain) => {
                self.expression(chain.first);
                for link in &self.ast[chain.links] {
                    self.expression(link.operand);
                }
            }
            Expr::Constant(_) | Expr::Error => {}
        }
    }

    fn mention(&mut self, name: Ident) -> &mut Value {
        let symbol = self.scopes.resolve(name).unwrap_or_else(|| {
            let length = name.span.range().len();
            if length > LONGEST_NAME {
                self.context.diagnostics.report(name.span, MicroError::LongName(length));
            }
            self.declared.push(name.span);
            self.scopes.declare_global(name, Value::Unset)
        });
        &mut self.scopes[symbol].meaning
    }
}
