//! Reading and writing variables and elements.

use pl1_core::ir::{Place, Type, VariableId};

use super::{Compiler, Detail};
use crate::bytecode::{Home, Op, Register, Service};

/// A place whose index has been evaluated.
#[derive(Clone, Copy)]
pub(super) enum Location {
    Register(Register),
    Global(u32),
    Element {
        is_shared: bool,
        array: Register,
        index: Register,
    },
    /// A whole array that is borrowed. Its handle must not change, since several calls hold it.
    BorrowedArray(Register),
}

impl Location {
    pub(super) fn register(self) -> Option<Register> {
        if let Location::Register(register) = self { Some(register) } else { None }
    }
}

impl Compiler<'_> {
    fn is_shared(&self, variable: VariableId) -> bool {
        self.module.variables[variable.0].is_global || self.survey.is_captured[variable.0]
    }

    fn is_array(&self, variable: VariableId) -> bool {
        matches!(self.module.variables[variable.0].data_type, Type::Array(_))
    }

    /// The register with an array's or a semaphore's handle. A handle never changes, so reading it is no step.
    pub(super) fn handle(&mut self, place: &Place) -> Register {
        match self.homes[place.variable.0] {
            Some(Home::Local { register, .. }) => register,
            Some(Home::Global(global)) => {
                let to = self.temporary();
                self.emit(Op::LoadGlobal { is_shared: false, to, global });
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
        let is_shared = self.is_shared(place.variable);
        match (&place.index, self.homes[place.variable.0]) {
            (Some(index), _) => Location::Element {
                is_shared,
                index: self.register(index),
                array: self.handle(place),
            },
            (None, Some(Home::Global(global))) => Location::Global(global),
            (
                None,
                Some(Home::Local { is_boxed: true, .. } | Home::Enclosing { is_boxed: true, .. }),
            ) => {
                Location::Element { is_shared, array: self.handle(place), index: self.constant(0) }
            }
            (None, _)
                if self.is_array(place.variable) && self.bindings[place.variable.0].is_some() =>
            {
                Location::BorrowedArray(self.handle(place))
            }
            (None, _) => Location::Register(self.handle(place)),
        }
    }

    /// Reads a whole place, and copies it if it is an array.
    pub(super) fn read(&mut self, place: &Place, to: Register) {
        if place.index.is_none() && self.is_array(place.variable) {
            let (array, is_shared) = (self.handle(place), self.is_shared(place.variable));
            return self.service_at(place.span, Service::CopyArray { is_shared, to, array });
        }
        let location = self.locate(place);
        self.load(location, to, place);
    }

    pub(super) fn load(&mut self, location: Location, to: Register, place: &Place) {
        self.span = place.span;
        let is_noted = self.detail != Detail::Output
            && self.survey.has_threads()
            && self.is_shared(place.variable);
        // The note needs the index, which `to` may be holding.
        let value = if is_noted { self.temporary() } else { to };
        match location {
            Location::Register(from) => self.copy(value, from),
            Location::BorrowedArray(array) => {
                self.service(Service::CopyArray { is_shared: true, to: value, array })
            }
            Location::Global(global) => {
                self.emit(Op::LoadGlobal { is_shared: true, to: value, global })
            }
            Location::Element { is_shared, array, index } => {
                self.emit(Op::LoadElement { is_shared, to: value, array, index })
            }
        }
        if is_noted {
            self.note(false, place, Some(location), value);
            self.copy(to, value);
        }
    }

    pub(super) fn store(&mut self, location: Location, from: Register, place: &Place) {
        self.span = place.span;
        match location {
            Location::Register(to) => self.copy(to, from),
            // A note tells one word, so a whole array has none.
            Location::BorrowedArray(array) => {
                return self.service(Service::ReplaceArray { array, from });
            }
            Location::Global(global) => self.emit(Op::StoreGlobal { global, from }),
            Location::Element { is_shared, array, index } => {
                self.emit(Op::StoreElement { is_shared, array, index, from })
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
