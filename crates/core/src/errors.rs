//! The faults that all languages share.

use crate::{Code, Fault, MAX_NESTING, Text, text};

/// A fault that more than one language can have. Each [`Text`] is ready to stand in a sentence.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message documents it")]
pub enum SharedError {
    #[error("unexpected character {0}")]
    StrayCharacter(Text),
    #[error("this string is never closed")]
    UnclosedString,
    #[error("this comment is never closed")]
    UnclosedComment,
    #[error("the number {number} is too large: the limit is {limit}")]
    NumberTooLarge { number: Text, limit: u64 },
    #[error("{0} is not a valid number")]
    MalformedNumber(Text),
    #[error("this language has no {0} comments")]
    ForeignComment(Text),

    #[error("expected {expected}, found {found}")]
    Unexpected { expected: Text, found: Text },
    #[error("nested more than {MAX_NESTING} levels deep, which is the limit")]
    TooDeep,
    #[error("the program is empty")]
    Empty,

    #[error("{0} is not declared")]
    Undeclared(Text),
    #[error("{0} is already declared in this scope")]
    Redeclared(Text),
    #[error("{name} is {is}, not {expected}")]
    WrongRole { name: Text, is: Text, expected: Text },
    #[error("{name} takes {}, but this call passes {given}", arguments(*.takes))]
    ArgumentCount { name: Text, takes: usize, given: usize },
    #[error("{0} returns no value")]
    NoValue(Text),
    #[error("expected {expected}, found {found}")]
    TypeMismatch { expected: Text, found: Text },
    #[error("{operator} cannot be applied to {operands}")]
    BadOperands { operator: Text, operands: Text },
    #[error("the case {0} is repeated")]
    RepeatedCase(i64),
}

fn arguments(count: usize) -> Text {
    Text::count(count, &Text::new("argument", "argumento"))
}

impl Fault for SharedError {
    fn code(&self) -> Code {
        Code::error(match self {
            Self::StrayCharacter(_) => 1,
            Self::UnclosedString => 2,
            Self::UnclosedComment => 3,
            Self::NumberTooLarge { .. } => 4,
            Self::MalformedNumber(_) => 5,
            Self::ForeignComment(_) => 6,
            Self::Unexpected { .. } => 101,
            Self::TooDeep => 102,
            Self::Empty => 103,
            Self::Undeclared(_) => 201,
            Self::Redeclared(_) => 202,
            Self::WrongRole { .. } => 203,
            Self::ArgumentCount { .. } => 204,
            Self::NoValue(_) => 205,
            Self::TypeMismatch { .. } => 206,
            Self::BadOperands { .. } => 207,
            Self::RepeatedCase(_) => 208,
        })
    }

    fn spanish(&self) -> String {
        match self {
            Self::StrayCharacter(character) => format!("carácter inesperado {character:#}"),
            Self::UnclosedString => "esta cadena no se cierra".into(),
            Self::UnclosedComment => "este comentario no se cierra".into(),
            Self::NumberTooLarge { number, limit } => {
                format!("el número {number:#} es demasiado grande: el límite es {limit}")
            }
            Self::MalformedNumber(number) => format!("{number:#} no es un número válido"),
            Self::ForeignComment(style) => format!("este lenguaje no tiene comentarios {style:#}"),
            Self::Unexpected { expected, found } | Self::TypeMismatch { expected, found } => {
                format!("se esperaba {expected:#}, pero se encontró {found:#}")
            }
            Self::TooDeep => format!("hay más de {MAX_NESTING} niveles anidados, que es el límite"),
            Self::Empty => "el programa está vacío".into(),
            Self::Undeclared(name) => format!("no se ha declarado {name:#}"),
            Self::Redeclared(name) => format!("{name:#} ya se ha declarado en este ámbito"),
            Self::WrongRole { name, is, expected } => {
                format!("{name:#} es {is:#}, no {expected:#}")
            }
            Self::ArgumentCount { name, takes, given } => {
                format!("{name:#} recibe {:#}, pero esta llamada pasa {given}", arguments(*takes))
            }
            Self::NoValue(name) => format!("{name:#} no devuelve ningún valor"),
            Self::BadOperands { operator, operands } => {
                format!("{operator:#} no se puede aplicar a {operands:#}")
            }
            Self::RepeatedCase(value) => format!("el caso {value} está repetido"),
        }
    }

    fn help(&self) -> Option<Text> {
        match self {
            Self::TooDeep => Some(text!(
                "move the inner part to a variable or a function of its own",
                "lleva la parte interior a una variable o a una función propia"
            )),
            _ => None,
        }
    }
}
