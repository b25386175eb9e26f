//! What a Lamport program means.

use std::collections::{HashMap, HashSet};

use pl1_core::ir::{self, Builder, Failure, Module, Operator, Place, Scalar, Test, Width};
use pl1_core::{Ident, List, Scopes, Source, Span, SymbolId};

use crate::ast::{
    Ast, Basic, Block, ExprId, ExprKind, Item, Process, Program, Range, Stmt, StmtKind, Subprogram,
    Variable, WrittenType,
};
use crate::check::{Meaning, Type};
use crate::lexer::Kind;

const INTEGER: ir::Type = ir::Type::Scalar(Scalar::Integer);

struct Lowering<'a> {
    ast: &'a Ast,
    builder: Builder<'a, Meaning>,
    /// The range of each vector of processes.
    vectors: HashMap<Option<SymbolId>, Range>,
    /// What some `fork` names, and so does not start by itself.
    forked: HashSet<Option<SymbolId>>,
}

pub(crate) fn program(
    ast: &Ast,
    program: &Program,
    scopes: &Scopes<Meaning>,
    source: &Source,
) -> Module {
    let mut lowering = Lowering {
        ast,
        builder: Builder::new(scopes, source, Width::Bits32),
        vectors: HashMap::new(),
        forked: HashSet::new(),
    };
    let (mut main, mut processes) = (Vec::new(), Vec::new());
    for item in &ast[program.items] {
        match item {
            Item::Variable(variable) => main.push(lowering.declaration(variable)),
            Item::Subprogram(subprogram) => lowering.subprogram(subprogram),
            Item::Process(process) => {
                lowering.process(process);
                processes.push(process.name);
            }
            Item::Error => {}
        }
    }
    processes.retain(|name| !lowering.forked.contains(&scopes.symbol_at(name.span)));
    main.extend(processes.into_iter().map(|name| lowering.start(name, false, name.span)));
    lowering.builder.module.main = vec![ir::Stmt::Atomic { body: main, span: program.name.span }];
    lowering.builder.module
}

impl Lowering<'_> {
    fn subprogram(&mut self, subprogram: &Subprogram) {
        let parameters = self.ast[subprogram.parameters]
            .iter()
            .map(|it| self.builder.variable(it.name, lower_type(it.written_type)))
            .collect();
        let mut body = self.body(subprogram.locals, subprogram.body);
        body.extend(
            subprogram.result.map(|(_, value)| ir::Stmt::Return(Some(self.expression(value)))),
        );
        self.builder.define(
            subprogram.name,
            parameters,
            subprogram.result.map(|(written, _)| lower_type(written)),
            body,
        );
    }

    fn process(&mut self, process: &Process) {
        self.vectors.extend(
            process.range.map(|range| (self.builder.scopes.symbol_at(process.name.span), range)),
        );
        let index = process.range.map(|range| self.builder.variable(range.index, INTEGER));
        let body = self.body(process.locals, process.body);
        self.builder.define(process.name, index.into_iter().collect(), None, body);
    }

    /// Starts a thread, or in one step a thread for each value of a vector's range.
    fn start(&mut self, name: Ident, is_own: bool, span: Span) -> ir::Stmt {
        let function = self.builder.function(name);
        let Some(&range) = self.vectors.get(&self.builder.scopes.symbol_at(name.span)) else {
            return ir::Stmt::Fork { function, argument: None, is_own, span };
        };
        let variable = self.builder.fresh_variable("", INTEGER);
        let index = Place { variable, index: None, span };
        let first = ir::Stmt::Declare {
            variable,
            size: None,
            initial: Some(self.expression(range.from)),
            span,
        };
        let fork = ir::Stmt::Fork {
            function,
            argument: Some(ir::Expr::Load(index.clone())),
            is_own,
            span,
        };
        ir::Stmt::Atomic { body: vec![first, self.count(index, range.to, vec![fork])], span }
    }

    /// Runs `body` and adds 1 to `index` for as long as that is within the bound, read anew each time.
    fn count(&mut self, index: Place, to: ExprId, body: ir::Block) -> ir::Stmt {
        let (span, first) = (index.span, Box::new(ir::Expr::Load(index.clone())));
        let condition = ir::Expr::Chain {
            first,
            links: vec![(Operator::LessEqual, span, self.expression(to))],
        };
        let step = vec![ir::Stmt::Assign {
            target: index,
            operator: Some(Operator::Add),
            value: ir::Expr::Integer(1),
        }];
        ir::Stmt::Loop { test: Test::Before, condition, body, step, span }
    }

    fn declaration(&mut self, declared: &Variable) -> ir::Stmt {
        let size = if let WrittenType::Array { size, .. } = declared.written_type {
            Some(self.expression(size))
        } else {
            None
        };
        let initial = declared.initial.map(|value| self.expression(value));
        let variable = self.builder.variable(declared.name, lower_type(declared.written_type));
        ir::Stmt::Declare { variable, size, initial, span: declared.name.span }
    }

    fn body(&mut self, locals: List<Variable>, body: Block) -> ir::Block {
        let mut lowered: ir::Block =
            self.ast[locals].iter().map(|local| self.declaration(local)).collect();
        lowered.extend(self.block(body));
        lowered
    }

    fn block(&mut self, block: Block) -> ir::Block {
        self.ast[block].iter().map(|statement| self.statement(statement)).collect()
    }

    fn statement(&mut self, &Stmt { kind, span }: &Stmt) -> ir::Stmt {
        let is_dprocess =
            |name| matches!(self.builder.meaning(name), Some(Meaning::Variable(Type::Dprocess)));
        match kind {
            StmtKind::Assign { target, value } => match self.expression(target) {
                ir::Expr::Load(target) => {
                    ir::Stmt::Assign { target, operator: None, value: self.expression(value) }
                }
                other => ir::Stmt::Evaluate(other),
            },
            StmtKind::Call { name, arguments } => {
                ir::Stmt::Evaluate(self.call(name, arguments, span))
            }
            StmtKind::If { condition, then, otherwise } => ir::Stmt::If {
                branches: vec![(self.expression(condition), self.block(then))],
                otherwise: self.block(otherwise),
            },
            StmtKind::While { condition, body } => {
                let span = self.ast[condition].span;
                let condition = self.expression(condition);
                ir::Stmt::Loop {
                    test: Test::Before,
                    condition,
                    body: self.block(body),
                    step: Vec::new(),
                    span,
                }
            }
            StmtKind::For { range, body } => self.for_loop(range, body),
            StmtKind::Atomic(block) => ir::Stmt::Atomic { body: self.block(block), span },
            StmtKind::Cobegin(block) => ir::Stmt::Parallel {
                branches: self.ast[block].iter().map(|it| (self.statement(it), it.span)).collect(),
                span,
            },
            StmtKind::Fork(name) if is_dprocess(name) => {
                ir::Stmt::Evaluate(ir::Expr::Fail(Failure::NothingToFork, name.span))
            }
            StmtKind::Join(Some(name)) if is_dprocess(name) => ir::Stmt::Block(Vec::new()),
            StmtKind::Fork(name) => {
                self.forked.insert(self.builder.scopes.symbol_at(name.span));
                self.start(name, true, span)
            }
            StmtKind::Join(name) => {
                ir::Stmt::Join { function: name.map(|name| self.builder.function(name)), span }
            }
            StmtKind::Wait(name) => ir::Stmt::Wait(self.builder.place(name, None, span)),
            StmtKind::Signal(name) => ir::Stmt::Signal(self.builder.place(name, None, span)),
            StmtKind::Sleep(time) => ir::Stmt::Sleep { milliseconds: self.expression(time), span },
            StmtKind::Print(values) => {
                let values = &self.ast[values];
                let print = |(number, &value)| ir::Stmt::Print {
                    value: self.expression(value),
                    ends_line: number == values.len(),
                    span,
                };
                ir::Stmt::Block((1..).zip(values).map(print).collect())
            }
            StmtKind::Error => ir::Stmt::Block(Vec::new()),
        }
    }

    fn for_loop(&mut self, Range { index: name, from, to }: Range, body: Block) -> ir::Stmt {
        let scopes = self.builder.scopes;
        let index = self.builder.place(name, None, name.span);
        let value = self.expression(from);
        let first =
            if scopes.symbol_at(name.span).is_some_and(|symbol| scopes[symbol].ident == name) {
                ir::Stmt::Declare {
                    variable: index.variable,
                    size: None,
                    initial: Some(value),
                    span: name.span,
                }
            } else {
                ir::Stmt::Assign { target: index.clone(), operator: None, value }
            };
        let body = self.block(body);
        ir::Stmt::Block(vec![first, self.count(index, to, body)])
    }

    fn call(&mut self, name: Ident, arguments: List<ExprId>, span: Span) -> ir::Expr {
        let arguments =
            self.ast[arguments].iter().map(|&argument| self.expression(argument)).collect();
        ir::Expr::Call { function: self.builder.function(name), arguments, span }
    }

    fn expression(&mut self, id: ExprId) -> ir::Expr {
        let (ast, span) = (self.ast, self.ast[id].span);
        match ast[id].kind {
            ExprKind::Literal(basic) => literal(basic, self.builder.source.slice(span)),
            ExprKind::Name(name) => ir::Expr::Load(self.builder.place(name, None, span)),
            ExprKind::Element { array, index } => {
                let index = self.expression(index);
                ir::Expr::Load(self.builder.place(array, Some(index), span))
            }
            ExprKind::Call { name, arguments } => self.call(name, arguments, span),
            ExprKind::Unary { operator, operand } if operator.kind == Kind::Not => {
                ir::Expr::Not(Box::new(self.expression(operand)))
            }
            ExprKind::Unary { operand, .. } => ir::Expr::Negate(Box::new(self.expression(operand))),
            ExprKind::Chain(chain) => {
                ir::Expr::chain(chain.first, &ast[chain.links], operator, |it| self.expression(it))
            }
            ExprKind::Error => ir::Expr::Integer(0),
        }
    }
}

fn literal(basic: Basic, text: &str) -> ir::Expr {
    match basic {
        // 2147483648 wraps to the lowest integer, which its minus sign then leaves as it is.
        Basic::Integer => ir::Expr::Integer(text.parse::<u32>().unwrap_or_default().cast_signed()),
        Basic::Real => ir::Expr::Real(text.parse().unwrap_or_default()),
        Basic::Char => ir::Expr::Character(text.as_bytes()[1]),
        Basic::String => ir::Expr::Text(text[1..text.len() - 1].into()),
        Basic::Boolean => ir::Expr::Boolean(text == "true"),
    }
}

fn lower_type(written: WrittenType) -> ir::Type {
    let scalar = |basic| match basic {
        Basic::Integer => Scalar::Integer,
        Basic::Real => Scalar::Real,
        Basic::Char => Scalar::Character,
        Basic::String => Scalar::Text,
        Basic::Boolean => Scalar::Boolean,
    };
    match written {
        WrittenType::Basic(basic) => ir::Type::Scalar(scalar(basic)),
        WrittenType::Array { element, .. } => ir::Type::Array(scalar(element)),
        WrittenType::Semaphore => ir::Type::Semaphore,
        WrittenType::Dprocess => INTEGER,
    }
}

fn operator(kind: Kind) -> Operator {
    match kind {
        Kind::Plus => Operator::Add,
        Kind::Minus => Operator::Subtract,
        Kind::Star => Operator::Multiply,
        Kind::Slash => Operator::Divide,
        Kind::Percent => Operator::Remainder,
        Kind::Equal => Operator::Equal,
        Kind::NotEqual => Operator::NotEqual,
        Kind::Less => Operator::Less,
        Kind::LessEqual => Operator::LessEqual,
        Kind::Greater => Operator::Greater,
        Kind::GreaterEqual => Operator::GreaterEqual,
        Kind::And => Operator::And,
        _ => Operator::Or,
    }
}
