//! What a JS-PDL program means.

use pl1_core::ir::{self, Builder, InputUnit, Module, Operator, Place, Scalar, Test, Width};
use pl1_core::{Ident, Scopes, Source};

use crate::ast::{Ast, Block, ExprId, ExprKind, Fixity, Function, Stmt, Type, Variable};
use crate::check::Meaning;
use crate::dialect::{Dialect, Feature};
use crate::errors::LONGEST_STRING;
use crate::lexer::Kind;

struct Lowering<'a> {
    ast: &'a Ast,
    dialect: &'a Dialect,
    builder: Builder<'a, Meaning>,
    /// Blocks open no scope, so a function's variables are all declared at its start.
    declarations: ir::Block,
}

pub(crate) fn program(
    ast: &Ast,
    program: Block,
    dialect: &Dialect,
    scopes: &Scopes<Meaning>,
    source: &Source,
) -> Module {
    let mut lowering = Lowering {
        ast,
        dialect,
        builder: Builder::new(scopes, source, Width::Bits16),
        declarations: Vec::new(),
    };
    lowering.builder.module.main = lowering.block(program);
    lowering.builder.module
}

impl Lowering<'_> {
    fn function(&mut self, function: &Function) {
        let parameters = self.ast[function.parameters]
            .iter()
            .map(|&parameter| self.variable(parameter))
            .collect();
        self.declarations.clear();
        let statements = self.block(function.body);
        let body = self.declarations.drain(..).chain(statements).collect();
        self.builder.define(
            function.name,
            parameters,
            (function.returns != Type::Void).then(|| lower_type(function.returns)),
            body,
        );
    }

    fn variable(&mut self, variable: Variable) -> ir::VariableId {
        self.builder.variable(variable.name, lower_type(variable.data_type))
    }

    fn place(&mut self, name: Ident) -> Place {
        self.builder.place(name, None, name.span)
    }

    fn block(&mut self, block: Block) -> ir::Block {
        self.ast[block].iter().filter_map(|&statement| self.statement(statement)).collect()
    }

    fn statement(&mut self, statement: Stmt) -> Option<ir::Stmt> {
        Some(match statement {
            Stmt::Function(function) => {
                self.function(&self.ast[function]);
                return None;
            }
            Stmt::Declare { variable: declared, initial } => {
                let variable = self.variable(declared);
                let span = declared.name.span;
                self.declarations.push(ir::Stmt::Declare {
                    variable,
                    size: None,
                    initial: None,
                    span,
                });
                ir::Stmt::Assign {
                    target: self.place(declared.name),
                    operator: None,
                    value: self.expression(initial?),
                }
            }
            Stmt::Assign { target, operator: token, value } => {
                let operator = (token.kind != Kind::Assign).then(|| operator(token.kind));
                ir::Stmt::Assign {
                    target: self.place(target),
                    operator,
                    value: self.expression(value),
                }
            }
            Stmt::Expr(expression) => ir::Stmt::Evaluate(self.expression(expression)),
            Stmt::Output { keyword, value } => {
                ir::Stmt::Print { value: self.expression(value), ends_line: false, span: keyword }
            }
            Stmt::Input { target, .. } => ir::Stmt::Read {
                target: self.place(target),
                unit: InputUnit::Line(LONGEST_STRING as u8),
            },
            Stmt::Return { value, .. } => {
                ir::Stmt::Return(value.map(|value| self.expression(value)))
            }
            Stmt::Break(_) => ir::Stmt::Break,
            Stmt::If { condition, then, otherwise } => ir::Stmt::If {
                branches: vec![(self.expression(condition), self.block(then))],
                otherwise: self.block(otherwise),
            },
            Stmt::While { condition, body } => {
                self.repeat(Test::Before, condition, body, Block::default())
            }
            Stmt::Do { body, condition } => {
                self.repeat(Test::After, condition, body, Block::default())
            }
            Stmt::For { start, condition, step, body } => {
                let mut whole = self.block(start);
                whole.push(self.repeat(Test::Before, condition, body, step));
                ir::Stmt::Block(whole)
            }
            Stmt::Switch { subject, cases } => {
                let subject = self.expression(subject);
                let source = self.builder.source;
                let cases = self.ast[cases].iter().map(|it| {
                    (
                        it.label.and_then(|label| source.slice(label).parse().ok()),
                        self.block(it.body),
                    )
                });
                ir::Stmt::Switch { subject, cases: cases.collect() }
            }
            Stmt::Error => return None,
        })
    }

    fn repeat(&mut self, test: Test, condition: ExprId, body: Block, step: Block) -> ir::Stmt {
        // A variable is made, with its type, where it is declared: so lower in the order of the text.
        let span = self.ast[condition].span;
        let early = (test == Test::Before).then(|| self.expression(condition));
        let step = self.block(step);
        let body = self.block(body);
        ir::Stmt::Loop {
            test,
            condition: early.unwrap_or_else(|| self.expression(condition)),
            body,
            step,
            span,
        }
    }

    fn expression(&mut self, id: ExprId) -> ir::Expr {
        let (ast, span) = (self.ast, self.ast[id].span);
        match ast[id].kind {
            ExprKind::Literal(kind) => self.literal(kind, self.builder.source.slice(span)),
            ExprKind::Name(name) => ir::Expr::Load(self.place(name)),
            ExprKind::Call { function, arguments } => ir::Expr::Call {
                function: self.builder.function(function),
                arguments: ast[arguments]
                    .iter()
                    .map(|&argument| self.expression(argument))
                    .collect(),
                span,
            },
            ExprKind::Increment { target, operator, fixity } => {
                let by = if operator == Kind::Increment { 1 } else { -1 };
                ir::Expr::Increment {
                    target: self.place(target),
                    by,
                    gives_old: fixity == Fixity::Postfix,
                }
            }
            ExprKind::Unary { operator, operand } => match operator.kind {
                Kind::Not => ir::Expr::Not(Box::new(self.expression(operand))),
                Kind::Minus => ir::Expr::Negate(Box::new(self.expression(operand))),
                _ => self.expression(operand),
            },
            ExprKind::Chain(chain) => {
                ir::Expr::chain(chain.first, &ast[chain.links], operator, |it| self.expression(it))
            }
            ExprKind::Error => ir::Expr::Integer(0),
        }
    }

    fn literal(&self, kind: Kind, text: &str) -> ir::Expr {
        match kind {
            Kind::Integer => ir::Expr::Integer(text.parse().unwrap_or_default()),
            Kind::RealLiteral => ir::Expr::Real(text.parse().unwrap_or_default()),
            Kind::StringLiteral if self.dialect.has(Feature::Escapes) => {
                ir::Expr::Text(unescape(&text[1..text.len() - 1]))
            }
            Kind::StringLiteral => ir::Expr::Text(text[1..text.len() - 1].into()),
            _ => ir::Expr::Boolean(kind == Kind::True),
        }
    }
}

/// Any character but these stands for itself after a backslash.
fn unescape(text: &str) -> String {
    let mut unescaped = String::new();
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        if character != '\\' {
            unescaped.push(character);
        } else if let Some(escaped) = characters.next() {
            unescaped.push(match escaped {
                'n' => '\n',
                't' => '\t',
                'r' => '\r',
                other => other,
            });
        }
    }
    unescaped
}

fn lower_type(data_type: Type) -> ir::Type {
    ir::Type::Scalar(match data_type {
        Type::Float => Scalar::Real,
        Type::Boolean => Scalar::Boolean,
        Type::String => Scalar::Text,
        _ => Scalar::Integer,
    })
}

fn operator(kind: Kind) -> Operator {
    match kind {
        Kind::Plus | Kind::PlusAssign => Operator::Add,
        Kind::Minus | Kind::MinusAssign => Operator::Subtract,
        Kind::Star | Kind::StarAssign => Operator::Multiply,
        Kind::Slash | Kind::SlashAssign => Operator::Divide,
        Kind::Percent | Kind::PercentAssign => Operator::Remainder,
        Kind::Equal => Operator::Equal,
        Kind::NotEqual => Operator::NotEqual,
        Kind::Less => Operator::Less,
        Kind::LessEqual => Operator::LessEqual,
        Kind::Greater => Operator::Greater,
        Kind::GreaterEqual => Operator::GreaterEqual,
        Kind::And | Kind::AndAssign => Operator::AndThen,
        _ => Operator::OrElse,
    }
}
