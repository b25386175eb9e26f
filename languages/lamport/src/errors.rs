//! What can be wrong with a Lamport program, besides the faults that all languages share.

use pl1_core::{Code, Fault, Text, text};

#[derive(Debug, thiserror::Error)]
pub(crate) enum LamportError {
    #[error("a `char` is one ASCII character between single quotes")]
    BadCharacter,

    #[error("the program has no process")]
    NoProcess,
    #[error("this declaration is out of order")]
    OutOfOrder,
    #[error("a variable cannot be declared among statements")]
    LateVariable,
    #[error("`return` cannot stand here")]
    MisplacedReturn,

    #[error("{name} has the type {found}, which cannot be assigned")]
    NotAssignable { name: Text, found: Text },
    #[error("{0} has parameters, so it cannot run as a thread")]
    ForkWithParameters(Text),

    #[error("the result of {0} is not used")]
    DroppedResult(Text),
}

impl LamportError {
    pub(crate) fn where_return_goes() -> Text {
        text!(
            "a function has one `return`, as its very last statement, and procedures and processes have none",
            "una función tiene un solo `return`, como última sentencia, y no lo hay en procedimientos ni procesos"
        )
    }
}

impl Fault for LamportError {
    fn code(&self) -> Code {
        match self {
            Self::BadCharacter => Code::error(4001),
            Self::NoProcess => Code::error(4101),
            Self::OutOfOrder => Code::error(4102),
            Self::LateVariable => Code::error(4103),
            Self::MisplacedReturn => Code::error(4104),
            Self::NotAssignable { .. } => Code::error(4201),
            Self::ForkWithParameters(_) => Code::error(4202),
            Self::DroppedResult(_) => Code::warning(4251),
        }
    }

    fn spanish(&self) -> String {
        match self {
            Self::BadCharacter => "un `char` es un carácter ASCII entre comillas simples".into(),
            Self::NoProcess => "el programa no tiene ningún proceso".into(),
            Self::OutOfOrder => "esta declaración está fuera de orden".into(),
            Self::LateVariable => "no se puede declarar una variable entre sentencias".into(),
            Self::MisplacedReturn => "`return` no puede ir aquí".into(),
            Self::NotAssignable { name, found } => {
                format!("{name} es de tipo {found}, al que no se puede asignar")
            }
            Self::ForkWithParameters(name) => {
                format!("{name} tiene parámetros, así que no puede ejecutarse como hebra")
            }
            Self::DroppedResult(name) => format!("el resultado de {name} no se usa"),
        }
    }

    fn help(&self) -> Option<Text> {
        Some(match self {
            Self::BadCharacter => text!(
                "there are no escapes, and a string goes in double quotes",
                "no hay secuencias de escape, y una cadena va entre comillas dobles"
            ),
            Self::NoProcess => text!(
                "add one at the end: `process Main; begin ... end`",
                "añade uno al final: `process Main; begin ... end`"
            ),
            Self::OutOfOrder => text!(
                "a program has its variables first, then its subprograms, then its processes",
                "un programa lleva primero sus variables, luego sus subprogramas y después sus procesos"
            ),
            Self::LateVariable => text!(
                "declare it before the `begin` of its process or subprogram",
                "declárala antes del `begin` de su proceso o subprograma"
            ),
            Self::MisplacedReturn => Self::where_return_goes(),
            Self::ForkWithParameters(_) => text!(
                "fork a procedure without parameters that calls it",
                "haz `fork` de un procedimiento sin parámetros que lo llame"
            ),
            _ => return None,
        })
    }
}
