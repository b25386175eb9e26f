//! The types of values.

use std::fmt;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Type {
    Int,
    Float,
    Boolean,
    String,
    Void,
}

impl Type {
    /// The size in bytes.
    pub(crate) fn size(self) -> usize {
        match self {
            Self::Int | Self::Boolean => 2,
            Self::Float => 4,
            Self::String => 128,
            Self::Void => 0,
        }
    }

    pub(crate) fn is_number(self) -> bool {
        matches!(self, Self::Int | Self::Float)
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Int => "ent",
            Self::Float => "real",
            Self::Boolean => "log",
            Self::String => "cad",
            Self::Void => "vacio",
        })
    }
}
