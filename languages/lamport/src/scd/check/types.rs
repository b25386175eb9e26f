//! Types, and what a name can stand for.

use std::collections::HashMap;
use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

use pl1_core::{Entry, Name, SymbolId, Text, ir, text};

pub(in crate::scd) type Bounds = RangeInclusive<i32>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::scd) enum Base {
    Integer,
    Real,
    Char,
    String,
    Boolean,
    Enumeration(Arc<[String]>),
    Semaphore,
    Condition,
    /// The type of something with an error. It fits anywhere, so the error does not spread.
    Unknown,
}

#[derive(Clone, Debug)]
pub(in crate::scd) struct Type {
    pub(in crate::scd) base: Base,
    /// The values that an integer is limited to.
    pub(in crate::scd) range: Option<Bounds>,
    /// Empty unless it is an array.
    pub(in crate::scd) dimensions: Vec<Bounds>,
}

impl From<Base> for Type {
    fn from(base: Base) -> Type {
        Type { base, range: None, dimensions: Vec::new() }
    }
}

pub(in crate::scd) fn length(bounds: &Bounds) -> usize {
    bounds.size_hint().0
}

impl Type {
    pub(in crate::scd) fn element(&self) -> Type {
        Type { dimensions: Vec::new(), ..self.clone() }
    }

    /// Its base, unless it is an array.
    pub(super) fn scalar(&self) -> Option<&Base> {
        (self.dimensions.is_empty() || self.base == Base::Unknown).then_some(&self.base)
    }

    /// Whether it can be copied, which a semaphore and a condition cannot.
    pub(super) fn is_data(&self) -> bool {
        !matches!(self.base, Base::Semaphore | Base::Condition)
    }

    /// Whether a value of this type can stand where `wanted` is. Nothing converts.
    pub(super) fn fits(&self, wanted: &Type) -> bool {
        let has_its_shape =
            self.dimensions.iter().map(length).eq(wanted.dimensions.iter().map(length));
        [&self.base, &wanted.base].contains(&&Base::Unknown)
            || (self.base == wanted.base && has_its_shape)
    }

    pub(super) fn quoted(&self) -> Text {
        Text::code(&self.to_string())
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_LABELS: usize = 8;
        let range = |bounds: &Bounds| format!("{}..{}", bounds.start(), bounds.end());
        if !self.dimensions.is_empty() {
            write!(
                f,
                "array[{}] of ",
                self.dimensions.iter().map(range).collect::<Vec<_>>().join(", ")
            )?;
        }
        match (&self.base, &self.range) {
            (_, Some(bounds)) => f.write_str(&range(bounds)),
            (Base::Enumeration(all), _) if all.len() > MOST_LABELS => {
                write!(f, "({}, ...)", all[0])
            }
            (Base::Enumeration(labels), _) => write!(f, "({})", labels.join(", ")),
            (Base::Unknown, _) => f.write_str("?"),
            (keyword, _) => f.write_str(&format!("{keyword:?}").to_lowercase()),
        }
    }
}

#[derive(Clone, Debug)]
pub(in crate::scd) struct Parameter {
    pub(in crate::scd) data_type: Type,
    pub(in crate::scd) is_reference: bool,
}

#[derive(Debug)]
pub(in crate::scd) struct Signature {
    pub(in crate::scd) parameters: Vec<Parameter>,
    /// A procedure has none.
    pub(in crate::scd) result: Option<Type>,
    pub(in crate::scd) monitor: Option<SymbolId>,
}

pub(in crate::scd) enum Meaning {
    /// Its value is a literal, unless it has an error.
    Constant(Type, Option<ir::Expr>),
    Variable(Type),
    Parameter(Parameter),
    Subprogram(Arc<Signature>),
    /// With the indices of its members, if it is a vector.
    Process(Option<Bounds>),
    /// With what it declares, once that has been checked, and whether each is exported.
    Monitor(Option<HashMap<Name, (SymbolId, bool)>>),
}

impl Meaning {
    /// The type of a variable or a parameter.
    pub(in crate::scd) fn data_type(&self) -> Option<&Type> {
        match self {
            Meaning::Variable(data_type) | Meaning::Parameter(Parameter { data_type, .. }) => {
                Some(data_type)
            }
            _ => None,
        }
    }

    pub(super) fn describe(&self) -> Text {
        match self {
            Meaning::Constant(..) => text!("a constant", "una constante"),
            Meaning::Variable(it) => {
                text!("a variable of type `{it}`", "una variable de tipo `{it}`")
            }
            Meaning::Parameter(Parameter { data_type, .. }) => {
                text!("a parameter of type `{data_type}`", "un parámetro de tipo `{data_type}`")
            }
            Meaning::Subprogram(it) if it.result.is_some() => text!("a function", "una función"),
            Meaning::Subprogram(_) => text!("a procedure", "un procedimiento"),
            Meaning::Process(_) => text!("a process", "un proceso"),
            Meaning::Monitor(_) => text!("a monitor", "un monitor"),
        }
    }

    pub(in crate::scd) fn entry(&self) -> Entry {
        let written = |it: &Parameter| {
            format!("{}{}", if it.is_reference { "var " } else { "" }, it.data_type)
        };
        match self {
            Meaning::Constant(data_type, Some(ir::Expr::Integer(value))) => {
                Entry::new("constant").typed(data_type).valued(value)
            }
            Meaning::Constant(data_type, _) => Entry::new("constant").typed(data_type),
            Meaning::Variable(data_type) => Entry::new("variable").typed(data_type),
            Meaning::Parameter(parameter) => Entry::new("parameter").typed(written(parameter)),
            Meaning::Subprogram(it) => {
                Entry::new(it.result.as_ref().map_or("procedure", |_| "function")).signature(
                    it.parameters.iter().map(written).collect(),
                    it.result.as_ref().map(Type::to_string),
                )
            }
            Meaning::Process(_) => Entry::new("process"),
            Meaning::Monitor(_) => Entry::new("monitor"),
        }
    }
}
