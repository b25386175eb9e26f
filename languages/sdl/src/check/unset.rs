//! Variables that are read and never written.

use indexmap::IndexMap;
use pl1_core::Span;

use super::Checker;
use crate::errors::SdlError;
use crate::model::{Shape, SortId, VariableId};

#[derive(Clone, Copy)]
enum Use {
    /// First here.
    OnlyRead(Span),
    Written,
}

#[derive(Default)]
pub(super) struct Uses(IndexMap<VariableId, Use>);

impl Uses {
    pub(super) fn mention(&mut self, variable: VariableId, span: Span) {
        self.0.entry(variable).or_insert(Use::OnlyRead(span));
    }

    pub(super) fn write(&mut self, variable: VariableId) {
        self.0.insert(variable, Use::Written);
    }
}

impl Checker<'_, '_> {
    pub(super) fn warn_of_unset_variables(&mut self) {
        if self.context.diagnostics.has_errors() {
            return;
        }
        for (id, seen) in std::mem::take(&mut self.uses.0) {
            let (variable, unit) = (&self.system[id], &self.system[self.system[id].unit]);
            let starts_set = variable.initial.is_some()
                || unit.has_parameter(id)
                || self.may_start_set(variable.sort);
            if let (Use::OnlyRead(span), false) = (seen, starts_set) {
                self.report(span, SdlError::NeverSet(self.quote(span)));
            }
        }
    }

    fn may_start_set(&self, id: SortId) -> bool {
        let sort = &self.system[id];
        sort.default.is_some()
            || match sort.shape {
                Shape::Syntype(parent) => self.may_start_set(parent),
                Shape::Struct(_) | Shape::Array { .. } => true,
                _ => false,
            }
    }
}
