//! What can be wrong with a grammar, besides its form.

use pl1_core::{Code, Fault, Text};

/// The most symbols that a grammar may have, and the most productions.
pub(crate) const MOST_SYMBOLS: usize = 20_000;
/// The most symbols in one body. Its LR items take room that grows with the square of this.
pub(crate) const LONGEST_BODY: usize = 1000;
/// The most bytes in the name of a head, which is copied for each of its alternatives.
pub(crate) const LONGEST_HEAD: usize = 200;
/// The size of the largest file. Its symbols can be counted only once they are all in memory.
pub(crate) const MOST_MEBIBYTES: usize = 2;

#[derive(Debug, thiserror::Error)]
pub(crate) enum GrammarError {
    #[error("the grammar has more than {MOST_SYMBOLS} symbols or productions, which is the limit")]
    TooLarge,
    #[error("this production has more than {LONGEST_BODY} symbols, which is the limit")]
    TooLong,
    #[error("this name has more than {LONGEST_HEAD} bytes, which is the limit")]
    HeadTooLong,
    #[error("the grammar's file has more than {MOST_MEBIBYTES} MiB, which is the limit")]
    FileTooLarge,
    #[error("the start symbol {0} has no productions")]
    BarrenStart(Text),
    #[error("{name} is not declared, and is taken as {taken_as}")]
    Undeclared { name: Text, taken_as: Text },
    #[error("{0} cannot be reached from the start symbol")]
    Unreachable(Text),
    #[error("{0} derives no string of terminals")]
    Unproductive(Text),
}

impl Fault for GrammarError {
    fn code(&self) -> Code {
        match self {
            Self::TooLarge | Self::TooLong | Self::HeadTooLong | Self::FileTooLarge => {
                Code::error(6103)
            }
            Self::BarrenStart(_) => Code::error(6201),
            Self::Undeclared { .. } => Code::warning(6251),
            Self::Unreachable(_) => Code::warning(6252),
            Self::Unproductive(_) => Code::warning(6253),
        }
    }

    fn spanish(&self) -> String {
        match self {
            Self::TooLarge => format!(
                "la gramática tiene más de {MOST_SYMBOLS} símbolos o producciones, que es el límite"
            ),
            Self::TooLong => {
                format!("esta producción tiene más de {LONGEST_BODY} símbolos, que es el límite")
            }
            Self::HeadTooLong => {
                format!("este nombre tiene más de {LONGEST_HEAD} bytes, que es el límite")
            }
            Self::FileTooLarge => format!(
                "el fichero de la gramática tiene más de {MOST_MEBIBYTES} MiB, que es el límite"
            ),
            Self::BarrenStart(name) => format!("el axioma {name} no tiene producciones"),
            Self::Undeclared { name, taken_as } => {
                format!("no se ha declarado {name}, y se toma como {taken_as:#}")
            }
            Self::Unreachable(name) => format!("no se puede llegar a {name} desde el axioma"),
            Self::Unproductive(name) => format!("{name} no deriva ninguna cadena de terminales"),
        }
    }
}
