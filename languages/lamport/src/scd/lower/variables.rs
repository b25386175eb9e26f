//! Variables: their types, and their first values.

use pl1_core::ir::{self, Place, Scalar, Storage, VariableId};
use pl1_core::{Ident, List};

use super::{Lowering, assign, declare, whole};
use crate::scd::ast::{ExprId, ExprKind, Group};
use crate::scd::check::{Base, Bounds, Meaning, Parameter, Type, length};

impl Lowering<'_> {
    /// The first variable of a group takes the initial value, and the others copy it.
    pub(super) fn variables(&mut self, groups: List<Group>, monitor: Option<&str>) -> ir::Block {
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
    pub(super) fn variable(&mut self, name: Ident) -> VariableId {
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

    pub(super) fn temporary(&mut self, data_type: &Type) -> VariableId {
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

    pub(super) fn type_of(&self, name: Ident) -> Type {
        self.builder
            .meaning(name)
            .and_then(Meaning::data_type)
            .cloned()
            .unwrap_or(Base::Integer.into())
    }
}

/// The checker has seen to it that this fits.
fn elements(dimensions: &[Bounds]) -> i32 {
    dimensions.iter().map(length).product::<usize>() as i32
}

pub(super) fn array_size(array: &Type) -> Option<ir::Expr> {
    Some(ir::Expr::Integer(elements(&array.dimensions)))
}

pub(super) fn scalar_of(base: &Base) -> Scalar {
    match base {
        Base::Real => Scalar::Real,
        Base::Char => Scalar::Character,
        Base::String => Scalar::Text,
        Base::Boolean => Scalar::Boolean,
        Base::Condition => Scalar::Queue,
        _ => Scalar::Integer,
    }
}

pub(super) fn lower_type(data_type: &Type) -> ir::Type {
    let scalar = scalar_of(&data_type.base);
    if data_type.dimensions.is_empty() { ir::Type::Scalar(scalar) } else { ir::Type::Array(scalar) }
}
