//! What a program of `scd` means: its declarations here, then statements, expressions and calls.
//!
//! A monitor becomes a lock and some globals that the lock guards. A call from outside takes the lock.

mod calls;
mod expressions;
mod statements;

use std::collections::{HashMap, HashSet};

use pl1_core::ir::{
    self, Builder, FunctionId, Module, Place, Scalar, Signalling, Storage, VariableId, Width,
};
use pl1_core::{Ident, List, Source, Span, SymbolId};

use super::ast::{Ast, ExprId, ExprKind, Group, Item, Monitor, Process, Program, Stmt, Subprogram};
use super::check::{Base, Bounds, Checked, Meaning, Parameter, Type, length};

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

    /// The first variable of a group takes the initial value, and the others copy it.
    fn variables(&mut self, groups: List<Group>, monitor: Option<&str>) -> ir::Block {
        let mut block = Vec::new();
        for group in &self.ast[groups] {
            let mut first = None;
            for &name in &self.ast[group.names] {
                let variable = self.variable(name);
                if let Some(monitor) = monitor {
                    self.guard_variable(variable);
                    self.builder.module.variables[variable.0]
                        .name
                        .insert_str(0, &format!("{monitor}."));
                }
                match first.filter(|_| group.initial.is_some()) {
                    Some(first) => block.push(declare(
                        variable,
                        Some(ir::Expr::Load(whole(first, name.span))),
                        name.span,
                    )),
                    None => self.initialise(
                        whole(variable, name.span),
                        &self.type_of(name),
                        group.initial,
                        &mut block,
                    ),
                }
                first = first.or(Some(variable));
            }
        }
        block
    }

    fn initialise(
        &mut self,
        place: Place,
        data_type: &Type,
        initial: Option<ExprId>,
        block: &mut ir::Block,
    ) {
        let (variable, span) = (place.variable, place.span);
        let is_list = initial.is_some_and(|it| matches!(self.ast[it].kind, ExprKind::List(_)));
        let lowest = data_type
            .range
            .as_ref()
            .filter(|it| !it.contains(&0))
            .map(|it| ir::Expr::Integer(*it.start()));
        let value = initial
            .filter(|_| !is_list)
            .map(|it| self.value_for(it, &data_type.element()))
            .or(lowest);
        if data_type.dimensions.is_empty() {
            return block.push(declare(variable, value, span));
        }
        block.push(ir::Stmt::Declare {
            variable,
            size: array_size(data_type),
            initial: None,
            span,
        });
        match initial.filter(|_| is_list) {
            Some(list) => {
                self.spread(list, &place, (0, &data_type.dimensions), &data_type.element(), block)
            }
            None => block.extend(value.map(|value| ir::Stmt::Fill { array: place, value })),
        }
    }

    /// Stores an initial value in the part of an array that starts at `offset` and has `dimensions`.
    fn spread(
        &mut self,
        id: ExprId,
        array: &Place,
        (offset, dimensions): (i32, &[Bounds]),
        element: &Type,
        block: &mut ir::Block,
    ) {
        let at = |index| Place { index: Some(Box::new(index)), ..array.clone() };
        match (self.ast[id].kind, dimensions) {
            (ExprKind::List(rows), [_, inner @ ..]) => {
                for (row, &value) in (0..).zip(&self.ast[rows]) {
                    self.spread(
                        value,
                        array,
                        (offset + row * elements(inner), inner),
                        element,
                        block,
                    );
                }
            }
            _ => block.push(assign(at(ir::Expr::Integer(offset)), self.value_for(id, element))),
        }
    }

    /// Makes the variable or the parameter that `name` declares.
    fn variable(&mut self, name: Ident) -> VariableId {
        let data_type = self.type_of(name);
        let id = self.builder.variable(name, lower_type(&data_type));
        self.describe(id, &data_type);
        if let Some(Meaning::Parameter(Parameter { is_reference: true, .. })) =
            self.builder.meaning(name)
        {
            self.builder.module.variables[id.0].storage = Storage::Reference;
        }
        id
    }

    fn temporary(&mut self, data_type: &Type) -> VariableId {
        let id = self.builder.fresh_variable("", lower_type(data_type));
        self.describe(id, data_type);
        id
    }

    fn describe(&mut self, id: VariableId, data_type: &Type) {
        let variable = &mut self.builder.module.variables[id.0];
        variable.bounds.clone_from(&data_type.dimensions);
        if let Base::Enumeration(labels) = &data_type.base {
            variable.labels = labels.clone();
        }
    }

    fn type_of(&self, name: Ident) -> Type {
        self.builder
            .meaning(name)
            .and_then(Meaning::data_type)
            .cloned()
            .unwrap_or(Base::Integer.into())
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

/// The checker has seen to it that this fits.
fn elements(dimensions: &[Bounds]) -> i32 {
    dimensions.iter().map(length).product::<usize>() as i32
}

fn array_size(array: &Type) -> Option<ir::Expr> {
    Some(ir::Expr::Integer(elements(&array.dimensions)))
}

fn scalar_of(base: &Base) -> Scalar {
    match base {
        Base::Real => Scalar::Real,
        Base::Char => Scalar::Character,
        Base::String => Scalar::Text,
        Base::Boolean => Scalar::Boolean,
        Base::Condition => Scalar::Queue,
        _ => Scalar::Integer,
    }
}

fn lower_type(data_type: &Type) -> ir::Type {
    let scalar = scalar_of(&data_type.base);
    if data_type.dimensions.is_empty() { ir::Type::Scalar(scalar) } else { ir::Type::Array(scalar) }
}
