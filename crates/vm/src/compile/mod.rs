//! From a module to bytecode: frames, labels and variables here, then statements and expressions.

mod conditions;
mod cooperation;
mod enclosing;
mod expressions;
mod places;
mod sections;
mod statements;
mod survey;

use pl1_core::Span;
use pl1_core::ir::{Module, Stmt, Storage, Type, VariableId};

use self::survey::Survey;
use crate::bytecode::{
    Access, Address, Binding, Home, Op, Program, Register, Routine, Section, Service,
};

/// How much a running program tells about itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// Only its output.
    Output,
    /// Also what each step reads and changes. Its threads take the same steps.
    Trace,
    /// As `Trace`, but a program with one thread takes a step for each simple statement and each
    /// condition. A [`Schedule`](crate::Schedule) does not count in such steps.
    Statements,
}

/// A place in the code that may not be known yet.
#[derive(Clone, Copy)]
struct Label(Address);

/// What must be done on leaving a block, in whichever way it is left.
#[derive(Clone, Copy)]
enum Cleanup {
    Free { array: Register },
    Restore { binding: Binding, saved: Register },
    LeaveAtomic,
    Leave(Section),
}

struct Compiler<'m> {
    module: &'m Module,
    detail: Detail,
    survey: Survey,
    program: Program,
    homes: Vec<Option<Home>>,
    /// For each variable, its binding if another routine borrows it.
    bindings: Vec<Option<Binding>>,
    labels: Vec<Address>,
    /// The first register that is not in use, and the most that this frame has used.
    free: Register,
    frame_size: Register,
    /// The local variables in scope, each with the address from which it exists.
    locals: Vec<(VariableId, Address)>,
    /// Those of the open blocks, outermost first.
    cleanups: Vec<Cleanup>,
    /// Where each open loop or switch ends, and how many cleanups there were at its start.
    exits: Vec<(Label, usize)>,
    span: Span,
}

impl Program {
    /// Compiles a module.
    pub fn new(module: &Module, detail: Detail) -> Program {
        let survey = Survey::of(module);
        let mut program = Program {
            variables: module.variables.clone(),
            critical: module.critical.clone(),
            remainder: module.remainder.clone().filter(|_| module.critical.is_some()),
            width: module.width,
            is_concurrent: survey.is_concurrent,
            steps_are_statements: detail == Detail::Statements && !survey.is_concurrent,
            ..Program::default()
        };
        program.texts.insert(String::new());
        let mut homes = vec![None; module.variables.len()];
        for (index, variable) in module.variables.iter().enumerate().filter(|(_, it)| it.is_global)
        {
            let is_boxed =
                survey.is_addressed[index] && matches!(variable.data_type, Type::Scalar(_));
            let home = Home::Global { global: program.global_count, is_boxed };
            homes[index] = Some(home);
            program.homes.push((index, home, 0..Address::MAX));
            program.global_count += 1;
        }
        let mut compiler = Compiler {
            module,
            detail,
            survey,
            program,
            homes,
            bindings: vec![None; module.variables.len()],
            labels: Vec::new(),
            free: 0,
            frame_size: 0,
            locals: Vec::new(),
            cleanups: Vec::new(),
            exits: Vec::new(),
            span: Span::default(),
        };
        compiler.make_bindings();
        for function in &module.functions {
            compiler.span = function.span;
            compiler.routine(&function.name, &function.parameters, &function.body);
        }
        compiler.program.main = module.functions.len();
        compiler.routine("main", &[], &module.main);
        if let Some(invariant) = &module.invariant {
            compiler.program.invariant = Some(module.functions.len() + 1);
            compiler.detail = Detail::Output;
            compiler.routine("invariant", &[], &[Stmt::Return(Some(invariant.clone()))]);
        }
        let Compiler { mut program, labels, .. } = compiler;
        for target in program.code.iter_mut().filter_map(Op::target_mut) {
            *target = labels[*target as usize];
        }
        program.find_ways_to_critical();
        program
    }
}

impl Compiler<'_> {
    fn routine(&mut self, name: &str, parameters: &[VariableId], body: &[Stmt]) {
        let (entry, heading) = (self.here(), self.span);
        let module = self.module;
        let width =
            |it: &VariableId| 1 + u32::from(module.variables[it.0].storage == Storage::Reference);
        let words = parameters.iter().map(width).sum();
        self.free = words;
        // The result is left in the first register.
        self.frame_size = self.free.max(1);
        self.scoped(|compiler| {
            compiler.hide_older_variables();
            let mut register = 0;
            for parameter in parameters {
                compiler.adopt(*parameter, register);
                register += width(parameter);
            }
            compiler.enter_section(name);
            body.iter().for_each(|statement| compiler.statement(statement));
            // The last statement in the text may not be the last to have run.
            compiler.span = heading;
            compiler.statement(&Stmt::Return(None));
        });
        self.list_borrowed_variables(entry);
        let routine =
            Routine { name: name.into(), entry, parameters: words, frame_size: self.frame_size };
        self.program.largest_frame = self.program.largest_frame.max(self.frame_size);
        self.program.routines.push(routine);
    }

    /// Makes a local variable of the value in `register`.
    fn adopt(&mut self, variable: VariableId, register: Register) {
        let declared = &self.module.variables[variable.0];
        let home = if declared.storage == Storage::Reference {
            Home::Reference { cell: register }
        } else {
            let is_scalar = matches!(declared.data_type, Type::Scalar(_));
            let is_reached =
                self.survey.is_captured[variable.0] || self.survey.is_addressed[variable.0];
            let is_boxed = is_scalar && is_reached;
            if is_boxed {
                self.put_in_box(register);
            }
            if is_boxed || !is_scalar {
                self.cleanups.push(Cleanup::Free { array: register });
            }
            self.bind(variable, register);
            Home::Local { register, is_boxed }
        };
        self.homes[variable.0] = Some(home);
        self.locals.push((variable, self.here()));
    }

    /// Replaces the value in `register` with the handle of a new array that holds it.
    fn put_in_box(&mut self, register: Register) {
        self.with_temporaries(|compiler| {
            let (array, index) = (compiler.constant(1), compiler.constant(0));
            compiler.service(Service::NewArray { to: array, size: array });
            compiler.emit(Op::StoreElement {
                access: Access::Private,
                array,
                index,
                from: register,
            });
            compiler.emit(Op::Move { to: register, from: array });
        });
    }

    /// Compiles something at whose end its variables and arrays cease to be.
    fn scoped(&mut self, compile: impl FnOnce(&mut Self)) {
        let locals = self.locals.len();
        let cleanups = self.cleanups.len();
        self.with_temporaries(compile);
        let end = self.here();
        self.clean_up(cleanups);
        self.cleanups.truncate(cleanups);
        for (variable, start) in self.locals.split_off(locals) {
            self.program
                .homes
                .extend(self.homes[variable.0].map(|home| (variable.0, home, start..end)));
            if let Some(home) = self.enclosing_home(variable) {
                self.homes[variable.0] = Some(home);
            }
        }
    }

    fn clean_up(&mut self, from: usize) {
        // A binding may have been saved twice, and the older handle must be the one that stays.
        for index in (from..self.cleanups.len()).rev() {
            if let Cleanup::Restore { binding, saved } = self.cleanups[index] {
                self.service(Service::Bind { binding, from: saved });
            }
        }
        for index in from..self.cleanups.len() {
            match self.cleanups[index] {
                Cleanup::Free { array } => self.service(Service::Free { array }),
                Cleanup::LeaveAtomic => self.service(Service::LeaveAtomic),
                Cleanup::Leave(section) => self.service(Service::Leave(section)),
                Cleanup::Restore { .. } => {}
            }
        }
    }

    fn with_temporaries<T>(&mut self, compile: impl FnOnce(&mut Self) -> T) -> T {
        let free = self.free;
        let result = compile(self);
        self.free = free;
        result
    }

    fn temporary(&mut self) -> Register {
        self.free += 1;
        self.frame_size = self.frame_size.max(self.free);
        self.free - 1
    }

    /// Whether `register` is the last in use, and no variable lives in it.
    fn is_last_temporary(&self, register: Register) -> bool {
        let last_home = self.locals.last().and_then(|(variable, _)| self.homes[variable.0]);
        let is_variable = match last_home {
            Some(Home::Local { register: it, .. }) => it == register,
            Some(Home::Reference { cell }) => cell + 1 == register,
            _ => false,
        };
        register + 1 == self.free && !is_variable
    }

    /// The first of `count` temporaries in a row.
    fn temporaries(&mut self, count: u32) -> Register {
        self.free += count - 1;
        self.temporary() + 1 - count
    }

    fn constant(&mut self, value: i32) -> Register {
        let to = self.temporary();
        self.emit(Op::Set { to, value });
        to
    }

    fn here(&self) -> Address {
        self.program.code.len() as Address
    }

    fn emit(&mut self, op: Op) {
        self.program.code.push(op);
        self.program.spans.push(self.span);
    }

    fn service(&mut self, service: Service) {
        self.emit(Op::Service(service));
    }

    fn service_at(&mut self, span: Span, service: Service) {
        self.span = span;
        self.service(service);
    }

    fn label(&mut self) -> Label {
        self.labels.push(0);
        Label(self.labels.len() as Address - 1)
    }

    fn mark(&mut self, label: Label) {
        self.labels[label.0 as usize] = self.here();
    }

    fn jump(&mut self, label: Label) {
        self.emit(Op::Jump { target: label.0 });
    }
}
