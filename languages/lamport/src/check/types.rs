//! Types, and what a name can stand for.

use std::fmt;

use pl1_core::{Entry, Text, text};

use crate::ast::Basic;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Basic(Basic),
    /// The size is known when it is written as a literal.
    Array {
        element: Basic,
        size: Option<u32>,
    },
    Semaphore,
    Dprocess,
    /// The type of something with an error. It fits anywhere, so the error does not spread.
    Unknown,
}

impl Type {
    pub(super) const INTEGER: Type = Type::Basic(Basic::Integer);
    pub(super) const BOOLEAN: Type = Type::Basic(Basic::Boolean);

    /// Whether a value of this type can stand where `wanted` is. Nothing converts.
    pub(super) fn fits(self, wanted: Type) -> bool {
        match (self, wanted) {
            (Type::Unknown, _) | (_, Type::Unknown) => true,
            (Type::Basic(found), Type::Basic(wanted)) => found == wanted,
            (Type::Array { element, size }, Type::Array { element: wanted, size: room }) => {
                element == wanted && size.zip(room).is_none_or(|(size, room)| size == room)
            }
            _ => false,
        }
    }

    pub(super) fn quoted(self) -> Text {
        Text::code(&self.to_string())
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Basic(basic) => f.write_str(basic.keyword()),
            Type::Array { element, size: Some(size) } => {
                write!(f, "array [{size}] {}", element.keyword())
            }
            Type::Array { element, size: None } => write!(f, "array [] {}", element.keyword()),
            Type::Semaphore => f.write_str("semaphore"),
            Type::Dprocess => f.write_str("dprocess"),
            Type::Unknown => f.write_str("?"),
        }
    }
}

pub(crate) enum Meaning {
    Variable(Type),
    Parameter(Type),
    /// A function, or without a result a procedure.
    Subprogram {
        parameters: Vec<Type>,
        result: Option<Type>,
    },
    Process,
}

impl Meaning {
    pub(crate) fn data_type(&self) -> Option<Type> {
        match *self {
            Meaning::Variable(data_type) | Meaning::Parameter(data_type) => Some(data_type),
            _ => None,
        }
    }

    pub(super) fn describe(&self) -> Text {
        match self {
            Meaning::Variable(it) => {
                text!("a variable of type `{it}`", "una variable de tipo `{it}`")
            }
            Meaning::Parameter(it) => {
                text!("a parameter of type `{it}`", "un parámetro de tipo `{it}`")
            }
            Meaning::Subprogram { result: Some(_), .. } => text!("a function", "una función"),
            Meaning::Subprogram { .. } => text!("a procedure", "un procedimiento"),
            Meaning::Process => text!("a process", "un proceso"),
        }
    }

    pub(crate) fn entry(&self) -> Entry {
        match self {
            Meaning::Variable(data_type) => Entry::new("variable").typed(data_type),
            Meaning::Parameter(data_type) => Entry::new("parameter").typed(data_type),
            Meaning::Subprogram { parameters, result } => {
                Entry::new(result.map_or("procedure", |_| "function")).signature(
                    parameters.iter().map(Type::to_string).collect(),
                    result.map(|it| it.to_string()),
                )
            }
            Meaning::Process => Entry::new("process"),
        }
    }
}
