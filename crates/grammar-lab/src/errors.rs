//! What can be wrong with a grammar, besides its form.

use pl1_core::Text;

/// The most symbols that a grammar may have, and the most productions.
pub(crate) const MOST_SYMBOLS: usize = 20_000;
/// The most symbols in one body. Its LR items take room that grows with the square of this.
pub(crate) const LONGEST_BODY: usize = 1000;
/// The most bytes in the name of a head, which is copied for each of its alternatives.
pub(crate) const LONGEST_HEAD: usize = 200;
/// The most brackets of EBNF that may stand inside one another.
pub(crate) const DEEPEST_PART: usize = 64;
/// The size of the largest file. Its symbols can be counted only once they are all in memory.
pub(crate) const MOST_MEBIBYTES: usize = 2;

pl1_core::faults! {
    pub(crate) enum GrammarError {
        E6103 TooLarge => {
            en: "the grammar has more than {MOST_SYMBOLS} symbols or productions, which is the limit",
            es: "la gramática tiene más de {MOST_SYMBOLS} símbolos o producciones, que es el límite",
        }
        E6103 TooLong => {
            en: "this production has more than {LONGEST_BODY} symbols, which is the limit",
            es: "esta producción tiene más de {LONGEST_BODY} símbolos, que es el límite",
        }
        E6103 HeadTooLong => {
            en: "this name has more than {LONGEST_HEAD} bytes, which is the limit",
            es: "este nombre tiene más de {LONGEST_HEAD} bytes, que es el límite",
        }
        E6103 FileTooLarge => {
            en: "the grammar's file has more than {MOST_MEBIBYTES} MiB, which is the limit",
            es: "el fichero de la gramática tiene más de {MOST_MEBIBYTES} MiB, que es el límite",
        }
        E6103 TooDeep => {
            en: "more than {DEEPEST_PART} brackets stand inside one another, which is the limit",
            es: "hay más de {DEEPEST_PART} paréntesis, corchetes o llaves anidados, que es el límite",
        }
        E6104 Foreign(tool: &'static str) => {
            en: "this is a file of {tool}, which pl1 does not read",
            es: "esto es un fichero de {tool}, que pl1 no lee",
        }
        E6201 BarrenStart(name: Text) => {
            en: "the start symbol {name} has no productions",
            es: "el axioma {name} no tiene producciones",
        }
        W6251 Undeclared { name: Text, taken_as: Text } => {
            en: "{name} is not declared, and is taken as {taken_as}",
            es: "no se ha declarado {name}, y se toma como {taken_as}",
        }
        W6252 Unreachable(name: Text) => {
            en: "{name} cannot be reached from the start symbol",
            es: "no se puede llegar a {name} desde el axioma",
        }
        W6253 Unproductive(name: Text) => {
            en: "{name} derives no string of terminals",
            es: "{name} no deriva ninguna cadena de terminales",
        }
        W6254 Doubtful { what: Text, taken_as: Text } => {
            en: "{what} is read as {taken_as}",
            es: "{what} se lee como {taken_as}",
        }
        W6255 PerhapsEmpty(sign: Text) => {
            en: "{sign} is read as a terminal, not as the empty word",
            es: "{sign} se lee como un terminal, no como la cadena vacía",
        }
        W6256 LeftOut(what: Text) => {
            en: "{what} is not part of the grammar",
            es: "{what} no forma parte de la gramática",
        }
    }
}
