//! What must be known of a whole module before any of it is compiled.

use pl1_core::ir::{Alternative, Expr, Module, Place, Stmt, VariableId};

/// The variables of one routine.
pub(super) struct Locals {
    /// Its parameters, and what its body declares.
    pub(super) declared: Vec<VariableId>,
    /// What it uses but does not declare, other than globals.
    pub(super) borrowed: Vec<VariableId>,
}

pub(super) struct Survey {
    /// For each variable, whether a branch of a parallel statement, or another routine, uses it
    /// from outside.
    pub(super) is_captured: Vec<bool>,
    /// For each variable, whether something refers to it by its place, as a queue does.
    pub(super) is_addressed: Vec<bool>,
    /// For each variable, whether it can change in the middle of an expression.
    pub(super) is_volatile: Vec<bool>,
    pub(super) is_concurrent: bool,
    /// For each routine, in the order of the program's.
    pub(super) locals: Vec<Locals>,
    /// What the walk has met in the current routine.
    declared: Vec<VariableId>,
    used: Vec<VariableId>,
    /// For each variable, whether it is in the [`Locals`] that are being made.
    is_listed: Vec<bool>,
    /// In how many parallel statements each variable is declared, and the walk now is.
    declared_depth: Vec<usize>,
    depth: usize,
    /// How many threads start by themselves, as far as that can be told.
    starts: usize,
}

impl Survey {
    pub(super) fn of(module: &Module) -> Survey {
        let count = module.variables.len();
        let (is_captured, is_volatile, declared_depth) =
            (vec![false; count], vec![false; count], vec![0; count]);
        let mut survey = Survey {
            is_captured,
            is_addressed: vec![false; count],
            is_volatile,
            is_concurrent: false,
            locals: Vec::new(),
            declared: Vec::new(),
            used: Vec::new(),
            is_listed: vec![false; count],
            declared_depth,
            depth: 0,
            starts: 0,
        };
        for function in &module.functions {
            survey.declared.extend(&function.parameters);
            survey.block(&function.body);
            survey.end_routine(module);
        }
        survey.block(&module.main);
        survey.end_routine(module);
        if let Some(invariant) = &module.invariant {
            survey.expression(invariant);
            survey.end_routine(module);
        }
        survey.is_concurrent |= survey.starts > 1;
        survey
    }

    /// Whether any thread is started, even one that runs alone.
    pub(super) fn has_threads(&self) -> bool {
        self.is_concurrent || self.starts > 0
    }

    fn end_routine(&mut self, module: &Module) {
        let declared = std::mem::take(&mut self.declared);
        declared.iter().for_each(|variable| self.is_listed[variable.0] = true);
        let mut borrowed = Vec::new();
        for variable in self.used.drain(..) {
            if !self.is_listed[variable.0] && !module.variables[variable.0].is_global {
                self.is_listed[variable.0] = true;
                self.is_captured[variable.0] = true;
                borrowed.push(variable);
            }
        }
        declared.iter().chain(&borrowed).for_each(|variable| self.is_listed[variable.0] = false);
        self.locals.push(Locals { declared, borrowed });
    }

    fn block(&mut self, block: &[Stmt]) {
        block.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &Stmt) {
        match statement {
            Stmt::Declare { variable, size, initial, .. } => {
                self.declare(*variable);
                size.iter().chain(initial).for_each(|it| self.expression(it));
            }
            Stmt::Assign { target, value, .. } | Stmt::Fill { array: target, value } => {
                self.place(target);
                self.expression(value);
            }
            // Nothing is waiting for the old value of an increment that is a whole statement.
            Stmt::Evaluate(Expr::Increment { target, .. }) | Stmt::Read { target, .. } => {
                self.place(target)
            }
            Stmt::Wait(cell) | Stmt::Signal(cell) => self.address(cell),
            Stmt::Suspend { queue, lock, priority } => {
                self.is_addressed[lock.0] = true;
                self.address(queue);
                self.expression(priority);
            }
            Stmt::Notify { queue, lock, .. } => {
                self.is_addressed[lock.0] = true;
                self.address(queue);
            }
            Stmt::Send { value, to, .. } => {
                to.index.iter().chain([value]).for_each(|it| self.expression(it));
            }
            Stmt::Select { alternatives, otherwise, .. } => {
                alternatives.iter().for_each(|it| self.alternative(it));
                self.block(otherwise);
            }
            Stmt::Evaluate(value)
            | Stmt::Return(Some(value))
            | Stmt::Print { value, .. }
            | Stmt::Sleep { milliseconds: value, .. } => self.expression(value),
            Stmt::Block(body) | Stmt::Atomic { body, .. } => self.block(body),
            Stmt::If { branches, otherwise } => {
                for (condition, body) in branches {
                    self.expression(condition);
                    self.block(body);
                }
                self.block(otherwise);
            }
            Stmt::Loop { condition, body, step, .. } => {
                self.expression(condition);
                self.block(body);
                self.block(step);
            }
            Stmt::Switch { subject, cases } => {
                self.expression(subject);
                cases.iter().for_each(|(_, body)| self.block(body));
            }
            Stmt::Parallel { branches, .. } => {
                self.is_concurrent = true;
                self.depth += 1;
                branches.iter().for_each(|(branch, _)| self.statement(branch));
                self.depth -= 1;
            }
            Stmt::Fork { argument, is_own, .. } => {
                self.starts += 1;
                self.is_concurrent |= *is_own || argument.is_some();
                if let Some(argument) = argument {
                    self.expression(argument);
                }
            }
            _ => {}
        }
    }

    fn alternative(&mut self, alternative: &Alternative) {
        if let Some((variable, first, last)) = &alternative.copies {
            self.declare(*variable);
            self.expression(first);
            self.expression(last);
        }
        self.expression(&alternative.condition);
        if let Some(reception) = &alternative.reception {
            self.declare(reception.into);
            reception.from.iter().flat_map(|it| &it.index).for_each(|it| self.expression(it));
        }
        self.block(&alternative.body);
    }

    fn declare(&mut self, variable: VariableId) {
        self.declared.push(variable);
        self.declared_depth[variable.0] = self.depth;
    }

    fn address(&mut self, place: &Place) {
        self.is_addressed[place.variable.0] = true;
        self.place(place);
    }

    fn place(&mut self, place: &Place) {
        self.used.push(place.variable);
        self.is_captured[place.variable.0] |= self.depth > self.declared_depth[place.variable.0];
        if let Some(index) = &place.index {
            self.expression(index);
        }
    }

    fn expression(&mut self, expression: &Expr) {
        match expression {
            Expr::Load(place) => self.place(place),
            Expr::Increment { target, .. } => {
                self.is_volatile[target.variable.0] |= target.index.is_none();
                self.place(target);
            }
            Expr::Exchange { target, value } => {
                self.is_volatile[target.variable.0] |= target.index.is_none();
                self.place(target);
                self.expression(value);
            }
            Expr::Reference(place) => self.address(place),
            Expr::Call { arguments, .. } | Expr::Work { arguments, .. } => {
                arguments.iter().for_each(|argument| self.expression(argument))
            }
            Expr::LockedCall { lock, arguments, .. } => {
                self.is_addressed[lock.0] = true;
                arguments.iter().for_each(|argument| self.expression(argument))
            }
            Expr::Negate(operand) | Expr::Not(operand) | Expr::Within { value: operand, .. } => {
                self.expression(operand)
            }
            Expr::Chain { first, links } => {
                self.expression(first);
                links.iter().for_each(|(_, _, operand)| self.expression(operand));
            }
            _ => {}
        }
    }
}
