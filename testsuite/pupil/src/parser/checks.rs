//! The rules of types, which the parser's semantic actions call.

use super::Parser;
use crate::bug::Bug;
use crate::error::{Error, Result};
use crate::tables::{Id, Meaning, Origin};
use crate::token::Terminal;
use crate::types::Type;

impl Parser<'_> {
    /// Reports a semantic error unless `holds`. The only line at hand is that of the look-ahead token.
    pub(super) fn require(&self, holds: bool, message: &str) -> Result {
        if holds || self.deaf { Ok(()) } else { Err(Error::semantic(self.ahead.line, message)) }
    }

    /// Runs `parse`, and drops its semantic errors if `bug` is on.
    pub(super) fn deaf_with(
        &mut self,
        bug: Bug,
        parse: impl FnOnce(&mut Self) -> Result,
    ) -> Result {
        let outer = self.deaf;
        self.deaf |= self.has(bug);
        parse(self)?;
        self.deaf = outer;
        Ok(())
    }

    /// The type of a name that is used as a variable. An undeclared one becomes an int here.
    pub(super) fn variable(&mut self, id: Id) -> Result<Type> {
        let entry = self.tables.entry(id);
        match entry.meaning {
            Meaning::Variable { ty, .. } => return Ok(ty),
            Meaning::Function { .. } => {
                self.require(false, &format!("'{}' no es una variable", entry.name))?
            }
            Meaning::Pending => self.tables.define_variable(id, Type::Int, Origin::Implicit),
        }
        Ok(Type::Int)
    }

    /// The types of the parameters and of the result, if the name is a function.
    pub(super) fn signature(&self, id: Id) -> Option<(Vec<Type>, Type)> {
        match &self.tables.entry(id).meaning {
            Meaning::Function { parameters, result, .. } => Some((parameters.clone(), *result)),
            _ => None,
        }
    }

    pub(super) fn check_increment(&mut self, id: Id) -> Result {
        let ty = self.variable(id)?;
        self.require(ty == Type::Int, "solo se incrementan y decrementan variables enteras")
    }

    pub(super) fn check_unary(&self, operator: Terminal, operand: Type) -> Result<Type> {
        let fits = if operator == "!" { operand == Type::Boolean } else { operand.is_number() };
        self.require(fits, &format!("'{operator}' no admite un operando {operand}"))?;
        if self.has(Bug::SignGivesInt) && operator != "!" {
            return Ok(Type::Int);
        }
        Ok(operand)
    }

    pub(super) fn check_binary(&self, operator: Terminal, left: Type, right: Type) -> Result<Type> {
        let (fits, result) = match operator {
            "&&" | "||" => (left == Type::Boolean, Type::Boolean),
            "==" | "!=" if self.has(Bug::EqualityTakesAnyPair) => (true, Type::Boolean),
            "==" | "!=" | "<" | ">" | "<=" | ">=" => (left.is_number(), Type::Boolean),
            "%" => (left == Type::Int, Type::Int),
            _ => (left.is_number(), left),
        };
        self.require(
            fits && left == right,
            &format!("'{operator}' no admite operandos {left} y {right}"),
        )?;
        Ok(result)
    }

    pub(super) fn check_assignment(&self, operator: Terminal, target: Type, value: Type) -> Result {
        let fits = match operator {
            "=" => true,
            "&=" | "|=" => target == Type::Boolean,
            "%=" if !self.has(Bug::RemainderAssignTakesFloats) => target == Type::Int,
            _ => target.is_number(),
        };
        self.require(
            fits && target == value,
            &format!("'{operator}' no admite una variable {target} y un valor {value}"),
        )
    }

    pub(super) fn check_arguments(&self, parameters: &[Type], arguments: &[Type]) -> Result {
        let count_fits = arguments.len() == parameters.len()
            || (self.has(Bug::ExtraArgumentsAccepted) && arguments.len() > parameters.len())
            || (self.has(Bug::EmptyCallUnchecked) && arguments.is_empty());
        self.require(count_fits, "el número de argumentos no es el de parámetros")?;
        let checked = if self.has(Bug::ThirdArgumentUnchecked) { 2 } else { parameters.len() };
        for (parameter, argument) in parameters.iter().zip(arguments).take(checked) {
            self.require(
                parameter == argument,
                &format!("se pasa un valor {argument} a un parámetro {parameter}"),
            )?;
        }
        Ok(())
    }

    pub(super) fn check_return(&self, value: Option<Type>) -> Result {
        if self.has(Bug::NestedReturnUnchecked) && self.breakable > 0 {
            return Ok(());
        }
        let fits = match value {
            Some(ty) => ty != Type::Void && self.result == Some(ty),
            None => self.result == Some(Type::Void) || self.has(Bug::BareReturnAccepted),
        };
        self.require(fits, "el return no concuerda con el tipo de la función")
    }
}
