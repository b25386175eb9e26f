//! What can be wrong with a Micro program, besides the faults that all languages share.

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
    }
}
