//! What can be wrong with a cES program, besides the faults that all languages share.

use pl1_core::{Code, Fault, Text, text};

#[derive(Debug, thiserror::Error)]
pub(crate) enum CesError {
    #[error("a string cannot hold {0}")]
    CharacterInString(Text),
    #[error("this `*/` closes no comment")]
    StrayCommentCloser,

    #[error("the program has no `principal`")]
    NoPrincipal,
    #[error("only a variable or an element of a vector can be assigned")]
    NotAssignable,
    #[error("a constant can only be declared at the start of the program")]
    LateConstant,
    #[error("this declaration comes too late in its block")]
    LateDeclaration,
    #[error("a function cannot be declared inside another")]
    NestedFunction,
    #[error("this declaration is out of order")]
    OutOfOrder,

    #[error("the type {0} would hide another type")]
    TypeHidesType(Text),
    #[error("a vector needs at least one element")]
    EmptyVector,
    #[error("index {index} is outside {vector}, whose indices go from 0 to {last}")]
    IndexOutOfRange { vector: Text, index: i32, last: i32 },
    #[error("the vector {0} cannot be used as a whole")]
    WholeVector(Text),
    #[error("{0} is a `vacio` function, so it cannot return a value")]
    ReturnsValue(Text),
    #[error("{0} is an `entero` function, so its `devuelve` needs a value")]
    ReturnsNothing(Text),
    #[error("{0} is an `entero` function, but has no `devuelve`")]
    NeverReturns(Text),
    #[error("the result of {0} is not used")]
    DroppedResult(Text),

    #[error("{0} can reach its end without returning a value")]
    MayNotReturn(Text),
    #[error("{0} does not fit in 16 bits, and will wrap around")]
    WideLiteral(i32),
}

impl CesError {
    pub(crate) fn order_in_blocks() -> Text {
        text!(
            "a block has its types first, then its variables, then its statements",
            "un bloque lleva primero sus tipos, luego sus variables y después sus sentencias"
        )
    }
}

impl Fault for CesError {
    fn code(&self) -> Code {
        match self {
            Self::CharacterInString(_) => Code::error(1001),
            Self::StrayCommentCloser => Code::error(1002),
            Self::NoPrincipal => Code::error(1101),
            Self::NotAssignable => Code::error(1102),
            Self::LateConstant => Code::error(1103),
            Self::LateDeclaration => Code::error(1104),
            Self::NestedFunction => Code::error(1105),
            Self::OutOfOrder => Code::error(1106),
            Self::TypeHidesType(_) => Code::error(1201),
            Self::EmptyVector => Code::error(1202),
            Self::IndexOutOfRange { .. } => Code::error(1203),
            Self::WholeVector(_) => Code::error(1204),
            Self::ReturnsValue(_) => Code::error(1205),
            Self::ReturnsNothing(_) => Code::error(1206),
            Self::NeverReturns(_) => Code::error(1207),
            Self::DroppedResult(_) => Code::error(1208),
            Self::MayNotReturn(_) => Code::warning(1251),
            Self::WideLiteral(_) => Code::warning(1252),
        }
    }

    fn spanish(&self) -> String {
        match self {
            Self::CharacterInString(character) => {
                format!("una cadena no puede contener {character:#}")
            }
            Self::StrayCommentCloser => "este `*/` no cierra ningún comentario".into(),
            Self::NoPrincipal => "el programa no tiene `principal`".into(),
            Self::NotAssignable => {
                "solo se puede asignar a una variable o a un elemento de un vector".into()
            }
            Self::LateConstant => {
                "una constante solo se puede declarar al principio del programa".into()
            }
            Self::LateDeclaration => "esta declaración llega demasiado tarde en su bloque".into(),
            Self::NestedFunction => "no se puede declarar una función dentro de otra".into(),
            Self::OutOfOrder => "esta declaración está fuera de orden".into(),
            Self::TypeHidesType(name) => format!("el tipo {name} ocultaría otro tipo"),
            Self::EmptyVector => "un vector necesita al menos un elemento".into(),
            Self::IndexOutOfRange { vector, index, last } => {
                format!(
                    "el índice {index} queda fuera de {vector}, cuyos índices van de 0 a {last}"
                )
            }
            Self::WholeVector(name) => format!("el vector {name} no se puede usar como un todo"),
            Self::ReturnsValue(name) => {
                format!("{name} es una función `vacio`, así que no puede devolver un valor")
            }
            Self::ReturnsNothing(name) => {
                format!("{name} es una función `entero`, así que su `devuelve` necesita un valor")
            }
            Self::NeverReturns(name) => {
                format!("{name} es una función `entero`, pero no tiene `devuelve`")
            }
            Self::DroppedResult(name) => format!("el resultado de {name} no se usa"),
            Self::MayNotReturn(name) => {
                format!("{name} puede llegar a su final sin devolver un valor")
            }
            Self::WideLiteral(value) => format!("{value} no cabe en 16 bits y se desbordará"),
        }
    }

    fn help(&self) -> Option<Text> {
        Some(match self {
            Self::CharacterInString(_) => text!(
                "dialect `pl1` allows only ASCII letters, digits and spaces; `--dialect pl2` allows the rest",
                "el dialecto `pl1` solo admite letras ASCII, dígitos y espacios; `--dialect pl2` admite lo demás"
            ),
            Self::NoPrincipal => text!(
                "a program starts running at `vacio principal() {{ ... }}`",
                "un programa empieza a ejecutarse en `vacio principal() {{ ... }}`"
            ),
            Self::LateDeclaration => Self::order_in_blocks(),
            Self::NestedFunction => text!(
                "move it out, or close the earlier function with `}}`",
                "llévala al nivel global, o cierra la función anterior con `}}`"
            ),
            Self::OutOfOrder => text!(
                "dialect `pl2` wants constants, types, variables, functions, and `principal` last",
                "el dialecto `pl2` pide constantes, tipos, variables, funciones y `principal` al final"
            ),
            Self::NeverReturns(_) => text!(
                "add a `devuelve` with its result, or declare it `vacio`",
                "añade un `devuelve` con su resultado, o declárala `vacio`"
            ),
            Self::WideLiteral(_) => text!(
                "in dialect `pl2` the largest integer is 32767",
                "en el dialecto `pl2` el mayor entero es 32767"
            ),
            Self::WholeVector(_) => text!(
                "work on one element at a time, as in `v[0]`",
                "trabaja con un elemento cada vez, como en `v[0]`"
            ),
            Self::DroppedResult(_) => text!(
                "in dialect `pl2` only a `vacio` call is a statement: assign the result",
                "en el dialecto `pl2` solo una llamada `vacio` es una sentencia: asigna el resultado"
            ),
            _ => return None,
        })
    }
}
