//! What can go wrong while a program runs.

use pl1_core::{Code, Fault, Text, text};

pub(crate) const DEEPEST_CALL: usize = 100_000;
pub(crate) const MOST_MEBIBYTES: usize = 256;
pub(crate) const MOST_THREADS: usize = 10_000;

#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum RunError {
    #[error("index {index} is out of range: there are {length} elements, counted from 0")]
    BadIndex { index: i32, length: usize },
    #[error("division by zero")]
    DivisionByZero,
    #[error("expected {expected} in the input, found {found}")]
    BadInput { expected: Text, found: Text },
    #[error("calls nest more than {DEEPEST_CALL} deep, which is the limit")]
    TooDeep,
    #[error("the program needs more than {MOST_MEBIBYTES} MiB of data, which is the limit")]
    OutOfMemory,
    #[error("there are more than {MOST_THREADS} processes, which is the limit")]
    TooManyThreads,
    #[error("{0} is negative, and cannot be the size of an array or the count of a semaphore")]
    Negative(i32),
    #[error("this number does not fit in an integer")]
    NumberTooLarge,
    #[error("this variable holds no process to start")]
    NothingToFork,
    #[error("deadlock: no process can move")]
    Deadlock,
    #[error("the invariant does not hold after this step")]
    BrokenInvariant,
}

impl Fault for RunError {
    fn code(&self) -> Code {
        Code::error(match self {
            Self::BadIndex { .. } => 301,
            Self::DivisionByZero => 302,
            Self::BadInput { .. } => 303,
            Self::TooDeep => 304,
            Self::OutOfMemory => 305,
            Self::TooManyThreads => 306,
            Self::Negative(_) => 307,
            Self::NumberTooLarge => 308,
            Self::NothingToFork => 309,
            Self::Deadlock => 310,
            Self::BrokenInvariant => 311,
        })
    }

    fn spanish(&self) -> String {
        match self {
            Self::BadIndex { index, length } => format!(
                "el índice {index} está fuera de rango: hay {length} elementos, contados desde 0"
            ),
            Self::DivisionByZero => "división por cero".into(),
            Self::BadInput { expected, found } => {
                format!("se esperaba {expected:#} en la entrada, pero se encontró {found:#}")
            }
            Self::TooDeep => {
                format!("hay más de {DEEPEST_CALL} llamadas anidadas, que es el límite")
            }
            Self::OutOfMemory => format!(
                "el programa necesita más de {MOST_MEBIBYTES} MiB de datos, que es el límite"
            ),
            Self::TooManyThreads => format!("hay más de {MOST_THREADS} procesos, que es el límite"),
            Self::Negative(value) => format!(
                "{value} es negativo, y no puede ser el tamaño de un array ni el valor de un semáforo"
            ),
            Self::NumberTooLarge => "este número no cabe en un entero".into(),
            Self::NothingToFork => "esta variable no contiene ningún proceso que lanzar".into(),
            Self::Deadlock => "interbloqueo: ningún proceso puede avanzar".into(),
            Self::BrokenInvariant => "el invariante no se cumple tras este paso".into(),
        }
    }

    fn help(&self) -> Option<Text> {
        matches!(self, Self::TooDeep).then(|| {
            text!(
                "check that the recursion reaches its base case",
                "comprueba que la recursión llega a su caso base"
            )
        })
    }
}
