//! Variables that a nested function borrows from the function that declares them.
//!
//! This is shallow binding. Such a variable lives in an array, and its [`Binding`] holds that
//! array's handle. Whoever changes a binding saves the old handle in a register, and puts it back on
//! leaving. A module in which nothing is borrowed has no bindings, and gets no code from here.

use pl1_core::ir::{Type, VariableId};

use super::{Cleanup, Compiler};
use crate::bytecode::{Address, Binding, Home, Register, Service, UNBOUND};

impl Compiler<'_> {
    /// Gives a binding to each variable that some routine borrows.
    pub(super) fn make_bindings(&mut self) {
        for &variable in self.survey.locals.iter().flat_map(|locals| &locals.borrowed) {
            if self.bindings[variable.0].is_none() {
                self.bindings[variable.0] = Some(self.program.bound_variables.len() as Binding);
                self.program.bound_variables.push(variable);
                self.homes[variable.0] = self.enclosing_home(variable);
            }
        }
    }

    /// Where a borrowed variable is found from outside its block.
    pub(super) fn enclosing_home(&self, variable: VariableId) -> Option<Home> {
        let is_boxed = matches!(self.module.variables[variable.0].data_type, Type::Scalar(_));
        self.bindings[variable.0].map(|binding| Home::Enclosing { binding, is_boxed })
    }

    /// Starts a call, so that an older call's variable is not taken for one that is yet to be declared.
    pub(super) fn hide_older_variables(&mut self) {
        let declared = &self.survey.locals[self.program.routines.len()].declared;
        let bindings: Vec<Binding> = declared.iter().filter_map(|it| self.bindings[it.0]).collect();
        for binding in bindings {
            self.save_binding(binding);
            self.with_temporaries(|compiler| {
                let from = compiler.constant(UNBOUND);
                compiler.service(Service::Bind { binding, from });
            });
        }
    }

    /// If `variable` is borrowed, binds it to the handle in `from` until its block ends.
    pub(super) fn bind(&mut self, variable: VariableId, from: Register) {
        if let Some(binding) = self.bindings[variable.0] {
            self.save_binding(binding);
            self.service(Service::Bind { binding, from });
        }
    }

    fn save_binding(&mut self, binding: Binding) {
        let saved = self.temporary();
        self.service(Service::SaveBinding { to: saved, binding });
        self.cleanups.push(Cleanup::Restore { binding, saved });
    }

    /// Lets the routine that began at `entry` show what it borrows along with its own variables.
    pub(super) fn list_borrowed_variables(&mut self, entry: Address) {
        for &variable in &self.survey.locals[self.program.routines.len()].borrowed {
            if let Some(home) = self.enclosing_home(variable) {
                self.program.homes.push((variable.0, home, entry..self.here()));
            }
        }
    }
}
