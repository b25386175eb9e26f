//! What a page calls the kinds of scope and of symbol, which artefacts always name in English.

use pl1_core::Locale;

const SPANISH: &[(&str, &str)] = &[
    ("block", "bloque"),
    ("constant", "constante"),
    ("continuous", "señal continua"),
    ("environment", "entorno"),
    ("for", "bucle"),
    ("function", "función"),
    ("input", "entrada"),
    ("label", "etiqueta"),
    ("name", "nombre"),
    ("parameter", "parámetro"),
    ("path", "ruta"),
    ("priority", "entrada prioritaria"),
    ("procedure", "procedimiento"),
    ("process", "proceso"),
    ("save", "señal guardada"),
    ("signal", "señal"),
    ("signallist", "lista de señales"),
    ("sort", "tipo"),
    ("spontaneous", "transición espontánea"),
    ("state", "estado"),
    ("synonym", "sinónimo"),
    ("system", "sistema"),
    ("timer", "temporizador"),
    ("type", "tipo"),
];

/// A kind that is not listed, such as `variable` or `global`, keeps its name.
pub(super) fn title(kind: &'static str, locale: Locale) -> &'static str {
    match locale {
        Locale::Spanish => SPANISH.iter().find(|row| row.0 == kind).map_or(kind, |row| row.1),
        _ => kind,
    }
}
