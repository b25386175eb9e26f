//! What can be wrong with a cES program, besides the faults that all languages share.

use pl1_core::{Text, text};

pl1_core::faults! {
    pub(crate) enum CesError {
        E1001 CharacterInString(character: Text) => {
            en: "a string cannot hold {character}",
            es: "una cadena no puede contener {character}",
            help: text!(
                "dialect `pl1` allows only ASCII letters, digits and spaces; `--dialect pl2` allows the rest",
                "el dialecto `pl1` solo admite letras ASCII, dígitos y espacios; `--dialect pl2` admite lo demás"
            ),
        }
        E1002 StrayCommentCloser => {
            en: "this `*/` closes no comment",
            es: "este `*/` no cierra ningún comentario",
        }

        E1101 NoPrincipal => {
            en: "the program has no `principal`",
            es: "el programa no tiene `principal`",
            help: text!(
                "a program starts running at `vacio principal() {{ ... }}`",
                "un programa empieza a ejecutarse en `vacio principal() {{ ... }}`"
            ),
        }
        E1102 NotAssignable => {
            en: "only a variable or an element of a vector can be assigned",
            es: "solo se puede asignar a una variable o a un elemento de un vector",
        }
        E1103 LateConstant => {
            en: "a constant can only be declared at the start of the program",
            es: "una constante solo se puede declarar al principio del programa",
        }
        E1104 LateDeclaration => {
            en: "this declaration comes too late in its block",
            es: "esta declaración llega demasiado tarde en su bloque",
            help: CesError::order_in_blocks(),
        }
        E1105 NestedFunction => {
            en: "a function cannot be declared inside another",
            es: "no se puede declarar una función dentro de otra",
            help: text!(
                "move it out, or close the earlier function with `}}`",
                "llévala al nivel global, o cierra la función anterior con `}}`"
            ),
        }
        E1106 OutOfOrder => {
            en: "this declaration is out of order",
            es: "esta declaración está fuera de orden",
            help: text!(
                "dialect `pl2` wants constants, types, variables, functions, and `principal` last",
                "el dialecto `pl2` pide constantes, tipos, variables, funciones y `principal` al final"
            ),
        }

        E1201 TypeHidesType(name: Text) => {
            en: "the type {name} would hide another type",
            es: "el tipo {name} ocultaría otro tipo",
        }
        E1202 EmptyVector => {
            en: "a vector needs at least one element",
            es: "un vector necesita al menos un elemento",
        }
        E1203 IndexOutOfRange { vector: Text, index: i32, last: i32 } => {
            en: "index {index} is outside {vector}, whose indices go from 0 to {last}",
            es: "el índice {index} queda fuera de {vector}, cuyos índices van de 0 a {last}",
        }
        E1204 WholeVector(name: Text) => {
            en: "the vector {name} cannot be used as a whole",
            es: "el vector {name} no se puede usar como un todo",
            help: text!(
                "work on one element at a time, as in `v[0]`",
                "trabaja con un elemento cada vez, como en `v[0]`"
            ),
        }
        E1205 ReturnsValue(name: Text) => {
            en: "{name} is a `vacio` function, so it cannot return a value",
            es: "{name} es una función `vacio`, así que no puede devolver un valor",
        }
        E1206 ReturnsNothing(name: Text) => {
            en: "{name} is an `entero` function, so its `devuelve` needs a value",
            es: "{name} es una función `entero`, así que su `devuelve` necesita un valor",
        }
        E1207 NeverReturns(name: Text) => {
            en: "{name} is an `entero` function, but has no `devuelve`",
            es: "{name} es una función `entero`, pero no tiene `devuelve`",
            help: text!(
                "add a `devuelve` with its result, or declare it `vacio`",
                "añade un `devuelve` con su resultado, o declárala `vacio`"
            ),
        }
        E1208 DroppedResult(name: Text) => {
            en: "the result of {name} is not used",
            es: "el resultado de {name} no se usa",
            help: text!(
                "in dialect `pl2` only a `vacio` call is a statement: assign the result",
                "en el dialecto `pl2` solo una llamada `vacio` es una sentencia: asigna el resultado"
            ),
        }

        W1251 MayNotReturn(name: Text) => {
            en: "{name} can reach its end without returning a value",
            es: "{name} puede llegar a su final sin devolver un valor",
        }
        W1252 WideLiteral(value: i32) => {
            en: "{value} does not fit in 16 bits, and will wrap around",
            es: "{value} no cabe en 16 bits y se desbordará",
            help: text!(
                "in dialect `pl2` the largest integer is 32767",
                "en el dialecto `pl2` el mayor entero es 32767"
            ),
        }
    }
}

impl CesError {
    pub(crate) fn order_in_blocks() -> Text {
        text!(
            "a block has its types first, then its variables, then its statements",
            "un bloque lleva primero sus tipos, luego sus variables y después sus sentencias"
        )
    }
}
