//! What can be wrong with a Lamport program, besides the faults that all languages share.

use pl1_core::{Text, text};

pl1_core::faults! {
    pub(crate) enum LamportError {
        E4001 BadCharacter => {
            en: "a `char` is one ASCII character between single quotes",
            es: "un `char` es un carácter ASCII entre comillas simples",
            help: text!(
                "there are no escapes, and a string goes in double quotes",
                "no hay secuencias de escape, y una cadena va entre comillas dobles"
            ),
        }

        E4101 NoProcess => {
            en: "the program has no process",
            es: "el programa no tiene ningún proceso",
            help: text!(
                "add one at the end: `process Main; begin ... end`",
                "añade uno al final: `process Main; begin ... end`"
            ),
        }
        E4102 OutOfOrder => {
            en: "this declaration is out of order",
            es: "esta declaración está fuera de orden",
            help: text!(
                "a program has its variables first, then its subprograms, then its processes",
                "un programa lleva primero sus variables, luego sus subprogramas y después sus procesos"
            ),
        }
        E4103 LateVariable => {
            en: "a variable cannot be declared among statements",
            es: "no se puede declarar una variable entre sentencias",
            help: text!(
                "declare it before the `begin` of its process or subprogram",
                "declárala antes del `begin` de su proceso o subprograma"
            ),
        }
        E4104 MisplacedReturn => {
            en: "`return` cannot stand here",
            es: "`return` no puede ir aquí",
            help: LamportError::where_return_goes(),
        }

        E4201 NotAssignable { name: Text, found: Text } => {
            en: "{name} has the type {found}, which cannot be assigned",
            es: "{name} es de tipo {found}, al que no se puede asignar",
        }
        E4202 ForkWithParameters(name: Text) => {
            en: "{name} has parameters, so it cannot run as a thread",
            es: "{name} tiene parámetros, así que no puede ejecutarse como hebra",
            help: text!(
                "fork a procedure without parameters that calls it",
                "haz `fork` de un procedimiento sin parámetros que lo llame"
            ),
        }

        W4251 DroppedResult(name: Text) => {
            en: "the result of {name} is not used",
            es: "el resultado de {name} no se usa",
        }
    }
}

impl LamportError {
    pub(crate) fn where_return_goes() -> Text {
        text!(
            "a function has one `return`, as its very last statement, and procedures and processes have none",
            "una función tiene un solo `return`, como última sentencia, y no lo hay en procedimientos ni procesos"
        )
    }
}
