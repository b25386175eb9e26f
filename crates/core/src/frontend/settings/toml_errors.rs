//! The messages of the TOML parser, which speaks only English, in both locales.

use crate::{Locale, Text};

/// The Spanish for a message that holds some words. The first row that fits is taken.
const MISTAKES: &[(&str, &str)] = &[
    ("duplicate key", "la clave está repetida"),
    ("cannot extend", "esa clave ya tiene un valor que no admite más claves"),
    ("recurs", "hay demasiados niveles de anidamiento"),
    ("must be quoted", "las cadenas van entre comillas"),
    ("opening quote", "faltan las comillas de apertura"),
    ("keys cannot be empty", "falta la clave"),
    ("keys cannot be", "una clave no puede ocupar varias líneas"),
    ("unquoted key", "la clave necesita comillas"),
    ("key with no value", "la clave no tiene valor"),
    ("escape", "la secuencia de escape no es válida"),
    ("unicode", "la secuencia de escape no es válida"),
    ("string", "la cadena está mal escrita"),
    ("missing value", "falta el valor"),
    ("missing key", "falta la clave"),
    ("missing comma", "falta una coma"),
    ("extra comma", "sobra una coma"),
    ("missing assignment", "falta un `=`"),
    ("extra assignment", "sobra un `=`"),
    ("extra `=`", "sobra un `=`"),
    ("unexpected `=`", "sobra un `=`"),
    ("unclosed array table", "la tabla no está cerrada"),
    ("unclosed array", "la lista no está cerrada"),
    ("unclosed", "la tabla no está cerrada"),
    ("array opening", "la lista no está abierta"),
    ("table open", "la tabla no está abierta"),
    ("comment", "el comentario está mal escrito"),
    ("carriage return", "hay un retorno de carro suelto"),
    ("leading zero", "un número no puede empezar por cero"),
    ("boolean", "el valor lógico está mal escrito"),
    ("date", "la fecha está mal escrita"),
    ("number", "el número está mal escrito"),
    ("float", "el número está mal escrito"),
    ("digits", "el número está mal escrito"),
    ("radix", "el número está mal escrito"),
    ("sign", "el número está mal escrito"),
    ("unexpected", "aquí sobra algo"),
];

/// The Spanish for what the parser expected, where it does not quote that.
const EXPECTATIONS: &[(&str, &str)] = &[
    ("newline", "un salto de línea"),
    ("key", "una clave"),
    ("value", "un valor"),
    ("digits", "cifras"),
    ("letters", "letras"),
    ("numbers", "cifras"),
];

/// `message` is a mistake, perhaps followed by ", expected" and a list.
pub(super) fn described(message: &str) -> Text {
    let (mistake, expected) = message.split_once(", expected ").unwrap_or((message, ""));
    let known = MISTAKES.iter().find(|(words, _)| mistake.contains(words));
    let mut spanish = known.map_or("aquí hay algo mal escrito", |row| row.1).to_owned();
    let expected: Vec<Text> = expected.split(", ").filter_map(expectation).collect();
    if !expected.is_empty() {
        spanish += "; se esperaba ";
        spanish += Text::either(expected).get(Locale::Spanish);
    }
    Text::owned(message.into(), spanish)
}

fn expectation(english: &str) -> Option<Text> {
    if english.starts_with('`') {
        return Some(Text::plain(english));
    }
    EXPECTATIONS.iter().find(|row| row.0 == english).map(|row| Text::new(row.0, row.1))
}

#[cfg(test)]
mod tests {
    use toml::de::DeTable;

    use super::*;

    #[test]
    fn the_usual_mistakes_have_their_spanish() {
        for (file, spanish) in [
            ("a = 1\na = 2", "la clave está repetida"),
            ("a = hola", "las cadenas van entre comillas"),
            ("a = \"hola", "la cadena está mal escrita; se esperaba `\"`"),
            ("a", "la clave no tiene valor; se esperaba `=`"),
            ("[a", "la tabla no está cerrada; se esperaba `]`"),
            ("a = [1", "la lista no está cerrada; se esperaba `]`"),
            ("a = [\"x\" \"y\"]", "falta una coma; se esperaba `,`"),
        ] {
            let error = DeTable::parse(file).unwrap_err();
            let text = described(error.message());
            assert_eq!(text.get(Locale::English), error.message());
            assert_eq!(text.get(Locale::Spanish), spanish);
        }
    }
}
