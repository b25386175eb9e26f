//! What can be wrong with a Micro program or dialect file, besides the faults that all languages share.

use pl1_core::{Text, text};

pub(crate) const LONGEST_NAME: usize = 32;

pl1_core::faults! {
    pub(crate) enum MicroError {
        E2001 HalfAssignment(half: Text) => {
            en: "{half} alone is not a token",
            es: "{half} por sí solo no es un token",
            help: text!(
                "an assignment is written `:=`, with no space inside",
                "la asignación se escribe `:=`, sin espacio en medio"
            ),
        }
        E2002 Comment => {
            en: "Micro has no comments",
            es: "Micro no tiene comentarios",
        }
        E2003 ForeignAssignment { written: Text, own: Text } => {
            en: "{written} is not the assignment of this edition",
            es: "{written} no es la asignación de esta edición",
            help: text!("write {own}", "escribe {own}"),
        }
        E2201 LongName(length: usize) => {
            en: "this name has {length} characters, and the limit is {LONGEST_NAME}",
            es: "este nombre tiene {length} caracteres y el límite es {LONGEST_NAME}",
        }
        W2251 NeverSet(name: Text) => {
            en: "{name} is used before it is given a value",
            es: "{name} se usa antes de recibir un valor",
            help: text!(
                "assign it or `leer` it first",
                "asígnale un valor o léela antes con `leer`"
            ),
        }

        E7221 NoLanguage => {
            en: "this dialect file does not say that it is Micro's",
            es: "este fichero de dialecto no dice que es de Micro",
            help: text!(
                "start it with the line `language = \"micro\"`",
                "empiézalo con la línea `language = \"micro\"`"
            ),
        }
        E7222 Contradiction(why: Text) => {
            en: "this edition cannot be built: {why}",
            es: "no se puede construir esta edición: {why}",
        }
    }
}
