//! The symbol tables, which the lexer fills with names and the parser with their meanings.

use std::fmt;

use crate::bug::Bug;
use crate::types::Type;

const GLOBAL: usize = 0;

/// The place of an entry.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Id {
    table: usize,
    position: usize,
}

/// A token gives the position from 1, negative if the name is local.
impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let sign = if self.table == GLOBAL { "" } else { "-" };
        write!(f, "{sign}{}", self.position + 1)
    }
}

pub(crate) enum Meaning {
    /// The lexer has seen the name, and the parser has not reached it yet.
    Pending,
    Variable {
        ty: Type,
        offset: usize,
        origin: Origin,
    },
    Function {
        parameters: Vec<Type>,
        result: Type,
        says_void: bool,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    Declaration,
    Parameter,
    Implicit,
}

pub(crate) struct Entry {
    pub(crate) name: String,
    pub(crate) meaning: Meaning,
}

#[derive(Default)]
struct Table {
    entries: Vec<Entry>,
    next_offset: usize,
}

pub(crate) struct Tables<'a> {
    tables: Vec<Table>,
    current: usize,
    bugs: &'a [Bug],
    /// Whether the next name is being declared, and so belongs in the current table.
    pub(crate) declaring: bool,
}

impl<'a> Tables<'a> {
    pub(crate) fn new(bugs: &'a [Bug]) -> Self {
        Self { tables: vec![Table::default()], current: GLOBAL, bugs, declaring: false }
    }

    /// Finds the entry of a name that the lexer has read, or makes one.
    pub(crate) fn enter(&mut self, name: &str) -> Id {
        let local = self.find(self.current, name);
        let global = self.find(GLOBAL, name);
        if self.declaring {
            let found = if self.has(Bug::LocalCannotHideGlobal) { local.or(global) } else { local };
            return found.unwrap_or_else(|| self.add(self.current, name));
        }
        let found =
            if self.has(Bug::GlobalFoundFirst) { global.or(local) } else { local.or(global) };
        let home = if self.has(Bug::ImplicitIsLocal) { self.current } else { GLOBAL };
        found.unwrap_or_else(|| self.add(home, name))
    }

    pub(crate) fn entry(&self, id: Id) -> &Entry {
        &self.tables[id.table].entries[id.position]
    }

    pub(crate) fn define(&mut self, id: Id, meaning: Meaning) {
        self.tables[id.table].entries[id.position].meaning = meaning;
    }

    /// Whether the name may be declared.
    pub(crate) fn is_free(&self, id: Id) -> bool {
        match self.entry(id).meaning {
            Meaning::Pending => true,
            Meaning::Variable { origin: Origin::Implicit, .. } => {
                self.has(Bug::ImplicitMayBeDeclared)
            }
            _ => false,
        }
    }

    pub(crate) fn define_variable(&mut self, id: Id, ty: Type, origin: Origin) {
        let implicit = origin == Origin::Implicit;
        let table = if implicit && self.has(Bug::ImplicitTakesLocalOffset) {
            self.current
        } else {
            id.table
        };
        let offset = self.tables[table].next_offset;
        if !(implicit && self.has(Bug::ImplicitTakesNoRoom)) {
            self.tables[table].next_offset += ty.size();
        }
        self.define(id, Meaning::Variable { ty, offset, origin });
    }

    pub(crate) fn open_function(&mut self) {
        let mut table = Table::default();
        if let [_global, .., previous] = &self.tables[..]
            && self.has(Bug::LocalOffsetNotReset)
        {
            table.next_offset = previous.next_offset;
        }
        self.current = self.tables.len();
        self.tables.push(table);
    }

    pub(crate) fn end_parameters(&mut self) {
        if self.has(Bug::LocalsOverlapParameters) {
            self.tables[self.current].next_offset = 0;
        }
    }

    pub(crate) fn close_function(&mut self) {
        if self.has(Bug::GlobalOffsetLost) {
            self.tables[GLOBAL].next_offset = self.tables[self.current].next_offset;
        }
        self.current = GLOBAL;
    }

    fn find(&self, table: usize, name: &str) -> Option<Id> {
        let position = self.tables[table].entries.iter().position(|entry| entry.name == name)?;
        Some(Id { table, position })
    }

    fn add(&mut self, table: usize, name: &str) -> Id {
        let entries = &mut self.tables[table].entries;
        entries.push(Entry { name: name.into(), meaning: Meaning::Pending });
        Id { table, position: entries.len() - 1 }
    }

    fn write_entry(&self, f: &mut fmt::Formatter, entry: &Entry) -> fmt::Result {
        writeln!(f, "* LEXEMA : '{}'\n  ATRIBUTOS :", entry.name)?;
        match &entry.meaning {
            Meaning::Pending => {}
            Meaning::Variable { ty, offset, .. } => {
                writeln!(f, "  + tipo : '{ty}'\n  + despl : {offset}")?
            }
            Meaning::Function { parameters, result, says_void } => {
                let mut parameters = parameters.clone();
                if self.has(Bug::ParameterTypesReversed) {
                    parameters.reverse();
                }
                let count = if self.has(Bug::VoidCountsAsParameter) && *says_void {
                    1
                } else {
                    parameters.len()
                };
                writeln!(f, "  + tipo : 'fun'\n  + numParam : {count}")?;
                for (number, ty) in (1..).zip(parameters) {
                    writeln!(f, "  + TipoParam{number:02} : '{ty}'")?;
                }
                writeln!(
                    f,
                    "  + TipoRetorno : '{result}'\n  + EtiqFuncion : 'fun_{}'",
                    entry.name
                )?;
            }
        }
        writeln!(f, "--------------------")
    }

    fn has(&self, bug: Bug) -> bool {
        self.bugs.contains(&bug)
    }
}

/// The tables come in the order in which they are closed, so the global one is last.
impl fmt::Display for Tables<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for table in (1..self.tables.len()).chain([GLOBAL]) {
            let title = if table == GLOBAL { "TABLA PRINCIPAL" } else { "TABLA LOCAL" };
            writeln!(f, "{title} # {} :", table + 1)?;
            for entry in &self.tables[table].entries {
                self.write_entry(f, entry)?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
