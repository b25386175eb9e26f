//! What a cES program means.

use pl1_core::ir::{self, Builder, Module, Operator, Place, Scalar, Test, Width};
use pl1_core::{Id, Ident, Scopes, Source, Span};

use crate::Dialect;
use crate::ast::{Ast, Block, Expr, ExprId, Function, Item, Program, Returns, Stmt};
use crate::check::{Meaning, Type};
use crate::lexer::Kind;

const INTEGER: ir::Type = ir::Type::Scalar(Scalar::Integer);

struct Lowering<'a> {
    ast: &'a Ast,
    dialect: Dialect,
    builder: Builder<'a, Meaning>,
}

pub(crate) fn program(
    ast: &Ast,
    program: Program,
    dialect: Dialect,
    scopes: &Scopes<Meaning>,
    source: &Source,
) -> Module {
    let width = if dialect == Dialect::Pl2 { Width::Bits16 } else { Width::Bits32 };
    let mut lowering = Lowering { ast, dialect, builder: Builder::new(scopes, source, width) };
    let (mut main, mut principal) = (Vec::new(), None);
    for item in &ast[program] {
        match item {
            Item::Declaration(declaration) => lowering.statement(declaration, &mut main),
            Item::Function(function) if source.slice(function.name.span) == "principal" => {
                principal = Some(function)
            }
            Item::Function(function) => lowering.function(function),
            Item::Constant { .. } | Item::Error => {}
        }
    }
    main.extend(principal.map(|function| ir::Stmt::Block(lowering.block(function.body))));
    lowering.builder.module.main = main;
    lowering.builder.module.truth = Scalar::Integer;
    lowering.builder.module
}

impl Lowering<'_> {
    fn function(&mut self, function: &Function) {
        let parameters = self.ast[function.parameters]
            .iter()
            .map(|parameter| self.variable(parameter.name).0)
            .collect();
        let body = self.block(function.body);
        self.builder.define(
            function.name,
            parameters,
            (function.returns == Returns::Entero).then_some(INTEGER),
            body,
        );
    }

    /// A variable, and its size if it is a vector.
    fn variable(&mut self, name: Ident) -> (ir::VariableId, Option<i32>) {
        let size = match self.builder.meaning(name) {
            Some(
                &(Meaning::Variable(Type::Vector { size, .. })
                | Meaning::Parameter(Type::Vector { size, .. })),
            ) => Some(size),
            _ => None,
        };
        (
            self.builder.variable(name, size.map_or(INTEGER, |_| ir::Type::Array(Scalar::Integer))),
            size,
        )
    }

    fn block(&mut self, block: Block) -> ir::Block {
        let mut lowered = Vec::new();
        for statement in &self.ast[block] {
            self.statement(statement, &mut lowered);
        }
        lowered
    }

    fn body(&mut self, body: Id<Stmt>) -> ir::Block {
        let mut lowered = Vec::new();
        self.statement(&self.ast[body], &mut lowered);
        lowered
    }

    fn statement(&mut self, statement: &Stmt, into: &mut ir::Block) {
        let ast = self.ast;
        let lowered = match *statement {
            Stmt::Variables { variables, .. } => {
                return into.extend(ast[variables].iter().map(|it| {
                    let (variable, size) = self.variable(it.name);
                    let initial = it.initial.map(|value| self.expression(value));
                    ir::Stmt::Declare {
                        variable,
                        size: size.map(ir::Expr::Integer),
                        initial,
                        span: it.name.span,
                    }
                }));
            }
            Stmt::Block(block) => ir::Stmt::Block(self.block(block)),
            Stmt::Assign { target, operator, value } => {
                let Some(target) = self.place(target) else { return };
                let operator = (operator.kind == Kind::PlusAssign).then_some(Operator::Add);
                ir::Stmt::Assign { target, operator, value: self.expression(value) }
            }
            Stmt::Expr(expression) => ir::Stmt::Evaluate(self.expression(expression)),
            Stmt::Return { value, .. } => {
                ir::Stmt::Return(value.map(|value| self.expression(value)))
            }
            Stmt::If { branches, otherwise } => ir::Stmt::If {
                branches: ast[branches]
                    .iter()
                    .map(|it| (self.expression(it.condition), self.body(it.body)))
                    .collect(),
                otherwise: otherwise.map(|body| self.body(body)).unwrap_or_default(),
            },
            Stmt::While(ref it) => {
                let condition = self.expression(it.condition);
                let body = self.body(it.body);
                let span = ast[it.condition].span();
                ir::Stmt::Loop { test: Test::Before, condition, body, step: Vec::new(), span }
            }
            Stmt::Switch { subject, cases } => {
                let subject = self.expression(subject);
                let cases = ast[cases].iter().map(|case| {
                    (
                        case.label.and_then(|label| self.constant(label)),
                        vec![ir::Stmt::Block(self.body(case.body)), ir::Stmt::Break],
                    )
                });
                ir::Stmt::Switch { subject, cases: cases.collect() }
            }
            Stmt::WriteText(string) => {
                let text =
                    string.map_or("", |span| self.builder.source.slice(span).trim_matches('"'));
                line(ir::Expr::Text(text.into()), string.unwrap_or_default())
            }
            Stmt::WriteNumber(Some(number)) => line(self.expression(number), ast[number].span()),
            Stmt::WriteNumber(None) => line(ir::Expr::Text(String::new()), Span::default()),
            Stmt::Type(_) | Stmt::Error => return,
        };
        into.push(lowered);
    }

    fn constant(&self, id: ExprId) -> Option<i32> {
        let value = match self.ast[id] {
            Expr::Number(value, _) => value,
            Expr::Name(name) => match self.builder.meaning(name)? {
                &Meaning::Constant(value) => value,
                _ => return None,
            },
            _ => return None,
        };
        Some(if self.dialect == Dialect::Pl2 { (value as i16).into() } else { value })
    }

    fn place(&mut self, id: ExprId) -> Option<Place> {
        let (name, index) = match self.ast[id] {
            Expr::Name(name) => (name, None),
            Expr::Element(element, _) => {
                (self.ast[element].vector, Some(self.expression(self.ast[element].index)))
            }
            _ => return None,
        };
        Some(self.builder.place(name, index, self.ast[id].span()))
    }

    fn expression(&mut self, id: ExprId) -> ir::Expr {
        let (ast, zero) = (self.ast, ir::Expr::Integer(0));
        match ast[id] {
            Expr::Call(call, span) => ir::Expr::Call {
                function: self.builder.function(ast[call].function),
                arguments: ast[ast[call].arguments]
                    .iter()
                    .map(|&argument| self.expression(argument))
                    .collect(),
                span,
            },
            Expr::Increment(target, _) => {
                let gives_old = self.dialect == Dialect::Pl1;
                self.place(target).map_or(zero, |target| ir::Expr::Increment {
                    target,
                    by: 1,
                    gives_old,
                })
            }
            Expr::Not(operand, _) => ir::Expr::Not(Box::new(self.expression(operand))),
            Expr::Chain(chain, _) => {
                let chain = ast[chain];
                ir::Expr::chain(chain.first, &ast[chain.links], operator, |it| self.expression(it))
            }
            _ => self
                .constant(id)
                .map(ir::Expr::Integer)
                .or_else(|| self.place(id).map(ir::Expr::Load))
                .unwrap_or(zero),
        }
    }
}

fn line(value: ir::Expr, span: Span) -> ir::Stmt {
    ir::Stmt::Print { value, ends_line: true, span }
}

fn operator(kind: Kind) -> Operator {
    match kind {
        Kind::Plus => Operator::Add,
        Kind::Star => Operator::Multiply,
        Kind::Less => Operator::Less,
        Kind::Equal => Operator::Equal,
        _ => Operator::AndThen,
    }
}
