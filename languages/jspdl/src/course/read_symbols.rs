//! Reads a student's symbol tables.

use std::borrow::Cow;

use pl1_core::listing::{self, ListedTable, Listing};
use pl1_core::{Entry, Span, Text, text};

use crate::ast::Type;
use crate::dialect::Dialect;

const FUNCTION: &str = "funcion";

/// The name that pl1 gives each type, then those that students do.
const SYNONYMS: &[&[&str]] = &[
    &["entero", "ent", "entera", "int", "integer", "number", "num", "numero"],
    &["real", "float", "flotante"],
    &["logico", "log", "logica", "bool", "boolean", "booleano", "booleana"],
    &["cadena", "cad", "string", "str"],
    &["vacio", "vac", "void", "empty", "vacia", "nulo", "ninguno", "", "null", "none"],
    &[FUNCTION, "fun", "func", "function"],
];

/// The course's name for an attribute, from the [`skeleton`] of a student's. Students shorten and
/// join a few words in many ways, so it goes by the words.
fn official_name(name: &str) -> Option<&'static str> {
    let has = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
    let is_of_parameters = has(&["param", "arg"]);
    let is_type = has(&["tipo", "type"]);
    if has(&["modo", "mode", "paso"]) {
        None
    } else if is_of_parameters && is_type {
        Some("TipoParam")
    } else if is_of_parameters {
        let is_count = name.starts_with('n') && !has(&["nom", "name"]);
        (is_count || has(&["cant", "count"])).then_some("numParam")
    } else if (is_type && has(&["ret", "dev"])) || ["retorno", "return", "devuelve"].contains(&name)
    {
        Some("TipoRetorno")
    } else if matches!(name, "tipo" | "type") {
        Some("Tipo")
    } else if name.starts_with("desp") || name == "offset" {
        Some("Despl")
    } else {
        (name.starts_with("etiq") || name == "label").then_some("EtiqFuncion")
    }
}

struct Reader<'d> {
    dialect: &'d Dialect,
    listing: Listing<ListedTable>,
    line: u32,
    draft: Option<Draft>,
}

/// A symbol whose attributes are still coming.
#[derive(Default)]
struct Draft {
    line: u32,
    name: String,
    data_type: Option<String>,
    offset: Option<u64>,
    parameter_count: Option<usize>,
    parameters: Vec<(usize, String)>,
    returns: Option<String>,
    has_label: bool,
}

pub(crate) fn read_symbols(text: &str, dialect: &Dialect) -> Listing<ListedTable> {
    let mut reader = Reader { dialect, listing: Listing::default(), line: 0, draft: None };
    for (number, line) in listing::lines(text) {
        reader.line = number;
        if reader.read(without_comments(line).trim()).is_none() {
            reader.listing.unreadable.push(number);
        }
    }
    reader.finish_symbol();
    reader.listing
}

fn without_comments(line: &str) -> Cow<'_, str> {
    if !line.contains('(') {
        return line.into();
    }
    let (mut is_quoted, mut depth) = (false, 0);
    let is_kept = |&c: &char| {
        let was_comment = depth > 0;
        match c {
            '\'' | '"' if !was_comment => is_quoted = !is_quoted,
            '(' if !is_quoted => depth += 1,
            ')' if was_comment => depth -= 1,
            _ => {}
        }
        !was_comment && depth == 0
    };
    line.chars().filter(is_kept).collect::<String>().into()
}

fn unquoted(value: &str) -> &str {
    value.trim().trim_matches(['\'', '"']).trim()
}

/// The letters and digits of a word, in lower case and with no accents, so that `Tipo de retorno`
/// and `tipo_retorno` are one name.
fn skeleton(written: &str) -> String {
    let bare = |letter: char| match letter {
        'á' => 'a',
        'é' => 'e',
        'í' => 'i',
        'ó' => 'o',
        'ú' => 'u',
        other => other,
    };
    let lower = written.to_lowercase();
    let words = lower.split([' ', '\t', '_']).filter(|word| !matches!(*word, "de" | "del"));
    words.flat_map(str::chars).map(bare).filter(char::is_ascii_alphanumeric).collect()
}

impl Reader<'_> {
    fn depart(&mut self, how: Text) {
        self.listing.depart(self.line, how);
    }

    fn read(&mut self, line: &str) -> Option<()> {
        if let Some(attribute) = line.strip_prefix('+') {
            let (name, value) = attribute.split_once([':', '='])?;
            self.attribute(name.trim(), value.trim())?;
        } else if let Some(symbol) = line.strip_prefix('*') {
            self.finish_symbol();
            let name = unquoted(symbol.split_once(':').map_or(symbol, |(_, name)| name));
            self.draft = Some(Draft { line: self.line, name: name.into(), ..Draft::default() });
        } else if let Some((title, number)) = line.rsplit_once('#') {
            self.finish_symbol();
            self.heading(title, number.trim_end_matches(':').trim().parse().ok()?);
        } else if !line.chars().all(|c| c.is_whitespace() || matches!(c, '-' | '=' | '_')) {
            line.trim_end_matches([':', ' ']).eq_ignore_ascii_case("atributos").then_some(())?;
        }
        Some(())
    }

    fn heading(&mut self, title: &str, number: u64) {
        if !title.chars().all(|c| c.is_ascii_alphanumeric() || c.is_ascii_whitespace()) {
            self.depart(text!(
                "a title has more than ASCII letters and digits",
                "un título no tiene solo letras ASCII y dígitos"
            ));
        }
        let mut table = ListedTable::default();
        table.line = self.line;
        table.number = number;
        table.title = unquoted(title.split_whitespace().last().unwrap_or_default()).into();
        self.listing.items.push(table);
    }

    fn attribute(&mut self, written: &str, value: &str) -> Option<()> {
        let is_digit = |c: char| c.is_ascii_digit();
        let numbered = skeleton(written);
        let name = numbered.trim_end_matches(is_digit);
        let position = numbered[name.len()..].parse().ok();
        let as_type = self.type_named(unquoted(value));
        // One attribute may list the types of all the parameters.
        let as_types: Vec<String> = value.split(',').map(|it| self.type_named(it)).collect();
        let (draft, number) = (self.draft.as_mut()?, unquoted(value).parse::<u64>().ok());
        let Some(official) = official_name(name) else { return Some(()) };
        match official {
            "Tipo" => draft.data_type = Some(as_type),
            "Despl" => draft.offset = number,
            "numParam" => draft.parameter_count = number.map(|count| count as usize),
            "TipoRetorno" => draft.returns = Some(as_type),
            "EtiqFuncion" => draft.has_label = as_type != Type::Void.name(),
            _ => {
                for as_type in as_types.into_iter().filter(|it| it != Type::Void.name()) {
                    draft.parameters.push((position.unwrap_or(draft.parameters.len()), as_type));
                }
                if position.is_none_or(|position| position == 0) {
                    self.depart(text!(
                        "parameters are not numbered from 1",
                        "los parámetros no se numeran desde 1"
                    ));
                }
            }
        }
        let name = written.trim_end_matches(is_digit).to_lowercase();
        if !official.eq_ignore_ascii_case(&name) {
            let name = Text::code(&name);
            self.depart(text!("{name} stands for `{official}`", "{name} hace de `{official}`"));
        } else if number.is_some() && value.starts_with(['\'', '"']) {
            self.depart(text!("a number is in quotes", "un número va entre comillas"));
        }
        Some(())
    }

    fn type_named(&self, word: &str) -> String {
        let whole = skeleton(word);
        let word = ["tipo", "type"].iter().find_map(|it| whole.strip_prefix(it)).unwrap_or(&whole);
        let types = [Type::Int, Type::Float, Type::Boolean, Type::String, Type::Void];
        let of_dialect = || {
            types
                .into_iter()
                .find(|it| skeleton(self.dialect.spelling(it.keyword())) == word)
                .map(Type::name)
        };
        let known = SYNONYMS.iter().find(|names| names.contains(&word)).map(|names| names[0]);
        known.or_else(of_dialect).unwrap_or(word).to_owned()
    }

    fn finish_symbol(&mut self) {
        let Some(mut draft) = self.draft.take() else { return };
        let has_signature = draft.parameter_count.is_some()
            || draft.returns.is_some()
            || !draft.parameters.is_empty();
        let is_plain_type = draft.data_type.as_deref().is_some_and(|it| it != FUNCTION);
        let mut entry = Entry::new("").named(draft.name, Span::default());
        // Some give every symbol every attribute, with none as the value of those that do not apply.
        let is_stored = draft.offset.is_some()
            && draft.returns.as_deref().is_none_or(|it| it == Type::Void.name());
        let has_empty_signature = !has_signature || (is_stored && draft.parameters.is_empty());
        let is_code = draft.has_label && draft.offset.is_none();
        if is_plain_type && has_empty_signature && !is_code {
            entry.data_type = draft.data_type;
            entry.offset = draft.offset;
        } else if has_signature || draft.data_type.is_some() {
            if is_plain_type {
                let how = text!(
                    "a function's `Tipo` is its return type",
                    "el `Tipo` de una función es su tipo de retorno"
                );
                self.listing.depart(draft.line, how);
            }
            draft.parameters.sort_by_key(|&(position, _)| position);
            let mut parameters: Vec<String> =
                draft.parameters.into_iter().map(|(_, it)| it).collect();
            // A count that disagrees with the list must not pass for right.
            let disagreement = draft.parameter_count.filter(|&count| count != parameters.len());
            parameters.extend(disagreement.map(|count| format!("numParam {count}")));
            let returns = draft.returns.or(draft.data_type.filter(|_| is_plain_type));
            entry = entry.signature(parameters, returns.or(Some(Type::Void.name().into())));
        }
        if self.listing.items.is_empty() {
            self.listing
                .depart(draft.line, text!("a table has no heading", "una tabla no tiene cabecera"));
            self.listing.items.push(ListedTable::default());
        }
        if let Some(table) = self.listing.items.last_mut() {
            table.entries.push((draft.line, entry));
        }
    }
}
