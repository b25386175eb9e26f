//! What must be known of a whole module before any of it is compiled.

use pl1_core::ir::{Expr, Module, Place, Stmt};

pub(super) struct Survey {
    /// For each variable, whether a branch of a parallel statement uses it from outside.
    pub(super) is_captured: Vec<bool>,
    /// For each variable, whether it can change in the middle of an expression.
    pub(super) is_volatile: Vec<bool>,
    pub(super) is_concurrent: bool,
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
            is_volatile,
            is_concurrent: false,
            declared_depth,
            depth: 0,
            starts: 0,
        };
        module
            .functions
            .iter()
            .map(|function| &function.body)
            .chain([&module.main])
            .for_each(|body| survey.block(body));
        survey.is_concurrent |= survey.starts > 1;
        survey
    }

    /// Whether any thread is started, even one that runs alone.
    pub(super) fn has_threads(&self) -> bool {
        self.is_concurrent || self.starts > 0
    }

    fn block(&mut self, block: &[Stmt]) {
        block.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &Stmt) {
        match statement {
            Stmt::Declare { variable, size, initial, .. } => {
                self.declared_depth[variable.0] = self.depth;
                size.iter().chain(initial).for_each(|it| self.expression(it));
            }
            Stmt::Assign { target, value, .. } => {
                self.place(target);
                self.expression(value);
            }
            // Nothing is waiting for the old value of an increment that is a whole statement.
            Stmt::Evaluate(Expr::Increment { target, .. })
            | Stmt::Read { target, .. }
            | Stmt::Wait(target)
            | Stmt::Signal(target) => self.place(target),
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

    fn place(&mut self, place: &Place) {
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
            Expr::Call { arguments, .. } => {
                arguments.iter().for_each(|argument| self.expression(argument))
            }
            Expr::Negate(operand) | Expr::Not(operand) => self.expression(operand),
            Expr::Chain { first, links } => {
                self.expression(first);
                links.iter().for_each(|(_, _, operand)| self.expression(operand));
            }
            _ => {}
        }
    }
}
