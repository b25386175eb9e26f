//! Symbol tables as an artefact: the same shape for every language.

use crate::{Origins, Span};

/// The symbol tables of a program.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tables {
    /// One for each scope, in the order in which they open. The first is the global one.
    pub tables: Vec<Table>,
    /// Every mention of a symbol, declarations too, in source order.
    pub references: Vec<Reference>,
}

impl Tables {
    /// The symbol that the name at `span` stands for.
    pub fn reference_at(&self, span: Span) -> Option<&Reference> {
        let found = self.references.binary_search_by_key(&span.start, |it| it.span.start);
        found.ok().map(|index| &self.references[index])
    }

    pub(crate) fn relocate(&mut self, origins: &dyn Origins) {
        for entry in self.tables.iter_mut().flat_map(|table| &mut table.entries) {
            entry.span = origins.written(entry.span);
        }
        for reference in &mut self.references {
            reference.span = origins.written(reference.span);
        }
        self.references.sort_by_key(|it| it.span);
    }
}

/// The symbols of one scope.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Table {
    /// What opens the scope: `global`, `function`, `block` and so on.
    pub kind: &'static str,
    /// The name of what opens it, if it has one.
    pub owner: Option<String>,
    /// The table of the enclosing scope.
    pub parent: Option<usize>,
    /// Its symbols, in order of declaration.
    pub entries: Vec<Entry>,
}

impl Table {
    /// An empty table.
    pub fn new(kind: &'static str, owner: Option<String>, parent: Option<usize>) -> Table {
        Table { kind, owner, parent, entries: Vec::new() }
    }
}

/// One symbol. A language fills in the attributes that it has.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// Its name.
    pub name: String,
    /// Where it is declared.
    pub span: Span,
    /// What it is: `variable`, `function`, `type` and so on.
    pub role: &'static str,
    /// Its type, in the language's own words.
    pub data_type: Option<String>,
    /// The types of its parameters.
    pub parameters: Option<Vec<String>>,
    /// The type of its result.
    pub returns: Option<String>,
    /// Its place in its scope's storage.
    pub offset: Option<u64>,
    /// The value of a constant.
    pub value: Option<String>,
}

impl Entry {
    /// A symbol with no name or attribute yet.
    pub fn new(role: &'static str) -> Entry {
        Entry { role, ..Entry::default() }
    }

    /// Sets the name and its place.
    pub fn named(self, name: impl Into<String>, span: Span) -> Entry {
        Entry { name: name.into(), span, ..self }
    }

    /// Sets the type.
    pub fn typed(self, data_type: impl ToString) -> Entry {
        Entry { data_type: Some(data_type.to_string()), ..self }
    }

    /// Sets the types of the parameters and of the result.
    pub fn signature(self, parameters: Vec<String>, returns: Option<String>) -> Entry {
        Entry { parameters: Some(parameters), returns, ..self }
    }

    /// Sets the offset.
    pub fn at_offset(self, offset: u64) -> Entry {
        Entry { offset: Some(offset), ..self }
    }

    /// Sets the value.
    pub fn valued(self, value: impl ToString) -> Entry {
        Entry { value: Some(value.to_string()), ..self }
    }
}

/// One mention of a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reference {
    /// Where it is mentioned.
    pub span: Span,
    /// Its table.
    pub table: usize,
    /// Its place in that table.
    pub entry: usize,
}

impl Reference {
    /// The name at `span` means that `entry` of that `table`.
    pub fn new(span: Span, table: usize, entry: usize) -> Reference {
        Reference { span, table, entry }
    }
}
