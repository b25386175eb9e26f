//! The checks on names and types: declarations and statements here, then expressions.

mod expressions;
mod types;

use pl1_core::{Context, Ident, List, Scopes, SymbolId, Text, text};

pub(crate) use self::types::{Meaning, Type};
use crate::ast::{
    Ast, Block, ExprId, ExprKind, Item, Process, Program, Range, StmtKind, Subprogram, Variable,
    WrittenType,
};
use crate::errors::LamportError;

struct Checker<'c, 'a> {
    ast: &'c Ast,
    context: &'c mut Context<'a>,
    scopes: Scopes<Meaning>,
}

pub(crate) fn program(ast: &Ast, program: &Program, context: &mut Context) -> Scopes<Meaning> {
    let mut checker = Checker { ast, scopes: Scopes::new(context), context };
    for item in &ast[program.items] {
        match item {
            Item::Variable(variable) => checker.variable(variable),
            Item::Subprogram(subprogram) => checker.subprogram(subprogram),
            Item::Process(process) => checker.process(process),
            Item::Error => {}
        }
    }
    checker.scopes
}

impl Checker<'_, '_> {
    fn variable(&mut self, variable: &Variable) {
        let data_type = self.type_of(variable.written_type);
        if let Some(initial) = variable.initial {
            self.expect(
                initial,
                if data_type == Type::Semaphore { Type::INTEGER } else { data_type },
            );
        }
        self.scopes.declare(variable.name, Meaning::Variable(data_type), self.context);
    }

    fn type_of(&mut self, written: WrittenType) -> Type {
        match written {
            WrittenType::Basic(basic) => Type::Basic(basic),
            WrittenType::Array { size, element } => {
                self.expect(size, Type::INTEGER);
                Type::Array {
                    element,
                    size: self.context.source.slice(self.ast[size].span).parse().ok(),
                }
            }
            WrittenType::Semaphore => Type::Semaphore,
            WrittenType::Dprocess => Type::Dprocess,
        }
    }

    fn subprogram(&mut self, subprogram: &Subprogram) {
        let unfinished = Meaning::Subprogram { parameters: Vec::new(), result: None };
        let symbol = self.scopes.declare(subprogram.name, unfinished, self.context);
        self.scopes.open(
            subprogram.result.map_or("procedure", |_| "function"),
            Some(subprogram.name.name),
        );
        let mut parameters = Vec::new();
        for parameter in &self.ast[subprogram.parameters] {
            let data_type = self.type_of(parameter.written_type);
            self.scopes.declare(parameter.name, Meaning::Parameter(data_type), self.context);
            parameters.push(data_type);
        }
        let result = subprogram.result.map(|(written, value)| (self.type_of(written), value));
        if let Some(symbol) = symbol {
            self.scopes[symbol].meaning =
                Meaning::Subprogram { parameters, result: result.map(|(it, _)| it) };
        }
        self.body(subprogram.locals, subprogram.body);
        if let Some((data_type, value)) = result {
            self.expect(value, data_type);
        }
        self.scopes.close();
    }

    fn process(&mut self, process: &Process) {
        self.scopes.declare(process.name, Meaning::Process, self.context);
        self.scopes.open("process", Some(process.name.name));
        if let Some(range) = process.range {
            self.bounds(range);
            self.scopes.declare(range.index, Meaning::Variable(Type::INTEGER), self.context);
        }
        self.body(process.locals, process.body);
        self.scopes.close();
    }

    fn bounds(&mut self, range: Range) {
        self.expect(range.from, Type::INTEGER);
        self.expect(range.to, Type::INTEGER);
    }

    fn body(&mut self, locals: List<Variable>, body: Block) {
        for local in &self.ast[locals] {
            self.variable(local);
        }
        self.block(body);
    }

    fn block(&mut self, block: Block) {
        for statement in &self.ast[block] {
            self.statement(statement.kind);
        }
    }

    fn statement(&mut self, statement: StmtKind) {
        match statement {
            StmtKind::Assign { target, value } => self.assignment(target, value),
            StmtKind::Call { name, arguments } => {
                if let Some(Some(_)) = self.call(name, arguments) {
                    let fault = LamportError::DroppedResult(self.context.quote(name.span));
                    self.context.diagnostics.report(name.span, fault);
                }
            }
            StmtKind::If { condition, then, otherwise } => {
                self.expect(condition, Type::BOOLEAN);
                self.block(then);
                self.block(otherwise);
            }
            StmtKind::While { condition, body } => {
                self.expect(condition, Type::BOOLEAN);
                self.block(body);
            }
            StmtKind::For { range, body } => self.for_loop(range, body),
            StmtKind::Atomic(block) | StmtKind::Cobegin(block) => self.block(block),
            StmtKind::Fork(name) | StmtKind::Join(Some(name)) => self.thread(name),
            StmtKind::Wait(name) | StmtKind::Signal(name) => self.semaphore(name),
            StmtKind::Sleep(time) => self.expect(time, Type::INTEGER),
            StmtKind::Print(values) => {
                for &value in &self.ast[values] {
                    self.printed(value);
                }
            }
            StmtKind::Join(None) | StmtKind::Error => {}
        }
    }

    fn assignment(&mut self, target: ExprId, value: ExprId) {
        match (self.expression(target), self.ast[target].kind) {
            (
                found @ (Type::Array { .. } | Type::Semaphore | Type::Dprocess),
                ExprKind::Name(name),
            ) => {
                let fault = LamportError::NotAssignable {
                    name: self.context.quote(name.span),
                    found: found.quoted(),
                };
                let help = match found {
                    Type::Array { .. } => {
                        Some(text!("assign it element by element", "asígnalo elemento a elemento"))
                    }
                    Type::Semaphore => Some(text!(
                        "give it its first value where it is declared: `var s : semaphore := 1;`",
                        "dale su valor inicial al declararlo: `var s : semaphore := 1;`"
                    )),
                    _ => None,
                };
                self.context.diagnostics.report(name.span, fault).help_with(|| help);
                self.expression(value);
            }
            (data_type, _) => self.expect(value, data_type),
        }
    }

    /// The index is the visible integer variable of that name, or else one of the loop's own.
    fn for_loop(&mut self, range: Range, body: Block) {
        self.bounds(range);
        let visible = self.scopes.find(range.index.name);
        if visible.is_some_and(|id| self.scopes[id].meaning.data_type() == Some(Type::INTEGER)) {
            self.scopes.resolve(range.index);
            return self.block(body);
        }
        self.scopes.open("for", None);
        self.scopes.declare(range.index, Meaning::Variable(Type::INTEGER), self.context);
        self.block(body);
        self.scopes.close();
    }

    fn thread(&mut self, name: Ident) {
        let Some(symbol) = self.resolve(name) else { return };
        match &self.scopes[symbol].meaning {
            Meaning::Process | Meaning::Variable(Type::Dprocess) => {}
            Meaning::Subprogram { parameters, result: None } if parameters.is_empty() => {}
            Meaning::Subprogram { result: None, .. } => {
                let fault = LamportError::ForkWithParameters(self.context.quote(name.span));
                self.scopes.point_at(symbol, self.context.diagnostics.report(name.span, fault));
            }
            _ => {
                _ = self.misused(
                    name,
                    symbol,
                    text!("a procedure or a process", "un procedimiento o un proceso"),
                )
            }
        }
    }

    fn semaphore(&mut self, name: Ident) {
        let symbol = self
            .resolve(name)
            .filter(|&id| self.scopes[id].meaning.data_type() != Some(Type::Semaphore));
        if let Some(symbol) = symbol {
            self.misused(name, symbol, text!("a semaphore", "un semáforo"));
        }
    }

    fn printed(&mut self, value: ExprId) {
        let found = self.expression(value);
        if !matches!(found, Type::Basic(_) | Type::Unknown) {
            let expected = text!("a value of a basic type", "un valor de un tipo básico");
            self.context.mismatch(self.ast[value].span, expected, found.quoted());
        }
    }

    #[inline]
    fn resolve(&mut self, name: Ident) -> Option<SymbolId> {
        self.scopes.resolve(name).or_else(|| {
            let help = match self.context.source.slice(name.span) {
                "write" | "writeln" | "printf" | "println" => {
                    text!("output is written `print(a, b);`", "la salida se escribe `print(a, b);`")
                }
                _ => text!(
                    "a name is declared before it is used, and a local one is seen only in its own scope",
                    "un nombre se declara antes de usarlo, y uno local solo se ve en su propio ámbito"
                ),
            };
            let keywords = ["true", "false", "print", "sleep", "WAIT", "SIGNAL"];
            self.scopes.undeclared(name, &keywords, self.context).or_help(help);
            None
        })
    }

    /// Reports that `name` is not the `expected` kind of thing.
    #[cold]
    fn misused(&mut self, name: Ident, symbol: SymbolId, expected: Text) -> Type {
        self.scopes.misused(
            name,
            symbol,
            (self.scopes[symbol].meaning.describe(), expected),
            self.context,
        );
        Type::Unknown
    }
}
