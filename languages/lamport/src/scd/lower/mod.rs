//! What a program of `scd` means: its units here, then variables, statements, expressions and calls.
//!
//! A monitor becomes a lock and some globals that the lock guards. A call from outside takes the lock.

mod calls;
mod expressions;
mod statements;
mod variables;

use std::collections::{HashMap, HashSet};

use pl1_core::ir::{
    self, Builder, FunctionId, Module, Place, Scalar, Signalling, Storage, VariableId, Width,
};
use pl1_core::{List, Source, Span, SymbolId};

use self::variables::{array_size, lower_type};
use super::ast::{Ast, Group, Item, Monitor, Process, Program, Stmt, Subprogram};
use super::check::{Base, Checked, Meaning, Type};

const INTEGER: ir::Type = ir::Type::Scalar(Scalar::Integer);

/// The variables that a monitor has besides those that it declares.
#[derive(Clone, Copy)]
struct Guard {
    lock: VariableId,
    /// Under signal and exit, whether the calls under way inside are to end.
    is_leaving: VariableId,
}

struct Lowering<'a> {
    ast: &'a Ast,
    builder: Builder<'a, Meaning>,
    bases: &'a HashMap<Span, Base>,
    signalling: Signalling,
    guards: HashMap<Option<SymbolId>, Guard>,
    /// What some `fork` names, and so does not start by itself.
    forked: HashSet<Option<SymbolId>>,
    /// For each enumeration that is printed, the function that gives the name of a value.
    namers: HashMap<*const String, FunctionId>,
    /// The monitor and the result of the code being lowered.
    guard: Option<Guard>,
    result: Option<Type>,
}

pub(super) fn program(
    ast: &Ast,
    program: &Program,
    checked: &Checked,
    signalling: Signalling,
    source: &Source,
) -> Module {
    let mut lowering = Lowering {
        ast,
        builder: Builder::new(&checked.scopes, source, Width::Bits32),
        bases: &checked.bases,
        signalling,
        guards: HashMap::new(),
        forked: HashSet::new(),
        namers: HashMap::new(),
        guard: None,
        result: None,
    };
    let items = &ast[program.items];
    let (mut setup, mut main, mut processes) = (Vec::new(), Vec::new(), Vec::new());
    for item in items {
        if let Item::Variables(groups) = item {
            setup.extend(lowering.variables(*groups, None));
        }
    }
    for item in items {
        if let Item::Monitor(monitor) = item {
            setup.extend(lowering.monitor_variables(monitor));
        }
    }
    for item in items {
        match item {
            Item::Subprogram(subprogram) => _ = lowering.subprogram(subprogram),
            Item::Monitor(monitor) => setup.extend(lowering.monitor(monitor)),
            Item::Process(process) => {
                lowering.process(process);
                processes.push(process.name);
            }
            Item::Main(block) => main.push(lowering.statement(block)),
            Item::Constants(_) | Item::Variables(_) => {}
        }
    }
    for &name in &checked.undefined_threads {
        let (text, span) = (source.slice(name.span), name.span);
        let work = ir::Expr::Work {
            name: text.into(),
            arguments: Vec::new(),
            result: Scalar::Integer,
            span,
        };
        lowering.builder.define(name, Vec::new(), None, vec![ir::Stmt::Evaluate(work)]);
    }
    processes.retain(|name| !lowering.forked.contains(&checked.scopes.symbol_at(name.span)));
    setup.extend(processes.into_iter().map(|name| lowering.start(name, false, name.span)));
    main.insert(0, ir::Stmt::Atomic { body: setup, span: Span::default() });
    lowering.builder.module.main = main;
    lowering.builder.module.invariant = program.invariant.map(|it| lowering.expression(it));
    lowering.builder.module
}

impl Lowering<'_> {
    fn monitor_variables(&mut self, monitor: &Monitor) -> ir::Block {
        let name = self.builder.source.slice(monitor.name.span);
        let [lock, is_leaving] =
            [(name, Scalar::Queue), ("", Scalar::Boolean)].map(|(name, scalar)| {
                let variable = self.builder.fresh_variable(name, ir::Type::Scalar(scalar));
                self.guard_variable(variable);
                variable
            });
        self.guards
            .insert(self.builder.scopes.symbol_at(monitor.name.span), Guard { lock, is_leaving });
        let mut block = vec![declare(lock, None, monitor.name.span)];
        block.extend(self.variables(monitor.variables, Some(name)));
        block
    }

    fn guard_variable(&mut self, variable: VariableId) {
        let variable = &mut self.builder.module.variables[variable.0];
        (variable.is_global, variable.storage) = (true, Storage::Guarded);
    }

    /// Lowers its subprograms, and gives the call of its block.
    fn monitor(&mut self, monitor: &Monitor) -> Option<ir::Stmt> {
        let guard = self.guards[&self.builder.scopes.symbol_at(monitor.name.span)];
        self.guard = Some(guard);
        let name = self.builder.source.slice(monitor.name.span);
        for subprogram in &self.ast[monitor.subprograms] {
            let function = self.subprogram(subprogram);
            self.builder.module.functions[function.0].name.insert_str(0, &format!("{name}."));
        }
        let start = monitor.start.map(|start| {
            let body = vec![self.statement(&start)];
            let function = self.builder.define(monitor.name, Vec::new(), None, body);
            ir::Stmt::Evaluate(ir::Expr::LockedCall {
                lock: guard.lock,
                function,
                arguments: Vec::new(),
                span: start.span,
            })
        });
        self.guard = None;
        start
    }

    fn subprogram(&mut self, subprogram: &Subprogram) -> FunctionId {
        let ast = self.ast;
        let names = ast[subprogram.parameters].iter().flat_map(|group| &ast[group.names]);
        let parameters = names.map(|&name| self.variable(name)).collect();
        if let Some(Meaning::Subprogram(signature)) = self.builder.meaning(subprogram.name) {
            self.result.clone_from(&signature.result);
        }
        let mut body = self.body(subprogram.locals, &subprogram.body);
        body.push(self.return_nothing(subprogram.name.span));
        let result = self.result.take().map(|it| lower_type(&it));
        self.builder.define(subprogram.name, parameters, result, body)
    }

    /// Leaves the subprogram. A function's result is then zero, or an array of zeros.
    fn return_nothing(&mut self, span: Span) -> ir::Stmt {
        let Some(result) = self.result.clone().filter(|it| !it.dimensions.is_empty()) else {
            return ir::Stmt::Return(None);
        };
        let variable = self.temporary(&result);
        let zeros = ir::Stmt::Declare { variable, size: array_size(&result), initial: None, span };
        ir::Stmt::Block(vec![zeros, ir::Stmt::Return(Some(ir::Expr::Load(whole(variable, span))))])
    }

    fn process(&mut self, process: &Process) {
        let index = process.members.map(|members| self.variable(members.name));
        let body = self.body(process.locals, &process.body);
        self.builder.define(process.name, index.into_iter().collect(), None, body);
    }

    fn body(&mut self, locals: List<Group>, body: &Stmt) -> ir::Block {
        let mut block = self.variables(locals, None);
        block.push(self.statement(body));
        block
    }
}

fn whole(variable: VariableId, span: Span) -> Place {
    Place { variable, index: None, span }
}

fn declare(variable: VariableId, initial: Option<ir::Expr>, span: Span) -> ir::Stmt {
    ir::Stmt::Declare { variable, size: None, initial, span }
}

fn assign(target: Place, value: ir::Expr) -> ir::Stmt {
    ir::Stmt::Assign { target, operator: None, value }
}
