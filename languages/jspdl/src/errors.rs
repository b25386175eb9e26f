//! What can be wrong with a JS-PDL program or dialect, besides the faults that all languages share.

use pl1_core::{Text, text};

use crate::dialect::{Dialect, Feature};

pub(crate) const LONGEST_STRING: usize = 64;

pl1_core::faults! {
    pub(crate) enum JspdlError {
        E3001 TokenOff(message: Text) => {
            en: "{message}",
            es: "{message}",
        }
        E3002 LongString(length: usize) => {
            en: "this string has {length} characters, and the limit is {LONGEST_STRING}",
            es: "esta cadena tiene {length} caracteres y el límite es {LONGEST_STRING}",
        }

        E3101 SyntaxOff(message: Text) => {
            en: "{message}",
            es: "{message}",
        }
        E3102 NestedFunction => {
            en: "a function cannot be declared inside a block",
            es: "no se puede declarar una función dentro de un bloque",
            help: text!(
                "move it out, or close the earlier block with `}}`",
                "sácala fuera, o cierra el bloque anterior con `}}`"
            ),
        }

        E3201 ReturnOutside(keyword: Text) => {
            en: "{keyword} can only stand inside a function",
            es: "{keyword} solo puede ir dentro de una función",
        }
        E3202 ReturnsValue(name: Text) => {
            en: "{name} is declared to return nothing, so it cannot return a value",
            es: "{name} se declaró sin resultado, así que no puede devolver un valor",
        }
        E3203 ReturnsNothing { function: Text, returns: Text } => {
            en: "{function} must return a value of type {returns}",
            es: "{function} debe devolver un valor de tipo {returns}",
        }
        E3204 BreakOutside(keyword: Text) => {
            en: "{keyword} can only stand inside a loop or a `switch`",
            es: "{keyword} solo puede ir dentro de un bucle o de un `switch`",
        }
        E3205 BooleanInOut { statement: Text, found: Text } => {
            en: "{statement} does not take a value of type {found}",
            es: "{statement} no admite un valor de tipo {found}",
        }

        W3251 Empty => {
            en: "the program is empty",
            es: "el programa está vacío",
        }
        W3252 NeverSet(name: Text) => {
            en: "{name} is not declared and is never given a value, so it is a global that is always 0",
            es: "{name} no se declara ni recibe ningún valor, así que es una global que siempre vale 0",
        }

        E7203 KeywordTwice { word: Text, key: &'static str } => {
            en: "the keyword {word} is used twice: the key `{key}` has it too",
            es: "la palabra reservada {word} se usa dos veces: la clave `{key}` también la tiene",
        }
        E7204 NoGrammar(why: Text) => {
            en: "this dialect can have no grammar: {why}",
            es: "este dialecto no puede tener gramática: {why}",
        }
    }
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
            "la opción {option} está desactivada en el dialecto {name}"
        )
    }
}
