//! The faults that all languages share.

use crate::{MAX_NESTING, Text, text};

crate::faults! {
    /// A fault that more than one language can have. Each [`Text`] is ready to stand in a sentence.
    #[derive(Clone)]
    #[non_exhaustive]
    pub enum SharedError {
        E0001 StrayCharacter(character: Text) => {
            en: "unexpected character {character}",
            es: "carácter inesperado {character}",
        }
        E0002 UnclosedString => {
            en: "this string is never closed",
            es: "esta cadena no se cierra",
        }
        E0003 UnclosedComment => {
            en: "this comment is never closed",
            es: "este comentario no se cierra",
        }
        E0004 NumberTooLarge { number: Text, limit: u64 } => {
            en: "the number {number} is too large: the limit is {limit}",
            es: "el número {number} es demasiado grande: el límite es {limit}",
        }
        E0005 MalformedNumber(number: Text) => {
            en: "{number} is not a valid number",
            es: "{number} no es un número válido",
        }
        E0006 ForeignComment(style: Text) => {
            en: "this language has no {style} comments",
            es: "este lenguaje no tiene comentarios {style}",
        }

        E0101 Unexpected { expected: Text, found: Text } => {
            en: "expected {expected}, found {found}",
            es: "se esperaba {expected}, pero se encontró {found}",
        }
        E0102 TooDeep => {
            en: "nested more than {MAX_NESTING} levels deep, which is the limit",
            es: "hay más de {MAX_NESTING} niveles anidados, que es el límite",
            help: text!(
                "move the inner part to a variable or a function of its own",
                "lleva la parte interior a una variable o a una función propia"
            ),
        }
        E0103 Empty => {
            en: "the program is empty",
            es: "el programa está vacío",
        }

        E0201 Undeclared(name: Text) => {
            en: "{name} is not declared",
            es: "no se ha declarado {name}",
        }
        E0202 Redeclared(name: Text) => {
            en: "{name} is already declared in this scope",
            es: "{name} ya se ha declarado en este ámbito",
        }
        E0203 WrongRole { name: Text, is: Text, expected: Text } => {
            en: "{name} is {is}, not {expected}",
            es: "{name} es {is}, no {expected}",
        }
        E0204 ArgumentCount { name: Text, takes: usize, given: usize } => {
            with arguments = Text::count(*takes, &Text::new("argument", "argumento")),
            en: "{name} takes {arguments}, but this call passes {given}",
            es: "{name} recibe {arguments}, pero esta llamada pasa {given}",
        }
        E0205 NoValue(name: Text) => {
            en: "{name} returns no value",
            es: "{name} no devuelve ningún valor",
        }
        E0206 TypeMismatch { expected: Text, found: Text } => {
            en: "expected {expected}, found {found}",
            es: "se esperaba {expected}, pero se encontró {found}",
        }
        E0207 BadOperands { operator: Text, operands: Text } => {
            en: "{operator} cannot be applied to {operands}",
            es: "{operator} no se puede aplicar a {operands}",
        }
        E0208 RepeatedCase(value: i64) => {
            en: "the case {value} is repeated",
            es: "el caso {value} está repetido",
        }
    }
}
