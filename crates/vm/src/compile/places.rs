//! Reading and writing variables and elements.

use pl1_core::ir::{Place, Storage, Type, VariableId};

use super::{Compiler, Detail};
use crate::bytecode::{Access, Home, Op, Register, Service};

/// A place whose index has been evaluated.
#[derive(Clone, Copy)]
pub(super) enum Location {
    Register(Register),
    Global(u32),
    Element {
        array: Register,
        index: Register,
    },
    /// A whole array. Its handle must not change, since others may hold it too.
    Array(Register),
}

impl Location {
    pub(super) fn register(self) -> Option<Register> {
        if let Location::Register(register) = self { Some(register) } else { None }
    }
}

impl Compiler<'_> {
    pub(super) fn access(&self, variable: VariableId) -> Access {
        let declared = &self.module.variables[variable.0];
        match declared.storage {
            Storage::Guarded => Access::Guarded,
            Storage::Own if !declared.is_global && !self.survey.is_captured[variable.0] => {
                Access::Private
            }
            _ => Access::Shared,
        }
    }

    fn is_array(&self, variable: VariableId) -> bool {
        matches!(self.module.variables[variable.0].data_type, Type::Array(_))
    }

    /// The register with an array's or a semaphore's handle. A handle never changes, so reading it is no step.
    pub(super) fn handle(&mut self, place: &Place) -> Register {
        match self.homes[place.variable.0] {
            Some(Home::Local { register, .. } | Home::Reference { cell: register }) => register,
            Some(Home::Global { global, .. }) => {
                let to = self.temporary();
                self.emit(Op::LoadGlobal { access: Access::Private, to, global });
                to
            }
            Some(Home::Enclosing { binding, .. }) => {
                let to = self.temporary();
                self.service_at(place.span, Service::FollowBinding { to, binding });
                to
            }
            None => self.constant(0),
        }
    }

    pub(super) fn locate(&mut self, place: &Place) -> Location {
        match (&place.index, self.homes[place.variable.0]) {
            (Some(index), _) => {
                Location::Element { index: self.register(index), array: self.handle(place) }
            }
            (None, _) if self.is_array(place.variable) => Location::Array(self.handle(place)),
            (None, Some(Home::Reference { cell })) => {
                Location::Element { array: cell, index: cell + 1 }
            }
            (None, Some(Home::Global { global, is_boxed: false })) => Location::Global(global),
            (
                None,
                Some(Home::Local { is_boxed: false, .. } | Home::Enclosing { is_boxed: false, .. })
                | None,
            ) => Location::Register(self.handle(place)),
            (None, Some(_)) => {
                Location::Element { array: self.handle(place), index: self.constant(0) }
            }
        }
    }

    /// Leaves the handle and the index of a place in two new temporaries, and gives the first.
    pub(super) fn cell(&mut self, place: &Place) -> Register {
        let cell = self.temporaries(2);
        self.with_temporaries(|compiler| {
            let (array, index) = match compiler.locate(place) {
                Location::Element { array, index } => (array, index),
                _ => (compiler.handle(place), compiler.constant(0)),
            };
            compiler.copy(cell, array);
            compiler.copy(cell + 1, index);
        });
        cell
    }

    /// Reads a whole place, and copies it if it is an array.
    pub(super) fn read(&mut self, place: &Place, to: Register) {
        let location = self.locate(place);
        self.load(location, to, place);
    }

    pub(super) fn load(&mut self, location: Location, to: Register, place: &Place) {
        self.span = place.span;
        let access = self.access(place.variable);
        let is_noted =
            self.detail != Detail::Output && self.survey.has_threads() && access == Access::Shared;
        // The note needs the index, which `to` may be holding.
        let value = if is_noted { self.temporary() } else { to };
        match location {
            Location::Register(from) => self.copy(value, from),
            // A note tells one word, so a whole array has none.
            Location::Array(array) => {
                return self.service(Service::CopyArray { access, to, array });
            }
            Location::Global(global) => self.emit(Op::LoadGlobal { access, to: value, global }),
            Location::Element { array, index } => {
                self.emit(Op::LoadElement { access, to: value, array, index })
            }
        }
        if is_noted {
            self.note(false, place, Some(location), value);
            self.copy(to, value);
        }
    }

    pub(super) fn store(&mut self, location: Location, from: Register, place: &Place) {
        self.span = place.span;
        let access = self.access(place.variable);
        match location {
            Location::Register(to) => self.copy(to, from),
            Location::Array(array) => {
                return self.service(Service::ReplaceArray { access, array, from });
            }
            Location::Global(global) => self.emit(Op::StoreGlobal { access, global, from }),
            Location::Element { array, index } => {
                self.emit(Op::StoreElement { access, array, index, from })
            }
        }
        self.note(true, place, Some(location), from);
    }

    pub(super) fn copy(&mut self, to: Register, from: Register) {
        if to != from {
            self.emit(Op::Move { to, from });
        }
    }

    /// In a traced program, tells the value, and in the next register the index.
    pub(super) fn note(
        &mut self,
        is_write: bool,
        place: &Place,
        location: Option<Location>,
        value: Register,
    ) {
        let is_named = !self.module.variables[place.variable.0].name.is_empty();
        if self.detail != Detail::Output && is_named {
            let index = match location {
                Some(Location::Element { index, .. }) => index,
                _ => value,
            };
            self.with_temporaries(|compiler| {
                let (first, second) = (compiler.temporary(), compiler.temporary());
                compiler.copy(first, value);
                compiler.copy(second, index);
                compiler.service_at(
                    place.span,
                    Service::Note { is_write, variable: place.variable.0 as u32, first },
                );
            });
        }
    }
}
