//! How names and text are spelt in C. A name gets a prefix and a number, so none is a word of C.

use crate::model::{Shape, SignalId, SortId, SynonymId, System, UnitId, VariableId};

/// The most of a name that is kept.
const LONGEST: usize = 40;

pub(super) fn identifier(prefix: &str, number: usize, name: &str) -> String {
    let safe = name.chars().take(LONGEST).map(|c| if c.is_ascii_alphanumeric() { c } else { '_' });
    format!("{prefix}{number}_{}", safe.collect::<String>())
}

pub(super) fn sort(system: &System, id: SortId) -> String {
    identifier("sort", id.0, &system[id].name)
}

pub(super) fn signal(system: &System, id: SignalId) -> String {
    identifier("signal", id.0, &system[id].name)
}

pub(super) fn synonym(system: &System, id: SynonymId) -> String {
    identifier("synonym", id.0, &system[id].name)
}

pub(super) fn unit(system: &System, id: UnitId) -> String {
    identifier("unit", id.0, &system[id].name)
}

pub(super) fn variable(system: &System, id: VariableId) -> String {
    identifier("var", id.0, &system[id].name)
}

/// The C type of a sort's values. With `_slot` after it, that of a place that may hold one.
pub(super) fn value_type(system: &System, id: SortId) -> String {
    match system.shape(id) {
        Shape::Boolean => "sdl_boolean".into(),
        Shape::Real => "sdl_real".into(),
        Shape::Struct(_) => identifier("struct", system.base(id).0, &system[system.base(id)].name),
        Shape::String(_) | Shape::Powerset(_) | Shape::Array { .. } => "sdl_list".into(),
        _ => "sdl_integer".into(),
    }
}

/// A C string. `?` is escaped so that no trigraph forms.
pub(super) fn string(text: &str) -> String {
    let escape = |byte: u8| match byte {
        b'"' | b'\\' | b'?' => format!("\\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).into(),
        _ => format!("\\{byte:03o}"),
    };
    format!("\"{}\"", text.bytes().map(escape).collect::<String>())
}

/// A name as the simulator shows it.
pub(super) fn shown(name: &str) -> String {
    string(&name.chars().take(4 * LONGEST).collect::<String>())
}
