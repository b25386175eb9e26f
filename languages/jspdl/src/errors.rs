//! What can be wrong with a JS-PDL program or dialect, besides the faults that all languages share.

use pl1_core::{Code, Fault, Text, text};

use crate::dialect::{Dialect, Feature};

pub(crate) const LONGEST_STRING: usize = 64;

#[derive(Debug, thiserror::Error)]
pub(crate) enum JspdlError {
    #[error("{0}")]
    TokenOff(Text),
    #[error("this string has {0} characters, and the limit is {LONGEST_STRING}")]
    LongString(usize),

    #[error("{0}")]
    SyntaxOff(Text),
    #[error("a function cannot be declared inside a block")]
    NestedFunction,

    #[error("{0} can only stand inside a function")]
    ReturnOutside(Text),
    #[error("{0} is declared to return nothing, so it cannot return a value")]
    ReturnsValue(Text),
    #[error("{function} must return a value of type {returns}")]
    ReturnsNothing { function: Text, returns: Text },
    #[error("{0} can only stand inside a loop or a `switch`")]
    BreakOutside(Text),
    #[error("{statement} does not take a value of type {found}")]
    BooleanInOut { statement: Text, found: Text },

    #[error("the program is empty")]
    Empty,

    #[error("the keyword {word} is used twice: the key `{key}` has it too")]
    KeywordTwice { word: Text, key: &'static str },
    #[error("this dialect can have no grammar: {0}")]
    NoGrammar(Text),
}

impl Dialect {
    /// Says that `feature` is off, in the words of a dialect file.
    pub(crate) fn lacks(&self, feature: Feature) -> Text {
        let (setting, name) = (feature.setting(), Text::code(&self.name));
        let option = match setting.value {
            Some(value) => text!("`{value}` of `{}`", "`{value}` de `{}`", setting.key),
            None => Text::code(setting.key),
        };
        text!(
            "the option {option} is off in dialect {name}",
            "la opción {option:#} está desactivada en el dialecto {name}"
        )
    }
}

impl Fault for JspdlError {
    fn code(&self) -> Code {
        match self {
            Self::TokenOff(_) => Code::error(3001),
            Self::LongString(_) => Code::error(3002),
            Self::SyntaxOff(_) => Code::error(3101),
            Self::NestedFunction => Code::error(3102),
            Self::ReturnOutside(_) => Code::error(3201),
            Self::ReturnsValue(_) => Code::error(3202),
            Self::ReturnsNothing { .. } => Code::error(3203),
            Self::BreakOutside(_) => Code::error(3204),
            Self::BooleanInOut { .. } => Code::error(3205),
            Self::Empty => Code::warning(3251),
            Self::KeywordTwice { .. } => Code::error(7203),
            Self::NoGrammar(_) => Code::error(7204),
        }
    }

    fn spanish(&self) -> String {
        match self {
            Self::TokenOff(message) | Self::SyntaxOff(message) => format!("{message:#}"),
            Self::LongString(length) => {
                format!("esta cadena tiene {length} caracteres y el límite es {LONGEST_STRING}")
            }
            Self::NestedFunction => "no se puede declarar una función dentro de un bloque".into(),
            Self::ReturnOutside(keyword) => {
                format!("{keyword} solo puede ir dentro de una función")
            }
            Self::ReturnsValue(name) => {
                format!("{name} se declaró sin resultado, así que no puede devolver un valor")
            }
            Self::ReturnsNothing { function, returns } => {
                format!("{function} debe devolver un valor de tipo {returns}")
            }
            Self::BreakOutside(keyword) => {
                format!("{keyword} solo puede ir dentro de un bucle o de un `switch`")
            }
            Self::BooleanInOut { statement, found } => {
                format!("{statement} no admite un valor de tipo {found}")
            }
            Self::Empty => "el programa está vacío".into(),
            Self::KeywordTwice { word, key } => {
                format!(
                    "la palabra reservada {word} se usa dos veces: la clave `{key}` también la tiene"
                )
            }
            Self::NoGrammar(why) => format!("este dialecto no puede tener gramática: {why:#}"),
        }
    }

    fn help(&self) -> Option<Text> {
        matches!(self, Self::NestedFunction).then(|| {
            text!(
                "move it out, or close the earlier block with `}}`",
                "sácala fuera, o cierra el bloque anterior con `}}`"
            )
        })
    }
}
