//! What can be wrong with a Micro program, besides the faults that all languages share.

use pl1_core::{Code, Fault, Text, text};

pub(crate) const LONGEST_NAME: usize = 32;

#[derive(Debug, thiserror::Error)]
pub(crate) enum MicroError {
    #[error("{0} alone is not a token")]
    HalfAssignment(Text),
    #[error("Micro has no comments")]
    Comment,
    #[error("this name has {0} characters, and the limit is {LONGEST_NAME}")]
    LongName(usize),
    #[error("{0} is used before it is given a value")]
    NeverSet(Text),
}

impl Fault for MicroError {
    fn code(&self) -> Code {
        match self {
            Self::HalfAssignment(_) => Code::error(2001),
            Self::Comment => Code::error(2002),
            Self::LongName(_) => Code::error(2201),
            Self::NeverSet(_) => Code::warning(2251),
        }
    }

    fn spanish(&self) -> String {
        match self {
            Self::HalfAssignment(half) => format!("{half} por sí solo no es un token"),
            Self::Comment => "Micro no tiene comentarios".into(),
            Self::LongName(length) => {
                format!("este nombre tiene {length} caracteres y el límite es {LONGEST_NAME}")
            }
            Self::NeverSet(name) => format!("{name} se usa antes de recibir un valor"),
        }
    }

    fn help(&self) -> Option<Text> {
        Some(match self {
            Self::HalfAssignment(_) => text!(
                "an assignment is written `:=`, with no space inside",
                "la asignación se escribe `:=`, sin espacio en medio"
            ),
            Self::NeverSet(_) => {
                text!("assign it or `leer` it first", "asígnale un valor o léela antes con `leer`")
            }
            _ => return None,
        })
    }
}
