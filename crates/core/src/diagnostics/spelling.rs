//! Guessing what a misspelt or a foreign word was meant to be.

use crate::{Text, text};

/// The candidate that `word` most looks like a slip for, if any does. A slip is a letter added,
/// dropped, changed or swapped with the next (the optimal string alignment distance).
///
/// ```
/// use pl1_core::spelling::closest;
///
/// assert_eq!(closest("wihle", ["for", "while"]), Some("while"));
/// assert_eq!(closest("x", ["y"]), None);
/// ```
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_COMPARED: usize = 64;
    let allowed = match word.len() {
        0..=2 => 0,
        3..=6 => 1,
        7..=LONGEST_COMPARED => 2,
        _ => return None,
    };
    let lower = word.to_lowercase();
    candidates
        .into_iter()
        .filter(|&candidate| candidate != word && candidate.len().abs_diff(word.len()) <= allowed)
        .map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// Words that mean the same, in programming languages and in plain Spanish.
#[rustfmt::skip]
const SYNONYMS: &[&[&str]] = &[
    &["if", "si"],
    &["then", "entonces"],
    &["else", "sino", "otherwise"],
    &["while", "mientras", "mientrasque"],
    &["do", "hacer", "haz", "repetir", "repeat"],
    &["for", "para", "desde"],
    &["to", "hasta"],
    &["switch", "alternativas", "segun", "elegir", "seleccionar", "opciones"],
    &["case", "caso", "opcion"],
    &["default", "pordefecto", "defecto", "predeterminado"],
    &["break", "corte", "romper", "rompe", "salir", "cortar", "parar"],
    &["return", "devuelve", "devolver", "retorna", "retornar", "retorno", "regresa", "regresar"],
    &["function", "funcion", "func", "fun", "fn", "def"],
    &["procedure", "procedimiento", "proc"],
    &["process", "proceso", "thread", "hebra", "hilo"],
    &["program", "programa"],
    &["begin", "inicio", "comienzo", "comenzar", "empezar", "iniciar", "principio"],
    &["end", "fin", "final", "terminar"],
    &["let", "var", "variable", "declarar", "definir", "declare", "dcl"],
    &["const", "#constante", "constant"],
    &["typedef", "tipo", "type"],
    &["int", "integer", "entero", "entera", "number", "numero"],
    &["float", "real", "double", "flotante"],
    &["bool", "boolean", "logico", "booleano"],
    &["string", "cadena", "str", "texto"],
    &["char", "caracter"],
    &["void", "vacio", "nada"],
    &["array", "vector", "arreglo"],
    &["semaphore", "semaforo", "sem"],
    &["true", "verdadero", "cierto"],
    &["false", "falso"],
    &["print", "write", "output", "echo", "alert", "put", "puts", "println", "writeln", "escribe",
      "escribir", "imprime", "imprimir", "mostrar", "muestra", "salida"],
    &["read", "input", "prompt", "get", "scanf", "readln", "leer", "lee", "ingresar", "entrada"],
    &["wait", "esperar", "espera"],
    &["signal", "senal", "senalar"],
    &["sleep", "dormir", "delay"],
    &["system", "sistema"],
    &["block", "bloque"],
    &["channel", "canal"],
    &["state", "estado"],
    &["task", "tarea"],
    &["timer", "temporizador"],
];

/// The first of `keywords` that means what `word` does, in another language or in plain Spanish.
///
/// ```
/// use pl1_core::spelling::synonym;
///
/// assert_eq!(synonym("devolver", ["if", "return"]), Some("return"));
/// assert_eq!(synonym("total", ["if", "return"]), None);
/// ```
#[doc(hidden)]
pub fn synonym<'a>(word: &str, keywords: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let group = SYNONYMS.iter().find(|group| has(group, word))?;
    let meant: Vec<&str> =
        keywords.into_iter().filter(|&it| it != word && has(group, it)).collect();
    let in_other_case = meant.iter().find(|keyword| keyword.eq_ignore_ascii_case(word));
    in_other_case.or(meant.first()).copied()
}

/// Whether `word` is a keyword of some language, or its plain Spanish.
pub(crate) fn has_known_meaning(word: &str) -> bool {
    SYNONYMS.iter().any(|group| has(group, word))
}

/// Whether `word` is in `group`, in any letter case.
pub(crate) fn has(group: &[&str], word: &str) -> bool {
    group.iter().any(|it| it.eq_ignore_ascii_case(word))
}

/// "did you mean ...?", if some candidate is close to `word`.
pub fn suggest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<Text> {
    closest(word, candidates).map(|meant| did_you_mean(word, meant))
}

/// The advice for someone who wrote `word` for `meant`.
pub fn did_you_mean(word: &str, meant: &str) -> Text {
    let written = Text::code(word);
    let shown = Text::code(meant);
    if word.eq_ignore_ascii_case(meant) {
        text!(
            "letter case matters: write {shown}, not {written}",
            "las mayúsculas importan: escribe {shown}, no {written}"
        )
    } else {
        text!(
            "did you mean {shown} instead of {written}?",
            "¿querías escribir {shown} en lugar de {written}?"
        )
    }
}
